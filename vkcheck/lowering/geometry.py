"""Build the subjects for parts of images from their structures."""

from typing import TypeVar

from vkcheck.calls import MemberPath
from vkcheck.state.devices import QueueFamily
from vkcheck.state.objects import Image, Spans
from vkcheck.subjects.commands import Command, Setting, setting_of
from vkcheck.subjects.transfers.regions import Members, MemoryImageRegion
from vkcheck.vulkan.addressing import footprint, mip_extent
from vkcheck.vulkan.constants import REMAINING, ROTATIONS, TYPE_3D
from vkcheck.vulkan.formats import Triple
from vkcheck.vulkan.models.base import Chain, ImagePart, VkImageSubresourceLayers, VkImageSubresourceRange, find_link
from vkcheck.vulkan.models.transfer import VkBufferImageCopy, VkCopyCommandTransformInfoQCOM

LayersFields = tuple[
    Command, str, Setting, Image, int, MemberPath, VkImageSubresourceLayers, int, int, int, Triple, Spans
]
_Meaning = tuple[Setting, int, int, int, int, Triple, Spans]
_T = TypeVar("_T")
_MOST_MEANINGS = 128


def transform_in(chain: Chain) -> int | None:
    """The rotation in a chain: None without one, and 0 if it is no rotation at all."""
    if link := find_link(chain, VkCopyCommandTransformInfoQCOM):
        return link.transform if link.transform in ROTATIONS else 0
    return None


def _remember(image: Image, key: object, meaning: _T) -> _T:
    """Commands name the same few subresources of an image over and over."""
    if len(image.meanings) >= _MOST_MEANINGS:
        image.meanings.clear()
    image.meanings[key] = meaning
    return meaning


def range_meaning(image: Image, part: VkImageSubresourceRange) -> tuple[Setting, Spans]:
    key = part.aspectMask, part.baseMipLevel, part.levelCount, part.baseArrayLayer, part.layerCount
    return image.meanings.get(key) or _remember(image, key, (setting_of(image.kind, key[0]), image.layout_spans(*key)))


def _new_meaning(
    image: Image,
    aspect: int,
    mip: int,
    layer: int,
    layers: int,
    family: QueueFamily,
    transform: int | None,
    has_pitch: bool,
) -> _Meaning:
    setting = setting_of(image.kind, aspect, family, transform, mip < image.mips, False, has_pitch, layers == REMAINING)
    if layers == REMAINING:
        layers = max(0, image.layers - layer)
    spans = image.layout_spans(aspect, mip, 1, *((0, 1) if image.type == TYPE_3D else (layer, layers)))
    return setting, aspect, mip, layer, layers, mip_extent(image.extent, mip, setting.divisors), spans


def _layers_meaning(
    command: Command, image: Image, part: VkImageSubresourceLayers, transform: int | None, has_pitch: bool
) -> _Meaning:
    key = part.aspectMask, part.mipLevel, part.baseArrayLayer, part.layerCount, command.family, transform, has_pitch
    return image.meanings.get(key) or _remember(image, key, _new_meaning(image, *key))


def layers_fields(
    command: Command,
    side: str,
    image: Image,
    path: MemberPath,
    subresource: VkImageSubresourceLayers,
    transform: int | None = None,
) -> LayersFields:
    """The fields of `Layers`, with which those of its subclasses begin."""
    setting, aspect, mip, layer, layers, size, spans = _layers_meaning(command, image, subresource, transform, False)
    return command, side, setting, image, aspect, path, subresource, mip, layer, layers, size, spans


def memory_image_region(
    command: Command,
    side: str,
    image: Image,
    path: MemberPath,
    part: ImagePart | VkBufferImageCopy,
    members: Members,
    row_length: int,
    image_height: int,
    address: int,
    chain: Chain = None,
) -> MemoryImageRegion:
    subresource, corner, box = part.imageSubresource, part.imageOffset, part.imageExtent
    setting, aspect, mip, layer, layers, size, spans = _layers_meaning(
        command, image, subresource, transform_in(chain) if chain else None, row_length > 0 or image_height > 0
    )
    offset, extent = (corner.x, corner.y, corner.z), (box.width, box.height, box.depth)
    rows = footprint(setting.element, row_length, image_height, extent, layers) if setting.has_element else None
    return MemoryImageRegion(
        command, side, setting, image, aspect, path, subresource, mip, layer, layers, size, spans,
        members, offset, extent, extent, row_length, image_height, address, rows,
    )  # fmt: skip
