"""The reads of consecutive draws, listed by resource. Each becomes an access only if a write could collide with it."""

from collections.abc import Callable, Sequence
from dataclasses import field
from typing import Any

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.execution.effects import BufferAccess, Effect, ImageAccess, Resource
from vkcheck.subjects.commands import Command

Accesses = Sequence[BufferAccess | ImageAccess]
# The resource, the draw, whether the read is sure to happen, and a function with the arguments that follow its command.
# A frame has thousands, and a tuple with names takes several times as long to make.
ListedRead = tuple[Resource, Call, bool, Callable[..., Accesses], tuple[Any, ...]]


@compact
class ListedReads(Effect):
    reads: list[ListedRead] = field(default_factory=list)
    _accesses: dict[int, Accesses] = field(default_factory=dict)

    def accesses(self, index: int) -> Accesses:
        """They are kept, so that a command is reported once however often it runs."""
        if index not in self._accesses:
            _, call, _, make, arguments = self.reads[index]
            self._accesses[index] = make(self.command.again(call), *arguments)
        return self._accesses[index]

    def accesses_of(self, call: Call) -> Accesses:
        return [each for index, read in enumerate(self.reads) if read[1] is call for each in self.accesses(index)]

    def first_uses(self) -> dict[Resource, Command]:
        calls = {resource: call for resource, call, is_sure, _, _ in reversed(self.reads) if is_sure}
        return dict(zip(calls, map(self.command.again, calls.values()), strict=True))
