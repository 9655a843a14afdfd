"""Which aspects a mask may name."""

from vkcheck.checks.base import NO_FEATURES, NO_VERSION, Aspect, Verdict, Violation, check, only_if, unless
from vkcheck.checks.words import made
from vkcheck.subjects.commands import Setting
from vkcheck.subjects.transfers.regions import ImageRange, Layers, RegionPair, Subresources, Transition
from vkcheck.vulkan.constants import ANY_PLANE, ASPECTS, COLOR, DEPTH_STENCIL


def _mask(part: Subresources, problem: str) -> Violation:
    return Violation(part.at_subresource("aspectMask"), f"aspectMask is {ASPECTS.show(part.aspect)}, {problem}")


def _against_format(part: Subresources, problem: str) -> Violation:
    image = part.image
    message = f"aspectMask is {ASPECTS.show(part.aspect)}, but {image} is {image.format.name}, {problem}"
    return Violation(part.at_subresource("aspectMask"), message, related=made(image, "format"))


@check(alone=True, when=lambda setting: setting.aspect.bit_count() != 1)
def aspect_is_single(layers: Layers) -> Verdict:
    violation = _mask(layers, "but a region takes exactly one aspect")
    aspects = [ASPECTS.show(1 << bit) for bit in range(32) if (layers.aspect & layers.image.format.aspects) >> bit & 1]
    if len(aspects) > 1:
        violation.help = f"Give {' and '.join(aspects)} a region each."
    return violation


@check(alone=True, when=lambda setting, forbidden: setting.aspect & forbidden)
def aspect_avoids(part: Subresources, forbidden: Aspect) -> Verdict:
    return _mask(part, f"but {ASPECTS.show(part.aspect & forbidden)} is not allowed here")


@check(alone=True, when=lambda setting, others: setting.aspect & COLOR and setting.aspect & others)
def color_aspect_stands_alone(part: Subresources, others: Aspect) -> Verdict:
    return _mask(part, f"but COLOR cannot go with {ASPECTS.show(part.aspect & others)}")


@check(alone=True, when=lambda setting, allowed: setting.aspect & ~allowed)
def aspect_is_among(part: Subresources, allowed: Aspect) -> Verdict:
    return _mask(part, f"but {part.command.call.name} takes only {ASPECTS.show(allowed)}")


@check(alone=True, when=lambda setting: setting.aspect & DEPTH_STENCIL)
def depth_stencil_resolve_is_enabled(layers: Layers) -> Verdict:
    return unless(
        layers.command.device.has_feature("maintenance10"),
        NO_FEATURES,
        _mask(layers, "but maintenance10 is not enabled"),
    )


def _absent(setting: Setting, excused: int, only: int) -> int:
    return setting.aspect & only & ~setting.format.aspects & ~(excused if setting.format.planes else 0)


@check(when=_absent)
def aspect_is_present(part: Subresources, excused: Aspect = COLOR | ANY_PLANE, only: Aspect = -1) -> Verdict:
    """`excused` are the bits of a multi-planar image that another rule answers for."""
    return _against_format(part, f"which has {ASPECTS.show(part.image.format.aspects)}")


@check(when=lambda setting: setting.format.planes and not setting.has_aspect)
def aspect_is_one_plane(layers: Layers) -> Verdict:
    return _against_format(layers, f"so it must be one of {ASPECTS.show(layers.image.format.aspects)}")


@check()
def plane_is_paired_with_color(pair: RegionPair, of: str) -> Verdict:
    own, other = pair.sides(of)
    if other.image.format.planes and not own.image.format.planes and own.aspect != COLOR:
        return _mask(own, f"but the other side is a plane of {other.image}, which pairs only with COLOR")
    return None


def _differ(pair: RegionPair, remark: str = "") -> Violation:
    message = (
        f"the source's aspectMask is {ASPECTS.show(pair.src.aspect)}, "
        f"but the target's is {ASPECTS.show(pair.dst.aspect)}"
    )
    return Violation(pair.dst.at_subresource("aspectMask"), message + remark)


@check(alone=True)
def aspects_match(pair: RegionPair) -> Verdict:
    return None if pair.src.aspect == pair.dst.aspect else _differ(pair)


@check(alone=True)
def aspects_match_in_vulkan_1_0(pair: RegionPair) -> Verdict:
    if pair.src.aspect == pair.dst.aspect:
        return None
    return unless(pair.command.device.has_vulkan_1_1_or("VK_KHR_sampler_ycbcr_conversion"), NO_VERSION, _differ(pair))


@check()
def aspects_match_without_maintenance8(pair: RegionPair) -> Verdict:
    if pair.src.aspect == pair.dst.aspect or pair.src.image.format.planes or pair.dst.image.format.planes:
        return None
    return unless(
        pair.command.device.has_feature("maintenance8"), NO_FEATURES, _differ(pair, ", and maintenance8 is not enabled")
    )


@check(alone=True)
def depth_stencil_aspects_match(pair: RegionPair) -> Verdict:
    src, dst = pair.src.aspect, pair.dst.aspect
    return _differ(pair) if src & DEPTH_STENCIL and dst & DEPTH_STENCIL and src != dst else None


@check(alone=True)
def color_is_paired_with_one_aspect(pair: RegionPair, of: str) -> Verdict:
    own, other = pair.sides(of)
    if other.aspect == COLOR and own.aspect & DEPTH_STENCIL == DEPTH_STENCIL:
        return _mask(own, "but the other side is COLOR, which pairs with only one of them")
    return None


@check(when=lambda setting: not setting.format.is_depth_stencil and setting.aspect != COLOR)
def color_range_names_color(part: ImageRange, only_one_plane: bool = False, only_planes: bool = False) -> Verdict:
    planes = part.image.format.planes
    if (planes if only_one_plane else part.image.is_disjoint) or (only_planes and not planes):
        return None
    return _against_format(part, "so it must be COLOR")


@check(when=lambda setting: not setting.aspect & (COLOR | ANY_PLANE))
def disjoint_range_names_a_plane(part: ImageRange) -> Verdict:
    return _against_format(part, "so it must name a plane or COLOR") if part.image.is_disjoint else None


@check(when=lambda setting, aspect: setting.format.aspects == aspect != setting.aspect)
def range_names_the_only_aspect(part: ImageRange, aspect: Aspect) -> Verdict:
    return _against_format(part, f"so it must be {ASPECTS.show(aspect)}")


@check(when=lambda setting: setting.format.aspects == DEPTH_STENCIL and setting.aspect & DEPTH_STENCIL != DEPTH_STENCIL)
def range_names_depth_and_stencil(part: Transition) -> Verdict:
    violation = _against_format(part, "and without separateDepthStencilLayouts both aspects change together")
    return unless(part.command.device.has_feature("separateDepthStencilLayouts"), NO_FEATURES, violation)


@check(when=lambda setting: setting.format.aspects == DEPTH_STENCIL and not setting.aspect & DEPTH_STENCIL)
def range_names_depth_or_stencil(part: Transition) -> Verdict:
    violation = _against_format(part, "so it must name DEPTH or STENCIL")
    return only_if(part.command.device.has_feature("separateDepthStencilLayouts"), NO_FEATURES, violation)
