"""The command buffers of a submit, against its queue and its protection."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.results import Step
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.lifetime.objects import ProtectedBatch, SubmittedBuffer

_NO_QUEUE = MissingFact("the vkGetDeviceQueue of a queue", Step.FROM_START)


@check()
def submitted_buffer_is_primary(submitted: SubmittedBuffer) -> Verdict:
    buffer = submitted.target
    if not buffer.is_secondary:
        return None
    related = (Related(buffer.created_by, "allocated here", ("pAllocateInfo", "level")),)
    return Violation(submitted.path, f"{buffer} is a secondary command buffer", related=related)


@check()
def buffer_is_for_the_queue_family(submitted: SubmittedBuffer) -> Verdict:
    pool, queue = submitted.target.pool, submitted.queue
    if isinstance(queue.why_unusable, str):
        return None
    if pool is None or pool.family_index is None:
        return NEVER_CREATED
    if queue.why_unusable or (queue.is_assumed and pool.family_index != queue.family_index):
        return _NO_QUEUE
    if pool.family_index == queue.family_index:
        return None
    return Violation(
        submitted.path,
        f"{submitted.target} is for queue family {pool.family_index}, but {queue} is of family {queue.family_index}",
        related=(
            Related(pool.created_by, "its queue family is chosen here", ("pCreateInfo", "queueFamilyIndex")),
            Related(queue.created_by, "the queue is retrieved here"),
        ),
    )


@check()
def buffer_is_protected_like_its_batch(submitted: SubmittedBuffer, protected: bool) -> Verdict:
    pool = submitted.target.pool
    if submitted.is_protected_batch != protected:
        return None
    if pool is None or pool.is_protected is None:
        return NEVER_CREATED
    if pool.is_protected == protected:
        return None
    own, other = ("unprotected", "protected") if protected else ("protected", "unprotected")
    related = (Related(pool.created_by, "its pool is created here", ("pCreateInfo", "flags")),)
    return Violation(submitted.path, f"{submitted.target} is {own}, but its batch is {other}", related=related)


@check()
def queue_is_protected(batch: ProtectedBatch) -> Verdict:
    queue = batch.target
    if queue.is_protected or isinstance(queue.why_unusable, str):
        return None
    if queue.is_protected is None:
        return _NO_QUEUE
    related = (Related(queue.created_by, "retrieved here"),)
    return Violation(batch.path, f"the batch is protected, but {queue} is not", related=related)
