"""The implicit rules that the general checks do not cover, and the device that a view needs."""

from vkcheck.checks.base import NO_QUEUE_FAMILY, Verdict, Violation, check
from vkcheck.checks.parameter import array_is_whole, invalid_value, worst
from vkcheck.subjects.commands import Invocation, Structure
from vkcheck.subjects.resource import Creation, NewResource, at
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COMPUTE, GRAPHICS
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import FORMATS
from vkcheck.vulkan.models.base import has_link

_SWIZZLES = enum("VkComponentSwizzle")


@check()
def effective_mask_is_defined(new: NewResource, member: str) -> Verdict:
    """The member is ignored where a structure in the chain replaces it."""
    link, mask = (new.flags_link, new.flags) if member == "flags" else (new.usage_link, new.usage)
    if link or not mask:
        return None
    return invalid_value(new.command, enum(registry.members(type(new.info).__name__)[member].type), mask, at(member))


@check()
def usage_is_given(new: NewResource) -> Verdict:
    return None if new.usage or new.usage_link else Violation(at("usage"), "usage is 0")


@check()
def chain_has_one_version(creation: Creation, first: str, second: str) -> Verdict:
    if has_link(creation.info.pNext, first) and has_link(creation.info.pNext, second):
        return Violation(at("pNext"), f"pNext holds both {first} and {second}")
    return None


@check()
def listed_formats_are_defined(structure: Structure) -> Verdict:
    path, formats = (*structure.path, "pViewFormats"), structure.model.pViewFormats or ()
    return array_is_whole(structure, "pViewFormats", "viewFormatCount") or worst(
        invalid_value(structure.command, FORMATS, format, (*path, index)) for index, format in enumerate(formats)
    )


@check()
def swizzles_are_defined(structure: Structure) -> Verdict:
    return worst(
        invalid_value(structure.command, _SWIZZLES, swizzle, at("components", name))
        for name, swizzle in vars(structure.model.components).items()
    )


@check()
def device_can_run_shaders(call: Invocation) -> Verdict:
    physical = call.command.device.physical
    flags = [family.flags for family in physical.families.values()]
    if any(each and each & (GRAPHICS | COMPUTE) for each in flags):
        return None
    if None in flags or len(flags) != physical.family_count:
        return NO_QUEUE_FAMILY
    return Violation(("device",), "the device has no queue family for graphics or compute")
