"""Calls that failed. Only some errors promise that nothing happened; after the others, the state is unknown."""

from vkcheck.calls import Call
from vkcheck.execution.effects import HostWrite, UnknownWork
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.gaps import any_work, lose_recording
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.range_map import END
from vkcheck.state.results import DEVICE_LOST, REFUSED, had_no_effect, result_of
from vkcheck.vulkan.models import commands, host, queues, swapchains


def _may_have_acted(call: Call) -> bool:
    return call.failed and not had_no_effect(call)


def _failed_in_driver(call: Call) -> bool:
    return call.failed and result_of(call) != REFUSED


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
    if not _may_have_acted(call):
        return
    for info in args.pBindInfo or ():
        resources: list[Buffer | Image] = [world.buffers[each.buffer] for each in info.pBufferBinds or ()]
        resources += [world.images[each.image] for each in info.pImageOpaqueBinds or ()]
        resources += [world.images[each.image] for each in info.pImageBinds or ()]
        for resource in resources:
            resource.is_binding_lost = True
    world.bindings_version += 1
    lowering.executor.lose_track(any_work(lowering))


@lowers(host.TransitionImageLayout)
def _transitions(lowering: Lowering, args: host.TransitionImageLayout) -> None:
    """Nothing says which of them were done before the failure."""
    if _may_have_acted(lowering.command.call):
        images = [lowering.world.images[each.image] for each in args.pTransitions or ()]
        lowering.after_failure.append(UnknownWork(lowering.command, images, may_write=False))


@lowers(host.CopyImageToMemory)
def _readback(lowering: Lowering, args: host.CopyImageToMemory) -> None:
    """Any error leaves the outputs of a call undefined."""
    info = args.pCopyImageToMemoryInfo
    for region in (info and info.pRegions) or () if _failed_in_driver(lowering.command.call) else ():
        if (block := lowering.world.host_block(region.pHostPointer)) and block.memory:
            start = block.offset + region.pHostPointer - block.address
            lowering.after_failure.append(HostWrite(lowering.command, block.memory, start, END, None))


@lowers(commands.EndCommandBuffer)
def _end(lowering: Lowering, args: commands.EndCommandBuffer) -> None:
    """It reports the errors of the recorded commands, so even a lack of memory leaves the command buffer invalid."""
    if _failed_in_driver(lowering.command.call):
        buffer = lowering.world.command_buffer(args.commandBuffer)
        lose_recording(lowering, buffer)
        buffer.last_change = lowering.command.call


@lowers(commands.BeginCommandBuffer, commands.ResetCommandBuffer)
def _command_buffer(lowering: Lowering, args: commands.BeginCommandBuffer) -> None:
    if _may_have_acted(lowering.command.call):
        lose_recording(lowering, lowering.world.command_buffer(args.commandBuffer))


@lowers(commands.ResetCommandPool)
def _command_pool(lowering: Lowering, args: commands.ResetCommandPool) -> None:
    for buffer in lowering.world.pools[args.commandPool].buffers if _may_have_acted(lowering.command.call) else ():
        lose_recording(lowering, buffer)
