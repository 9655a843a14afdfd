"""Describe a pending batch, with the wait that would have proved it complete."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.execution.lifetime.in_flight import PendingUse
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.queue.signals import SHARED
from vkcheck.lowering.context import Lowering
from vkcheck.state.objects import Object
from vkcheck.state.queue.queues import QueueObjects, find_queue
from vkcheck.subjects.commands import PLAIN
from vkcheck.subjects.lifetime.objects import InUse, PendingBatch

UNSEEN_WAIT = MissingFact("proof of whether the host knew earlier work to be complete")
_PRESENTATION = MissingFact("proof that the presentation engine is done with a fence")


def pending_batch(lowering: Lowering, batch: Batch) -> PendingBatch:
    world, scheduler, call = lowering.world, lowering.executor.scheduler, batch.command.call
    if batch.queue is None:
        return PendingBatch(call, None, _PRESENTATION)
    if batch.may_be_complete:
        return PendingBatch(call, None, UNSEEN_WAIT)
    found, objects = PendingBatch(call, find_queue(world, batch.queue.handle), None), world.part(QueueObjects)
    for later in batch.agent.pending:
        if later.number < batch.number:
            continue
        if (fence := scheduler.fences.get(later.fence)) and fence.batch is later and later.fence in objects.fences:
            found.fence, found.timed_out = objects.fences[later.fence], fence.timed_out
            break
        for signal in later.signals:
            if (state := scheduler.semaphores.get(signal.semaphore)) and state.is_timeline:
                found.timeline, found.value = objects.semaphores[signal.semaphore], signal.value
                return found
    return found


def add_in_use(lowering: Lowering, target: Object, path: MemberPath, batch: Batch | None) -> None:
    if batch and not batch.is_complete:
        lowering.subjects.append(InUse(lowering.command, "", PLAIN, target, path, pending_batch(lowering, batch)))


def add_fence_in_use(lowering: Lowering, fence: Object, path: MemberPath) -> None:
    """An import may have replaced the payload that the batch signals."""
    if (state := lowering.executor.scheduler.fences.get(fence.handle)) and state.batch and not state.batch.is_complete:
        pending = pending_batch(lowering, state.batch)
        pending.doubt = SHARED if state.doubt is SHARED else pending.doubt
        lowering.subjects.append(InUse(lowering.command, "", PLAIN, fence, path, pending))


def add_pending_use(lowering: Lowering, target: Object, path: MemberPath, use: PendingUse) -> None:
    pending = pending_batch(lowering, use.batch)
    pending.doubt = pending.doubt or use.hold.doubt
    lowering.subjects.append(InUse(lowering.command, "", PLAIN, target, path, pending, hold=use.hold))


def add_if_in_use(lowering: Lowering, target: Object, path: MemberPath) -> None:
    if not isinstance(target.why_unusable, str) and (use := lowering.executor.in_flight.use_of(target)):
        add_pending_use(lowering, target, path, use)
