"""The device's limits, and those that it gives for one kind of image when it is asked."""

from collections.abc import Callable

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import Axis, Related, Verdict, Violation, check
from vkcheck.checks.resource.facts import MEMBERS_OF_EXTENT, SAMPLE_COUNTS, TILINGS, within_limit
from vkcheck.checks.resource.guarantees import (
    guaranteed_extent,
    guaranteed_layers,
    guaranteed_mips,
    guaranteed_samples,
    is_support_required,
)
from vkcheck.checks.words import member_text
from vkcheck.results import Step
from vkcheck.subjects.resource import NewBuffer, NewImage, at
from vkcheck.vulkan.constants import IMAGE_TYPES, IMAGE_USAGES
from vkcheck.vulkan.formats import FORMATS
from vkcheck.vulkan.models.image_formats import VkImageFormatProperties

_NO_QUERY = MissingFact("a call of vkGetPhysicalDeviceImageFormatProperties with the image's parameters", Step.QUERY)
_ATTACHMENT = IMAGE_USAGES["COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT|TRANSIENT_ATTACHMENT|INPUT_ATTACHMENT"]
_INPUT_ATTACHMENT = IMAGE_USAGES["INPUT_ATTACHMENT"]
_FRAMEBUFFER_LIMITS = ("maxFramebufferWidth", "maxFramebufferHeight")


@check()
def buffer_size_is_allowed(new: NewBuffer) -> Verdict:
    return within_limit(new.command.device, "maxBufferSize", new.size, at("size"), lambda: f"size is {new.size}")


@check()
def attachment_fits_a_framebuffer(new: NewImage, axis: Axis, stencil: bool = False) -> Verdict:
    if not (new.separate_stencil_usage or 0) & _INPUT_ATTACHMENT if stencil else not new.usage & _ATTACHMENT:
        return None
    member, size = MEMBERS_OF_EXTENT[axis], new.extent[axis]
    limit, path = _FRAMEBUFFER_LIMITS[axis], at("extent", member)
    return within_limit(new.command.device, limit, size, path, lambda: f"extent.{member} of an attachment is {size}")


def _is_refused(new: NewImage) -> bool:
    return any(each.exact and not each.exact.limits for each in new.answers)


@check()
def image_is_supported(new: NewImage) -> Verdict:
    info = new.info
    for exact, _ in new.answers:
        if exact and not exact.limits:
            flags = f" and flags {new.FLAGS.show(new.flags)}" if new.flags else ""
            message = (
                f"the device supports no {IMAGE_TYPES.show(info.imageType)} image of {FORMATS.show(info.format)} with "
                f"{TILINGS.show(info.tiling)} tiling, usage {IMAGE_USAGES.show(new.usage)}{flags}"
            )
            related = (Related(exact.call, "this query returned VK_ERROR_FORMAT_NOT_SUPPORTED"),)
            return Violation(at("format"), message, related=related)
    is_answered = new.answers and all(each.exact or each.at_least for each in new.answers)
    return None if is_answered or is_support_required(new) else _NO_QUERY


def _within_answers(
    new: NewImage,
    path: MemberPath,
    value: int,
    limit: MemberPath,
    allows: Callable[[VkImageFormatProperties], bool],
    is_guaranteed: Callable[[], object],
    show: Callable[[VkImageFormatProperties], object],
) -> Verdict:
    """An image that is not supported has no limits, and a rule of its own."""
    if _is_refused(new):
        return None
    is_proved = bool(new.answers)
    for exact, at_least in new.answers:
        if exact and exact.limits and not allows(exact.limits):
            message = (
                f"{member_text(path[1:])} is {value}, "
                f"but the device's {member_text(limit)} for such an image is {show(exact.limits)}"
            )
            inner = ("imageFormatProperties",) if "2" in exact.call.name else ()
            related = (Related(exact.call, "the device said so here", ("pImageFormatProperties", *inner, *limit)),)
            return Violation(path, message, related=related)
        is_proved = is_proved and (bool(exact) or any(map(allows, at_least)))
    return None if is_proved or is_guaranteed() else _NO_QUERY


def _at_most(
    new: NewImage,
    path: MemberPath,
    value: int,
    limit: MemberPath,
    most: Callable[[VkImageFormatProperties], int],
    guaranteed: Callable[[], int],
) -> Verdict:
    if value <= 1:
        return None
    return _within_answers(
        new, path, value, limit, lambda each: value <= most(each), lambda: value <= guaranteed(), most
    )


@check()
def extent_is_supported(new: NewImage, axis: Axis) -> Verdict:
    member = MEMBERS_OF_EXTENT[axis]
    return _at_most(
        new,
        at("extent", member),
        new.extent[axis],
        ("maxExtent", member),
        lambda limits: int(getattr(limits.maxExtent, member)),
        lambda: guaranteed_extent(new)[axis],
    )


@check()
def mips_are_supported(new: NewImage) -> Verdict:
    mips, limit = new.info.mipLevels, ("maxMipLevels",)
    return _at_most(new, at("mipLevels"), mips, limit, lambda each: each.maxMipLevels, lambda: guaranteed_mips(new))


@check()
def layers_are_supported(new: NewImage) -> Verdict:
    layers, limit = new.info.arrayLayers, ("maxArrayLayers",)
    return _at_most(
        new, at("arrayLayers"), layers, limit, lambda each: each.maxArrayLayers, lambda: guaranteed_layers(new)
    )


@check()
def samples_are_supported(new: NewImage) -> Verdict:
    samples = new.info.samples
    if samples == 1 or not SAMPLE_COUNTS.defines(samples):
        return None
    return _within_answers(
        new,
        at("samples"),
        samples,
        ("sampleCounts",),
        lambda limits: bool(limits.sampleCounts & samples),
        lambda: guaranteed_samples(new) & samples,
        lambda limits: SAMPLE_COUNTS.show(limits.sampleCounts),
    )
