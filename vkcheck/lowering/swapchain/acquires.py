"""The parameters of an acquire."""

from vkcheck.groups import SWAPCHAIN
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.swapchain.left_out import left_out
from vkcheck.lowering.swapchain.signals import add_acquire_semaphore, add_fence
from vkcheck.state.swapchain.surfaces import surface_answers
from vkcheck.subjects.commands import PLAIN
from vkcheck.subjects.swapchain import AcquireCall
from vkcheck.vulkan.models import swapchains as vk


@lowers(vk.AcquireNextImageKHR, vk.AcquireNextImage2KHR, only_for=[SWAPCHAIN])
def _acquire(lowering: Lowering, args: vk.Acquire) -> None:
    command, world, info = lowering.command, lowering.world, args.info
    if command.call.is_made_up:
        return
    command.base = () if info is args else ("pAcquireInfo",)
    swapchain = world.swapchains.get(info.swapchain)
    answers = surface_answers(world, swapchain) if swapchain else None
    unstated = left_out(command, "VkAcquireNextImageInfoKHR")
    lowering.subjects.append(AcquireCall(command, "", PLAIN, info, unstated, swapchain, answers))
    if info.semaphore:
        add_acquire_semaphore(lowering, info.semaphore, (*command.base, "semaphore"))
    if info.fence:
        add_fence(lowering, info.fence, (*command.base, "fence"))
