"""The queue families that share a concurrent resource."""

from vkcheck.checks.base import NO_FEATURES, NO_QUEUE_FAMILY, Verdict, Violation, check, only_if, unless
from vkcheck.subjects.resource import NewResource, at
from vkcheck.vulkan.constants import QUEUE_FAMILIES_OUTSIDE
from vkcheck.vulkan.enums import enum

_CONCURRENT = enum("VkSharingMode")["CONCURRENT"]


@check()
def sharing_families_are_given(new: NewResource) -> Verdict:
    families, wanted = new.info.pQueueFamilyIndices, new.info.queueFamilyIndexCount
    if new.info.sharingMode != _CONCURRENT or len(families or ()) >= wanted:
        return None
    found = "is NULL" if families is None else f"has only {len(families)}"
    return Violation(at("pQueueFamilyIndices"), f"queueFamilyIndexCount is {wanted}, but pQueueFamilyIndices {found}")


@check()
def sharing_has_enough_families(new: NewResource, maintenance11: bool) -> Verdict:
    number = new.info.queueFamilyIndexCount
    if new.info.sharingMode != _CONCURRENT or number >= (1 if maintenance11 else 2):
        return None
    violation = Violation(
        at("queueFamilyIndexCount"), f"sharingMode is CONCURRENT, but queueFamilyIndexCount is {number}"
    )
    return (only_if if maintenance11 else unless)(
        new.command.device.has_feature("maintenance11"), NO_FEATURES, violation
    )


@check()
def sharing_families_are_distinct_and_exist(new: NewResource) -> Verdict:
    if new.info.sharingMode != _CONCURRENT:
        return None
    device, seen = new.command.device, set()
    total = device.physical.family_count
    highest_known = max((0, *device.physical.families, *(device.queue_counts or ())))
    verdict: Verdict = None
    for index, family in enumerate(new.info.pQueueFamilyIndices or ()):
        path = at("pQueueFamilyIndices", index)
        if family in seen:
            return Violation(path, f"pQueueFamilyIndices names queue family {family} twice")
        if family >= min(QUEUE_FAMILIES_OUTSIDE):
            return Violation(path, f"pQueueFamilyIndices[{index}] is {family:#x}, which is no family of the device")
        if total and family >= total:
            return Violation(
                path, f"pQueueFamilyIndices[{index}] is {family}, but the last queue family is {total - 1}"
            )
        if not total and family > highest_known:
            verdict = NO_QUEUE_FAMILY
        seen.add(family)
    return verdict
