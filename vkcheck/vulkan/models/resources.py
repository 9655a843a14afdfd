"""Memory, buffers, images and swapchains: their creation, binding, naming and end."""

from typing import Annotated

from pydantic import AliasChoices, Field

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent2D, VkExtent3D
from vkcheck.vulkan.models.scalars import U32, U64, Array, AspectMask, FormatId, Handle, HostPointer, Layout, spelled_as

BufferUsage = Annotated[int, spelled_as("VkBufferUsageFlags2")]
ImageUsage = Annotated[int, spelled_as("VkImageUsageFlags2KHR")]
ImageFlags = Annotated[int, spelled_as("VkImageCreateFlags2KHR")]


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


class VkBufferUsageFlags2CreateInfo(Link):
    usage: BufferUsage


class VkBufferCreateInfo(Extended):
    flags: Annotated[int, spelled_as("VkBufferCreateFlags")]
    size: U64 | None
    usage: BufferUsage | None


class CreateBuffer(Arguments):
    device: Handle
    pCreateInfo: VkBufferCreateInfo
    pBuffer: Handle


class DestroyBuffer(Arguments):
    buffer: Handle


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


class VkImageUsageFlags2CreateInfoKHR(Link):
    usage: ImageUsage


class VkImageCreateFlags2CreateInfoKHR(Link):
    flags: ImageFlags


class StencilUsage(Link):
    stencilUsage: ImageUsage


class VkImageStencilUsageCreateInfo(StencilUsage):
    pass


class VkImageStencilUsage2CreateInfoKHR(StencilUsage):
    pass


class VkImageCreateInfo(Extended):
    flags: ImageFlags
    imageType: Annotated[int, spelled_as("VkImageType")]
    format: FormatId
    extent: VkExtent3D
    mipLevels: U32
    arrayLayers: U32
    samples: Annotated[int, spelled_as("VkSampleCountFlagBits")]
    tiling: Annotated[int, spelled_as("VkImageTiling")]
    usage: ImageUsage | None
    sharingMode: Annotated[int, spelled_as("VkSharingMode")] = 0
    initialLayout: Layout | None


class CreateImage(Arguments):
    device: Handle
    pCreateInfo: VkImageCreateInfo
    pImage: Handle


class DestroyImage(Arguments):
    image: Handle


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


class VkImageSubresource(Model):
    aspectMask: AspectMask
    mipLevel: U32
    arrayLayer: U32

    @property
    def key(self) -> tuple[int, int, int]:
        return self.aspectMask, self.mipLevel, self.arrayLayer


class VkSubresourceLayout(Model):
    offset: U64
    size: U64
    rowPitch: U64
    arrayPitch: U64
    depthPitch: U64


class GetImageSubresourceLayout(Arguments):
    image: Handle
    pSubresource: VkImageSubresource
    pLayout: VkSubresourceLayout


class VkImageSubresource2(Model):
    imageSubresource: VkImageSubresource


class VkSubresourceHostMemcpySize(Link):
    size: U64


class VkSubresourceLayout2(Extended):
    subresourceLayout: VkSubresourceLayout


class GetImageSubresourceLayout2(Arguments):
    image: Handle
    pSubresource: VkImageSubresource2
    pLayout: VkSubresourceLayout2


class VkSwapchainCreateInfoKHR(Extended):
    flags: Annotated[int, spelled_as("VkSwapchainCreateFlagsKHR")]
    imageFormat: FormatId
    imageExtent: VkExtent2D
    imageArrayLayers: U32
    imageUsage: ImageUsage


class CreateSwapchainKHR(Arguments):
    device: Handle
    pCreateInfo: VkSwapchainCreateInfoKHR
    pSwapchain: Handle


class DestroySwapchainKHR(Arguments):
    swapchain: Handle


class GetSwapchainImagesKHR(Arguments):
    swapchain: Handle
    pSwapchainImages: Array[Handle]


class ObjectName(Model):
    objectType: str | int
    handle: Handle = Field(validation_alias=AliasChoices("objectHandle", "object"))
    pObjectName: str | None


class SetDebugUtilsObjectNameEXT(Arguments, also=("vkDebugMarkerSetObjectNameEXT",)):
    pNameInfo: ObjectName
