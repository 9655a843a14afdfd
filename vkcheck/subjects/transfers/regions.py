"""Subjects for the parts of images that a command touches."""

from collections.abc import Sequence
from typing import NamedTuple

from vkcheck.calls import MemberPath
from vkcheck.compact import compact
from vkcheck.state.objects import Image, Object, Spans
from vkcheck.subjects.commands import SRC, ImageUse, LayoutUse, Subject
from vkcheck.vulkan.addressing import Footprint, rotated
from vkcheck.vulkan.constants import TYPE_3D
from vkcheck.vulkan.formats import Triple
from vkcheck.vulkan.models.base import VkImageSubresourceLayers, VkImageSubresourceRange, VkOffset3D

COORDINATES = ("x", "y", "z")
DIMENSIONS = ("width", "height", "depth")


class Members(NamedTuple):
    """What one kind of region calls its members."""

    subresource: str = "imageSubresource"
    offset: str = "imageOffset"
    extent: str = "imageExtent"
    row_length: str = ""
    image_height: str = ""
    address: MemberPath = ()


@compact
class Subresources(Subject):
    """Either structure that has an aspect mask."""

    image: Image
    aspect: int
    path: MemberPath

    def objects(self) -> Sequence[Object]:
        return (self.image,)

    def at_subresource(self, *member: str) -> MemberPath:
        return (*self.path, *member)


@compact
class SubresourceRange(Subresources):
    """A VkImageSubresourceRange in a barrier or a view, of which only the structure's own rules are in scope."""

    range: VkImageSubresourceRange


@compact
class ImageRange(SubresourceRange):
    """One that a clear or a host transition works on."""


@compact
class Transition(ImageRange):
    old: int
    new: int

    def at(self, member: str) -> MemberPath:
        return (*self.path[:-1], member)


@compact
class Layers(Subresources):
    """A VkImageSubresourceLayers."""

    subresource: VkImageSubresourceLayers
    mip: int
    layer: int
    layers: int  # with VK_REMAINING_ARRAY_LAYERS resolved
    size: Triple  # of the mip level, or of its plane
    spans: Spans

    def slices(self) -> tuple[int, int]:
        return self.layer, self.layers

    def subresources(self) -> Spans:
        if not self.image.slices_are_layers:
            return self.spans
        first, count = self.slices()
        return self.image.layout_spans(self.aspect, self.mip, 1, max(0, first), count)


@compact
class Region(Layers):
    """A box of texels. `path` leads to the region, and `members` on from there."""

    members: Members
    offset: Triple
    extent: Triple  # in this image's own texels, and one deep where slices go to layers
    given: Triple  # the extent as the command gives it

    def at_subresource(self, *member: str) -> MemberPath:
        return (*self.path, self.members.subresource, *member)

    def at_offset(self, axis: int) -> MemberPath:
        return (*self.path, self.members.offset, COORDINATES[axis])

    def at_extent(self, axis: int) -> MemberPath:
        return (*self.path, self.members.extent, DIMENSIONS[axis])

    def box(self) -> tuple[Triple, Triple]:
        """The lowest corner and the size of the texels that are touched."""
        transform = self.setting.transform
        return rotated(self.offset, self.extent, transform) if transform else (self.offset, self.extent)

    def slices(self) -> tuple[int, int]:
        """The first and the number of the layers, or of the depth slices of a 3D image."""
        if self.image.type == TYPE_3D:
            return self.offset[2], self.extent[2]
        return self.layer, self.layers if self.extent[2] else 0  # an indirect record may be empty


@compact
class BlitRegion(Region):
    corners: tuple[VkOffset3D, VkOffset3D]

    def at_offset(self, axis: int) -> MemberPath:
        return (*self.path, self.members.offset)

    def at_extent(self, axis: int) -> MemberPath:
        return (*self.path, self.members.offset)

    def box(self) -> tuple[Triple, Triple]:
        return self.offset, self.extent  # a rotated blit turns what it samples, within the same box


@compact
class MemoryImageRegion(Region):
    """A region that is copied to or from rows in memory."""

    row_length: int
    image_height: int
    address: int  # or the offset in a buffer
    footprint: Footprint | None  # None if the aspect gives no element size


@compact
class RecordRegion(Subject):
    """The subresource of an indirect record, beside the one that the command gave for it."""

    own: VkImageSubresourceLayers
    promised: VkImageSubresourceLayers


@compact
class RegionPair(Subject):
    src: Region
    dst: Region

    def sides(self, first: str) -> tuple[Region, Region]:
        return (self.src, self.dst) if first == SRC else (self.dst, self.src)


@compact
class ImagePair(Subject):
    src: ImageUse
    dst: ImageUse
    layouts: tuple[LayoutUse | None, LayoutUse | None]
    regions: list[RegionPair]
