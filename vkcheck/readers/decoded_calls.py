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
        self.commands: dict[bytes, KnownCommand] = {}  # those of them that a reader may hand on in runs
        self._misses: dict[str, int] = defaultdict(int)  # since each command last repeated

    def find(self, key: bytes) -> _T | None:
        if known := self._known.get(key):
            self._misses[known[0]] = 0
            return known[1]
        return None

    def note_repeats(self, commands: Iterable[KnownCommand]) -> None:
        """For a reader that looks into `commands` itself."""
        for each in commands:
            self._misses[each.name] = 0

    def keep(self, command: str, key: bytes, decoded: _T, size: int) -> bool:
        misses = self._misses[command]
        self._misses[command] = misses + 1
        if misses % _PERIOD >= _TRIAL or size * _LARGEST_SHARE > self._capacity or not Shortcuts.decoded_calls:
            return False
        if size > self._room:
            self._known.clear()
            self.commands.clear()
            self._room = self._capacity
        self._known[key] = command, decoded
        self._room -= size
        return True
