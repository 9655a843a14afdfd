"""The queries about a surface."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent2D
from vkcheck.vulkan.models.resources import ImageUsage
from vkcheck.vulkan.models.scalars import U32, Array, FormatId, Handle, spelled_as

ColorSpace = Annotated[int, spelled_as("VkColorSpaceKHR")]
CompositeAlpha = Annotated[int, spelled_as("VkCompositeAlphaFlagsKHR")]
PresentMode = Annotated[int, spelled_as("VkPresentModeKHR")]
SurfaceTransforms = Annotated[int, spelled_as("VkSurfaceTransformFlagsKHR")]


class DestroySurfaceKHR(Arguments):
    surface: Handle


class VkSurfacePresentModeKHR(Link):
    presentMode: PresentMode


class VkPhysicalDeviceSurfaceInfo2KHR(Extended):
    surface: Handle


class SurfaceQuery(Model):
    physicalDevice: Handle
    surface: Handle


class SurfaceQuery2(Model):
    physicalDevice: Handle
    pSurfaceInfo: VkPhysicalDeviceSurfaceInfo2KHR | None


class GetPhysicalDeviceSurfaceSupportKHR(SurfaceQuery, Arguments):
    queueFamilyIndex: U32
    pSupported: bool | None


class VkSurfaceCapabilitiesKHR(Model):
    minImageCount: U32
    maxImageCount: U32
    currentExtent: VkExtent2D
    minImageExtent: VkExtent2D
    maxImageExtent: VkExtent2D
    maxImageArrayLayers: U32
    supportedTransforms: SurfaceTransforms
    supportedCompositeAlpha: CompositeAlpha
    supportedUsageFlags: ImageUsage


class GetPhysicalDeviceSurfaceCapabilitiesKHR(
    SurfaceQuery, Arguments, also=("vkGetPhysicalDeviceSurfaceCapabilities2EXT",)
):
    pSurfaceCapabilities: VkSurfaceCapabilitiesKHR | None


class VkSharedPresentSurfaceCapabilitiesKHR(Link):
    sharedPresentSupportedUsageFlags: ImageUsage


class VkSurfacePresentScalingCapabilitiesKHR(Link):
    minScaledImageExtent: VkExtent2D
    maxScaledImageExtent: VkExtent2D


class VkSurfaceCapabilities2KHR(Extended):
    surfaceCapabilities: VkSurfaceCapabilitiesKHR


class GetPhysicalDeviceSurfaceCapabilities2KHR(SurfaceQuery2, Arguments):
    pSurfaceCapabilities: VkSurfaceCapabilities2KHR | None


class VkSurfaceFormatKHR(Model):
    format: FormatId
    colorSpace: ColorSpace


class GetPhysicalDeviceSurfaceFormatsKHR(SurfaceQuery, Arguments):
    pSurfaceFormats: Array[VkSurfaceFormatKHR]


class VkSurfaceFormat2KHR(Model):
    surfaceFormat: VkSurfaceFormatKHR


class GetPhysicalDeviceSurfaceFormats2KHR(SurfaceQuery2, Arguments):
    pSurfaceFormats: Array[VkSurfaceFormat2KHR]


class GetPhysicalDeviceSurfacePresentModesKHR(SurfaceQuery, Arguments):
    pPresentModes: Array[PresentMode]


class GetPhysicalDeviceSurfacePresentModes2EXT(SurfaceQuery2, Arguments):
    pPresentModes: Array[PresentMode]
