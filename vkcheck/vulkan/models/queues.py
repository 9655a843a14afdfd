"""Submitting work, binding sparse memory, and the semaphores and waits that order them."""

from typing import Annotated

from vkcheck.vulkan.models.barriers import Stages
from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent3D, VkOffset3D
from vkcheck.vulkan.models.resources import VkImageSubresource
from vkcheck.vulkan.models.scalars import U64, Array, Handle, spelled_as


class VkSemaphoreTypeCreateInfo(Link):
    semaphoreType: Annotated[int, spelled_as("VkSemaphoreType")]
    initialValue: U64


class CreateSemaphore(Arguments):
    pCreateInfo: Extended | None
    pSemaphore: Handle


class DestroySemaphore(Arguments):
    semaphore: Handle


class SemaphoreValue(Model):
    semaphore: Handle
    value: U64


class SignalSemaphore(Arguments):
    pSignalInfo: SemaphoreValue


class VkSemaphoreWaitInfo(Model):
    flags: Annotated[int, spelled_as("VkSemaphoreWaitFlags")]
    pSemaphores: Array[Handle]
    pValues: Array[U64]


class WaitSemaphores(Arguments):
    pWaitInfo: VkSemaphoreWaitInfo


class GetSemaphoreCounterValue(Arguments):
    semaphore: Handle
    pValue: U64


class WaitForFences(Arguments):
    pFences: Array[Handle]
    waitAll: bool


class GetFenceStatus(Arguments):
    fence: Handle


class DestroyFence(Arguments):
    fence: Handle


class QueueWaitIdle(Arguments):
    queue: Handle


class DeviceWaitIdle(Arguments):
    pass


class VkTimelineSemaphoreSubmitInfo(Link):
    pWaitSemaphoreValues: Array[U64]
    pSignalSemaphoreValues: Array[U64]


class SemaphoreLists(Extended):
    pWaitSemaphores: Array[Handle]
    pSignalSemaphores: Array[Handle]


class VkSubmitInfo(SemaphoreLists):
    pWaitDstStageMask: Array[Stages] = None
    pCommandBuffers: Array[Handle]


class QueueWork(Arguments):
    queue: Handle
    fence: Handle


class QueueSubmit(QueueWork):
    pSubmits: Array[VkSubmitInfo]


class VkCommandBufferSubmitInfo(Model):
    commandBuffer: Handle


class VkSemaphoreSubmitInfo(SemaphoreValue):
    stageMask: Stages


class VkSubmitInfo2(Model):
    pWaitSemaphoreInfos: Array[VkSemaphoreSubmitInfo]
    pCommandBufferInfos: Array[VkCommandBufferSubmitInfo]
    pSignalSemaphoreInfos: Array[VkSemaphoreSubmitInfo]


class QueueSubmit2(QueueWork):
    pSubmits: Array[VkSubmitInfo2]


class VkSparseMemoryBind(Model):
    resourceOffset: U64
    size: U64
    memory: Handle
    memoryOffset: U64


class VkSparseBufferMemoryBindInfo(Model):
    buffer: Handle
    pBinds: Array[VkSparseMemoryBind]


class VkSparseImageOpaqueMemoryBindInfo(Model):
    image: Handle
    pBinds: Array[VkSparseMemoryBind]


class VkSparseImageMemoryBind(Model):
    subresource: VkImageSubresource
    offset: VkOffset3D
    extent: VkExtent3D
    memory: Handle


class VkSparseImageMemoryBindInfo(Model):
    image: Handle
    pBinds: Array[VkSparseImageMemoryBind]


class VkBindSparseInfo(SemaphoreLists):
    pBufferBinds: Array[VkSparseBufferMemoryBindInfo]
    pImageOpaqueBinds: Array[VkSparseImageOpaqueMemoryBindInfo]
    pImageBinds: Array[VkSparseImageMemoryBindInfo]


class QueueBindSparse(QueueWork):
    pBindInfo: Array[VkBindSparseInfo]
