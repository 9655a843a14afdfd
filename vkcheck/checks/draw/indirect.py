"""The arguments of indirect draws and dispatches."""

from vkcheck.checks.base import Verdict, check
from vkcheck.checks.resource.facts import needs_feature, within_limit
from vkcheck.checks.transfers.alignment import stride_of_records
from vkcheck.checks.transfers.size import NO_BUFFER_SIZE, overrun
from vkcheck.checks.words import count, made
from vkcheck.subjects.draw.buffers import IndirectArguments, IndirectRead

_AT_COUNT = ("drawCount",)


@check()
def several_draws_are_enabled(draw: IndirectArguments) -> Verdict:
    if draw.count < 2:
        return None
    return needs_feature(draw.command, "multiDrawIndirect", _AT_COUNT, f"drawCount is {draw.count}")


@check()
def draw_count_is_supported(draw: IndirectArguments) -> Verdict:
    device = draw.command.device
    return within_limit(device, "maxDrawIndirectCount", draw.count, _AT_COUNT, lambda: f"drawCount is {draw.count}")


@check()
def stride_holds_a_draw(draw: IndirectArguments, only_for_several: bool = False) -> Verdict:
    if draw.stride is None or (only_for_several and draw.count < 2):
        return None
    return stride_of_records(("stride",), draw.stride, draw.record_size)


@check()
def records_fit_buffer(read: IndirectRead) -> Verdict:
    buffer = read.buffer
    if not read.size or read.start + read.size <= buffer.size:
        return None if buffer.is_sized or not read.size else NO_BUFFER_SIZE
    violation = overrun(read, read.start, read.size, str(buffer), buffer.size, made(buffer, "size"))
    if read.count > 1:
        strides, last = read.count - 1, read.size - (read.count - 1) * read.stride
        violation.label = f"{count(strides, 'stride')} of {read.stride} + a record of {last}"
    return violation


@check()
def single_record_fits_buffer(read: IndirectRead) -> Verdict:
    return records_fit_buffer(read) if read.count == 1 else None


@check()
def several_records_fit_buffer(read: IndirectRead) -> Verdict:
    return records_fit_buffer(read) if read.count > 1 else None
