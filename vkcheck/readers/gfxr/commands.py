"""From the id and the bytes of a recorded call to the model that `model_of` asks for."""

import struct
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from vkcheck.limits import ELEMENTS, VALUES
from vkcheck.readers.gfxr.encodings import code_of
from vkcheck.readers.gfxr.faults import Corrupt, UnknownStructure
from vkcheck.readers.gfxr.structures import parameters_reader
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import descriptors, pipelines
from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.models.meta import ShaderWork

VULKAN_FAMILY = 1
CALL_IDS = Path(__file__).with_name("call_ids.txt")

_ARRAY_PREFIX = struct.Struct("<IQQ")
_STORED_HANDLES = 0xC4
_RESULT_SIZE = 4


@cache
def command_names() -> dict[int, str]:
    lines = CALL_IDS.read_text(encoding="ascii").splitlines()[1:]
    return {VULKAN_FAMILY << 16 | int(serial, 16): name for serial, name in map(str.split, lines)}


def leading_handles(name: str, parameters: bytes) -> dict[str, list[int]]:
    """All that is sure of a call that cannot be decoded."""
    is_recorded = name.startswith("vkCmd") or name.endswith("CommandBuffer")
    is_known = is_recorded and len(parameters) >= 8
    return {"commandBuffer": [int.from_bytes(parameters[:8], "little")]} if is_known else {}


class CommandDecoder:
    def __init__(self, name: str, model: type[Model]) -> None:
        self.name = name
        self.model = model
        self.is_command, self.is_work = name.startswith("vkCmd"), model is ShaderWork
        model.model_rebuild()
        self.validate = model.__pydantic_validator__.validate_python

        returned = registry.RETURNS.get(registry.canonical(name))
        self._returned = struct.Struct(f"<{code_of(returned)}") if returned else None
        self._result_names = enum("VkResult").names if returned == "VkResult" else {}
        # Where the model wants only the command buffer, the rest may be of types that we cannot walk through.
        self.is_whole = bool(returned) or model.model_fields.keys() != {"commandBuffer"}
        self._count = len(registry.members(name)) if self.is_whole else 1
        self._read = parameters_reader(name, self._count, False)
        # These calls only tell what draws access. Without one, some draws are not followed, and nothing else is lost.
        self._is_optional = model.__module__ in (descriptors.__name__, pipelines.__name__)
        self._read_head = None
        if issubclass(model, pipelines.NewPipelines):
            self._read_head = parameters_reader(name, list(registry.members(name)).index("pCreateInfos"), False)

    def decode(self, parameters: bytes) -> tuple[Any, object]:
        """The arguments as plain data, and the result."""
        try:
            return (self._read_head and self._decode_ends(parameters)) or self._decode_all(parameters)
        except Corrupt:
            if self._is_optional:
                raise UnknownStructure from None
            raise

    def _decode_ends(self, parameters: bytes) -> tuple[Any, object] | None:
        """New pipelines and the result come last, so their create infos can wait. A call that failed has none."""
        assert self._read_head
        try:
            args, head = self._read_head(parameters, 0, [VALUES])
        except struct.error:
            return None
        count, end = args["createInfoCount"], len(parameters) - _RESULT_SIZE
        start = end - 8 * count
        if count > ELEMENTS or start - _ARRAY_PREFIX.size < head:
            return None
        bits, _, stored = _ARRAY_PREFIX.unpack_from(parameters, start - _ARRAY_PREFIX.size)
        if (bits, stored) != (_STORED_HANDLES, count):
            return None
        args["pPipelines"] = list(struct.unpack_from(f"<{count}Q", parameters, start))
        args["pCreateInfos"] = pipelines.Postponed(self._create_infos, parameters)
        return args, self._result(parameters, end)

    def _create_infos(self, parameters: bytes) -> list[Any] | None:
        try:
            infos: list[Any] | None = self.validate(self._decode_all(parameters)[0]).pCreateInfos
        except (Corrupt, UnknownStructure):
            return None
        return infos

    def _decode_all(self, parameters: bytes) -> tuple[Any, object]:
        """The right encoding is the one that uses up the block exactly."""
        try:
            args, at = self._read(parameters, 0, [VALUES])
            return args, None if at == len(parameters) and not self._returned else self._result(parameters, at)
        except (Corrupt, UnknownStructure, struct.error, RecursionError) as error:
            # An exception that outlived this handler would keep the bytes, in a cycle with its own frame.
            with suppress(Corrupt, UnknownStructure, struct.error, RecursionError):
                args, at = parameters_reader(self.name, self._count, True)(parameters, 0, [VALUES])
                return args, self._result(parameters, at)
            if isinstance(error, struct.error):
                raise Corrupt("its parameters run past the end of the block") from None
            if isinstance(error, RecursionError):
                raise Corrupt("its structures are nested too deeply") from None
            raise

    def _result(self, parameters: bytes, at: int) -> object:
        result = None
        if self._returned:
            (number,) = self._returned.unpack_from(parameters, at)
            result, at = self._result_names.get(number, number), at + self._returned.size
        if self.is_whole and at != len(parameters):
            raise Corrupt(f"{len(parameters) - at:,} bytes are left after its parameters")
        return result
