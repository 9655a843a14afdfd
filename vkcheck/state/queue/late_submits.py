"""A submit is logged when it returns. By then another thread may have seen its work end, and recycled its objects."""

from collections import OrderedDict
from typing import NamedTuple, TypeVar

from vkcheck.calls import Call
from vkcheck.state.lifetime import TypedHandle

_REMEMBERED = 4096
_K = TypeVar("_K")
_V = TypeVar("_V")


class Recycling(NamedTuple):
    """A reset, a begin or a free that ended an executable recording."""

    call: Call
    had_run: bool
    was_polled: bool  # the host had asked about one of its events or queries


class EarlySighting(NamedTuple):
    """The host saw a fence or a timeline signaled, although no recorded call signals it."""

    position: int  # of the first such call
    value: int  # the highest one


def remember(table: OrderedDict[_K, _V], key: _K, value: _V) -> None:
    table[key] = value
    table.move_to_end(key)
    if len(table) > _REMEMBERED:
        table.popitem(last=False)


class LateSubmits:
    """By handle, since these facts outlive their objects. A position is the index of a call."""

    def __init__(self) -> None:
        self.recyclings = OrderedDict[int, Recycling]()
        self.fences = OrderedDict[int, EarlySighting]()
        self.timelines = OrderedDict[int, EarlySighting]()
        self.polls = OrderedDict[TypedHandle, int]()  # the position of the last one
        self.last_submits: dict[int, int] = {}  # its position, by queue
