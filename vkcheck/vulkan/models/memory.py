"""Device memory: its allocation, binding and mapping."""

from typing import Annotated

from vkcheck.vulkan.enums import structure_type
from vkcheck.vulkan.models.base import Arguments, Extended, Extensible, Link, Model
from vkcheck.vulkan.models.resources import VkBufferCreateInfo, VkImageCreateInfo
from vkcheck.vulkan.models.scalars import U32, U64, Array, AspectMask, Handle, HostPointer, StructureType, spelled_as

MapFlags = Annotated[int, spelled_as("VkMemoryMapFlags")]


class OnDevice(Arguments):
    device: Handle = -1  # unknown, in the calls that a declaration stands for


class VkMemoryAllocateInfo(Extensible):
    sType: StructureType = structure_type("VkMemoryAllocateInfo")
    allocationSize: U64 | None
    memoryTypeIndex: U32 | None = None


class VkMemoryAllocateFlagsInfo(Link):
    flags: Annotated[int, spelled_as("VkMemoryAllocateFlags")]


class VkMemoryDedicatedAllocateInfo(Link):
    image: Handle
    buffer: Handle


class VkImportMemoryHostPointerInfoEXT(Link):
    pHostPointer: HostPointer


class HandleImport(Link):
    handleType: Annotated[int, spelled_as("VkExternalMemoryHandleTypeFlags")]


class VkImportMemoryWin32HandleInfoKHR(HandleImport):
    pass


class VkImportMemoryMetalHandleInfoEXT(HandleImport):
    pass


class AllocateMemory(Arguments):
    device: Handle
    pAllocateInfo: VkMemoryAllocateInfo | None
    pMemory: Handle | None  # a call that failed may not have written it


class FreeMemory(OnDevice):
    memory: Handle


class MemoryPart(Model):
    memory: Handle
    offset: U64
    size: U64


class MapMemory(MemoryPart, OnDevice):
    flags: MapFlags = 0
    ppData: HostPointer


class VkMemoryMapInfo(MemoryPart, Extensible):
    flags: MapFlags = 0


class MapMemory2(OnDevice):
    pMemoryMapInfo: VkMemoryMapInfo | None
    ppData: HostPointer


class UnmapMemory(OnDevice):
    memory: Handle


class VkMemoryUnmapInfo(Extensible):
    flags: Annotated[int, spelled_as("VkMemoryUnmapFlags")] = 0
    memory: Handle


class UnmapMemory2(OnDevice):
    pMemoryUnmapInfo: VkMemoryUnmapInfo | None


class VkMappedMemoryRange(MemoryPart, Extensible):
    pass


class FlushMappedMemoryRanges(OnDevice, also=("vkInvalidateMappedMemoryRanges",)):
    memoryRangeCount: U32
    pMemoryRanges: Array[VkMappedMemoryRange]


class VkBindMemoryStatus(Link):
    pResult: Annotated[int, spelled_as("VkResult")] | None = None


class BindBufferMemory(OnDevice, Extended):
    buffer: Handle
    memory: Handle
    memoryOffset: U64


class VkBindBufferMemoryInfo(BindBufferMemory, Extensible):
    """An element of a batch does what the single call does."""


class BindBufferMemory2(OnDevice):
    bindInfoCount: U32
    pBindInfos: Array[VkBindBufferMemoryInfo]


class VkBufferDeviceAddressInfo(Extensible):
    sType: StructureType = structure_type("VkBufferDeviceAddressInfo")
    buffer: Handle


class GetBufferDeviceAddress(OnDevice):
    pInfo: VkBufferDeviceAddressInfo | None


class GetBufferOpaqueCaptureAddress(OnDevice):
    pInfo: VkBufferDeviceAddressInfo | None


class PlaneInfo(Link):
    planeAspect: AspectMask


class VkBindImagePlaneMemoryInfo(PlaneInfo):
    pass


class VkImagePlaneMemoryRequirementsInfo(PlaneInfo):
    pass


class BindImageMemory(OnDevice, Extended):
    image: Handle
    memory: Handle
    memoryOffset: U64


class VkBindImageMemoryInfo(BindImageMemory, Extensible):
    """An element of a batch does what the single call does."""


class BindImageMemory2(OnDevice):
    bindInfoCount: U32
    pBindInfos: Array[VkBindImageMemoryInfo]


class VkMemoryRequirements(Model):
    size: U64
    alignment: U64 = 0  # no driver answers 0 for these two, so 0 stands for unknown
    memoryTypeBits: U32 = 0


class VkMemoryDedicatedRequirements(Link):
    requiresDedicatedAllocation: bool


class VkMemoryRequirements2(Extended):
    memoryRequirements: VkMemoryRequirements


class GetBufferMemoryRequirements(Arguments):
    buffer: Handle
    pMemoryRequirements: VkMemoryRequirements | None


class VkBufferMemoryRequirementsInfo2(Extended):
    buffer: Handle


class GetBufferMemoryRequirements2(Arguments):
    pInfo: VkBufferMemoryRequirementsInfo2 | None
    pMemoryRequirements: VkMemoryRequirements2 | None


class GetImageMemoryRequirements(Arguments):
    image: Handle
    pMemoryRequirements: VkMemoryRequirements


class VkImageMemoryRequirementsInfo2(Extended):
    image: Handle


class GetImageMemoryRequirements2(Arguments):
    pInfo: VkImageMemoryRequirementsInfo2
    pMemoryRequirements: VkMemoryRequirements2


class VkDeviceBufferMemoryRequirements(Extended):
    pCreateInfo: VkBufferCreateInfo | None


class GetDeviceBufferMemoryRequirements(OnDevice):
    pInfo: VkDeviceBufferMemoryRequirements | None
    pMemoryRequirements: VkMemoryRequirements2 | None


class VkDeviceImageMemoryRequirements(Extended):
    pCreateInfo: VkImageCreateInfo | None
    planeAspect: AspectMask = 0


class GetDeviceImageMemoryRequirements(OnDevice):
    pInfo: VkDeviceImageMemoryRequirements | None
    pMemoryRequirements: VkMemoryRequirements2 | None


class VkBindImageMemorySwapchainInfoKHR(Link):
    swapchain: Handle
    imageIndex: U32
