"""Describe a hazard: its kind, its two accesses, and the dependency that came closest to ordering them."""

from collections.abc import Iterator
from itertools import islice

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Barrier, ImageAccess
from vkcheck.execution.hazard.conflicts import Conflict
from vkcheck.execution.hazard.index import Extent
from vkcheck.execution.hazard.log import DependencyLog, Link
from vkcheck.execution.hazard.spaces import Space, extents_of
from vkcheck.execution.hazard.timeline import Timeline
from vkcheck.execution.hazard.uses import Piece, Use
from vkcheck.state.objects import Buffer, Image
from vkcheck.subjects.commands import PLAIN
from vkcheck.subjects.hazard import Hazard, NearMiss, Operation, Party, Shortfall
from vkcheck.subjects.transfers.ranges import ByteRange

_LINKS_SEARCHED = 1000  # back from the later access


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


def _party_of(piece: Piece, is_submitted: bool) -> Party:
    use, part = piece.use, piece.part
    path: MemberPath = part.path if part else use.effect.path if isinstance(use.effect, ImageAccess) else ()
    if use.transition:
        path = use.transition.at_range[:-1] or use.transition.at_range
    submit = use.batch.command.call if use.batch and use.batch.recordings and is_submitted else None
    command = part.command if part else use.effect.command  # a record stands for its indirect copy
    return Party(
        command, path, resource_of(piece), use.operation, use.is_write, use.stage, use.access, use.manner, submit
    )


def _bytes_in(buffer: Buffer, space: Space, shared: Extent) -> tuple[int, int]:
    """The same bytes, counted in the buffer and not in its allocation."""
    for first, last, memory, offset in buffer.memory_ranges(0, buffer.size):
        if memory is space and offset <= shared.start < offset + last - first:
            return shared.start - offset + first, shared.end - offset + first
    return shared.start, shared.end


def _lies_between(link: Link, earlier: Use, later: Use) -> bool:
    assert earlier.batch and later.batch
    if earlier.batch.agent is not later.batch.agent and not link.scopes.is_semaphore:
        return False
    is_after = link.src_agent is earlier.batch.agent and (link.src_position > earlier.position or link in earlier.links)
    return is_after and link.dst_agent is later.batch.agent and link.dst_position <= later.position


def _shortfalls(link: Link, earlier: Use, later: Use, space: Space, shared: Extent) -> Iterator[Shortfall]:
    dependency, scopes = link.dependency, link.scopes
    if not earlier.transition:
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
        )
        for link in links
        if (shortfalls := list(_shortfalls(link, old, new, space, shared)))
    ]
    resources = (None, resource_of(earlier), resource_of(later))
    return min(misses, key=lambda miss: len(miss.shortfalls) + 1.5 * (miss.resource not in resources), default=None)


def _is_second_generation(use: Use, miss: NearMiss | None, last_barrier: Barrier | None) -> bool:
    call = miss.call if miss and miss.call.name.startswith(("vkCmdPipelineBarrier", "vkCmdWaitEvents")) else None
    call = call or (last_barrier.command.call if last_barrier else None)
    return "2" in call.name if call else bool(use.effect.command.device.has_feature("synchronization2"))


def describe(conflict: Conflict, timeline: Timeline, is_submitted: bool, *, is_certain: bool) -> Hazard:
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
        _party_of(earlier, is_submitted),
        _party_of(later, is_submitted),
        start,
        end,
        shared.texels,
        is_on_other_queue,
        miss,
        chains.stages_waiting_for(old, new) if is_on_other_queue else 0,
        _is_second_generation(new, miss, timeline.last_barrier),
        timeline.doubt_about(old),
        is_certain,
    )
