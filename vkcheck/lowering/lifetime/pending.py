"""Describe a pending batch, with the wait that would have proved it complete."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.execution.lifetime.in_flight import PendingUse
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.queue.signals import SHARED
from vkcheck.lowering.context import Lowering
from vkcheck.state.objects import Buffer, Object
from vkcheck.state.queue.queues import QueueObjects, find_queue
from vkcheck.subjects.commands import PLAIN, Command
from vkcheck.subjects.lifetime.objects import InUse, PendingBatch

UNSEEN_WAIT = MissingFact("proof of whether the host knew earlier work to be complete")
_PRESENTATION = MissingFact("proof that the presentation engine is done with a fence")
_ALIASED_ADDRESS = MissingFact("which of the buffers that share a device address a command means")
_SPARSE = MissingFact("the pages of a sparse resource that pending work reaches")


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


def address_doubt(resource: Object, command: Command) -> MissingFact | None:
    """A command that names a buffer only by an address may mean any other that has it."""
    if not isinstance(resource, Buffer) or resource.address is None or resource in command.resources:
        return None
    start, end = resource.address, resource.address + resource.size
    for other in resource.memory.buffers if resource.memory else ():
        if other is not resource and other.address is not None and start - other.size < other.address < end:
            return _ALIASED_ADDRESS
    return None


def add_pending_use(lowering: Lowering, target: Object, path: MemberPath, use: PendingUse) -> None:
    pending, through = pending_batch(lowering, use.batch), None if use.resource is target else use.resource
    pending.doubt = pending.doubt or (_SPARSE if through and through.pages else address_doubt(target, use.command))
    buffer = use.command.buffer
    lowering.subjects.append(InUse(lowering.command, "", PLAIN, target, path, pending, buffer, use.command, through))
