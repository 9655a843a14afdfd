"""Mapping memory, and the ranges of a mapping that are flushed or invalidated."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_PROPERTY, Related, Verdict, Violation, check
from vkcheck.checks.memory.facts import (
    NO_ALLOCATION_SIZE,
    PROPERTIES,
    allocated,
    describe_type,
    memory_type,
    starts_inside,
)
from vkcheck.checks.transfers.alignment import misaligned
from vkcheck.checks.words import count
from vkcheck.results import Bars
from vkcheck.state.memory.allocations import Mapping
from vkcheck.subjects.memory import MemoryBytes, MemoryUse

_HOST_VISIBLE = PROPERTIES["HOST_VISIBLE"]


def _mapped(mapping: Mapping) -> tuple[Related, ...]:
    return (Related(mapping.call, "mapped here"),)


@check()
def memory_is_not_yet_mapped(use: MemoryUse) -> Verdict:
    mapping = use.memory.mapping
    if not isinstance(mapping, Mapping):
        return mapping
    return Violation((*use.path, "memory"), f"{use.memory} is already mapped", related=_mapped(mapping))


@check()
def memory_is_mapped(use: MemoryUse) -> Verdict:
    memory = use.memory
    if memory.mapping:
        return memory.mapping if isinstance(memory.mapping, MissingFact) else None
    related = (Related(memory.unmapped_by, "unmapped here"),)
    return Violation((*use.path, "memory"), f"{memory} is not mapped", related=related)


@check()
def mapped_memory_is_host_visible(use: MemoryUse) -> Verdict:
    memory = use.memory
    kind = memory_type(memory.device, memory.type_index)
    if kind is None or isinstance(kind, MissingFact):
        return kind
    if kind.propertyFlags & _HOST_VISIBLE:
        return None
    message = f"{memory} has {describe_type(memory.type_index, kind)}, which is not HOST_VISIBLE"
    return Violation((*use.path, "memory"), message, related=allocated(memory, "memoryTypeIndex"))


@check(alone=True)
def mapping_is_not_empty(part: MemoryBytes) -> Verdict:
    return Violation((*part.path, "size"), "size is 0") if part.size == 0 else None


@check()
def mapping_starts_inside_memory(part: MemoryBytes) -> Verdict:
    return starts_inside(part.memory, part.offset, (*part.path, "offset"))


@check()
def mapping_fits_memory(part: MemoryBytes) -> Verdict:
    memory, start, size = part.memory, part.offset, part.size
    if not size:
        return None
    if memory.size is None:
        return NO_ALLOCATION_SIZE
    if start + size <= memory.size:
        return None
    return Violation(
        (*part.path, "size"),
        f"the call maps {count(size, 'byte')} from offset {start}, but {memory} has {memory.size}",
        f"{count(start + size - memory.size, 'byte')} too many",
        allocated(memory, "allocationSize"),
        Bars((str(memory), (0, memory.size)), (("maps", (start, start + size)),)),
    )


def _inside_mapping(part: MemoryBytes, size: int, found: str) -> Verdict:
    mapping, start = part.memory.mapping, part.offset
    if mapping is None:
        return Violation((*part.path, "offset"), f"{found}, but none of {part.memory} is mapped")
    if isinstance(mapping, MissingFact):
        return mapping
    if start >= mapping.start:
        if mapping.end is None:
            return NO_ALLOCATION_SIZE
        if start + size <= mapping.end:
            return None
    end = "its end" if mapping.end is None else mapping.end
    return Violation(
        (*part.path, "size" if part.size and mapping.start <= start < (mapping.end or 0) else "offset"),
        f"{found}, but {part.memory} is mapped from {mapping.start} to {end}",
        related=_mapped(mapping),
        sketch=Bars(("mapped", (mapping.start, mapping.end)), (("range", (start, start + size)),))
        if mapping.end
        else None,
    )


@check()
def range_is_inside_mapping(part: MemoryBytes) -> Verdict:
    if part.size is None:
        return None
    return _inside_mapping(part, part.size, f"the range spans bytes {part.offset} to {part.offset + part.size}")


@check()
def whole_range_starts_inside_mapping(part: MemoryBytes) -> Verdict:
    if part.size is not None or part.memory.mapping is None:  # memory that is not mapped has its own rule
        return None
    return _inside_mapping(part, 1, f"offset is {part.offset}")


def _broken_atom(part: MemoryBytes, value: int) -> int | MissingFact | None:
    """The device's nonCoherentAtomSize, if `value` is no multiple of it."""
    device = part.command.device
    atom: int | None = device.property("nonCoherentAtomSize")
    # It is a power of two, so a multiple of the largest that it can be is a multiple of any.
    return None if value % (atom or device.guaranteed("nonCoherentAtomSize") or 1) == 0 else atom or NO_PROPERTY


@check(alone=True)
def range_starts_on_an_atom(part: MemoryBytes) -> Verdict:
    atom = _broken_atom(part, part.offset)
    if not isinstance(atom, int):
        return atom
    return misaligned((*part.path, "offset"), part.offset, atom, ", the nonCoherentAtomSize")


def _whole_atoms_or_the_rest(
    part: MemoryBytes, value: int, end: int, found: str, related: tuple[Related, ...]
) -> Verdict:
    memory, atom = part.memory, _broken_atom(part, value)
    if atom is None or end == memory.size:
        return None
    if isinstance(atom, MissingFact):
        return atom
    if memory.size is None:
        return NO_ALLOCATION_SIZE
    return Violation(
        (*part.path, "size"),
        f"{found}, which is no multiple of the nonCoherentAtomSize, {atom}",
        f"ends at {end}, and {memory} at {memory.size}",
        related + allocated(memory, "allocationSize"),
    )


@check()
def range_is_whole_atoms(part: MemoryBytes) -> Verdict:
    size = part.size
    return None if size is None else _whole_atoms_or_the_rest(part, size, part.offset + size, f"size is {size}", ())


@check()
def mapping_ends_on_an_atom(part: MemoryBytes) -> Verdict:
    mapping = part.memory.mapping
    if part.size is not None:
        return None
    if not isinstance(mapping, Mapping):
        return mapping
    if mapping.end is None:
        return None
    found = f"size is VK_WHOLE_SIZE, and the mapping ends at {mapping.end}"
    return _whole_atoms_or_the_rest(part, mapping.end, mapping.end, found, _mapped(mapping))
