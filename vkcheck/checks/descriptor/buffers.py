"""The bytes that a buffer descriptor takes, and the usage of a texel buffer."""

from vkcheck.checks.base import NO_FEATURES, BufferUsage, Verdict, Violation, check, unless
from vkcheck.checks.descriptor.facts import beside, if_stated, is_aligned, misaligned
from vkcheck.checks.resource.facts import least, within_limit
from vkcheck.checks.transfers.size import NO_BUFFER_SIZE
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import count, made
from vkcheck.subjects.descriptor import BufferDescriptor, TexelDescriptor
from vkcheck.vulkan.constants import BUFFER_USAGES, WHOLE_SIZE


@check()
def descriptor_offset_is_aligned(written: BufferDescriptor, limit: str) -> Verdict:
    if not written.offset or is_aligned(written.command, written.offset, limit):
        return None
    return misaligned(written.command, written.offset, limit, beside(written.path, "offset"))


@check()
def descriptor_starts_in_the_buffer(written: BufferDescriptor) -> Verdict:
    buffer, offset = written.resource, written.offset
    if not buffer.is_sized:
        return NO_BUFFER_SIZE if offset else None
    if offset < buffer.size:
        return None
    message = f"offset is {offset}, but {buffer} has {count(buffer.size, 'byte')}"
    return Violation(beside(written.path, "offset"), message, related=made(buffer, "size"))


@check()
def descriptor_range_is_not_empty(written: BufferDescriptor) -> Verdict:
    if written.range:
        return None
    return if_stated(written.command, Violation(beside(written.path, "range"), "range is 0"))


@check()
def descriptor_ends_in_the_buffer(written: BufferDescriptor) -> Verdict:
    buffer, offset, size = written.resource, written.offset, written.range
    if size == WHOLE_SIZE or not size:
        return None
    if not buffer.is_sized:
        return NO_BUFFER_SIZE
    if offset + size <= buffer.size:
        return None
    message = f"the descriptor takes {count(size, 'byte')} from offset {offset}, but {buffer} has {buffer.size}"
    return Violation(beside(written.path, "range"), message, related=made(buffer, "size"))


@check()
def descriptor_range_is_within_limit(written: BufferDescriptor, limit: str, lifted_by: str = "") -> Verdict:
    buffer, device, is_whole = written.resource, written.command.device, written.range == WHOLE_SIZE
    size = buffer.size - written.offset if is_whole else written.range
    if size <= least(device, limit) or (lifted_by and device.has_feature(lifted_by)):
        return None
    if is_whole and not buffer.is_sized:
        return NO_BUFFER_SIZE
    what = f"VK_WHOLE_SIZE takes {size} bytes of {buffer}" if is_whole else f"range is {size}"
    verdict = within_limit(device, limit, size, beside(written.path, "range"), lambda: what)
    if lifted_by and isinstance(verdict, Violation):
        return unless(device.has_feature(lifted_by), NO_FEATURES, verdict)
    return verdict


@check()
def buffer_view_has_usage(written: TexelDescriptor, usage: BufferUsage) -> Verdict:
    view = written.resource
    if view.usage is None:
        return NO_USAGE
    if view.usage & usage:
        return None
    message = (
        f"{view} of {view.buffer} lacks {BUFFER_USAGES.show(usage)} usage; it has {BUFFER_USAGES.show(view.usage)}"
    )
    related = made(view.buffer, "usage") if view.usage == view.buffer.usage else made(view, "pNext")
    return Violation(written.path, message, related=related)
