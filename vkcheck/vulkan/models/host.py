"""Host image copies and layout transitions."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extensible, FromImage, ImagePart, ToImage, VkImageSubresourceRange
from vkcheck.vulkan.models.image_transfer import VkImageCopy2
from vkcheck.vulkan.models.scalars import U32, Array, Handle, HostPointer, Layout, spelled_as


class HostRegion(ImagePart, Extensible):
    pHostPointer: HostPointer
    memoryRowLength: U32
    memoryImageHeight: U32


class VkMemoryToImageCopy(HostRegion):
    pass


class VkImageToMemoryCopy(HostRegion):
    pass


class HostCopyInfo(Extensible):
    flags: Annotated[int, spelled_as("VkHostImageCopyFlags")]
    regionCount: U32


class VkCopyMemoryToImageInfo(ToImage, HostCopyInfo):
    pRegions: Array[VkMemoryToImageCopy]


class VkCopyImageToMemoryInfo(FromImage, HostCopyInfo):
    pRegions: Array[VkImageToMemoryCopy]


class VkCopyImageToImageInfo(ToImage, FromImage, HostCopyInfo):
    pRegions: Array[VkImageCopy2]


class CopyMemoryToImage(Arguments):
    device: Handle
    pCopyMemoryToImageInfo: VkCopyMemoryToImageInfo | None


class CopyImageToMemory(Arguments):
    device: Handle
    pCopyImageToMemoryInfo: VkCopyImageToMemoryInfo | None


class CopyImageToImage(Arguments):
    device: Handle
    pCopyImageToImageInfo: VkCopyImageToImageInfo | None


class VkHostImageLayoutTransitionInfo(Extensible):
    image: Handle
    oldLayout: Layout
    newLayout: Layout
    subresourceRange: VkImageSubresourceRange


class TransitionImageLayout(Arguments):
    device: Handle
    transitionCount: U32
    pTransitions: Array[VkHostImageLayoutTransitionInfo]
