"""Where and when a command may be recorded."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_FEATURES, Related, Verdict, Violation, check
from vkcheck.results import Step
from vkcheck.subjects.commands import Invocation, Scope

_LOST_BEGIN = MissingFact("the vkBeginCommandBuffer of the command buffer", Step.FROM_START)


@check()
def command_buffer_is_recording(call: Invocation) -> Verdict:
    buffer = call.command.buffer
    if buffer is None or (buffer.is_open and not buffer.is_state_lost) or isinstance(buffer.why_unusable, str):
        return None
    if buffer.is_state_lost:
        return _LOST_BEGIN
    state = "has ended" if buffer.has_ended else "was not begun"
    return Violation(
        ("commandBuffer",), f"{buffer} {state}", related=(Related(buffer.last_change, "its state last changed here"),)
    )


@check()
def outside_render_pass(scope: Scope) -> Verdict:
    if scope.render_pass is None:
        return None
    message = f"{scope.command.call.name} is inside a render pass instance"
    return Violation((), message, related=(Related(scope.render_pass, "the instance begins here"),))


@check()
def outside_suspended_pass(scope: Scope) -> Verdict:
    if scope.suspended is None:
        return None
    message = f"{scope.command.call.name} is between a suspended render pass instance and its resumption"
    verb = "resumed" if "Begin" in scope.suspended.name else "suspended"
    return Violation((), message, related=(Related(scope.suspended, f"{verb} here"),))


@check()
def outside_video_coding(scope: Scope) -> Verdict:
    if scope.video_coding is None:
        return None
    message = f"{scope.command.call.name} is inside a video coding scope"
    return Violation((), message, related=(Related(scope.video_coding, "the scope begins here"),))


@check()
def feature_is_enabled(call: Invocation, feature: str) -> Verdict:
    if is_enabled := call.command.device.has_feature(feature):
        return None
    return (
        NO_FEATURES
        if is_enabled is None
        else Violation((), f"{call.command.call.name} needs the {feature} feature, which is not enabled")
    )
