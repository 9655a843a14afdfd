"""Draws and dispatches: what their own arguments say that they fetch."""

import struct
from functools import partial

from vkcheck.calls import MissingFact
from vkcheck.execution.draw.programs import OTHER_KIND
from vkcheck.execution.effects import BufferRead, MemoryContents
from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.limits import ELEMENTS
from vkcheck.lowering.context import Lowering, performs
from vkcheck.lowering.draw.ranges import Elements, buffer_range
from vkcheck.lowering.draw.recorder import DrawRecorder, Indirect
from vkcheck.state.draw.bound import COMPUTE, GRAPHICS, DrawCounts
from vkcheck.state.objects import Buffer
from vkcheck.subjects.commands import Command
from vkcheck.subjects.contents import join
from vkcheck.subjects.hazard import Certainty, Manner, Operation
from vkcheck.vulkan.constants import Access, Stage
from vkcheck.vulkan.models import draws as vk
from vkcheck.vulkan.models.meta import ShaderWork

_WORD = 4
_MOST_RECORDS_READ = 64  # to find out whether all are empty
_MULTI_DRAW_STRIDES = {vk.CmdDrawMultiEXT: 8, vk.CmdDrawMultiIndexedEXT: 12}  # a recorder takes the array to be packed


def record_size(command: str) -> int:
    """Of VkDispatchIndirectCommand, VkDrawIndexedIndirectCommand or VkDrawIndirectCommand."""
    return _WORD * (3 if "Dispatch" in command else 5 if "Indexed" in command else 4)


@performs(vk.CmdDraw, vk.CmdDrawIndexed, vk.CmdDrawMultiEXT, vk.CmdDrawMultiIndexedEXT, only_for=FOLLOW_DRAWS)
def _draw(lowering: Lowering, args: vk.DirectDraw) -> None:
    draw, parts = DrawRecorder(lowering, GRAPHICS), list[Elements | None]()
    if type(args) is vk.CmdDraw:
        parts = [Elements(args.firstVertex, args.vertexCount)]
    elif type(args) is vk.CmdDrawIndexed:
        parts = [Elements(args.firstIndex, args.indexCount)]
    elif isinstance(args, vk.CmdDrawMultiEXT):
        parts = [Elements(each.firstVertex, each.vertexCount) for each in args.pVertexInfo or ()]
    elif isinstance(args, vk.CmdDrawMultiIndexedEXT):
        parts = [Elements(each.firstIndex, each.indexCount) for each in args.pIndexInfo or ()]
    if len(parts) > 1 and getattr(args, "stride", None) != _MULTI_DRAW_STRIDES[type(args)]:
        del parts[1:]
    parts = [each for each in parts if each and each.number]
    if "Indexed" in lowering.command.name:
        draw.indices = parts
    else:
        draw.vertices = parts
    draw.instances, draw.is_empty = Elements(args.firstInstance, args.instanceCount), not parts
    lowering.record(draw.record if args.instanceCount else draw.record_without_instances)


@performs(vk.CmdDispatch, only_for=FOLLOW_DRAWS)
def _dispatch(lowering: Lowering, args: vk.CmdDispatch) -> None:
    dispatch = DrawRecorder(lowering, COMPUTE)
    dispatch.is_empty = not (args.groupCountX and args.groupCountY and args.groupCountZ)
    lowering.record(dispatch.record)


def _parameter_reads(
    buffer: Buffer, member: str, parts: list[tuple[int, int]], command: Command, may_be_skipped: bool
) -> list[BufferRead]:
    through = "draw count" if member == "countBuffer" else "indirect parameters"
    manner = Manner(Operation.FETCH, Certainty.MAYBE if may_be_skipped else Certainty.EXACT, through=through)
    ranges = [buffer_range(command, buffer, start, size, member) for start, size in parts]
    return (
        [BufferRead(command, ranges, Stage.DRAW_INDIRECT, Access.INDIRECT_COMMAND_READ, manner=manner)]
        if ranges
        else []
    )


def _has_zero(contents: MemoryContents, buffer: Buffer, start: int, words: int) -> bool:
    """Whether one of these words is known to be 0."""
    for at in range(start, min(start + words * _WORD, buffer.size - _WORD + 1), _WORD):
        data = join(contents.runs(buffer, at, at + _WORD))
        if not isinstance(data, MissingFact) and len(data) == _WORD and struct.unpack("<I", data) == (0,):
            return True
    return False


@performs(vk.CmdDispatchIndirect, vk.CmdDrawIndirect, vk.CmdDrawIndirectCount, only_for=FOLLOW_DRAWS)
def _indirect(lowering: Lowering, args: vk.IndirectWork) -> None:
    name, buffers = lowering.command.name, lowering.world.buffers
    buffer, size, is_dispatch = buffers[args.buffer], record_size(name), isinstance(args, vk.CmdDispatchIndirect)
    count, stride = (
        min(getattr(args, "drawCount", getattr(args, "maxDrawCount", 1)), ELEMENTS),
        getattr(args, "stride", size),
    )
    count = min(count, max(0, buffer.size - args.offset) // max(stride, 1) + 1)
    starts = range(args.offset, args.offset + count * max(stride, 1), max(stride, 1))
    parts = [(args.offset, count * size)] if stride == size and count else [(start, size) for start in starts]

    def are_records_empty(contents: MemoryContents) -> bool:
        counts = 3 if is_dispatch else 2  # of groups, or of vertices and instances
        return count <= _MOST_RECORDS_READ and all(_has_zero(contents, buffer, start, counts) for start in starts)

    draw = DrawRecorder(lowering, COMPUTE if is_dispatch else GRAPHICS)
    draw.indices, draw.is_empty = (None,) if "Indexed" in name else (), not count
    if isinstance(args, vk.CmdDrawIndirectCount):
        counter, at_count = buffers[args.countBuffer], args.countBufferOffset

        def records(command: Command, may_be_skipped: bool) -> list[BufferRead]:
            """The count may stop it after the first."""
            first = _parameter_reads(buffer, "buffer", [(args.offset, size)], command, may_be_skipped)
            return first + _parameter_reads(buffer, "buffer", parts if count > 1 else [], command, True)

        draw.indirect = Indirect(
            partial(_parameter_reads, counter, "countBuffer", [(at_count, _WORD)]),
            records,
            lambda contents: _has_zero(contents, counter, at_count, 1) or are_records_empty(contents),
        )
    else:
        draw.indirect = Indirect(partial(_parameter_reads, buffer, "buffer", parts), lambda *_: (), are_records_empty)
    lowering.record(draw.record)


@performs(ShaderWork, only_for=FOLLOW_DRAWS)
def _other_work(lowering: Lowering, args: ShaderWork) -> None:
    command = lowering.command
    if command.name.startswith(("vkCmdDraw", "vkCmdDispatch", "vkCmdTrace", "vkCmdExecuteGenerated")):
        lowering.world.part(DrawCounts).of(command.call, command.buffer).unfollowed[OTHER_KIND.needs] += 1
