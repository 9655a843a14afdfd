"""Formats: their features, their kinds, and which go together."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_FEATURES, NO_VERSION, Features, Filter, Verdict, Violation, check, only_if, unless
from vkcheck.checks.words import count, dimensions, made
from vkcheck.results import Step
from vkcheck.state.devices import IN_BUFFERS, LOW_FEATURES, Device
from vkcheck.state.objects import Image
from vkcheck.subjects.commands import DST, SRC, Command, ImageUse
from vkcheck.subjects.transfers.regions import ImagePair, Region, RegionPair
from vkcheck.vulkan.constants import (
    ASPECTS,
    COLOR,
    DEPTH,
    DEPTH_STENCIL,
    FILTERS,
    FORMAT_FEATURES,
    LINEAR_TILING,
    OPTIMAL_TILING,
    STENCIL,
)
from vkcheck.vulkan.formats import are_size_compatible, color_twins

_NO_FORMAT_FEATURES = MissingFact("format features: pass --device-profile", Step.PROFILE)
_NO_WIDE_FEATURES = MissingFact(
    "64-bit format features: pass a --device-profile that has VkFormatProperties3", Step.PROFILE
)
_NO_MODIFIER_FEATURES = MissingFact("the format features of an image's DRM format modifier")
_TRANSFER_FEATURES = FORMAT_FEATURES["TRANSFER_SRC|TRANSFER_DST"]


def unknown_features(device: Device, format: int, tiling: int) -> MissingFact:
    """What would tell the features that the device's answers so far leave open."""
    if tiling not in (LINEAR_TILING, OPTIMAL_TILING, IN_BUFFERS):
        return _NO_MODIFIER_FEATURES
    _, known = device.physical.formats.get((format, tiling), (0, 0))
    return _NO_WIDE_FEATURES if known & LOW_FEATURES == LOW_FEATURES else _NO_FORMAT_FEATURES


def lacks_features(command: Command, image: Image, wanted: int, at: MemberPath) -> Verdict:
    """Holds if the image has any of the features."""
    device = image.device or command.device
    features, known = device.physical.formats.get((image.format.value, image.tiling), (0, 0))
    if features & wanted:
        return None
    if wanted & ~known:
        return unknown_features(device, image.format.value, image.tiling)
    tiling = "linear" if image.tiling == LINEAR_TILING else "optimal"
    names = FORMAT_FEATURES.show(wanted).replace("|", " or ")
    message = f"{image} is {image.format.name} with {tiling} tiling, for which this device lacks the {names} feature"
    violation = Violation(at, message, related=made(image, "format"))
    if wanted & _TRANSFER_FEATURES:  # Vulkan 1.0 has no such bits, and every format can be copied
        return only_if(command.device.has_vulkan_1_1_or("VK_KHR_maintenance1"), NO_VERSION, violation)
    return violation


@check()
def format_has_feature(use: ImageUse, features: Features) -> Verdict:
    return lacks_features(use.command, use.resource, features, use.path)


@check()
def format_supports_filter(use: ImageUse, filter: Filter, features: Features) -> Verdict:
    command = use.command
    return (
        lacks_features(command, use.resource, features, (*command.base, "filter"))
        if command.info.filter == filter
        else None
    )


@check()
def format_is_an_attachment_format(use: ImageUse, features: Features, maintenance10: bool) -> Verdict:
    has_feature = use.command.device.has_feature("maintenance10")
    verdict = (
        lacks_features(use.command, use.resource, features, use.path) if has_feature in (None, maintenance10) else None
    )
    return NO_FEATURES if verdict and has_feature is None else verdict


@check()
def linear_format_is_an_attachment_format(use: ImageUse) -> Verdict:
    has_feature = use.command.device.has_feature("linearColorAttachment")
    if use.resource.tiling != LINEAR_TILING or has_feature is False:
        return None
    verdict = lacks_features(use.command, use.resource, FORMAT_FEATURES["LINEAR_COLOR_ATTACHMENT"], use.path)
    return NO_FEATURES if verdict and has_feature is None else verdict


def _is_wrong_kind(use: ImageUse, kind: str) -> Violation:
    image = use.resource
    return Violation(use.path, f"{image} is {image.format.name}, {kind}", related=made(image, "format"))


@check(when=lambda setting: setting.format.needs_ycbcr_conversion)
def format_needs_no_conversion(use: ImageUse) -> Verdict:
    is_optional = use.resource.format.name == "R10X6G10X6B10X6A10X6_UNORM_4PACK16"
    is_lifted = is_optional and use.command.device.has_feature("formatRgba10x6WithoutYCbCrSampler")
    return unless(is_lifted, NO_FEATURES, _is_wrong_kind(use, "which needs a sampler YCbCr conversion"))


@check()
def format_is_plain_color(use: ImageUse) -> Verdict:
    format = use.resource.format
    if format.is_compressed or format.is_depth_stencil:
        return _is_wrong_kind(use, "a compressed format" if format.is_compressed else "a depth/stencil format")
    return None


@check()
def format_is_depth_stencil(use: ImageUse) -> Verdict:
    return None if use.resource.format.is_depth_stencil else _is_wrong_kind(use, "which has neither depth nor stencil")


@check()
def clear_color_fits_format(use: ImageUse) -> Verdict:
    bits = use.resource.format.bits
    if 64 in bits.values() and set(bits) - {"R", "G"}:
        return _is_wrong_kind(use, f"whose {len(bits)} components of 64 bits do not fit in a clear colour")
    return None


def _mismatch(pair: ImagePair | RegionPair, problem: str, at: MemberPath | None = None) -> Violation:
    src, dst = (
        (pair.src.resource, pair.dst.resource) if isinstance(pair, ImagePair) else (pair.src.image, pair.dst.image)
    )
    message = f"{src} is {src.format.name} and {dst} is {dst.format.name}: {problem}"
    return Violation(at or pair.dst.path, message, related=made(src, "format") + made(dst, "format"))


def _not_twins(pair: RegionPair, of: str) -> str | None:
    """Why the depth or stencil of one side does not go with the colour of the other."""
    own, other = pair.sides(of)
    if not own.aspect & DEPTH_STENCIL or other.aspect != COLOR:
        return None
    twins = color_twins(own.setting.element) if own.setting.has_aspect else ()
    if other.image.format.name in twins:
        return None
    return f"{ASPECTS.show(own.aspect)} of {own.image.format.name} pairs with {', '.join(twins) or 'no colour format'}"


@check()
def formats_are_size_compatible(pair: ImagePair) -> Verdict:
    src, dst = pair.src.resource.format, pair.dst.resource.format
    if src.planes or dst.planes or are_size_compatible(src, dst):
        return None
    if src.is_depth_stencil != dst.is_depth_stencil:
        if strangers := next(filter(None, (_not_twins(each, of) for each in pair.regions for of in (SRC, DST))), None):
            return _mismatch(pair, strangers)
        is_lifted = pair.command.device.has_feature("maintenance8")
        return unless(is_lifted, NO_FEATURES, _mismatch(pair, "colour and depth/stencil mix only with maintenance8"))
    if src.is_depth_stencil:
        return _mismatch(pair, "depth/stencil formats must be the same")
    if src.block_size == dst.block_size:
        return _mismatch(pair, "only one is an alpha format")
    return _mismatch(pair, f"their blocks have {src.block_size} and {dst.block_size} bytes")


@check()
def planes_are_compatible(pair: RegionPair) -> Verdict:
    src, dst = pair.src.setting, pair.dst.setting
    if not (src.format.planes or dst.format.planes) or any(
        side.format.planes and not side.has_aspect for side in (src, dst)
    ):
        return None
    if src.format.is_depth_stencil or dst.format.is_depth_stencil:
        return _mismatch(pair, "a plane pairs only with colour")
    if src.element.block_size == dst.element.block_size:
        return None
    a, b = (
        f"{ASPECTS.show(side.aspect)} has blocks of {count(side.element.block_size, 'byte')}" for side in (src, dst)
    )
    return _mismatch(pair, f"the source's {a}, but the target's {b}")


@check()
def compressed_blocks_match(pair: ImagePair) -> Verdict:
    src, dst = pair.src.resource.format, pair.dst.resource.format
    if src.is_compressed and dst.is_compressed and src.block != dst.block:
        return _mismatch(pair, f"their blocks are {dimensions(src.block)} and {dimensions(dst.block)}")
    return None


@check()
def color_format_matches_depth_stencil(pair: RegionPair, of: str) -> Verdict:
    problem = _not_twins(pair, of) if pair.sides(of)[0].aspect in (DEPTH, STENCIL) else None
    return _mismatch(pair, problem) if problem else None


@check()
def formats_are_the_same(pair: ImagePair, only_depth_stencil: bool = False) -> Verdict:
    src, dst = pair.src.resource.format, pair.dst.resource.format
    if src is dst or (only_depth_stencil and not (src.is_depth_stencil or dst.is_depth_stencil)):
        return None
    return _mismatch(pair, "they must be the same")


@check()
def integer_formats_match(pair: ImagePair, numeric: str) -> Verdict:
    src, dst = (
        use.resource.format.numeric == numeric and not use.resource.format.is_depth_stencil
        for use in (pair.src, pair.dst)
    )
    return None if src == dst else _mismatch(pair, f"only one is a {numeric} colour format")


@check()
def depth_stencil_blit_is_unfiltered(use: ImageUse) -> Verdict:
    command, image = use.command, use.resource
    if (
        image.format.is_depth_stencil
        and command.info.filter != FILTERS["NEAREST"]
        and FILTERS.defines(command.info.filter)
    ):
        message = f"filter is {FILTERS.show(command.info.filter)}, but {image} is {image.format.name}"
        return Violation((*command.base, "filter"), message, related=made(image, "format"))
    return None


def _cannot_rotate(region: Region, reason: str) -> Violation:
    image = region.image
    message = f"the region has a transform, but {image} is {image.format.name}, {reason}"
    return Violation((*region.path, "pNext"), message, related=made(image, "format"))


@check(when=lambda setting: setting.transform is not None and setting.format.block != (1, 1, 1))
def rotated_format_has_single_texels(region: Region, only_compressed: bool = False) -> Verdict:
    format = region.image.format
    if only_compressed and not format.is_compressed:
        return None
    return _cannot_rotate(region, f"with blocks of {dimensions(format.block)}")


@check(when=lambda setting: setting.transform is not None and setting.format.planes)
def rotated_format_has_one_plane(region: Region) -> Verdict:
    return _cannot_rotate(region, f"with {len(region.image.format.planes)} planes")
