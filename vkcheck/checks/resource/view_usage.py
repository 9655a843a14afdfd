"""The usage of an image view, and the format features that it needs."""

from vkcheck.checks.base import Features, ImageUsage, Verdict, Violation, check
from vkcheck.checks.resource.facts import NO_FOREIGN_FEATURES, format_in, needs_format_feature
from vkcheck.checks.transfers.format import unknown_features
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import made
from vkcheck.state.devices import LOW_FEATURES
from vkcheck.state.objects import Image
from vkcheck.state.resource.views import usage_of_view
from vkcheck.subjects.resource import NewImageView, at, has_foreign_format
from vkcheck.vulkan.constants import IMAGE_USAGES, STENCIL
from vkcheck.vulkan.formats import FORMATS


def view_usage(view: NewImageView) -> int | None:
    return usage_of_view(view.image, view.aspect, view.usage_link)


def _is_foreign(image: Image) -> bool:
    return image.created_by is not None and has_foreign_format(image.created_by.args.pCreateInfo.pNext)


@check()
def view_format_is_supported(view: NewImageView) -> Verdict:
    device, format, tiling = view.command.device, view.info.format, view.image.tiling
    if _is_foreign(view.image):
        return NO_FOREIGN_FEATURES
    if device.has_format_feature(format, tiling, -1) or not FORMATS.defines(format):
        return None
    # The features beyond the first 31 all refine one of those.
    if device.has_format_feature(format, tiling, LOW_FEATURES) is None:
        return unknown_features(device, format, tiling)
    message = f"this device has no features at all for {format_in(format, tiling)}"
    return Violation(at("format"), message, related=made(view.image, "tiling"))


@check()
def view_format_suits_its_usage(view: NewImageView, usage: ImageUsage, feature: Features) -> Verdict:
    image, own = view.image, view_usage(view)
    if own is not None and not own & usage:
        return None
    if _is_foreign(image):
        return NO_FOREIGN_FEATURES
    device, format = view.command.device, view.info.format
    if device.has_format_feature(format, image.tiling, feature):
        return None
    if own is None:
        return NO_USAGE
    what = f"the view has {IMAGE_USAGES.show(usage)} usage" + ("" if view.usage_link else f" from {image}")
    return needs_format_feature(device, format, image.tiling, feature, at("format"), what, made(image, "usage"))


def _beyond(view: NewImageView, allowed: int | None, what: str) -> Verdict:
    if not (link := view.usage_link):
        return None
    if allowed is None:
        return NO_USAGE
    if not (extra := link.usage & ~allowed):
        return None
    message = f"the view asks for {IMAGE_USAGES.show(extra)}, but the {what} of {view.image} is"
    path = view.creation.at_link(link, "usage")
    return Violation(path, f"{message} {IMAGE_USAGES.show(allowed)}", related=made(view.image, "usage"))


@check()
def view_usage_is_within_the_images(view: NewImageView, separate_stencil: bool) -> Verdict:
    if (view.image.stencil_usage is not None) != separate_stencil or (separate_stencil and not view.aspect & ~STENCIL):
        return None
    return _beyond(view, view.image.usage, "usage")


@check()
def view_usage_is_within_the_stencils(view: NewImageView) -> Verdict:
    usage = view.image.stencil_usage
    return _beyond(view, usage, "stencil usage") if usage is not None and view.aspect & STENCIL else None
