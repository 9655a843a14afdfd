"""Acquiring and presenting swapchain images, as batches on the presentation engine's queue for each image."""

from vkcheck.execution.effects import Acquire, Destroy, Present
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.state.objects import Image
from vkcheck.state.range_map import END
from vkcheck.state.resource.images import swapchain_image
from vkcheck.state.results import had_no_effect, result_of
from vkcheck.subjects.commands import PLAIN, LayoutUse
from vkcheck.vulkan.constants import LAYOUTS, Access, Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link

_ACQUIRED = (0, enum("VkResult")["SUBOPTIMAL"])
_PRESENT_SRC, _SHARED_PRESENT = LAYOUTS["PRESENT_SRC"], LAYOUTS["SHARED_PRESENT"]
_SHARED_MODES = tuple(enum("VkPresentModeKHR")[f"SHARED_{mode}_REFRESH"] for mode in ("DEMAND", "CONTINUOUS"))


def _image(lowering: Lowering, handle: int, index: int) -> Image | None:
    swapchain = lowering.world.swapchains.get(handle)
    return swapchain_image(lowering.world, swapchain, index) if swapchain else None


def _engine_reads(image: Image) -> int:
    """A shared presentable image may be used while it is presented."""
    creation = image.created_by
    return 0 if creation and creation.args.pCreateInfo.presentMode in _SHARED_MODES else Access.MEMORY_READ


@performs(vk.AcquireNextImageKHR, vk.AcquireNextImage2KHR)
def _acquire(lowering: Lowering, args: vk.AcquireNextImageKHR | vk.AcquireNextImage2KHR) -> None:
    command, scheduler = lowering.command, lowering.executor.scheduler
    info = args if isinstance(args, vk.AcquireNextImageKHR) else args.pAcquireInfo
    if result_of(command.call) not in _ACQUIRED:
        return
    image = None if args.pImageIndex is None else _image(lowering, info.swapchain, args.pImageIndex)
    effects = [Acquire(command, image, [(0, END)], (), Stage.ALL_COMMANDS, _engine_reads(image), None)] if image else []
    signals = [SemaphoreSignal(info.semaphore, 0, Stage.ALL_COMMANDS)] if info.semaphore else []
    queue = scheduler.presentation_engine(image) if image else scheduler.queue(-1)
    scheduler.submit(Batch(queue, command, signals=signals, effects=effects), info.fence)


def _batches(lowering: Lowering, info: vk.VkPresentInfoKHR) -> list[Batch]:
    """One waits for the semaphores, and passes a signal of its own on to each further image."""
    command, scheduler = lowering.command, lowering.executor.scheduler
    waits = [SemaphoreWait(each, 0, Stage.ALL_COMMANDS) for each in info.pWaitSemaphores or ()]
    batches: list[Batch] = []
    for at, (handle, index) in enumerate(zip(info.pSwapchains or (), info.pImageIndices or (), strict=False)):
        image = _image(lowering, handle, index)
        shown = image or lowering.world.images[-1]  # a stand-in, which leaves the layout undecided
        use = LayoutUse(
            command, "present", PLAIN, shown, _PRESENT_SRC, ("pPresentInfo", "pImageIndices", at), _SHARED_PRESENT
        )
        subresources = shown.layout_spans(shown.format.aspects, 0, 1, 0, shown.layers)
        effects = [Present(command, shown, subresources, (), Stage.ALL_COMMANDS, _engine_reads(shown), use)]
        if batches:
            batches[-1].signals = [SemaphoreSignal(-1, 0, Stage.ALL_COMMANDS)]
            waits = [SemaphoreWait(-1, 0, Stage.ALL_COMMANDS)]
        queue = scheduler.presentation_engine(image) if image else scheduler.queue(-1)
        batches.append(Batch(queue, command, waits, effects=effects))
    return batches


@lowers(vk.QueuePresentKHR)
def _present(lowering: Lowering, args: vk.QueuePresentKHR) -> None:
    """A swapchain that is out of date, or has lost its surface, still takes its image back."""
    call, info = lowering.command.call, args.pPresentInfo
    if info is None:
        return
    batches = _batches(lowering, info)
    if call.failed and had_no_effect(call):
        lowering.executor.try_out(batches[:1])
        return
    link = find_link(info.pNext, vk.VkSwapchainPresentFenceInfoKHR)
    fences = iter((link and link.pFences) or ())
    for batch in batches:
        lowering.executor.scheduler.submit(batch, next(fences, 0))
    queue = lowering.executor.scheduler.queue(args.queue)
    queue.presents.extend((queue.submitted, batch) for batch in batches[:1])


@performs(vk.DestroySwapchainKHR)
def _destroy(lowering: Lowering, args: vk.DestroySwapchainKHR) -> None:
    swapchain, scheduler = lowering.world.swapchains.get(args.swapchain), lowering.executor.scheduler
    for image in swapchain.images.values() if swapchain else ():
        lowering.perform(Destroy(lowering.command, image))
        if engine := scheduler.queues.pop(image, None):
            scheduler.wait_idle([engine], is_proved=False)
