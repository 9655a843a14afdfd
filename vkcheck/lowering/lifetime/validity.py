"""Whether a command buffer is executable, or has become invalid through what it refers to."""

from collections.abc import Iterator

from vkcheck.calls import MissingFact
from vkcheck.execution.executor import Executor
from vkcheck.execution.lifetime.holds import fixed_descriptor_holds, hold_by_effect, hold_on_memory, position
from vkcheck.execution.recording import Recording
from vkcheck.results import Step
from vkcheck.state.descriptor.layouts import is_fixed_once_bound
from vkcheck.state.descriptor.sets import DescriptorSet
from vkcheck.state.lifetime import Lifetimes
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command
from vkcheck.subjects.lifetime.objects import Cause, Hold, Unfit
from vkcheck.vulkan.enums import enum

ONE_TIME = enum("VkCommandBufferUsageFlags")["ONE_TIME_SUBMIT"]
SIMULTANEOUS = enum("VkCommandBufferUsageFlags")["SIMULTANEOUS_USE"]
LOST_BEGIN = MissingFact("the vkBeginCommandBuffer of the command buffer", Step.FROM_START)


def _gone(held: Object, hold: Hold) -> Iterator[Unfit]:
    """A command that names what is gone already breaks a rule of its own."""
    if position(held.destroyed_by) > position(hold.call):
        yield Unfit(Cause.DESTROYED, held.destroyed_by, held, hold, hold.doubt)
    if isinstance(held, Buffer | Image):
        for extent in held.memory_extents():
            if extent.memory.destroyed_by:
                yield from _gone(extent.memory, hold_on_memory(held, hold))


def _has_lost_anything(held: Object) -> bool:
    extents = held.memory_extents() if isinstance(held, Buffer | Image) else ()
    return bool(held.destroyed_by) or any(extent.memory.destroyed_by for extent in extents)


def _destroyed_objects(primary: Recording) -> Iterator[Unfit]:
    for each in primary.with_secondaries():
        for named, call in each.named.items():
            if _has_lost_anything(named):
                yield from _gone(named, Hold(call, each.buffer))
        for held, hold in fixed_descriptor_holds(each).items():
            yield from _gone(held, hold)
    for resource, command in primary.summary().first_uses.items():
        if _has_lost_anything(resource):
            yield from _gone(resource, hold_by_effect(resource, command))


def _updated_sets(primary: Recording) -> Iterator[Unfit]:
    """A snapshot restates the updates of a set and its binds in an order of its own."""
    for each in primary.with_secondaries():
        for named, bind in each.named.items():
            if type(named) is DescriptorSet:
                for number, update in named.updated_by.items():
                    is_later = position(update) > position(bind) and not update.is_made_up
                    if is_later and is_fixed_once_bound(named.layout.bindings[number]):
                        yield Unfit(Cause.UPDATED, update, named, Hold(bind, each.buffer))


def _changed_object(world: World, recording: Recording) -> Unfit | None:
    lifetimes, recordings = world.part(Lifetimes), recording.with_secondaries()
    valid_until, found = min(each.valid_until for each in recordings), list[Unfit]()
    if lifetimes.latest_destroy > valid_until:
        found += _destroyed_objects(recording)
    if lifetimes.latest_update > valid_until:
        found += _updated_sets(recording)
    for each in () if found else recordings:
        each.valid_until = max(each.valid_until, lifetimes.latest_destroy, lifetimes.latest_update)
    return min(found, key=lambda unfit: (bool(unfit.doubt), position(unfit.changed_by)), default=None)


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
    doubt, hold = LOST_BEGIN if buffer.is_state_lost else buffer.doubt, Hold(use.call, parent.buffer)
    if executor.recordings.get(buffer) is not secondary:
        return Unfit(Cause.SECONDARY_RESET, buffer.destroyed_by or buffer.last_change, buffer, hold, doubt)
    if not flags & SIMULTANEOUS and (last := secondary.executed_by) and last.buffer is not parent.buffer:
        return Unfit(Cause.SECONDARY_TAKEN, last.call, buffer, hold, doubt)
    if secondary.submitted_by and _is_spent(executor, secondary):
        return Unfit(Cause.SECONDARY_SUBMITTED_ONCE, secondary.submitted_by.call, buffer, hold, doubt)
    return None


def why_invalid(executor: Executor, recording: Recording) -> Unfit | None:
    if recording.submitted_by and _is_spent(executor, recording):
        return Unfit(Cause.SUBMITTED_ONCE, recording.submitted_by.call)
    for parent in recording.with_secondaries():
        for secondary, use in parent.secondaries.items():
            if unfit := _changed_secondary(executor, parent, secondary, use):
                return unfit
    return _changed_object(executor.world, recording)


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
