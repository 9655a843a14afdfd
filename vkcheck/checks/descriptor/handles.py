"""Whether the buffer or the view of a descriptor exists, and when it may be null."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Verdict, Violation, check
from vkcheck.checks.descriptor.facts import beside, if_stated
from vkcheck.checks.parameter import invalid_handle
from vkcheck.checks.resource.facts import needs_feature
from vkcheck.checks.words import last_member
from vkcheck.state.objects import NULL
from vkcheck.subjects.commands import Setting
from vkcheck.subjects.descriptor import NO_ARRAY, BufferDescriptor, ImageDescriptor, TexelDescriptor
from vkcheck.vulkan.constants import WHOLE_SIZE

_Written = BufferDescriptor | TexelDescriptor | ImageDescriptor
_OR_DESTROYED = "GFXReconstruct also records a handle as null if its object was destroyed"


def _is_unusable(setting: Setting) -> bool:
    return setting.why_unusable is not None


def _unread(written: _Written) -> MissingFact | None:
    """Why the handle itself is unknown."""
    why = written.resource.why_unusable
    return why if isinstance(why, MissingFact) and not written.resource.handle else None


def _invalid(written: _Written) -> Verdict:
    why, at = written.resource.why_unusable, written.path
    if why is NO_ARRAY:
        return Violation(at, f"{at[-1]} is NULL, but this type of descriptor is read from it")
    if why is NULL:
        return None
    verdict = _unread(written) or invalid_handle(written.resource, at)
    if isinstance(verdict, Violation) and isinstance(at[-1], int):
        verdict.message = f"{at[-2]}{verdict.message}"
    return verdict


def _with_note(written: _Written, verdict: Verdict) -> Verdict:
    if isinstance(verdict, Violation) and written.command.capture.is_recording:
        verdict.notes = (_OR_DESTROYED,)
    return verdict


def _null_without_feature(written: _Written) -> Verdict:
    command, at = written.command, written.path
    if command.device.has_feature("nullDescriptor"):
        return None
    if written.resource.why_unusable is not NULL:
        return _unread(written)
    what = f"{last_member(at, 1 + isinstance(at[-1], int))} {NULL}"
    return _with_note(written, needs_feature(command, "nullDescriptor", at, what))


@check(alone=True, when=_is_unusable)
def written_buffer_exists(written: BufferDescriptor) -> Verdict:
    return _invalid(written)


@check(alone=True, when=_is_unusable)
def written_buffer_view_exists(written: TexelDescriptor) -> Verdict:
    return _invalid(written)


@check(alone=True, when=_is_unusable)
def written_image_view_exists(written: ImageDescriptor) -> Verdict:
    """A null array of images, and the view of an input attachment, have rules of their own."""
    return None if written.side == "input" or written.resource.why_unusable is NO_ARRAY else _invalid(written)


@check(alone=True, when=_is_unusable)
def null_buffer_is_enabled(written: BufferDescriptor) -> Verdict:
    return _null_without_feature(written)


@check(alone=True, when=_is_unusable)
def null_buffer_view_is_enabled(written: TexelDescriptor) -> Verdict:
    return _null_without_feature(written)


@check(alone=True, when=_is_unusable)
def null_image_view_is_enabled(written: ImageDescriptor) -> Verdict:
    return None if written.side == "input" else _null_without_feature(written)


@check(alone=True, when=_is_unusable)
def input_attachment_is_not_null(written: ImageDescriptor) -> Verdict:
    if written.resource.why_unusable is not NULL:
        return _unread(written)
    return _with_note(written, Violation(written.path, f"imageView {NULL}, which an input attachment may never be"))


@check(alone=True, when=_is_unusable)
def null_buffer_is_taken_whole(written: BufferDescriptor) -> Verdict:
    command, offset, size = written.command, written.offset, written.range
    if command.device.has_feature("nullDescriptor") is False:
        return None
    if written.resource.why_unusable is not NULL:
        return _unread(written)
    if not offset and size == WHOLE_SIZE:
        return None
    member, value = ("offset", offset) if offset else ("range", size)
    violation = Violation(beside(written.path, member), f"buffer {NULL}, but {member} is {value}")
    return _with_note(written, if_stated(command, violation))
