"""Buffers, images and their views: their creation and their end."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent3D, VkImageSubresourceRange
from vkcheck.vulkan.models.scalars import U32, U64, AspectMask, FormatId, Handle, Layout, spelled_as

BufferUsage = Annotated[int, spelled_as("VkBufferUsageFlags2")]
ImageUsage = Annotated[int, spelled_as("VkImageUsageFlags2KHR")]
ImageFlags = Annotated[int, spelled_as("VkImageCreateFlags2KHR")]


class VkBufferUsageFlags2CreateInfo(Link):
    usage: BufferUsage


class VkBufferCreateInfo(Extended):
    flags: Annotated[int, spelled_as("VkBufferCreateFlags")]
    size: U64 | None
    usage: BufferUsage | None
    sharingMode: Annotated[int, spelled_as("VkSharingMode")] = 0


class CreateBuffer(Arguments):
    device: Handle
    pCreateInfo: VkBufferCreateInfo
    pBuffer: Handle


class DestroyBuffer(Arguments):
    buffer: Handle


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


class VkImageViewCreateInfo(Model):
    image: Handle
    subresourceRange: VkImageSubresourceRange


class CreateImageView(Arguments):
    pCreateInfo: VkImageViewCreateInfo
    pView: Handle


class DestroyImageView(Arguments):
    imageView: Handle
