"""Run submitted batches in an order that respects semaphores."""

from collections import deque
from collections.abc import Callable

from vkcheck.compact import compact
from vkcheck.state.command_buffers import Recording

_MOST_WAITING = 256


@compact
class Batch:
    queue: int
    waits: list[tuple[int, int]]
    signals: list[tuple[int, int]]
    run: Callable[[], None]
    recordings: list[Recording]
    fence: int = 0


class Queues:
    """A binary semaphore is treated as a timeline that counts its signals."""

    def __init__(self) -> None:
        self.is_timeline: dict[int, bool] = {}
        self._reached: dict[int, int] = {}
        self._promised: dict[int, int] = {}
        self.waiting: deque[Batch] = deque()

    def create_semaphore(self, semaphore: int, initial_value: int | None) -> None:
        self.destroy_semaphore(semaphore)
        self.is_timeline[semaphore] = initial_value is not None
        self._reached[semaphore] = initial_value or 0

    def destroy_semaphore(self, semaphore: int) -> None:
        self.finish(lambda batch: any(waited == semaphore for waited, _ in batch.waits))
        for table in (self.is_timeline, self._reached, self._promised):
            table.pop(semaphore, None)

    def submit(self, batch: Batch) -> None:
        for index, (semaphore, value) in enumerate(batch.waits):
            if not self.is_timeline.get(semaphore, value > 0):
                batch.waits[index] = semaphore, self._promised.get(semaphore, 0)
        for index, (semaphore, value) in enumerate(batch.signals):
            if not self.is_timeline.get(semaphore, value > 0):
                self._promised[semaphore] = self._promised.get(semaphore, 0) + 1
                batch.signals[index] = semaphore, self._promised[semaphore]
        self.waiting.append(batch)
        self._run_ready()
        if len(self.waiting) > _MOST_WAITING:
            self._force(self.waiting[0], set())  # what it waits for comes from outside the capture

    def signal(self, semaphore: int, value: int) -> None:
        if value > self._reached.get(semaphore, 0):
            self._reached[semaphore] = value
            self._run_ready()

    def observe(self, semaphore: int, value: int) -> None:
        """The host saw a timeline reach a value, so whatever signals that has run."""
        if self.waiting and (signaller := self._signaller(semaphore, value)):
            self._force(signaller, set())
        self.signal(semaphore, value)

    def finish(self, is_finished: Callable[[Batch], bool]) -> None:
        for batch in [batch for batch in self.waiting if is_finished(batch)]:
            self._force(batch, set())

    def have_reached(self, waits: list[tuple[int, int]]) -> bool:
        return all(self._reached.get(semaphore, 0) >= value for semaphore, value in waits)

    def _signaller(self, semaphore: int, value: int) -> Batch | None:
        if self._reached.get(semaphore, 0) >= value:
            return None
        return next((b for b in self.waiting if any(s == semaphore and v >= value for s, v in b.signals)), None)

    def _force(self, batch: Batch, seen: set[Batch]) -> None:
        while batch in self.waiting:
            head = next(other for other in self.waiting if other.queue == batch.queue)
            if head in seen:
                return
            seen.add(head)
            for semaphore, value in head.waits:
                if signaller := self._signaller(semaphore, value):
                    self._force(signaller, seen)
            head.waits.clear()
            self._run_ready()

    def _run_ready(self) -> None:
        while batch := self._first_ready():
            self.waiting.remove(batch)
            batch.run()
            for semaphore, value in batch.signals:
                self._reached[semaphore] = max(value, self._reached.get(semaphore, 0))

    def _first_ready(self) -> Batch | None:
        blocked = set()
        for batch in self.waiting:
            if batch.queue not in blocked and self.have_reached(batch.waits):
                return batch
            blocked.add(batch.queue)
        return None
