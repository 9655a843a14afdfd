"""The destroys that may have made a command buffer invalid."""

from collections import OrderedDict
from typing import NamedTuple

from vkcheck.calls import Call

_REMEMBERED_DESTROYS = 4096


class TypedHandle(NamedTuple):
    """An object of which nothing else is followed."""

    type: str
    handle: int


class Destroys:
    def __init__(self) -> None:
        self.latest = -1  # the index of the last call that destroyed anything that a command buffer can hold
        self.calls: OrderedDict[TypedHandle, Call] = OrderedDict()

    def add(self, call: Call, destroyed: TypedHandle | None) -> None:
        self.latest = call.index or 0
        if destroyed:
            self.calls[destroyed] = call
            if len(self.calls) > _REMEMBERED_DESTROYS:
                self.calls.popitem(last=False)
