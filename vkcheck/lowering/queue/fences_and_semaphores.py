"""What the host does to fences and semaphores: creating, resetting, signalling, sharing and destroying them."""

from vkcheck.execution.queue.restated import RestatedFence, restated_semaphore
from vkcheck.execution.queue.signals import EARLIER_STATE, SHARED, FenceState, SignalState
from vkcheck.lowering.context import Lowering, performs
from vkcheck.vulkan.enums import enum, structures_by_type
from vkcheck.vulkan.models import progress
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.base import Extended, find_link

_TIMELINE = enum("VkSemaphoreType")["TIMELINE"]
_SIGNALED = enum("VkFenceCreateFlags")["SIGNALED"]


def _doubt_creation(lowering: Lowering, state: SignalState, info: Extended | None) -> None:
    """A snapshot guesses the state, and does not repeat the call that exported or imported an object."""
    in_snapshot = lowering.world.in_snapshot
    links = [structures_by_type().get(link.sType, "") for link in (info and info.pNext) or ()]
    if any("Metal" in name or "Sci" in name or (in_snapshot and name.startswith("VkExport")) for name in links):
        state.doubt = SHARED
    elif in_snapshot:
        # Only an extension that names a kind of handle lets the host wait for it behind our back.
        sharing = "_external_fence_" if isinstance(state, FenceState) else "_external_semaphore"
        extensions = lowering.command.device.extensions or ()
        may_be_shared = any(sharing in name and name != "VK_KHR_external_semaphore" for name in extensions)
        state.doubt = SHARED if may_be_shared else EARLIER_STATE


@performs(vk.CreateFence)
def _create_fence(lowering: Lowering, args: vk.CreateFence) -> None:
    fence = lowering.executor.scheduler.fences[args.pFence] = (
        RestatedFence() if lowering.world.in_snapshot else FenceState()
    )
    if args.pCreateInfo and args.pCreateInfo.flags & _SIGNALED:
        fence.signaled_by = lowering.command.call
    _doubt_creation(lowering, fence, args.pCreateInfo)


@performs(vk.ResetFences)
def _reset_fences(lowering: Lowering, args: vk.ResetFences) -> None:
    for handle in args.pFences or ():
        fence = lowering.executor.scheduler.fences[handle]
        fence.signaled_by = None
        fence.settle()
        if fence.batch and fence.batch.may_be_complete:  # or it will still signal the fence
            fence.batch = None


@performs(vk.DestroyFence)
def _destroy_fence(lowering: Lowering, args: vk.DestroyFence) -> None:
    lowering.executor.scheduler.fences.pop(args.fence, None)


@performs(vk.CreateSemaphore)
def _create_semaphore(lowering: Lowering, args: vk.CreateSemaphore) -> None:
    kind = find_link(args.pCreateInfo.pNext, vk.VkSemaphoreTypeCreateInfo) if args.pCreateInfo else None
    value = kind.initialValue if kind and kind.semaphoreType == _TIMELINE else None
    semaphore = lowering.executor.scheduler.create_semaphore(args.pSemaphore, value, lowering.command.call)
    if lowering.world.in_snapshot:
        semaphore = lowering.executor.scheduler.semaphores[args.pSemaphore] = restated_semaphore(semaphore)
    _doubt_creation(lowering, semaphore, args.pCreateInfo)


@performs(vk.DestroySemaphore)
def _destroy_semaphore(lowering: Lowering, args: vk.DestroySemaphore) -> None:
    lowering.executor.scheduler.destroy_semaphore(args.semaphore)


@performs(vk.SignalSemaphore)
def _signal(lowering: Lowering, args: vk.SignalSemaphore) -> None:
    scheduler, info = lowering.executor.scheduler, args.pSignalInfo
    if info and (semaphore := scheduler.semaphores[info.semaphore]).is_timeline is not False:
        semaphore.settle()
        scheduler.signal_from_host(info.semaphore, info.value, lowering.command.call)


@performs(
    progress.GetFenceFdKHR,
    progress.GetFenceWin32HandleKHR,
    progress.GetSemaphoreZirconHandleFUCHSIA,
    progress.ImportFenceFdKHR,
    progress.ImportFenceWin32HandleKHR,
    progress.ImportSemaphoreFdKHR,
    progress.ImportSemaphoreWin32HandleKHR,
    progress.ImportSemaphoreZirconHandleFUCHSIA,
)
def _share(lowering: Lowering, args: object) -> None:
    """The operating system can wait for what has been exported, so the host needs no Vulkan call for that."""
    scheduler, (info,) = lowering.executor.scheduler, vars(args).values()
    if info and info.fence:
        fence = scheduler.fences[info.fence]
        fence.doubt = SHARED
        scheduler.watch([fence.batch] if fence.batch else [])
        if lowering.command.name.startswith("vkImport"):
            fence.batch = None
    if info and info.semaphore:
        semaphore = scheduler.semaphores[info.semaphore]
        semaphore.doubt = SHARED
        semaphore.waits_submitted = semaphore.signals_submitted  # the next wait may not be for our last signal
        scheduler.watch([*semaphore.users.values()])


@performs(progress.LatencySleepNV)
def _signal_from_driver(lowering: Lowering, args: progress.LatencySleepNV) -> None:
    if args.pSleepInfo:
        lowering.executor.scheduler.semaphores[args.pSleepInfo.signalSemaphore].doubt = SHARED
