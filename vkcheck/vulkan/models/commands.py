"""Command pools and buffers, and the barriers that change image layouts."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Model, Recorded, VkImageSubresourceRange
from vkcheck.vulkan.models.scalars import U32, Handle, Layout, spelled_as


class VkCommandPoolCreateInfo(Model):
    flags: Annotated[int, spelled_as("VkCommandPoolCreateFlags")]
    queueFamilyIndex: U32


class CreateCommandPool(Arguments):
    device: Handle
    pCreateInfo: VkCommandPoolCreateInfo
    pCommandPool: Handle


class ResetCommandPool(Arguments):
    commandPool: Handle


class DestroyCommandPool(Arguments):
    commandPool: Handle


class VkCommandBufferAllocateInfo(Model):
    commandPool: Handle
    level: Annotated[int, spelled_as("VkCommandBufferLevel")]


class AllocateCommandBuffers(Arguments):
    pAllocateInfo: VkCommandBufferAllocateInfo
    pCommandBuffers: list[Handle] | None


class FreeCommandBuffers(Arguments):
    pCommandBuffers: list[Handle] | None


class VkCommandBufferBeginInfo(Model):
    flags: Annotated[int, spelled_as("VkCommandBufferUsageFlags")]


class BeginCommandBuffer(Recorded):
    pBeginInfo: VkCommandBufferBeginInfo | None


class EndCommandBuffer(Recorded):
    pass


class ResetCommandBuffer(Recorded):
    pass


class CmdExecuteCommands(Recorded):
    pCommandBuffers: list[Handle] | None


class VkImageMemoryBarrier(Model):
    oldLayout: Layout
    newLayout: Layout
    srcQueueFamilyIndex: U32
    dstQueueFamilyIndex: U32
    image: Handle
    subresourceRange: VkImageSubresourceRange


class VkImageMemoryBarrier2(VkImageMemoryBarrier):
    pass


class CmdPipelineBarrier(Recorded, also=("vkCmdWaitEvents",)):
    pImageMemoryBarriers: list[VkImageMemoryBarrier] | None


class VkDependencyInfo(Model):
    pImageMemoryBarriers: list[VkImageMemoryBarrier2] | None


class CmdPipelineBarrier2(Recorded):
    pDependencyInfo: VkDependencyInfo | None


class CmdWaitEvents2(Recorded):
    pDependencyInfos: list[VkDependencyInfo] | None
