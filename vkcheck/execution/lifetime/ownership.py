"""Follow which queue family owns each part of an exclusive resource, and the releases that await their acquire."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, Self

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution import effects
from vkcheck.execution.effects import Barrier, BufferAccess, Effect, ImageAccess, Resource
from vkcheck.execution.lifetime.family_ranges import Owner, Owners, OwnersState, Release
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Subjects, Tracker
from vkcheck.groups import LIFETIME
from vkcheck.results import Step
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.resource.sharing import Sharing, is_concurrent, listed_families
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, Command, Subject
from vkcheck.subjects.hazard import Certainty, Operation
from vkcheck.subjects.lifetime.ownership import FamilyUse, ForeignRead, TransferHalf, UnlistedFamily, UnmatchedAcquire
from vkcheck.vulkan.constants import QUEUE_FAMILIES_OUTSIDE
from vkcheck.vulkan.stages import WRITE_ACCESSES

_EARLIER_OWNER = MissingFact("the queue family ownership transfers before the capture began", Step.FROM_START)
_LOST_OWNER = MissingFact("the queue family ownership transfers in calls that could not be followed", Step.NO_GAPS)
_NO_FAMILY = MissingFact("the command pool of a command buffer that transfers queue family ownership", Step.FROM_START)
_NO_LIST = MissingFact("the `pQueueFamilyIndices` of a concurrent resource", Step.DECLARE)
_UNSEEN_ORDER = MissingFact("proof of whether a release comes before its acquire")
_HOST_WRITES = MissingFact("whether the host wrote the bytes that a second queue family reads")
_ALIASED = MissingFact("the queue families that use the other resources in the same memory")
_STRIDED = MissingFact("the owner of each row of a copy whose rows are not adjacent")

_FOLLOWED = (Operation.TRANSFER, Operation.LOAD, Operation.RASTERIZATION, Operation.RESOLVE, Operation.STORE)

Ranges = Iterable[tuple[int, int]]


@compact
class OwnershipChange(Effect):
    """A barrier with two different queue families."""

    resource: Resource
    half: TransferHalf


@compact
class SnapshotEnd(Effect):
    pass


class _State(NamedTuple):
    owners: dict[Resource, OwnersState]
    releases_ordered: list[bool | None]


def _followed(resource: Resource) -> Resource:
    """An image that is bound to a swapchain's image is that image."""
    return (resource.swapchain_image or resource) if isinstance(resource, Image) else resource


def _alias_doubt(resource: Resource) -> MissingFact | None:
    """The reader may have written the bytes itself, through another resource."""
    for memory, start, end in resource.memory_extents():
        others: list[Resource] = [*memory.buffers, *memory.images]
        for other in others:
            theirs = other.memory_extents() if other is not resource else ()
            if any(each.memory is memory and each.start < end and start < each.end for each in theirs):
                return _ALIASED
    return None


class OwnershipTracker(Tracker):
    GROUPS = frozenset((LIFETIME,))

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._owners = Owners()
        self._sharing = world.part(Sharing)
        self._batch: Batch | None = None
        self._follows_accesses = False  # most devices have one queue family, and then there is nothing to follow
        self._families: set[int | None] = set()  # that have run anything
        self._host_written: set[Memory] = set()
        self._is_trial = False

    def handlers(self) -> Handlers:
        if self.is_never_submitted:
            return {}
        return {
            **dict.fromkeys((effects.BufferRead, effects.BufferWrite), self._access_buffers),
            ImageAccess: self._access_image,
            Barrier: self._barrier,
            OwnershipChange: self._change,
            effects.ShaderWork: lambda work: self._owners.run_shaders(work.command.family.index),
            effects.Acquire: lambda acquire: self._owners.forget(acquire.image),
            effects.HostWrite: lambda write: self._host_written.add(write.memory),
            effects.Destroy: self._destroy,
            effects.UnknownWork: lambda _: self._lose(_LOST_OWNER),
            SnapshotEnd: lambda _: self._lose(_EARLIER_OWNER),
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._owners, trial._families, trial._is_trial = Owners(self._owners), self._families.copy(), True
        trial._batch, trial._follows_accesses, trial._host_written = (
            self._batch,
            self._follows_accesses,
            self._host_written,
        )
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._batch = batch
        if batch.recordings and not self.world.in_snapshot:
            buffer = batch.recordings[0].buffer
            self._families.update(each.buffer.family.index for each in batch.recordings)
            has_one_family = buffer.device and len(buffer.device.queue_counts or ()) == 1
            self._follows_accesses = not has_one_family or self._sharing.has_concurrent

    def end_batch(self, batch: Batch) -> None:
        self._batch, self._follows_accesses = None, False

    def _submit(self, command: Command) -> Command:
        """Where a hand-written capture leaves the submit out, the command stands for it."""
        assert self._batch
        submit = self._batch.command
        return replace(command, name=submit.name, parent=command) if submit.call.index is None else submit

    def _once(self, use: FamilyUse) -> list[Subject]:
        """A command is reported at the first submit that it is wrong in."""
        command, key = use.used_by, (type(use), use.resource, use.doubt)
        if key in (command.reported or ()):
            return []
        if not self._is_trial:
            command.reported = {key, *(command.reported or ())}
        return [use]

    def _access_buffers(self, access: BufferAccess) -> Subjects:
        if not self._follows_accesses or access.manner.operation is not Operation.TRANSFER:
            return None
        subjects, is_read = [], type(access) is effects.BufferRead
        for each in access.ranges:
            if holder := each.holder():
                buffer, start = holder
                doubt = _STRIDED if each.region and (rows := each.footprint) and rows.simplified().rows > 1 else None
                ranges = [(start, start + each.size)]
                subjects += self._use(access.command, buffer, ranges, is_read, doubt)
                if doubt or not access.access:  # it has used only some of these bytes
                    self._owners.give(buffer, ranges, None)
        return subjects

    def _access_image(self, access: ImageAccess) -> Subjects:
        if access.manner.operation not in _FOLLOWED or access.manner.certainty is not Certainty.EXACT:
            return None
        is_write = bool(access.access & WRITE_ACCESSES)
        if self._follows_accesses and access.access:
            return self._use(access.command, access.image, access.subresources, not is_write)
        if self._batch is None and is_write:
            self._owners.give(_followed(access.image), access.subresources, None)
        return None

    def _barrier(self, barrier: Barrier) -> Subjects:
        """A transition that keeps the contents leaves the owner, so that the read which needs them is still found."""
        subjects = []
        for each in barrier.transitions if self._follows_accesses else ():
            if each.old is None and each.at_old and (each.is_write or each.side):
                subjects += self._use(barrier.command, each.image, each.subresources, False)
            elif each.is_write and is_concurrent(each.image):
                subjects += self._use_concurrent(barrier.command, each.image)
        return subjects

    def _use_concurrent(self, command: Command, resource: Resource) -> list[Subject]:
        listed, family = listed_families(resource), command.family.index
        if listed and family in listed:
            return []
        doubt = _NO_FAMILY if family is None else None if listed else _NO_LIST
        return self._once(UnlistedFamily(self._submit(command), "", PLAIN, resource, command, doubt, listed or ()))

    def _use(
        self, command: Command, resource: Resource, ranges: Ranges, is_read: bool, doubt: MissingFact | None = None
    ) -> list[Subject]:
        if resource.why_unusable:
            return []
        if is_concurrent(resource):
            return self._use_concurrent(command, resource)
        other = self._owners.take(_followed(resource), ranges, command)
        if other is None or not is_read:
            return []
        if isinstance(other, MissingFact):
            other = Owner(-1, command, other)
        doubt = other.doubt or doubt or self._outside_doubt(resource) or _alias_doubt(resource)
        read = ForeignRead(self._submit(command), "", PLAIN, resource, command, doubt, other.family, other.taken_by)
        return self._once(read)

    def _outside_doubt(self, resource: Resource) -> MissingFact | None:
        """What the host or another API writes belongs to no queue family."""
        for memory, _, _ in resource.memory_extents():
            if memory.is_external or memory in self.world.mapped or memory in self._host_written:
                return _HOST_WRITES
        return None

    def _is_ordered(self, release: Release) -> bool | None:
        batch = self._batch
        if not batch or release.batch.is_complete or batch.comes_after(release.batch):
            return True
        is_unexplained = any(wait.is_unexplained for each in batch.agent.pending for wait in each.waits)
        return None if release.batch.may_be_complete or is_unexplained or batch.was_held_back else False

    def _change(self, change: OwnershipChange) -> Subjects:
        command, resource, half = change.command, _followed(change.resource), change.half
        family, transfer = command.family.index, half.transfer
        if not self._batch or self.world.in_snapshot:
            return None
        if family is None:
            self._owners.lose([resource], _NO_FAMILY)
            return [UnmatchedAcquire(self._submit(command), "", PLAIN, resource, command, _NO_FAMILY, half, None)]
        if family == transfer.src_family:
            self._owners.release(resource, Release(half, self._batch))
        elif family == transfer.dst_family:
            self._owners.give(resource, transfer.ranges, Owner(family, command))
            if transfer.src_family not in QUEUE_FAMILIES_OUTSIDE:
                return self._acquire(resource, half)
        return None

    def _acquire(self, resource: Resource, acquire: TransferHalf) -> Subjects:
        command, owners = acquire.command, self._owners
        if release := owners.pop_release(resource, acquire.transfer):
            if is_ordered := self._is_ordered(release):
                return None
            doubt = _UNSEEN_ORDER if is_ordered is None else None
        else:
            release, doubt = owners.nearest_release(resource, acquire.transfer), owners.doubt_about(resource)
            if self._batch and self._batch.command.call.is_made_up:  # a fragment, which may leave the release out too
                doubt = doubt or NEVER_SUBMITTED
            elif isinstance(resource, Image):  # an alias may have been released in its place
                doubt = doubt or resource.untracked
        found = release.half if release else None
        return self._once(UnmatchedAcquire(self._submit(command), "", PLAIN, resource, command, doubt, acquire, found))

    def _destroy(self, destroy: effects.Destroy) -> None:
        if isinstance(destroy.target, Buffer | Image):
            self._owners.forget(destroy.target)
        elif not self._is_trial:
            self._host_written.discard(destroy.target)

    def _lose(self, why: MissingFact) -> None:
        self._owners.lose([*self.world.buffers.values(), *self.world.images.values()], why)

    def _resources(self, recording: Recording) -> Sequence[Resource] | None:
        """None if a repeat can neither change nor find anything."""
        summary = recording.summary()
        if OwnershipChange in summary.kinds or (self._follows_accesses and len(self._families) > 1):
            return list(map(_followed, summary.first_uses))
        return None

    def state_before(self, recording: Recording) -> object:
        if (resources := self._resources(recording)) is None:
            return None
        if recording.summary().has_deferred:  # whose resources are known only as it runs
            return object()
        releases = (release for each in resources for release in self._owners.releases_of(each))
        return _State({each: self._owners.state_of(each) for each in resources}, list(map(self._is_ordered, releases)))

    def repeat(self, recording: Recording, state_after: _State | None) -> None:
        if recording.summary().has_shader_work:
            self._owners.run_shaders(recording.buffer.family.index)
        if state_after and self._batch:
            own = {each.buffer for each in recording.with_secondaries()}
            for resource, state in state_after.owners.items():
                self._owners.restore(resource, state, own, self._batch)

    def state_after(self, recording: Recording) -> _State | None:
        resources = self._resources(recording)
        return None if resources is None else _State({each: self._owners.state_of(each) for each in resources}, [])
