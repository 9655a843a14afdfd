"""Submits, as batches on their queues."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import NamedTuple

from vkcheck.calls import MemberPath
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.execution.queue.readbacks import may_be_polled
from vkcheck.execution.recording import Recording
from vkcheck.groups import LIFETIME, NEED_COMPLETION
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.lowering.gaps import any_work, lacks_its_start
from vkcheck.lowering.queue.late_submits import Lateness, lateness, note_submit
from vkcheck.state.results import had_no_effect
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.base import find_link

SubmitInfo = vk.VkSubmitInfo | vk.VkSubmitInfo2


class SubmitParts(NamedTuple):
    waits: list[SemaphoreWait]
    signals: list[SemaphoreSignal]
    command_buffers: list[int]


def listed_semaphores(info: vk.SemaphoreLists, path: MemberPath) -> tuple[list[SemaphoreWait], list[SemaphoreSignal]]:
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


def _recordings(lowering: Lowering, handles: list[int], recycled: frozenset[int]) -> list[Recording]:
    recordings = []
    for buffer in map(lowering.world.command_buffer, handles):
        recording, is_recycled = lowering.executor.recordings.get(buffer), buffer.handle in recycled
        if is_recycled or (lacks_its_start(recording) if recording else buffer.is_state_lost):
            recordings.append(Recording(buffer, [any_work(lowering)], has_rendering=True))
        if recording and not is_recycled:
            recordings.append(recording)
    return recordings


def submit_parts(info: SubmitInfo, path: MemberPath) -> SubmitParts:
    if isinstance(info, vk.VkSubmitInfo):
        return SubmitParts(*listed_semaphores(info, path), info.pCommandBuffers or [])
    waits = [
        SemaphoreWait(each.semaphore, each.value, each.stageMask, (*path, "pWaitSemaphoreInfos", at, "stageMask"))
        for at, each in enumerate(info.pWaitSemaphoreInfos or ())
    ]
    signals = [SemaphoreSignal(each.semaphore, each.value, each.stageMask) for each in info.pSignalSemaphoreInfos or ()]
    for given in info.pCommandBufferInfos or ():
        if stripes := find_link(given.pNext, vk.VkRenderPassStripeSubmitInfoARM):
            signals += (
                SemaphoreSignal(each.semaphore, 0, Stage.ALL_COMMANDS) for each in stripes.pStripeSemaphoreInfos or ()
            )
    return SubmitParts(waits, signals, [each.commandBuffer for each in info.pCommandBufferInfos or ()])


def _flattened(batches: Sequence[SubmitParts]) -> tuple[list[int], list[SemaphoreSignal]]:
    handles = [handle for parts in batches for handle in parts.command_buffers]
    return handles, [signal for parts in batches for signal in parts.signals]


def lateness_of(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2, batches: Sequence[SubmitParts]) -> Lateness:
    return lateness(lowering, args, *_flattened(batches))


def _batches(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> list[Batch]:
    queue, batches = lowering.executor.scheduler.queue(args.queue), []
    infos: Sequence[SubmitInfo] = args.pSubmits or ()
    parts = [submit_parts(info, ("pSubmits", index)) for index, info in enumerate(infos)]
    recycled = lateness_of(lowering, args, parts).recycled
    for waits, signals, handles in parts:
        recordings = _recordings(lowering, handles, recycled)
        batches.append(Batch(queue, queue, lowering.command, waits, signals, recordings, is_watched=bool(recycled)))
    if not lowering.command.call.failed:
        note_submit(lowering, args, *_flattened(parts))
    # Even without a batch, the fence is signalled once the queue's earlier work is complete.
    return batches or [Batch(queue, queue, lowering.command)]


def enqueue(lowering: Lowering, batches: list[Batch], args: vk.QueueWork) -> None:
    world, scheduler = lowering.world, lowering.executor.scheduler
    for batch in batches:
        if world.mapped and not world.groups.isdisjoint(NEED_COMPLETION):
            batch.is_watched |= any(may_be_polled(world, recording) for recording in batch.recordings)
        scheduler.submit(batch, args.fence if batch is batches[-1] else 0)
        if LIFETIME in world.groups:
            lowering.executor.in_flight.add(batch)


@lowers(vk.QueueSubmit, vk.QueueSubmit2)
def _failed_submit(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    call = lowering.command.call
    if not call.failed:
        return
    lowering.executor.try_out(_batches(lowering, args))
    if not had_no_effect(call):
        lowering.executor.lose_track(any_work(lowering))


def enqueue_lost(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    """A submit that loses the device leaves its work pending, like one that succeeds."""
    batches = _batches(lowering, args)
    for batch in batches:
        batch.is_lost = True
    enqueue(lowering, batches, args)


@performs(vk.QueueSubmit, vk.QueueSubmit2)
def _submit(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    enqueue(lowering, _batches(lowering, args), args)


@performs(vk.GetDeviceQueue, vk.GetDeviceQueue2)
def _get_queue(lowering: Lowering, args: vk.GetDeviceQueue | vk.GetDeviceQueue2) -> None:
    lowering.executor.scheduler.queue(args.pQueue).device = lowering.command.device
