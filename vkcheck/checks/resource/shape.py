"""The size of a buffer, and the extent, mips, layers, samples and first layout of an image, on any device."""

from vkcheck.checks.base import Axis, ImageType, Verdict, Violation, check
from vkcheck.checks.resource.facts import MEMBERS_OF_EXTENT, SAMPLE_COUNTS, TILINGS, needs_feature
from vkcheck.checks.words import count, dimensions
from vkcheck.subjects.resource import NewImage, at
from vkcheck.vulkan.constants import IMAGE_TYPES, LAYOUTS, LINEAR_TILING, TYPE_2D, TYPE_3D, UNDEFINED, ImageFlag

_PREINITIALIZED = LAYOUTS["PREINITIALIZED"]
_ZERO_INITIALIZED = LAYOUTS["ZERO_INITIALIZED"]
_LINEAR_MODIFIER = 0


@check()
def image_extent_is_positive(new: NewImage, axis: Axis) -> Verdict:
    member = MEMBERS_OF_EXTENT[axis]
    return None if new.extent[axis] else Violation(at("extent", member), f"extent.{member} is 0")


@check()
def unused_axes_are_one(new: NewImage, type: ImageType) -> Verdict:
    if new.info.imageType != type:
        return None
    for axis in (2,) if type == TYPE_2D else (1, 2):
        if new.extent[axis] != 1:
            member = MEMBERS_OF_EXTENT[axis]
            message = f"extent.{member} is {new.extent[axis]}, but imageType is {IMAGE_TYPES.show(type)}"
            return Violation(at("extent", member), message)
    return None


@check()
def mips_fit_the_extent(new: NewImage) -> Verdict:
    mips, most = new.info.mipLevels, max(new.extent).bit_length()
    if mips <= most or not most:
        return None
    message = f"mipLevels is {mips}, but the complete chain from {dimensions(new.extent)} has {count(most, 'level')}"
    return Violation(at("mipLevels"), message)


@check()
def new_volume_has_one_layer(new: NewImage) -> Verdict:
    if new.info.imageType == TYPE_3D and new.info.arrayLayers != 1:
        return Violation(at("arrayLayers"), f"arrayLayers is {new.info.arrayLayers}, but imageType is 3D")
    return None


@check()
def cube_is_square(new: NewImage) -> Verdict:
    if new.flags & ImageFlag.CUBE_COMPATIBLE and new.extent[0] != new.extent[1]:
        return Violation(at("extent"), f"flags has CUBE_COMPATIBLE, but a face is {dimensions(new.extent[:2])}")
    return None


@check()
def cube_has_six_layers(new: NewImage) -> Verdict:
    if new.flags & ImageFlag.CUBE_COMPATIBLE and new.info.arrayLayers < 6:
        return Violation(at("arrayLayers"), f"flags has CUBE_COMPATIBLE, but arrayLayers is {new.info.arrayLayers}")
    return None


@check()
def multisampled_image_is_plain(new: NewImage) -> Verdict:
    info = new.info
    if info.samples == 1 or not SAMPLE_COUNTS.defines(info.samples):
        return None
    conflicts = {
        f"imageType is {IMAGE_TYPES.show(info.imageType)}": info.imageType != TYPE_2D,
        "flags has CUBE_COMPATIBLE": new.flags & ImageFlag.CUBE_COMPATIBLE,
        f"mipLevels is {info.mipLevels}": info.mipLevels != 1,
        "tiling is LINEAR": info.tiling == LINEAR_TILING,
        "it may get DRM_FORMAT_MOD_LINEAR": _LINEAR_MODIFIER in new.modifiers,
    }
    found = " and ".join(text for text, is_so in conflicts.items() if is_so)
    return Violation(at("samples"), f"the image has {info.samples} samples, but {found}") if found else None


@check()
def first_layout_is_an_initial_one(new: NewImage) -> Verdict:
    layout = new.info.initialLayout
    if layout is None or layout in (UNDEFINED, _PREINITIALIZED, _ZERO_INITIALIZED) or not LAYOUTS.defines(layout):
        return None
    return Violation(at("initialLayout"), f"initialLayout is {LAYOUTS.show(layout)}, in which no image can start")


@check()
def preinitialized_image_is_linear(new: NewImage) -> Verdict:
    tiling = new.info.tiling
    if new.info.initialLayout != _PREINITIALIZED or tiling == LINEAR_TILING or not TILINGS.defines(tiling):
        return None
    return Violation(at("initialLayout"), f"initialLayout is PREINITIALIZED, but tiling is {TILINGS.show(tiling)}")


@check()
def zeroed_image_is_enabled(new: NewImage) -> Verdict:
    if new.info.initialLayout != _ZERO_INITIALIZED:
        return None
    what = f"initialLayout is {LAYOUTS.show(_ZERO_INITIALIZED)}"
    return needs_feature(new.command, "zeroInitializeDeviceMemory", at("initialLayout"), what)
