"""Bytes of memory as a rule sees them. They refer to their write, so nothing is loaded until a rule reads it."""

from typing import NamedTuple

from vkcheck.calls import Call, MissingFact


class KnownBytes(NamedTuple):
    """Those of `data` from position `shift` on, where `data` may repeat or be a name for `Source.read_binary`."""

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


class ByteRun(NamedTuple):
    """A part of a buffer that one write has filled."""

    start: int
    end: int
    value: KnownBytes | MissingFact


def join(runs: list[ByteRun]) -> bytes | MissingFact:
    parts = []
    for start, end, value in runs:
        part = value.read(start, end) if isinstance(value, KnownBytes) else value
        if isinstance(part, MissingFact):
            return part
        parts.append(part)
    return b"".join(parts)
