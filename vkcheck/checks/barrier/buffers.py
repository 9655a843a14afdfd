"""The bytes that a buffer memory barrier covers."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Verdict, Violation, check
from vkcheck.checks.words import count, made
from vkcheck.results import Step
from vkcheck.subjects.barrier.parameters import BarrierRange
from vkcheck.vulkan.constants import WHOLE_SIZE

_NO_SIZE = MissingFact("the buffer's `size`", Step.FROM_START)


def _outside(part: BarrierRange, member: str, claim: str) -> Violation:
    buffer = part.buffer
    message = f"{claim}, but {buffer} has {count(buffer.size, 'byte')}"
    return Violation((*part.path, member), message, related=made(buffer, "size"))


@check()
def barrier_starts_in_buffer(part: BarrierRange) -> Verdict:
    offset = part.barrier.offset
    if offset and not part.buffer.is_sized:
        return _NO_SIZE
    return _outside(part, "offset", f"offset is {offset}") if offset >= part.buffer.size else None


@check(alone=True)
def barrier_size_is_positive(part: BarrierRange) -> Verdict:
    return None if part.barrier.size else Violation((*part.path, "size"), "size is 0")


@check()
def barrier_ends_in_buffer(part: BarrierRange) -> Verdict:
    offset, size = part.barrier.offset, part.barrier.size
    if size in (0, WHOLE_SIZE):
        return None
    if not part.buffer.is_sized:
        return _NO_SIZE
    if not offset < part.buffer.size < offset + size:  # a start past the end has its own rule
        return None
    return _outside(part, "size", f"the barrier ends at byte {offset + size} (offset {offset} + size {size})")
