"""The copies, fill and update of VK_KHR_device_address_commands."""

from typing import Annotated

from vkcheck.vulkan.models.base import Extensible, ImagePart, Model, Recorded
from vkcheck.vulkan.models.scalars import U32, U64, Array, Data, Handle, Layout, spelled_as

AddressCommandFlags = Annotated[int, spelled_as("VkAddressCommandFlagsKHR")]


class VkDeviceAddressRangeKHR(Model):
    address: U64
    size: U64


class VkDeviceMemoryCopyKHR(Extensible):
    srcRange: VkDeviceAddressRangeKHR
    srcFlags: AddressCommandFlags
    dstRange: VkDeviceAddressRangeKHR
    dstFlags: AddressCommandFlags


class VkCopyDeviceMemoryInfoKHR(Extensible):
    regionCount: U32
    pRegions: Array[VkDeviceMemoryCopyKHR]


class CmdCopyMemoryKHR(Recorded):
    pCopyMemoryInfo: VkCopyDeviceMemoryInfoKHR | None


class VkDeviceMemoryImageCopyKHR(ImagePart, Extensible):
    addressRange: VkDeviceAddressRangeKHR
    addressFlags: AddressCommandFlags
    addressRowLength: U32
    addressImageHeight: U32
    imageLayout: Layout


class VkCopyDeviceMemoryImageInfoKHR(Extensible):
    image: Handle
    regionCount: U32
    pRegions: Array[VkDeviceMemoryImageCopyKHR]


class CmdCopyMemoryToImageKHR(Recorded, also=("vkCmdCopyImageToMemoryKHR",)):
    pCopyMemoryInfo: VkCopyDeviceMemoryImageInfoKHR | None


class RangeWrite(Recorded):
    pDstRange: VkDeviceAddressRangeKHR | None
    dstFlags: AddressCommandFlags


class CmdFillMemoryKHR(RangeWrite):
    data: U32


class CmdUpdateMemoryKHR(RangeWrite):
    dataSize: U64
    pData: Data
