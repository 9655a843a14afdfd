"""The subjects in the arguments of indirect commands, and of the binds of vertex and index buffers."""

from vkcheck.calls import MemberPath
from vkcheck.groups import DRAW
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.draw.draws import record_size
from vkcheck.state.left_out import leaves_out
from vkcheck.state.objects import Buffer
from vkcheck.subjects.commands import PLAIN, BufferUse, Setting, setting_for
from vkcheck.subjects.draw.buffers import BindArguments, BufferBind, IndirectArguments, IndirectRead, NoIndexBuffer
from vkcheck.vulkan.constants import WHOLE_SIZE
from vkcheck.vulkan.models import draws as vk

_COUNT_SIZE = 4


def _use_buffer(lowering: Lowering, side: str, handle: int, path: MemberPath) -> tuple[Buffer, Setting]:
    buffer = lowering.world.buffers[handle]
    setting = setting_for(buffer.why_unusable)
    lowering.command.resources += (buffer,)
    lowering.subjects.append(BufferUse(lowering.command, side, setting, buffer, path))
    return buffer, setting


def _bind(lowering: Lowering, handle: int, offset: int, size: int | None, *paths: MemberPath) -> None:
    at_buffer, at_offset, at_size = paths
    buffer, setting = _use_buffer(lowering, "", handle, at_buffer)
    size = 0 if size is None or size == WHOLE_SIZE else size
    lowering.subjects.append(
        BufferBind(lowering.command, "", setting, offset, size, (), at_offset, at_size, None, buffer, False, at_buffer)
    )


@lowers(vk.CmdBindVertexBuffers, only_for=[DRAW])
def _vertex_buffers(lowering: Lowering, args: vk.CmdBindVertexBuffers) -> None:
    lowering.subjects.append(BindArguments(lowering.command, "", PLAIN))
    offsets, sizes = dict(enumerate(args.pOffsets or ())), dict(enumerate(args.pSizes or ()))
    for at, handle in enumerate(args.pBuffers or ()):
        _bind(lowering, handle, offsets.get(at, 0), sizes.get(at), ("pBuffers", at), ("pOffsets", at), ("pSizes", at))


@lowers(vk.CmdBindIndexBuffer, only_for=[DRAW])
def _index_buffer(lowering: Lowering, args: vk.CmdBindIndexBuffer) -> None:
    command = lowering.command
    lowering.subjects.append(BindArguments(command, "", PLAIN))
    if args.buffer or not leaves_out(command.call, ("buffer",)):
        _bind(lowering, args.buffer, args.offset, args.size, ("buffer",), ("offset",), ("size",))


def _read(lowering: Lowering, member: str, offset_member: str, record: int, count: int = 1, stride: int = 0) -> None:
    command = lowering.command
    buffer, setting = _use_buffer(lowering, member, getattr(command.info, member), (member,))
    offset, size, at = getattr(command.info, offset_member), count and stride * (count - 1) + record, (offset_member,)
    lowering.subjects.append(
        IndirectRead(command, member, setting, offset, size, (), at, at, None, buffer, False, count, stride)
    )


@lowers(vk.CmdDrawIndexed, vk.CmdDrawIndirect, vk.CmdDrawIndirectCount, only_for=[DRAW])
def _before_begin(lowering: Lowering, args: object) -> None:
    """Nothing is bound in a command buffer that is in its initial state."""
    command, buffer = lowering.command, lowering.command.buffer
    if lowering.recording or not (buffer and command.capture.is_recording):
        return
    if not (buffer.has_ended or buffer.doubt or buffer.why_unusable):
        lowering.subjects.append(NoIndexBuffer(command, "", PLAIN, False))


@lowers(vk.CmdDispatchIndirect, only_for=[DRAW])
def _indirect_dispatch(lowering: Lowering, args: vk.CmdDispatchIndirect) -> None:
    _read(lowering, "buffer", "offset", record_size(lowering.command.name))


@lowers(vk.CmdDrawIndirect, vk.CmdDrawIndirectCount, only_for=[DRAW])
def _indirect_draw(lowering: Lowering, args: vk.CmdDrawIndirect | vk.CmdDrawIndirectCount) -> None:
    command, size = lowering.command, record_size(lowering.command.name)
    count = args.drawCount if isinstance(args, vk.CmdDrawIndirect) else args.maxDrawCount
    stride = None if not args.stride and leaves_out(command.call, ("stride",)) else args.stride
    lowering.subjects.append(IndirectArguments(command, "", PLAIN, count, stride, size))
    _read(lowering, "buffer", "offset", size, count, args.stride)
    if isinstance(args, vk.CmdDrawIndirectCount):
        _read(lowering, "countBuffer", "countBufferOffset", _COUNT_SIZE)
