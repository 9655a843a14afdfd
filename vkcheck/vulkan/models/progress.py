"""Calls through which the host may learn how far a queue has come, without a wait that proves it."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Model, Recorded
from vkcheck.vulkan.models.scalars import Handle, spelled_as


class GetEventStatus(Arguments):
    event: Handle


class CmdEndQuery(
    Recorded,
    also=(
        "vkCmdEndQueryIndexedEXT",
        "vkCmdWriteTimestamp",
        "vkCmdWriteTimestamp2",
        "vkCmdWriteAccelerationStructuresPropertiesKHR",
        "vkCmdWriteAccelerationStructuresPropertiesNV",
        "vkCmdWriteMicromapsPropertiesEXT",
    ),
):
    queryPool: Handle


class CmdResetQueryPool(Recorded):
    queryPool: Handle


class VkQueryPoolCreateInfo(Model):
    queryType: Annotated[int, spelled_as("VkQueryType")] | None = None
    pipelineStatistics: Annotated[int, spelled_as("VkQueryPipelineStatisticFlags")] = 0


class CreateQueryPool(Arguments):
    pCreateInfo: VkQueryPoolCreateInfo | None = None
    pQueryPool: Handle = 0


class GetQueryPoolResults(Arguments):
    queryPool: Handle


class DestroyQueryPool(Arguments):
    queryPool: Handle


class WaitForPresentKHR(Arguments, also=("vkWaitForPresent2KHR",)):
    swapchain: Handle


class SharedObject(Model):
    """Any of the structures that name a fence or a semaphore to export or to import."""

    fence: Handle = 0
    semaphore: Handle = 0


class GetFenceFdKHR(Arguments, also=("vkGetSemaphoreFdKHR",)):
    pGetFdInfo: SharedObject | None


class GetFenceWin32HandleKHR(Arguments, also=("vkGetSemaphoreWin32HandleKHR",)):
    pGetWin32HandleInfo: SharedObject | None


class GetSemaphoreZirconHandleFUCHSIA(Arguments):
    pGetZirconHandleInfo: SharedObject | None


class ImportFenceFdKHR(Arguments):
    pImportFenceFdInfo: SharedObject | None


class ImportFenceWin32HandleKHR(Arguments):
    pImportFenceWin32HandleInfo: SharedObject | None


class ImportSemaphoreFdKHR(Arguments):
    pImportSemaphoreFdInfo: SharedObject | None


class ImportSemaphoreWin32HandleKHR(Arguments):
    pImportSemaphoreWin32HandleInfo: SharedObject | None


class ImportSemaphoreZirconHandleFUCHSIA(Arguments):
    pImportSemaphoreZirconHandleInfo: SharedObject | None


class VkLatencySleepInfoNV(Model):
    signalSemaphore: Handle


class LatencySleepNV(Arguments):
    pSleepInfo: VkLatencySleepInfoNV | None
