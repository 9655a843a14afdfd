"""Command pools and command buffers."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Model, Recorded
from vkcheck.vulkan.models.memory import OnDevice
from vkcheck.vulkan.models.scalars import U32, Array, Handle, spelled_as


class VkCommandPoolCreateInfo(Model):
    flags: Annotated[int, spelled_as("VkCommandPoolCreateFlags")]
    queueFamilyIndex: U32


class CreateCommandPool(Arguments):
    device: Handle
    pCreateInfo: VkCommandPoolCreateInfo
    pCommandPool: Handle


class ResetCommandPool(OnDevice):
    commandPool: Handle
    flags: Annotated[int, spelled_as("VkCommandPoolResetFlags")] = 0


class DestroyCommandPool(OnDevice):
    commandPool: Handle


class VkCommandBufferAllocateInfo(Model):
    commandPool: Handle
    level: Annotated[int, spelled_as("VkCommandBufferLevel")]


class AllocateCommandBuffers(Arguments):
    pAllocateInfo: VkCommandBufferAllocateInfo
    pCommandBuffers: Array[Handle]


class FreeCommandBuffers(OnDevice):
    commandPool: Handle = -1
    commandBufferCount: U32 = 1
    pCommandBuffers: Array[Handle]


class VkCommandBufferInheritanceInfo(Extended):
    renderPass: Handle = 0
    subpass: U32 = 0


class VkCommandBufferBeginInfo(Model):
    flags: Annotated[int, spelled_as("VkCommandBufferUsageFlags")]
    # A primary command buffer ignores the pointer, and api_dump then writes only its address.
    pInheritanceInfo: VkCommandBufferInheritanceInfo | str | int | None = None


class BeginCommandBuffer(Recorded):
    pBeginInfo: VkCommandBufferBeginInfo | None


class EndCommandBuffer(Recorded):
    pass


class ResetCommandBuffer(Recorded):
    flags: Annotated[int, spelled_as("VkCommandBufferResetFlags")] = 0


class CmdExecuteCommands(Recorded):
    pCommandBuffers: Array[Handle]
