"""The subresource whose layout vkGetImageSubresourceLayout is asked for."""

from vkcheck.checks.base import Aspect, Verdict, Violation, check
from vkcheck.checks.transfers.subresource import past_end
from vkcheck.checks.words import made
from vkcheck.subjects.resource import LayoutQuery
from vkcheck.vulkan.constants import ASPECTS, COLOR, DEPTH_STENCIL, LINEAR_TILING, OPTIMAL_TILING


def _wrong_aspect(query: LayoutQuery) -> Violation:
    image = query.image
    message = (
        f"aspectMask is {ASPECTS.show(query.aspect)}, "
        f"but {image} is {image.format.name}, which has {ASPECTS.show(image.format.aspects)}"
    )
    return Violation(query.at_subresource("aspectMask"), message, related=made(image, "format"))


@check(alone=True)
def query_names_one_aspect(query: LayoutQuery) -> Verdict:
    if query.aspect.bit_count() == 1:
        return None
    return Violation(query.at_subresource("aspectMask"), f"aspectMask is {ASPECTS.show(query.aspect)}, not one aspect")


@check()
def queried_mip_exists(query: LayoutQuery) -> Verdict:
    mip, total = query.subresource.mipLevel, query.image.mips
    return past_end(query, "mipLevel", mip, 1, "mip", total) if mip >= total else None


@check()
def queried_layer_exists(query: LayoutQuery) -> Verdict:
    layer, total = query.subresource.arrayLayer, query.image.layers
    return past_end(query, "arrayLayer", layer, 1, "layer", total) if layer >= total else None


@check()
def query_of_color_names_color(query: LayoutQuery) -> Verdict:
    image = query.image
    is_plain = image.format.aspects == COLOR and image.tiling in (LINEAR_TILING, OPTIMAL_TILING)
    return _wrong_aspect(query) if is_plain and query.aspect != COLOR else None


@check()
def query_names_depth_or_stencil(query: LayoutQuery, aspect: Aspect) -> Verdict:
    """Read to the letter, a format with both would need both bits, which another rule forbids. Either is accepted."""
    present = query.image.format.aspects
    return _wrong_aspect(query) if present & aspect and not present & query.aspect else None


@check()
def query_of_color_names_no_depth_or_stencil(query: LayoutQuery) -> Verdict:
    return _wrong_aspect(query) if query.aspect & DEPTH_STENCIL and not query.image.format.is_depth_stencil else None


@check()
def query_of_planes_names_a_plane(query: LayoutQuery) -> Verdict:
    format = query.image.format
    if not format.planes or query.image.tiling != LINEAR_TILING:
        return None
    return None if query.aspect.bit_count() == 1 and query.aspect & format.aspects else _wrong_aspect(query)
