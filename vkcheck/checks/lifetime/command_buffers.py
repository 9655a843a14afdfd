"""The states of a command buffer, and what its pool and its level allow."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.lifetime.pending import places_of, way_to
from vkcheck.results import Step
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.lifetime.objects import BufferChange, Cause, Unfit, WrongState
from vkcheck.vulkan.enums import enum

_NO_POOL_FLAGS = MissingFact("the vkCreateCommandPool of a command buffer that is reset by itself", Step.FROM_START)
_LOST_STATE = MissingFact("the state of a command buffer after a call that failed")
_EXCLUSIVE_FLAGS = enum("VkCommandBufferUsageFlags")["ONE_TIME_SUBMIT|SIMULTANEOUS_USE"]
_RECORD_AGAIN = "Record the command buffer again"
# For each cause: what is said of the command buffer, the label of the call that made it so, and the help.
_WORDS = {
    Cause.INITIAL: ("has not been begun", "allocated or reset here", "Call vkBeginCommandBuffer and record it first."),
    Cause.RECORDING: ("has not been ended", "begun here", "Call vkEndCommandBuffer first."),
    Cause.EXECUTABLE: ("has been ended already", "ended here", "Call vkEndCommandBuffer once for each begin."),
    Cause.END_FAILED: ("is invalid, because its recording failed", "failed here", f"{_RECORD_AGAIN}."),
    Cause.FREED: ("was freed", "freed here", "Free a secondary command buffer only after the last submit of it."),
    Cause.SUBMITTED_ONCE: (
        "was begun with ONE_TIME_SUBMIT, and has been submitted before",
        "submitted here",
        f"{_RECORD_AGAIN}, or begin it without ONE_TIME_SUBMIT.",
    ),
    Cause.DESTROYED: (
        "is invalid, because {culprit} was destroyed after {command} used it{through}",
        "destroyed here",
        f"Destroy it only after the last submit is complete. Otherwise {_RECORD_AGAIN.lower()} without it.",
    ),
    Cause.UPDATED: (
        "is invalid, because {culprit} was updated after {command} bound it",
        "updated here",
        "Write the set before it is bound, use another set, or give the binding UPDATE_AFTER_BIND.",
    ),
    Cause.SECONDARY_RESET: (
        "is invalid, because its secondary {culprit} was reset or freed",
        "the secondary's state last changed here",
        f"{_RECORD_AGAIN} whenever one of its secondaries changes.",
    ),
    Cause.SECONDARY_TAKEN: (
        "is invalid, because its secondary {culprit} was recorded into another command buffer",
        "recorded into the other here",
        "Begin the secondary with SIMULTANEOUS_USE.",
    ),
    Cause.SECONDARY_SUBMITTED_ONCE: (
        "is invalid, because its secondary {culprit} has ONE_TIME_SUBMIT and has been submitted before",
        "submitted here",
        "Record both again, or begin the secondary without ONE_TIME_SUBMIT.",
    ),
}


def _explain(state: WrongState, unfit: Unfit) -> Violation:
    problem, label, advice = _WORDS[unfit.cause]
    related = [Related(unfit.changed_by, label)]
    if hold := unfit.hold:
        problem = problem.format(culprit=unfit.culprit, command=hold.call.name, through=way_to(hold))
        related += places_of(hold)
    name = str(state.target)
    if state.executed_by:
        name = f"the secondary {name}"
        related.append(Related(state.executed_by.call, "executed here"))
    return Violation(state.path, f"{name} {problem}", related=tuple(related), help=advice)


@check()
def buffer_is_in_its_state(state: WrongState) -> Verdict:
    if isinstance(state.unfit, MissingFact):
        return state.unfit
    assert isinstance(state.target, CommandBuffer)
    return state.unfit.doubt or state.target.doubt or _explain(state, state.unfit)


def _needs_resettable_pool(change: BufferChange, problem: str, *related: Related) -> Verdict:
    pool = change.target.pool
    if pool is None or pool.allows_reset is None:
        return _NO_POOL_FLAGS
    if pool.allows_reset:
        return None
    creation = Related(pool.created_by, "its pool is created here", ("pCreateInfo", "flags"))
    message = f"{change.target} {problem}, but its pool lacks RESET_COMMAND_BUFFER"
    return Violation(change.path, message, related=(*related, creation))


@check()
def pool_allows_reset(change: BufferChange) -> Verdict:
    return _needs_resettable_pool(change, "is reset")


@check()
def pool_allows_second_begin(change: BufferChange) -> Verdict:
    buffer = change.target
    if not (buffer.is_open or buffer.has_ended or buffer.is_state_lost):
        return None
    verdict = _needs_resettable_pool(change, "is begun again", Related(buffer.last_change, "recorded here before"))
    doubt = buffer.doubt or (_LOST_STATE if buffer.is_state_lost else None)
    return verdict and (doubt or verdict)


@check()
def secondary_has_inheritance(change: BufferChange) -> Verdict:
    info = change.command.info.pBeginInfo
    if not (change.target.is_secondary and info and not info.pInheritanceInfo):
        return None
    return Violation(("pBeginInfo", "pInheritanceInfo"), f"pInheritanceInfo is NULL, but {change.target} is secondary")


@check()
def usage_flags_agree(change: BufferChange) -> Verdict:
    info = change.command.info.pBeginInfo
    if change.target.is_secondary or not info or info.flags & _EXCLUSIVE_FLAGS != _EXCLUSIVE_FLAGS:
        return None
    message = f"flags has both ONE_TIME_SUBMIT and SIMULTANEOUS_USE, but {change.target} is primary"
    return Violation(("pBeginInfo", "flags"), message)


@check()
def render_pass_has_ended(change: BufferChange) -> Verdict:
    if change.target.is_secondary or change.render_pass is None:
        return None
    related = (Related(change.render_pass, "the instance begins here"),)
    return change.target.doubt or Violation(
        change.path, f"{change.target} ends inside a render pass instance", related=related
    )
