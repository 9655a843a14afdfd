"""Which writes are in no known order with the command that runs now, so that their bytes are unknown."""

from collections.abc import Iterable
from dataclasses import field

from vkcheck.compact import compact
from vkcheck.execution.queue.batches import Batch
from vkcheck.state.objects import Buffer, Memory
from vkcheck.state.range_map import RangeMap

_MOST_BATCHES = 64  # older ones are merged, which makes them look more recent and so errs towards undecided


@compact
class DeviceWrites:
    """Where some commands in a row may have written."""

    ranges: dict[Memory, list[tuple[int, int]]] = field(default_factory=dict)
    has_shader_work: bool = False
    has_unknown_target: bool = False
    waits_for_event: bool = False
    waits_for_host: bool = False  # which may write to memory before it lets the queue go on
    _searchable: dict[Memory, RangeMap[bool]] = field(default_factory=dict)

    def is_empty(self) -> bool:
        waits = self.waits_for_event or self.waits_for_host
        return not (self.ranges or self.has_shader_work or self.has_unknown_target or waits)

    def within(self, memory: Memory, start: int, end: int) -> list[tuple[int, int]]:
        """The parts of a range that were written. No write may be added after this."""
        if self.has_unknown_target:
            return [(start, end)]
        if memory not in self.ranges:
            return []
        if memory not in self._searchable:
            written = self._searchable[memory] = RangeMap(False)
            for low, high in sorted(self.ranges[memory]):
                written.assign(low, high, True)
        return [(low, high) for low, high, is_written in self._searchable[memory].runs(start, end) if is_written]


def _joined(parts: Iterable[DeviceWrites]) -> DeviceWrites:
    whole = DeviceWrites()
    for part in set(parts):
        whole.has_shader_work |= part.has_shader_work
        whole.has_unknown_target |= part.has_unknown_target
        whole.waits_for_event |= part.waits_for_event
        whole.waits_for_host |= part.waits_for_host
        for memory, ranges in part.ranges.items():
            whole.ranges.setdefault(memory, []).extend(ranges)
    return whole


def _hull(parts: Iterable[DeviceWrites]) -> DeviceWrites:
    """One range for each allocation, which takes in all of its writes."""
    whole = _joined(parts)
    whole.ranges = {
        memory: [(min(ranges)[0], max(end for _, end in ranges))]
        for memory, ranges in whole.ranges.items()
        if not memory.destroyed_by
    }
    return whole


class WriteOrder:
    def __init__(self) -> None:
        self.current = DeviceWrites()  # of the commands that run now
        self.racing: list[DeviceWrites] = []  # of batches on other queues, which this batch does not wait for
        self.was_held_back = False  # by a semaphore, so that it runs among calls that come after its submit
        self.is_ahead_of_host = False  # it is followed at its submit, although it waits for something later
        self._earlier: list[DeviceWrites] = []  # of this batch, before `current`
        # GFXReconstruct dumps pages at a submit, and the host may have touched them at any time since the one before.
        # So these are the batches that were not yet known to be complete then.
        self._recent: dict[Batch, list[DeviceWrites]] = {}

    def copy(self) -> "WriteOrder":
        other = WriteOrder()
        other.racing, other._recent = self.racing, self._recent.copy()
        other.was_held_back, other.is_ahead_of_host = self.was_held_back, self.is_ahead_of_host
        return other

    def begin_batch(self, batch: Batch) -> None:
        running = {other: parts for other, parts in self._recent.items() if not other.is_complete}
        if batch.recordings and not batch.was_held_back:  # it is being submitted, so the pages have just been dumped
            self._recent = running
        self.current, self._earlier, self.racing = DeviceWrites(), [], []
        self.was_held_back = batch.was_held_back
        if batch.waits and not batch.was_held_back and any(wait.is_unexplained for wait in batch.waits):
            self.wait_for_host()
        for other, parts in running.items():
            if not batch.comes_after(other):
                self.racing += parts
            elif not self.is_ahead_of_host:
                self.is_ahead_of_host = any(part.waits_for_host for part in parts)

    def end_batch(self, batch: Batch) -> None:
        if self.mark():
            self._recent[batch] = self._earlier
        if len(self._recent) > _MOST_BATCHES:
            own = [other for other in self._recent if other.agent is batch.agent]
            if len(own) > 1:
                self._recent[own[-1]] = [_hull([part for other in own for part in self._recent.pop(other)])]
        self._earlier, self.racing = [], []
        self.was_held_back = self.is_ahead_of_host = False

    def wait_for_host(self) -> None:
        self.is_ahead_of_host = self.current.waits_for_host = True

    def may_miss_host_write(self, memory: Memory) -> bool:
        """What the host writes before it lets a queue go on is recorded only at its next submit, flush or unmap."""
        return self.is_ahead_of_host or (self.was_held_back and memory.mapped_offset is not None)

    def is_racing(self, buffer: Buffer, memory: Memory, start: int, end: int) -> bool:
        return any(
            (writes.has_shader_work and buffer.is_shader_writable) or writes.within(memory, start, end)
            for writes in self.racing
        )

    def since_last_dump(self) -> set[DeviceWrites]:
        return {part for parts in self._recent.values() for part in parts}

    # These three let a repeated command buffer add its writes in one step.

    def mark(self) -> int:
        """The present point in the batch."""
        if not self.current.is_empty():
            self._earlier.append(self.current)
            self.current = DeviceWrites()
        return len(self._earlier)

    def writes_since(self, mark: int) -> DeviceWrites:
        self.mark()
        return _joined(self._earlier[mark:])

    def add(self, writes: DeviceWrites) -> None:
        self.is_ahead_of_host |= writes.waits_for_host
        if not writes.is_empty():
            self._earlier.append(writes)
