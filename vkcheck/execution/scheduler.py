"""Decide when submitted batches run, and when the host knows them to be complete."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import field

from vkcheck.compact import compact
from vkcheck.execution.batches import Batch, Queue, SemaphoreSignal, SemaphoreWait
from vkcheck.state.objects import Image

_MOST_BLOCKED = 256  # past this, what the first one waits for is taken to come from outside the capture
_MOST_PENDING = 1024  # for each queue, so that memory stays flat even if the host never waits


@compact
class _Semaphore:
    """A binary semaphore is treated as a timeline that counts its signals."""

    is_timeline: bool | None = None  # None if its creation is not in the capture
    value: int = 0
    signals_submitted: int = 0
    waits_submitted: int = 0
    completed_value: int = 0  # a wait for no more than this needs no batch that may still be running
    signals: deque[SemaphoreSignal] = field(default_factory=deque)  # those after that, which have run

    def counts(self, given_value: int) -> bool:
        return not (given_value > 0 if self.is_timeline is None else self.is_timeline)

    def signal_reaching(self, value: int) -> SemaphoreSignal | None:
        while self.signals and (not (batch := self.signals[0].batch) or batch.is_complete):
            self.completed_value = max(self.completed_value, self.signals.popleft().value)
        found = None
        for signal in reversed(self.signals) if value > self.completed_value else ():
            if signal.value < value:
                break
            found = signal
        return found


class Scheduler:
    def __init__(self, run: Callable[[Batch], None], on_completion: Callable[[], None]) -> None:
        self._run = run
        self._on_completion = on_completion
        self._semaphores: dict[int, _Semaphore] = {}
        self.queues: dict[int | Image, Queue] = {}
        self.fences: dict[int, Batch] = {}  # the batch whose end signals each
        self.blocked: deque[Batch] = deque()

    def queue(self, handle: int) -> Queue:
        if handle not in self.queues:
            self.queues[handle] = Queue(handle)
        return self.queues[handle]

    def presentation_engine(self, image: Image) -> Queue:
        if image not in self.queues:
            self.queues[image] = Queue(0)
        return self.queues[image]

    def _semaphore(self, handle: int) -> _Semaphore:
        if handle not in self._semaphores:
            self._semaphores[handle] = _Semaphore()
        return self._semaphores[handle]

    def create_semaphore(self, handle: int, initial_value: int | None) -> None:
        """`initial_value` is None for a binary semaphore."""
        self.destroy_semaphore(handle)
        value = initial_value or 0
        self._semaphores[handle] = _Semaphore(initial_value is not None, value, completed_value=value)

    def destroy_semaphore(self, handle: int) -> None:
        self.unblock(lambda batch: any(wait.semaphore == handle for wait in batch.waits))
        self._semaphores.pop(handle, None)

    def submit(self, batch: Batch, fence: int = 0) -> None:
        queue = batch.queue
        batch.number = queue.submitted = queue.submitted + 1
        queue.pending.append(batch)
        if fence:
            self.fences[fence] = batch
        for wait in batch.waits:
            semaphore = self._semaphore(wait.semaphore)
            if semaphore.counts(wait.value):
                wait.is_unexplained = semaphore.waits_submitted == semaphore.signals_submitted
                wait.value = semaphore.waits_submitted = semaphore.signals_submitted
        for signal in batch.signals:
            semaphore, signal.batch = self._semaphore(signal.semaphore), batch
            if semaphore.counts(signal.value):
                signal.value = semaphore.signals_submitted = semaphore.signals_submitted + 1
        self.blocked.append(batch)
        self._run_ready()
        batch.was_held_back = bool(self.blocked) and self.blocked[-1] is batch
        if len(self.blocked) > _MOST_BLOCKED:
            self._force(self.blocked[0], set())
        if len(queue.pending) > _MOST_PENDING:
            self.complete([queue.pending.popleft()], is_proved=False)

    def signal_from_host(self, handle: int, value: int) -> None:
        self._signal(SemaphoreSignal(handle, value, 0))
        self._run_ready()

    def see_value(self, handle: int, value: int, *, is_proved: bool = True) -> None:
        """The host saw a timeline reach a value, so whatever signals that is complete."""
        if is_proved and (signaller := self._blocked_signaller(handle, value)):
            self._force(signaller, set())
        signal = self._semaphore(handle).signal_reaching(value)
        if signal and signal.batch:
            self.complete([signal.batch], is_proved=is_proved)
        elif is_proved:
            self.signal_from_host(handle, value)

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
                        queue.pending.popleft()
        self._on_completion()

    def wait_idle(self, queues: Iterable[Queue], *, is_proved: bool = True) -> None:
        self.complete([queue.pending[-1] for queue in queues if queue.pending], is_proved=is_proved)

    def unblock(self, must_have_run: Callable[[Batch], bool]) -> None:
        for batch in [batch for batch in self.blocked if must_have_run(batch)]:
            self._force(batch, set())

    def would_run_at_once(self, batches: Sequence[Batch]) -> bool:
        """Prepares batches that are not submitted for a trial run, as if they were."""
        if self.blocked or not all(self.has_reached(wait) for batch in batches for wait in batch.waits):
            return False
        for count, batch in enumerate(batches, 1):
            batch.number = batch.queue.submitted + count
            for wait in batch.waits:
                semaphore = self._semaphore(wait.semaphore)
                if semaphore.counts(wait.value):
                    wait.value = semaphore.signals_submitted
                    wait.is_unexplained = semaphore.waits_submitted == semaphore.signals_submitted
            self._find_signals(batch)
        return True

    def has_reached(self, wait: SemaphoreWait) -> bool:
        return wait.is_unexplained or self._semaphore(wait.semaphore).value >= wait.value

    def _signal(self, signal: SemaphoreSignal) -> None:
        semaphore = self._semaphore(signal.semaphore)
        if signal.value > semaphore.value:
            semaphore.value = signal.value
            semaphore.signals.append(signal)
            semaphore.signal_reaching(0)  # which drops the signals that are complete
            if len(semaphore.signals) > _MOST_PENDING:
                semaphore.completed_value = semaphore.signals.popleft().value

    def _blocked_signaller(self, handle: int, value: int) -> Batch | None:
        if self._semaphore(handle).value >= value:
            return None
        for batch in self.blocked:
            if any(signal.semaphore == handle and signal.value >= value for signal in batch.signals):
                return batch
        return None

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
                wait.is_unexplained = wait.is_unexplained or not self.has_reached(wait)
            self._run_ready()

    def _run_ready(self) -> None:
        while batch := self._first_ready():
            self.blocked.remove(batch)
            self._find_signals(batch)
            batch.queue.follows = batch.follows
            self._run(batch)
            for signal in batch.signals:
                self._signal(signal)
            for wait in batch.waits:
                wait.signal = None  # or each batch would keep all that came before it alive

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
            wait.signal = None if wait.is_unexplained else self._semaphore(wait.semaphore).signal_reaching(wait.value)
            if wait.signal and (earlier := wait.signal.batch):
                follows = {queue: number for queue, number in follows.items() if number > queue.completed}
                for queue, number in (*earlier.follows.items(), (earlier.queue, earlier.number)):
                    follows[queue] = max(number, follows.get(queue, 0))
        batch.follows = follows
