"""From the id and the bytes of a recorded call to the model that `model_of` asks for."""

import struct
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from vkcheck.limits import VALUES
from vkcheck.readers.gfxr.encodings import code_of
from vkcheck.readers.gfxr.faults import Corrupt, UnknownStructure
from vkcheck.readers.gfxr.structures import parameters_reader
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import Model

VULKAN_FAMILY = 1
CALL_IDS = Path(__file__).with_name("call_ids.txt")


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
        model.model_rebuild()
        self.validate = model.__pydantic_validator__.validate_python

        returned = registry.RETURNS.get(registry.canonical(name))
        self._returned = struct.Struct(f"<{code_of(returned)}") if returned else None
        self._result_names = enum("VkResult").names if returned == "VkResult" else {}
        # Where the model wants only the command buffer, the rest may be of types that we cannot walk through.
        self.is_whole = bool(returned) or model.model_fields.keys() != {"commandBuffer"}
        self._count = len(registry.members(name)) if self.is_whole else 1
        self._read = parameters_reader(name, self._count, False)

    def decode(self, parameters: bytes) -> tuple[Any, object]:
        """The arguments as plain data, and the result. The right encoding is the one that uses up the block exactly."""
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
