"""How an image was created: its type, samples and flags."""

from vkcheck.checks.base import NO_FEATURES, NO_VERSION, Verdict, Violation, check, unless
from vkcheck.checks.words import image_type, made
from vkcheck.state.objects import Image
from vkcheck.subjects.commands import ImageUse, Invocation
from vkcheck.subjects.transfers.regions import ImagePair, Region
from vkcheck.vulkan.constants import FILTERS, LAYOUTS, TYPE_2D, TYPE_3D, ImageFlag
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.models.transfer import VkBlitImageCubicWeightsInfoQCOM

_CUBIC = FILTERS["CUBIC"]
_INITIAL_LAYOUTS = (LAYOUTS["UNDEFINED"], LAYOUTS["PREINITIALIZED"], LAYOUTS["ZERO_INITIALIZED"])


@check()
def image_is_single_sampled(use: ImageUse) -> Verdict:
    image = use.resource
    return (
        None
        if image.samples == 1
        else Violation(use.path, f"{image} has {image.samples} samples", related=made(image, "samples"))
    )


@check()
def image_is_multisampled(use: ImageUse) -> Verdict:
    image = use.resource
    return (
        Violation(use.path, f"{image} has only 1 sample", related=made(image, "samples"))
        if image.samples == 1
        else None
    )


@check()
def image_is_not_subsampled(use: ImageUse) -> Verdict:
    image = use.resource
    if image.flags & ImageFlag.SUBSAMPLED:
        return Violation(use.path, f"{image} was created with the SUBSAMPLED flag", related=made(image, "flags"))
    return None


def _differ(pair: ImagePair, member: str, src_value: object, dst_value: object) -> Violation:
    src, dst = pair.src.resource, pair.dst.resource
    message = f"{member} is {src_value} in {src}, but {dst_value} in {dst}"
    return Violation(pair.dst.path, message, related=made(src, member) + made(dst, member))


@check()
def sample_counts_match(pair: ImagePair) -> Verdict:
    src, dst = pair.src.resource.samples, pair.dst.resource.samples
    return None if src == dst else _differ(pair, "samples", src, dst)


def _types_differ(pair: ImagePair) -> Violation:
    return _differ(pair, "imageType", image_type(pair.src.resource), image_type(pair.dst.resource))


@check()
def image_types_match_in_vulkan_1_0(pair: ImagePair) -> Verdict:
    if pair.src.resource.type == pair.dst.resource.type:
        return None
    return unless(pair.command.device.has_vulkan_1_1_or("VK_KHR_maintenance1"), NO_VERSION, _types_differ(pair))


@check()
def image_types_can_be_mixed(pair: ImagePair) -> Verdict:
    types = {pair.src.resource.type, pair.dst.resource.type}
    if len(types) == 1 or types == {TYPE_2D, TYPE_3D}:
        return None
    return unless(pair.command.device.has_feature("maintenance5"), NO_FEATURES, _types_differ(pair))


def _creation_parameters(image: Image) -> dict[str, object]:
    """None stands for one that is unknown."""
    info = image.created_by and image.created_by.args.pCreateInfo
    layout = getattr(info, "initialLayout", None)
    return image.parameters() | {
        # A declaration gives the layout at the start of the capture. Only these cannot come from a transition.
        "initialLayout": LAYOUTS.show(layout) if layout is not None and layout in _INITIAL_LAYOUTS else None,
        "stencilUsage": image.usage if image.stencil_usage is None else image.stencil_usage,
    }


@check()
def images_are_identical(pair: ImagePair) -> Verdict:
    src, dst = _creation_parameters(pair.src.resource), _creation_parameters(pair.dst.resource)
    member = next((name for name in src if src[name] != dst[name] and None not in (src[name], dst[name])), None)
    return _differ(pair, member, src[member], dst[member]) if member else None


@check(when=lambda setting: setting.transform is not None and setting.type != TYPE_2D)
def rotated_image_is_2d(region: Region) -> Verdict:
    image = region.image
    message = f"the region has a transform, but {image} is {image_type(image)}"
    return Violation((*region.path, "pNext"), message, related=made(image, "imageType"))


@check(when=lambda setting: setting.type != TYPE_2D)
def cubic_source_is_2d(use: ImageUse) -> Verdict:
    command, image = use.command, use.resource
    if command.info.filter != _CUBIC:
        return None
    return Violation(
        (*command.base, "filter"),
        f"filter is CUBIC, but {image} is {image_type(image)}",
        related=made(image, "imageType"),
    )


@check()
def cubic_weights_are_enabled(call: Invocation) -> Verdict:
    command, weights = call.command, enum("VkCubicFilterWeightsQCOM")
    link = command.info and find_link(command.info.pNext, VkBlitImageCubicWeightsInfoQCOM)
    if (
        not link
        or command.info.filter != _CUBIC
        or link.cubicWeights == weights["CATMULL_ROM"]
        or not weights.defines(link.cubicWeights)
    ):
        return None
    violation = Violation(
        (*command.base, "pNext"),
        f"cubicWeights is {weights.show(link.cubicWeights)}, but selectableCubicWeights is not enabled",
    )
    return unless(command.device.has_feature("selectableCubicWeights"), NO_FEATURES, violation)
