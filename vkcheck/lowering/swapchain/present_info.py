"""The parameters of a present. Modules run in the order of their names, so `presentation` has yet to queue it."""

from vkcheck.calls import MemberPath
from vkcheck.execution.swapchain.custody import UNSEEN_ACQUIRE_WAIT
from vkcheck.groups import SWAPCHAIN
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.semaphores import SubmittedSemaphores
from vkcheck.lowering.swapchain.signals import add_fence, binary_semaphore
from vkcheck.state.queue.queues import find_queue
from vkcheck.state.swapchain import Swapchain
from vkcheck.state.swapchain.surfaces import SurfaceAnswers, surface_answers
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.swapchain import PresentCall, PresentFromQueue, UnawaitedAcquire
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link

_INFO = ("pPresentInfo",)


def _add_support(lowering: Lowering, handle: int, swapchain: Swapchain | None, path: MemberPath) -> None:
    queue = find_queue(lowering.world, handle)
    if answers := surface_answers(lowering.world, swapchain) if swapchain else SurfaceAnswers():
        support = None if queue.family_index is None else answers.support.get(queue.family_index)
        lowering.subjects.append(PresentFromQueue(lowering.command, "", PLAIN, path, queue, support))


def _add_acquire(lowering: Lowering, info: vk.VkPresentInfoKHR, swapchain: Swapchain, at: int) -> None:
    """An image that is not acquired at all has a rule of its own."""
    command, (handle, index) = lowering.command, info.images()[at]
    engine = lowering.executor.scheduler.engines.get(handle, {}).get(index)
    if index not in swapchain.acquired or not (engine and (acquire := engine.last_acquire)):
        if swapchain.doubt and swapchain.shows_acquires and index not in swapchain.given_back:
            lowering.subjects.append(Unknown(command, "", PLAIN, (UnawaitedAcquire,), swapchain.doubt))
        return
    if acquire.is_complete or acquire.is_awaited or not (acquire.signals or acquire.fence):
        return
    if all(signal.semaphore not in (info.pWaitSemaphores or ()) for signal in acquire.signals):
        doubt = UNSEEN_ACQUIRE_WAIT if acquire.may_be_complete else None
        path = (*_INFO, "pImageIndices", at)
        lowering.subjects.append(UnawaitedAcquire(command, "", PLAIN, path, index, acquire.command.call, doubt))


@lowers(vk.QueuePresentKHR, only_for=[SWAPCHAIN])
def _present(lowering: Lowering, args: vk.QueuePresentKHR) -> None:
    command, world, info = lowering.command, lowering.world, args.pPresentInfo
    if info is None or command.call.is_made_up:
        return
    swapchains = [world.swapchains.get(handle) for handle, _ in info.images()]
    lowering.subjects.append(PresentCall(command, "", PLAIN, info, swapchains))
    for at, swapchain in enumerate(swapchains):
        _add_support(lowering, args.queue, swapchain, (*_INFO, "pSwapchains", at))
        if swapchain:
            command.device = world.device(swapchain.device)
            _add_acquire(lowering, info, swapchain, at)
    semaphores = SubmittedSemaphores(lowering, args.queue)
    for at, handle in enumerate(info.pWaitSemaphores or ()):
        path = (*_INFO, "pWaitSemaphores", at)
        if found := binary_semaphore(lowering, handle, path):
            semaphores.wait_binary(*found, path)
    if link := find_link(info.pNext, vk.VkSwapchainPresentFenceInfoKHR):
        for at, handle in enumerate(link.pFences or ()):
            if handle:
                add_fence(lowering, handle, (*_INFO, *info.path_to(link), "pFences", at))
