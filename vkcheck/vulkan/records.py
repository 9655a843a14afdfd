"""The records of the indirect copy commands, as they lie in memory."""

import struct
from typing import Any

from vkcheck.vulkan import registry
from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.models.indirect import VkCopyMemoryIndirectCommandKHR, VkCopyMemoryToImageIndirectCommandKHR

_CODES = {"VkDeviceAddress": "Q", "VkDeviceSize": "Q", "int32_t": "i"}


class RecordType:
    """The byte layout of a structure with no pointers and no padding."""

    def __init__(self, model: type[Model]) -> None:
        self.model = model
        self._leaves: list[tuple[str, str | None]] = []
        self.offsets: dict[str, int] = {}
        codes = "<"
        for member in registry.members(model.__name__).values():
            self.offsets[member.name] = struct.calcsize(codes)
            nested = registry.members(member.type).values() if registry.is_defined(member.type) else ()
            self._leaves += [(member.name, inner.name) for inner in nested] or [(member.name, None)]
            codes += "".join(_CODES.get(leaf.type, "I") for leaf in nested or [member])
        self._struct = struct.Struct(codes)
        self.size = self._struct.size

    def pack(self, values: dict[str, Any]) -> bytes:
        return self._struct.pack(*(values[outer][inner] if inner else values[outer] for outer, inner in self._leaves))

    def unpack(self, data: bytes) -> Model:
        values: dict[str, Any] = {}
        for (outer, inner), value in zip(self._leaves, self._struct.unpack(data), strict=True):
            if inner:
                values.setdefault(outer, {})[inner] = value
            else:
                values[outer] = value
        return self.model.model_validate(values)


MEMORY_RECORD = RecordType(VkCopyMemoryIndirectCommandKHR)
IMAGE_RECORD = RecordType(VkCopyMemoryToImageIndirectCommandKHR)
RECORD_TYPES = {record.model.__name__: record for record in (MEMORY_RECORD, IMAGE_RECORD)}
