"""Submits, sparse binds, semaphores and host waits."""

from functools import partial
from itertools import chain, repeat

from vkcheck.calls import MemberPath, Snapshot
from vkcheck.execution.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.execution.effects import Bind, Effect, SparseBind
from vkcheck.execution.recording import Recording
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.lowering.failures import had_no_effect
from vkcheck.lowering.gaps import any_work
from vkcheck.lowering.host_writes import forget_contents
from vkcheck.state.sparse import bind_sparse
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.base import find_link

_TIMELINE = enum("VkSemaphoreType")["TIMELINE"]
_WAIT_ANY = enum("VkSemaphoreWaitFlags")["ANY"]


def _succeeded(lowering: Lowering) -> bool:
    """A wait may also time out, which is no error."""
    return lowering.command.call.result in (None, 0, "0", "VK_SUCCESS")


def _semaphores(info: vk.SemaphoreLists, path: MemberPath) -> tuple[list[SemaphoreWait], list[SemaphoreSignal]]:
    values = find_link(info.pNext, vk.VkTimelineSemaphoreSubmitInfo)
    wait_values = chain((values and values.pWaitSemaphoreValues) or (), repeat(0))
    signal_values = chain((values and values.pSignalSemaphoreValues) or (), repeat(0))
    given_stages = info.pWaitDstStageMask if isinstance(info, vk.VkSubmitInfo) else None
    stages = chain(given_stages or (), repeat(Stage.ALL_COMMANDS))
    waits = [
        SemaphoreWait(semaphore, next(wait_values), next(stages), (*path, "pWaitDstStageMask", index))
        for index, semaphore in enumerate(info.pWaitSemaphores or ())
    ]
    return waits, [
        SemaphoreSignal(each, next(signal_values), Stage.ALL_COMMANDS) for each in info.pSignalSemaphores or ()
    ]


def _recordings(lowering: Lowering, handles: list[int]) -> list[Recording]:
    recordings = []
    for buffer in map(lowering.world.command_buffer, handles):
        if recording := lowering.executor.recordings.get(buffer):
            recordings.append(recording)
        elif buffer.is_state_lost:
            recordings.append(Recording(buffer, [any_work(lowering)]))
    return recordings


def _batches(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> list[Batch]:
    queue, batches = lowering.executor.scheduler.queue(args.queue), []
    infos: list[vk.VkSubmitInfo | vk.VkSubmitInfo2] = [*(args.pSubmits or ())]
    for index, info in enumerate(infos):
        path = ("pSubmits", index)
        if isinstance(info, vk.VkSubmitInfo):
            handles, (waits, signals) = info.pCommandBuffers or [], _semaphores(info, path)
        else:
            handles = [each.commandBuffer for each in info.pCommandBufferInfos or ()]
            waits = [
                SemaphoreWait(
                    each.semaphore, each.value, each.stageMask, (*path, "pWaitSemaphoreInfos", at, "stageMask")
                )
                for at, each in enumerate(info.pWaitSemaphoreInfos or ())
            ]
            signals = [
                SemaphoreSignal(each.semaphore, each.value, each.stageMask) for each in info.pSignalSemaphoreInfos or ()
            ]
        batches.append(Batch(queue, lowering.command, waits, signals, _recordings(lowering, handles)))
    return batches


def _enqueue(lowering: Lowering, batches: list[Batch], args: vk.QueueWork) -> None:
    """Even without a batch, the fence is signalled once the queue's earlier work is complete."""
    scheduler = lowering.executor.scheduler
    for batch in batches or [Batch(scheduler.queue(args.queue), lowering.command)]:
        scheduler.submit(batch, args.fence)


@lowers(vk.QueueSubmit, vk.QueueSubmit2)
def _failed_submit(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    if not lowering.command.call.failed:
        return
    batches = _batches(lowering, args)
    lowering.executor.try_out(batches)
    if not had_no_effect(lowering.command.call):
        lowering.executor.lose_track(any_work(lowering))


@performs(vk.QueueSubmit, vk.QueueSubmit2)
def _submit(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    for memory in () if lowering.world.start.shows_host_writes else lowering.world.mapped:
        forget_contents(lowering, memory)
    _enqueue(lowering, _batches(lowering, args), args)


@performs(vk.QueueBindSparse)
def _queue_bind_sparse(lowering: Lowering, args: vk.QueueBindSparse) -> None:
    world, command, batches = lowering.world, lowering.command, []
    for index, info in enumerate(args.pBindInfo or ()):
        handles = {bind.memory for buffer in info.pBufferBinds or () for bind in buffer.pBinds or ()}
        effects: list[Effect] = [SparseBind(command, partial(bind_sparse, world, info))]
        effects += (Bind(command, world.memories[handle]) for handle in handles)
        queue = lowering.executor.scheduler.queue(args.queue)
        batches.append(Batch(queue, command, *_semaphores(info, ("pBindInfo", index)), effects=effects))
    _enqueue(lowering, batches, args)


@performs(vk.CreateSemaphore)
def _create_semaphore(lowering: Lowering, args: vk.CreateSemaphore) -> None:
    kind = args.pCreateInfo and find_link(args.pCreateInfo.pNext, vk.VkSemaphoreTypeCreateInfo)
    is_timeline = kind and kind.semaphoreType == _TIMELINE
    lowering.executor.scheduler.create_semaphore(args.pSemaphore, kind.initialValue if kind and is_timeline else None)


@performs(vk.DestroySemaphore)
def _destroy_semaphore(lowering: Lowering, args: vk.DestroySemaphore) -> None:
    lowering.executor.scheduler.destroy_semaphore(args.semaphore)


@performs(vk.SignalSemaphore)
def _signal(lowering: Lowering, args: vk.SignalSemaphore) -> None:
    lowering.executor.scheduler.signal_from_host(args.pSignalInfo.semaphore, args.pSignalInfo.value)


@performs(vk.WaitSemaphores)
def _wait_semaphores(lowering: Lowering, args: vk.WaitSemaphores) -> None:
    info = args.pWaitInfo
    semaphores = info.pSemaphores or []
    waits_for_all = len(semaphores) == 1 or not info.flags & _WAIT_ANY
    for semaphore, value in zip(semaphores, info.pValues or (), strict=False) if _succeeded(lowering) else ():
        lowering.executor.scheduler.see_value(semaphore, value, is_proved=waits_for_all)


@performs(vk.GetSemaphoreCounterValue)
def _counter_value(lowering: Lowering, args: vk.GetSemaphoreCounterValue) -> None:
    lowering.executor.scheduler.see_value(args.semaphore, args.pValue)


@performs(vk.WaitForFences, vk.GetFenceStatus)
def _wait_for_fences(lowering: Lowering, args: vk.WaitForFences | vk.GetFenceStatus) -> None:
    scheduler = lowering.executor.scheduler
    fences, waits_for_all = (
        ([args.fence], True) if isinstance(args, vk.GetFenceStatus) else (args.pFences or [], args.waitAll)
    )
    if _succeeded(lowering):
        batches = [scheduler.fences[fence] for fence in fences if fence in scheduler.fences]
        scheduler.complete(batches, is_proved=waits_for_all or len(fences) == 1)


@performs(vk.DestroyFence)
def _destroy_fence(lowering: Lowering, args: vk.DestroyFence) -> None:
    lowering.executor.scheduler.fences.pop(args.fence, None)


@performs(vk.QueueWaitIdle)
def _queue_idle(lowering: Lowering, args: vk.QueueWaitIdle) -> None:
    scheduler = lowering.executor.scheduler
    scheduler.wait_idle([scheduler.queue(args.queue)])


@performs(vk.DeviceWaitIdle)
def _device_idle(lowering: Lowering, args: vk.DeviceWaitIdle) -> None:
    scheduler = lowering.executor.scheduler
    scheduler.wait_idle(scheduler.queues.values())


@performs(Snapshot)
def _snapshot(lowering: Lowering, args: Snapshot) -> None:
    """The recorder waits for its own work before the application goes on."""
    scheduler = lowering.executor.scheduler
    scheduler.wait_idle(scheduler.queues.values())
