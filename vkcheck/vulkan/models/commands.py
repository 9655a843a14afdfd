"""Command pools and buffers, and the barriers that change image layouts."""

from dataclasses import dataclass
from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Leaf, Model, Recorded, VkImageSubresourceRange
from vkcheck.vulkan.models.scalars import U32, Array, Handle, Layout, spelled_as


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
    pCommandBuffers: Array[Handle]


class FreeCommandBuffers(Arguments):
    pCommandBuffers: Array[Handle]


class VkCommandBufferBeginInfo(Model):
    flags: Annotated[int, spelled_as("VkCommandBufferUsageFlags")]


class BeginCommandBuffer(Recorded):
    pBeginInfo: VkCommandBufferBeginInfo | None


class EndCommandBuffer(Recorded):
    pass


class ResetCommandBuffer(Recorded):
    pass


class CmdExecuteCommands(Recorded):
    pCommandBuffers: Array[Handle]


@dataclass(slots=True)
class VkImageMemoryBarrier(Leaf):
    oldLayout: Layout
    newLayout: Layout
    srcQueueFamilyIndex: U32
    dstQueueFamilyIndex: U32
    image: Handle
    subresourceRange: VkImageSubresourceRange


@dataclass(slots=True)
class VkImageMemoryBarrier2(VkImageMemoryBarrier):
    pass


class CmdPipelineBarrier(Recorded, also=("vkCmdWaitEvents",)):
    pImageMemoryBarriers: Array[VkImageMemoryBarrier]


class VkDependencyInfo(Model):
    pImageMemoryBarriers: Array[VkImageMemoryBarrier2]


class CmdPipelineBarrier2(Recorded):
    pDependencyInfo: VkDependencyInfo | None


class CmdWaitEvents2(Recorded):
    pDependencyInfos: Array[VkDependencyInfo]
