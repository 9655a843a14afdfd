"""The indirect copy commands, KHR and NV, and their records."""

from typing import Annotated

from vkcheck.vulkan.models.base import Extensible, ImagePart, Model, Recorded, ToImage, VkImageSubresourceLayers
from vkcheck.vulkan.models.scalars import U32, U64, Array, spelled_as

AddressCopyFlags = Annotated[int, spelled_as("VkAddressCopyFlagsKHR")]


class VkCopyMemoryIndirectCommandKHR(Model):
    srcAddress: U64
    dstAddress: U64
    size: U64


class VkCopyMemoryToImageIndirectCommandKHR(ImagePart):
    srcAddress: U64
    bufferRowLength: U32
    bufferImageHeight: U32


class VkStridedDeviceAddressRangeKHR(Model):
    address: U64
    size: U64
    stride: U64


class IndirectInfo(Extensible):
    srcCopyFlags: AddressCopyFlags
    copyCount: U32
    copyAddressRange: VkStridedDeviceAddressRangeKHR


class VkCopyMemoryIndirectInfoKHR(IndirectInfo):
    dstCopyFlags: AddressCopyFlags


class VkCopyMemoryToImageIndirectInfoKHR(ToImage, IndirectInfo):
    pImageSubresources: Array[VkImageSubresourceLayers]


class CmdCopyMemoryIndirectKHR(Recorded):
    pCopyMemoryIndirectInfo: VkCopyMemoryIndirectInfoKHR | None


class CmdCopyMemoryToImageIndirectKHR(Recorded):
    pCopyMemoryToImageIndirectInfo: VkCopyMemoryToImageIndirectInfoKHR | None


class CmdCopyMemoryIndirectNV(Recorded):
    copyBufferAddress: U64
    copyCount: U32
    stride: U32


class CmdCopyMemoryToImageIndirectNV(ToImage, CmdCopyMemoryIndirectNV):
    pImageSubresources: Array[VkImageSubresourceLayers]
