"""The fences and semaphores that an acquire or a present is given."""

from vkcheck.calls import MemberPath
from vkcheck.execution.queue.batches import first_pending
from vkcheck.execution.queue.signals import EARLIER_STATE, LOGGED_LATE, SemaphoreState
from vkcheck.lowering.context import Lowering
from vkcheck.lowering.lifetime.pending import add_fence_in_use, pending_batch
from vkcheck.lowering.lifetime.semaphores import waiting_present
from vkcheck.lowering.lifetime.timelines import NO_TYPE
from vkcheck.state.queue.queues import Semaphore, find_fence, find_semaphore
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.lifetime.objects import InUse, PendingBatch, SignaledFence
from vkcheck.subjects.lifetime.semaphores import SecondSignal, SemaphoreUse
from vkcheck.subjects.swapchain import BusySemaphore, TimelineForBinary


def add_fence(lowering: Lowering, handle: int, path: MemberPath) -> None:
    """Without a reset, the fence is either signaled or still waits for its last command."""
    command, subjects, fence = lowering.command, lowering.subjects, find_fence(lowering.world, handle)
    if isinstance(fence.why_unusable, str):
        return
    state = lowering.executor.scheduler.fences[handle]
    batch = state.batch if state.batch and not state.batch.may_be_complete else None
    if batch and (batch.queue or not state.signaled_by):
        add_fence_in_use(lowering, fence, path)
    elif batch and not (batch.present and batch.present.may_have_ended):
        pending = PendingBatch(batch.command.call, None, state.doubt, fence, state.timed_out)
        subjects.append(InUse(command, "", PLAIN, fence, path, pending))
    elif state.signaled_by:
        subjects.append(SignaledFence(command, "", PLAIN, fence, path, state.signaled_by, state.doubt))
    elif state.doubt and (not fence.created_by or state.doubt is not EARLIER_STATE):
        subjects.append(Unknown(command, "", PLAIN, (SignaledFence, InUse), state.doubt))


def binary_semaphore(lowering: Lowering, handle: int, path: MemberPath) -> tuple[Semaphore, SemaphoreState] | None:
    """None, with the subject that says why, unless it is known to be binary."""
    semaphore = find_semaphore(lowering.world, handle)
    if isinstance(semaphore.why_unusable, str):
        return None
    state = lowering.executor.scheduler.semaphores[handle]
    if state.is_timeline is None:
        lowering.subjects.append(Unknown(lowering.command, "", PLAIN, (SemaphoreUse,), NO_TYPE))
    elif state.is_timeline:
        lowering.subjects.append(TimelineForBinary(lowering.command, "", PLAIN, semaphore, path, None))
    else:
        return semaphore, state
    return None


def add_acquire_semaphore(lowering: Lowering, handle: int, path: MemberPath) -> None:
    if not (found := binary_semaphore(lowering, handle, path)):
        return
    command, subjects, (semaphore, state) = lowering.command, lowering.subjects, found
    if signal := state.unconsumed_signal:
        # Once the host has seen work end that is not logged yet, that work may have waited for the signal.
        doubt = state.doubt or (LOGGED_LATE if signal.is_watched and not signal.queue else None)
        subjects.append(SecondSignal(command, "", PLAIN, semaphore, path, doubt, signal.command.call))
    elif state.doubt and state.doubt is not EARLIER_STATE:
        subjects.append(Unknown(command, "", PLAIN, (SecondSignal,), state.doubt))
    if batch := first_pending(state.users.values()):
        pending = pending_batch(lowering, batch)
        doubt = state.doubt or pending.doubt
        subjects.append(BusySemaphore(command, "", PLAIN, semaphore, path, doubt, pending))
    elif present := waiting_present(state):
        pending = PendingBatch(present.call, None, None)
        subjects.append(BusySemaphore(command, "", PLAIN, semaphore, path, present.doubt, pending))
