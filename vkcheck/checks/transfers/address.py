"""Device addresses, and the flags that describe what is behind them."""

from vkcheck.checks.base import AddressFlags, BufferUsage, Verdict, Violation, check
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import last_member, made
from vkcheck.state.objects import Buffer
from vkcheck.subjects.transfers.ranges import Addressed, AddressRange, BareAddress
from vkcheck.vulkan.constants import ADDRESS_COMMAND_FLAGS, BUFFER_USAGES


def _stray(memory: Addressed) -> Violation:
    return Violation(
        memory.at_start, f"{last_member(memory.at_start)} is {memory.start:#x}, which is in no live buffer"
    )


@check()
def address_is_in_a_buffer(memory: BareAddress) -> Verdict:
    return None if memory.holders else _stray(memory)


@check()
def range_starts_in_a_buffer(memory: AddressRange) -> Verdict:
    return _stray(memory) if memory.start and not memory.holders else None


@check(alone=True)
def range_has_an_address(memory: AddressRange) -> Verdict:
    return (
        Violation(memory.at_start, f"address is 0, but size is {memory.size}")
        if memory.size and not memory.start
        else None
    )


@check(alone=True)
def flags_exclude_each_other(memory: AddressRange, both: AddressFlags) -> Verdict:
    if memory.flags & both != both:
        return None
    names = ADDRESS_COMMAND_FLAGS.show(both).replace("|", " and ")
    return Violation(memory.flags_path, f"{last_member(memory.flags_path)} has both {names}")


def _neighbours(memory: AddressRange) -> list[Buffer]:
    """Every buffer that is bound to any of the memory behind a range."""
    if not (holder := memory.holder()):
        return []
    buffer, start = holder
    return [
        other
        for first, last, allocation, at in buffer.memory_ranges(start, start + memory.size)
        if allocation
        for other in allocation.buffers
        if any(
            its_allocation is allocation and its_at < at + last - first and at < its_at + end - begin
            for begin, end, its_allocation, its_at in other.memory_ranges(0, other.size)
        )
    ]


def _contradicted(memory: AddressRange, usage: int, has_it: bool, flags: str) -> Verdict:
    verdict = None
    for buffer in _neighbours(memory):
        if buffer.usage is None:
            verdict = NO_USAGE
        elif bool(buffer.usage & usage) == has_it:
            message = (
                f"{buffer} shares the range's memory and {'has' if has_it else 'lacks'} "
                f"{BUFFER_USAGES.show(usage)} usage, "
                f"but {last_member(memory.flags_path)} {flags}"
            )
            return Violation(memory.flags_path, message, related=made(buffer, "usage"))
    return verdict


@check()
def flags_admit_usage(memory: AddressRange, usage: BufferUsage, any_of: AddressFlags) -> Verdict:
    if memory.flags & any_of:
        return None
    return _contradicted(memory, usage, True, f"has neither {ADDRESS_COMMAND_FLAGS.show(any_of).replace('|', ' nor ')}")


@check()
def flags_claim_true_usage(memory: AddressRange, usage: BufferUsage, flag: AddressFlags) -> Verdict:
    return (
        _contradicted(memory, usage, False, f"has {ADDRESS_COMMAND_FLAGS.show(flag)}") if memory.flags & flag else None
    )
