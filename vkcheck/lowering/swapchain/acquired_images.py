"""A present needs an image that the application holds."""

from vkcheck.groups import BARRIER
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.barrier.parameters import PRESENT, UnacquiredImage
from vkcheck.subjects.commands import PLAIN
from vkcheck.vulkan.models import swapchains as vk


@lowers(vk.QueuePresentKHR, only_for=[BARRIER])
def _present(lowering: Lowering, args: vk.QueuePresentKHR) -> None:
    presented = set()
    for at, (handle, index) in enumerate(args.pPresentInfo.images() if args.pPresentInfo else ()):
        swapchain = lowering.world.swapchains.get(handle)
        is_twice = (handle, index) in presented
        if swapchain is None or index not in swapchain.acquired or is_twice:
            cause = swapchain.given_back.get(index, swapchain.doubt) if swapchain else NEVER_CREATED
            path = ("pPresentInfo", "pSwapchains", at)
            cause = lowering.command.call if is_twice else cause
            lowering.subjects.append(UnacquiredImage(lowering.command, PRESENT, PLAIN, path, index, cause))
        if swapchain and not swapchain.is_shared:
            presented.add((handle, index))
