"""Buffers, images and their views: their creation and their end."""

from typing import Annotated

from pydantic import BeforeValidator

from vkcheck.vulkan.models.base import Arguments, Extended, Extensible, Link, Model, VkExtent3D, VkImageSubresourceRange
from vkcheck.vulkan.models.scalars import U32, U64, Array, AspectMask, FormatId, Handle, Layout, OrZero, spelled_as

BufferUsage = Annotated[int, spelled_as("VkBufferUsageFlags2")]
ImageUsage = Annotated[int, spelled_as("VkImageUsageFlags2KHR")]
ImageFlags = Annotated[int, spelled_as("VkImageCreateFlags2KHR")]
ImageType = Annotated[int, spelled_as("VkImageType")]
Tiling = Annotated[int, spelled_as("VkImageTiling")]
SharingMode = Annotated[int, spelled_as("VkSharingMode")]
Swizzle = Annotated[int, spelled_as("VkComponentSwizzle")]
# api_dump does not follow the pointer of an exclusive resource.
FamilyIndices = Annotated[Array[U32], BeforeValidator(lambda value: None if value == "UNUSED" else value)]


class SharedResourceInfo(Extensible):
    """What the create infos of buffers and images have in common."""

    sharingMode: SharingMode = 0
    queueFamilyIndexCount: U32 = 0
    pQueueFamilyIndices: FamilyIndices = None


class VkBufferUsageFlags2CreateInfo(Link):
    usage: BufferUsage


class VkBufferCreateInfo(SharedResourceInfo):
    flags: Annotated[int, spelled_as("VkBufferCreateFlags")]
    size: U64 | None
    usage: BufferUsage | None


class CreateBuffer(Arguments):
    device: Handle
    pCreateInfo: VkBufferCreateInfo | None
    pBuffer: Handle


class DestroyBuffer(Arguments):
    device: Handle = -1
    buffer: Handle


class VkBufferViewCreateInfo(Extensible):
    flags: Annotated[int, spelled_as("VkBufferViewCreateFlags")]
    buffer: Handle
    format: FormatId
    offset: U64
    range: U64


class CreateBufferView(Arguments):
    device: Handle
    pCreateInfo: VkBufferViewCreateInfo | None
    pView: OrZero[Handle] = 0


class DestroyBufferView(Arguments):
    bufferView: Handle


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


class VkImageFormatListCreateInfo(Link):
    viewFormatCount: U32
    pViewFormats: Array[FormatId]


class VkExternalMemoryImageCreateInfo(Link):
    handleTypes: Annotated[int, spelled_as("VkExternalMemoryHandleTypeFlags")]


class VkImageDrmFormatModifierListCreateInfoEXT(Link):
    pDrmFormatModifiers: Array[U64]


class VkImageDrmFormatModifierExplicitCreateInfoEXT(Link):
    drmFormatModifier: U64


class VkImageCreateInfo(SharedResourceInfo):
    flags: ImageFlags
    imageType: ImageType
    format: FormatId
    extent: VkExtent3D
    mipLevels: U32
    arrayLayers: U32
    samples: Annotated[int, spelled_as("VkSampleCountFlagBits")]
    tiling: Tiling
    usage: ImageUsage | None
    initialLayout: Layout | None


class CreateImage(Arguments):
    device: Handle
    pCreateInfo: VkImageCreateInfo | None
    pImage: Handle


class DestroyImage(Arguments):
    device: Handle = -1
    image: Handle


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
    device: Handle
    image: Handle
    pSubresource: VkImageSubresource | None
    pLayout: VkSubresourceLayout | None


class VkImageSubresource2(Model):
    imageSubresource: VkImageSubresource


class VkSubresourceHostMemcpySize(Link):
    size: U64


class VkSubresourceLayout2(Extended):
    subresourceLayout: VkSubresourceLayout


class GetImageSubresourceLayout2(Arguments):
    device: Handle
    image: Handle
    pSubresource: VkImageSubresource2 | None
    pLayout: VkSubresourceLayout2 | None


class ViewUsage(Link):
    usage: ImageUsage


class VkImageViewUsageCreateInfo(ViewUsage):
    pass


class VkImageViewUsage2CreateInfoKHR(ViewUsage):
    pass


class VkSamplerYcbcrConversionInfo(Link):
    conversion: Handle


class VkComponentMapping(Model):
    r: Swizzle
    g: Swizzle
    b: Swizzle
    a: Swizzle


class VkImageViewCreateInfo(Extensible):
    flags: Annotated[int, spelled_as("VkImageViewCreateFlags")]
    image: Handle
    viewType: Annotated[int, spelled_as("VkImageViewType")]
    format: FormatId
    components: VkComponentMapping
    subresourceRange: VkImageSubresourceRange


class CreateImageView(Arguments):
    device: Handle
    pCreateInfo: VkImageViewCreateInfo | None
    pView: Handle


class DestroyImageView(Arguments):
    imageView: Handle


class VkSamplerYcbcrConversionCreateInfo(Model):
    format: FormatId


class CreateSamplerYcbcrConversion(Arguments):
    pCreateInfo: VkSamplerYcbcrConversionCreateInfo | None
    pYcbcrConversion: Handle


class DestroySamplerYcbcrConversion(Arguments):
    ycbcrConversion: Handle
