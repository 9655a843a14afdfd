"""Instances, devices, and what a physical device says about itself."""

from typing import Annotated, Any

from pydantic import model_validator

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent3D
from vkcheck.vulkan.models.scalars import U32, U64, Array, FormatId, Handle, Layout, parsed_by, spelled_as

FormatFeatures = Annotated[int, spelled_as("VkFormatFeatureFlags2")]
QueueFlags = Annotated[int, spelled_as("VkQueueFlags")]
ResolveModes = Annotated[int, spelled_as("VkResolveModeFlags")]
SampleCounts = Annotated[int, spelled_as("VkSampleCountFlags")]
_Name = Annotated[str | None, parsed_by(lambda name: name if isinstance(name, str) else None)]

_MEMORY_COUNTS = {"memoryTypes": "memoryTypeCount", "memoryHeaps": "memoryHeapCount"}


class VkApplicationInfo(Model):
    apiVersion: U32


class VkInstanceCreateInfo(Model):
    pApplicationInfo: VkApplicationInfo | None
    ppEnabledExtensionNames: Array[str] = None


class CreateInstance(Arguments):
    pCreateInfo: VkInstanceCreateInfo
    pInstance: Handle


class EnumeratePhysicalDevices(Arguments):
    instance: Handle
    pPhysicalDevices: Array[Handle]


class VkDeviceQueueCreateInfo(Model):
    flags: Annotated[int, spelled_as("VkDeviceQueueCreateFlags")] = 0
    queueFamilyIndex: U32
    queueCount: U32


class VkDeviceGroupDeviceCreateInfo(Link):
    physicalDeviceCount: U32


class VkDeviceCreateInfo(Extended):
    pQueueCreateInfos: Array[VkDeviceQueueCreateInfo] = None
    ppEnabledExtensionNames: Array[str]
    pEnabledFeatures: dict[str, Any] | None


class CreateDevice(Arguments):
    physicalDevice: Handle
    pCreateInfo: VkDeviceCreateInfo
    pDevice: Handle


class DestroyDevice(Arguments):
    device: Handle


class VkMemoryType(Model):
    propertyFlags: Annotated[int, spelled_as("VkMemoryPropertyFlags")]
    heapIndex: U32


class VkMemoryHeap(Model):
    size: U64
    flags: Annotated[int, spelled_as("VkMemoryHeapFlags")] = 0


class Properties(Model):
    """The members of all the properties structures that a rule reads, flat. None is unknown."""

    apiVersion: U32 | None = None
    protectedNoFault: bool | None = None
    supportedQueues: QueueFlags | None = None
    copySrcLayoutCount: U32 | None = None
    pCopySrcLayouts: Array[Layout] = None
    copyDstLayoutCount: U32 | None = None
    pCopyDstLayouts: Array[Layout] = None
    supportedDepthResolveModes: ResolveModes | None = None
    supportedStencilResolveModes: ResolveModes | None = None
    independentResolve: bool | None = None
    independentResolveNone: bool | None = None
    resolveSrgbFormatSupportsTransferFunctionControl: bool | None = None
    vendorID: U32 | None = None
    deviceID: U32 | None = None
    deviceName: _Name = None
    memoryTypes: Array[VkMemoryType] = None
    memoryHeaps: Array[VkMemoryHeap] = None
    maxMemoryAllocationCount: U32 | None = None
    maxMemoryAllocationSize: U64 | None = None
    minMemoryMapAlignment: U64 | None = None
    nonCoherentAtomSize: U64 | None = None
    bufferImageGranularity: U64 | None = None
    maxTimelineSemaphoreValueDifference: U64 | None = None
    maxBufferSize: U64 | None = None
    maxImageDimension1D: U32 | None = None
    maxImageDimension2D: U32 | None = None
    maxImageDimension3D: U32 | None = None
    maxImageDimensionCube: U32 | None = None
    maxImageArrayLayers: U32 | None = None
    maxFramebufferWidth: U32 | None = None
    maxFramebufferHeight: U32 | None = None
    framebufferColorSampleCounts: SampleCounts | None = None
    framebufferIntegerColorSampleCounts: SampleCounts | None = None
    framebufferDepthSampleCounts: SampleCounts | None = None
    framebufferStencilSampleCounts: SampleCounts | None = None
    sampledImageColorSampleCounts: SampleCounts | None = None
    sampledImageIntegerSampleCounts: SampleCounts | None = None
    sampledImageDepthSampleCounts: SampleCounts | None = None
    sampledImageStencilSampleCounts: SampleCounts | None = None
    storageImageSampleCounts: SampleCounts | None = None
    maxUniformBufferRange: U32 | None = None
    maxStorageBufferRange: U32 | None = None
    minUniformBufferOffsetAlignment: U64 | None = None
    minStorageBufferOffsetAlignment: U64 | None = None
    maxVertexInputBindings: U32 | None = None
    maxVertexInputBindingStride: U32 | None = None
    maxDrawIndirectCount: U32 | None = None
    maxTexelBufferElements: U32 | None = None
    minTexelBufferOffsetAlignment: U64 | None = None
    storageTexelBufferOffsetAlignmentBytes: U64 | None = None
    storageTexelBufferOffsetSingleTexelAlignment: bool | None = None
    uniformTexelBufferOffsetAlignmentBytes: U64 | None = None
    uniformTexelBufferOffsetSingleTexelAlignment: bool | None = None
    blockTexelViewCompatibleMultipleLayers: bool | None = None
    image2DViewOf3DSparse: bool | None = None

    @model_validator(mode="before")
    @classmethod
    def _flatten(cls, members: Any) -> Any:
        """Lifts the limits out of their structure, and cuts the arrays of fixed size to their counts."""
        if not isinstance(members, dict):
            return members
        limits = members.get("limits")
        flat = members | (limits if isinstance(limits, dict) else {})
        for array, count in _MEMORY_COUNTS.items():
            if isinstance(flat.get(array), list) and str(flat.get(count)).isdecimal():
                flat[array] = flat[array][: int(flat[count])]
        return flat


class PhysicalDeviceQuery(Arguments):
    physicalDevice: Handle


class GetPhysicalDeviceProperties(PhysicalDeviceQuery):
    pProperties: Properties


class VkPhysicalDeviceProperties2(Extended):
    properties: Properties


class GetPhysicalDeviceProperties2(PhysicalDeviceQuery):
    pProperties: VkPhysicalDeviceProperties2


class GetPhysicalDeviceMemoryProperties(PhysicalDeviceQuery):
    pMemoryProperties: Properties


class VkPhysicalDeviceMemoryProperties2(Model):
    memoryProperties: Properties


class GetPhysicalDeviceMemoryProperties2(PhysicalDeviceQuery):
    pMemoryProperties: VkPhysicalDeviceMemoryProperties2


class QueueFamilyQuery(PhysicalDeviceQuery):
    pQueueFamilyPropertyCount: U32 | None = None


class VkQueueFamilyProperties(Model):
    queueFlags: QueueFlags | None
    minImageTransferGranularity: VkExtent3D | None


class GetPhysicalDeviceQueueFamilyProperties(QueueFamilyQuery):
    pQueueFamilyProperties: Array[VkQueueFamilyProperties]


class VkQueueFamilyProperties2(Model):
    queueFamilyProperties: VkQueueFamilyProperties


class GetPhysicalDeviceQueueFamilyProperties2(QueueFamilyQuery):
    pQueueFamilyProperties: Array[VkQueueFamilyProperties2]


class VkFormatProperties(Model):
    linearTilingFeatures: FormatFeatures | None = None
    optimalTilingFeatures: FormatFeatures | None = None
    bufferFeatures: FormatFeatures | None = None


class VkFormatProperties3(VkFormatProperties, Link):
    pass


class GetPhysicalDeviceFormatProperties(PhysicalDeviceQuery):
    format: FormatId
    pFormatProperties: VkFormatProperties


class VkFormatProperties2(Extended):
    formatProperties: VkFormatProperties


class GetPhysicalDeviceFormatProperties2(PhysicalDeviceQuery):
    format: FormatId
    pFormatProperties: VkFormatProperties2


class DeviceDescription(Model):
    """A physical device as a profile or a hand-written capture describes it."""

    properties: Properties
    queueFamilies: list[VkQueueFamilyProperties]
    formats: dict[FormatId, VkFormatProperties]  # the 32-bit features
    formats3: dict[FormatId, VkFormatProperties]
    is_minimum: bool = False  # it lists requirements, and the device may have more
