"""The bytes that the fixed functions of a draw fetch: vertices, indices and indirect parameters."""

from typing import NamedTuple

from vkcheck.execution.draw.plans import Stream
from vkcheck.execution.effects import BufferRead
from vkcheck.state.draw.bound import BoundRange
from vkcheck.state.objects import Buffer
from vkcheck.subjects.commands import PLAIN, Command
from vkcheck.subjects.hazard import Certainty, Manner, Operation
from vkcheck.subjects.transfers.ranges import BufferRange
from vkcheck.vulkan.constants import Access, Stage


class Elements(NamedTuple):
    """Of vertices, indices or instances."""

    first: int
    number: int


def buffer_range(command: Command, buffer: Buffer, start: int, size: int, member: str = "") -> BufferRange:
    return BufferRange(command, "", PLAIN, start, size, (member,) if member else (), (), (), None, buffer)


def _read(
    command: Command, bound: BoundRange, start: int, end: int, stage: int, access: int, manner: Manner
) -> list[BufferRead]:
    start, end = bound.start + start, min(bound.start + end, bound.end)
    if bound.buffer is None or start >= end:
        return []
    return [
        BufferRead(command, [buffer_range(command, bound.buffer, start, end - start)], stage, access, manner=manner)
    ]


def index_read(command: Command, bound: BoundRange, indices: Elements | None, may_be_skipped: bool) -> list[BufferRead]:
    """Without `indices`, an indirect draw may take any."""
    certainty = Certainty.MAYBE if may_be_skipped else Certainty.EXACT if indices else Certainty.SOMEWHERE
    start, end = (indices.first * bound.index_size, sum(indices) * bound.index_size) if indices else (0, bound.end)
    manner = Manner(Operation.FETCH, certainty, through="indices")
    return _read(command, bound, start, end, Stage.INDEX_INPUT, Access.INDEX_READ, manner)


def vertex_read(
    command: Command, stream: Stream, bound: BoundRange, stride: int, elements: Elements | None, may_be_skipped: bool
) -> list[BufferRead]:
    """`elements` are the vertices or the instances, as the stream steps, or None if any may be taken."""
    if elements and stream.divisor is not None:
        elements = Elements(elements.first, (elements.number - 1) // stream.divisor + 1 if stream.divisor else 1)
    elements = elements if stride else Elements(0, 1)
    start, end, certainty, period = stream.start, bound.end, Certainty.SOMEWHERE, 0
    if elements:
        start, end = elements.first * stride + stream.start, (sum(elements) - 1) * stride + stream.end
        has_gaps = stream.size < stream.end - stream.start or (elements.number > 1 and stream.size < stride)
        if not has_gaps:
            certainty = Certainty.EXACT
        elif bound.start + end <= bound.end:
            period = max(stride, stream.end - stream.start)
    if may_be_skipped or not stream.is_used:
        certainty = Certainty.MAYBE
    through = f"{'vertices' if stream.divisor is None else 'instance data'} of binding {stream.binding}"
    manner = Manner(Operation.FETCH, certainty, through=through, period=period)
    return _read(command, bound, start, end, Stage.VERTEX_ATTRIBUTE_INPUT, Access.VERTEX_ATTRIBUTE_READ, manner)
