"""The bytes of memory. They are kept as references to the writes, so nothing is loaded until a rule reads it."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from vkcheck.calls import Call, MissingFact
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.range_map import END, RangeMap
from vkcheck.vulkan.constants import BUFFER_USAGES

WRITTEN_BY_DEVICE = MissingFact("memory contents that a shader or an image readback may have written")
NEVER_SUBMITTED = MissingFact("a submit of the command buffer")

_MOST_RUNS = 250_000  # copies that double a pattern could otherwise split memory without end
_NOT_SHADER_WRITABLE = BUFFER_USAGES[
    "TRANSFER_SRC|TRANSFER_DST|UNIFORM_TEXEL_BUFFER|UNIFORM_BUFFER|INDEX_BUFFER|VERTEX_BUFFER|INDIRECT_BUFFER"
]


class KnownBytes(NamedTuple):
    """Known bytes: those of `data` from position `shift` on, where `data` may repeat or be the name of a file."""

    data: bytes | str
    shift: int
    origin: Call
    repeats: bool = False
    moved_by: Call | None = None

    def moved(self, distance: int, by: Call | None = None) -> "KnownBytes":
        return KnownBytes(self.data, self.shift + distance, self.origin, self.repeats, by or self.moved_by)

    def read(self, start: int, end: int) -> bytes | MissingFact:
        start, size = start - self.shift, end - start
        if isinstance(self.data, str):
            return self.origin.source.read_binary(self.data, start, size)
        if self.repeats:
            start %= len(self.data)
            return (self.data * (size // len(self.data) + 2))[start : start + size]
        return self.data[start : start + size]


Bytes = KnownBytes | MissingFact | None  # None is unknown, for no particular reason
Run = tuple[int, int, KnownBytes | MissingFact]


def image_bytes(image: Image, memory: Memory) -> Iterator[tuple[int, int]]:
    """Where an image may lie in an allocation: to its end, if the image's size is unknown."""
    for plane, (bound, offset) in image.bindings.items():
        if bound is memory:
            yield offset, offset + image.memory_sizes.get(plane, END)


class Contents:
    """The real contents; or, with `scratch`, a trial that writes to copies of them or to blank memory."""

    def __init__(self, unknown: MissingFact, scratch: Callable[[Memory], RangeMap[Bytes] | None] | None = None) -> None:
        self.unknown = unknown
        self.watch: Callable[[Any], None] | None = None  # told of everything that the outcome depends on
        self._scratch = scratch
        self._copies: dict[Memory, RangeMap[Bytes] | None] = {}
        self._written: dict[Memory, None] = {}  # since a shader last ran

    @property
    def is_hypothetical(self) -> bool:
        """Whether the command buffer never ran, so that nothing is known of the bindings that it would have met."""
        return self.unknown is NEVER_SUBMITTED

    def trial(self) -> "Contents":
        trial = Contents(self.unknown, lambda memory: memory.contents and memory.contents.copy())
        trial._written = self._written.copy()
        return trial

    def _of(self, memory: Memory) -> RangeMap[Bytes] | None:
        if self._scratch:
            if memory not in self._copies:
                self._copies[memory] = self._scratch(memory)
            return self._copies[memory]
        if self.watch:
            self.watch(memory)
        return memory.contents

    def store(self, memory: Memory, start: int, end: int, value: Bytes) -> None:
        runs = self._of(memory)
        if runs is None:
            if not isinstance(value, KnownBytes):
                return
            runs = RangeMap(None)
            if self._scratch:
                self._copies[memory] = runs
            else:
                memory.contents = runs
        if len(runs.starts) > _MOST_RUNS:
            runs.assign(0, END, None)
        runs.assign(start, end, value)
        if isinstance(value, KnownBytes):
            self._written[memory] = None

    def write(self, buffer: Buffer, start: int, end: int, value: Bytes) -> None:
        for first, last, memory, at in buffer.memory_ranges(start, end):
            if memory:
                self.store(
                    memory, at, at + last - first, value.moved(at - first) if isinstance(value, KnownBytes) else value
                )

    def copy(self, source: Buffer, start: int, target: Buffer, to: int, size: int, call: Call) -> None:
        if source.memory and self._of(source.memory) is None:
            self.write(target, to, to + size, None)
            return
        runs = self.runs(source, start, start + size)
        if len(runs) > _MOST_RUNS // 2 or start + size > source.size:
            self.write(target, to, to + size, None)
            return
        for first, last, value in runs:
            moved = (
                value.moved(to - start, call)
                if isinstance(value, KnownBytes)
                else None
                if value is self.unknown
                else value
            )
            self.write(target, first + to - start, last + to - start, moved)

    def shader_ran(self, spared: Any = ()) -> None:
        """Any buffer that a shader can reach, through a descriptor or by its address, may have changed."""
        written, self._written = self._written, {memory: None for memory in self._written if memory in spared}
        for memory in written:
            for buffer in () if memory in spared else memory.buffers:
                if buffer.usage is None or buffer.usage & ~_NOT_SHADER_WRITABLE:
                    self.write(buffer, 0, buffer.size, WRITTEN_BY_DEVICE)

    def bound(self, memory: Memory) -> None:
        if memory.contents:
            self._written[memory] = None

    def forget(self, memory: Memory) -> None:
        self.store(memory, 0, END, None)
        self._written.pop(memory, None)

    def runs(self, buffer: Buffer, start: int, end: int) -> list[Run]:
        """What is in a range of a buffer, with positions counted in the buffer."""
        if self.watch and buffer.pages:
            self.watch(buffer.pages)
        found: list[Run] = []
        for first, last, memory, at in buffer.memory_ranges(start, end):
            runs = self._of(memory) if memory else None
            if memory is None or runs is None:
                found.append((first, last, self.unknown))
                continue
            # Rendering may change an image's bytes at any time.
            if any(
                low < at + last - first and at < high
                for image in memory.images
                for low, high in image_bytes(image, memory)
            ):
                found.append((first, last, MissingFact("the contents of memory that an image may share")))
                continue
            shift = first - at
            for low, high, value in runs.runs(at, at + last - first):
                found.append(
                    (
                        low + shift,
                        high + shift,
                        value.moved(shift) if isinstance(value, KnownBytes) else value or self.unknown,
                    )
                )
        return found

    @staticmethod
    def join(runs: list[Run]) -> bytes | MissingFact:
        parts = []
        for first, last, value in runs:
            part = value.read(first, last) if isinstance(value, KnownBytes) else value
            if isinstance(part, MissingFact):
                return part
            parts.append(part)
        return b"".join(parts)
