"""The usage flags that buffers and images were created with."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import BufferUsage, ImageUsage, Layout, Verdict, Violation, check
from vkcheck.checks.transfers.size import bytes_fit_allocation, overrun
from vkcheck.checks.words import made
from vkcheck.results import Step
from vkcheck.state.objects import Buffer, Image
from vkcheck.subjects.commands import BufferUse, ImageUse
from vkcheck.subjects.transfers.ranges import Addressed, BareAddress
from vkcheck.subjects.transfers.regions import Transition
from vkcheck.vulkan.constants import BUFFER_USAGES, IMAGE_USAGES, LAYOUTS, STENCIL

NO_USAGE = MissingFact("the resource's `usage`", Step.NEWER_RECORDER)


def _lacks(resource: Buffer | Image, found: int | None, wanted: int, at: MemberPath, what: str = "usage") -> Verdict:
    if found is None:
        return NO_USAGE
    names = BUFFER_USAGES if isinstance(resource, Buffer) else IMAGE_USAGES
    message = f"{resource} lacks {names.show(wanted).replace('|', ' or ')} {what}; it has {names.show(found)}"
    return Violation(at, message, related=made(resource, "usage"))


@check()
def buffer_has_usage(use: BufferUse, usage: BufferUsage) -> Verdict:
    found = use.resource.usage
    return None if found and found & usage else _lacks(use.resource, found, usage, use.path)


@check()
def image_has_usage(use: ImageUse, usage: ImageUsage) -> Verdict:
    found = use.resource.usage
    return None if found and found & usage else _lacks(use.resource, found, usage, use.path)


@check()
def image_has_usage_unless_stencil_is_separate(use: ImageUse, usage: ImageUsage) -> Verdict:
    return (
        None if use.resource.stencil_usage is not None and not use.aspects & ~STENCIL else image_has_usage(use, usage)
    )


@check()
def other_aspects_have_usage(use: ImageUse, usage: ImageUsage) -> Verdict:
    return image_has_usage(use, usage) if use.aspects & ~STENCIL else None


@check()
def shared_stencil_has_usage(use: ImageUse, usage: ImageUsage) -> Verdict:
    return image_has_usage(use, usage) if use.aspects & STENCIL and use.resource.stencil_usage is None else None


@check()
def separate_stencil_has_usage(use: ImageUse, usage: ImageUsage) -> Verdict:
    found = use.resource.stencil_usage
    if use.aspects & STENCIL and found is not None and not found & usage:
        return _lacks(use.resource, found, usage, use.path, "in its stencil usage")
    return None


def _none_has(memory: Addressed, holders: list[tuple[Buffer, int]], usage: int) -> Verdict:
    usages = [buffer.usage for buffer, _ in holders]
    if not usages or any(found and found & usage for found in usages):
        return None
    return _lacks(holders[0][0], None if None in usages else usages[0], usage, memory.at_start)


@check()
def address_has_usage(memory: Addressed, usage: BufferUsage) -> Verdict:
    return _none_has(memory, memory.holders, usage)


@check()
def range_has_usage(memory: Addressed, usage: BufferUsage) -> Verdict:
    return _none_has(memory, memory.containers(), usage)


@check()
def record_range_is_in_a_buffer_with_usage(memory: BareAddress, usage: BufferUsage) -> Verdict:
    containers = memory.containers()
    if (verdict := _none_has(memory, containers, usage)) or not containers:
        return verdict
    buffer, start = containers[0]
    if start + memory.size <= buffer.size or isinstance(bytes_fit_allocation(memory), Violation):
        return None
    return overrun(memory, start, memory.size, str(buffer), buffer.size, made(buffer, "size"))


def _usage_for(part: Transition) -> int | None:
    image = part.image
    if image.usage is None or image.stencil_usage is None or not part.aspect & STENCIL:
        return image.usage
    return image.stencil_usage if part.aspect == STENCIL else image.usage | image.stencil_usage


def _layout_needs(part: Transition, layout: int, *groups: int) -> Verdict:
    """The image needs a usage from each group."""
    found = _usage_for(part)
    missing = next((group for group in groups if not (found or 0) & group), None)
    if layout not in (part.old, part.new) or missing is None:
        return None
    at = part.at("newLayout" if part.new == layout else "oldLayout")
    return _lacks(part.image, found, missing, at, f"usage, which {LAYOUTS.show(layout)} needs")


@check()
def layout_has_usage(part: Transition, layout: Layout, usage: ImageUsage) -> Verdict:
    return _layout_needs(part, layout, usage)


_ATTACHMENT = IMAGE_USAGES["COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT"]


@check()
def feedback_loop_layout_has_usage(part: Transition) -> Verdict:
    groups = _ATTACHMENT, IMAGE_USAGES["INPUT_ATTACHMENT|SAMPLED"], IMAGE_USAGES["ATTACHMENT_FEEDBACK_LOOP"]
    return _layout_needs(part, LAYOUTS["ATTACHMENT_FEEDBACK_LOOP_OPTIMAL"], *groups)


@check()
def local_read_layout_has_usage(part: Transition) -> Verdict:
    if (_usage_for(part) or 0) & IMAGE_USAGES["STORAGE"]:
        return None
    return _layout_needs(part, LAYOUTS["RENDERING_LOCAL_READ"], IMAGE_USAGES["INPUT_ATTACHMENT"], _ATTACHMENT)
