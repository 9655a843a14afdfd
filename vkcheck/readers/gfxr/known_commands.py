"""Find the runs of commands that were decoded before, which is most of a game's frame."""

import re
from collections.abc import Callable
from itertools import compress, count

from vkcheck.calls import KnownCommand, KnownCommands
from vkcheck.readers.gfxr.layout import HEADER, SIZE_AND_KEY
from vkcheck.readers.gfxr.strides import MOST_HEADERS, block_pattern

_LONGEST_RUN = 4096  # in blocks
_WALKED = 128  # after so many known blocks in a row, a regular expression splits off the next
_SPLIT_BYTES = 16 << 10


def _by_size(size: int) -> bytes:
    """The low bytes of the size are enough to split off a block that is then looked up whole."""
    return b"%b.{%d}" % (re.escape(size.to_bytes(2, "little")), HEADER + size - 2)


class KnownCommandFinder:
    def __init__(self, known: dict[bytes, KnownCommand]) -> None:
        self._known = known  # by their whole blocks
        self._headers: dict[tuple[int, int], bool] = {}  # by size and key, whether such a block is skipped
        self._split: Callable[[bytes, int, int], list[bytes]] | None = None

    def find(self, data: bytes, at: int, index: int, stop: int, skipped: set[int]) -> tuple[KnownCommands, int, int]:
        """Those from `at` on, up to block `stop`, with the position and the index that follow them."""
        found, stop = KnownCommands([], []), min(stop, index + _LONGEST_RUN)
        while index < stop:
            start, goal = at, min(stop, index + _WALKED)
            at, index = self._walk(found, data, at, index, goal, skipped)
            if index < goal:
                break
            if (after := self._take_many(found, data, at, index, stop)) == (at, index):
                self._learn(data, start, at, skipped)
            at, index = after
        return found, at, index

    def _walk(
        self, found: KnownCommands, data: bytes, at: int, index: int, stop: int, skipped: set[int]
    ) -> tuple[int, int]:
        last, unpack = len(data) - SIZE_AND_KEY.size, SIZE_AND_KEY.unpack_from
        while at <= last and index < stop:
            size, key = unpack(data, at)
            if (end := at + size + HEADER) > last:
                break
            if key not in skipped:
                if not (command := self._known.get(data[at:end])):
                    break
                found.commands.append(command)
                found.indexes.append(index)
            at, index = end, index + 1
        return at, index

    def _take_many(self, found: KnownCommands, data: bytes, at: int, index: int, stop: int) -> tuple[int, int]:
        while self._split and at < len(data):
            end = min(at + _SPLIT_BYTES, len(data))
            *blocks, rest = self._split(data, at, end)  # a skipped block is empty
            commands = list(map(self._known.get, filter(None, blocks)))
            if not (blocks and rest) or index + len(blocks) > stop or not all(commands):
                break
            found.commands += commands  # type: ignore[arg-type]
            found.indexes += compress(count(index), blocks)
            at, index = end - len(rest), index + len(blocks)
        return at, index

    def _learn(self, data: bytes, at: int, end: int, skipped: set[int]) -> None:
        before = len(self._headers)
        while at < end and len(self._headers) < MOST_HEADERS:
            size, key = SIZE_AND_KEY.unpack_from(data, at)
            if SIZE_AND_KEY.size <= HEADER + size <= _SPLIT_BYTES:
                self._headers[size, key] = key in skipped
            at += HEADER + size
        if len(self._headers) > before:
            unneeded = [block_pattern(*header) for header, is_skipped in self._headers.items() if is_skipped]
            needed = {_by_size(size) for (size, _), is_skipped in self._headers.items() if not is_skipped}
            self._split = re.compile(
                b"|".join((*unneeded, b"(%b)" % b"|".join((*sorted(needed), b".+")))), re.DOTALL
            ).findall
