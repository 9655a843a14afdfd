"""Create flags: their features, and what they go with. A flag is given by name, as buffers and images share checks."""

from vkcheck.checks.base import NO_FEATURES, NO_PROPERTY, ImageType, Verdict, Violation, check, unless
from vkcheck.checks.resource.facts import NO_FOREIGN_FEATURES, Samples, bits, needs_feature, needs_format_feature
from vkcheck.subjects.resource import NewImage, NewResource, at
from vkcheck.vulkan.constants import FORMAT_FEATURES, IMAGE_TYPES, IMAGE_USAGES, LINEAR_TILING, ImageFlag
from vkcheck.vulkan.formats import FORMATS

_SPARSE = "SPARSE_BINDING|SPARSE_RESIDENCY|SPARSE_ALIASED"
_RESIDENCY = NewImage.FLAGS["SPARSE_RESIDENCY"]
_TRANSIENT = IMAGE_USAGES["TRANSIENT_ATTACHMENT"]


def _has(new: NewResource, flags: int) -> str:
    return f"flags has {new.FLAGS.show(new.flags & flags)}"


@check()
def flag_is_enabled(new: NewResource, flag: str, feature: str) -> Verdict:
    found = new.flags and new.flags & bits(new.FLAGS, flag)
    return needs_feature(new.command, feature, new.at_flags, _has(new, found)) if found else None


@check()
def flag_has_its_companion(new: NewResource, flag: str, needs: str) -> Verdict:
    found = new.flags and new.flags & bits(new.FLAGS, flag)
    if not found or new.flags & bits(new.FLAGS, needs):
        return None
    return Violation(new.at_flags, f"{_has(new, found)} without {needs}")


@check()
def flag_is_not_with_sparse(new: NewResource, flag: str) -> Verdict:
    if not (new.flags and new.flags & bits(new.FLAGS, flag) and new.flags & bits(new.FLAGS, _SPARSE)):
        return None
    sparse = new.FLAGS.show(new.flags & bits(new.FLAGS, _SPARSE))
    return Violation(new.at_flags, f"{_has(new, bits(new.FLAGS, flag))} together with {sparse}")


@check()
def sliced_volume_may_be_sparse(new: NewImage) -> Verdict:
    if not isinstance(violation := flag_is_not_with_sparse(new, "2D_VIEW_COMPATIBLE"), Violation):
        return None
    device = new.command.device
    has_feature, is_supported = device.has_feature("maintenance9"), device.property("image2DViewOf3DSparse")
    if has_feature is False or is_supported is False:
        return violation
    return NO_FEATURES if has_feature is None else unless(is_supported, NO_PROPERTY, violation)


@check()
def flag_suits_image_type(new: NewImage, flag: str, types: str) -> Verdict:
    found, own = new.flags and new.flags & bits(new.FLAGS, flag), new.info.imageType
    if not found or not IMAGE_TYPES.defines(own) or IMAGE_TYPES.show(own) in types.split("|"):
        return None
    message = f"{_has(new, found)}, which is for {types.replace('|', ' and ')} images, but imageType is"
    return Violation(new.at_flags, f"{message} {IMAGE_TYPES.show(own)}")


@check()
def residency_is_enabled(new: NewImage, type: ImageType, feature: str, samples: Samples = 0) -> Verdict:
    if not new.flags & _RESIDENCY or new.info.imageType != type or samples not in (0, new.info.samples):
        return None
    kind = f"{IMAGE_TYPES.show(type)} image" + (f" of {samples} samples" if samples else "")
    return needs_feature(new.command, feature, new.at_flags, f"{_has(new, _RESIDENCY)} in a {kind}")


@check()
def resident_image_is_not_linear(new: NewImage) -> Verdict:
    if new.flags & _RESIDENCY and new.info.tiling == LINEAR_TILING:
        return Violation(at("tiling"), f"{_has(new, _RESIDENCY)}, but tiling is LINEAR")
    return None


@check()
def sparse_image_is_not_transient(new: NewImage) -> Verdict:
    if new.usage & _TRANSIENT and new.flags & bits(new.FLAGS, _SPARSE):
        return Violation(new.at_usage, f"{_has(new, bits(new.FLAGS, _SPARSE))}, but usage has TRANSIENT_ATTACHMENT")
    return None


@check()
def block_views_are_of_a_compressed_format(new: NewImage) -> Verdict:
    flag, format = ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE, new.info.format
    if not new.flags & flag or not FORMATS.defines(format) or (new.format and new.format.is_compressed):
        return None
    return Violation(new.at_flags, f"{_has(new, flag)}, but {FORMATS.show(format)} is not compressed")


@check()
def disjoint_format_has_the_feature(new: NewImage) -> Verdict:
    if not (new.flags & ImageFlag.DISJOINT and new.format and new.format.planes):
        return None
    if new.has_foreign_format:
        return NO_FOREIGN_FEATURES
    feature, what = FORMAT_FEATURES["DISJOINT"], _has(new, ImageFlag.DISJOINT)
    return needs_format_feature(new.command.device, new.info.format, new.info.tiling, feature, new.at_flags, what)


@check()
def disjoint_image_has_planes_or_an_alias(new: NewImage) -> Verdict:
    if new.flags & (ImageFlag.DISJOINT | ImageFlag.ALIAS) != ImageFlag.DISJOINT or not new.format or new.format.planes:
        return None
    return Violation(new.at_flags, f"flags has DISJOINT without ALIAS, but {new.format.name} has only one plane")
