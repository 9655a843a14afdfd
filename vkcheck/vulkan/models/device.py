"""Instances, devices, and what a physical device says about itself."""

from typing import Annotated, Any

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent3D
from vkcheck.vulkan.models.scalars import U32, Array, FormatId, Handle, Layout, spelled_as

FormatFeatures = Annotated[int, spelled_as("VkFormatFeatureFlags2")]
QueueFlags = Annotated[int, spelled_as("VkQueueFlags")]
ResolveModes = Annotated[int, spelled_as("VkResolveModeFlags")]


class VkApplicationInfo(Model):
    apiVersion: U32


class VkInstanceCreateInfo(Model):
    pApplicationInfo: VkApplicationInfo | None


class CreateInstance(Arguments):
    pCreateInfo: VkInstanceCreateInfo
    pInstance: Handle


class EnumeratePhysicalDevices(Arguments):
    instance: Handle
    pPhysicalDevices: Array[Handle]


class VkDeviceCreateInfo(Extended):
    ppEnabledExtensionNames: Array[str]
    pEnabledFeatures: dict[str, Any] | None


class CreateDevice(Arguments):
    physicalDevice: Handle
    pCreateInfo: VkDeviceCreateInfo
    pDevice: Handle


class DestroyDevice(Arguments):
    device: Handle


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


class PhysicalDeviceQuery(Arguments):
    physicalDevice: Handle


class GetPhysicalDeviceProperties(PhysicalDeviceQuery):
    pProperties: Properties


class VkPhysicalDeviceProperties2(Extended):
    properties: Properties


class GetPhysicalDeviceProperties2(PhysicalDeviceQuery):
    pProperties: VkPhysicalDeviceProperties2


class VkQueueFamilyProperties(Model):
    queueFlags: QueueFlags | None
    minImageTransferGranularity: VkExtent3D | None


class GetPhysicalDeviceQueueFamilyProperties(PhysicalDeviceQuery):
    pQueueFamilyProperties: Array[VkQueueFamilyProperties]


class VkQueueFamilyProperties2(Model):
    queueFamilyProperties: VkQueueFamilyProperties


class GetPhysicalDeviceQueueFamilyProperties2(PhysicalDeviceQuery):
    pQueueFamilyProperties: Array[VkQueueFamilyProperties2]


class VkFormatProperties(Model):
    linearTilingFeatures: FormatFeatures | None = None
    optimalTilingFeatures: FormatFeatures | None = None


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
