"""Queue work that failed. Only some errors promise that nothing happened; after the others, the state is unknown."""

from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.gaps import any_work
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.results import DEVICE_LOST, may_have_acted, result_of
from vkcheck.vulkan.models import queues, swapchains


@lowers(
    queues.WaitForFences,
    queues.GetFenceStatus,
    queues.WaitSemaphores,
    queues.GetSemaphoreCounterValue,
    queues.QueueWaitIdle,
    queues.DeviceWaitIdle,
    swapchains.AcquireNextImageKHR,
    swapchains.AcquireNextImage2KHR,
    swapchains.QueuePresentKHR,
)
def _lost_device(lowering: Lowering, args: object) -> None:
    call = lowering.command.call
    if call.failed and result_of(call) == DEVICE_LOST:
        lowering.executor.lose_track(any_work(lowering))


@lowers(queues.QueueBindSparse)
def _sparse_bind(lowering: Lowering, args: queues.QueueBindSparse) -> None:
    call, world = lowering.command.call, lowering.world
    if not may_have_acted(call):
        return
    for info in args.pBindInfo or ():
        resources: list[Buffer | Image] = [world.buffers[each.buffer] for each in info.pBufferBinds or ()]
        resources += [world.images[each.image] for each in info.pImageOpaqueBinds or ()]
        resources += [world.images[each.image] for each in info.pImageBinds or ()]
        for resource in resources:
            resource.is_binding_lost = True
    world.bindings_version += 1
    lowering.executor.lose_track(any_work(lowering))
