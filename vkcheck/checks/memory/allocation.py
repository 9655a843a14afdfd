"""An allocation against the device, and against the resource that it is dedicated to."""

from typing import Annotated

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_FEATURES, NO_PROPERTY, Verdict, Violation, check, unless
from vkcheck.checks.memory.facts import (
    DEVICE_ADDRESS,
    NO_MEMORY_TYPES,
    PROTECTED,
    describe_type,
    memory_heap,
    memory_type,
)
from vkcheck.checks.words import count, made
from vkcheck.results import Step
from vkcheck.state.memory.allocations import allocation_size
from vkcheck.state.objects import Resource
from vkcheck.subjects.memory import Allocation, Dedication
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.models.memory import VkMemoryAllocateFlagsInfo

_IMAGE_FLAGS = enum("VkImageCreateFlags")
CreateFlag = Annotated[int, _IMAGE_FLAGS]  # SPARSE_BINDING is the same bit in a buffer

_NO_COUNT = MissingFact(
    "the number of live allocations, some of which may be in calls that the capture lacks", Step.FROM_START
)
_MOST_MEMORY_TYPES = 32  # VK_MAX_MEMORY_TYPES
_AT_TYPE = ("pAllocateInfo", "memoryTypeIndex")


@check()
def allocation_fits_its_heap(allocation: Allocation) -> Verdict:
    size, index = allocation_size(allocation.info) or 0, allocation.info.memoryTypeIndex
    heap = memory_heap(allocation.command.device, index)
    if heap is None or isinstance(heap, MissingFact):
        return heap
    if size <= heap.size:
        return None
    message = f"allocationSize is {size}, but the heap of memory type {index} has {count(heap.size, 'byte')}"
    return Violation(("pAllocateInfo", "allocationSize"), message, f"{count(size - heap.size, 'byte')} too many")


@check()
def memory_type_exists(allocation: Allocation) -> Verdict:
    index, types = allocation.info.memoryTypeIndex, allocation.command.device.property("memoryTypes")
    if not index or (types is not None and index < len(types)):
        return None
    if types is None and index < _MOST_MEMORY_TYPES:
        return NO_MEMORY_TYPES
    limit = f"no device has more than {_MOST_MEMORY_TYPES} memory types"
    if types is not None:
        limit = f"the device has {count(len(types), 'memory type')}"
    return Violation(_AT_TYPE, f"memoryTypeIndex is {index}, but {limit}")


@check()
def allocations_are_few_enough(allocation: Allocation) -> Verdict:
    live, device = allocation.live, allocation.command.device
    limit = device.property("maxMemoryAllocationCount")
    if live is None:
        return _NO_COUNT
    if live < (limit or device.guaranteed("maxMemoryAllocationCount")):
        return None
    if not limit:
        return NO_PROPERTY
    return Violation((), f"the device already has {count(live, 'allocation')}, and maxMemoryAllocationCount is {limit}")


@check()
def protected_memory_is_enabled(allocation: Allocation) -> Verdict:
    device, index = allocation.command.device, allocation.info.memoryTypeIndex
    if is_enabled := device.has_feature("protectedMemory"):
        return None
    kind = memory_type(device, index)
    if kind is None or isinstance(kind, MissingFact):
        return kind
    if not kind.propertyFlags & PROTECTED:
        return None
    message = f"this is {describe_type(index, kind)}, but the protectedMemory feature is not enabled"
    return unless(is_enabled, NO_FEATURES, Violation(_AT_TYPE, message))


@check()
def device_addresses_are_enabled(allocation: Allocation) -> Verdict:
    link = find_link(allocation.info.pNext, VkMemoryAllocateFlagsInfo)
    if not (link and link.flags & DEVICE_ADDRESS):
        return None
    message = "VkMemoryAllocateFlagsInfo has DEVICE_ADDRESS, but the bufferDeviceAddress feature is not enabled"
    is_enabled = allocation.command.device.has_feature("bufferDeviceAddress")
    return unless(is_enabled, NO_FEATURES, Violation(("pAllocateInfo", "pNext"), message))


@check()
def dedication_names_one_resource(dedication: Dedication) -> Verdict:
    if len(dedication.named) < 2:
        return None
    image, buffer = dedication.named.values()
    return Violation(dedication.path, f"the allocation is dedicated to both {image} and {buffer}")


@check()
def dedicated_resource_lacks_flag(dedication: Dedication, member: str, flag: CreateFlag) -> Verdict:
    resource = dedication.named.get(member)
    if not isinstance(resource, Resource):
        return None
    if isinstance(resource.why_unusable, MissingFact):
        return resource.why_unusable
    if not resource.flags & flag:
        return None
    message = f"the allocation is dedicated to {resource}, which was created with {_IMAGE_FLAGS.show(flag)}"
    return Violation((*dedication.path, member), message, related=made(resource, "flags"))
