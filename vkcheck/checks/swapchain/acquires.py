"""The parameters of an acquire."""

from dataclasses import replace

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.lifetime.pending import object_is_idle
from vkcheck.checks.swapchain.surface import NO_CAPABILITIES, asked
from vkcheck.checks.words import count, made
from vkcheck.results import Step
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.state.swapchain import UNSEEN_ACQUIRE
from vkcheck.subjects.lifetime.objects import InUse
from vkcheck.subjects.resource import at
from vkcheck.subjects.swapchain import AcquireCall, BusySemaphore, TimelineForBinary
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link

_FOR_EVER = (1 << 64) - 1
_NO_IMAGE_COUNT = MissingFact("the number of a swapchain's images, from vkGetSwapchainImagesKHR", Step.QUERY)


@check()
def swapchain_is_not_retired(acquire: AcquireCall) -> Verdict:
    if not (swapchain := acquire.swapchain):
        return NEVER_CREATED
    if not swapchain.retired_by:
        return None
    related = (Related(swapchain.retired_by, "retired here", at("oldSwapchain")),)
    return Violation((*acquire.command.base, "swapchain"), "the swapchain is retired", related=related)


@check()
def acquire_signals_something(acquire: AcquireCall) -> Verdict:
    if acquire.info.semaphore or acquire.info.fence or acquire.left_out & {"semaphore", "fence"}:
        return None
    return Violation((*acquire.command.base, "semaphore"), "semaphore and fence are both VK_NULL_HANDLE")


@check()
def semaphore_is_binary(use: TimelineForBinary) -> Verdict:
    return Violation(use.path, f"{use.target} is a timeline semaphore", related=made(use.target))


@check()
def acquire_semaphore_is_idle(use: BusySemaphore) -> Verdict:
    if use.doubt:
        return use.doubt
    if use.batch.queue is None:
        message = f"{use.target} is given to an acquire while a present may still be waiting for it"
        related = (Related(use.batch.submit, "presented here, and that image has not been acquired since"),)
        return Violation(
            use.path, message, related=related, help="Use other semaphores for acquires than for presents."
        )
    verdict = object_is_idle(InUse(use.command, use.side, use.setting, use.target, use.path, use.batch))
    if isinstance(verdict, Violation):
        return replace(verdict, help=f"{verdict.help} Keep one such semaphore for each frame in flight.")
    return verdict


@check()
def endless_acquire_can_return(acquire: AcquireCall) -> Verdict:
    """The presentation engine may keep all but one of the surface's minImageCount for itself."""
    swapchain, answers = acquire.swapchain, acquire.answers
    if acquire.info.timeout != _FOR_EVER:
        return None
    if not (swapchain and answers):
        return None if swapchain else NEVER_CREATED
    if not swapchain.acquired:
        return None
    link = find_link(swapchain.info.pNext, vk.VkSwapchainPresentModesCreateInfoKHR)
    modes = link.pPresentModes if link and link.pPresentModes else [None]
    known = [answers.capabilities[mode] for mode in modes if mode in answers.capabilities]
    if not known:
        return NO_CAPABILITIES
    answer = max(known, key=lambda each: each.value.minImageCount)
    total, least = max(swapchain.image_count or 0, swapchain.info.minImageCount), answer.value.minImageCount
    spare = total - least
    if len(swapchain.acquired) <= spare:
        return NO_CAPABILITIES if len(known) < len(modes) else None
    if swapchain.image_count is None:
        return _NO_IMAGE_COUNT
    if (held := len(swapchain.acquired - swapchain.maybe_given_back)) <= max(spare, 0):
        return UNSEEN_ACQUIRE
    message = (
        f"timeout is UINT64_MAX while the application holds {held} of {count(total, 'image')}, "
        f"and the surface's minImageCount of {least} lets it hold only {max(spare, 0)} before an acquire"
    )
    return Violation((*acquire.command.base, "timeout"), message, related=asked(answer))
