"""Device memory: its allocation, binding and mapping."""

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model
from vkcheck.vulkan.models.scalars import U64, Array, AspectMask, Handle, HostPointer


class VkMemoryAllocateInfo(Extended):
    allocationSize: U64 | None


class VkImportMemoryHostPointerInfoEXT(Link):
    pHostPointer: HostPointer


class AllocateMemory(Arguments):
    device: Handle
    pAllocateInfo: VkMemoryAllocateInfo
    pMemory: Handle


class FreeMemory(Arguments):
    memory: Handle


class VkMemoryMapInfo(Model):
    memory: Handle
    offset: U64
    size: U64


class MapMemory(VkMemoryMapInfo, Arguments):
    ppData: HostPointer


class MapMemory2(Arguments):
    pMemoryMapInfo: VkMemoryMapInfo
    ppData: HostPointer


class UnmapMemory(Arguments):
    memory: Handle


class UnmapMemory2(Arguments):
    pMemoryUnmapInfo: UnmapMemory


class BindBufferMemory(Arguments):
    buffer: Handle
    memory: Handle
    memoryOffset: U64


class BindBufferMemory2(Arguments):
    pBindInfos: Array[BindBufferMemory]


class VkBufferDeviceAddressInfo(Model):
    buffer: Handle


class GetBufferDeviceAddress(Arguments):
    pInfo: VkBufferDeviceAddressInfo


class PlaneInfo(Link):
    planeAspect: AspectMask


class VkBindImagePlaneMemoryInfo(PlaneInfo):
    pass


class VkImagePlaneMemoryRequirementsInfo(PlaneInfo):
    pass


class BindImageMemory(Arguments, Extended):
    image: Handle
    memory: Handle
    memoryOffset: U64


class BindImageMemory2(Arguments):
    pBindInfos: Array[BindImageMemory]


class VkMemoryRequirements(Model):
    size: U64


class GetImageMemoryRequirements(Arguments):
    image: Handle
    pMemoryRequirements: VkMemoryRequirements


class VkImageMemoryRequirementsInfo2(Extended):
    image: Handle


class VkMemoryRequirements2(Model):
    memoryRequirements: VkMemoryRequirements


class GetImageMemoryRequirements2(Arguments):
    pInfo: VkImageMemoryRequirementsInfo2
    pMemoryRequirements: VkMemoryRequirements2
