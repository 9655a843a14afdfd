"""What the host does to the contents of memory, as far as a capture shows it."""

from collections.abc import Iterable

from vkcheck.calls import Call, DeclaredBytes, MissingFact
from vkcheck.execution.effects import Bind, Destroy, HostWrite
from vkcheck.execution.memory.contents import NEEDS_BINARIES
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.results import Step
from vkcheck.state.objects import Buffer, Memory
from vkcheck.state.range_map import END
from vkcheck.subjects.contents import Bytes, KnownBytes
from vkcheck.vulkan.models import memory as vk
from vkcheck.vulkan.models.meta import FillMemoryCommand, InitBufferCommand
from vkcheck.vulkan.models.queues import QueueSubmit, QueueSubmit2
from vkcheck.vulkan.models.resources import DestroyImage

_UNFLUSHED = MissingFact(
    "the host's writes, of which `assisted` memory tracking logs only those that are flushed", Step.ALL_WRITES
)


def forget_contents(lowering: Lowering, memory: Memory) -> None:
    lowering.perform(HostWrite(lowering.command, memory, 0, END, None))


def _forget_unseen_writes(lowering: Lowering, memories: Iterable[Memory]) -> None:
    start = lowering.world.start
    for memory in memories if start.shows_only_flushed_writes or not start.shows_host_writes else ():
        why = _UNFLUSHED if start.shows_only_flushed_writes else None
        lowering.perform(HostWrite(lowering.command, memory, 0, END, why))


def _recorded_bytes(call: Call, name: str | None) -> Bytes:
    return NEEDS_BINARIES if name is None else KnownBytes(name, 0, call)


def _placed(data: Bytes, distance: int) -> Bytes:
    return data.moved(distance) if isinstance(data, KnownBytes) else data


@performs(FillMemoryCommand)
def _fill_memory(lowering: Lowering, args: FillMemoryCommand) -> None:
    if not (memory := lowering.world.memories.get(args.memory_id)):
        return
    if memory.mapped_offset is None or memory.may_be_remapped:
        forget_contents(lowering, memory)
        return
    start, data = memory.mapped_offset + args.offset, _recorded_bytes(lowering.command.call, args.data)
    lowering.perform(
        HostWrite(lowering.command, memory, start, start + args.size, _placed(data, start), is_page_dump=True)
    )


def _write_buffer(lowering: Lowering, buffer: Buffer, start: int, size: int, data: Bytes) -> None:
    for first, last, memory, offset in buffer.memory_ranges(start, start + size):
        if memory:
            placed = _placed(data, offset - first + start)
            lowering.perform(HostWrite(lowering.command, memory, offset, offset + last - first, placed))


@performs(InitBufferCommand)
def _init_buffer(lowering: Lowering, args: InitBufferCommand) -> None:
    data = _recorded_bytes(lowering.command.call, args.data)
    _write_buffer(lowering, lowering.world.buffers[args.buffer_id], 0, args.data_size, data)


@performs(DeclaredBytes)
def _declare_bytes(lowering: Lowering, args: DeclaredBytes) -> None:
    data = KnownBytes(args.data, 0, lowering.command.call)
    _write_buffer(lowering, lowering.world.buffers[args.buffer], args.offset, len(args.data), data)


@lowers(QueueSubmit, QueueSubmit2)
def _unseen_writes(lowering: Lowering, args: object) -> None:
    """The host may have written to any mapping before a submit, even before one that fails."""
    _forget_unseen_writes(lowering, lowering.world.mapped)


@performs(vk.UnmapMemory, vk.UnmapMemory2)
def _unmap(lowering: Lowering, args: vk.UnmapMemory | vk.UnmapMemory2) -> None:
    info = args if isinstance(args, vk.UnmapMemory) else args.pMemoryUnmapInfo
    if info and (memory := lowering.world.memories.get(info.memory)):
        _forget_unseen_writes(lowering, [memory])


@performs(vk.BindBufferMemory, vk.BindBufferMemory2)
def _bind(lowering: Lowering, args: vk.BindBufferMemory | vk.BindBufferMemory2) -> None:
    for info in [args] if isinstance(args, vk.BindBufferMemory) else args.pBindInfos or ():
        lowering.perform(Bind(lowering.command, lowering.world.memories[info.memory]))


@performs(vk.FreeMemory)
def _free(lowering: Lowering, args: vk.FreeMemory) -> None:
    lowering.perform(Destroy(lowering.command, lowering.world.memories[args.memory]))


@performs(DestroyImage)
def _destroy_image(lowering: Lowering, args: DestroyImage) -> None:
    lowering.perform(Destroy(lowering.command, lowering.world.images[args.image]))
