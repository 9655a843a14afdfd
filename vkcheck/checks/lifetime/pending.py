"""Objects that a call destroys, resets or reuses while a submit still needs them."""

from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.state.queue.command_buffers import CommandPool
from vkcheck.state.queue.queues import Fence, Semaphore
from vkcheck.subjects.lifetime.objects import (
    SECONDARY,
    Hold,
    InUse,
    PendingBatch,
    Resubmission,
    SetUpdate,
    SignaledFence,
)


def _missing_wait(batch: PendingBatch) -> str:
    if batch.fence:
        return f"Wait for {batch.fence} with vkWaitForFences first, until that returns VK_SUCCESS."
    if batch.timeline:
        return f"Wait with vkWaitSemaphores until {batch.timeline} reaches {batch.value} first."
    return f"The submit has no fence: give it one and wait for that first, or call vkQueueWaitIdle on {batch.queue}."


def _submit_of(batch: PendingBatch) -> tuple[Related, ...]:
    related = [Related(batch.submit, "submitted here, and no wait since shows it to be complete")]
    if batch.timed_out:
        related.append(Related(batch.timed_out, "this returned before the fence was signaled"))
    return tuple(related)


def way_to(hold: Hold) -> str:
    return f" through {' and '.join(map(str, hold.through))}" if hold.through else ""


def places_of(hold: Hold) -> tuple[Related, ...]:
    used, descriptor = Related(hold.call, "used here"), hold.descriptor
    return (
        (used, Related(descriptor.written_by, "written to a descriptor here", descriptor.path))
        if descriptor
        else (used,)
    )


def _how_it_is_used(use: InUse) -> str:
    target = use.target
    if hold := use.hold:
        return f"{hold.call.name} in the pending {hold.buffer} uses {target}{way_to(hold)}"
    if isinstance(target, Fence):
        return f"a pending {use.batch.submit.name} has yet to signal {target}"
    if isinstance(target, Semaphore):
        return f"a pending {use.batch.submit.name} uses {target}"
    return f"{use.buffer} of {target} is pending" if isinstance(target, CommandPool) else f"{target} is pending"


@check()
def object_is_idle(use: InUse) -> Verdict:
    if use.batch.doubt:
        return use.batch.doubt
    related = (*(places_of(use.hold) if use.hold else ()), *_submit_of(use.batch))
    message = f"{use.command.call.name} is called while {_how_it_is_used(use)}"
    return Violation(use.path, message, related=related, help=_missing_wait(use.batch))


@check()
def updated_set_is_idle(update: SetUpdate) -> Verdict:
    verdict = object_is_idle(update)
    if isinstance(verdict, Violation):
        verdict.message = f"binding {update.binding} is updated while {_how_it_is_used(update)}"
        verdict.help += " Or keep one set for each frame in flight."
    return verdict


@check()
def fence_is_idle(use: InUse) -> Verdict:
    if not isinstance(use.target, Fence):
        return None
    verdict = object_is_idle(use)
    if isinstance(verdict, Violation):
        verdict.help += " Then reset it, or use another fence."
    return verdict


@check()
def fence_is_unsignaled(use: SignaledFence) -> Verdict:
    is_creation = use.signaled_by is use.target.created_by
    how = "was created signaled" if is_creation else f"is signaled by an earlier {use.signaled_by.name}"
    related = (Related(use.signaled_by, "signaled here", ("pCreateInfo", "flags") if is_creation else ()),)
    return use.doubt or Violation(use.path, f"{use.target} {how}, and has not been reset since", related=related)


@check()
def buffer_is_submitted_once_at_a_time(use: Resubmission) -> Verdict:
    if use.batch.doubt:
        return use.batch.doubt
    name = f"the secondary {use.target}" if use.side == SECONDARY else str(use.target)
    begin = Related(use.begun_by, "begun here, without SIMULTANEOUS_USE", ("pBeginInfo", "flags"))
    if use.batch.submit is use.command.call:
        return Violation(use.path, f"{name} is in this submit twice", related=(begin,))
    return Violation(
        use.path,
        f"{name} is submitted again while it is pending",
        related=(*_submit_of(use.batch), begin),
        help=f"{_missing_wait(use.batch)} Or begin it with SIMULTANEOUS_USE.",
    )
