"""Reads of what no pending work writes. They are in no hazard, unless a write comes before they are complete."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from vkcheck.execution.draw.reads import ListedReads
from vkcheck.execution.hazard.spaces import Space
from vkcheck.execution.hazard.uses import Use


def uses_of(listed: Use, index: int) -> Iterator[Use]:
    """`listed` gives the reads of a list their place in time."""
    assert isinstance(listed.effect, ListedReads)
    return map(listed.for_access, listed.effect.accesses(index))


class WaitingList(NamedTuple):
    listed: Use
    spaces: list[Space | None]  # of each read
    waiting: set[Space | None]


class WaitingReads:
    def __init__(self, lists: list[WaitingList] | None = None) -> None:
        self.lists = lists or []
        self.spaces = set[Space | None]().union(*(each.waiting for each in self.lists))

    def copy(self) -> "WaitingReads":
        return WaitingReads([each._replace(waiting=each.waiting.copy()) for each in self.lists])

    def keeping(self, is_wanted: Callable[[Use], bool]) -> "WaitingReads":
        return WaitingReads([each for each in self.lists if each.waiting and is_wanted(each.listed)])

    def add(self, new: WaitingList) -> None:
        self.lists.append(new)
        self.spaces |= new.waiting

    def take(self, space: Space) -> Iterator[Use]:
        self.spaces.remove(space)
        for listed, spaces, waiting in self.lists:
            if space in waiting:
                waiting.remove(space)
                index = -1
                for _ in range(spaces.count(space)):
                    yield from uses_of(listed, index := spaces.index(space, index + 1))
