"""One execution of a read or a write, and exactly which bytes or texels it touches."""

from collections.abc import Callable, Sequence
from itertools import islice

from vkcheck.compact import compact
from vkcheck.execution.effects import BufferAccess, Effect, ImageAccess, LayoutTransition
from vkcheck.execution.hazard.index import Extent
from vkcheck.execution.hazard.log import Link
from vkcheck.execution.hazard.spaces import Space, extents_of_bytes, space_of
from vkcheck.execution.queue.batches import Batch
from vkcheck.state.objects import Image, Spans
from vkcheck.state.render_pass import Subpass
from vkcheck.subjects.hazard import Certainty, Manner, Operation, TexelBox
from vkcheck.subjects.transfers.ranges import BufferRange, ByteRange
from vkcheck.subjects.transfers.regions import Region
from vkcheck.vulkan.addressing import mip_extent
from vkcheck.vulkan.constants import TYPE_3D

MOST_ROWS = 200_000  # of one copy whose rows are not adjacent


ON_ATTACHMENTS = (
    Operation.LOAD,
    Operation.RASTERIZATION,
    Operation.INPUT_ATTACHMENT,
    Operation.RESOLVE,
    Operation.STORE,
)


class TooManyRows(Exception):
    pass


@compact
class Use:
    effect: Effect
    batch: Batch | None  # None on the host
    position: int
    order: int  # in which the uses of all queues were followed
    manner: Manner
    is_write: bool
    stage: int
    access: int
    instance: int  # the render pass instances are numbered as they run; 0 is outside of them
    subpass: Subpass | None
    barriers: int  # how many had run before it
    transition: LayoutTransition | None = None
    links: Sequence[Link] = ()  # of a transition: its barrier's dependencies, as they were logged
    texels: TexelBox | None = None  # in place of those of the effect
    collides_in_array: Callable[[], bool] | None = None  # says whether all other elements do too
    stands_for: "Use | None" = None  # the first of the reads that this takes in
    unhit: dict[Space, list[Extent]] | None = None  # where it may fall and collide with nothing, once it has collided

    def for_access(self, access: BufferAccess | ImageAccess) -> "Use":
        """Another access at the same place in time."""
        return Use(
            access,
            self.batch,
            self.position,
            self.order,
            access.manner,
            self.is_write,
            access.stage,
            access.access,
            self.instance,
            self.subpass,
            self.barriers,
        )

    @property
    def operation(self) -> Operation:
        return self.manner.operation

    @property
    def is_read_of_draw(self) -> bool:
        """Or of a dispatch; not that of an attachment by the fixed functions."""
        return self.manner.through is not None and not self.is_write

    @property
    def is_exact(self) -> bool:
        return self.manner.certainty is Certainty.EXACT


def are_alike(earlier: Use, later: Use) -> bool:
    """Whatever is ordered after the later of two such uses is ordered after the earlier too."""
    return (
        earlier.stage == later.stage
        and earlier.access == later.access
        and earlier.manner[:4] == later.manner[:4]
        and earlier.manner.period == later.manner.period
        and (earlier.collides_in_array is None) == (later.collides_in_array is None)
        and earlier.transition is later.transition
        and earlier.batch is not None
        and later.batch is not None
        and earlier.batch.agent is later.batch.agent
        and (earlier.instance == later.instance or later.operation not in ON_ATTACHMENTS)
    )


@compact
class Piece(Extent):
    use: Use
    part: ByteRange | Region | None


def _runs_of(part: ByteRange, room: int) -> list[tuple[int, int]]:
    if type(part) is BufferRange and part.region is None:
        return [(0, part.size)]
    if not (shape := part.footprint):
        return []
    if shape.span == shape.row_size * shape.rows * shape.slices:
        return [(0, shape.span)]
    rows = list(islice(shape.runs(0, room), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise TooManyRows
    return rows


def _buffer_pieces(use: Use, access: BufferAccess) -> list[tuple[Space, Piece]]:
    pieces = []
    for part in access.ranges:
        if not (holder := part.holder()):
            continue
        buffer, origin = holder
        for low, high in _runs_of(part, buffer.size - origin):
            for space, start, end in extents_of_bytes(buffer, origin + low, origin + high):
                pieces.append((space, Piece(start, end, None, use, part)))
    return pieces


def _image_pieces(use: Use, access: ImageAccess) -> list[Piece]:
    if not access.regions:  # an indirect copy without a known record has no subresources either
        return [Piece(start, end, use.texels or access.texels, use, None) for start, end in access.subresources]
    pieces, image = [], access.image
    has_depth = image.type == TYPE_3D and not image.slices_are_layers
    for region in access.regions:
        (x, y, z), (width, height, depth) = region.box()
        right, bottom, back = region.size
        if not has_depth:
            z, depth, back = 0, min(depth, 1), 1
        if (width, height, depth) == (right, bottom, back) and not (x or y or z):
            texels = None
        else:
            texels = TexelBox(
                max(x, 0), min(x + width, right), max(y, 0), min(y + height, bottom), max(z, 0), min(z + depth, back)
            )
            if texels.x0 >= texels.x1 or texels.y0 >= texels.y1 or texels.z0 >= texels.z1:
                continue
        for start, end in region.subresources():
            pieces.append(Piece(start, end, texels, use, region))
    return pieces


def pieces_of(use: Use, space: Space | None) -> list[tuple[Space, Piece]]:
    """Only the use of an image needs its `space`. That of buffers may have pieces in several."""
    if isinstance(use.effect, BufferAccess):
        return _buffer_pieces(use, use.effect)
    assert space
    if use.transition:
        return [(space, Piece(start, end, None, use, None)) for start, end in use.transition.subresources]
    assert isinstance(use.effect, ImageAccess)
    return [(space, piece) for piece in _image_pieces(use, use.effect)]


def all_pieces_of(use: Use, most: int) -> list[tuple[Space, Piece]]:
    pieces = pieces_of(use, space_of(use.effect.image) if isinstance(use.effect, ImageAccess) else None)
    if len(pieces) > most:
        raise TooManyRows
    return pieces


def within(image: Image, subresources: Spans, area: TexelBox) -> TexelBox | None:
    """A render area in the mip level of an attachment; None if it takes in all texels."""
    width, height, depth = mip_extent(image.extent, image.subresource_at(subresources[0][0])[1] if subresources else 0)
    box = TexelBox(
        area.x0, min(area.x1, width), area.y0, min(area.y1, height), 0, 1 if image.slices_are_layers else depth
    )
    return None if box[:4] == (0, width, 0, height) else box
