"""Two accesses to the same bytes or texels that nothing puts in order."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.subjects.commands import Command, Subject


class Operation(Enum):
    TRANSFER = auto()
    LAYOUT_TRANSITION = auto()
    ATTACHMENT = auto()
    ACQUIRE = auto()
    PRESENT = auto()


class TexelBox(NamedTuple):
    """Each axis runs from its first texel to just past its last."""

    x0: int
    x1: int
    y0: int
    y1: int
    z0: int
    z1: int


@compact
class Party:
    """One of the two accesses."""

    command: Command
    path: MemberPath
    resource: Buffer | Image
    operation: Operation
    is_write: bool
    stage: int
    access: int
    submitted_by: Call | None  # None on the host, and in a command buffer that was never submitted


@compact
class Shortfall:
    """A mask that lacks some bits, or with `needed` 0 a range that leaves out the shared part."""

    member: str
    given: int = 0
    needed: int = 0


@compact
class NearMiss:
    """The barrier or semaphore wait between the two accesses that came closest to ordering them."""

    call: Call
    path: MemberPath
    is_semaphore: bool
    shortfalls: list[Shortfall]
    resource: Buffer | Image | None = None


@compact
class Hazard(Subject):
    """`side` is the kind, as its id spells it: READ-AFTER-WRITE and so on."""

    earlier: Party
    later: Party
    start: int  # of the shared bytes in the later one's buffer, or the index of the first shared subresource
    end: int
    texels: TexelBox | None  # None for whole subresources
    is_on_other_queue: bool
    near_miss: NearMiss | None
    waited_stages: int  # in which the later one's queue waits for the earlier one's, if it does
    is_second_generation: bool  # whether the application writes its barriers with synchronization2
    missing: MissingFact | None  # what may order them after all

    def objects(self) -> Sequence[Object]:
        return (self.later.resource,)
