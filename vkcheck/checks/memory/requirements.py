"""A binding against the VkMemoryRequirements that the application asked for."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.memory.facts import NO_ALLOCATION_SIZE, NO_TYPE_INDEX, allocated, memory_heap, memory_type
from vkcheck.checks.memory.planes import is_bound_as_created
from vkcheck.checks.transfers.alignment import misaligned
from vkcheck.checks.words import count
from vkcheck.results import Bars, Step
from vkcheck.state.memory.allocations import Requirements
from vkcheck.state.objects import Buffer
from vkcheck.subjects.memory import Binding
from vkcheck.vulkan.constants import ASPECTS
from vkcheck.vulkan.enums import enum

_NO_REQUIREMENTS = MissingFact("a query of the resource's memory requirements before it is bound", Step.QUERY)
_TILE_MEMORY = enum("VkMemoryHeapFlags")["TILE_MEMORY"]


def _applies(binding: Binding, of_plane: bool) -> bool:
    return (binding.plane is not None) == of_plane and is_bound_as_created(binding)


def _part(binding: Binding) -> str:
    return f"{ASPECTS.show(binding.plane)} of {binding.resource}" if binding.plane else str(binding.resource)


def _required(requirements: Requirements, member: str) -> tuple[Related, ...]:
    return (Related(requirements.call, "required here", (*requirements.path, member)),)


def _unless_tile_memory(binding: Binding, verdict: Verdict) -> Verdict:
    """In tile memory, a whole resource has other requirements."""
    memory = binding.memory
    if binding.plane or binding.command.device.has_extension("VK_QCOM_tile_memory_heap") is False:
        return verdict
    heap = memory_heap(memory.device, memory.type_index)
    if heap is None or isinstance(heap, MissingFact):
        return heap
    return None if heap.flags & _TILE_MEMORY else verdict


@check()
def memory_type_is_allowed(binding: Binding, of_plane: bool = False, except_tile_memory: bool = False) -> Verdict:
    memory, requirements = binding.memory, binding.requirements
    index = memory.type_index
    if not _applies(binding, of_plane) or memory_type(memory.device, index) is None:
        return None
    if not (requirements and requirements.type_bits):
        has_one_type = len(binding.command.device.property("memoryTypes") or ()) == 1  # and one is always allowed
        return None if has_one_type else _NO_REQUIREMENTS
    if index is None:
        return NO_TYPE_INDEX
    if requirements.type_bits >> index & 1:
        return None
    allowed = ", ".join(str(bit) for bit in range(32) if requirements.type_bits >> bit & 1)
    message = f"{memory} has memory type {index}, but {_part(binding)} allows only {allowed}"
    related = allocated(memory, "memoryTypeIndex") + _required(requirements, "memoryTypeBits")
    violation = Violation((*binding.path, "memory"), message, related=related)
    return _unless_tile_memory(binding, violation) if except_tile_memory else violation


@check()
def binding_is_aligned(binding: Binding, of_plane: bool = False) -> Verdict:
    if not binding.offset or not _applies(binding, of_plane):
        return None
    requirements = binding.requirements
    if not (requirements and requirements.alignment):
        return _NO_REQUIREMENTS
    if binding.offset % requirements.alignment == 0:
        return None
    reason = f", the alignment of {_part(binding)}"
    violation = misaligned((*binding.path, "memoryOffset"), binding.offset, requirements.alignment, reason)
    violation.related = _required(requirements, "alignment")
    return _unless_tile_memory(binding, violation)


@check()
def binding_fits_memory(binding: Binding, of_plane: bool = False) -> Verdict:
    resource, memory, start = binding.resource, binding.memory, binding.offset
    if not _applies(binding, of_plane):
        return None
    if memory.size is None:
        return NO_ALLOCATION_SIZE
    if start >= memory.size:
        return None  # the offset has its own rule
    requirements = binding.requirements
    if requirements and requirements.size is not None:
        size, related = requirements.size, _required(requirements, "size")
    else:  # a buffer needs at least its own size
        size, related = resource.size if isinstance(resource, Buffer) and resource.is_sized else 0, ()
    if start + size <= memory.size:
        return None if related else _NO_REQUIREMENTS
    violation = Violation(
        (*binding.path, "memoryOffset" if start else "memory"),
        f"{_part(binding)} needs {count(size, 'byte')} from offset {start}, but {memory} has {memory.size}",
        f"{count(start + size - memory.size, 'byte')} too many",
        allocated(memory, "allocationSize") + related,
        Bars((str(memory), (0, memory.size)), (("needs", (start, start + size)),)),
    )
    return _unless_tile_memory(binding, violation)
