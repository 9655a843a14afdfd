"""What is known to be in each allocation, and who else can write there."""

from collections.abc import Iterable

from vkcheck.calls import MissingFact
from vkcheck.state.objects import Memory
from vkcheck.state.range_map import END, Frozen, RangeMap
from vkcheck.subjects.contents import Bytes, KnownBytes

WRITTEN_BY_DEVICE = MissingFact("memory contents that a shader or an image readback may have written")
EXTERNAL = MissingFact("the contents of memory that another API or process may write")

_MOST_RUNS = 250_000  # copies that double a pattern could otherwise split memory without end
MOST_COPIED_RUNS = _MOST_RUNS // 2


class MemoryBytes:
    def __init__(self) -> None:
        self.by_memory: dict[Memory, RangeMap[Bytes]] = {}  # only memory in which some byte is or was known
        self._borrowed: set[Memory] = set()  # in a copy: those whose map is still the original's
        # Only these have anything to lose, which keeps a draw and the end of a batch cheap.
        self._written_since_shader: set[Memory] = set()
        self._written_external: set[Memory] = set()

    def copy(self) -> "MemoryBytes":
        other = MemoryBytes()
        other.by_memory, other._borrowed = self.by_memory.copy(), set(self.by_memory)
        other._written_since_shader = self._written_since_shader.copy()
        other._written_external = self._written_external.copy()
        return other

    def _own(self, memory: Memory) -> RangeMap[Bytes]:
        if memory not in self.by_memory:
            self.by_memory[memory] = RangeMap(None)
        elif memory in self._borrowed:
            self.by_memory[memory] = self.by_memory[memory].copy()
        self._borrowed.discard(memory)
        return self.by_memory[memory]

    def expose(self, memory: Memory) -> None:
        """Known bytes may now lie where a shader or another process can write."""
        self._written_since_shader.add(memory)
        if memory.is_external:
            self._written_external.add(memory)

    def store(self, memory: Memory, start: int, end: int, value: Bytes) -> None:
        if isinstance(value, KnownBytes):
            self.expose(memory)
        elif memory not in self.by_memory:
            return
        contents = self._own(memory)
        if len(contents.starts) > _MOST_RUNS:
            contents.assign(0, END, None)
        contents.assign(start, end, value)

    def restore(self, memory: Memory, frozen: Frozen[Bytes]) -> None:
        self._own(memory).restore(frozen)
        self.expose(memory)

    def free(self, memory: Memory) -> None:
        self.by_memory.pop(memory, None)
        self._written_since_shader.discard(memory)

    def lose_all(self) -> None:
        self.by_memory.clear()
        self._written_since_shader.clear()

    def lose_to_shaders(self, memories: Iterable[Memory] | None = None) -> None:
        """Forgets the bytes of every buffer that a shader can write, in these allocations or in all."""
        if memories is None:
            if not self._written_since_shader:
                return
            memories, self._written_since_shader = self._written_since_shader, set()
        for memory in memories:
            for buffer in memory.buffers:
                if buffer.is_shader_writable:
                    for first, last, behind, offset in buffer.memory_ranges(0, buffer.size):
                        if behind is memory:
                            self.store(memory, offset, offset + last - first, WRITTEN_BY_DEVICE)

    def lose_external(self) -> None:
        while self._written_external:
            self.store(self._written_external.pop(), 0, END, EXTERNAL)
