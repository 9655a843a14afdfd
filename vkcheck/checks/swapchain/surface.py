"""A new swapchain, held against what the application was told about its surface."""

from typing import Any

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.swapchain.creation import PRESENT_MODES
from vkcheck.checks.words import dimensions, one_of
from vkcheck.results import Step
from vkcheck.state.swapchain import SHARED_MODES
from vkcheck.state.swapchain.surfaces import Answer, SurfaceFormat
from vkcheck.subjects.resource import at
from vkcheck.subjects.swapchain import NewSwapchain, SwapchainOnSurface
from vkcheck.vulkan.constants import IMAGE_USAGES
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import FORMATS
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import VkExtent2D, find_link
from vkcheck.vulkan.models.surfaces import VkSurfaceCapabilitiesKHR

NO_CAPABILITIES = MissingFact("a call of vkGetPhysicalDeviceSurfaceCapabilitiesKHR for the surface", Step.QUERY)
NO_SUPPORT = MissingFact(
    "a call of vkGetPhysicalDeviceSurfaceSupportKHR for the surface and the queue family", Step.QUERY
)
_NO_CAPABILITIES2 = MissingFact(
    "a call of vkGetPhysicalDeviceSurfaceCapabilities2KHR for the surface and present mode", Step.QUERY
)
_NO_FORMATS = MissingFact("the whole list of vkGetPhysicalDeviceSurfaceFormatsKHR for the surface", Step.QUERY)
_NO_MODES = MissingFact("the whole list of vkGetPhysicalDeviceSurfacePresentModesKHR for the surface", Step.QUERY)
_RESIZED = MissingFact("the surface's extents at the creation: it has shown frames since they were queried")
_SET_BY_SWAPCHAIN = VkExtent2D(0xFFFFFFFF, 0xFFFFFFFF)
_COLOR_SPACES = enum("VkColorSpaceKHR")
_COLOR_ATTACHMENT = IMAGE_USAGES["COLOR_ATTACHMENT"]  # which every surface supports
_NARROW_USAGES = (1 << 31) - 1  # those that the capabilities have room for
_SUPPORTED_BITS = {
    "preTransform": ("supportedTransforms", enum("VkSurfaceTransformFlagsKHR")),
    "compositeAlpha": ("supportedCompositeAlpha", enum("VkCompositeAlphaFlagsKHR")),
}
_MOST_SHOWN = 6


def asked(answer: Answer[Any]) -> tuple[Related, ...]:
    return (Related(answer.call, "the surface was queried here"),)


def _capabilities(on: SwapchainOnSurface) -> list[Answer[VkSurfaceCapabilitiesKHR]]:
    """The answers without a present mode and for that of the swapchain, the latest first."""
    found = filter(None, map(on.answers.capabilities.get, (None, on.new.info.presentMode)))
    return sorted(found, key=lambda answer: -(answer.call.index or 0))


def _capability(on: SwapchainOnSurface, member: str) -> Answer[int] | None:
    """For a member that is never 0, unless a written capture leaves it out."""
    answers = (Answer(each.call, getattr(each.value, member)) for each in _capabilities(on))
    return next((each for each in answers if each.value), None)


@check()
def device_supports_the_surface(on: SwapchainOnSurface) -> Verdict:
    device, support = on.command.device, on.answers.support
    families = list(device.queue_counts or range(device.physical.family_count or 0))
    if any(answer.value for family, answer in support.items() if family in families or not families):
        return None
    if not families or not support.keys() >= set(families):
        return NO_SUPPORT
    message = "no queue family of the device can present to the surface"
    return Violation(at("surface"), message, related=asked(support[families[-1]]))


@check()
def image_count_suits_the_surface(on: SwapchainOnSurface, limit: str) -> Verdict:
    """A present mode may have counts of its own, and either answer acquits."""
    info, is_minimum, answers = on.new.info, limit == "minImageCount", _capabilities(on)
    if "minImageCount" in on.new.left_out or (is_minimum and info.presentMode in SHARED_MODES):
        return None
    for answer in answers:
        bound = getattr(answer.value, limit)
        if info.minImageCount >= bound if is_minimum else not 0 < bound < info.minImageCount:
            return None
    has_modes = find_link(info.pNext, vk.VkSwapchainPresentModesCreateInfoKHR)
    if not answers or not (has_modes or None in on.answers.capabilities):
        return NO_CAPABILITIES
    message = f"minImageCount is {info.minImageCount}, but the surface's {limit} is {getattr(answers[0].value, limit)}"
    return Violation(at("minImageCount"), message, related=asked(answers[0]))


def _show(pair: SurfaceFormat) -> str:
    return f"{FORMATS.show(pair.format)} in {_COLOR_SPACES.show(pair.color_space)}"


@check()
def surface_has_the_format(on: SwapchainOnSurface) -> Verdict:
    """Early drivers listed only UNDEFINED, for a surface that takes any format."""
    info, answer = on.new.info, on.answers.formats
    if "imageFormat" in on.new.left_out:
        return None
    wanted, any_space = SurfaceFormat(info.imageFormat, info.imageColorSpace), "imageColorSpace" in on.new.left_out
    for each in answer.value if answer else ():
        if each.format in (wanted.format, 0) and (any_space or each.color_space == wanted.color_space):
            return None
    if not (answer and answer.is_complete):
        return _NO_FORMATS
    nearest = sorted(answer.value, key=lambda each: each.format != wanted.format)
    shown = [*map(_show, nearest[:_MOST_SHOWN]), *["more"] * (len(nearest) > _MOST_SHOWN)]
    member = "imageColorSpace" if nearest[0].format == wanted.format else "imageFormat"
    message = f"the surface does not offer {_show(wanted)}"
    return Violation(at(member), message, related=asked(answer), notes=(f"it offers {one_of(shown)}",))


@check()
def surface_has_the_present_mode(on: SwapchainOnSurface) -> Verdict:
    mode, answer = on.new.info.presentMode, on.answers.present_modes
    if mode == PRESENT_MODES["FIFO"] or "presentMode" in on.new.left_out or (answer and mode in answer.value):
        return None
    if not (answer and answer.is_complete):
        return _NO_MODES
    offered = one_of(map(PRESENT_MODES.show, answer.value))
    message = f"presentMode is {PRESENT_MODES.show(mode)}, but the surface offers {offered}"
    return Violation(at("presentMode"), message, related=asked(answer))


def _is_scaled(new: NewSwapchain) -> bool:
    link = find_link(new.info.pNext, vk.VkSwapchainPresentScalingCreateInfoKHR)
    return bool(link and link.scalingBehavior)


def _extent_is_within(on: SwapchainOnSurface, answer: Answer[Any], least: VkExtent2D, most: VkExtent2D) -> Verdict:
    size = on.new.info.imageExtent
    if least.width <= size.width <= most.width and least.height <= size.height <= most.height:
        return None
    if not (most.width or on.command.capture.is_recording):
        return NO_CAPABILITIES
    follows_window = getattr(answer.value, "currentExtent", None) != _SET_BY_SWAPCHAIN
    if follows_window and (answer.call.is_made_up or (answer.call.index or 0) < on.last_acquire):
        return _RESIZED
    given, low, high = (dimensions((each.width, each.height)) for each in (size, least, most))
    allowed = f"only {low}" if low == high else f"{low} to {high}"
    return Violation(
        at("imageExtent"), f"imageExtent is {given}, but the surface allowed {allowed}", related=asked(answer)
    )


@check()
def extent_suits_the_surface(on: SwapchainOnSurface, scaled: bool) -> Verdict:
    info = on.new.info
    if _is_scaled(on.new) != scaled or not (info.imageExtent.width and info.imageExtent.height):
        return None
    if not scaled:
        if not (answers := _capabilities(on)):
            return NO_CAPABILITIES
        return _extent_is_within(on, answers[0], answers[0].value.minImageExtent, answers[0].value.maxImageExtent)
    if not (answer := on.answers.scaling.get(info.presentMode)):
        return _NO_CAPABILITIES2
    least, most = answer.value.minScaledImageExtent, answer.value.maxScaledImageExtent
    return None if least == _SET_BY_SWAPCHAIN else _extent_is_within(on, answer, least, most)


@check()
def layers_suit_the_surface(on: SwapchainOnSurface) -> Verdict:
    layers, answer = on.new.info.imageArrayLayers, _capability(on, "maxImageArrayLayers")
    if not layers:
        return Violation(at("imageArrayLayers"), "imageArrayLayers is 0")
    if layers <= (answer.value if answer else 1):
        return None
    if not answer:
        return NO_CAPABILITIES
    message = f"imageArrayLayers is {layers}, but the surface's maxImageArrayLayers is {answer.value}"
    return Violation(at("imageArrayLayers"), message, related=asked(answer))


@check()
def surface_has_the_usage(on: SwapchainOnSurface, shared: bool) -> Verdict:
    if (on.new.info.presentMode in SHARED_MODES) != shared:
        return None
    answer = on.answers.shared_usage if shared else _capability(on, "supportedUsageFlags")
    lacking = on.new.usage & ~_COLOR_ATTACHMENT & ~(answer.value if answer else 0)
    if not lacking:
        return None
    if not (answer and answer.value and lacking & _NARROW_USAGES):
        return _NO_CAPABILITIES2 if shared else NO_CAPABILITIES
    shown, supported = IMAGE_USAGES.show(lacking & _NARROW_USAGES), IMAGE_USAGES.show(answer.value)
    message = f"imageUsage has {shown}, but the surface supports only {supported}"
    return Violation(at("imageUsage"), message, related=asked(answer))


@check()
def surface_has_the_bit(on: SwapchainOnSurface, member: str) -> Verdict:
    if member in on.new.left_out:
        return None
    bit, (capability, kind) = getattr(on.new.info, member), _SUPPORTED_BITS[member]
    if bit.bit_count() != 1:
        return Violation(at(member), f"{member} is {kind.show(bit)}, which is not one bit")
    if not (answer := _capability(on, capability)):
        return NO_CAPABILITIES
    message = f"{member} is {kind.show(bit)}, but the surface supports only {kind.show(answer.value)}"
    return None if bit & answer.value else Violation(at(member), message, related=asked(answer))
