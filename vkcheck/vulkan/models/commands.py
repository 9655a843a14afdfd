"""Command pools and command buffers."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Model, Recorded
from vkcheck.vulkan.models.scalars import U32, Array, Handle, spelled_as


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
