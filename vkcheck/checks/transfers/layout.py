"""Image layouts: which a command may name, and whether the image is in the one named."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_FEATURES, NO_PROPERTY, Aspect, Related, Verdict, Violation, check, unless
from vkcheck.checks.transfers.layout_advice import (
    GENERAL,
    INITIAL,
    SHARED,
    Role,
    host_layout_advice,
    host_listing,
    layout_advice,
    optimal_for_transfer,
    role_of,
)
from vkcheck.checks.words import last_member, made, subresources_text
from vkcheck.state.layouts import KnownLayout
from vkcheck.state.objects import plane_indices
from vkcheck.subjects.commands import LayoutClaim, LayoutUse
from vkcheck.subjects.transfers.regions import ImagePair, Region, Transition
from vkcheck.vulkan.constants import ASPECTS, DEPTH, LAYOUTS
from vkcheck.vulkan.layouts import are_equivalent
from vkcheck.vulkan.models.base import member_at

_ZEROED = LAYOUTS["ZERO_INITIALIZED"]


def _named(use: LayoutUse) -> str:
    layout, role = LAYOUTS.show(use.layout), role_of(use)
    if role is Role.PRESENT:
        return f"a present needs {layout}"
    if role is Role.INITIAL_LAYOUT:
        return f"the render pass gives its attachment the initial layout {layout}"
    return f"{last_member(use.path)} is {layout}"


def _name_of(use: LayoutUse) -> str:
    """The application need not ask for the handle of an image that it presents."""
    if role_of(use) is Role.PRESENT and not use.image.handle:
        return f"image {member_at(use.command.call.args, use.path)} of the swapchain"
    return str(use.image)


def _at_new_layout(known: KnownLayout) -> MemberPath:
    is_barrier = known.at_range[-1:] == ("subresourceRange",) and known.at_range[0] != "pCreateInfo"
    return (*known.at_range[:-1], "newLayout") if is_barrier else ()


def _leaving_out(change: KnownLayout, part: str) -> list[Related]:
    """The range of a barrier, or of an attachment's view, that was given the layout without this part."""
    layout = LAYOUTS.show(change.layout)
    if not change.view_created_by:
        return [Related(change.set_by, f"this range went to {layout}, and leaves out {part}", change.at_range)]
    return [
        Related(change.set_by, f"this render pass left its attachment in {layout}, without {part}"),
        Related(change.view_created_by, "the attachment is this view", ("pCreateInfo", "subresourceRange")),
    ]


def stale_layout(claim: LayoutClaim, claimed: str) -> Verdict:
    """`claimed` says how the command comes to name its layout."""
    use, found = claim.use, claim.use.image.untracked or claim.found
    if isinstance(found, MissingFact):
        return found
    layout, setter, (aspect, mip, layer) = found.layout, found.set_by, claim.subresource
    if are_equivalent(layout, use.layout, aspect) or layout == use.also_accepts:
        return None
    image, actual, name = use.image, LAYOUTS.show(layout), _name_of(use)
    first = image.layout_spans(aspect, mip, 1, layer, 1)
    part = subresources_text(image, first)
    where, advice = f"{part} of {name}" if part else name, layout_advice(claim, found, name)
    if found.is_assumed:
        message = f"{claimed}, but {setter.name} used {where} in {actual}, and nothing has changed it since"
        related = [Related(setter, f"used in {actual} here; one of the two is wrong")]
        return Violation(use.path, message, related=tuple(related), help=advice)
    if setter is image.created_by:
        related = [
            Related(setter, f"created in {actual} here, and not changed since", ("pCreateInfo", "initialLayout"))
        ]
    else:
        related = [Related(setter, f"{setter.name} last set it to {actual} here", _at_new_layout(found))]
    if claim.left_out_by and part:
        related = _leaving_out(claim.left_out_by, part) + related
    return Violation(use.path, f"{claimed}, but {where} is in {actual}", related=tuple(related), help=advice)


@check()
def layout_is_current(claim: LayoutClaim) -> Verdict:
    return stale_layout(claim, _named(claim.use))


@check()
def layout_suits_transfer(use: LayoutUse, shared_present: bool = True) -> Verdict:
    optimal = optimal_for_transfer(use)
    if use.layout in (optimal, GENERAL) or (shared_present and use.layout == SHARED):
        return None
    return Violation(use.path, f"{_named(use)}, but the command needs {LAYOUTS.show(optimal)} or GENERAL")


@check()
def layout_suits_host(use: LayoutUse, initial: bool = False) -> Verdict:
    if initial and use.layout in INITIAL:
        return None
    listing = host_listing(use.side)
    allowed = use.command.device.property(listing)
    if allowed is None:
        return None if use.layout == GENERAL else NO_PROPERTY  # every device lists GENERAL
    if use.layout in allowed:
        return None
    return Violation(
        use.path,
        f"{_named(use)}, which is not in this device's {listing}",
        help=host_layout_advice(use, allowed) if allowed else "",
    )


def _share_a_subresource(a: Region, b: Region) -> bool:
    return a.mip == b.mip and a.layer < b.layer + b.layers and b.layer < a.layer + a.layers


@check()
def copy_within_subresource_is_general(pair: ImagePair) -> Verdict:
    if pair.src.resource is not pair.dst.resource:
        return None
    shared = next((each for each in pair.regions if _share_a_subresource(each.src, each.dst)), None)
    wrong = next((use for use in pair.layouts if use and use.layout not in (GENERAL, SHARED)), None)
    if shared is None or wrong is None:
        return None
    return Violation(
        wrong.path,
        f"{_named(wrong)}, "
        f"but {last_member(shared.src.path, 2)} reads and writes mip {shared.src.mip} of {wrong.image}",
    )


@check()
def layout_is_enabled(use: LayoutUse, layouts: str, feature: str) -> Verdict:
    if all(use.layout != LAYOUTS[name] for name in layouts.split("|")):
        return None
    return unless(
        use.command.device.has_feature(feature),
        NO_FEATURES,
        Violation(use.path, f"{_named(use)}, but {feature} is not enabled"),
    )


@check(alone=True, when=lambda setting, aspect: setting.aspect & aspect)
def layout_suits_aspect(part: Transition, aspect: Aspect) -> Verdict:
    other = "STENCIL" if aspect == DEPTH else "DEPTH"
    for member, layout in (("oldLayout", part.old), ("newLayout", part.new)):
        if layout in (LAYOUTS[f"{other}_ATTACHMENT_OPTIMAL"], LAYOUTS[f"{other}_READ_ONLY_OPTIMAL"]):
            return Violation(
                part.at(member), f"{member} is {LAYOUTS.show(layout)}, but the range includes {ASPECTS.show(aspect)}"
            )
    return None


@check()
def zeroed_image_changes_whole(part: Transition) -> Verdict:
    image, given = part.image, part.range
    layers = image.extent[2] if image.slices_are_layers else image.layers
    is_whole = (
        not (given.baseMipLevel or given.baseArrayLayer)
        and given.levelCount >= image.mips
        and given.layerCount >= layers
        and plane_indices(given.aspectMask, image.format.aspects)
        == plane_indices(image.format.aspects, image.format.aspects)
    )
    if part.old != _ZEROED or is_whole:
        return None
    return Violation(
        part.path, f"oldLayout is ZERO_INITIALIZED_EXT, but the range covers only part of {image}", related=made(image)
    )
