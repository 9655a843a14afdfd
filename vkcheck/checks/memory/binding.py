"""Whether a resource may be bound at all, and to this allocation."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_FEATURES, Related, Verdict, Violation, check, only_if, unless
from vkcheck.checks.memory.facts import (
    DEVICE_ADDRESS,
    PROTECTED,
    allocated,
    describe_type,
    memory_type,
    starts_inside,
)
from vkcheck.checks.transfers.binding import DRM_TILING
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import made
from vkcheck.results import Step
from vkcheck.state.objects import LOST_BINDING, Buffer, Image
from vkcheck.subjects.memory import Binding, BindTarget
from vkcheck.vulkan.constants import ASPECTS, BUFFER_USAGES
from vkcheck.vulkan.enums import enum

_NO_DEDICATED_QUERY = MissingFact(
    "a query of VkMemoryDedicatedRequirements for an external or DRM-tiled resource", Step.QUERY
)
_NO_CHAIN = MissingFact("the memory's `pNext`", Step.FROM_START)
_ADDRESS_USAGE = BUFFER_USAGES["SHADER_DEVICE_ADDRESS"]
_SPARSE_FLAGS = enum("VkBufferCreateFlags")["SPARSE_BINDING|SPARSE_RESIDENCY|SPARSE_ALIASED"]  # the same in an image


@check()
def resource_is_not_yet_bound(target: BindTarget) -> Verdict:
    resource = target.resource
    if target.is_binding_lost:
        return LOST_BINDING
    if target.bound_by:
        part = f"{ASPECTS.show(target.plane)} of " if target.plane else ""
        related = (Related(target.bound_by, "bound here"),)
        return Violation(target.at_resource, f"{part}{resource} is already bound to memory", related=related)
    if isinstance(resource, Image) and resource.is_presentable:
        return Violation(target.at_resource, f"{resource} already has a swapchain's memory", related=made(resource))
    return None


@check()
def bound_resource_is_not_sparse(target: BindTarget) -> Verdict:
    resource = target.resource
    if not resource.flags & _SPARSE_FLAGS:
        return None
    return Violation(target.at_resource, f"{resource} is sparse", related=made(resource, "flags"))


@check()
def binding_starts_inside_memory(binding: Binding) -> Verdict:
    return starts_inside(binding.memory, binding.offset, (*binding.path, "memoryOffset"))


def _dedicated_to(binding: Binding, *, of_same_type: bool) -> Buffer | Image | None:
    memory = binding.memory
    return memory.dedicated_image if isinstance(binding.resource, Image) == of_same_type else memory.dedicated_buffer


def _is_same(first: Buffer | Image | None, second: Buffer | Image) -> bool:
    """One that the capture had not shown yet is known by its handle alone."""
    return first is second or bool(first and first.why_unusable and first.handle == second.handle)


@check()
def required_dedication_is_given(binding: Binding) -> Verdict:
    resource, memory = binding.resource, binding.memory
    if _is_same(_dedicated_to(binding, of_same_type=True), resource) or resource.requires_dedication is False:
        return None
    if resource.requires_dedication is None:
        may_require = resource.is_external or (isinstance(resource, Image) and resource.tiling == DRM_TILING)
        return _NO_DEDICATED_QUERY if may_require else None
    message = f"{resource} requires a dedicated allocation, but {memory} is not dedicated to it"
    queries = (Related(each.call, "required here") for each in resource.requirements.values())
    return Violation((*binding.path, "memory"), message, related=(*allocated(memory, "pNext"), *queries))


def _dedicated_elsewhere(binding: Binding, owner: Buffer | Image) -> Violation:
    message = f"{binding.memory} is dedicated to {owner}, and cannot hold {binding.resource}"
    return Violation((*binding.path, "memory"), message, related=allocated(binding.memory, "pNext"))


@check()
def dedicated_memory_holds_its_resource(binding: Binding) -> Verdict:
    owner, memory = _dedicated_to(binding, of_same_type=True), binding.memory
    if owner is None:
        return None
    if not _is_same(owner, binding.resource):
        violation = _dedicated_elsewhere(binding, owner)
    elif binding.offset:
        message = f"memoryOffset is {binding.offset}, but {memory} is a dedicated allocation"
        violation = Violation((*binding.path, "memoryOffset"), message, related=allocated(memory, "pNext"))
    else:
        return None
    may_alias = isinstance(owner, Image) and binding.command.device.has_feature("dedicatedAllocationImageAliasing")
    return unless(may_alias, NO_FEATURES, violation)


@check()
def dedicated_memory_is_of_the_right_kind(binding: Binding) -> Verdict:
    owner = _dedicated_to(binding, of_same_type=False)
    return _dedicated_elsewhere(binding, owner) if owner else None


@check()
def memory_protection_matches(binding: Binding, protected: bool) -> Verdict:
    resource, memory = binding.resource, binding.memory
    if resource.is_protected != protected:
        return None
    kind = memory_type(memory.device, memory.type_index)
    if isinstance(kind, MissingFact):
        # Without the feature, protected memory would be a fault of its allocation.
        return kind if protected or binding.command.device.has_feature("protectedMemory") is not False else None
    if kind is None or bool(kind.propertyFlags & PROTECTED) == protected:
        return None
    message = (
        f"{resource} is {'protected' if protected else 'not protected'}, "
        f"but {memory} has {describe_type(memory.type_index, kind)}"
    )
    related = made(resource, "flags") + allocated(memory, "memoryTypeIndex")
    return Violation((*binding.path, "memory"), message, related=related)


@check()
def addressed_buffer_has_addressable_memory(binding: Binding) -> Verdict:
    buffer, memory, device = binding.resource, binding.memory, binding.command.device
    if (memory.flags or 0) & DEVICE_ADDRESS or (buffer.usage is not None and not buffer.usage & _ADDRESS_USAGE):
        return None
    # The older extension has a feature of the same name, and no such flag.
    is_enabled = not device.has_extension("VK_EXT_buffer_device_address") and device.has_feature("bufferDeviceAddress")
    if is_enabled is False:
        return None
    if buffer.usage is None or memory.flags is None:
        return NO_USAGE if buffer.usage is None else _NO_CHAIN
    message = f"{buffer} has SHADER_DEVICE_ADDRESS usage, but {memory} was allocated without the DEVICE_ADDRESS flag"
    related = made(buffer, "usage") + allocated(memory, "pNext")
    return only_if(is_enabled, NO_FEATURES, Violation((*binding.path, "memory"), message, related=related))
