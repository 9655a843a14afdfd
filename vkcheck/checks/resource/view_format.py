"""The format of an image view, against that of its image and that of its sampler YCbCr conversion."""

from vkcheck.checks.base import NO_FEATURES, Axis, Related, Verdict, Violation, check, unless
from vkcheck.checks.resource.facts import bits
from vkcheck.checks.resource.formats import is_block_view, is_subsampled
from vkcheck.checks.resource.view_usage import view_usage
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import WIDE_HIGH_DEEP, made
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.resource import NewImage, NewImageView, at
from vkcheck.vulkan.constants import ANY_PLANE, ASPECTS, IMAGE_USAGES, PLANES, ImageFlag
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import FORMATS, Format, are_compatible
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.models.resources import VkImageFormatListCreateInfo

_SWIZZLES = enum("VkComponentSwizzle")
_SAMPLED = IMAGE_USAGES["SAMPLED"]


def _differs(view: NewImageView) -> bool:
    return view.info.format != view.image.format.value and FORMATS.defines(view.info.format)


def _wrong_format(view: NewImageView, problem: str, member: str = "format") -> Violation:
    message = f"format is {FORMATS.show(view.info.format)}, but {problem}"
    return Violation(at("format"), message, related=made(view.image, member))


def _other_class(view: NewImageView, wanted: Format, of: str) -> Verdict:
    if not FORMATS.defines(view.info.format) or (view.format and are_compatible(view.format, wanted)):
        return None
    own = f", not {view.format.compatibility_class}" if view.format else ""
    return _wrong_format(view, f"{of} is {wanted.name}, whose class is {wanted.compatibility_class}{own}")


@check()
def fixed_format_is_kept(view: NewImageView) -> Verdict:
    image = view.image
    if image.flags & ImageFlag.MUTABLE_FORMAT or not _differs(view):
        return None
    return _wrong_format(view, f"{image} is {image.format.name} and was created without MUTABLE_FORMAT", "flags")


@check(when=lambda setting: not setting.format.planes)
def view_format_is_compatible(view: NewImageView) -> Verdict:
    flags = view.image.flags & (ImageFlag.MUTABLE_FORMAT | ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
    return _other_class(view, view.image.format, str(view.image)) if flags == ImageFlag.MUTABLE_FORMAT else None


@check()
def view_format_is_compatible_or_shows_blocks(view: NewImageView) -> Verdict:
    image = view.image
    if not image.flags & ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE:
        return None
    if view.format and not view.format.is_compressed and not is_block_view(image.format, view.format):
        sizes = f"blocks of {image.format.block_size} bytes, not {view.format.block_size}"
        return _wrong_format(view, f"{image} is {image.format.name}, with {sizes}")
    return None if view.format and not view.format.is_compressed else _other_class(view, image.format, str(image))


@check(when=lambda setting: setting.aspect in PLANES, aspect=True)
def view_format_suits_its_plane(view: NewImageView) -> Verdict:
    return _other_class(view, view.setting.element, f"{ASPECTS.show(view.aspect)} of {view.image}")


@check(when=lambda setting: setting.format.planes and not setting.aspect & ANY_PLANE)
def view_of_all_planes_keeps_the_format(view: NewImageView) -> Verdict:
    image = view.image
    return _wrong_format(view, f"the view has all planes of {image}, a {image.format.name}") if _differs(view) else None


@check()
def view_format_is_listed(view: NewImageView) -> Verdict:
    creation = view.image.created_by
    listed = find_link(creation.args.pCreateInfo.pNext, VkImageFormatListCreateInfo) if creation else None
    if not (listed and listed.pViewFormats) or view.info.format in listed.pViewFormats:
        return None
    names = ", ".join(map(FORMATS.show, listed.pViewFormats[:8])) + ", ..." * (len(listed.pViewFormats) > 8)
    return _wrong_format(view, f"{view.image} lists only {names} for its views", "pNext")


@check()
def subsampled_view_has_an_even_image(view: NewImageView, axis: Axis) -> Verdict:
    size = view.image.extent[axis]
    if not (size % 2 and is_subsampled(view.format, axis)):
        return None
    return _wrong_format(view, f"{view.image} is {size} texels {WIDE_HIGH_DEEP[axis]}, which is odd", "extent")


@check()
def single_layer_alias_has_one_plane(view: NewImageView) -> Verdict:
    if view.format and view.format.planes and view.image.flags & bits(NewImage.FLAGS, "ALIAS_SINGLE_LAYER_DESCRIPTOR"):
        return _wrong_format(view, f"{view.image} was created with ALIAS_SINGLE_LAYER_DESCRIPTOR", "flags")
    return None


@check()
def sampled_ycbcr_view_has_a_conversion(view: NewImageView) -> Verdict:
    if view.conversion_link or not (view.format and view.format.needs_ycbcr_conversion):
        return None
    if (usage := view_usage(view)) is None or not usage & _SAMPLED:
        return NO_USAGE if usage is None else None
    is_optional = view.format.name == "R10X6G10X6B10X6A10X6_UNORM_4PACK16"
    is_lifted = is_optional and view.command.device.has_feature("formatRgba10x6WithoutYCbCrSampler")
    message = f"the view is {view.format.name} with SAMPLED usage, but names no sampler YCbCr conversion"
    return unless(is_lifted, NO_FEATURES, Violation(at("format"), message, related=made(view.image, "usage")))


@check(alone=True)
def converted_view_has_no_swizzle(view: NewImageView) -> Verdict:
    for name, swizzle in vars(view.info.components).items() if view.conversion_link else ():
        if swizzle not in (_SWIZZLES["IDENTITY"], _SWIZZLES[name]):
            message = f"components.{name} is {_SWIZZLES.show(swizzle)}, but the view has a sampler YCbCr conversion"
            return Violation(at("components", name), message)
    return None


@check(alone=True)
def converted_view_has_the_conversions_format(view: NewImageView) -> Verdict:
    if not view.conversion_link:
        return None
    if not (creation := view.conversion_made_by):
        return NEVER_CREATED
    if (wanted := creation.args.pCreateInfo.format) == view.info.format:
        return None
    return Violation(
        at("format"),
        f"format is {FORMATS.show(view.info.format)}, but the sampler YCbCr conversion is for {FORMATS.show(wanted)}",
        related=(Related(creation, "the conversion was created here", at("format")),),
    )
