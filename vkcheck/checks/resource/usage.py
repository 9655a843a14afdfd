"""The usage of a new image, and that of its stencil aspect."""

from vkcheck.calls import MemberPath
from vkcheck.checks.base import ImageUsage, Verdict, Violation, check
from vkcheck.checks.resource.facts import NO_FOREIGN_FEATURES, needs_feature, needs_format_feature
from vkcheck.subjects.commands import Structure
from vkcheck.subjects.resource import NewImage, at
from vkcheck.vulkan.constants import FORMAT_FEATURES, IMAGE_USAGES

_TRANSIENT = IMAGE_USAGES["TRANSIENT_ATTACHMENT"]
_STENCIL_ATTACHMENT = IMAGE_USAGES["DEPTH_STENCIL_ATTACHMENT|INPUT_ATTACHMENT"]
_ATTACHMENT = _STENCIL_ATTACHMENT | IMAGE_USAGES["COLOR_ATTACHMENT"]
_HOST_TRANSFER = IMAGE_USAGES["HOST_TRANSFER"]
_STORAGE = IMAGE_USAGES["STORAGE"]


def _transient_and_more(usage: int, allowed: int, path: MemberPath) -> Verdict:
    if not usage & _TRANSIENT or not (others := usage & ~(allowed | _TRANSIENT)):
        return None
    return Violation(path, f"{path[-1]} has TRANSIENT_ATTACHMENT together with {IMAGE_USAGES.show(others)}")


@check()
def transient_image_is_only_an_attachment(new: NewImage) -> Verdict:
    return _transient_and_more(new.usage, _ATTACHMENT, new.at_usage) if new.usage & _TRANSIENT else None


@check()
def transient_stencil_is_only_an_attachment(structure: Structure) -> Verdict:
    return _transient_and_more(structure.model.stencilUsage, _STENCIL_ATTACHMENT, (*structure.path, "stencilUsage"))


@check()
def transient_image_is_an_attachment(new: NewImage) -> Verdict:
    if new.usage & _TRANSIENT and not new.usage & _ATTACHMENT:
        return Violation(new.at_usage, "usage has TRANSIENT_ATTACHMENT, but no kind of attachment")
    return None


@check()
def multisampled_storage_is_enabled(new: NewImage, stencil: bool = False) -> Verdict:
    usage = new.separate_stencil_usage or 0 if stencil else new.usage
    if new.info.samples <= 1 or not usage & _STORAGE:
        return None
    what = f"the image has {new.info.samples} samples and STORAGE {'stencil ' * stencil}usage"
    return needs_feature(new.command, "shaderStorageImageMultisample", at("samples"), what)


@check()
def stencil_usage_agrees(new: NewImage, usage: ImageUsage, is_set: bool) -> Verdict:
    stencil = new.separate_stencil_usage
    if stencil is None or bool(new.usage & usage) != is_set or bool(stencil & usage) == is_set:
        return None
    has, lacks = ("usage", "stencilUsage") if is_set else ("stencilUsage", "usage")
    message = f"{has} has {IMAGE_USAGES.show(usage)}, but {lacks} does not"
    return Violation(new.at_link(new.stencil_link, "stencilUsage"), message)


@check()
def host_usage_is_enabled(new: NewImage) -> Verdict:
    if not new.usage & _HOST_TRANSFER:
        return None
    return needs_feature(new.command, "hostImageCopy", new.at_usage, "usage has HOST_TRANSFER")


@check()
def host_usage_suits_the_format(new: NewImage) -> Verdict:
    if not new.usage & _HOST_TRANSFER:
        return None
    if new.has_foreign_format:
        return NO_FOREIGN_FEATURES
    device, format, tiling = new.command.device, new.info.format, new.info.tiling
    feature = FORMAT_FEATURES["HOST_IMAGE_TRANSFER"]
    verdict = needs_format_feature(device, format, tiling, feature, new.at_usage, "usage has HOST_TRANSFER")
    # A device with host copies has them for every colour format that it can sample.
    is_required = (
        new.format
        and not new.format.is_depth_stencil
        and device.has_feature("hostImageCopy")
        and device.has_format_feature(format, tiling, FORMAT_FEATURES["SAMPLED_IMAGE"])
    )
    return None if is_required and not isinstance(verdict, Violation) else verdict
