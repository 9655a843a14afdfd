"""Follow the answers to the queries about surfaces."""

import re
from typing import TypeVar

from vkcheck.calls import Call, Gap
from vkcheck.groups import SWAPCHAIN
from vkcheck.state import gaps
from vkcheck.state.results import result_of
from vkcheck.state.swapchain.surfaces import Answer, SurfaceAnswers, SurfaceFormat, Surfaces, is_about_full_screen
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import surfaces as vk
from vkcheck.vulkan.models import swapchains
from vkcheck.vulkan.models.base import find_link

_T = TypeVar("_T")
_CHANGES_ANSWERS = re.compile("GetPhysicalDeviceSurface|DestroySurface")


def _answers(world: World, args: vk.SurfaceQuery | vk.SurfaceQuery2) -> SurfaceAnswers:
    """Answers that no rule can use go into an object that is thrown away."""
    info = args if isinstance(args, vk.SurfaceQuery) else args.pSurfaceInfo
    if not (info and info.surface) or is_about_full_screen(getattr(info, "pNext", None)):
        return SurfaceAnswers()
    return world.part(Surfaces)[info.surface].answers_of(world.physical_device(args.physicalDevice))


def _list(world: World, call: Call, values: list[_T]) -> Answer[list[_T]]:
    """A snapshot repeats a list without the VK_INCOMPLETE that it came with."""
    return Answer(call, values, is_complete=result_of(call) == 0 and not world.in_snapshot)


@tracks(vk.GetPhysicalDeviceSurfaceSupportKHR, only_for=[SWAPCHAIN])
def _support(world: World, call: Call, args: vk.GetPhysicalDeviceSurfaceSupportKHR) -> None:
    if args.pSupported is not None:
        _answers(world, args).support[args.queueFamilyIndex] = Answer(call, args.pSupported)


@tracks(vk.GetPhysicalDeviceSurfaceCapabilitiesKHR, only_for=[SWAPCHAIN])
def _capabilities(world: World, call: Call, args: vk.GetPhysicalDeviceSurfaceCapabilitiesKHR) -> None:
    if args.pSurfaceCapabilities:
        _answers(world, args).capabilities[None] = Answer(call, args.pSurfaceCapabilities)


@tracks(vk.GetPhysicalDeviceSurfaceCapabilities2KHR, only_for=[SWAPCHAIN])
def _capabilities2(world: World, call: Call, args: vk.GetPhysicalDeviceSurfaceCapabilities2KHR) -> None:
    if not (args.pSurfaceInfo and (given := args.pSurfaceCapabilities)):
        return
    answers, link = _answers(world, args), find_link(args.pSurfaceInfo.pNext, vk.VkSurfacePresentModeKHR)
    mode = link.presentMode if link else None
    answers.capabilities[mode] = Answer(call, given.surfaceCapabilities)
    if scaling := find_link(given.pNext, vk.VkSurfacePresentScalingCapabilitiesKHR):
        answers.scaling[mode] = Answer(call, scaling)
    if shared := find_link(given.pNext, vk.VkSharedPresentSurfaceCapabilitiesKHR):
        answers.shared_usage = Answer(call, shared.sharedPresentSupportedUsageFlags)


@tracks(vk.GetPhysicalDeviceSurfaceFormatsKHR, vk.GetPhysicalDeviceSurfaceFormats2KHR, only_for=[SWAPCHAIN])
def _formats(
    world: World, call: Call, args: vk.GetPhysicalDeviceSurfaceFormatsKHR | vk.GetPhysicalDeviceSurfaceFormats2KHR
) -> None:
    listed = (
        each.surfaceFormat if isinstance(each, vk.VkSurfaceFormat2KHR) else each for each in args.pSurfaceFormats or ()
    )
    if formats := [SurfaceFormat(each.format, each.colorSpace) for each in listed]:
        _answers(world, args).formats = _list(world, call, formats)


@tracks(vk.GetPhysicalDeviceSurfacePresentModesKHR, vk.GetPhysicalDeviceSurfacePresentModes2EXT, only_for=[SWAPCHAIN])
def _present_modes(
    world: World,
    call: Call,
    args: vk.GetPhysicalDeviceSurfacePresentModesKHR | vk.GetPhysicalDeviceSurfacePresentModes2EXT,
) -> None:
    if args.pPresentModes:
        _answers(world, args).present_modes = _list(world, call, args.pPresentModes)


@tracks(swapchains.AcquireNextImageKHR, swapchains.AcquireNextImage2KHR, only_for=[SWAPCHAIN], even_if_failed=True)
def _acquire(world: World, call: Call, args: swapchains.Acquire) -> None:
    if swapchain := world.swapchains.get(args.info.swapchain):
        world.part(Surfaces)[swapchain.info.surface].last_acquire = call.index or 0


@tracks(vk.DestroySurfaceKHR, only_for=[SWAPCHAIN])
def _destroy(world: World, call: Call, args: vk.DestroySurfaceKHR) -> None:
    world.part(Surfaces).pop(args.surface, None)


@tracks(Gap, only_for=[SWAPCHAIN])
def _gap(world: World, call: Call, gap: Gap) -> None:
    if gaps.may(gap, _CHANGES_ANSWERS):
        world.part(Surfaces).clear()
