"""The range, alignment, usage and format of a buffer view."""

from math import prod

from vkcheck.checks.base import NO_PROPERTY, BufferUsage, Features, Verdict, Violation, check
from vkcheck.checks.resource.facts import needs_format_feature, within_limit
from vkcheck.checks.transfers.size import NO_BUFFER_SIZE
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import count, made
from vkcheck.state.devices import IN_BUFFERS, Device, any_of
from vkcheck.subjects.resource import NewBufferView, at
from vkcheck.vulkan.constants import BUFFER_USAGES, WHOLE_SIZE
from vkcheck.vulkan.formats import Format

_TEXEL_USAGE = BUFFER_USAGES["UNIFORM_TEXEL_BUFFER|STORAGE_TEXEL_BUFFER"]


@check()
def view_starts_in_the_buffer(view: NewBufferView) -> Verdict:
    buffer, offset = view.buffer, view.info.offset
    if not buffer.is_sized:
        return NO_BUFFER_SIZE if offset else None
    if offset < buffer.size:
        return None
    message = f"offset is {offset}, but {buffer} has {count(buffer.size, 'byte')}"
    return Violation(at("offset"), message, related=made(buffer, "size"))


@check()
def view_ends_in_the_buffer(view: NewBufferView) -> Verdict:
    buffer, offset, size = view.buffer, view.info.offset, view.info.range
    if size == WHOLE_SIZE or not buffer.is_sized:
        return None if size == WHOLE_SIZE else NO_BUFFER_SIZE
    if offset + size <= buffer.size:
        return None
    message = f"the view takes {count(size, 'byte')} from offset {offset}, but {buffer} has {buffer.size}"
    return Violation(at("range"), message, related=made(buffer, "size"))


@check(alone=True)
def view_has_whole_texels(view: NewBufferView) -> Verdict:
    size, format = view.info.range, view.format
    if size == WHOLE_SIZE or not format or not size % format.block_size:
        return None
    return Violation(at("range"), f"range is {size}, but a texel of {format.name} has {format.block_size} bytes")


@check()
def view_has_few_enough_texels(view: NewBufferView, whole_size: bool) -> Verdict:
    buffer, format = view.buffer, view.format
    if (view.info.range == WHOLE_SIZE) != whole_size or not format:
        return None
    if whole_size and not buffer.is_sized:
        return NO_BUFFER_SIZE
    size = buffer.size - view.info.offset if whole_size else view.info.range
    texels = size // format.block_size * (prod(format.block) if format.is_compressed else 1)
    return within_limit(
        view.command.device,
        "maxTexelBufferElements",
        texels,
        at("range"),
        lambda: f"the view's {size} bytes are {texels} texels of {format.name}",
    )


def _single_texel(format: Format) -> int:
    return format.block_size // 3 if format.block_size % 3 == 0 else format.block_size


def _alignments(device: Device, kind: str, format: Format) -> list[tuple[int | None, int, str]]:
    """Each alignment that may be the effective one: its value if known, one that is enough, and its name."""

    def limit(name: str) -> tuple[int | None, int, str]:
        enough = device.property(name) or device.property("minTexelBufferOffsetAlignment") or device.guaranteed(name)
        return device.property(name), enough, name

    is_refined = any_of(device.has_feature("texelBufferAlignment"), device.has_version(1, 3))
    found = [] if is_refined else [limit("minTexelBufferOffsetAlignment")]
    if is_refined is not False:
        own, enough, name = in_bytes = limit(f"{kind}TexelBufferOffsetAlignmentBytes")
        is_single, texel = device.property(f"{kind}TexelBufferOffsetSingleTexelAlignment"), _single_texel(format)
        if not is_single:
            found.append(in_bytes)
        if is_single is not False:
            found.append((own and min(own, texel), min(enough, texel), f"the lesser of {name} and one texel"))
    return found


@check()
def view_offset_is_aligned(view: NewBufferView, usage: BufferUsage) -> Verdict:
    buffer, offset = view.buffer, view.info.offset
    if not offset or not view.format or (buffer.usage is not None and not buffer.usage & usage):
        return None
    alignments = _alignments(view.command.device, BUFFER_USAGES.show(usage).split("_")[0].lower(), view.format)
    if not any(offset % enough for _, enough, _ in alignments):
        return None
    if not all(own and offset % own for own, _, _ in alignments):
        return NO_PROPERTY
    if buffer.usage is None:
        return NO_USAGE
    _, alignment, name = alignments[-1]
    message = f"offset is {offset}, which is no multiple of {alignment}, {name}"
    return Violation(at("offset"), message, related=made(buffer, "usage"))


@check()
def buffer_view_format_suits_its_usage(view: NewBufferView, usage: BufferUsage, feature: Features) -> Verdict:
    own = view.usage_link.usage if view.usage_link else view.buffer.usage
    if own is not None and not own & usage:
        return None
    what = f"the view has {BUFFER_USAGES.show(usage)} usage" + ("" if view.usage_link else f" from {view.buffer}")
    device, related = view.command.device, made(view.buffer, "usage")
    verdict = needs_format_feature(device, view.info.format, IN_BUFFERS, feature, at("format"), what, related)
    return NO_USAGE if verdict and own is None else verdict


@check(alone=True)
def view_usage_is_for_texels(view: NewBufferView) -> Verdict:
    if not view.usage_link or not (others := view.usage_link.usage & ~_TEXEL_USAGE):
        return None
    message = f"the view asks for {BUFFER_USAGES.show(others)}, which is no usage of a texel buffer"
    return Violation(view.at_link(view.usage_link, "usage"), message)


@check()
def view_usage_is_within_the_buffers(view: NewBufferView) -> Verdict:
    buffer, link = view.buffer, view.usage_link
    if not link or buffer.usage is None:
        return NO_USAGE if link else None
    if not (extra := link.usage & ~buffer.usage):
        return None
    message = f"the view asks for {BUFFER_USAGES.show(extra)}, but the usage of {buffer} is"
    path = view.at_link(link, "usage")
    return Violation(path, f"{message} {BUFFER_USAGES.show(buffer.usage)}", related=made(buffer, "usage"))
