"""Descriptor sets, and the descriptors that they hold."""

from __future__ import annotations

from copy import copy
from dataclasses import field
from typing import TYPE_CHECKING, Any, NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.results import Step
from vkcheck.state.descriptor.layouts import Binding, BindingFlag, Sampler, SetLayout
from vkcheck.state.objects import NEVER_CREATED, Buffer, Object
from vkcheck.state.resource.views import BufferView, ImageView

if TYPE_CHECKING:
    from vkcheck.vulkan.models.descriptors import VkDescriptorUpdateTemplateEntry

UNKNOWN_LAYOUT = MissingFact("the layout of a descriptor set", Step.FROM_START)
UNREADABLE_UPDATE = MissingFact("an update of a descriptor set, which the capture does not show in full")
INVALID_UPDATE = MissingFact("an update of a descriptor set that fits the set's layout")
BEFORE_SNAPSHOT = MissingFact("the descriptors that were written before the capture began", Step.FROM_START)


@compact
class UpdateTemplate(Object):
    TYPE = "VkDescriptorUpdateTemplate"
    entries: list[VkDescriptorUpdateTemplateEntry] | None = None  # None if they are unknown
    bind_point: int | None = None
    set: int | None = None


@compact
class DescriptorWrite:
    """A VkWriteDescriptorSet, or an entry of a template with its data."""

    call: Call
    path: MemberPath  # of the VkWriteDescriptorSet, or of a template's pData
    set: int  # the handle; 0 in a push
    binding: int
    element: int
    count: int
    type: int
    # `count` of VkDescriptorImageInfo, VkDescriptorBufferInfo or VkBufferView. None for other types, or if unknown.
    infos: list[Any] | None
    member: str  # the array under `path` that holds them; empty for other types
    first: int = 0  # where they start in that array
    has_null_array: bool = False  # `infos` is None because the application gave none
    template: UpdateTemplate | None = None
    entry: int = 0  # of that template

    @property
    def holder_path(self) -> MemberPath:
        """Of the arguments or the structure that has the writes, or the template."""
        return self.path[: -1 if self.template else -2]

    def path_of(self, index: int) -> MemberPath:
        return (*self.path, self.member, self.first + index) if self.member else self.path


@compact
class Descriptor:
    """Never changed once it is in a set. A texel buffer has the buffer, offset and range of its view."""

    type: int
    write: DescriptorWrite
    index: int  # in that write
    is_null: bool = False
    buffer: Buffer | None = None
    offset: int = 0
    range: int = 0  # may be VK_WHOLE_SIZE
    view: ImageView | None = None
    layout: int = 0
    sampler: Sampler | None = None
    buffer_view: BufferView | None = None
    copied_by: Call | None = None

    @property
    def written_by(self) -> Call:
        return self.write.call

    @property
    def path(self) -> MemberPath:
        return self.write.path_of(self.index)


class Run(NamedTuple):
    """The part of an update that falls into one binding."""

    binding: Binding
    element: int
    size: int
    skipped: int  # how many descriptors of the update come before it


@compact
class DescriptorPool(Object):
    TYPE = "VkDescriptorPool"
    flags: int | None = None
    sets: dict[DescriptorSet, None] = field(default_factory=dict)


@compact
class DescriptorSet(Object):
    """A descriptor that is in `descriptors` is certain. One that is not was never written, unless there is `doubt`."""

    TYPE = "VkDescriptorSet"
    layout: SetLayout = field(default_factory=lambda: SetLayout(0, why_unusable=NEVER_CREATED))
    doubt: MissingFact | None = UNKNOWN_LAYOUT
    pool: DescriptorPool | None = None
    variable_count: int = 0
    # By binding and element. An inline uniform block has one entry, at element 0.
    descriptors: dict[int, dict[int, Descriptor]] = field(default_factory=dict)
    version: int = 0  # rises at each change
    versions: dict[int, int] = field(default_factory=dict)  # by binding: `version` at its last change
    updated_by: dict[int, Call] = field(default_factory=dict)  # by binding: the last write or copy

    def size_of(self, binding: Binding) -> int:
        return self.variable_count if binding.flags & BindingFlag.VARIABLE_DESCRIPTOR_COUNT else binding.size

    def runs(self, number: int, element: int, count: int) -> list[Run]:
        """Where an update lands, rolling over into the next bindings. What lies past the last is left out."""
        bindings = self.layout.bindings
        if (first := bindings.get(number)) is None:
            return []
        if element + count <= self.size_of(first):
            return [Run(first, element, count, 0)]
        runs, done = [], 0
        for binding in bindings.values():
            if binding.number >= number and done < count:
                size = self.size_of(binding)
                if element < size:
                    runs.append(Run(binding, element, min(size - element, count - done), done))
                    done += runs[-1].size
                element = max(0, element - size)
        return runs

    def change(self, binding: int, call: Call) -> dict[int, Descriptor]:
        """The elements of a binding, for the caller to change."""
        self.versions[binding] = self.version = self.version + 1
        self.updated_by[binding] = call
        return self.descriptors.setdefault(binding, {})

    def forget(self, doubt: MissingFact) -> None:
        if self.descriptors or not self.doubt:
            self.version += 1
            self.versions = dict.fromkeys(self.layout.bindings, self.version)
            self.descriptors, self.doubt = {}, doubt

    def copy(self) -> DescriptorSet:
        """One that can be changed while this one stays as it is."""
        twin = copy(self)
        twin.descriptors = {binding: elements.copy() for binding, elements in self.descriptors.items()}
        twin.versions, twin.updated_by = self.versions.copy(), self.updated_by.copy()
        return twin


def empty_set(layout: SetLayout | None) -> DescriptorSet:
    """One without a handle, for push descriptors."""
    return DescriptorSet(0, layout=layout, doubt=None) if layout and layout.key else DescriptorSet(0)
