"""A wait against the signals of its events, and a reset against the waits before it."""

from typing import Any

from vkcheck.calls import MemberPath
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.words import made, member_text
from vkcheck.state.barrier.events import Event
from vkcheck.subjects.barrier.events import AwaitedEvents, EarlyReset, EventState
from vkcheck.vulkan.constants import LAYOUTS
from vkcheck.vulkan.models.barriers import ASYMMETRIC_EVENT, DEPENDENCY_FLAGS, VkDependencyInfo
from vkcheck.vulkan.models.base import Leaf, Model, OtherLink, members_of
from vkcheck.vulkan.stages import ACCESSES, HOST, STAGES, union

_FIRST, _SECOND, _ON_HOST = "vkCmdSetEvent", "vkCmdSetEvent2", "vkSetEvent"
_NAMED_VALUES = {"StageMask": STAGES, "AccessMask": ACCESSES, "Layout": LAYOUTS, "dependencyFlags": DEPENDENCY_FLAGS}


def _signaled_by(state: EventState) -> str | None:
    return state.changed_by.name if state.is_signaled and state.changed_by else None


def _signal_arguments(state: EventState) -> Any:
    assert state.changed_by
    return state.changed_by.call.args


def _history(event: Event, state: EventState, path: MemberPath = ()) -> tuple[Related, ...]:
    if state.changed_by is None:
        return made(event)
    return (Related(state.changed_by.call, f"{event} {'signaled' if state.is_signaled else 'reset'} here", path),)


@check()
def signal_is_of_the_same_generation(wait: AwaitedEvents, other: str) -> Verdict:
    doubt = None
    for index, (event, state) in enumerate(zip(wait.events, wait.states, strict=True), wait.first):
        if _signaled_by(state) == other:
            if not state.doubt:
                message = f"{wait.command.call.name} waits for {event}, which {other} signaled"
                return Violation(("pEvents", index), message, related=_history(event, state))
            doubt = state.doubt
    return doubt


def _signal_stages(state: EventState) -> int:
    setter = _signaled_by(state)
    return _signal_arguments(state).stageMask if setter == _FIRST else HOST if setter == _ON_HOST else 0


@check()
def wait_repeats_signal_stages(wait: AwaitedEvents) -> Verdict:
    named, signaled = wait.command.call.args.srcStageMask, union(map(_signal_stages, wait.states))
    # The rule speaks of all earlier calls, but one that finds the event signaled does nothing. Either reading will do.
    optional = union(state.repeated_stages for state in wait.states) & ~signaled
    if named & ~optional == signaled or _SECOND in map(_signaled_by, wait.states):
        return None
    if doubt := next((state.doubt for state in wait.states if state.doubt), None):
        return doubt
    pairs = list(zip(wait.events, wait.states, strict=True))
    related = tuple(each for event, state in pairs for each in _history(event, state))
    claim = f"srcStageMask is {STAGES.show(named)}"
    if idle := next((event for event, state in pairs if not state.is_signaled), None):
        advice = "Signal the event before the wait: earlier on this queue, or from the host before the submit."
        return Violation(("srcStageMask",), f"{claim}, but nothing has signaled {idle}", related=related, help=advice)
    events = f"{wait.events[0]} was" if len(pairs) == 1 else "the events were"
    message = f"{claim}, but {events} signaled at {STAGES.show(signaled)}"
    return Violation(("srcStageMask",), message, related=related, help=f"Set srcStageMask to {STAGES.show(signaled)}.")


def _info(wait: AwaitedEvents) -> VkDependencyInfo:
    info: VkDependencyInfo = wait.command.call.args.pDependencyInfos[wait.first]
    return info


def _src_stages(wait: AwaitedEvents) -> int:
    return union(barrier.srcStageMask for barrier in _info(wait).barriers())


def _signal_info(wait: AwaitedEvents) -> VkDependencyInfo | None:
    state = wait.states[0]
    return _signal_arguments(state).pDependencyInfo if _signaled_by(state) == _SECOND else None


def _in_info(wait: AwaitedEvents, message: str, at: MemberPath = (), at_signal: MemberPath = ()) -> Verdict:
    (event,), (state,) = wait.events, wait.states
    related = _history(event, state, at_signal)
    return state.doubt or Violation(("pDependencyInfos", wait.first, *at), message, related=related)


@check()
def host_signal_is_awaited_at_host(wait: AwaitedEvents) -> Verdict:
    if _signaled_by(wait.states[0]) != _ON_HOST or not (others := _src_stages(wait) & ~HOST):
        return None
    return _in_info(wait, f"the host signaled {wait.events[0]}, but the source stages include {STAGES.show(others)}")


@check()
def awaited_event_is_signaled(wait: AwaitedEvents, by_host: bool) -> Verdict:
    stages = _src_stages(wait)
    if wait.states[0].is_signaled or not (stages == HOST if by_host else not stages & HOST):
        return None
    setter = "the host has not set it" if by_host else f"no earlier {_SECOND} has signaled it"
    return _in_info(wait, f"the command waits for {wait.events[0]}, but {setter}")


def _first_difference(own: Any, other: Any, path: MemberPath = ()) -> tuple[MemberPath, Any, Any] | None:
    """A null array equals an empty one. Of a structure without a model, only the type is compared."""
    if isinstance(own, OtherLink) or type(own) is not type(other):
        own, other = (getattr(each, "sType", each or None) for each in (own, other))
    if isinstance(own, list) and isinstance(other, list) and len(own) == len(other):
        steps: Any = enumerate(zip(own, other, strict=True))
    elif isinstance(own, Model | Leaf):
        steps = ((name, (value, getattr(other, name))) for name, value in members_of(own).items())
    else:
        return None if own == other else (path, own, other)
    return next(filter(None, (_first_difference(a, b, (*path, step)) for step, (a, b) in steps)), None)


@check()
def wait_repeats_dependency(wait: AwaitedEvents) -> Verdict:
    own, signal = _info(wait), _signal_info(wait)
    if own.dependencyFlags & ASYMMETRIC_EVENT or not (difference := signal and _first_difference(own, signal)):
        return None
    path, here, there = difference
    if "pNext" in path:
        path, problem = path[: path.index("pNext") + 1], "differs from that"
    elif path[-1] in ("buffer", "image") or not isinstance(here, int):
        problem = "differs from that"
    else:
        show = next((kind.show for end, kind in _NAMED_VALUES.items() if str(path[-1]).endswith(end)), str)
        problem = f"is {show(here)}, but it is {show(there)}"
    message = f"{member_text(path)} {problem} in the {_SECOND} that signaled {wait.events[0]}"
    return _in_info(wait, message, path, ("pDependencyInfo", *path))


@check()
def asymmetric_wait_has_asymmetric_signal(wait: AwaitedEvents) -> Verdict:
    signal = _signal_info(wait)
    if not (signal and _info(wait).dependencyFlags & ~signal.dependencyFlags & ASYMMETRIC_EVENT):
        return None
    message = f"dependencyFlags has ASYMMETRIC_EVENT, but {wait.events[0]} was signaled without it"
    return _in_info(wait, message, ("dependencyFlags",), ("pDependencyInfo", "dependencyFlags"))


@check()
def asymmetric_wait_repeats_signal_stages(wait: AwaitedEvents) -> Verdict:
    signal = _signal_info(wait)
    if not (
        signal and signal.pMemoryBarriers and _info(wait).dependencyFlags & signal.dependencyFlags & ASYMMETRIC_EVENT
    ):
        return None
    named, signaled = _src_stages(wait), signal.pMemoryBarriers[0].srcStageMask
    if named == signaled:
        return None
    message = (
        f"the source stages are {STAGES.show(named)}, but {wait.events[0]} was signaled at {STAGES.show(signaled)}"
    )
    return _in_info(wait, message, (), ("pDependencyInfo", "pMemoryBarriers", 0, "srcStageMask"))


@check()
def reset_follows_wait(reset: EarlyReset, wait: str) -> Verdict:
    if reset.wait.name != wait:
        return None
    named, held = STAGES.show(reset.command.call.args.stageMask), STAGES.show(reset.wait_stages)
    message = f"stageMask is {named}, so {reset.event} may be reset before an earlier wait for it has ended"
    related = (Related(reset.wait.call, f"this wait holds back only {held} and the stages after it"),)
    return Violation(("stageMask",), message, related=related)
