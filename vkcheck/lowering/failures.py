"""Calls that failed. Only some errors promise that nothing happened; after the others, the state is unknown."""

from vkcheck.calls import Call
from vkcheck.execution.effects import UnknownWork
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.gaps import any_work
from vkcheck.state.objects import Buffer, Image
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import commands, host, queues, swapchains

_RESULTS = enum("VkResult")
_REFUSED = _RESULTS["ERROR_VALIDATION_FAILED"]
_OUT_OF_MEMORY = (_RESULTS["ERROR_OUT_OF_HOST_MEMORY"], _RESULTS["ERROR_OUT_OF_DEVICE_MEMORY"])
_DEVICE_LOST = _RESULTS["ERROR_DEVICE_LOST"]


def result_of(call: Call) -> int | None:
    """As a VkResult, however the capture spells it. A call without one has succeeded."""
    return 0 if call.result is None else _RESULTS.find(str(call.result).partition(" ")[0])


def had_no_effect(failed: Call) -> bool:
    """For the queue operations, which must undo their work when memory runs out."""
    return result_of(failed) in (_REFUSED, *_OUT_OF_MEMORY)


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
    if call.failed and result_of(call) == _DEVICE_LOST:
        lowering.executor.lose_track(any_work(lowering))


@lowers(queues.QueueBindSparse)
def _sparse_bind(lowering: Lowering, args: queues.QueueBindSparse) -> None:
    call, world = lowering.command.call, lowering.world
    if not call.failed or had_no_effect(call):
        return
    for info in args.pBindInfo or ():
        resources: list[Buffer | Image] = [world.buffers[each.buffer] for each in info.pBufferBinds or ()]
        resources += [world.images[each.image] for each in info.pImageOpaqueBinds or ()]
        resources += [world.images[each.image] for each in info.pImageBinds or ()]
        for resource in resources:
            resource.is_binding_lost = True
    lowering.executor.lose_track(any_work(lowering))


@lowers(host.TransitionImageLayout)
def _transitions(lowering: Lowering, args: host.TransitionImageLayout) -> None:
    """Nothing says which of them were done before the failure."""
    call, transitions = lowering.command.call, args.pTransitions or []
    if call.failed and result_of(call) != _REFUSED and (len(transitions) > 1 or not had_no_effect(call)):
        images = [lowering.world.images[each.image] for each in transitions]
        lowering.after_failure.append(UnknownWork(lowering.command, images, may_write=False))


@lowers(host.CopyImageToMemory)
def _readback(lowering: Lowering, args: host.CopyImageToMemory) -> None:
    call = lowering.command.call
    if call.failed and result_of(call) != _REFUSED:
        lowering.after_failure.append(UnknownWork(lowering.command, (), may_write=True))


@lowers(commands.BeginCommandBuffer, commands.EndCommandBuffer, commands.ResetCommandBuffer)
def _command_buffer(lowering: Lowering, args: commands.BeginCommandBuffer) -> None:
    call = lowering.command.call
    if call.failed and result_of(call) != _REFUSED:
        buffer = lowering.world.command_buffer(args.commandBuffer)
        lowering.executor.discard(buffer)
        buffer.is_open, buffer.is_state_lost = False, True
