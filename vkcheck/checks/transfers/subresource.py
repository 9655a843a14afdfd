"""Mip levels, array layers, and the slices that stand in for layers."""

from vkcheck.checks.base import NO_FEATURES, NO_VERSION, Verdict, Violation, check, only_if, unless
from vkcheck.checks.words import count, image_type, made, mip_of
from vkcheck.subjects.commands import Setting
from vkcheck.subjects.transfers.regions import (
    ImageRange,
    Layers,
    RecordRegion,
    Region,
    RegionPair,
    SubresourceRange,
    Subresources,
    Transition,
)
from vkcheck.vulkan.constants import ASPECTS, REMAINING, TYPE_2D, TYPE_3D, ImageFlag
from vkcheck.vulkan.models.base import members_of


def _is_3d(setting: Setting) -> bool:
    return setting.type == TYPE_3D


def past_end(
    part: Subresources, member: str, first: int, number: int, noun: str, total: int, of: str = ""
) -> Violation:
    named = f"{noun} {first}" if number == 1 else f"{noun}s {first} to {first + number - 1}"
    related = made(part.image, {"mip": "mipLevels", "layer": "arrayLayers", "slice": "extent"}[noun])
    message = f"the command names {named}, but {of or part.image} has {count(total, noun)}"
    return Violation(part.at_subresource(member), message, related=related)


@check(when=lambda setting: not setting.has_mip)
def mip_exists(layers: Layers) -> Verdict:
    return past_end(layers, "mipLevel", layers.mip, 1, "mip", layers.image.mips)


@check(when=lambda setting, skip_3d: not (skip_3d and _is_3d(setting)))
def layers_exist(layers: Layers, skip_3d: bool = False) -> Verdict:
    if layers.layer + layers.layers > layers.image.layers and layers.subresource.layerCount != REMAINING:
        return past_end(layers, "layerCount", layers.layer, layers.layers, "layer", layers.image.layers)
    return None


@check(alone=True)
def layer_count_is_positive(layers: Layers) -> Verdict:
    return None if layers.subresource.layerCount else Violation(layers.at_subresource("layerCount"), "layerCount is 0")


@check(alone=True, when=lambda setting: setting.may_count_remaining)
def remaining_layers_are_enabled(layers: Layers) -> Verdict:
    if layers.subresource.layerCount != REMAINING:
        return None
    message = "layerCount is VK_REMAINING_ARRAY_LAYERS, but maintenance5 is not enabled"
    return unless(
        layers.command.device.has_feature("maintenance5"),
        NO_FEATURES,
        Violation(layers.at_subresource("layerCount"), message),
    )


def _not_first_layer_alone(layers: Layers, reason: str, is_base_free: bool = False) -> Violation | None:
    if layers.layer and not is_base_free:
        return Violation(layers.at_subresource("baseArrayLayer"), f"baseArrayLayer is {layers.layer}, but {reason}")
    if layers.layers != 1:
        return Violation(
            layers.at_subresource("layerCount"), f"the region has {count(layers.layers, 'layer')}, but {reason}"
        )
    return None


@check(when=_is_3d)
def volume_has_one_layer(layers: Layers) -> Verdict:
    if layers.layer == 0 and layers.layers == 1:
        return None
    return _not_first_layer_alone(layers, f"{layers.image} is 3D")


def _volume_pair_has_one_layer(pair: RegionPair) -> Violation | None:
    volume = next((side.image for side in (pair.src, pair.dst) if side.image.type == TYPE_3D), None)
    if volume is None:
        return None
    return _not_first_layer_alone(pair.src, f"{volume} is 3D") or _not_first_layer_alone(pair.dst, f"{volume} is 3D")


@check()
def volume_copy_has_one_layer_in_vulkan_1_0(pair: RegionPair) -> Verdict:
    violation = _volume_pair_has_one_layer(pair)
    return violation and unless(pair.command.device.has_vulkan_1_1_or("VK_KHR_maintenance1"), NO_VERSION, violation)


@check()
def volume_blit_has_one_layer(pair: RegionPair) -> Verdict:
    violation = _volume_pair_has_one_layer(pair)
    return violation and unless(pair.command.device.has_feature("maintenance8"), NO_FEATURES, violation)


@check()
def volume_blit_has_one_layer_with_maintenance8(pair: RegionPair, of: str) -> Verdict:
    own, other = pair.sides(of)
    if own.image.type != TYPE_3D:
        return None
    reason = f"{own.image} is 3D"
    violation = _not_first_layer_alone(own, reason) or _not_first_layer_alone(other, reason, is_base_free=True)
    return violation and only_if(pair.command.device.has_feature("maintenance8"), NO_FEATURES, violation)


@check()
def resolve_to_volume_reads_one_layer(pair: RegionPair) -> Verdict:
    if pair.dst.image.type != TYPE_3D:
        return None
    return _not_first_layer_alone(pair.src, f"{pair.dst.image} is 3D", is_base_free=True)


def _slices_against_layers(volume: Region, flat: Region) -> Violation | None:
    if volume.given[2] == flat.layers:
        return None
    slices, layers = count(volume.given[2], "slice"), count(flat.layers, "layer")
    return Violation(
        volume.at_extent(2),
        f"the region has {slices} of 3D {volume.image}, but {layers} of {image_type(flat.image)} {flat.image}",
    )


@check()
def slices_match_layers(pair: RegionPair, of: str) -> Verdict:
    volume, flat = pair.sides(of)
    return _slices_against_layers(volume, flat) if (volume.image.type, flat.image.type) == (TYPE_3D, TYPE_2D) else None


@check()
def blit_slices_match_layers(pair: RegionPair, of: str) -> Verdict:
    volume, flat = pair.sides(of)
    violation = _slices_against_layers(volume, flat) if volume.image.type == TYPE_3D != flat.image.type else None
    return violation and only_if(pair.command.device.has_feature("maintenance8"), NO_FEATURES, violation)


def _counts_differ(pair: RegionPair) -> Violation:
    message = f"the source has {count(pair.src.layers, 'layer')}, but the target has {pair.dst.layers}"
    return Violation(pair.dst.at_subresource("layerCount"), message)


@check()
def layer_counts_match(pair: RegionPair, remaining: bool = False, same_type: bool = False) -> Verdict:
    """With `remaining`, for where just one count is VK_REMAINING_ARRAY_LAYERS; otherwise for where neither is."""
    src, dst = pair.src, pair.dst
    if src.layers == dst.layers or (same_type and src.image.type != dst.image.type):
        return None
    open_ended = (src.subresource.layerCount == REMAINING) + (dst.subresource.layerCount == REMAINING)
    return _counts_differ(pair) if open_ended == remaining else None


@check(alone=True)
def layer_counts_match_in_vulkan_1_0(pair: RegionPair) -> Verdict:
    if pair.src.subresource.layerCount == pair.dst.subresource.layerCount:
        return None
    return unless(pair.command.device.has_vulkan_1_1_or("VK_KHR_maintenance1"), NO_VERSION, _counts_differ(pair))


@check(mip=True, when=_is_3d)
def slices_exist(layers: Layers) -> Verdict:
    if layers.layer + layers.layers > layers.size[2] and layers.subresource.layerCount != REMAINING:
        return past_end(layers, "layerCount", layers.layer, layers.layers, "slice", layers.size[2], mip_of(layers))
    return None


@check(mip=True, when=_is_3d)
def first_slice_exists(layers: Layers) -> Verdict:
    if layers.layer > layers.size[2]:
        return past_end(layers, "baseArrayLayer", layers.layer, 1, "slice", layers.size[2], mip_of(layers))
    return None


@check()
def record_repeats_subresource(record: RecordRegion) -> Verdict:
    for member, promised in members_of(record.promised).items():
        if (own := getattr(record.own, member)) != promised:
            show = ASPECTS.show if member == "aspectMask" else str
            message = f"the record's {member} is {show(own)}, but pImageSubresources has {show(promised)} for it"
            return Violation((*record.command.base, "imageSubresource", member), message)
    return None


@check(alone=True)
def range_count_is_positive(part: SubresourceRange, member: str) -> Verdict:
    return None if getattr(part.range, member) else Violation(part.at_subresource(member), f"{member} is 0")


@check()
def range_starts_at_a_mip(part: ImageRange) -> Verdict:
    first, total = part.range.baseMipLevel, part.image.mips
    return past_end(part, "baseMipLevel", first, 1, "mip", total) if first >= total else None


@check()
def range_ends_at_a_mip(part: ImageRange) -> Verdict:
    first, number, total = part.range.baseMipLevel, part.range.levelCount, part.image.mips
    return (
        past_end(part, "levelCount", first, number, "mip", total)
        if number not in (0, REMAINING) and first + number > total
        else None
    )


def _may_have(setting: Setting, slices: bool) -> bool:
    return not slices or _is_3d(setting)


def _layers_past_end(part: ImageRange, slices: bool, member: str, number: int) -> Verdict:
    """With maintenance9, the layers of a transition of a 2D-array-compatible 3D image count its slices."""
    image, first, is_transition = part.image, part.range.baseArrayLayer, isinstance(part, Transition)
    total = max(1, image.extent[2] >> part.range.baseMipLevel) if slices else image.layers
    if first + number <= total:
        return None
    violation = past_end(part, member, first, number, "slice" if slices else "layer", total)
    may_count_slices = is_transition and image.type == TYPE_3D and bool(image.flags & ImageFlag.ARRAY_2D_COMPATIBLE)
    counts_slices = may_count_slices and part.command.device.has_feature("maintenance9")
    return (only_if if slices else unless)(counts_slices, NO_FEATURES, violation)


@check(when=_may_have)
def range_starts_at_a_layer(part: ImageRange, slices: bool = False) -> Verdict:
    return _layers_past_end(part, slices, "baseArrayLayer", 1)


@check(when=_may_have)
def range_ends_at_a_layer(part: ImageRange, slices: bool = False) -> Verdict:
    number = part.range.layerCount
    return None if number in (0, REMAINING) else _layers_past_end(part, slices, "layerCount", number)


@check(when=_is_3d)
def slice_range_has_one_mip(part: ImageRange) -> Verdict:
    given = part.range
    mips = part.image.mips - given.baseMipLevel if given.levelCount == REMAINING else given.levelCount
    if part.image.slices_are_layers and (given.baseArrayLayer or given.layerCount != REMAINING) and mips > 1:
        return Violation(
            part.at_subresource("levelCount"), f"the range picks slices of {part.image}, but spans {mips} mips"
        )
    return None
