"""Query results and markers: transfer writes of values that no capture shows."""

from collections.abc import Callable
from functools import partial

from vkcheck.execution.effects import BufferWrite
from vkcheck.execution.memory.contents import WRITTEN_BY_DEVICE
from vkcheck.limits import ELEMENTS
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.transfers.address import resolve
from vkcheck.state.queries import ValuesPerQuery
from vkcheck.subjects.commands import DST, PLAIN
from vkcheck.subjects.transfers.ranges import AddressRange, BufferRange, ByteRange
from vkcheck.vulkan.constants import Access, Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import transfer as vk

_FLAGS = enum("VkQueryResultFlags")
_64_BIT = _FLAGS["RESULT_64"]
_WITH_AVAILABILITY = _FLAGS["RESULT_WITH_AVAILABILITY"]
_WITH_STATUS = _FLAGS["RESULT_WITH_STATUS"]
_MARKER_SIZE = 4

RangeAt = Callable[[int, int], ByteRange]  # from a distance into the destination, and a size
ResultCopy = vk.CmdCopyQueryPoolResults | vk.CmdCopyQueryPoolResultsToMemoryKHR


def _in_buffer(lowering: Lowering, args: vk.BufferWrite, distance: int, size: int) -> ByteRange:
    start, buffer = args.dstOffset + distance, lowering.world.buffers[args.dstBuffer]
    return BufferRange(lowering.command, DST, PLAIN, start, size, (), ("dstOffset",), (), None, buffer)


def _at_address(lowering: Lowering, address: int, distance: int, size: int) -> ByteRange:
    command, start = lowering.command, address + distance
    holders, setting = resolve(lowering.world, command, start)
    return AddressRange(command, DST, setting, start, size, ("pDstRange",), ("address",), (), None, holders, 0, ())


def _make_unknown(lowering: Lowering, target: ByteRange) -> None:
    """A write without a stage is in no hazard."""
    lowering.effects.append(BufferWrite(lowering.command, [target], 0, 0, WRITTEN_BY_DEVICE))


def _copy_results(lowering: Lowering, args: ResultCopy, flags: int, stride: int, room: int, range_at: RangeAt) -> None:
    values = lowering.world.part(ValuesPerQuery).get(args.queryPool)
    # Any pool has one value at least, except one that has nothing but a status.
    sure_values = (0 if flags & _WITH_STATUS else 1) if values is None else values
    size = (sure_values + bool(flags & (_WITH_AVAILABILITY | _WITH_STATUS))) * (8 if flags & _64_BIT else 4)
    count = args.queryCount if size else 0
    if count and stride <= size:
        ranges = [range_at(0, (count - 1) * stride + size)]
    else:
        ranges = [range_at(index * stride, size) for index in range(min(count, ELEMENTS))]
    lowering.effects.append(BufferWrite(lowering.command, ranges, Stage.COPY, Access.TRANSFER_WRITE, WRITTEN_BY_DEVICE))
    if values is None or count > ELEMENTS:
        _make_unknown(lowering, range_at(0, room))


@lowers(vk.CmdCopyQueryPoolResults)
def _results(lowering: Lowering, args: vk.CmdCopyQueryPoolResults) -> None:
    room = lowering.world.buffers[args.dstBuffer].size
    _copy_results(lowering, args, args.flags, args.stride, room, partial(_in_buffer, lowering, args))


@lowers(vk.CmdCopyQueryPoolResultsToMemoryKHR)
def _results_to_memory(lowering: Lowering, args: vk.CmdCopyQueryPoolResultsToMemoryKHR) -> None:
    if target := args.pDstRange:
        range_at = partial(_at_address, lowering, target.address)
        _copy_results(lowering, args, args.queryResultFlags, target.stride, target.size, range_at)


@lowers(vk.CmdWriteBufferMarkerAMD)
def _marker(lowering: Lowering, args: vk.CmdWriteBufferMarkerAMD) -> None:
    _make_unknown(lowering, _in_buffer(lowering, args, 0, _MARKER_SIZE))
