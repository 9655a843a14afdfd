"""What a new swapchain has to satisfy, whatever its surface."""

from dataclasses import replace

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_FEATURES, Related, Verdict, Violation, check, unless
from vkcheck.checks.resource.guarantees import guaranteed_extent, guaranteed_layers
from vkcheck.checks.resource.limits import image_is_supported
from vkcheck.checks.words import dimensions
from vkcheck.results import Step
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.state.resource.sharing import CONCURRENT
from vkcheck.state.swapchain import SHARED_MODES
from vkcheck.subjects.commands import Command
from vkcheck.subjects.resource import NewImage, at
from vkcheck.subjects.swapchain import NewSwapchain
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import FORMATS
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.models.resources import VkImageFormatListCreateInfo

PRESENT_MODES = enum("VkPresentModeKHR")
MAINTENANCE = "swapchainMaintenance1"
_FLAGS = enum("VkSwapchainCreateFlagsKHR")
_SAME_WINDOW = MissingFact("whether two surfaces belong to one native window")
_NO_LIMITS = MissingFact(
    "a call of vkGetPhysicalDeviceImageFormatProperties with the swapchain's parameters", Step.QUERY
)


def needs_feature(command: Command, feature: str, path: MemberPath, what: str) -> Verdict:
    violation = Violation(path, f"{what} needs the {feature} feature, which is not enabled")
    return unless(command.device.has_feature(feature), NO_FEATURES, violation)


@check()
def present_mode_list_is_enabled(new: NewSwapchain) -> Verdict:
    link = find_link(new.info.pNext, vk.VkSwapchainPresentModesCreateInfoKHR)
    return needs_feature(new.command, MAINTENANCE, at(*new.info.path_to(link)), type(link).__name__) if link else None


@check()
def deferred_allocation_is_enabled(new: NewSwapchain) -> Verdict:
    flag = "DEFERRED_MEMORY_ALLOCATION"
    return needs_feature(new.command, MAINTENANCE, at("flags"), flag) if new.info.flags & _FLAGS[flag] else None


@check()
def latest_ready_mode_is_enabled(new: NewSwapchain) -> Verdict:
    mode = "FIFO_LATEST_READY"
    if new.info.presentMode != PRESENT_MODES[mode]:
        return None
    return needs_feature(new.command, "presentModeFifoLatestReady", at("presentMode"), mode)


@check()
def shared_swapchain_has_one_image(new: NewSwapchain) -> Verdict:
    info = new.info
    if info.presentMode not in SHARED_MODES or info.minImageCount == 1 or "minImageCount" in new.left_out:
        return None
    message = f"minImageCount is {info.minImageCount}, but {PRESENT_MODES.show(info.presentMode)} shares one image"
    return Violation(at("minImageCount"), message)


@check()
def swapchain_extent_is_not_zero(new: NewSwapchain) -> Verdict:
    size = new.info.imageExtent.width, new.info.imageExtent.height
    if all(size) or "imageExtent" in new.left_out:
        return None
    return Violation(at("imageExtent"), f"imageExtent is {dimensions(size)}")


@check()
def swapchain_is_shared_by_two_families(new: NewSwapchain) -> Verdict:
    number = new.info.queueFamilyIndexCount
    is_left_out = new.left_out >= {"queueFamilyIndexCount", "pQueueFamilyIndices"}
    if new.info.imageSharingMode != CONCURRENT or number > 1 or is_left_out:
        return None
    message = f"imageSharingMode is CONCURRENT, but queueFamilyIndexCount is {number}"
    return Violation(at("queueFamilyIndexCount"), message)


@check()
def old_swapchain_is_current(new: NewSwapchain) -> Verdict:
    if not (old := new.old):
        return NEVER_CREATED if new.info.oldSwapchain else None
    if old.retired_by:
        related = (Related(old.retired_by, "retired here", at("oldSwapchain")),)
        return Violation(at("oldSwapchain"), "oldSwapchain is retired already", related=related)
    return _SAME_WINDOW if old.info.surface and new.info.surface not in (0, old.info.surface) else None


@check()
def mutable_swapchain_lists_its_format(new: NewSwapchain) -> Verdict:
    info = new.info
    if not info.flags & _FLAGS["MUTABLE_FORMAT"]:
        return None
    if not (link := find_link(info.pNext, VkImageFormatListCreateInfo)):
        message = "flags has MUTABLE_FORMAT, but pNext holds no VkImageFormatListCreateInfo"
        return None if "pNext" in new.left_out else Violation(at("flags"), message)
    if info.imageFormat in (link.pViewFormats or ()) or "imageFormat" in new.left_out:
        return None
    message = f"flags has MUTABLE_FORMAT, but pViewFormats lacks {FORMATS.show(info.imageFormat)}"
    return Violation(at(*info.path_to(link), "pViewFormats"), message)


@check()
def implied_image_is_supported(new: NewImage) -> Verdict:
    if not (new.format and new.usage):
        return None
    verdict = image_is_supported(new)
    if isinstance(verdict, Violation):
        return replace(verdict, at=at("imageFormat"))
    size, layers = new.extent[:2], new.info.arrayLayers
    most = [(*guaranteed_extent(new)[:2], guaranteed_layers(new))]
    for exact, at_least in new.answers:
        known = [exact.limits] if exact and exact.limits else at_least
        most += ((each.maxExtent.width, each.maxExtent.height, each.maxArrayLayers) for each in known)
        if exact and (size[0] > most[-1][0] or size[1] > most[-1][1] or layers > most[-1][2]):
            message = f"the images are {dimensions((*size, layers))}, but the device allows {dimensions(most[-1])}"
            member = "imageArrayLayers" if layers > most[-1][2] else "imageExtent"
            return Violation(
                at(member), f"{message} (width, height, layers)", related=(Related(exact.call, "asked here"),)
            )
    fits = any(size[0] <= width and size[1] <= height and layers <= deep for width, height, deep in most)
    return None if fits and verdict is None else _NO_LIMITS
