"""Describe a hazard: its kind, its two accesses, and the dependency that came closest to ordering them."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from vkcheck.calls import MemberPath
from vkcheck.execution.draw.reads import ListedReads
from vkcheck.execution.effects import Barrier, BufferAccess, ImageAccess, UnlessEmpty
from vkcheck.execution.hazard.conflicts import Conflict
from vkcheck.execution.hazard.index import Extent
from vkcheck.execution.hazard.log import DependencyLog, Link
from vkcheck.execution.hazard.spaces import Space, extents_of
from vkcheck.execution.hazard.timeline import Timeline
from vkcheck.execution.hazard.uses import Piece, Use
from vkcheck.state.objects import Buffer, Image
from vkcheck.subjects.commands import PLAIN
from vkcheck.subjects.hazard import Hazard, NearMiss, Operation, OwnBarrier, Party, SemaphoreWait, Shortfall
from vkcheck.subjects.transfers.ranges import ByteRange
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.models.barriers import FirstGenerationBarriers, stage_masks_of
from vkcheck.vulkan.stages import union

_LINKS_SEARCHED = 1000  # back from the later access
_EFFECTS_SEARCHED = 1000  # back from a draw's own
_WHOLE_COMMANDS = (Operation.TRANSFER, Operation.SHADER, Operation.FETCH)


def _kind_of(earlier: Use, later: Use, is_racing: bool) -> str:
    def word(use: Use) -> str:
        return "PRESENT" if use.operation is Operation.PRESENT else "WRITE" if use.is_write else "READ"

    involves_engine = {earlier.operation, later.operation} & {Operation.PRESENT, Operation.ACQUIRE}
    return f"{word(later)}-{'RACING' if is_racing and not involves_engine else 'AFTER'}-{word(earlier)}"


def resource_of(piece: Piece) -> Buffer | Image:
    use = piece.use
    if isinstance(piece.part, ByteRange):
        holder = piece.part.holder()
        assert holder
        return holder[0]
    if use.transition:
        return use.transition.image
    assert isinstance(use.effect, ImageAccess)
    return use.effect.image


def _own_barrier(use: Use, other: Use) -> OwnBarrier | None:
    if not use.transition or use.transition.step or not use.links:
        return None
    own = (link for link in use.links if link.dependency is use.transition.after[0])
    link = max(own, key=lambda each: (each.set_by is not None, each.src_position))
    dependency, is_wait = link.dependency, isinstance(use.effect, Barrier) and bool(use.effect.events)
    set_by = link.set_by.call if link.set_by else None
    is_early = _is_set_too_early(link, other, use)
    return OwnBarrier(link.scopes, dependency.dst_stages, dependency.dst_access, is_wait, set_by, is_early)


def _accesses_beside(use: Use, resources: set[Buffer | Image]) -> list[BufferAccess | ImageAccess]:
    """All that a draw, a dispatch or a transfer does to these."""
    command = use.effect.command
    recording = use.batch.recording_of(command) if use.batch and use.operation in _WHOLE_COMMANDS else None
    if recording is None:
        return []
    own = recording.effects_of(command.call)
    effects = recording.effects[own.start : own.stop]
    effects += [inner for each in effects if isinstance(each, UnlessEmpty) for inner in each.effects]
    # Its first reads may have gone on the list of an earlier draw.
    before = reversed(recording.effects[max(0, own.start - _EFFECTS_SEARCHED) : own.start])
    lists = [*islice((each for each in before if isinstance(each, ListedReads)), 1)]
    lists += (each for each in effects if isinstance(each, ListedReads))
    effects += (access for each in lists for access in each.accesses_of(command.call))
    return [
        each for each in effects if isinstance(each, BufferAccess | ImageAccess) and resources & {*each.resources()}
    ]


def _party_of(
    piece: Piece, other: Use, is_submitted: bool, beside: Sequence[Use | BufferAccess | ImageAccess]
) -> Party:
    use, part = piece.use, piece.part
    path: MemberPath = part.path if part else use.effect.path if isinstance(use.effect, ImageAccess) else ()
    if use.transition:
        path = use.transition.at_range[:-1] or use.transition.at_range
    return Party(
        part.command if part else use.effect.command,  # a record stands for its indirect copy
        path,
        resource_of(piece),
        use.operation,
        use.is_write,
        use.stage,
        use.access,
        use.manner,
        use.batch.command.call if use.batch and use.batch.recordings and is_submitted else None,
        use.stage | union(each.stage for each in beside),
        use.access | union(each.access for each in beside),
        use.instance,
        use.subpass,
        use.transition.step if use.transition else None,
        _own_barrier(use, other),
    )


def _is_in_the_same_place(other: Use, earlier: Use, later: Use) -> bool:
    """Whether one dependency can put both ahead of the later use."""
    if earlier.transition or not (other.batch and earlier.batch and other.batch.agent is earlier.batch.agent):
        return False
    is_inside = later.instance and later.instance in (other.instance, earlier.instance)
    return not is_inside or (other.instance == earlier.instance and other.subpass is earlier.subpass)


def _bytes_in(buffer: Buffer, space: Space, shared: Extent) -> tuple[int, int]:
    """The same bytes, counted in the buffer and not in its allocation."""
    for first, last, memory, offset in buffer.memory_ranges(0, buffer.size):
        if memory is space and offset <= shared.start < offset + last - first:
            return shared.start - offset + first, shared.end - offset + first
    return shared.start, shared.end


def _is_set_too_early(link: Link, earlier: Use, later: Use) -> bool:
    """Whether the earlier use lies between the set of an event and the wait for it."""
    is_own = link.set_by and earlier.batch and link.src_agent is earlier.batch.agent
    return bool(is_own) and link.src_position <= earlier.position < link.dst_position <= later.position


def _lies_between(link: Link, earlier: Use, later: Use) -> bool:
    assert earlier.batch and later.batch
    if earlier.batch.agent is not later.batch.agent and not link.scopes.is_semaphore:
        return False
    is_after = link.src_agent is earlier.batch.agent and (link.src_position > earlier.position or link in earlier.links)
    is_after |= link.set_by is not None and _is_set_too_early(link, earlier, later)
    return is_after and link.dst_agent is later.batch.agent and link.dst_position <= later.position


def _shortfalls(link: Link, earlier: Use, later: Use, space: Space, shared: Extent) -> Iterator[Shortfall]:
    dependency, scopes = link.dependency, link.scopes
    if _is_set_too_early(link, earlier, later):
        yield Shortfall("event")
    if earlier.transition and scopes.is_semaphore:
        if not any(each.scopes.second & scopes.first for each in earlier.links):
            yield Shortfall("srcStageMask", dependency.src_stages, Stage.ALL_COMMANDS)
    elif not earlier.transition:
        if not earlier.stage & (scopes.first_access_stages if earlier.is_write else scopes.first):
            yield Shortfall("srcStageMask", dependency.src_stages, earlier.stage)
        if earlier.is_write and not earlier.access & scopes.first_accesses:
            yield Shortfall("srcAccessMask", dependency.src_access, earlier.access)
    if not later.transition:
        if not later.stage & (scopes.second_access_stages if earlier.is_write else scopes.second):
            yield Shortfall("dstStageMask", dependency.dst_stages, later.stage)
        if earlier.is_write and not later.access & scopes.second_accesses:
            yield Shortfall("dstAccessMask", dependency.dst_access, later.access)
    if earlier.is_write and dependency.resource:
        extents = extents_of(dependency.resource, dependency.ranges)
        if not any(where is space and start <= shared.start and shared.end <= end for where, start, end in extents):
            yield Shortfall("range")


def _near_miss(log: DependencyLog, earlier: Piece, later: Piece, space: Space, shared: Extent) -> NearMiss | None:
    old, new = earlier.use, later.use
    if not (old.batch and new.batch):
        return None
    # A transition is ordered by its own barrier, so that is the one to mend.
    if new.transition and old.batch.agent is new.batch.agent:
        links = [link for link in new.links if link.dependency in new.transition.after]
    elif old.transition and old.batch.agent is new.batch.agent:
        links = [link for link in old.links if link.dependency in old.transition.before]
    else:
        links = [link for link in islice(reversed(log.links), _LINKS_SEARCHED) if _lies_between(link, old, new)]
    misses = [
        NearMiss(
            link.dependency.defined_by or link.command.call,
            link.dependency.path,
            link.scopes.is_semaphore,
            shortfalls,
            link.dependency.resource,
            link.set_by.call if link.set_by else None,
        )
        for link in links
        if (shortfalls := list(_shortfalls(link, old, new, space, shared)))
    ]
    resources = (None, resource_of(earlier), resource_of(later))
    return min(misses, key=lambda miss: len(miss.shortfalls) + 1.5 * (miss.resource not in resources), default=None)


def _semaphore_wait(log: DependencyLog, conflict: Conflict) -> SemaphoreWait | None:
    """The one that leaves the least to change."""
    old, new = conflict.earlier.use, conflict.later.use
    if not (new.batch and old.batch) or new.batch.agent is old.batch.agent:
        return None
    reached = conflict.chains.links_after(old)
    direct = (link for link in islice(reversed(log.links), _LINKS_SEARCHED) if _lies_between(link, old, new))
    for link in chain(reached, direct):
        if link.scopes.is_semaphore and link.dst_agent is new.batch.agent and link.dst_position <= new.position:
            given = link.dependency
            return SemaphoreWait(link.command.call, given.path, given.dst_stages, link.scopes, link in reached)
    return None


def _is_second_generation(use: Use, miss: NearMiss | None, last_barrier: Barrier | None) -> bool:
    for call in (miss and miss.call, last_barrier and last_barrier.command.call):
        if call and stage_masks_of(call.args) is not None:
            return not isinstance(call.args, FirstGenerationBarriers)
    return bool(use.effect.command.device.has_feature("synchronization2"))


def describe(
    conflict: Conflict, timeline: Timeline, is_submitted: bool, *, is_certain: bool, others: Sequence[Use] = ()
) -> Hazard:
    """`others` are further uses that the later one collides with."""
    earlier, later, space, shared, chains, _ = conflict
    old, new = earlier.use, later.use
    assert old.batch
    is_on_other_queue = not new.batch or new.batch.agent is not old.batch.agent
    is_racing = is_on_other_queue and not chains.are_ordered(old, new)
    miss, resource = _near_miss(timeline.log, earlier, later, space, shared), resource_of(later)
    start, end = _bytes_in(resource, space, shared) if isinstance(resource, Buffer) else (shared.start, shared.end)
    return Hazard(
        new.effect.command,
        _kind_of(old, new, is_racing),
        PLAIN,
        _party_of(earlier, new, is_submitted, [each for each in others if _is_in_the_same_place(each, old, new)]),
        _party_of(later, old, is_submitted, _accesses_beside(new, {resource, resource_of(earlier)})),
        start,
        end,
        shared.texels,
        is_on_other_queue,
        miss,
        _semaphore_wait(timeline.log, conflict),
        any(each.batch and each.batch.was_held_back for each in (old, new)),
        _is_second_generation(new, miss, timeline.last_barrier),
        timeline.doubt_about(old),
        is_certain,
    )
