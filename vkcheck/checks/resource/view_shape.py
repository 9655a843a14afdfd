"""The type of an image view, and the mips, layers and aspects that it takes of its image."""

from vkcheck.checks.base import NO_PROPERTY, ImageType, Verdict, Violation, check, unless
from vkcheck.checks.resource.facts import VIEW_TYPES, bits, either, needs_feature
from vkcheck.checks.transfers.subresource import past_end
from vkcheck.checks.words import count, image_type, made
from vkcheck.subjects.resource import NewImage, NewImageView, at
from vkcheck.vulkan.constants import ANY_PLANE, ASPECTS, COLOR, REMAINING, TYPE_1D, TYPE_2D, TYPE_3D, ImageFlag

_FLAT = VIEW_TYPES["2D"], VIEW_TYPES["2D_ARRAY"]
_CUBE, _CUBE_ARRAY = VIEW_TYPES["CUBE"], VIEW_TYPES["CUBE_ARRAY"]
_VIEW_TYPES_OF = {
    TYPE_1D: (VIEW_TYPES["1D"], VIEW_TYPES["1D_ARRAY"]),
    TYPE_2D: (*_FLAT, _CUBE, _CUBE_ARRAY),
    TYPE_3D: (*_FLAT, VIEW_TYPES["3D"]),
}
_SLICEABLE = ImageFlag.ARRAY_2D_COMPATIBLE | ImageFlag.VIEW_2D_COMPATIBLE


def _wrong_type(view: NewImageView, problem: str, member: str) -> Violation:
    message = f"viewType is {VIEW_TYPES.show(view.info.viewType)}, but {view.image} {problem}"
    return Violation(at("viewType"), message, related=made(view.image, member))


def _is_type(view: NewImageView, types: str) -> bool:
    return any(view.info.viewType == bits(VIEW_TYPES, name) for name in types.split("|"))


@check()
def view_type_suits_the_image(view: NewImageView) -> Verdict:
    if view.info.viewType in _VIEW_TYPES_OF[view.image.type] or not VIEW_TYPES.defines(view.info.viewType):
        return None
    return _wrong_type(view, f"is {image_type(view.image)}", "imageType")


@check(when=lambda setting, type: type in (-1, setting.type))
def view_type_has_its_flag(view: NewImageView, views: str, flags: str, type: ImageType = -1) -> Verdict:
    wanted = bits(NewImage.FLAGS, flags)
    if view.image.flags & wanted or not _is_type(view, views):
        return None
    kind = "is 3D and " if type == TYPE_3D else ""
    return _wrong_type(view, f"{kind}was created without {either(NewImage.FLAGS, wanted)}", "flags")


@check(alone=True)
def cube_array_is_enabled(view: NewImageView) -> Verdict:
    if view.info.viewType != _CUBE_ARRAY:
        return None
    return needs_feature(view.command, "imageCubeArray", at("viewType"), "viewType is CUBE_ARRAY")


@check()
def multisampled_view_is_2d(view: NewImageView) -> Verdict:
    if view.image.samples == 1 or view.info.viewType in _FLAT or not VIEW_TYPES.defines(view.info.viewType):
        return None
    return _wrong_type(view, f"has {view.image.samples} samples", "samples")


def _takes_slices(view: NewImageView) -> bool:
    return view.image.type == TYPE_3D and bool(view.image.flags & _SLICEABLE) and view.info.viewType in _FLAT


def _all_layers(view: NewImageView) -> int:
    return max(1, view.image.extent[2] >> view.range.baseMipLevel) if _takes_slices(view) else view.image.layers


def _resolved(number: int, first: int, total: int) -> int | None:
    """None where the rest is asked for and nothing is left, which has a rule of its own."""
    if number != REMAINING:
        return number
    return total - first if first < total else None


def _mips(view: NewImageView) -> int | None:
    return _resolved(view.range.levelCount, view.range.baseMipLevel, view.image.mips)


def _layers(view: NewImageView) -> int | None:
    return _resolved(view.range.layerCount, view.range.baseArrayLayer, _all_layers(view))


def _wrong_count(view: NewImageView, member: str, number: int, reason: str) -> Violation:
    noun = "mip" if member == "levelCount" else "layer"
    is_rest = getattr(view.range, member) == REMAINING
    found = f"{member} takes the remaining {count(number, noun)}" if is_rest else f"{member} is {number}"
    return Violation(view.at_subresource(member), f"{found}, but {reason}", related=made(view.image))


@check(when=lambda setting: setting.type == TYPE_3D)
def view_of_slices_has_one_mip(view: NewImageView) -> Verdict:
    mips = _mips(view)
    if view.info.viewType not in _FLAT or mips is None or mips == 1:
        return None
    return _wrong_count(view, "levelCount", mips, f"a 2D view of 3D {view.image} takes one mip")


def _layers_past_end(view: NewImageView, slices: bool, member: str, number: int) -> Verdict:
    # The specification bounds the slices only of an image that is 2D_ARRAY_COMPATIBLE.
    if _takes_slices(view) != slices or (slices and not view.image.flags & ImageFlag.ARRAY_2D_COMPATIBLE):
        return None
    if not number:
        return Violation(view.at_subresource(member), f"{member} is 0")
    first, total = view.range.baseArrayLayer, _all_layers(view)
    if first + number <= total:
        return None
    of = f"mip {view.range.baseMipLevel} of {view.image}" if slices else ""
    return past_end(view, member, first, number, "slice" if slices else "layer", total, of)


@check()
def view_starts_at_a_layer(view: NewImageView, slices: bool = False) -> Verdict:
    return _layers_past_end(view, slices, "baseArrayLayer", 1)


@check()
def view_ends_at_a_layer(view: NewImageView, slices: bool = False) -> Verdict:
    number = view.range.layerCount
    return None if number == REMAINING else _layers_past_end(view, slices, "layerCount", number)


@check()
def layer_count_suits_the_view_type(view: NewImageView, views: str, remaining: bool) -> Verdict:
    if (view.range.layerCount == REMAINING) != remaining or not _is_type(view, views):
        return None
    kind, layers = view.info.viewType, _layers(view)
    if layers is None or (layers % 6 == 0 if kind == _CUBE_ARRAY else layers == (6 if kind == _CUBE else 1)):
        return None
    wanted = {_CUBE: "6 layers", _CUBE_ARRAY: "a multiple of 6 layers"}.get(kind, "one layer")
    return _wrong_count(view, "layerCount", layers, f"a {VIEW_TYPES.show(kind)} view has {wanted}")


def _shows_blocks(view: NewImageView) -> bool:
    return bool(
        view.image.flags & ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE and view.format and not view.format.is_compressed
    )


@check()
def view_of_blocks_has_one_mip(view: NewImageView) -> Verdict:
    if not _shows_blocks(view) or (mips := _mips(view)) is None or mips == 1:
        return None
    return _wrong_count(view, "levelCount", mips, f"an uncompressed view of the blocks of {view.image} takes one mip")


@check()
def view_of_blocks_has_one_layer(view: NewImageView) -> Verdict:
    if not _shows_blocks(view) or (layers := _layers(view)) is None or layers == 1:
        return None
    reason = f"on this device an uncompressed view of the blocks of {view.image} takes one layer"
    is_allowed = view.command.device.property("blockTexelViewCompatibleMultipleLayers")
    return unless(is_allowed, NO_PROPERTY, _wrong_count(view, "layerCount", layers, reason))


@check()
def view_has_at_most_one_plane(view: NewImageView) -> Verdict:
    if (view.aspect & ANY_PLANE & view.image.format.aspects).bit_count() <= 1:
        return None
    return Violation(view.at_subresource("aspectMask"), f"aspectMask is {ASPECTS.show(view.aspect)}, several planes")


@check()
def view_aspect_suits_the_format(view: NewImageView) -> Verdict:
    format = view.image.format
    allowed = format.aspects | (COLOR if format.planes else 0)
    if view.aspect and not view.aspect & ~allowed:
        return None
    message = f"aspectMask is {ASPECTS.show(view.aspect)}, but {view.image} is {format.name}, which has"
    return Violation(
        view.at_subresource("aspectMask"), f"{message} {ASPECTS.show(allowed)}", related=made(view.image, "format")
    )
