"""Query results and markers: transfer writes of values that no capture shows."""

from vkcheck.execution.effects import BufferWrite
from vkcheck.execution.memory.contents import WRITTEN_BY_DEVICE
from vkcheck.limits import ELEMENTS
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.subjects.commands import DST, PLAIN
from vkcheck.subjects.transfers.ranges import BufferRange
from vkcheck.vulkan.constants import Access, Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import transfer as vk

_64_BIT = enum("VkQueryResultFlags")["64"]
_MARKER_SIZE = 4


def _write(lowering: Lowering, args: vk.BufferWrite, parts: list[tuple[int, int]], stage: int) -> None:
    """Each part is a distance from `dstOffset`, and a size. Without a stage, the bytes only become unknown."""
    command, buffer = lowering.command, lowering.world.buffers[args.dstBuffer]
    ranges = [
        BufferRange(command, DST, PLAIN, args.dstOffset + distance, size, (), ("dstOffset",), (), None, buffer)
        for distance, size in parts
    ]
    lowering.effects.append(BufferWrite(command, ranges, stage, stage and Access.TRANSFER_WRITE, WRITTEN_BY_DEVICE))


@lowers(vk.CmdCopyQueryPoolResults)
def _results(lowering: Lowering, args: vk.CmdCopyQueryPoolResults) -> None:
    # A result may have any number of values, and only its first is sure to be written.
    size = 8 if args.flags & _64_BIT else 4
    count = min(args.queryCount, ELEMENTS)
    parts = [(0, count * size)] if args.stride == size else [(index * args.stride, size) for index in range(count)]
    _write(lowering, args, parts, Stage.COPY)
    _write(lowering, args, [(0, lowering.world.buffers[args.dstBuffer].size)], 0)


@lowers(vk.CmdWriteBufferMarkerAMD)
def _marker(lowering: Lowering, args: vk.CmdWriteBufferMarkerAMD) -> None:
    _write(lowering, args, [(0, _MARKER_SIZE)], 0)
