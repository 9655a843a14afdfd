"""Whether a new use conflicts with the earlier ones that it overlaps."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from vkcheck.execution.effects import ImageAccess
from vkcheck.execution.hazard.index import Extent
from vkcheck.execution.hazard.ordering import Chains, is_plainly_safe
from vkcheck.execution.hazard.spaces import Space
from vkcheck.execution.hazard.timeline import Timeline
from vkcheck.execution.hazard.uses import ON_ATTACHMENTS, Piece, Use
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.render_pass import may_precede
from vkcheck.subjects.hazard import Certainty, Leniency, Operation
from vkcheck.vulkan.constants import BUFFER_USAGES, IMAGE_USAGES, LAYOUTS, Stage
from vkcheck.vulkan.stages import expand_stages

_SHADER_STAGES = expand_stages(Stage.ALL_COMMANDS) & ~(Stage.COPY | Stage.BLIT | Stage.RESOLVE | Stage.CLEAR)
_BUFFER_TRANSFERS = BUFFER_USAGES["TRANSFER_SRC|TRANSFER_DST"]
_IMAGE_TRANSFERS = IMAGE_USAGES["TRANSFER_SRC|TRANSFER_DST|HOST_TRANSFER"]
_TRANSFER_LAYOUTS = (LAYOUTS["TRANSFER_SRC_OPTIMAL"], LAYOUTS["TRANSFER_DST_OPTIMAL"])


class Conflict(NamedTuple):
    earlier: Piece
    later: Piece
    space: Space
    shared: Extent
    chains: Chains
    is_in_doubt: bool = False  # even if both uses touch the shared part


def _may_shaders_read(space: Space, write: Use) -> bool:
    if isinstance(space, Image):
        named = write.effect.layout if isinstance(write.effect, ImageAccess) else None
        layout = write.transition.new if write.transition else named and named.layout
        usage = None if space.usage is None else space.usage | (space.stencil_usage or 0)
        return layout not in _TRANSFER_LAYOUTS and (usage is None or bool(usage & ~_IMAGE_TRANSFERS))
    buffers = [space] if isinstance(space, Buffer) else [*space.buffers, *write.effect.resources()]
    return any(each.usage is None or each.usage & ~_BUFFER_TRANSFERS for each in buffers)


def _is_ordered_by_instance(earlier: Use, later: Use) -> bool:
    """A load comes first in its render pass instance and a store last. A subpass keeps to rasterization order."""
    first, second = earlier.manner.operation, later.manner.operation
    if (
        not later.instance
        or earlier.instance != later.instance
        or first not in ON_ATTACHMENTS
        or second not in ON_ATTACHMENTS
    ):
        return False
    if first is Operation.LOAD or second is Operation.STORE:
        return not earlier.is_write or may_precede(earlier.subpass, later.subpass)
    # A shader's read is in no order with a write before it, nor with the early tests of a later fragment.
    is_unordered = (earlier.is_write and second is Operation.INPUT_ATTACHMENT) or (
        first is Operation.INPUT_ATTACHMENT and later.stage == Stage.EARLY_FRAGMENT_TESTS
    )
    if is_unordered and Leniency.RASTERIZATION_ORDER not in (earlier.manner.leniency, later.manner.leniency):
        return False
    return earlier.subpass is later.subpass


def _takes_the_place_of(between: Use, earlier: Use, later: Use) -> bool:
    """Whether `later` has to follow `between` alone. A write follows the reads since the last write, not that one."""
    if not earlier.order < between.order < later.order:
        return False
    if between.is_write:
        return not (between.manner.is_atomic and (earlier.manner.is_atomic or later.manner.is_atomic))
    is_own_load = between.operation is Operation.LOAD and _is_ordered_by_instance(between, later)
    return earlier.is_write and (later.is_write or is_own_load)


def _without(extents: list[Extent], others: list[Piece]) -> list[Extent]:
    for other in others:
        extents = [part for extent in extents for part in extent.without(other)]
    return extents


def _may_read_own_samples(earlier: Use, later: Use) -> bool:
    """A store follows the fragment shaders that cover its sample, so only a read of another sample races with it."""
    is_fragment_read = earlier.stage == Stage.FRAGMENT_SHADER and not earlier.is_write
    return later.operation is Operation.STORE and is_fragment_read and earlier.instance == later.instance


def _is_in_doubt(earlier: Use, later: Piece, neighbours: list[Piece], chains: Chains) -> bool:
    use = later.use
    if (own := use.transition) and own.maybe_after:
        return chains.are_safe(earlier, replace(use, transition=replace(own, after=[*own.after, *own.maybe_after])))
    if use.manner.is_atomic and any(each.use.manner.is_atomic and each.use.order < use.order for each in neighbours):
        return chains.are_ordered(earlier, use)  # it sees what an atomic before it saw
    if use.operation is Operation.LOAD and earlier.operation in ON_ATTACHMENTS and earlier.is_write:
        return True  # so many programs leave this order to the driver that the validation layer lets it pass
    if _may_read_own_samples(earlier, use):
        return True
    # A shader that reads what it then writes has put its write after the earlier one.
    reads = (each.use for each in neighbours if each.use.order == use.order and not each.use.is_write)
    return use.is_write and earlier.is_write and use.operation is Operation.SHADER and any(reads)


def _between(
    timeline: Timeline, space: Space, earlier: Piece, later: Piece, neighbours: list[Piece]
) -> Iterator[Conflict]:
    old, new, log, shader_work = earlier.use, later.use, timeline.log, timeline.shader_work
    if new.batch is None:  # nothing but a wait orders the host after the device
        yield Conflict(earlier, later, space, earlier.intersection(later), Chains(log, ()))
        return
    span = Extent(max(earlier.start, later.start), min(earlier.end, later.end), None)
    ranged = log.ranged_series(space, span) if old.is_write else []

    def chains_over(extent: Extent) -> Chains:
        return Chains(log, [each.series for each in ranged if each.contains(extent)])

    if chains_over(span).are_safe(old, new):
        return
    # Several barriers may each cover a part, and other uses may stand between the two in another.
    cuts = {edge for each in ranged for edge in (each.start, each.end)}
    between = [each for each in neighbours if _takes_the_place_of(each.use, old, new)]
    for extent in _without([earlier.intersection(later)], [each for each in between if each.use.is_exact]):
        edges = sorted({extent.start, extent.end, *(cut for cut in cuts if extent.start < cut < extent.end)})
        for start, end in pairwise(edges):
            part = Extent(start, end, extent.texels)
            chains = chains_over(part)
            if chains.are_safe(old, new):
                continue
            may_be_excused = old.is_write and new.is_write and shader_work and _may_shaders_read(space, old)
            if may_be_excused and chains.may_pass_through_shader(old, new, _SHADER_STAGES, shader_work):
                continue
            excuses = [
                each
                for each in between
                if not each.use.is_exact
                and each.overlaps(part)
                and (_is_ordered_by_instance(old, each.use) or chains.are_safe(old, each.use))
            ]
            for rest in _without([part], excuses):
                yield Conflict(earlier, later, space, rest, chains, _is_in_doubt(old, later, neighbours, chains))


def _cannot_collide(earlier: Use, later: Use) -> bool:
    if earlier.manner.certainty is Certainty.ASSUMED or (earlier.manner.is_atomic and later.manner.is_atomic):
        return True
    if earlier.batch is later.batch:
        # The overlap rules judge one command's own reads and writes.
        return earlier.position == later.position or _is_ordered_by_instance(earlier, later)
    if earlier.batch and later.batch and not (earlier.batch.queue or later.batch.queue):
        return True  # the rules about swapchains hold a present against its acquire
    # Running a pending command buffer again is the fault, and the rules about lifetimes report it.
    buffer = earlier.effect.command.buffer
    is_same = earlier.effect.command is later.effect.command
    return is_same and buffer is not None and not buffer.is_for_simultaneous_use


def follows_all_of(timeline: Timeline, space: Space, use: Use, earlier: Piece) -> bool:
    log = timeline.log
    if not timeline.may_matter(earlier.use) or is_plainly_safe(earlier.use, use, log.latest_global()):
        return True
    ranged = [each.series for each in log.ranged_series(space, earlier) if each.contains(earlier)]
    return Chains(log, ranged).are_safe(earlier.use, use)


def conflicts_of(timeline: Timeline, space: Space, piece: Piece, neighbours: list[Piece]) -> Iterator[Conflict]:
    """The latest come first."""
    use, safe_reads = piece.use, set[Hashable]()
    for other in () if use.manner.certainty is Certainty.ASSUMED else reversed(neighbours):
        earlier = other.use
        if not (use.is_write or earlier.is_write):
            continue
        # The draws between two barriers are all ordered alike.
        kind = earlier.is_read_of_draw and (earlier.barriers, earlier.stage, earlier.subpass)
        if kind in safe_reads or not timeline.may_matter(earlier) or _cannot_collide(earlier, use):
            continue
        if not is_plainly_safe(earlier, use, timeline.log.latest_global()):
            yield from _between(timeline, space, other, piece, neighbours)
        elif kind:
            safe_reads.add(kind)
