"""Submitting work, binding sparse memory, and the semaphores and waits that order them."""

from typing import Annotated

from vkcheck.vulkan.enums import structure_type
from vkcheck.vulkan.models.barriers import Stages
from vkcheck.vulkan.models.base import Arguments, Extended, Extensible, Link, Model, VkExtent3D, VkOffset3D
from vkcheck.vulkan.models.memory import OnDevice
from vkcheck.vulkan.models.resources import VkImageSubresource
from vkcheck.vulkan.models.scalars import U32, U64, Array, Handle, StructureType, spelled_as


class GetDeviceQueue(OnDevice):
    queueFamilyIndex: U32
    pQueue: Handle


class VkDeviceQueueInfo2(Model):
    flags: Annotated[int, spelled_as("VkDeviceQueueCreateFlags")]
    queueFamilyIndex: U32


class GetDeviceQueue2(OnDevice):
    pQueueInfo: VkDeviceQueueInfo2 | None
    pQueue: Handle


class VkSemaphoreTypeCreateInfo(Link):
    semaphoreType: Annotated[int, spelled_as("VkSemaphoreType")]
    initialValue: U64


class CreateSemaphore(OnDevice):
    pCreateInfo: Extended | None
    pSemaphore: Handle


class DestroySemaphore(OnDevice):
    semaphore: Handle


class SemaphoreValue(Model):
    semaphore: Handle
    value: U64


class VkSemaphoreSignalInfo(SemaphoreValue, Extensible):
    sType: StructureType = structure_type("VkSemaphoreSignalInfo")


class SignalSemaphore(OnDevice):
    pSignalInfo: VkSemaphoreSignalInfo | None


class VkSemaphoreWaitInfo(Model):
    flags: Annotated[int, spelled_as("VkSemaphoreWaitFlags")]
    pSemaphores: Array[Handle]
    pValues: Array[U64]


class WaitSemaphores(Arguments):
    pWaitInfo: VkSemaphoreWaitInfo


class GetSemaphoreCounterValue(Arguments):
    semaphore: Handle
    pValue: U64


class VkFenceCreateInfo(Extended):
    flags: Annotated[int, spelled_as("VkFenceCreateFlags")]


class CreateFence(OnDevice, also=("vkRegisterDeviceEventEXT", "vkRegisterDisplayEventEXT")):
    pCreateInfo: VkFenceCreateInfo | None = None
    pFence: Handle


class ResetFences(OnDevice):
    fenceCount: U32
    pFences: Array[Handle]


class WaitForFences(Arguments):
    pFences: Array[Handle]
    waitAll: bool


class GetFenceStatus(Arguments):
    fence: Handle


class DestroyFence(OnDevice):
    fence: Handle


class QueueWaitIdle(Arguments):
    queue: Handle


class DeviceWaitIdle(OnDevice):
    pass


class VkTimelineSemaphoreSubmitInfo(Link):
    waitSemaphoreValueCount: U32 | None = None
    pWaitSemaphoreValues: Array[U64]
    signalSemaphoreValueCount: U32 | None = None
    pSignalSemaphoreValues: Array[U64]


class VkProtectedSubmitInfo(Link):
    protectedSubmit: bool


class SemaphoreLists(Extended):
    pWaitSemaphores: Array[Handle]
    pSignalSemaphores: Array[Handle]


class VkSubmitInfo(SemaphoreLists, Extensible):
    # The defaults are for the submit that a hand-written capture leaves out.
    sType: StructureType = structure_type("VkSubmitInfo")
    waitSemaphoreCount: U32 = 0
    commandBufferCount: U32 = 0
    signalSemaphoreCount: U32 = 0
    pWaitDstStageMask: Array[Stages] = None
    pCommandBuffers: Array[Handle]


class QueueWork(Arguments):
    queue: Handle
    fence: Handle


class QueueSubmit(QueueWork):
    submitCount: U32 = 0
    pSubmits: Array[VkSubmitInfo]


class VkCommandBufferSubmitInfo(Extensible):
    sType: StructureType = structure_type("VkCommandBufferSubmitInfo")
    commandBuffer: Handle


class VkSemaphoreSubmitInfo(SemaphoreValue, Extensible):
    sType: StructureType = structure_type("VkSemaphoreSubmitInfo")
    stageMask: Stages


class VkRenderPassStripeSubmitInfoARM(Link):
    pStripeSemaphoreInfos: Array[VkSemaphoreSubmitInfo]


class VkSubmitInfo2(Extensible):
    sType: StructureType = structure_type("VkSubmitInfo2")
    flags: Annotated[int, spelled_as("VkSubmitFlags")] = 0
    waitSemaphoreInfoCount: U32 = 0
    commandBufferInfoCount: U32 = 0
    signalSemaphoreInfoCount: U32 = 0
    pWaitSemaphoreInfos: Array[VkSemaphoreSubmitInfo]
    pCommandBufferInfos: Array[VkCommandBufferSubmitInfo]
    pSignalSemaphoreInfos: Array[VkSemaphoreSubmitInfo]


class QueueSubmit2(QueueWork):
    submitCount: U32 = 0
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
