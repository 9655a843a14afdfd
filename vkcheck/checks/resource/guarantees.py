"""What an image format query has to answer at the least, for the images that the application did not ask about."""

from vkcheck.checks.resource.facts import least
from vkcheck.subjects.resource import NewImage
from vkcheck.vulkan.constants import (
    COLOR,
    DEPTH,
    FORMAT_FEATURES,
    IMAGE_USAGES,
    OPTIMAL_TILING,
    STENCIL,
    TYPE_1D,
    TYPE_2D,
    TYPE_3D,
    ImageFlag,
)
from vkcheck.vulkan.formats import Format, Triple
from vkcheck.vulkan.guarantees import required_image_types

_ATTACHMENT_FEATURES = FORMAT_FEATURES["COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT"]
# Any one of the features allows the usage.
_FEATURES_FOR_USAGE = {
    IMAGE_USAGES[usage]: FORMAT_FEATURES[features]
    for usage, features in {
        "TRANSFER_SRC": "TRANSFER_SRC",
        "TRANSFER_DST": "TRANSFER_DST",
        "SAMPLED": "SAMPLED_IMAGE",
        "STORAGE": "STORAGE_IMAGE",
        "COLOR_ATTACHMENT": "COLOR_ATTACHMENT",
        "DEPTH_STENCIL_ATTACHMENT": "DEPTH_STENCIL_ATTACHMENT",
        "INPUT_ATTACHMENT": "COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT",
        "TRANSIENT_ATTACHMENT": "COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT",
    }.items()
}
_COVERED_USAGE = sum(_FEATURES_FOR_USAGE)
_SAMPLED, _HOST_TRANSFER = IMAGE_USAGES["SAMPLED"], IMAGE_USAGES["HOST_TRANSFER"]
# Sparse images have requirements of their own, and the flags of extensions may have.
_COVERED_FLAGS = NewImage.FLAGS[
    "MUTABLE_FORMAT|CUBE_COMPATIBLE|2D_ARRAY_COMPATIBLE|2D_VIEW_COMPATIBLE|EXTENDED_USAGE|ALIAS"
    "|BLOCK_TEXEL_VIEW_COMPATIBLE"
]


def _is_ordinary(new: NewImage) -> bool:
    """Of a kind for which the specification makes no exception."""
    is_plain_format = new.format is not None and not new.format.needs_ycbcr_conversion
    return is_plain_format and new.info.tiling == OPTIMAL_TILING and not new.handle_types and bool(new.answers)


def _all_usage(new: NewImage) -> int:
    """Less host transfers, where they may not change the answer."""
    usage = new.usage | (new.stencil_usage or 0)
    is_free = usage & _SAMPLED and not new.flags & ImageFlag.SPARSE and new.command.device.has_feature("hostImageCopy")
    return usage & ~_HOST_TRANSFER if is_free else usage


def is_support_required(new: NewImage) -> bool:
    if not (new.format and _is_ordinary(new) and new.info.imageType in required_image_types(new.format)):
        return False
    usage, required = _all_usage(new), new.command.device.required_features(new.format.value, OPTIMAL_TILING)
    if not required or usage & ~_COVERED_USAGE or new.flags & ~_COVERED_FLAGS:
        return False
    return all(required & features for bit, features in _FEATURES_FOR_USAGE.items() if usage & bit)


def guaranteed_extent(new: NewImage) -> Triple:
    device, type = new.command.device, new.info.imageType
    if type == TYPE_1D:
        return least(device, "maxImageDimension1D"), 1, 1
    if type == TYPE_3D:
        size = least(device, "maxImageDimension3D")
        return size, size, size
    size = least(device, "maxImageDimensionCube" if new.flags & ImageFlag.CUBE_COMPATIBLE else "maxImageDimension2D")
    return size, size, 1


def guaranteed_mips(new: NewImage) -> int:
    has_chain = _is_ordinary(new) and not new.flags & ImageFlag.SUBSAMPLED
    return max(guaranteed_extent(new)).bit_length() if has_chain else 1


def guaranteed_layers(new: NewImage) -> int:
    has_layers = _is_ordinary(new) and new.info.imageType != TYPE_3D
    return least(new.command.device, "maxImageArrayLayers") if has_layers else 1


def _sample_limits(format: Format, usage: int) -> list[str]:
    aspects = [name for bit, name in ((DEPTH, "Depth"), (STENCIL, "Stencil")) if format.aspects & bit]
    is_integer = format.aspects == COLOR and format.numeric in ("UINT", "SINT")
    by_usage = {
        "COLOR_ATTACHMENT": ["framebufferIntegerColor" if is_integer else "framebufferColor"],
        "DEPTH_STENCIL_ATTACHMENT": [f"framebuffer{name}" for name in aspects],
        "SAMPLED": [f"sampledImage{name}" for name in aspects or ["Integer" if is_integer else "Color"]],
        "STORAGE": ["storageImage"],
    }
    return [f"{stem}SampleCounts" for name, stems in by_usage.items() if usage & IMAGE_USAGES[name] for stem in stems]


def guaranteed_samples(new: NewImage) -> int:
    device, usage = new.command.device, _all_usage(new)
    if not (new.format and _is_ordinary(new) and new.info.imageType == TYPE_2D) or usage & ~_COVERED_USAGE:
        return 1
    if new.flags & (ImageFlag.CUBE_COMPATIBLE | ~_COVERED_FLAGS):
        return 1
    if not device.has_format_feature(new.format.value, OPTIMAL_TILING, _ATTACHMENT_FEATURES):
        return 1
    limits = _sample_limits(new.format, usage)
    counts = -1 if limits else 1
    for limit in limits:
        counts &= least(device, limit)
    return counts
