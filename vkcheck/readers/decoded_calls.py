"""Frame after frame makes the very same calls, so each is decoded once and its model is shared."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Generic, TypeVar

from vkcheck.calls import KnownCommand
from vkcheck.shortcuts import Shortcuts

_T = TypeVar("_T")

_LARGEST_SHARE = 128  # no one call takes more than this part of the capacity
_TRIAL, _PERIOD = 2048, 65536  # of a command that never repeats, only so many calls in so many are kept


class DecodedCalls(Generic[_T]):
    """Decoded calls by their bytes, of which it holds at most `capacity`."""

    def __init__(self, capacity: int) -> None:
        self._capacity = self._room = capacity
        self._known: dict[bytes, tuple[str, _T]] = {}
        self.repeated: dict[bytes, KnownCommand] = {}  # those of them that a reader hands on in runs
        self._misses: dict[str, int] = defaultdict(int)  # since each command last repeated

    def find(self, key: bytes) -> _T | None:
        if known := self._known.get(key):
            self._misses[known[0]] = 0
            return known[1]
        return None

    def note_repeats(self, commands: Iterable[str]) -> None:
        """For a reader that looks into `repeated` itself."""
        self._misses.update(dict.fromkeys(commands, 0))

    def keep(self, command: str, key: bytes, decoded: _T, size: int) -> None:
        misses = self._misses[command]
        self._misses[command] = misses + 1
        if misses % _PERIOD < _TRIAL and size * _LARGEST_SHARE <= self._capacity and Shortcuts.decoded_calls:
            if size > self._room:
                self._known.clear()
                self.repeated.clear()
                self._room = self._capacity
            self._known[key] = command, decoded
            self._room -= size
