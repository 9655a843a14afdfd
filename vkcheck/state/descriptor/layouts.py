"""The layouts of descriptor sets and of pipelines, and when two of them are compatible."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import field
from typing import TYPE_CHECKING, NamedTuple

from vkcheck.compact import compact
from vkcheck.state.objects import Object, Table
from vkcheck.vulkan.descriptor_types import MUTABLE, WITH_DYNAMIC_OFFSET, WITH_SAMPLER
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import find_link

if TYPE_CHECKING:
    from vkcheck.vulkan.models import descriptors as vk


class BindingFlag:
    _of = enum("VkDescriptorBindingFlags")
    UPDATE_AFTER_BIND = _of["UPDATE_AFTER_BIND"]
    UPDATE_UNUSED_WHILE_PENDING = _of["UPDATE_UNUSED_WHILE_PENDING"]
    PARTIALLY_BOUND = _of["PARTIALLY_BOUND"]
    VARIABLE_DESCRIPTOR_COUNT = _of["VARIABLE_DESCRIPTOR_COUNT"]


class SetLayoutFlag:
    _of = enum("VkDescriptorSetLayoutCreateFlags")
    PUSH_DESCRIPTOR = _of["PUSH_DESCRIPTOR"]
    DESCRIPTOR_BUFFER = _of["DESCRIPTOR_BUFFER"]


@compact
class Sampler(Object):
    TYPE = "VkSampler"
    info: vk.VkSamplerCreateInfo | None = None


class Binding(NamedTuple):
    number: int
    type: int
    size: int  # its descriptorCount: bytes for an inline uniform block, and the upper bound of a variable count
    stages: int
    flags: int
    mutable_types: frozenset[int]
    first_dynamic_offset: int | None  # among those of its set
    immutable_samplers: tuple[Sampler, ...]


class Keys(dict[Hashable, int]):
    """Gives equal definitions the same small number."""

    def __missing__(self, definition: Hashable) -> int:
        key = self[definition] = len(self) + 1
        return key


@compact
class SetLayout(Object):
    TYPE = "VkDescriptorSetLayout"
    flags: int = 0
    bindings: dict[int, Binding] = field(default_factory=dict)  # in order, and without the empty ones
    last_binding: int | None = None  # the highest number, even of an empty one
    dynamic_bindings: tuple[Binding, ...] = ()
    dynamic_offsets: int = 0
    key: int | None = None  # the same for identically defined layouts; None if its definition is unknown

    def define(self, info: vk.VkDescriptorSetLayoutCreateInfo, samplers: Table[Sampler], keys: Keys) -> None:
        from vkcheck.vulkan.models import descriptors as vk  # only a capture with descriptors needs these

        given = (info.pBindings or [])[: info.bindingCount]
        if len(given) < info.bindingCount:
            return
        flags_link = find_link(info.pNext, vk.VkDescriptorSetLayoutBindingFlagsCreateInfo)
        types_link = find_link(info.pNext, vk.VkMutableDescriptorTypeCreateInfoEXT)
        flags = dict(enumerate(flags_link.pBindingFlags or ())) if flags_link else {}
        type_lists = dict(enumerate(types_link.pMutableDescriptorTypeLists or ())) if types_link else {}
        for index, each in sorted(enumerate(given), key=lambda pair: pair[1].binding):
            kind, size = each.descriptorType, each.descriptorCount
            if not size:
                continue
            types = type_lists[index].pDescriptorTypes if kind == MUTABLE and index in type_lists else None
            immutable = each.pImmutableSamplers if kind in WITH_SAMPLER else None
            self.bindings[each.binding] = Binding(
                each.binding,
                kind,
                size,
                each.stageFlags,
                flags.get(index, 0),
                frozenset(types or ()),
                self.dynamic_offsets if kind in WITH_DYNAMIC_OFFSET else None,
                tuple(samplers[handle] for handle in immutable or ()),
            )
            self.dynamic_offsets += size if kind in WITH_DYNAMIC_OFFSET else 0
        self.flags, self.last_binding = info.flags, max((each.binding for each in given), default=None)
        self.dynamic_bindings = tuple(each for each in self.bindings.values() if each.type in WITH_DYNAMIC_OFFSET)
        # Two samplers may be identically defined too, so it only counts whether a binding has some.
        self.key = keys[info.flags, *((*each[:-1], bool(each.immutable_samplers)) for each in self.bindings.values())]


@compact
class PipelineLayout(Object):
    TYPE = "VkPipelineLayout"
    set_layouts: tuple[SetLayout | None, ...] = ()  # None where it has VK_NULL_HANDLE
    has_independent_sets: bool = False
    base_key: int | None = None  # of its push constant ranges and its independence; None if its definition is unknown
    # By set number: equal in layouts that are compatible for that set. None from a null or unknown set layout on.
    keys: tuple[int | None, ...] = ()

    def define(self, set_layouts: Sequence[SetLayout | None], base_key: int | None, keys: Keys) -> None:
        self.set_layouts, self.base_key = tuple(set_layouts), base_key
        found, key = [], base_key
        for layout in set_layouts:
            key = keys["set", key, layout.key] if key and layout and layout.key else None
            found.append(key)
        self.keys = tuple(found)

    def is_compatible(self, other: PipelineLayout, number: int) -> bool | None:
        """Whether it is "compatible for set `number`"; None if that is unknown. A null set layout matches any."""
        if self.base_key is None or other.base_key is None:
            return None
        if number >= len(self.keys) or number >= len(other.keys) or self.base_key != other.base_key:
            return False
        if self.keys[number] and other.keys[number]:
            return self.keys[number] == other.keys[number]
        pairs = zip(self.set_layouts[: number + 1], other.set_layouts, strict=False)
        keys = [(own.key, others.key) for own, others in pairs if own and others]
        if any(own and others and own != others for own, others in keys):
            return False
        return all(map(all, keys)) or None


def is_fixed_once_bound(binding: Binding) -> bool:
    return not binding.flags & (BindingFlag.UPDATE_AFTER_BIND | BindingFlag.UPDATE_UNUSED_WHILE_PENDING)
