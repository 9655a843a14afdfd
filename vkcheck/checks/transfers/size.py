"""Whether the bytes of a transfer fit in their buffer, range, allocation or host block."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.memory.facts import NO_ALLOCATION_SIZE, allocated
from vkcheck.checks.words import count, last_member, made
from vkcheck.results import Bars, Step
from vkcheck.subjects.commands import DST, Structure
from vkcheck.subjects.transfers.collisions import NO_HOST_ADDRESS, NO_MEMCPY_SIZE
from vkcheck.subjects.transfers.ranges import AddressRange, BareAddress, BufferRange, ByteRange, HostRange, IndirectCopy
from vkcheck.vulkan.models.scalars import OPAQUE_POINTER

NO_BUFFER_SIZE = MissingFact("the buffer's `size`", Step.FROM_START)
_NO_HOST_SIZE = MissingFact("the size of the memory behind the host pointer", Step.DECLARE)
_LONGEST_UPDATE = 65536


def _arithmetic(memory: ByteRange) -> str:
    region = memory.region
    if not region or not region.footprint or (isinstance(memory, HostRange) and memory.command.info.flags):
        return ""
    shape, format = region.footprint, region.setting.element
    terms = [f"{count(shape.slices - 1, 'slice')} of {shape.slice_pitch} bytes"] if shape.slices > 1 else []
    terms += [f"{count(shape.rows - 1, 'row')} of {shape.row_pitch} bytes"] if shape.rows > 1 else []
    terms.append(f"a last row of {shape.row_size}" if terms else f"one row of {shape.row_size} bytes")
    unit = "texel" if format.block == (1, 1, 1) else "block"
    return f"{' + '.join(terms)} ({format.name}, {count(format.block_size, 'byte')} a {unit})"


def overrun(
    memory: ByteRange, start: int, size: int, holder: str, capacity: int, related: tuple[Related, ...], verb: str = ""
) -> Violation:
    verb = verb or ("writes" if memory.side == DST else "reads")
    since = f" from offset {start}, up to {start + size}" if start else ""
    return Violation(
        memory.at_size,
        f"the command {verb} {count(size, 'byte')}{since}, but {holder} has {capacity}",
        _arithmetic(memory) or f"{count(start + size - capacity, 'byte')} too many",
        related,
        Bars((holder, (0, capacity)), ((verb, (start, start + size)),)),
    )


@check()
def offset_is_inside_buffer(memory: BufferRange) -> Verdict:
    buffer = memory.buffer
    if memory.start < buffer.size:
        return None if buffer.is_sized else NO_BUFFER_SIZE
    name = last_member(memory.at_start, 2 if isinstance(memory.at_start[-1], int) else 1)
    message = f"{name} is {memory.start}, but {buffer} has {count(buffer.size, 'byte')}"
    sketch = Bars((str(buffer), (0, buffer.size)), (("range", (memory.start, memory.start + max(1, memory.size))),))
    return Violation(memory.at_start, message, related=made(buffer, "size"), sketch=sketch)


@check()
def bytes_fit_buffer(memory: BufferRange) -> Verdict:
    buffer = memory.buffer
    if memory.start + memory.size <= buffer.size or not memory.size:
        return None if buffer.is_sized else NO_BUFFER_SIZE
    if memory.start >= buffer.size and not memory.region:
        return None  # the offset has its own rule
    return overrun(memory, memory.start, memory.size, str(buffer), buffer.size, made(buffer, "size"))


@check(alone=True)
def size_is_positive(memory: BufferRange) -> Verdict:
    return None if memory.size or memory.is_whole_size else Violation(memory.at_size, "size is 0")


@check(alone=True)
def update_is_small(memory: ByteRange) -> Verdict:
    if memory.size <= _LONGEST_UPDATE:
        return None
    return Violation(
        memory.at_size, f"{last_member(memory.at_size)} is {memory.size}, over the {_LONGEST_UPDATE} bytes of an update"
    )


@check(alone=True)
def data_fits_range(memory: AddressRange) -> Verdict:
    size = memory.command.info.dataSize
    return (
        Violation(("dataSize",), f"dataSize is {size}, but pDstRange has {count(memory.size, 'byte')}")
        if size > memory.size
        else None
    )


@check()
def target_range_holds_source(region: Structure) -> Verdict:
    read, room = region.model.srcRange.size, region.model.dstRange.size
    if read <= room:
        return None
    sketch = Bars(("dstRange", (0, room)), (("srcRange", (0, read)),))
    return Violation(
        (*region.path, "dstRange", "size"),
        f"srcRange has {count(read, 'byte')}, but dstRange has {room}",
        sketch=sketch,
    )


@check(alone=True)
def rows_fit_range(memory: AddressRange) -> Verdict:
    why_unusable = memory.region and memory.region.image.why_unusable
    if isinstance(why_unusable, MissingFact):
        return why_unusable
    needed = shape.span if (shape := memory.footprint) else 0
    return overrun(memory, 0, needed, "addressRange", memory.size, ()) if needed > memory.size else None


@check()
def range_fits_buffer(memory: AddressRange) -> Verdict:
    if not memory.holders:
        return None
    buffer, start = max(memory.holders, key=lambda holder: holder[0].size - holder[1])
    if start + memory.size <= buffer.size:
        return None if buffer.is_sized else NO_BUFFER_SIZE
    sketch = Bars((str(buffer), (0, buffer.size)), (("range", (start, start + memory.size)),))
    message = f"the range has {count(memory.size, 'byte')} from offset {start} of {buffer}, which has {buffer.size}"
    return Violation(
        memory.at_size,
        message,
        f"{count(start + memory.size - buffer.size, 'byte')} too many",
        made(buffer, "size"),
        sketch,
    )


@check()
def bytes_fit_allocation(memory: BareAddress) -> Verdict:
    verdict: Verdict = None
    for buffer, start in memory.holders:
        allocation = buffer.memory
        if buffer.pages:
            return None  # it has no single allocation; its own bounds and its residency have rules
        if allocation is None or allocation.destroyed_by:
            continue
        if allocation.size is None:
            verdict = NO_ALLOCATION_SIZE
        elif buffer.offset + start + memory.size <= allocation.size:
            return None
        elif verdict is None:
            related = allocated(allocation, "allocationSize")
            verdict = overrun(memory, buffer.offset + start, memory.size, str(allocation), allocation.size, related)
    return verdict


@check()
def bytes_fit_host_memory(memory: HostRange) -> Verdict:
    block = memory.block
    if block is None or block.size is None:
        return NO_HOST_ADDRESS if memory.start == OPAQUE_POINTER else _NO_HOST_SIZE
    if not memory.is_sized:
        return NO_MEMCPY_SIZE
    start = memory.start - block.address
    if start + memory.size <= block.size or not memory.size:
        return None
    if block.may_be_longer:
        return _NO_HOST_SIZE
    return overrun(
        memory,
        start,
        memory.size,
        block.name,
        block.size,
        (Related(block.created_by, f"{block.name} comes from here"),),
    )


@check()
def stride_fits_range(copy: IndirectCopy) -> Verdict:
    if copy.stride <= copy.records.size:
        return None
    return Violation(copy.at_stride, f"stride is {copy.stride}, but the range has {count(copy.records.size, 'byte')}")


@check()
def records_fit_range(copy: IndirectCopy) -> Verdict:
    size, needed = copy.records.size, copy.count * copy.stride
    if needed <= size:
        return None
    message = (
        f"copyCount is {copy.count}, "
        f"but {count(size, 'byte')} at a stride of {copy.stride} hold {count(size // copy.stride, 'record')}"
    )
    return Violation(
        (*copy.command.base, "copyCount"),
        message,
        sketch=Bars(("copyAddressRange", (0, size)), (("records", (0, needed)),)),
    )
