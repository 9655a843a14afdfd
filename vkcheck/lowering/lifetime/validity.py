"""Whether a command buffer is executable, or has become invalid through what it refers to."""

from collections.abc import Iterator

from vkcheck.calls import Call, MissingFact
from vkcheck.execution.effects import Resource
from vkcheck.execution.executor import Executor
from vkcheck.execution.recording import Recording
from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.pending import address_doubt
from vkcheck.state.lifetime import Destroys, TypedHandle
from vkcheck.state.objects import Object
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command
from vkcheck.subjects.lifetime.objects import Cause, Unfit
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import barriers, progress, rendering
from vkcheck.vulkan.models.base import find_link

ONE_TIME = enum("VkCommandBufferUsageFlags")["ONE_TIME_SUBMIT"]
SIMULTANEOUS = enum("VkCommandBufferUsageFlags")["SIMULTANEOUS_USE"]
LOST_BEGIN = MissingFact("the vkBeginCommandBuffer of the command buffer")


def _name(lowering: Lowering, handle_type: str, *handles: int) -> None:
    if lowering.recording and not lowering.command.call.failed:
        for handle in filter(None, handles):
            lowering.recording.named.setdefault(TypedHandle(handle_type, handle), lowering.command)


@lowers(barriers.CmdSetEvent, barriers.CmdSetEvent2, barriers.CmdResetEvent, only_for=[LIFETIME])
def _event(lowering: Lowering, args: barriers.CmdSetEvent | barriers.CmdSetEvent2 | barriers.CmdResetEvent) -> None:
    _name(lowering, "VkEvent", args.event)


@lowers(barriers.CmdWaitEvents, barriers.CmdWaitEvents2, only_for=[LIFETIME])
def _events(lowering: Lowering, args: barriers.CmdWaitEvents | barriers.CmdWaitEvents2) -> None:
    _name(lowering, "VkEvent", *args.pEvents or ())


@lowers(progress.CmdEndQuery, only_for=[LIFETIME])
def _query(lowering: Lowering, args: progress.CmdEndQuery) -> None:
    _name(lowering, "VkQueryPool", args.queryPool)


@lowers(rendering.CmdBeginRenderPass, only_for=[LIFETIME])
def _render_pass(lowering: Lowering, args: rendering.CmdBeginRenderPass) -> None:
    if begin := args.pRenderPassBegin:
        _name(lowering, "VkRenderPass", begin.renderPass)
        _name(lowering, "VkFramebuffer", begin.framebuffer)
        views = find_link(begin.pNext, rendering.VkRenderPassAttachmentBeginInfo)
        if holder := views or lowering.world.framebuffers.get(begin.framebuffer):
            _name(lowering, "VkImageView", *holder.pAttachments or ())


@lowers(rendering.CmdBeginRendering, only_for=[LIFETIME])
def _rendering(lowering: Lowering, args: rendering.CmdBeginRendering) -> None:
    if info := args.pRenderingInfo:
        for each in (*(info.pColorAttachments or ()), info.pDepthAttachment, info.pStencilAttachment):
            if each and each.imageView:
                _name(lowering, "VkImageView", each.imageView, each.resolveImageView if each.resolveMode else 0)


def _comes_after(destroy: Call | None, use: Command) -> bool:
    """A command that names what is gone already breaks a rule of its own."""
    return destroy is not None and (destroy.index or 0) > (use.call.index or 0)


def _gone(resource: Resource, use: Command) -> Iterator[Unfit]:
    held: list[Object] = [resource, *(extent.memory for extent in resource.memory_extents())]
    for each in held:
        if _comes_after(each.destroyed_by, use):
            through = None if each is resource else resource
            yield Unfit(Cause.DESTROYED, each.destroyed_by, each, use, through, address_doubt(each, use))


def _destroyed_object(world: World, recording: Recording) -> Unfit | None:
    destroys = world.part(Destroys)
    if destroys.latest <= min(each.valid_until for each in recording.with_secondaries()):
        return None
    found = [unfit for resource, use in recording.summary().first_uses.items() for unfit in _gone(resource, use)]
    for each in recording.with_secondaries():
        for key, use in each.named.items():
            if _comes_after(destroy := destroys.calls.get(key), use):
                name = world.start.names.get(key.handle)
                found.append(Unfit(Cause.DESTROYED, destroy, f'"{name}"' if name else f"a {key.type}", use))
    for each in () if found else recording.with_secondaries():
        each.valid_until = destroys.latest
    return min(found, key=lambda unfit: (bool(unfit.doubt), unfit.changed_by and unfit.changed_by.index), default=None)


def _is_spent(executor: Executor, recording: Recording) -> bool:
    """One that is still pending breaks the rule about that."""
    if not (recording.submitted_by and (recording.flags or 0) & ONE_TIME):
        return False
    batch = executor.in_flight.batch_of(recording)
    return batch is None or batch.may_be_complete


def _changed_secondary(executor: Executor, parent: Recording, secondary: Recording, use: Command) -> Unfit | None:
    buffer, flags = secondary.buffer, secondary.flags
    if flags is None:
        return None
    doubt = LOST_BEGIN if buffer.is_state_lost else buffer.doubt
    if executor.recordings.get(buffer) is not secondary:
        return Unfit(Cause.SECONDARY_RESET, buffer.destroyed_by or buffer.last_change, buffer, use, doubt=doubt)
    if not flags & SIMULTANEOUS and (last := secondary.executed_by) and last.buffer is not parent.buffer:
        return Unfit(Cause.SECONDARY_TAKEN, last.call, buffer, use, doubt=doubt)
    if secondary.submitted_by and _is_spent(executor, secondary):
        return Unfit(Cause.SECONDARY_SUBMITTED_ONCE, secondary.submitted_by.call, buffer, use, doubt=doubt)
    return None


def why_invalid(executor: Executor, recording: Recording) -> Unfit | None:
    if recording.submitted_by and _is_spent(executor, recording):
        return Unfit(Cause.SUBMITTED_ONCE, recording.submitted_by.call)
    for parent in recording.with_secondaries():
        for secondary, use in parent.secondaries.items():
            if unfit := _changed_secondary(executor, parent, secondary, use):
                return unfit
    return _destroyed_object(executor.world, recording)


def why_not_executable(executor: Executor, buffer: CommandBuffer) -> Unfit | MissingFact | None:
    if buffer.destroyed_by:
        return Unfit(Cause.FREED, buffer.destroyed_by)
    if buffer.last_change and buffer.last_change.failed and not buffer.doubt:
        return Unfit(Cause.END_FAILED, buffer.last_change)
    if buffer.is_state_lost:
        return LOST_BEGIN
    if not buffer.has_ended:
        return Unfit(Cause.RECORDING if buffer.is_open else Cause.INITIAL, buffer.last_change)
    recording = executor.recordings.get(buffer)
    return why_invalid(executor, recording) if recording else LOST_BEGIN
