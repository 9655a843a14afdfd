"""The query for the limits of one kind of image."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent3D
from vkcheck.vulkan.models.device import SampleCounts
from vkcheck.vulkan.models.resources import ImageFlags, ImageType, ImageUsage, SharingMode, Tiling
from vkcheck.vulkan.models.scalars import U32, U64, FormatId, Handle, spelled_as


class VkImageFormatProperties(Model):
    maxExtent: VkExtent3D
    maxMipLevels: U32
    maxArrayLayers: U32
    sampleCounts: SampleCounts


class VkPhysicalDeviceImageFormatInfo2(Extended):
    format: FormatId
    type: ImageType
    tiling: Tiling
    usage: ImageUsage
    flags: ImageFlags


class VkPhysicalDeviceExternalImageFormatInfo(Link):
    handleType: Annotated[int, spelled_as("VkExternalMemoryHandleTypeFlagBits")]


class VkPhysicalDeviceImageDrmFormatModifierInfoEXT(Link):
    drmFormatModifier: U64
    sharingMode: SharingMode


class GetPhysicalDeviceImageFormatProperties(VkPhysicalDeviceImageFormatInfo2, Arguments):
    physicalDevice: Handle
    pImageFormatProperties: VkImageFormatProperties | None


class VkImageFormatProperties2(Model):
    imageFormatProperties: VkImageFormatProperties


class GetPhysicalDeviceImageFormatProperties2(Arguments):
    physicalDevice: Handle
    pImageFormatInfo: VkPhysicalDeviceImageFormatInfo2 | None
    pImageFormatProperties: VkImageFormatProperties2 | None
