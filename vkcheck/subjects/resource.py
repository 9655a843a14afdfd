"""The subjects of the calls that create buffers, images and their views."""

from collections.abc import Sequence
from dataclasses import field
from typing import ClassVar

from vkcheck.calls import Call, MemberPath
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.state.resource.image_formats import Answers
from vkcheck.subjects.commands import Subject
from vkcheck.subjects.transfers.regions import ImageRange, Subresources
from vkcheck.vulkan.enums import EnumType, enum, structure_type
from vkcheck.vulkan.formats import Format, Triple
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models.base import Chain, Link, OtherLink

INFO: MemberPath = ("pCreateInfo",)


def at(*members: str | int) -> MemberPath:
    return *INFO, *members


def has_foreign_format(chain: Chain) -> bool:
    """Whether an image's format features come from another API: an external format, or a buffer collection."""
    return any(
        link.sType == structure_type("VkBufferCollectionImageCreateInfoFUCHSIA")
        or (isinstance(link, OtherLink) and link.members.get("externalFormat") not in (None, 0, "0"))
        for link in chain or ()
    )


@compact
class Creation(Subject):
    """A create info, for the rules that all four kinds have."""

    info: vk.SharedResourceInfo | vk.VkBufferViewCreateInfo | vk.VkImageViewCreateInfo

    def at_link(self, link: Link | None, *members: str | int) -> MemberPath:
        """A member of a structure in the chain, or without one a member of the create info."""
        depth = next((depth for depth, each in enumerate(self.info.pNext or (), 1) if each is link), 0)
        return at(*["pNext"] * depth, *members)


@compact
class NewResource(Creation):
    """`flags` and `usage` are the effective ones: where a structure in the chain replaces them, its own."""

    FLAGS: ClassVar[EnumType]
    info: vk.SharedResourceInfo
    handle: int
    flags: int
    usage: int
    flags_link: Link | None
    usage_link: Link | None

    @property
    def at_flags(self) -> MemberPath:
        return self.at_link(self.flags_link, "flags")

    @property
    def at_usage(self) -> MemberPath:
        return self.at_link(self.usage_link, "usage")


@compact
class NewBuffer(NewResource):
    FLAGS = enum("VkBufferCreateFlags")
    info: vk.VkBufferCreateInfo
    size: int

    def objects(self) -> Sequence[Object]:
        return (Buffer(self.handle, name=self.command.capture.names.get(self.handle), size=self.size),)


@compact
class NewImage(NewResource):
    FLAGS = enum("VkImageCreateFlags2KHR")
    info: vk.VkImageCreateInfo
    format: Format | None
    extent: Triple
    stencil_link: vk.StencilUsage | None
    format_list: vk.VkImageFormatListCreateInfo | None
    handle_types: int
    modifiers: Sequence[int]  # the DRM format modifiers that it may get
    has_foreign_format: bool
    answers: list[Answers] = field(default_factory=list)  # empty where no query that is followed can tell its limits

    @property
    def stencil_usage(self) -> int | None:
        return self.stencil_link.stencilUsage if self.stencil_link else None

    @property
    def separate_stencil_usage(self) -> int | None:
        """Only where the format gives it a meaning."""
        return self.stencil_usage if self.format and self.format.is_depth_stencil else None

    @property
    def view_formats(self) -> Sequence[int]:
        return self.format_list.pViewFormats or () if self.format_list else ()

    def objects(self) -> Sequence[Object]:
        image = Image(self.handle, name=self.command.capture.names.get(self.handle), extent=self.extent)
        image.format = self.format or image.format
        return (image,)


@compact
class NewBufferView(Creation):
    info: vk.VkBufferViewCreateInfo
    buffer: Buffer
    format: Format | None
    usage_link: vk.VkBufferUsageFlags2CreateInfo | None


@compact
class NewImageView(ImageRange):
    creation: Creation
    info: vk.VkImageViewCreateInfo
    format: Format | None
    usage_link: vk.ViewUsage | None
    conversion_link: vk.VkSamplerYcbcrConversionInfo | None  # only one that names a conversion
    conversion_made_by: Call | None


@compact
class LayoutQuery(Subresources):
    subresource: vk.VkImageSubresource
