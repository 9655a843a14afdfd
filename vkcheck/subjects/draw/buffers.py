"""Vertex, index and indirect buffers, as a command names them and as a draw finds them bound."""

from collections.abc import Sequence

from vkcheck.calls import Call, MemberPath
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Object
from vkcheck.subjects.commands import Subject
from vkcheck.subjects.transfers.ranges import BufferRange


@compact
class BindArguments(Subject):
    """The arguments of a bind that are about no one buffer."""


@compact
class BufferBind(BufferRange):
    """A vertex or an index buffer. Without a size, or with VK_WHOLE_SIZE, `size` is 0."""

    at_buffer: MemberPath = ()


@compact
class IndirectArguments(Subject):
    """The arguments of an indirect draw that are about no one buffer."""

    count: int
    stride: int | None  # None if a written capture leaves it out
    record_size: int


@compact
class IndirectRead(BufferRange):
    """The records of an indirect command, or its count."""

    count: int = 1
    stride: int = 0


@compact
class NoIndexBuffer(Subject):
    """An indexed draw before any index buffer is bound."""

    is_after_secondary: bool


@compact
class IndexOverrun(Subject):
    """An indexed draw that reaches past the bound range."""

    buffer: Buffer
    bound_start: int
    bound_end: int
    index_size: int
    first_index: int
    index_count: int

    def objects(self) -> Sequence[Object]:
        return (self.buffer,)


@compact
class ShortStride(Subject):
    """A dynamic stride that is less than what a later draw fetches from each element. The command is the bind."""

    draw: Call
    binding: int
    stride: int
    extent: int
