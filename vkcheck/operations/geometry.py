"""Build the subjects for parts of images from their structures."""

from vkcheck.calls import MemberPath
from vkcheck.operations.regions import Members, MemoryImageRegion
from vkcheck.operations.subjects import Command, Setting, setting_of
from vkcheck.state.objects import Image
from vkcheck.vulkan.addressing import footprint, mip_extent
from vkcheck.vulkan.constants import REMAINING, ROTATIONS
from vkcheck.vulkan.formats import Triple
from vkcheck.vulkan.models.base import Chain, ImagePart, VkImageSubresourceLayers, find_link
from vkcheck.vulkan.models.transfer import VkCopyCommandTransformInfoQCOM

LayersFields = tuple[Command, str, Setting, Image, int, MemberPath, VkImageSubresourceLayers, int, int, int, Triple]


def transform_in(chain: Chain) -> int | None:
    """The rotation in a chain: None without one, and 0 if it is no rotation at all."""
    if link := find_link(chain, VkCopyCommandTransformInfoQCOM):
        return link.transform if link.transform in ROTATIONS else 0
    return None


def layers_fields(
    command: Command,
    side: str,
    image: Image,
    path: MemberPath,
    subresource: VkImageSubresourceLayers,
    transform: int | None = None,
) -> LayersFields:
    """The fields of `Layers`, with which those of its subclasses begin."""
    aspect, mip, layer, layers = (
        subresource.aspectMask,
        subresource.mipLevel,
        subresource.baseArrayLayer,
        subresource.layerCount,
    )
    setting = setting_of(image.kind, aspect, command.family, transform, mip < image.mips)
    if layers == REMAINING:
        layers = max(0, image.layers - layer)
    size = mip_extent(image.extent, mip, setting.divisors)
    return command, side, setting, image, aspect, path, subresource, mip, layer, layers, size


def memory_image_region(
    command: Command,
    side: str,
    image: Image,
    path: MemberPath,
    part: ImagePart,
    members: Members,
    row_length: int,
    image_height: int,
    address: int,
    chain: Chain = None,
) -> MemoryImageRegion:
    fields = layers_fields(command, side, image, path, part.imageSubresource, transform_in(chain) if chain else None)
    setting, corner, size = fields[2], part.imageOffset, part.imageExtent
    extent = size.width, size.height, size.depth
    has_element = setting.element.aspects.bit_count() == 1 and not setting.flaw
    rows = footprint(setting.element, row_length, image_height, extent, fields[9]) if has_element else None
    offset = corner.x, corner.y, corner.z
    return MemoryImageRegion(*fields, members, offset, extent, extent, row_length, image_height, address, rows)
