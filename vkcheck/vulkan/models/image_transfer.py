"""Copies, blits and resolves between images, and clears of images."""

from typing import Annotated, Any

from vkcheck.vulkan.models.base import (
    Extensible,
    FromImage,
    Model,
    Recorded,
    ToImage,
    VkExtent3D,
    VkImageSubresourceLayers,
    VkImageSubresourceRange,
    VkOffset3D,
)
from vkcheck.vulkan.models.scalars import U32, Array, Handle, Layout, spelled_as

Filter = Annotated[int, spelled_as("VkFilter")]


class BetweenImages(ToImage, FromImage):
    regionCount: U32


class VkImageCopy(Model):
    srcSubresource: VkImageSubresourceLayers
    srcOffset: VkOffset3D
    dstSubresource: VkImageSubresourceLayers
    dstOffset: VkOffset3D
    extent: VkExtent3D


class VkImageCopy2(VkImageCopy, Extensible):
    pass


class CmdCopyImage(BetweenImages, Recorded):
    pRegions: Array[VkImageCopy]


class VkCopyImageInfo2(BetweenImages, Extensible):
    pRegions: Array[VkImageCopy2]


class CmdCopyImage2(Recorded):
    pCopyImageInfo: VkCopyImageInfo2 | None


class VkImageResolve(VkImageCopy):
    pass


class VkImageResolve2(VkImageCopy2):
    pass


class CmdResolveImage(BetweenImages, Recorded):
    pRegions: Array[VkImageResolve]


class VkResolveImageInfo2(BetweenImages, Extensible):
    pRegions: Array[VkImageResolve2]


class CmdResolveImage2(Recorded):
    pResolveImageInfo: VkResolveImageInfo2 | None


class VkImageBlit(Model):
    srcSubresource: VkImageSubresourceLayers
    srcOffsets: tuple[VkOffset3D, VkOffset3D]
    dstSubresource: VkImageSubresourceLayers
    dstOffsets: tuple[VkOffset3D, VkOffset3D]


class VkImageBlit2(VkImageBlit, Extensible):
    pass


class CmdBlitImage(BetweenImages, Recorded):
    pRegions: Array[VkImageBlit]
    filter: Filter


class VkBlitImageInfo2(BetweenImages, Extensible):
    pRegions: Array[VkImageBlit2]
    filter: Filter


class CmdBlitImage2(Recorded):
    pBlitImageInfo: VkBlitImageInfo2 | None


class Clear(Recorded):
    image: Handle
    imageLayout: Layout
    rangeCount: U32
    pRanges: Array[VkImageSubresourceRange]


class CmdClearColorImage(Clear):
    pColor: Any


class VkClearDepthStencilValue(Model):
    depth: float
    stencil: U32


class CmdClearDepthStencilImage(Clear):
    pDepthStencil: VkClearDepthStencilValue | None
