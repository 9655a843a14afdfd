"""Views of images and of buffers."""

from dataclasses import field

from vkcheck.compact import compact
from vkcheck.state.objects import NEVER_CREATED, Buffer, Image, Object, Spans, Table
from vkcheck.vulkan.constants import REMAINING, STENCIL, TYPE_3D
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import VkImageSubresourceRange
from vkcheck.vulkan.models.resources import ViewUsage, VkComponentMapping

_VIEW_3D = enum("VkImageViewType")["3D"]


@compact
class ImageView(Object):
    TYPE = "VkImageView"
    image: Image = field(default_factory=lambda: Image(0, why_unusable=NEVER_CREATED))
    range: VkImageSubresourceRange = field(default_factory=lambda: VkImageSubresourceRange(0, 0, 0, 0, 0))
    format: int = 0
    view_type: int = 0
    usage: int | None = None
    components: VkComponentMapping | None = None
    subresources: Spans | None = None  # once `subresources_of` has worked them out


@compact
class BufferView(Object):
    TYPE = "VkBufferView"
    buffer: Buffer = field(default_factory=lambda: Buffer(0, why_unusable=NEVER_CREATED))
    offset: int = 0
    range: int = 0  # may be VK_WHOLE_SIZE
    format: int = 0
    usage: int | None = None


class Views:
    def __init__(self) -> None:
        self.of_images = Table(ImageView)
        self.of_buffers = Table(BufferView)


def subresources_of(view: ImageView) -> Spans:
    if view.subresources is None:
        image, part = view.image, view.range
        is_whole = image.type == TYPE_3D and (view.view_type == _VIEW_3D or not image.slices_are_layers)
        layers = (0, REMAINING) if is_whole else (part.baseArrayLayer, part.layerCount)
        view.subresources = image.layout_spans(part.aspectMask, part.baseMipLevel, part.levelCount, *layers)
    return view.subresources


def usage_of_view(image: Image, aspect: int, own: ViewUsage | None) -> int | None:
    """Its own, or what its aspects inherit from the image."""
    if own:
        return own.usage
    if image.stencil_usage is None or not aspect & image.format.aspects & STENCIL:
        return image.usage
    if aspect == STENCIL:
        return image.stencil_usage
    return image.usage and image.usage & image.stencil_usage
