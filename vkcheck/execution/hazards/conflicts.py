"""The uses of each space that may not be complete yet, and whether a new one conflicts with them."""

from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from vkcheck.execution.batches import Queue
from vkcheck.execution.effects import BufferAccess, ImageAccess
from vkcheck.execution.hazards.index import Extent, ExtentIndex
from vkcheck.execution.hazards.log import DependencyLog
from vkcheck.execution.hazards.ordering import Chains
from vkcheck.execution.hazards.spaces import Space
from vkcheck.execution.hazards.uses import Piece, TooManyRows, Use, buffer_pieces
from vkcheck.state.objects import Buffer, Image
from vkcheck.vulkan.constants import BUFFER_USAGES, IMAGE_USAGES, LAYOUTS, Stage
from vkcheck.vulkan.stages import expand_stages

_SHADER_STAGES = expand_stages(Stage.ALL_COMMANDS) & ~(Stage.COPY | Stage.BLIT | Stage.RESOLVE | Stage.CLEAR)
_BUFFER_TRANSFERS = BUFFER_USAGES["TRANSFER_SRC|TRANSFER_DST"]
_IMAGE_TRANSFERS = IMAGE_USAGES["TRANSFER_SRC|TRANSFER_DST|HOST_TRANSFER"]
_TRANSFER_LAYOUTS = (LAYOUTS["TRANSFER_SRC_OPTIMAL"], LAYOUTS["TRANSFER_DST_OPTIMAL"])


class History:
    """Of one space. A write replaces the uses that it covers whole; those that it covers in part stay."""

    __slots__ = ("has_writes", "pieces", "unplaced_reads")

    def __init__(self, pieces: list[Piece], unplaced_reads: list[Use]) -> None:
        self.pieces = ExtentIndex(pieces)
        self.has_writes = any(piece.use.is_write for piece in pieces)
        # A staging buffer is read all the time and never written, so its reads are only listed until a write comes.
        self.unplaced_reads = unplaced_reads

    def keeping(self, is_wanted: Callable[[Use], bool]) -> "History":
        pieces = [piece for piece in self.pieces.extents if is_wanted(piece.use)]
        return History(pieces, list(filter(is_wanted, self.unplaced_reads)))

    def place_reads(self) -> None:
        for use in self.unplaced_reads:
            assert isinstance(use.effect, BufferAccess)
            with suppress(TooManyRows):
                for _, piece in buffer_pieces(use, use.effect):
                    self.pieces.add(piece)
        self.unplaced_reads = []

    def __len__(self) -> int:
        return len(self.pieces.extents) + len(self.unplaced_reads)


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


def find_conflict(
    log: DependencyLog,
    shader_work: dict[Queue, list[int]],
    space: Space,
    earlier: Piece,
    later: Piece,
    neighbours: list[Piece],
) -> Conflict | None:
    old, new = earlier.use, later.use
    if new.batch is None:  # nothing but a wait orders the host after the device
        return Conflict(earlier, later, space, earlier.intersection(later), Chains(log, ()))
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
