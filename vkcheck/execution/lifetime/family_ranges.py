"""The queue family that owns each range of each exclusive resource."""

from collections.abc import Collection, Iterable
from dataclasses import field
from typing import NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution.effects import Resource
from vkcheck.execution.queue.batches import Batch
from vkcheck.state.objects import Buffer
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.range_map import END, Frozen, RangeMap
from vkcheck.subjects.commands import Command
from vkcheck.subjects.lifetime.ownership import OwnershipTransfer, TransferHalf
from vkcheck.vulkan.constants import IMAGE_USAGES, QUEUE_FAMILIES_OUTSIDE

_SHADER_MAY_HAVE_TAKEN = MissingFact("what the shaders of another queue family wrote")
# The specification lets any family start to use what was released, though its contents are then undefined.
_RELEASED = MissingFact("the acquire of a resource that one queue family has released and another reads")
_FRAGMENTED = MissingFact("fewer separate ranges: a resource has too many to follow their queue families")
_STORAGE = IMAGE_USAGES["STORAGE"]
_EXACT_RUNS = 64  # past this, new ranges share an earlier `Owner`, so that neighbours merge
_MOST_RUNS = 4096  # and pending releases, of one resource


class Owner(NamedTuple):
    family: int
    taken_by: Command
    doubt: MissingFact | None = None  # why it may no longer be the owner


class Release(NamedTuple):
    half: TransferHalf
    batch: Batch


Ownership = Owner | MissingFact | None  # None before the first use


class OwnersState(NamedTuple):
    ranges: Frozen[Ownership]
    releases: tuple[TransferHalf, ...]
    doubt: MissingFact | None


@compact
class _Entry:
    ranges: RangeMap[Ownership] = field(default_factory=lambda: RangeMap(None))
    releases: dict[OwnershipTransfer, Release] = field(default_factory=dict)
    doubt: MissingFact | None = None  # why there may be more of those


def _is_shader_writable(resource: Resource) -> bool:
    if isinstance(resource, Buffer):
        return resource.is_shader_writable
    return resource.usage is None or bool(resource.usage & _STORAGE)


def _overlap(ours: OwnershipTransfer, theirs: OwnershipTransfer) -> bool:
    return any(start < high and low < end for start, end in ours.ranges for low, high in theirs.ranges)


class Owners:
    def __init__(self, base: "Owners | None" = None) -> None:
        """One with a `base` starts as a copy of that."""
        self._base = base
        self._entries: dict[Resource, _Entry] = {}
        # By family: what it has taken since another family last ran shaders, if those can write it.
        self._exposed: dict[int, set[Resource]] = {}
        if base:
            self._exposed = {family: each.copy() for family, each in base._exposed.items()}

    def _entry(self, resource: Resource) -> _Entry:
        if (entry := self._entries.get(resource)) is None:
            entry = self._entries[resource] = _Entry()
            if self._base and resource in self._base._entries:
                real = self._base._entries[resource]
                entry.ranges, entry.releases, entry.doubt = real.ranges.copy(), real.releases.copy(), real.doubt
        return entry

    def _expose(self, resource: Resource, family: int) -> None:
        if _is_shader_writable(resource):
            self._exposed.setdefault(family, set()).add(resource)

    def give(self, resource: Resource, ranges: Iterable[tuple[int, int]], owner: Owner | None) -> None:
        owners = self._entry(resource).ranges
        if len(owners.starts) > _MOST_RUNS:
            owners.assign(0, END, _FRAGMENTED)
        for start, end in ranges:
            owners.assign(start, end, owner)
        if owner:
            self._expose(resource, owner.family)

    def take(self, resource: Resource, ranges: Iterable[tuple[int, int]], command: Command) -> Ownership:
        """A command uses these ranges, which makes its family their owner. Returns any other owner that they had."""
        family, owners = command.family.index, self._entry(resource).ranges
        other: Ownership = None
        for start, end in ranges:
            is_ours = True
            for each in owners.values_in([(start, end)]) if start < end else ():
                if type(each) is not Owner or each.family != family:
                    is_ours, other = False, other if type(other) is Owner and not other.doubt else each or other
                elif each.doubt:
                    is_ours = False
            if not is_ours:
                self.give(resource, [(start, end)], None if family is None else self._owner(owners, family, command))
        return None if family is None else other

    @staticmethod
    def _owner(owners: RangeMap[Ownership], family: int, command: Command) -> Owner:
        earlier = reversed(owners.values) if len(owners.values) > _EXACT_RUNS else ()
        alike = (each for each in earlier if type(each) is Owner and each.family == family and not each.doubt)
        return next(alike, None) or Owner(family, command)

    def run_shaders(self, family: int | None) -> None:
        for other in [each for each in self._exposed if each != family]:
            for resource in self._exposed.pop(other):
                owners = self._entry(resource).ranges
                for start, end, owner in owners.runs():
                    if type(owner) is Owner and owner.family == other and not owner.doubt:
                        owners.assign(start, end, owner._replace(doubt=_SHADER_MAY_HAVE_TAKEN))

    def release(self, resource: Resource, release: Release) -> None:
        transfer, entry = release.half.transfer, self._entry(resource)
        if transfer.dst_family in QUEUE_FAMILIES_OUTSIDE:
            self.give(resource, transfer.ranges, None)
            return
        self.give(resource, transfer.ranges, Owner(transfer.src_family, release.half.command, _RELEASED))
        if len(entry.releases) > _MOST_RUNS:
            entry.releases, entry.doubt = {}, _FRAGMENTED
        entry.releases[transfer] = release

    def pop_release(self, resource: Resource, transfer: OwnershipTransfer) -> Release | None:
        return self._entry(resource).releases.pop(transfer, None)

    def nearest_release(self, resource: Resource, transfer: OwnershipTransfer) -> Release | None:
        releases = reversed(self._entry(resource).releases.values())
        return next((each for each in releases if _overlap(each.half.transfer, transfer)), None)

    def releases_of(self, resource: Resource) -> Iterable[Release]:
        return self._entry(resource).releases.values()

    def doubt_about(self, resource: Resource) -> MissingFact | None:
        return self._entry(resource).doubt

    def forget(self, resource: Resource) -> None:
        self._entries.pop(resource, None)
        for resources in self._exposed.values():
            resources.discard(resource)

    def lose(self, resources: Iterable[Resource], why: MissingFact) -> None:
        for resource in resources:
            self._entries[resource] = _Entry(RangeMap(why), {}, why)

    def state_of(self, resource: Resource) -> OwnersState:
        entry = self._entry(resource)
        return OwnersState(entry.ranges.frozen(), tuple(each.half for each in entry.releases.values()), entry.doubt)

    def restore(self, resource: Resource, state: OwnersState, own: Collection[CommandBuffer], batch: Batch) -> None:
        """The releases of the command buffers in `own` have run again, in `batch`."""
        entry = self._entry(resource)
        entry.ranges.restore(state.ranges)
        entry.releases = {
            half.transfer: Release(half, batch) if half.command.buffer in own else entry.releases[half.transfer]
            for half in state.releases
        }
        for family in {each.family for each in entry.ranges.values if type(each) is Owner and not each.doubt}:
            self._expose(resource, family)
