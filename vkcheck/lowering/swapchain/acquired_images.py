"""Which images of a swapchain the application holds, and so may present."""

import re
from dataclasses import field

from vkcheck.calls import Call, Gap, MissingFact
from vkcheck.compact import compact
from vkcheck.groups import BARRIER
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.failures import had_no_effect, result_of
from vkcheck.state import gaps
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.barrier.parameters import PRESENT, UnacquiredImage
from vkcheck.subjects.commands import PLAIN
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import swapchains as vk

_ACQUIRED = (0, enum("VkResult")["SUBOPTIMAL"])
_SHARED_MODES = tuple(enum("VkPresentModeKHR")[f"SHARED_{mode}_REFRESH"] for mode in ("DEMAND", "CONTINUOUS"))
_ACQUIRES = re.compile("AcquireNextImage")
_UNSEEN_ACQUIRE = MissingFact("the vkAcquireNextImageKHR call for a presented image, with its `pImageIndex`")
_FAILED_PRESENT = MissingFact("whether a present that failed took its image back")


@compact
class _Holdings:
    is_shared: bool  # a shared presentable image is acquired once, and presented any number of times
    doubt: MissingFact | None  # about the images that are neither held nor given back
    held: set[int] = field(default_factory=set)
    given_back: dict[int, Call | MissingFact] = field(default_factory=dict)

    def give_back(self, index: int, by: Call | MissingFact) -> None:
        self.held.discard(index)
        self.given_back[index] = by

    def may_have_acquired_any(self) -> None:
        self.doubt, self.given_back = _UNSEEN_ACQUIRE, {}


class _Swapchains(dict[int, _Holdings]):
    pass


@lowers(vk.CreateSwapchainKHR, only_for=[BARRIER])
def _create(lowering: Lowering, args: vk.CreateSwapchainKHR) -> None:
    world = lowering.world
    if not lowering.command.call.failed:
        doubt = _UNSEEN_ACQUIRE if world.in_snapshot or not world.start.is_recording else None
        world.part(_Swapchains)[args.pSwapchain] = _Holdings(args.pCreateInfo.presentMode in _SHARED_MODES, doubt)


@lowers(vk.DestroySwapchainKHR, only_for=[BARRIER])
def _destroy(lowering: Lowering, args: vk.DestroySwapchainKHR) -> None:
    if not lowering.command.call.failed:
        lowering.world.part(_Swapchains).pop(args.swapchain, None)


@lowers(vk.AcquireNextImageKHR, vk.AcquireNextImage2KHR, only_for=[BARRIER])
def _acquire(lowering: Lowering, args: vk.AcquireNextImageKHR | vk.AcquireNextImage2KHR) -> None:
    info = args if isinstance(args, vk.AcquireNextImageKHR) else args.pAcquireInfo
    holdings = lowering.world.part(_Swapchains).get(info.swapchain)
    if holdings is None or result_of(lowering.command.call) not in _ACQUIRED:
        return
    if args.pImageIndex is None:
        holdings.may_have_acquired_any()
    else:
        holdings.held.add(args.pImageIndex)


@lowers(vk.QueuePresentKHR, only_for=[BARRIER])
def _present(lowering: Lowering, args: vk.QueuePresentKHR) -> None:
    command, info, swapchains = lowering.command, args.pPresentInfo, lowering.world.part(_Swapchains)
    if info is None:
        return
    call = command.call
    for at, (handle, index) in enumerate(zip(info.pSwapchains or (), info.pImageIndices or (), strict=False)):
        holdings = swapchains.get(handle)
        if holdings is None or index not in holdings.held:
            cause = holdings.given_back.get(index, holdings.doubt) if holdings else NEVER_CREATED
            path = ("pPresentInfo", "pSwapchains", at)
            lowering.subjects.append(UnacquiredImage(command, PRESENT, PLAIN, path, index, cause))
        if holdings and not holdings.is_shared and not (call.failed and had_no_effect(call)):
            holdings.give_back(index, _FAILED_PRESENT if call.failed else call)


@lowers(vk.ReleaseSwapchainImagesKHR, only_for=[BARRIER])
def _release(lowering: Lowering, args: vk.ReleaseSwapchainImagesKHR) -> None:
    call, info = lowering.command.call, args.pReleaseInfo
    if info and not call.failed and (holdings := lowering.world.part(_Swapchains).get(info.swapchain)):
        for index in info.pImageIndices or ():
            holdings.give_back(index, call)


@lowers(Gap, only_for=[BARRIER])
def _gap(lowering: Lowering, gap: Gap) -> None:
    if gaps.may(gap, _ACQUIRES):
        for holdings in lowering.world.part(_Swapchains).values():
            holdings.may_have_acquired_any()
