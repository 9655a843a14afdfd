"""Beginning, ending, resetting and freeing command buffers, and resetting and destroying their pools."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.execution.queue.batches import Batch
from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.destruction import add_destruction
from vkcheck.lowering.lifetime.pending import pending_batch
from vkcheck.lowering.lifetime.validity import LOST_BEGIN, why_invalid
from vkcheck.state.objects import Object
from vkcheck.state.queue.command_buffers import CommandBuffer, CommandPool
from vkcheck.subjects.commands import PLAIN, setting_for
from vkcheck.subjects.lifetime.objects import BufferChange, Cause, InUse, PoolMembers, Unfit, WrongState
from vkcheck.subjects.memory import Handles
from vkcheck.vulkan.models import commands as vk

_AT_BUFFER = ("commandBuffer",)
_AT_POOL = ("commandPool",)


def _pending(lowering: Lowering, buffer: CommandBuffer) -> Batch | None:
    recording = lowering.executor.recordings.get(buffer)
    return lowering.executor.in_flight.batch_of(recording) if recording else None


def _add_pending(lowering: Lowering, target: Object, path: MemberPath, *buffers: CommandBuffer) -> None:
    """One finding stands for all the command buffers of a pool."""
    pending = [(batch, buffer) for buffer in buffers if (batch := _pending(lowering, buffer))]
    if pending:
        batch, buffer = min(pending, key=lambda pair: (pair[0].may_be_complete, -pair[0].number))
        described = pending_batch(lowering, batch)
        described.doubt = described.doubt or buffer.doubt
        lowering.subjects.append(InUse(lowering.command, "", PLAIN, target, path, described, buffer))


def _change(lowering: Lowering, handle: int) -> CommandBuffer:
    command, buffer = lowering.command, lowering.world.command_buffer(handle)
    command.device = buffer.device or command.device
    lowering.begin()
    recording = lowering.executor.recordings.get(buffer) if buffer.is_open else None
    render_pass = recording.render_pass if recording else None
    lowering.subjects += (
        Handles(command, "", PLAIN, (), {"commandBuffer": buffer}),
        BufferChange(command, "", setting_for(buffer.why_unusable), buffer, _AT_BUFFER, render_pass),
    )
    return buffer


@lowers(vk.BeginCommandBuffer, vk.ResetCommandBuffer, only_for=[LIFETIME])
def _begin(lowering: Lowering, args: vk.BeginCommandBuffer | vk.ResetCommandBuffer) -> None:
    if not lowering.world.in_snapshot:
        buffer = _change(lowering, args.commandBuffer)
        _add_pending(lowering, buffer, _AT_BUFFER, buffer)


def _why_not_recording(lowering: Lowering, buffer: CommandBuffer) -> Unfit | MissingFact | None:
    if buffer.is_state_lost:
        return LOST_BEGIN
    if not buffer.is_open:
        return Unfit(Cause.EXECUTABLE if buffer.has_ended else Cause.INITIAL, buffer.last_change)
    recording = lowering.executor.recordings.get(buffer)
    return why_invalid(lowering.executor, recording) if recording else None


@lowers(vk.EndCommandBuffer, only_for=[LIFETIME])
def _end(lowering: Lowering, args: vk.EndCommandBuffer) -> None:
    if lowering.world.in_snapshot:
        return
    buffer = _change(lowering, args.commandBuffer)
    if not isinstance(buffer.why_unusable, str) and (unfit := _why_not_recording(lowering, buffer)):
        lowering.subjects.append(WrongState(lowering.command, "", PLAIN, buffer, _AT_BUFFER, unfit))


def _use_pool(lowering: Lowering, handle: int) -> CommandPool:
    pool = lowering.world.pools[handle]
    lowering.begin()
    lowering.subjects.append(Handles(lowering.command, "", PLAIN, (), {"commandPool": pool}))
    return pool


@lowers(vk.ResetCommandPool, only_for=[LIFETIME])
def _reset_pool(lowering: Lowering, args: vk.ResetCommandPool) -> None:
    pool = _use_pool(lowering, args.commandPool)
    _add_pending(lowering, pool, _AT_POOL, *pool.buffers)


@lowers(vk.DestroyCommandPool, only_for=[LIFETIME])
def _destroy_pool(lowering: Lowering, args: vk.DestroyCommandPool) -> None:
    pool = lowering.world.pools[args.commandPool]
    add_destruction(lowering, "commandPool", pool)
    _add_pending(lowering, pool, _AT_POOL, *pool.buffers)


@lowers(vk.FreeCommandBuffers, only_for=[LIFETIME])
def _free(lowering: Lowering, args: vk.FreeCommandBuffers) -> None:
    pool = _use_pool(lowering, args.commandPool)
    buffers = [lowering.world.command_buffers[handle] for handle in args.pCommandBuffers or ()]
    lowering.subjects.append(PoolMembers(lowering.command, "pCommandBuffers", PLAIN, args, (), buffers, pool))
    for index, buffer in enumerate(buffers):
        _add_pending(lowering, buffer, ("pCommandBuffers", index), buffer)
