"""Submitting work, binding sparse memory, and the semaphores and waits that order them."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, VkExtent3D, VkOffset3D
from vkcheck.vulkan.models.resources import VkImageSubresource
from vkcheck.vulkan.models.scalars import U64, Handle, spelled_as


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
    pSemaphores: list[Handle] | None
    pValues: list[U64] | None


class WaitSemaphores(Arguments):
    pWaitInfo: VkSemaphoreWaitInfo


class GetSemaphoreCounterValue(Arguments):
    semaphore: Handle
    pValue: U64


class WaitForFences(Arguments):
    pFences: list[Handle] | None
    waitAll: bool


class GetFenceStatus(Arguments):
    fence: Handle


class QueueWaitIdle(Arguments):
    queue: Handle


class DeviceWaitIdle(Arguments):
    pass


class VkTimelineSemaphoreSubmitInfo(Link):
    pWaitSemaphoreValues: list[U64] | None
    pSignalSemaphoreValues: list[U64] | None


class SemaphoreLists(Extended):
    pWaitSemaphores: list[Handle] | None
    pSignalSemaphores: list[Handle] | None


class VkSubmitInfo(SemaphoreLists):
    pCommandBuffers: list[Handle] | None


class QueueWork(Arguments):
    queue: Handle
    fence: Handle


class QueueSubmit(QueueWork):
    pSubmits: list[VkSubmitInfo] | None


class VkCommandBufferSubmitInfo(Model):
    commandBuffer: Handle


class VkSubmitInfo2(Model):
    pWaitSemaphoreInfos: list[SemaphoreValue] | None
    pCommandBufferInfos: list[VkCommandBufferSubmitInfo] | None
    pSignalSemaphoreInfos: list[SemaphoreValue] | None


class QueueSubmit2(QueueWork):
    pSubmits: list[VkSubmitInfo2] | None


class VkSparseMemoryBind(Model):
    resourceOffset: U64
    size: U64
    memory: Handle
    memoryOffset: U64


class VkSparseBufferMemoryBindInfo(Model):
    buffer: Handle
    pBinds: list[VkSparseMemoryBind] | None


class VkSparseImageOpaqueMemoryBindInfo(Model):
    image: Handle
    pBinds: list[VkSparseMemoryBind] | None


class VkSparseImageMemoryBind(Model):
    subresource: VkImageSubresource
    offset: VkOffset3D
    extent: VkExtent3D
    memory: Handle


class VkSparseImageMemoryBindInfo(Model):
    image: Handle
    pBinds: list[VkSparseImageMemoryBind] | None


class VkBindSparseInfo(SemaphoreLists):
    pBufferBinds: list[VkSparseBufferMemoryBindInfo] | None
    pImageOpaqueBinds: list[VkSparseImageOpaqueMemoryBindInfo] | None
    pImageBinds: list[VkSparseImageMemoryBindInfo] | None


class QueueBindSparse(QueueWork):
    pBindInfo: list[VkBindSparseInfo] | None
