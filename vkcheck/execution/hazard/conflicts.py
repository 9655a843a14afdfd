"""Whether a new use conflicts with the earlier ones that it overlaps."""

from itertools import pairwise
from typing import NamedTuple

from vkcheck.execution.effects import ImageAccess
from vkcheck.execution.hazard.index import Extent
from vkcheck.execution.hazard.ordering import Chains, is_plainly_safe, is_settled_by
from vkcheck.execution.hazard.spaces import Space
from vkcheck.execution.hazard.timeline import Timeline
from vkcheck.execution.hazard.uses import Piece, Use
from vkcheck.state.objects import Buffer, Image
from vkcheck.subjects.hazard import Operation
from vkcheck.vulkan.constants import BUFFER_USAGES, IMAGE_USAGES, LAYOUTS, Stage
from vkcheck.vulkan.stages import expand_stages

_SHADER_STAGES = expand_stages(Stage.ALL_COMMANDS) & ~(Stage.COPY | Stage.BLIT | Stage.RESOLVE | Stage.CLEAR)
_IN_SCOPE = (Operation.TRANSFER, Operation.LAYOUT_TRANSITION)  # one side of a hazard is always one of these
_BUFFER_TRANSFERS = BUFFER_USAGES["TRANSFER_SRC|TRANSFER_DST"]
_IMAGE_TRANSFERS = IMAGE_USAGES["TRANSFER_SRC|TRANSFER_DST|HOST_TRANSFER"]
_TRANSFER_LAYOUTS = (LAYOUTS["TRANSFER_SRC_OPTIMAL"], LAYOUTS["TRANSFER_DST_OPTIMAL"])


class Conflict(NamedTuple):
    earlier: Piece
    later: Piece
    space: Space
    shared: Extent
    chains: Chains


def _may_shaders_read(space: Space, write: Use) -> bool:
    if isinstance(space, Image):
        named = write.effect.layout if isinstance(write.effect, ImageAccess) else None
        layout = write.transition.new if write.transition else named and named.layout
        usage = None if space.usage is None else space.usage | (space.stencil_usage or 0)
        return layout not in _TRANSFER_LAYOUTS and (usage is None or bool(usage & ~_IMAGE_TRANSFERS))
    buffers = [space] if isinstance(space, Buffer) else [*space.buffers, *write.effect.resources()]
    return any(each.usage is None or each.usage & ~_BUFFER_TRANSFERS for each in buffers)


def _not_superseded(earlier: Piece, later: Piece, neighbours: list[Piece]) -> list[Extent]:
    """Where no other use came between the two. A write follows the reads since the last one, and not that write."""
    rest = [earlier.intersection(later)]
    counts_reads = earlier.use.is_write and later.use.is_write
    for other in neighbours:
        use = other.use
        if rest and earlier.use.order < use.order < later.use.order and (use.is_write or counts_reads):
            rest = [part for extent in rest for part in extent.without(other)]
    return rest


def _between(
    timeline: Timeline, space: Space, earlier: Piece, later: Piece, neighbours: list[Piece]
) -> Conflict | None:
    old, new, log, shader_work = earlier.use, later.use, timeline.log, timeline.shader_work
    if new.batch is None:  # nothing but a wait orders the host after the device
        return Conflict(earlier, later, space, earlier.intersection(later), Chains(log, ()))
    if any(is_settled_by(link, old, new) for link in log.latest_global()):
        return None
    span = Extent(max(earlier.start, later.start), min(earlier.end, later.end), None)
    ranged = log.ranged_series(space, span) if old.is_write else []

    def chains_over(extent: Extent) -> Chains:
        return Chains(log, [each.series for each in ranged if each.contains(extent)])

    if chains_over(span).are_safe(old, new):
        return None
    # Several barriers may each cover a part, and other uses may stand between the two in another.
    cuts = {edge for each in ranged for edge in (each.start, each.end)}
    for extent in _not_superseded(earlier, later, neighbours):
        for start, end in pairwise(
            sorted({extent.start, extent.end, *(cut for cut in cuts if extent.start < cut < extent.end)})
        ):
            part = Extent(start, end, extent.texels)
            chains = chains_over(part)
            if chains.are_safe(old, new):
                continue
            may_be_excused = old.is_write and new.is_write and shader_work and _may_shaders_read(space, old)
            if not (may_be_excused and chains.may_pass_through_shader(old, new, _SHADER_STAGES, shader_work)):
                return Conflict(earlier, later, space, part, chains)
    return None


def _is_left_to_others(earlier: Use, later: Use) -> bool:
    if not (earlier.operation in _IN_SCOPE or later.operation in _IN_SCOPE):
        return True
    if earlier.batch is later.batch:
        return earlier.position == later.position  # the overlap rules judge one command's own reads and writes
    # Running a pending command buffer again is the fault, and the rules about lifetimes report it.
    buffer = earlier.effect.command.buffer
    return earlier.effect is later.effect and buffer is not None and not buffer.is_for_simultaneous_use


def first_conflict(timeline: Timeline, space: Space, piece: Piece, neighbours: list[Piece]) -> Conflict | None:
    use = piece.use
    for other in reversed(neighbours):
        earlier = other.use
        if (
            (use.is_write or earlier.is_write)
            and not is_plainly_safe(earlier, use)
            and timeline.may_matter(earlier)
            and not _is_left_to_others(earlier, use)
            and (conflict := _between(timeline, space, other, piece, neighbours))
        ):
            return conflict
    return None
