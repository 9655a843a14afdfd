"""Transfers from and to buffers, and the structures that may extend any transfer."""

from dataclasses import dataclass
from typing import Annotated

from vkcheck.vulkan.models.base import (
    Extensible,
    FromImage,
    ImagePart,
    Leaf,
    Link,
    Recorded,
    ToImage,
    VkExtent3D,
    VkImageSubresourceLayers,
    VkOffset3D,
)
from vkcheck.vulkan.models.indirect import VkStridedDeviceAddressRangeKHR
from vkcheck.vulkan.models.scalars import U32, U64, Array, Data, Handle, spelled_as

ResolveMode = Annotated[int, spelled_as("VkResolveModeFlagBits")]


class VkCopyCommandTransformInfoQCOM(Link):
    transform: Annotated[int, spelled_as("VkSurfaceTransformFlagBitsKHR")]


class VkBlitImageCubicWeightsInfoQCOM(Link):
    cubicWeights: Annotated[int, spelled_as("VkCubicFilterWeightsQCOM")]


class VkResolveImageModeInfoKHR(Link):
    flags: Annotated[int, spelled_as("VkResolveImageFlagsKHR")]
    resolveMode: ResolveMode
    stencilResolveMode: ResolveMode


@dataclass(slots=True)
class VkBufferCopy(Leaf):
    srcOffset: U64
    dstOffset: U64
    size: U64


class VkBufferCopy2(Extensible):
    srcOffset: U64
    dstOffset: U64
    size: U64


class CmdCopyBuffer(Recorded):
    srcBuffer: Handle
    dstBuffer: Handle
    regionCount: U32
    pRegions: Array[VkBufferCopy]


class VkCopyBufferInfo2(Extensible):
    srcBuffer: Handle
    dstBuffer: Handle
    regionCount: U32
    pRegions: Array[VkBufferCopy2]


class CmdCopyBuffer2(Recorded):
    pCopyBufferInfo: VkCopyBufferInfo2 | None


@dataclass(slots=True)
class VkBufferImageCopy(Leaf):
    imageSubresource: VkImageSubresourceLayers
    imageOffset: VkOffset3D
    imageExtent: VkExtent3D
    bufferOffset: U64
    bufferRowLength: U32
    bufferImageHeight: U32


class VkBufferImageCopy2(ImagePart, Extensible):
    bufferOffset: U64
    bufferRowLength: U32
    bufferImageHeight: U32


class CmdCopyBufferToImage(ToImage, Recorded):
    srcBuffer: Handle
    regionCount: U32
    pRegions: Array[VkBufferImageCopy]


class VkCopyBufferToImageInfo2(ToImage, Extensible):
    srcBuffer: Handle
    regionCount: U32
    pRegions: Array[VkBufferImageCopy2]


class CmdCopyBufferToImage2(Recorded):
    pCopyBufferToImageInfo: VkCopyBufferToImageInfo2 | None


class CmdCopyImageToBuffer(FromImage, Recorded):
    dstBuffer: Handle
    regionCount: U32
    pRegions: Array[VkBufferImageCopy]


class VkCopyImageToBufferInfo2(FromImage, Extensible):
    dstBuffer: Handle
    regionCount: U32
    pRegions: Array[VkBufferImageCopy2]


class CmdCopyImageToBuffer2(Recorded):
    pCopyImageToBufferInfo: VkCopyImageToBufferInfo2 | None


class BufferWrite(Recorded):
    dstBuffer: Handle
    dstOffset: U64


class CmdFillBuffer(BufferWrite):
    size: U64
    data: U32


class CmdUpdateBuffer(BufferWrite):
    dataSize: U64
    pData: Data


QueryResultFlags = Annotated[int, spelled_as("VkQueryResultFlags")]


class CmdCopyQueryPoolResults(BufferWrite):
    queryPool: Handle = 0
    queryCount: U32 = 0
    stride: U64 = 0
    flags: QueryResultFlags = 0


class CmdCopyQueryPoolResultsToMemoryKHR(Recorded):
    queryPool: Handle = 0
    queryCount: U32 = 0
    pDstRange: VkStridedDeviceAddressRangeKHR | None = None
    queryResultFlags: QueryResultFlags = 0


class CmdWriteBufferMarkerAMD(BufferWrite, also=("vkCmdWriteBufferMarker2AMD",)):
    pass
