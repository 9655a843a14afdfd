"""The implicit rules about the handles in one structure."""

from vkcheck.checks.base import Verdict, Violation, check
from vkcheck.checks.parameter import invalid_handle
from vkcheck.checks.words import made
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.memory import Handles


@check()
def named_object_exists(handles: Handles, member: str) -> Verdict:
    named = handles.named.get(member)
    return invalid_handle(named, (*handles.path, member)) if named and named.why_unusable else None


@check()
def named_object_is_of_the_device(handles: Handles, member: str) -> Verdict:
    named = handles.named[member]
    if named.device is None:
        return NEVER_CREATED if named.why_unusable is NEVER_CREATED else None
    if named.device.handle == handles.command.device.handle:
        return None
    return Violation((*handles.path, member), f"{named} belongs to another device", related=made(named))


@check()
def named_objects_share_a_device(handles: Handles) -> Verdict:
    if len(handles.named) < 2:
        return None
    first, second = handles.named.values()
    if first.device is None or second.device is None:
        return NEVER_CREATED if NEVER_CREATED in (first.why_unusable, second.why_unusable) else None
    if first.device is second.device:
        return None
    message = f"{first} and {second} belong to different devices"
    return Violation(handles.path, message, related=made(first) + made(second))
