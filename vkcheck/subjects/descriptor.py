"""What is written to descriptors, and what is bound with their sets."""

from collections.abc import Sequence

from vkcheck.calls import MemberPath
from vkcheck.compact import compact
from vkcheck.state.descriptor.layouts import Binding, PipelineLayout
from vkcheck.state.descriptor.sets import Descriptor, DescriptorSet, DescriptorWrite
from vkcheck.state.objects import Object
from vkcheck.state.resource.views import BufferView, ImageView
from vkcheck.subjects.commands import BufferUse, Subject
from vkcheck.vulkan.descriptor_types import DESCRIPTOR_TYPES

# The side of a subject about one descriptor is the way in which shaders use it.
SIDES = {
    DESCRIPTOR_TYPES[name]: side
    for side, names in {
        "uniform": "UNIFORM_BUFFER UNIFORM_BUFFER_DYNAMIC UNIFORM_TEXEL_BUFFER",
        "storage": "STORAGE_BUFFER STORAGE_BUFFER_DYNAMIC STORAGE_TEXEL_BUFFER STORAGE_IMAGE",
        "sampled": "SAMPLED_IMAGE COMBINED_IMAGE_SAMPLER",
        "input": "INPUT_ATTACHMENT",
    }.items()
    for name in names.split()
}
NO_ARRAY = "is in an array that is NULL"  # why the stand-in for all the resources of such a write is unusable


@compact
class WrittenPlace(Subject):
    """Where a write goes. A push has a set without a handle."""

    write: DescriptorWrite
    set: DescriptorSet
    binding: Binding | None  # None if the layout has no descriptors there

    def objects(self) -> Sequence[Object]:
        return (self.set,)


@compact
class BufferDescriptor(BufferUse):
    """In these three, `path` leads to the handle."""

    offset: int
    range: int


@compact
class TexelDescriptor(Subject):
    resource: BufferView
    path: MemberPath

    def objects(self) -> Sequence[Object]:
        return self.resource, self.resource.buffer


@compact
class ImageDescriptor(Subject):
    resource: ImageView
    path: MemberPath
    type: int
    layout: int

    def objects(self) -> Sequence[Object]:
        return self.resource, self.resource.image


@compact
class SetsBind(Subject):
    """The command's `info` has the members."""

    layout: PipelineLayout
    sets: list[DescriptorSet]

    def objects(self) -> Sequence[Object]:
        return self.sets


@compact
class DynamicOffset(Subject):
    index: int  # in pDynamicOffsets
    offset: int
    set: DescriptorSet
    binding: Binding
    element: int
    descriptor: Descriptor | None

    def objects(self) -> Sequence[Object]:
        buffer = self.descriptor.buffer if self.descriptor else None
        return (self.set, buffer) if buffer else (self.set,)
