"""The data of a descriptor update template, which the recorder sorts by kind of descriptor."""

import struct
from typing import Any

from vkcheck.readers.gfxr import pointers
from vkcheck.readers.gfxr.pointers import Budget
from vkcheck.vulkan.descriptor_types import INLINE_UNIFORM_BLOCK
from vkcheck.vulkan.models.descriptors import VkDescriptorBufferInfo, VkDescriptorImageInfo

_COUNTS = struct.Struct("<3Q")
_COUNT_AND_TYPE = struct.Struct("<Qi")
_KINDS = (
    ("imageInfos", struct.Struct("<QQi"), VkDescriptorImageInfo),
    ("bufferInfos", struct.Struct("<3Q"), VkDescriptorBufferInfo),
    ("bufferViews", struct.Struct("<Q"), int),
)


def read_template_data(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
    """It is always the last thing in its call."""
    _, is_stored, at = pointers.read_prefix(data, at)
    if not is_stored:
        return None, at
    counts, at, values = _COUNTS.unpack_from(data, at), at + _COUNTS.size, {}
    for count, (name, layout, make) in zip(counts, _KINDS, strict=True):
        if count:
            pointers.spend(budget, 3 * count)
            start, at = at, pointers.end_of(data, at, count * layout.size)
            values[name] = [make(*members) for members in layout.iter_unpack(data[start:at])]
    while at < len(data):  # acceleration structures, and the bytes of inline uniform blocks
        count, kind = _COUNT_AND_TYPE.unpack_from(data, at)
        at = pointers.end_of(data, at + _COUNT_AND_TYPE.size, count * (1 if kind == INLINE_UNIFORM_BLOCK else 8))
    return values, at
