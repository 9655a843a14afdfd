"""What several of these checks need to know of an allocation."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import Related, Verdict, Violation
from vkcheck.checks.words import count, last_member
from vkcheck.results import Step
from vkcheck.state.devices import Device
from vkcheck.state.objects import Memory
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.device import VkMemoryHeap, VkMemoryType

PROPERTIES = enum("VkMemoryPropertyFlags")
PROTECTED = PROPERTIES["PROTECTED"]
DEVICE_ADDRESS = enum("VkMemoryAllocateFlags")["DEVICE_ADDRESS"]

NO_MEMORY_TYPES = MissingFact("the device's `memoryTypes` and `memoryHeaps`: pass --device-profile", Step.PROFILE)
NO_TYPE_INDEX = MissingFact("the memory's `memoryTypeIndex`", Step.FROM_START)
NO_ALLOCATION_SIZE = MissingFact("the memory's `allocationSize`", Step.FROM_START)


def allocated(memory: Memory, member: str) -> tuple[Related, ...]:
    return (Related(memory.created_by, f"{memory} allocated here", ("pAllocateInfo", member)),)


def starts_inside(memory: Memory, offset: int, at: MemberPath) -> Verdict:
    if memory.size is None:
        return NO_ALLOCATION_SIZE if offset else None
    if offset < memory.size:
        return None
    message = f"{last_member(at)} is {offset}, but {memory} has {count(memory.size, 'byte')}"
    return Violation(at, message, related=allocated(memory, "allocationSize"))


def memory_type(device: Device | None, index: int | None) -> VkMemoryType | MissingFact | None:
    """None for an index that the device lacks, which has a rule of its own."""
    types: list[VkMemoryType] | None = device.property("memoryTypes") if device else None
    if index is None or types is None:
        return NO_TYPE_INDEX if index is None else NO_MEMORY_TYPES
    return types[index] if index < len(types) else None


def memory_heap(device: Device | None, index: int | None) -> VkMemoryHeap | MissingFact | None:
    """The heap of a memory type."""
    kind = memory_type(device, index)
    if not isinstance(kind, VkMemoryType):
        return kind
    heaps: list[VkMemoryHeap] = (device.property("memoryHeaps") if device else None) or []
    return heaps[kind.heapIndex] if kind.heapIndex < len(heaps) else NO_MEMORY_TYPES


def describe_type(index: int | None, kind: VkMemoryType) -> str:
    return f"memory type {index} ({PROPERTIES.show(kind.propertyFlags) if kind.propertyFlags else 'no properties'})"
