"""Acquiring and presenting swapchain images, as batches of the presentation engine."""

from vkcheck.execution.effects import Acquire, Destroy, Present
from vkcheck.execution.queue.agents import PastPresent, PresentationEngine, QueuedPresent
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.state.objects import Image
from vkcheck.state.range_map import END
from vkcheck.state.resource.images import swapchain_image
from vkcheck.state.results import had_no_effect, result_of
from vkcheck.state.swapchain import has_acquired
from vkcheck.subjects.commands import PLAIN, LayoutUse
from vkcheck.vulkan.constants import LAYOUTS, Access, Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import progress
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link

_PRESENT_SRC, _SHARED_PRESENT = LAYOUTS["PRESENT_SRC"], LAYOUTS["SHARED_PRESENT"]
# After these errors, a present still waits for its semaphores.
_STILL_QUEUED = [
    enum("VkResult")[f"ERROR_{name}"]
    for name in ("OUT_OF_DATE", "SURFACE_LOST", "FULL_SCREEN_EXCLUSIVE_MODE_LOST", "PRESENT_TIMING_QUEUE_FULL")
]


def _image(lowering: Lowering, handle: int, index: int) -> Image | None:
    swapchain = lowering.world.swapchains.get(handle)
    return swapchain_image(lowering.world, swapchain, index) if swapchain else None


def _engine(lowering: Lowering, handle: int, index: int | None) -> PresentationEngine:
    swapchain = lowering.world.swapchains.get(handle)
    device = lowering.world.device(swapchain.device) if swapchain else None
    return lowering.executor.scheduler.presentation_engine(handle, index, device)


def _engine_reads(lowering: Lowering, handle: int) -> int:
    swapchain = lowering.world.swapchains.get(handle)
    return 0 if swapchain and swapchain.is_shared else Access.MEMORY_READ


@performs(vk.AcquireNextImageKHR, vk.AcquireNextImage2KHR)
def _acquire(lowering: Lowering, args: vk.Acquire) -> None:
    command, scheduler, index = lowering.command, lowering.executor.scheduler, args.pImageIndex
    info = args.info
    if not has_acquired(command.call):
        return
    engine = _engine(lowering, info.swapchain, index)
    batch = engine.last_acquire = Batch(engine, None, command)
    if engine.last_present and engine.last_present.present:
        engine.last_present.present.end(is_proved=True)
    batch.signals = [SemaphoreSignal(info.semaphore, 0, Stage.ALL_COMMANDS)] if info.semaphore else []
    if index is None:  # it may come after any of the presents
        scheduler.wait_idle(scheduler.engines[info.swapchain].values(), is_proved=False)
    elif image := _image(lowering, info.swapchain, index):
        access = _engine_reads(lowering, info.swapchain)
        batch.effects = [Acquire(command, image, [(0, END)], (), Stage.ALL_COMMANDS, access, None)]
    scheduler.submit(batch, info.fence)


@performs(progress.GetFenceFdKHR, progress.GetFenceWin32HandleKHR, progress.GetSemaphoreZirconHandleFUCHSIA)
def _export(lowering: Lowering, args: object) -> None:
    """The operating system can wait for an acquire whose semaphore is exported. These models cover semaphores too."""
    scheduler, (info,) = lowering.executor.scheduler, vars(args).values()
    if info and info.semaphore and (signal := scheduler.semaphores[info.semaphore].last_signal) and not signal.queue:
        scheduler.watch([signal])


def _batches(lowering: Lowering, info: vk.VkPresentInfoKHR) -> list[Batch]:
    """One for each image."""
    command, batches = lowering.command, list[Batch]()
    for at, (handle, index) in enumerate(info.images()):
        shown = _image(lowering, handle, index) or lowering.world.images[-1]  # a stand-in leaves the layout undecided
        use = LayoutUse(
            command, "present", PLAIN, shown, _PRESENT_SRC, ("pPresentInfo", "pImageIndices", at), _SHARED_PRESENT
        )
        subresources = shown.layout_spans(shown.format.aspects, 0, 1, 0, shown.layers)
        effects = [Present(command, shown, subresources, (), Stage.ALL_COMMANDS, _engine_reads(lowering, handle), use)]
        batch = Batch(_engine(lowering, handle, index), None, command, effects=effects)
        if batches:
            batch.shares_waits_of = batches[0]
        else:
            batch.waits = [SemaphoreWait(each, 0, Stage.ALL_COMMANDS) for each in info.pWaitSemaphores or ()]
        batches.append(batch)
    return batches


def _is_followed(lowering: Lowering, info: vk.VkPresentInfoKHR) -> bool:
    """A shared image is never acquired again, and a written capture may leave the acquires out."""
    call, swapchains = lowering.command.call, lowering.world.swapchains
    known = filter(None, map(swapchains.get, info.pSwapchains or ()))
    is_queued = not call.failed or result_of(call) in _STILL_QUEUED
    return is_queued and all(each.shows_acquires and not each.is_shared for each in known)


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
    queue = lowering.executor.scheduler.queue(args.queue)
    queue.presents_submitted += 1
    present = QueuedPresent(queue, queue.presents_submitted, _is_followed(lowering, info))
    for batch, (handle, index) in zip(batches, info.images(), strict=True):
        batch.present, _engine(lowering, handle, index).last_present = present, batch
        lowering.executor.scheduler.submit(batch, next(fences, 0))
    queue.presents.extend(PastPresent(queue.submitted, batch) for batch in batches[:1])


@performs(vk.DestroySwapchainKHR)
def _destroy(lowering: Lowering, args: vk.DestroySwapchainKHR) -> None:
    swapchain, scheduler = lowering.world.swapchains.get(args.swapchain), lowering.executor.scheduler
    for image in swapchain.images.values() if swapchain else ():
        lowering.perform(Destroy(lowering.command, image))
    scheduler.wait_idle(scheduler.engines.pop(args.swapchain, {}).values(), is_proved=False)
