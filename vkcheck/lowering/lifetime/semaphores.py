"""The waits and signals of a submit, held against what is known of each semaphore."""

from collections.abc import Sequence
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.execution.queue.signals import EARLIER_STATE, SemaphoreState
from vkcheck.lowering.context import Lowering
from vkcheck.lowering.lifetime.timelines import NO_TYPE, add_distance, blocked_signals, doubt_about, last_value
from vkcheck.lowering.queue.submits import SubmitInfo, SubmitParts
from vkcheck.state.queue.queues import Semaphore, find_semaphore
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.lifetime.semaphores import (
    OWN_WAIT,
    SIGNAL,
    WAIT,
    Blocker,
    Order,
    OtherValue,
    SecondSignal,
    SemaphoreUse,
    SignalOutOfOrder,
    TimelineList,
    UnsignaledWait,
    WaitingPresent,
)
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.base import find_link

_HELD_BACK = MissingFact("the order in which a signal that is held back and a later wait run")
_PRESENT_END = MissingFact("proof of whether a present has waited for its semaphores")


class _Signal(NamedTuple):
    """Of a binary semaphore, which no wait has taken yet."""

    call: Call
    blocker: Blocker | None


def _at(info: SubmitInfo, path: MemberPath, side: str, index: int, *, is_value: bool = False) -> MemberPath:
    if isinstance(info, vk.VkSubmitInfo2):
        return (*path, f"p{side.title()}SemaphoreInfos", index, "value" if is_value else "semaphore")
    return (*path, f"p{side.title()}Semaphores", index)


def waiting_present(state: SemaphoreState) -> WaitingPresent | None:
    """The present that was the last to wait for a binary semaphore, unless that wait is known to be over."""
    batch = state.last_wait
    if not (batch and batch.present) or batch.present.has_ended or state.unconsumed_signal:
        return None
    if not state.last_signal:
        return None  # it had no signal to take
    return WaitingPresent(batch.command.call, state.doubt or (_PRESENT_END if batch.present.may_have_ended else None))


class SubmittedSemaphores:
    """A call is judged before it changes anything, so what its earlier batches do is kept here."""

    def __init__(self, lowering: Lowering, queue: int) -> None:
        self._lowering = lowering
        self._call = lowering.command.call
        self._scheduler = lowering.executor.scheduler
        self._queue = self._scheduler.queue(queue)
        self._binary: dict[int, _Signal | None] = {}
        self._values: dict[int, int] = {}  # the highest that it signals on each timeline
        self._blocker: Blocker | None = None  # of the queue, which holds back all further batches
        if self._scheduler.blocked:
            own = [batch for batch in self._scheduler.blocked if batch.queue is self._queue]
            self._blocker = self._blocker_of(own[0]) if own else None

    def _semaphore(self, handle: int) -> Semaphore:
        return find_semaphore(self._lowering.world, handle)

    def _blocker_of(self, batch: Batch) -> Blocker | None:
        scheduler = self._scheduler
        for earlier in scheduler.blocked if batch in scheduler.blocked else ():
            for wait in earlier.waits if (earlier.queue or earlier.agent) is (batch.queue or batch.agent) else ():
                if not scheduler.has_reached(wait):
                    return Blocker(earlier.command.call, self._semaphore(wait.semaphore), wait.value)
        return None

    def _doubt_about_blockers(self) -> MissingFact | None:
        """An earlier batch of this call, or a signal that the capture lacks, may have let the blocked work go on."""
        states = self._scheduler.semaphores
        handles = {wait.semaphore for batch in self._scheduler.blocked for wait in batch.waits}
        if not handles.isdisjoint(self._values):
            return _HELD_BACK
        return next(filter(None, (doubt_about(states[handle]) for handle in handles)), None)

    def _unconsumed(self, handle: int, state: SemaphoreState) -> _Signal | None:
        if handle in self._binary:
            return self._binary[handle]
        if batch := state.unconsumed_signal:
            return _Signal(batch.command.call, self._blocker_of(batch))
        return None

    def add_batch(self, info: SubmitInfo, path: MemberPath, parts: SubmitParts) -> None:
        states, lowering = self._scheduler.semaphores, self._lowering
        has_values = dict.fromkeys((WAIT, SIGNAL), True)
        if isinstance(info, vk.VkSubmitInfo):
            has_values[WAIT] = self._add_list(info, path, WAIT, parts.waits)
            has_values[SIGNAL] = self._add_list(info, path, SIGNAL, parts.signals)
        sides: dict[str, Sequence[SemaphoreWait | SemaphoreSignal]] = {WAIT: parts.waits, SIGNAL: parts.signals}
        for side, operations in sides.items():
            for index, each in enumerate(operations):
                semaphore = self._semaphore(each.semaphore)
                if isinstance(semaphore.why_unusable, str):
                    continue
                state = states[each.semaphore]
                if state.is_timeline is None:
                    lowering.subjects.append(Unknown(lowering.command, "", PLAIN, (SemaphoreUse,), NO_TYPE))
                elif not state.is_timeline:
                    add = self.wait_binary if side is WAIT else self._signal_binary
                    add(semaphore, state, _at(info, path, side, index))
                elif has_values[side]:
                    at = _at(info, path, side, index, is_value=True)
                    add_distance(lowering, side, semaphore, at, each.value, self._values.get(each.semaphore))
                    if side is WAIT:
                        self._wait_timeline(semaphore, state, each.value)
                    else:
                        self._signal_timeline(semaphore, state, at, each.value, parts.waits)

    def _add_list(
        self, info: vk.VkSubmitInfo, path: MemberPath, side: str, listed: Sequence[SemaphoreWait | SemaphoreSignal]
    ) -> bool:
        """Returns whether each semaphore has its value."""
        states = self._scheduler.semaphores
        index = next((at for at, each in enumerate(listed) if states[each.semaphore].is_timeline), None)
        if index is None:
            return True
        link, lowering = find_link(info.pNext, vk.VkTimelineSemaphoreSubmitInfo), self._lowering
        semaphore, at = self._semaphore(listed[index].semaphore), _at(info, path, side, index)
        lowering.subjects.append(TimelineList(lowering.command, side, PLAIN, semaphore, at, None, link, len(listed)))
        values = link and (link.pWaitSemaphoreValues if side is WAIT else link.pSignalSemaphoreValues)
        return len(values or ()) >= len(listed)

    def wait_binary(self, semaphore: Semaphore, state: SemaphoreState, at: MemberPath) -> None:
        handle, command = semaphore.handle, self._lowering.command
        signal, is_own = self._unconsumed(handle, state), handle in self._binary
        self._binary[handle] = None
        if signal and not signal.blocker:
            if state.doubt and state.doubt is not EARLIER_STATE and not is_own:
                self._lowering.subjects.append(Unknown(command, "", PLAIN, (UnsignaledWait,), state.doubt))
            return
        wait = UnsignaledWait(command, "", PLAIN, semaphore, at, state.doubt, None)
        if signal and signal.blocker:
            wait.signaled_by, wait.blocker, self._blocker = signal.call, signal.blocker, self._blocker or signal.blocker
            awaited = self._scheduler.semaphores[signal.blocker.semaphore.handle]
            wait.doubt = state.doubt or doubt_about(awaited) or self._doubt_about_blockers()
        elif is_own:
            wait.last_wait = self._call
        elif last := state.last_wait:
            wait.last_wait = last.command.call
            is_other_queue = last.queue not in (self._queue, None)
            wait.is_other_queue_waiting = is_other_queue and not last.may_be_complete
        self._lowering.subjects.append(wait)

    def _signal_binary(self, semaphore: Semaphore, state: SemaphoreState, at: MemberPath) -> None:
        """If this batch is held back, a wait that is submitted later may still run first."""
        if first := self._unconsumed(semaphore.handle, state):
            doubt = state.doubt or (_HELD_BACK if self._blocker or first.blocker else None)
            self._lowering.subjects.append(
                SecondSignal(self._lowering.command, "", PLAIN, semaphore, at, doubt, first.call)
            )
        elif semaphore.handle not in self._binary and (present := waiting_present(state)):
            doubt = present.doubt or (_HELD_BACK if self._blocker else None)
            self._lowering.subjects.append(
                SecondSignal(self._lowering.command, "", PLAIN, semaphore, at, doubt, present.call, is_presented=True)
            )
        self._binary[semaphore.handle] = _Signal(self._call, self._blocker)

    def _wait_timeline(self, semaphore: Semaphore, state: SemaphoreState, value: int) -> None:
        if value > max(state.value, self._values.get(semaphore.handle, 0)):
            self._blocker = self._blocker or Blocker(self._call, semaphore, value)

    def _conflict(self, handle: int, state: SemaphoreState, value: int) -> tuple[OtherValue, MissingFact | None] | None:
        if value <= self._values.get(handle, -1):
            return OtherValue(self._values[handle], Order.SIGNALED, self._call), None
        if value <= state.value:
            return last_value(state, value, self._queue)
        for signal in blocked_signals(self._scheduler, handle):
            is_earlier = signal.batch is not None and signal.batch.queue is self._queue
            if value == signal.value or (is_earlier and value < signal.value):
                return OtherValue(signal.value, Order.SIGNALED, signal.call), state.doubt
            if value > signal.value and not self._blocker:
                return OtherValue(signal.value, Order.HELD_BACK, signal.call), self._doubt_about_blockers()
        return None

    def _signal_timeline(
        self, semaphore: Semaphore, state: SemaphoreState, at: MemberPath, value: int, waits: Sequence[SemaphoreWait]
    ) -> None:
        handle, command, subjects = semaphore.handle, self._lowering.command, self._lowering.subjects
        awaited = max((wait.value for wait in waits if wait.semaphore == handle), default=-1)
        if value <= awaited:
            side = OWN_WAIT if command.name == "vkQueueSubmit2" else SIGNAL
            other = OtherValue(awaited, Order.AWAITED, None)
            subjects.append(SignalOutOfOrder(command, side, PLAIN, semaphore, at, None, value, other))
        elif conflict := self._conflict(handle, state, value):
            other, doubt = conflict
            subjects.append(SignalOutOfOrder(command, SIGNAL, PLAIN, semaphore, at, doubt, value, other))
        elif state.doubt and state.doubt is not EARLIER_STATE:
            subjects.append(Unknown(command, "", PLAIN, (SignalOutOfOrder,), state.doubt))
        self._values[handle] = max(value, self._values.get(handle, 0))
