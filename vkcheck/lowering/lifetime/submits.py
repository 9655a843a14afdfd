"""A submit's structures, fence and command buffers."""

from collections.abc import Sequence

from vkcheck.calls import MemberPath
from vkcheck.execution.queue.signals import EARLIER_STATE, LOGGED_LATE
from vkcheck.execution.recording import Recording
from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.pending import add_fence_in_use, pending_batch
from vkcheck.lowering.lifetime.semaphores import SubmittedSemaphores
from vkcheck.lowering.lifetime.validity import LOST_BEGIN, SIMULTANEOUS, why_not_executable
from vkcheck.lowering.queue.host_waits import has_lost_device
from vkcheck.lowering.queue.submits import SubmitInfo, SubmitParts, enqueue_lost, lateness_of, submit_parts
from vkcheck.state.objects import DESTROYED, Object, T
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.queue.queues import DeviceQueue, find_fence, find_queue, find_semaphore
from vkcheck.subjects.barrier.parameters import stage_mask
from vkcheck.subjects.commands import PLAIN, Unknown, setting_for
from vkcheck.subjects.lifetime.objects import (
    PRIMARY,
    SECONDARY,
    BatchObjects,
    HandleArray,
    PendingBatch,
    ProtectedBatch,
    Resubmission,
    SignaledFence,
    SubmittedBuffer,
    WrongState,
)
from vkcheck.subjects.lifetime.semaphores import SIGNAL, WAIT
from vkcheck.subjects.memory import Handles
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.base import find_link

_PROTECTED = enum("VkSubmitFlags")["PROTECTED"]


class _Submit:
    def __init__(self, lowering: Lowering, queue: DeviceQueue, is_logged_late: bool) -> None:
        self._lowering = lowering
        self._queue = queue
        self._is_logged_late = is_logged_late
        self._seen: set[Recording] = set()

    def as_submitted(self, found: T) -> T:
        """`found` is the stand-in of an object, if that is gone. A late submit may have met it alive."""
        if self._is_logged_late and found.why_unusable == DESTROYED:
            found.why_unusable = LOGGED_LATE
        return found

    def first_generation(self, info: vk.VkSubmitInfo, path: MemberPath, parts: SubmitParts) -> None:
        command, world, subjects = self._lowering.command, self._lowering.world, self._lowering.subjects
        buffers = [self.as_submitted(world.command_buffer(handle)) for handle in parts.command_buffers]
        arrays: dict[str, Sequence[Object]] = {"pCommandBuffers": buffers}
        if info.waitSemaphoreCount:
            arrays["pWaitSemaphores"] = [self._semaphore(wait.semaphore) for wait in parts.waits]
        if info.signalSemaphoreCount:
            arrays["pSignalSemaphores"] = [self._semaphore(signal.semaphore) for signal in parts.signals]
        subjects += (HandleArray(command, member, PLAIN, info, path, each) for member, each in arrays.items())
        subjects.append(BatchObjects(command, "", PLAIN, path, [each for array in arrays.values() for each in array]))
        for index, stages in enumerate(info.pWaitDstStageMask or ()):
            subjects.append(stage_mask(command, "VkSubmitInfo", (*path, "pWaitDstStageMask", index), stages))
        link = find_link(info.pNext, vk.VkProtectedSubmitInfo)
        if is_protected := bool(link and link.protectedSubmit):
            self._add_protected((*path, "pNext"))
        for index, buffer in enumerate(buffers):
            self._add_buffer(buffer, (*path, "pCommandBuffers", index), is_protected)

    def second_generation(self, info: vk.VkSubmitInfo2, path: MemberPath) -> None:
        lowering = self._lowering
        command, world, subjects = lowering.command, lowering.world, lowering.subjects
        for side, member in ((WAIT, "pWaitSemaphoreInfos"), (SIGNAL, "pSignalSemaphoreInfos")):
            for index, each in enumerate(getattr(info, member) or ()):
                at = (*path, member, index)
                lowering.add_structure(each, at)
                subjects += (
                    Handles(command, "", PLAIN, at, {"semaphore": self._semaphore(each.semaphore)}),
                    stage_mask(command, "VkSemaphoreSubmitInfo", (*at, "stageMask"), each.stageMask, side),
                )
        if is_protected := bool(info.flags & _PROTECTED):
            self._add_protected((*path, "flags"))
        for index, given in enumerate(info.pCommandBufferInfos or ()):
            at, buffer = (
                (*path, "pCommandBufferInfos", index),
                self.as_submitted(world.command_buffer(given.commandBuffer)),
            )
            lowering.add_structure(given, at)
            subjects.append(Handles(command, "", PLAIN, at, {"commandBuffer": buffer}))
            self._add_buffer(buffer, (*at, "commandBuffer"), is_protected)

    def _semaphore(self, handle: int) -> Object:
        return self.as_submitted(find_semaphore(self._lowering.world, handle))

    def _add_protected(self, path: MemberPath) -> None:
        self._lowering.subjects.append(ProtectedBatch(self._lowering.command, "", PLAIN, self._queue, path))

    def _add_buffer(self, buffer: CommandBuffer, path: MemberPath, is_protected: bool) -> None:
        lowering, executor = self._lowering, self._lowering.executor
        command, subjects = lowering.command, lowering.subjects
        setting = setting_for(buffer.why_unusable)
        subjects.append(SubmittedBuffer(command, "", setting, buffer, path, self._queue, is_protected))
        if isinstance(buffer.why_unusable, str):
            return
        if self._is_logged_late:  # the thread that waited may have reset or destroyed anything since
            subjects.append(Unknown(command, "", PLAIN, (WrongState, Resubmission), LOGGED_LATE))
            return
        if unfit := why_not_executable(executor, buffer):
            subjects.append(WrongState(command, PRIMARY, PLAIN, buffer, path, unfit))
        if not (primary := executor.recordings.get(buffer)):
            return
        for recording in primary.with_secondaries():
            self._add_resubmission(recording, PRIMARY if recording is primary else SECONDARY, path)
            for secondary, executed_by in recording.secondaries.items():
                if unfit := why_not_executable(executor, secondary.buffer):
                    subjects.append(WrongState(command, SECONDARY, PLAIN, secondary.buffer, path, unfit, executed_by))

    def _add_resubmission(self, recording: Recording, side: str, path: MemberPath) -> None:
        lowering, buffer = self._lowering, recording.buffer
        if (recording.flags or 0) & SIMULTANEOUS:
            return
        if recording in self._seen:
            pending = PendingBatch(lowering.command.call, self._queue, None)
        elif batch := lowering.executor.in_flight.batch_of(recording):
            pending = pending_batch(lowering, batch)
        else:
            self._seen.add(recording)
            return
        self._seen.add(recording)
        pending.doubt = LOST_BEGIN if recording.flags is None else pending.doubt or buffer.doubt
        lowering.subjects.append(
            Resubmission(lowering.command, side, PLAIN, buffer, path, pending, buffer, begun_by=recording.begun_by)
        )


def _add_fence(lowering: Lowering, fence: Object) -> None:
    """Without a reset, the fence is either signaled or still waits for its batch."""
    state = lowering.executor.scheduler.fences[fence.handle]
    if state.batch and not state.batch.may_be_complete and state.batch.queue:
        add_fence_in_use(lowering, fence, ("fence",))
    elif state.signaled_by:
        lowering.subjects.append(
            SignaledFence(lowering.command, "", PLAIN, fence, ("fence",), state.signaled_by, state.doubt)
        )
    elif state.doubt and (not fence.created_by or state.doubt is not EARLIER_STATE):
        lowering.subjects.append(Unknown(lowering.command, "", PLAIN, (SignaledFence,), state.doubt))


def _place_on_queue(lowering: Lowering, queue: DeviceQueue, batches: Sequence[SubmitParts]) -> None:
    command, world = lowering.command, lowering.world
    if queue.is_assumed and queue.device is None:
        buffers = (world.command_buffers[handle] for parts in batches for handle in parts.command_buffers)
        if pool := next((buffer.pool for buffer in buffers if buffer.pool), None):
            queue.device, queue.family_index = pool.device, pool.family_index
    created = [device for device in world.devices.values() if device.is_created] if queue.device is None else []
    command.device = queue.device or (created[0] if len(created) == 1 else command.device)
    if queue.family_index is not None:
        command.family = command.device.family(queue.family_index)


@lowers(vk.QueueSubmit, vk.QueueSubmit2, only_for=[LIFETIME])
def _submit(lowering: Lowering, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    command, world = lowering.command, lowering.world
    if command.call.is_made_up or world.in_snapshot:
        return
    infos: Sequence[SubmitInfo] = args.pSubmits or ()
    batches = [submit_parts(info, ("pSubmits", index)) for index, info in enumerate(infos)]
    queue = find_queue(world, args.queue)
    _place_on_queue(lowering, queue, batches)
    lowering.begin()
    submit = _Submit(lowering, queue, lateness_of(lowering, args, batches).is_late)
    named: dict[str, Object] = {"queue": queue}
    if args.fence:
        named["fence"] = fence = submit.as_submitted(find_fence(world, args.fence))
        if not (fence.destroyed_by or isinstance(fence.why_unusable, str)):
            _add_fence(lowering, fence)
    lowering.subjects.append(Handles(command, "", PLAIN, (), named))
    semaphores = SubmittedSemaphores(lowering, args.queue)
    for (path, info), parts in zip(lowering.elements("pSubmits", infos), batches, strict=True):
        if isinstance(info, vk.VkSubmitInfo):
            submit.first_generation(info, path, parts)
        else:
            submit.second_generation(info, path)
        if parts.waits or parts.signals:
            semaphores.add_batch(info, path, parts)
    if has_lost_device(command.call):
        enqueue_lost(lowering, args)
