"""Which writes of the device are in no known order with what happens now, so that their bytes are unknown."""

from dataclasses import field

from vkcheck.compact import compact
from vkcheck.execution.batches import Batch
from vkcheck.state.objects import Buffer, Memory

_MOST_BATCHES = 64  # older ones are merged, which makes them look more recent and so errs towards undecided


@compact
class DeviceWrites:
    ranges: dict[Memory, list[tuple[int, int]]] = field(default_factory=dict)
    has_shader_work: bool = False

    def add(self, other: "DeviceWrites") -> None:
        self.has_shader_work |= other.has_shader_work
        for memory, theirs in other.ranges.items():
            self.ranges.setdefault(memory, []).extend(theirs)

    def as_hull(self) -> "DeviceWrites":
        """One range for each allocation, which takes in all of its writes."""
        hulls = {memory: [(min(each)[0], max(end for _, end in each))] for memory, each in self.ranges.items()}
        return DeviceWrites(hulls, self.has_shader_work)

    def may_reach(self, buffer: Buffer, memory: Memory, start: int, end: int) -> bool:
        if self.has_shader_work and buffer.is_shader_writable:
            return True
        return any(low < end and start < high for low, high in self.ranges.get(memory, ()))


class WriteOrder:
    def __init__(self) -> None:
        self.current = DeviceWrites()  # of the batch that runs now
        self.racing: list[DeviceWrites] = []  # of batches on other queues, which that one does not wait for
        # GFXReconstruct dumps pages at a submit, and the host may have touched them at any time since the one before.
        # So these are the batches that were not yet known to be complete then.
        self.recent: dict[Batch, DeviceWrites] = {}

    def begin_batch(self, batch: Batch) -> None:
        self.recent = {other: writes for other, writes in self.recent.items() if not other.is_complete}
        self.racing = [writes for other, writes in self.recent.items() if not batch.comes_after(other)]
        self.current = DeviceWrites()

    def end_batch(self, batch: Batch) -> None:
        if self.current.ranges or self.current.has_shader_work:
            self.recent[batch] = self.current
        if len(self.recent) > _MOST_BATCHES and len(own := [b for b in self.recent if b.queue is batch.queue]) > 1:
            merged = DeviceWrites()
            for other in own:
                merged.add(self.recent.pop(other))
            self.recent[own[-1]] = merged.as_hull()
        self.current, self.racing = DeviceWrites(), []
