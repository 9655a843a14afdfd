"""Decide when submitted batches run, and when the host knows them to be complete."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile

from vkcheck.calls import Call, MissingFact
from vkcheck.execution.queue.batches import Batch, Queue, SemaphoreSignal, SemaphoreWait
from vkcheck.execution.queue.signals import LOGGED_LATE, SHARED, FenceStates, SemaphoreState, SemaphoreStates
from vkcheck.state.devices import Device
from vkcheck.state.objects import Image

_MOST_BLOCKED = 256  # past this, what the first one waits for is taken to come from outside the capture
MOST_PENDING = 1024  # for each queue, so that memory stays flat even if the host never waits


def _retire(queue: Queue) -> Batch:
    batch = queue.pending.popleft()
    batch.signals = ()  # they point back at it, and such cycles are seldom collected
    batch.recordings = ()  # so that a reset frees their effects, while those are still in the processor's cache
    return batch


class Scheduler:
    def __init__(self, run: Callable[[Batch], None], on_completion: Callable[[], None]) -> None:
        self._run = run
        self._on_completion = on_completion
        self.semaphores = SemaphoreStates()
        self.queues: dict[int | Image, Queue] = {}
        self.fences = FenceStates()
        self.blocked: deque[Batch] = deque()

    def queue(self, handle: int) -> Queue:
        if handle not in self.queues:
            self.queues[handle] = Queue(handle)
        return self.queues[handle]

    def presentation_engine(self, image: Image) -> Queue:
        if image not in self.queues:
            self.queues[image] = Queue(0, image.device)
        return self.queues[image]

    def queues_of(self, device: Device) -> list[Queue]:
        """A queue of an unknown device may be one of them."""
        return [queue for queue in self.queues.values() if queue.device in (device, None) or not device.is_created]

    def create_semaphore(self, handle: int, initial_value: int | None, call: Call) -> SemaphoreState:
        """`initial_value` is None for a binary semaphore."""
        self.destroy_semaphore(handle)
        value = initial_value or 0
        first = SemaphoreSignal(handle, value, 0, call=call)
        state = self.semaphores[handle] = SemaphoreState(None, initial_value is not None, value, first)
        state.completed_value = value
        return state

    def destroy_semaphore(self, handle: int) -> None:
        self.unblock(lambda batch: any(wait.semaphore == handle for wait in batch.waits))
        self.semaphores.pop(handle, None)

    def submit(self, batch: Batch, fence: int = 0) -> None:
        queue = batch.queue
        batch.number = queue.submitted = queue.submitted + 1
        queue.pending.append(batch)
        if fence:
            self._submit_fence(batch, fence)
        for wait in batch.waits:
            self._submit_wait(batch, wait)
        for signal in batch.signals:
            self._submit_signal(batch, signal)
        self.blocked.append(batch)
        self._run_ready()
        batch.was_held_back = bool(self.blocked) and self.blocked[-1] is batch
        if len(self.blocked) > _MOST_BLOCKED:
            self._force(self.blocked[0], set())
        if len(queue.pending) > MOST_PENDING:
            self.complete([_retire(queue)], is_proved=False)

    def _submit_fence(self, batch: Batch, handle: int) -> None:
        fence, batch.fence = self.fences[handle], handle
        fence.batch, fence.signaled_by, fence.timed_out = batch, batch.command.call, None
        fence.settle()
        batch.is_watched |= fence.was_seen_early or fence.doubt is SHARED
        if fence.was_seen_early:  # the other thread may have reset it already
            fence.was_seen_early = False
            fence.lose(LOGGED_LATE)

    def _submit_wait(self, batch: Batch, wait: SemaphoreWait) -> None:
        semaphore = self.semaphores[wait.semaphore]
        semaphore.last_wait = batch
        if not batch.queue.is_presentation_engine:
            semaphore.users[batch.queue] = batch
        if semaphore.counts(wait.value):
            wait.is_unexplained = semaphore.waits_submitted == semaphore.signals_submitted
            wait.value = semaphore.waits_submitted = semaphore.signals_submitted
            semaphore.settle()

    def _submit_signal(self, batch: Batch, signal: SemaphoreSignal) -> None:
        semaphore = self.semaphores[signal.semaphore]
        semaphore.last_signal, signal.batch, signal.call = batch, batch, batch.command.call
        if not batch.queue.is_presentation_engine:
            semaphore.users[batch.queue] = batch
        if semaphore.counts(signal.value):
            signal.value = semaphore.signals_submitted = semaphore.signals_submitted + 1
        semaphore.settle()
        batch.is_watched |= semaphore.doubt is SHARED or signal.value <= semaphore.seen_early

    def signal_from_host(self, handle: int, value: int, call: Call) -> None:
        self._signal(SemaphoreSignal(handle, value, 0, call=call))
        self._run_ready()

    def see_value(self, handle: int, value: int, call: Call, *, is_proved: bool = True) -> None:
        """The host saw a timeline reach a value. Signals run in rising order, so all up to that one are complete."""
        if is_proved and (signaller := self._blocked_signaller(handle, value)):
            self._force(signaller, set())
        semaphore = self.semaphores[handle]
        reaching = semaphore.signal_reaching(value)
        signals = [*takewhile(lambda each: each.value < value, semaphore.signals), reaching]
        if batches := [signal.batch for signal in signals if signal and signal.batch]:
            self.complete(batches, is_proved=is_proved)
        if is_proved and value > semaphore.value:
            semaphore.seen_early = value
            self.signal_from_host(handle, value, call)

    def watch(self, batches: Sequence[Batch]) -> None:
        """From now on the host may know at any time that these are complete."""
        for batch in batches:
            batch.is_watched = True
        self.complete(batches, is_proved=False)

    def lose_signals(self, why: MissingFact) -> None:
        for state in (*self.fences.values(), *self.semaphores.values()):
            state.lose(why)

    def complete(self, batches: Iterable[Batch], *, is_proved: bool = True) -> None:
        """The host waited for these, and so for all that came before them on their queues or that they waited for."""
        for batch in batches:
            if is_proved:
                self._force(batch, set())
            elif batch in self.blocked:
                continue
            for queue, number in (*batch.follows.items(), (batch.queue, batch.number)):
                queue.may_have_completed = max(queue.may_have_completed, number)
                if is_proved:
                    queue.completed = max(queue.completed, number)
                    while queue.pending and queue.pending[0].number <= number:
                        _retire(queue)
                while queue.presents and queue.presents[0][0] < number:
                    self._pass_present(queue.presents.popleft()[1])
        self._on_completion()

    @staticmethod
    def _pass_present(present: Batch) -> None:
        """A queue has got past a present, which in practice has waited for its semaphores. No rule promises that."""
        for queue, number in present.follows.items():
            if not queue.is_presentation_engine:
                queue.may_have_completed = max(queue.may_have_completed, number)

    def wait_idle(self, queues: Iterable[Queue], *, is_proved: bool = True) -> None:
        batches = []
        for queue in queues:
            batches += [queue.pending[-1]] if queue.pending else []
            while queue.presents:
                batches += self._awaited_by(queue.presents.pop()[1])
        self.complete(batches, is_proved=is_proved)

    @staticmethod
    def _awaited_by(present: Batch) -> list[Batch]:
        """An idle queue has ended the waits of its presents, though the images may still be on show."""
        return [
            queue.pending[number - queue.pending[0].number]
            for queue, number in present.follows.items()
            if queue.pending and number >= queue.pending[0].number and not queue.is_presentation_engine
        ]

    def watch_all(self) -> None:
        self.watch([queue.pending[-1] for queue in self.queues.values() if queue.pending])

    def unblock(self, must_have_run: Callable[[Batch], bool]) -> None:
        for batch in [batch for batch in self.blocked if must_have_run(batch)]:
            self._force(batch, set())

    def would_run_at_once(self, batches: Sequence[Batch]) -> bool:
        """Prepares batches that are not submitted for a trial run, as if they were."""
        if any(other.queue is batch.queue for other in self.blocked for batch in batches):
            return False
        if not all(self.has_reached(wait) for batch in batches for wait in batch.waits):
            return False
        for count, batch in enumerate(batches, 1):
            batch.number = batch.queue.submitted + count
            for wait in batch.waits:
                semaphore = self.semaphores[wait.semaphore]
                if semaphore.counts(wait.value):
                    wait.value = semaphore.signals_submitted
                    wait.is_unexplained = semaphore.waits_submitted == semaphore.signals_submitted
            self._find_signals(batch)
        return True

    def has_reached(self, wait: SemaphoreWait) -> bool:
        return wait.is_unexplained or self.semaphores[wait.semaphore].value >= wait.value

    def _signal(self, signal: SemaphoreSignal) -> None:
        semaphore = self.semaphores[signal.semaphore]
        if signal.value > semaphore.value:
            semaphore.value, semaphore.set_by = signal.value, signal
            semaphore.signals.append(signal)
            semaphore.signal_reaching(0)  # which drops the signals that are complete
            if len(semaphore.signals) > MOST_PENDING:
                semaphore.completed_value = semaphore.signals.popleft().value

    def _blocked_signaller(self, handle: int, value: int) -> Batch | None:
        if self.semaphores[handle].value >= value:
            return None
        for batch in self.blocked:
            if any(signal.semaphore == handle and signal.value >= value for signal in batch.signals):
                return batch
        return None

    def _blocked_below(self, wait: SemaphoreWait) -> list[Batch]:
        if self.has_reached(wait):
            return []
        return [
            batch
            for batch in self.blocked
            if any(signal.semaphore == wait.semaphore and signal.value < wait.value for signal in batch.signals)
        ]

    def _force(self, batch: Batch, seen: set[Batch]) -> None:
        """Runs a batch that must have run, after those that it waits for."""
        while batch in self.blocked:
            first = next(other for other in self.blocked if other.queue is batch.queue)
            if first in seen:
                return
            seen.add(first)
            for wait in first.waits:
                if signaller := self._blocked_signaller(wait.semaphore, wait.value):
                    self._force(signaller, seen)
                for lower in self._blocked_below(wait):  # a timeline only rises, so these have run too
                    self._force(lower, seen)
                wait.is_unexplained = wait.is_unexplained or not self.has_reached(wait)
            self._run_ready()

    def _run_ready(self) -> None:
        while batch := self._first_ready():
            self.blocked.remove(batch)
            self._find_signals(batch)
            batch.queue.follows = batch.follows
            if not batch.is_lost:
                self._run(batch)
            for signal in batch.signals:
                self._signal(signal)
            for wait in batch.waits:
                wait.signal = None  # or each batch would keep all that came before it alive
            if batch.is_watched:
                self.complete([batch], is_proved=False)

    def _first_ready(self) -> Batch | None:
        stalled = set()
        for batch in self.blocked:
            if batch.queue not in stalled and all(map(self.has_reached, batch.waits)):
                return batch
            stalled.add(batch.queue)
        return None

    def _find_signals(self, batch: Batch) -> None:
        follows = batch.queue.follows
        for wait in batch.waits:
            wait.signal = None if wait.is_unexplained else self.semaphores[wait.semaphore].signal_reaching(wait.value)
            if wait.signal and (earlier := wait.signal.batch):
                follows = {queue: number for queue, number in follows.items() if number > queue.completed}
                for queue, number in (*earlier.follows.items(), (earlier.queue, earlier.number)):
                    follows[queue] = max(number, follows.get(queue, 0))
        batch.follows = follows
