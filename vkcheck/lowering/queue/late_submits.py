"""Tell a submit that was logged late, and the command buffers that no longer hold what it ran."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from vkcheck.execution.queue.batches import SemaphoreSignal
from vkcheck.execution.recording import Recording
from vkcheck.lowering.context import Lowering
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.queue.late_submits import EarlySighting, LateSubmits, Recycling, remember
from vkcheck.vulkan.models import queues as vk

Submit = vk.QueueSubmit | vk.QueueSubmit2


class Lateness(NamedTuple):
    is_late: bool
    recycled: frozenset[int] = frozenset()


def _position(lowering: Lowering) -> int:
    return lowering.command.call.index or 0


def note_early_sighting(lowering: Lowering, handle: int, value: int = 0) -> None:
    """Of a timeline's value, or without one of a fence."""
    if lowering.world.start.is_recording:
        facts = lowering.world.part(LateSubmits)
        table = facts.timelines if value else facts.fences
        first = table.get(handle, EarlySighting(_position(lowering), value))
        remember(table, handle, EarlySighting(first.position, max(first.value, value)))


def note_recycling(lowering: Lowering, buffer: CommandBuffer, recording: Recording) -> None:
    if lowering.world.start.is_recording and buffer.has_ended and not buffer.is_secondary:
        facts, begun = lowering.world.part(LateSubmits), recording.begun_by.index if recording.begun_by else None
        reports = (report for each in recording.with_secondaries() for report in each.reports)
        was_polled = bool(facts.polls) and any(facts.polls.get(report, 0) > (begun or 0) for report in reports)
        remember(facts.recyclings, buffer.handle, Recycling(lowering.command.call, recording.has_run, was_polled))


def _seen_at(facts: LateSubmits, fence: int, signals: Iterable[SemaphoreSignal]) -> int | None:
    seen = [
        each for signal in signals if (each := facts.timelines.get(signal.semaphore)) and 0 < signal.value <= each.value
    ]
    seen += [facts.fences[fence]] if fence in facts.fences else []
    return min((each.position for each in seen), default=None)


def _may_have_overtaken(lowering: Lowering, buffer: CommandBuffer, recycling: Recycling) -> bool:
    """Without a recorded wait, the other thread may have polled an event, a query or mapped memory."""
    if buffer.has_ended and recycling.had_run:  # the usual cycle of a submit, a wait and a new recording
        return False
    own, other = lowering.command.call.thread, recycling.call.thread
    return recycling.was_polled if own is None or other is None else own != other


def lateness(lowering: Lowering, args: Submit, handles: Iterable[int], signals: Iterable[SemaphoreSignal]) -> Lateness:
    world = lowering.world
    facts = world.part(LateSubmits)
    seen_at = _seen_at(facts, args.fence, signals) if facts.fences or facts.timelines else None
    # Calls on one queue never overlap, so this one began after the last was logged.
    began_after, recycled = facts.last_submits.get(args.queue, -1), set()
    for handle in handles:
        if (recycling := facts.recyclings.get(handle)) and (position := recycling.call.index or 0) > began_after:
            follows_sighting = seen_at is not None and position > seen_at
            if follows_sighting or _may_have_overtaken(lowering, world.command_buffers[handle], recycling):
                recycled.add(handle)
    return Lateness(seen_at is not None or bool(recycled), frozenset(recycled))


def note_submit(lowering: Lowering, args: Submit, handles: Sequence[int], signals: Iterable[SemaphoreSignal]) -> None:
    facts = lowering.world.part(LateSubmits)
    facts.last_submits[args.queue] = _position(lowering)
    facts.fences.pop(args.fence, None)
    for handle in handles:
        facts.recyclings.pop(handle, None)
    for signal in signals:
        if (seen := facts.timelines.get(signal.semaphore)) and signal.value >= seen.value:
            del facts.timelines[signal.semaphore]
