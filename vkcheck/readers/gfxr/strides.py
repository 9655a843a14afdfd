"""Step over long runs of unneeded calls with a regular expression, whose loop is four times as fast as Python's."""

import re
from collections import Counter
from collections.abc import Callable

from vkcheck.readers.gfxr.layout import HEADER, SIZE_AND_KEY

STRIDE = 16  # blocks in one match: a pattern cannot count, so each match takes exactly this many
MOST_HEADERS = 96  # the pattern tries them one after the other
_SURVEYED_BLOCKS = 2000
_FIRST_PATIENCE, _LONGEST_PATIENCE = 64, 8192


def block_pattern(size: int, key: int) -> bytes:
    return b"%b.{%d}" % (re.escape(SIZE_AND_KEY.pack(size, key)), HEADER + size - SIZE_AND_KEY.size)


class SkippedCalls:
    """The keys of blocks that need no look, and a pattern for the headers that such blocks have most often."""

    def __init__(self) -> None:
        self.keys: set[int] = set()
        self._headers: Counter[tuple[int, int]] = Counter()
        self._match: Callable[[bytes, int], re.Match[bytes] | None] = lambda data, at: None
        self._failures = 0
        self._patience = _FIRST_PATIENCE  # failures before the next survey; it grows, as compiling takes its time

    def step_over(self, data: bytes, at: int, index: int, stop: int) -> tuple[int, int]:
        """The position and index of this or a later block, at most block `stop`. Only whole blocks are passed."""
        match, first, last = self._match, index, stop - STRIDE
        while index <= last and (found := match(data, at)):
            at, index = found.end(), index + STRIDE
        if index == first:
            self._failures += 1
            if self._failures >= self._patience:
                self._failures, self._patience = 0, min(self._patience * 2, _LONGEST_PATIENCE)
                self._survey(data, at)
        return at, index

    def _survey(self, data: bytes, at: int) -> None:
        for _ in range(_SURVEYED_BLOCKS):
            if at + SIZE_AND_KEY.size > len(data):
                break
            size, key = SIZE_AND_KEY.unpack_from(data, at)
            at += HEADER + size
            if key in self.keys and SIZE_AND_KEY.size <= HEADER + size <= len(data):
                self._headers[size, key] += 1
        common = dict(self._headers.most_common(MOST_HEADERS))
        self._headers = Counter(common)
        if blocks := [block_pattern(*header) for header in common]:
            self._match = re.compile(b"(?:%b){%d}" % (b"|".join(blocks), STRIDE), re.DOTALL).match
