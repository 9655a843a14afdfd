"""The waits and status queries that prove work to be complete."""

from vkcheck.calls import Call, Snapshot
from vkcheck.execution.queue.signals import EARLIER_STATE, SHARED, SignalState
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.lowering.queue.late_submits import note_early_sighting
from vkcheck.state.results import DEVICE_LOST, result_of
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.device import DestroyDevice

_WAIT_ANY = enum("VkSemaphoreWaitFlags")["ANY"]


def has_lost_device(call: Call) -> bool:
    """For whether work is pending, the specification counts that as success."""
    return call.failed and result_of(call) == DEVICE_LOST


def _succeeded(call: Call) -> bool:
    """A wait may also time out, which is no error."""
    return call.result in (None, "VK_SUCCESS") or result_of(call) in (0, DEVICE_LOST)


def _overtake(lowering: Lowering, state: SignalState) -> None:
    """A recorder logs a call when it returns, so a wait on one thread can overtake the submit on another.

    That submit may follow any of the pending work.
    """
    if lowering.world.start.is_recording and state.doubt is not SHARED:
        lowering.executor.scheduler.watch_all()


def _see_value(lowering: Lowering, handle: int, value: int, *, is_proved: bool) -> None:
    scheduler = lowering.executor.scheduler
    semaphore = scheduler.semaphores[handle]
    seen_before = semaphore.seen_early
    scheduler.see_value(handle, value, lowering.command.call, is_proved=is_proved)
    if semaphore.seen_early != seen_before:
        note_early_sighting(lowering, handle, value)
        _overtake(lowering, semaphore)


@lowers(vk.WaitSemaphores)
def _wait_semaphores(lowering: Lowering, args: vk.WaitSemaphores) -> None:
    call, info, scheduler = lowering.command.call, args.pWaitInfo, lowering.executor.scheduler
    awaited = list(zip(info.pSemaphores or (), info.pValues or (), strict=False)) if _succeeded(call) else []
    waits_for_all = len(awaited) == 1 or not info.flags & _WAIT_ANY
    for handle, value in awaited:
        _see_value(lowering, handle, value, is_proved=waits_for_all)
    if not waits_for_all and all(scheduler.semaphores[handle].value < value for handle, value in awaited):
        for handle, value in awaited:
            scheduler.semaphores[handle].seen_early = value
            note_early_sighting(lowering, handle, value)
            _overtake(lowering, scheduler.semaphores[handle])


@performs(vk.GetSemaphoreCounterValue)
def _counter_value(lowering: Lowering, args: vk.GetSemaphoreCounterValue) -> None:
    _see_value(lowering, args.semaphore, args.pValue, is_proved=True)


@lowers(vk.WaitForFences, vk.GetFenceStatus)
def _wait_for_fences(lowering: Lowering, args: vk.WaitForFences | vk.GetFenceStatus) -> None:
    call, scheduler = lowering.command.call, lowering.executor.scheduler
    handles, waits_for_all = (
        ([args.fence], True) if isinstance(args, vk.GetFenceStatus) else (args.pFences or [], args.waitAll)
    )
    fences = [scheduler.fences[handle] for handle in handles]
    if not _succeeded(call):
        for fence in () if call.failed else fences:
            fence.timed_out = call
        return
    idle = [fence for fence in fences if not (fence.has_signal or fence.doubt is SHARED)]
    if lowering.world.start.is_recording and (waits_for_all or len(idle) == len(fences)):
        for handle, fence in zip(handles, fences, strict=True):
            if fence in idle and not fence.was_seen_early:
                note_early_sighting(lowering, handle)
                fence.was_seen_early = True
                _overtake(lowering, fence)
    candidates = [fence for fence in fences if fence.has_signal or fence.doubt]
    is_proved = waits_for_all or len(candidates) == 1
    scheduler.complete([fence.batch for fence in fences if fence.batch], is_proved=is_proved)


@lowers(vk.QueueWaitIdle)
def _queue_idle(lowering: Lowering, args: vk.QueueWaitIdle) -> None:
    scheduler = lowering.executor.scheduler
    if _succeeded(lowering.command.call):
        queue = scheduler.queue(args.queue)
        scheduler.wait_idle([queue, queue.binder] if queue.binder else [queue])


@lowers(vk.DeviceWaitIdle)
def _device_idle(lowering: Lowering, args: vk.DeviceWaitIdle) -> None:
    scheduler = lowering.executor.scheduler
    if _succeeded(lowering.command.call):
        scheduler.wait_idle(scheduler.agents_of(lowering.command.device))


@performs(DestroyDevice)
def _destroy_device(lowering: Lowering, args: DestroyDevice) -> None:
    """A later device may be given the same handles."""
    scheduler = lowering.executor.scheduler
    scheduler.wait_idle(scheduler.agents_of(lowering.command.device), is_proved=False)


@performs(Snapshot)
def _snapshot(lowering: Lowering, args: Snapshot) -> None:
    """The recorder waits for its own work before the application goes on."""
    scheduler = lowering.executor.scheduler
    scheduler.wait_idle(scheduler.agents())
    scheduler.lose_signals(EARLIER_STATE)
