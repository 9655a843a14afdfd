"""Subjects for the queue families that use a resource. Their command is the submit."""

from collections.abc import Sequence
from typing import NamedTuple

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.subjects.commands import Command, Subject


class OwnershipTransfer(NamedTuple):
    """What a release and its acquire must agree on."""

    src_family: int
    dst_family: int
    ranges: tuple[tuple[int, int], ...]  # of bytes or of subresources
    layouts: tuple[int, int] | None  # None if they do not change


class TransferHalf(NamedTuple):
    """A release or an acquire."""

    command: Command
    path: MemberPath
    transfer: OwnershipTransfer


@compact
class FamilyUse(Subject):
    resource: Buffer | Image
    used_by: Command
    doubt: MissingFact | None

    def objects(self) -> Sequence[Object]:
        return (self.resource,)


@compact
class ForeignRead(FamilyUse):
    """A read of an exclusive resource, of which another queue family has made the last use."""

    owner: int
    taken_by: Command


@compact
class UnlistedFamily(FamilyUse):
    """An access to a concurrent resource, from a queue family that its creation does not list."""

    listed: Sequence[int]


@compact
class UnmatchedAcquire(FamilyUse):
    """`release` is the nearest miss. If it matches, then nothing orders it before the acquire."""

    acquire: TransferHalf
    release: TransferHalf | None
