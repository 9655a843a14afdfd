"""The parameters of a present."""

from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.swapchain.creation import MAINTENANCE, needs_feature
from vkcheck.checks.swapchain.surface import NO_SUPPORT, asked
from vkcheck.checks.words import count
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.swapchain import PresentCall, PresentFromQueue, UnawaitedAcquire
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link

_INFO = "pPresentInfo"


@check()
def queue_can_present(present: PresentFromQueue) -> Verdict:
    if not (support := present.support):
        return NO_SUPPORT
    if support.value:
        return None
    message = f"{present.queue} is of queue family {present.queue.family_index}, which cannot present to the surface"
    return Violation(present.path, message, related=asked(support))


@check()
def swapchains_are_distinct(present: PresentCall) -> Verdict:
    first: dict[int, int] = {}
    for index, handle in enumerate(present.info.pSwapchains or ()):
        if first.setdefault(handle, index) != index:
            message = f"pSwapchains[{index}] is the same swapchain as pSwapchains[{first[handle]}]"
            return Violation((_INFO, "pSwapchains", index), message)
    return None


@check()
def swapchains_all_list_modes_or_none(present: PresentCall) -> Verdict:
    if len(present.swapchains) < 2:
        return None
    by_kind = {
        bool(find_link(each.info.pNext, vk.VkSwapchainPresentModesCreateInfoKHR)): (index, each)
        for index, each in enumerate(present.swapchains)
        if each
    }
    if len(by_kind) < 2:
        return None if all(present.swapchains) else NEVER_CREATED
    (listing, _), (index, plain) = by_kind[True], by_kind[False]
    message = f"pSwapchains[{listing}] was created with a list of present modes, but pSwapchains[{index}] was not"
    return Violation((_INFO, "pSwapchains", index), message, related=(Related(plain.created_by, "created here"),))


@check()
def present_fences_are_enabled(present: PresentCall) -> Verdict:
    if not (link := find_link(present.info.pNext, vk.VkSwapchainPresentFenceInfoKHR)):
        return None
    return needs_feature(present.command, MAINTENANCE, (_INFO, *present.info.path_to(link)), type(link).__name__)


@check()
def each_swapchain_has_a_fence(present: PresentCall) -> Verdict:
    link, wanted = find_link(present.info.pNext, vk.VkSwapchainPresentFenceInfoKHR), len(present.info.pSwapchains or ())
    if not link or link.swapchainCount in (None, wanted):
        return None
    message = f"swapchainCount is {link.swapchainCount}, but the present has {count(wanted, 'swapchain')}"
    return Violation((_INFO, *present.info.path_to(link), "swapchainCount"), message)


@check()
def acquire_is_awaited(image: UnawaitedAcquire) -> Verdict:
    message = f"image {image.index} is presented, but nothing has waited for its acquire"
    return image.doubt or Violation(image.path, message, related=(Related(image.acquired_by, "acquired here"),))
