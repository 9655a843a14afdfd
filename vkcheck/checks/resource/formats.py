"""What the format of a new image demands of it, and the formats that it lists for its views."""

from vkcheck.checks.base import NO_FEATURES, NO_VERSION, Axis, Verdict, Violation, check
from vkcheck.checks.resource.facts import MEMBERS_OF_EXTENT
from vkcheck.subjects.commands import Structure
from vkcheck.subjects.resource import Creation, NewImage, at
from vkcheck.vulkan.constants import IMAGE_TYPES, TYPE_2D, ImageFlag
from vkcheck.vulkan.formats import FORMATS, Format, are_compatible, are_size_compatible, find_format, format_named

_TWO_PLANES_444 = {value for value, name in FORMATS.names.items() if "_2PLANE_444_" in name}
_HALVED_BY = (("_422", "_420"), ("_420",))


def is_subsampled(format: Format | None, axis: int) -> bool:
    return (
        format is not None and format.needs_ycbcr_conversion and any(part in format.name for part in _HALVED_BY[axis])
    )


def is_block_view(image: Format, view: Format) -> bool:
    """Whether one texel of the view stands for one block of the image."""
    return not view.is_compressed and are_size_compatible(image, view)


@check()
def ycbcr_image_is_plain(new: NewImage, member: str) -> Verdict:
    value, is_type = getattr(new.info, member), member == "imageType"
    if not (new.format and new.format.needs_ycbcr_conversion) or value == (TYPE_2D if is_type else 1):
        return None
    shown = IMAGE_TYPES.show(value) if is_type else value
    return Violation(at(member), f"{member} is {shown}, but {new.format.name} needs a sampler YCbCr conversion")


@check()
def subsampled_extent_is_even(new: NewImage, axis: Axis) -> Verdict:
    if not (new.extent[axis] % 2 and is_subsampled(new.format, axis)):
        return None
    member, name = MEMBERS_OF_EXTENT[axis], FORMATS.show(new.info.format)
    return Violation(at("extent", member), f"extent.{member} is {new.extent[axis]}, but {name} halves it for chroma")


@check()
def two_plane_444_format_is_enabled(creation: Creation) -> Verdict:
    format = getattr(creation.info, "format", 0)
    if format not in _TWO_PLANES_444:
        return None
    device = creation.command.device
    has_version, has_feature = device.has_version(1, 3), device.has_feature("ycbcr2plane444Formats")
    if has_version or has_feature:
        return None
    if has_version is None or has_feature is None:
        return NO_VERSION if has_version is None else NO_FEATURES
    message = f"format is {FORMATS.show(format)}, which needs Vulkan 1.3 or the ycbcr2plane444Formats feature"
    return Violation(at("format"), message)


def _listed(new: NewImage) -> list[tuple[int, Format]]:
    return [(index, format) for index, value in enumerate(new.view_formats) if (format := find_format(value))]


def _stranger(new: NewImage, index: int, format: Format, of: str) -> Violation:
    message = (
        f"pViewFormats[{index}] is {format.name} ({format.compatibility_class}), which is not compatible with {of}"
    )
    return Violation(new.at_link(new.format_list, "pViewFormats", index), message)


@check()
def listed_formats_are_compatible(new: NewImage) -> Verdict:
    if not (new.format_list and (own := new.format)) or own.planes:
        return None
    has_block_views = new.flags & ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE
    for index, format in _listed(new):
        if not are_compatible(own, format) and not (has_block_views and is_block_view(own, format)):
            return _stranger(new, index, format, f"{own.name} ({own.compatibility_class})")
    return None


@check()
def listed_formats_suit_a_plane(new: NewImage) -> Verdict:
    """The image's own format is that of a view of all planes, which has to be listed too."""
    if not (new.format_list and (own := new.format) and own.planes and new.flags & ImageFlag.MUTABLE_FORMAT):
        return None
    allowed = [own, *(format_named(name) for name, _, _ in own.planes)]
    for index, format in _listed(new):
        if not any(are_compatible(each, format) for each in allowed):
            return _stranger(new, index, format, f"any plane of {own.name}")
    return None


@check()
def fixed_format_lists_at_most_one(new: NewImage) -> Verdict:
    if not new.format_list or new.format_list.viewFormatCount <= 1 or new.flags & ImageFlag.MUTABLE_FORMAT:
        return None
    message = f"viewFormatCount is {new.format_list.viewFormatCount}, but flags lacks MUTABLE_FORMAT"
    return Violation(new.at_link(new.format_list, "viewFormatCount"), message)


@check()
def listed_formats_are_not_undefined(structure: Structure) -> Verdict:
    formats = structure.model.pViewFormats or ()
    if 0 not in formats:
        return None
    index = formats.index(0)
    return Violation((*structure.path, "pViewFormats", index), f"pViewFormats[{index}] is UNDEFINED")
