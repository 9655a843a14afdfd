"""Image layouts: which a command may name, and whether the image is in the one named."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_FEATURES, NO_PROPERTY, Aspect, Related, Verdict, Violation, check, unless
from vkcheck.checks.words import last_member, made, one_of
from vkcheck.state.layouts import KnownLayout
from vkcheck.state.objects import plane_indices
from vkcheck.subjects.commands import SRC, LayoutClaim, LayoutUse
from vkcheck.subjects.transfers.regions import ImagePair, Region, Transition
from vkcheck.vulkan.constants import ASPECTS, DEPTH, LAYOUTS, UNDEFINED
from vkcheck.vulkan.layouts import are_equivalent

_GENERAL = LAYOUTS["GENERAL"]
_SHARED = LAYOUTS["SHARED_PRESENT"]
_TRANSFER_SRC = LAYOUTS["TRANSFER_SRC_OPTIMAL"]
_TRANSFER_DST = LAYOUTS["TRANSFER_DST_OPTIMAL"]
_ZEROED = LAYOUTS["ZERO_INITIALIZED"]
_INITIAL = (UNDEFINED, _ZEROED, LAYOUTS["PREINITIALIZED"])


def _named(use: LayoutUse) -> str:
    return f"{last_member(use.path)} is {LAYOUTS.show(use.layout)}"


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


def stale_layout(claim: LayoutClaim, claimed: str, *, may_name_actual: bool = True) -> Verdict:
    """`claimed` says how the command comes to name its layout."""
    use, found = claim.use, claim.use.image.untracked or claim.found
    if isinstance(found, MissingFact):
        return found
    layout, setter, (aspect, mip, layer) = found.layout, found.set_by, claim.subresource
    if are_equivalent(layout, use.layout, aspect) or layout == use.also_accepts:
        return None
    image, actual = use.image, LAYOUTS.show(layout)
    parts = [ASPECTS.show(aspect)] if image.format.aspects.bit_count() > 1 else []
    parts += [f"mip {mip}"] if image.mips > 1 else []
    parts += (
        [f"{'slice' if image.slices_are_layers else 'layer'} {layer}"]
        if image.layers > 1 or image.slices_are_layers
        else []
    )
    where = f"{', '.join(parts)} of {image}" if parts else str(image)
    if found.is_assumed:
        message = f"{claimed}, but {setter.name} used {where} in {actual}, and nothing has changed it since"
        return Violation(
            use.path, message, related=(Related(setter, f"used in {actual} here; one of the two is wrong"),)
        )
    if setter is image.created_by:
        related = [
            Related(setter, f"created in {actual} here, and not changed since", ("pCreateInfo", "initialLayout"))
        ]
    else:
        related = [Related(setter, f"{setter.name} last set it to {actual} here", _at_new_layout(found))]
    named, part = LAYOUTS.show(use.layout), ", ".join(parts)
    alternative = f", or name {actual}" if may_name_actual and layout not in _INITIAL else ""
    advice = f"Transition {where} to {named} first{alternative}."
    if (other := claim.left_out_by) and part:
        related = _leaving_out(other, part) + related
        if not other.view_created_by:
            advice = f"Widen that range to include {part}, or give {part} a transition of its own to {named}."
    return Violation(use.path, f"{claimed}, but {where} is in {actual}", related=tuple(related), help=advice)


@check()
def layout_is_current(claim: LayoutClaim) -> Verdict:
    return stale_layout(claim, _named(claim.use))


@check()
def layout_suits_transfer(use: LayoutUse, shared_present: bool = True) -> Verdict:
    optimal = _TRANSFER_SRC if use.side == SRC else _TRANSFER_DST
    if use.layout in (optimal, _GENERAL) or (shared_present and use.layout == _SHARED):
        return None
    return Violation(use.path, f"{_named(use)}, but the command needs {LAYOUTS.show(optimal)} or GENERAL")


@check()
def layout_suits_host(use: LayoutUse, initial: bool = False) -> Verdict:
    if initial and use.layout in _INITIAL:
        return None
    listing = "pCopySrcLayouts" if use.side == SRC else "pCopyDstLayouts"
    allowed = use.command.device.property(listing)
    if allowed is None:
        return None if use.layout == _GENERAL else NO_PROPERTY  # every device lists GENERAL
    if use.layout in allowed:
        return None
    return Violation(
        use.path,
        f"{_named(use)}, which is not in this device's {listing}",
        help=f"Use {one_of(map(LAYOUTS.show, allowed))}." if allowed else "",
    )


def _share_a_subresource(a: Region, b: Region) -> bool:
    return a.mip == b.mip and a.layer < b.layer + b.layers and b.layer < a.layer + a.layers


@check()
def copy_within_subresource_is_general(pair: ImagePair) -> Verdict:
    if pair.src.resource is not pair.dst.resource:
        return None
    shared = next((each for each in pair.regions if _share_a_subresource(each.src, each.dst)), None)
    wrong = next((use for use in pair.layouts if use and use.layout not in (_GENERAL, _SHARED)), None)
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
