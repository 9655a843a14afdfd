"""The modes and flags of VkResolveImageModeInfoKHR."""

from vkcheck.calls import MemberPath
from vkcheck.checks.base import NO_PROPERTY, Aspect, Verdict, Violation, check, unless
from vkcheck.checks.words import made
from vkcheck.subjects.commands import ImageUse, Structure
from vkcheck.subjects.transfers.regions import ImagePair
from vkcheck.vulkan.constants import ASPECTS, DEPTH, DEPTH_STENCIL, RESOLVE_MODES
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.models.transfer import VkResolveImageModeInfoKHR

_FLAGS = enum("VkResolveImageFlagsKHR")
_TRANSFER_FUNCTION = _FLAGS["SKIP_TRANSFER_FUNCTION|ENABLE_TRANSFER_FUNCTION"]
_AVERAGE = RESOLVE_MODES["AVERAGE"]


def _modes(use: ImageUse) -> VkResolveImageModeInfoKHR | None:
    """The structure, unless a mode in it is undefined, which has its own rule."""
    link = find_link(use.command.info.pNext, VkResolveImageModeInfoKHR)
    return link if link and {link.resolveMode, link.stencilResolveMode} <= RESOLVE_MODES.names.keys() else None


def _at(use: ImageUse, member: str) -> MemberPath:
    return (*use.command.base, "pNext", member)


def _mode_of(use: ImageUse, aspect: int) -> tuple[str, int] | None:
    link, member = _modes(use), "resolveMode" if aspect == DEPTH else "stencilResolveMode"
    return (member, getattr(link, member)) if link and use.aspects & use.resource.format.aspects & aspect else None


@check(when=lambda setting: setting.format.numeric != "SRGB")
def transfer_function_needs_srgb(use: ImageUse) -> Verdict:
    link, image = _modes(use), use.resource
    if link and link.flags & _TRANSFER_FUNCTION:
        message = f"flags has {_FLAGS.show(link.flags)}, but {image} is {image.format.name}, which is not sRGB"
        return Violation(_at(use, "flags"), message, related=made(image, "format"))
    return None


@check(when=lambda setting: not setting.format.is_depth_stencil)
def color_has_a_mode(use: ImageUse) -> Verdict:
    link = _modes(use)
    return (
        Violation(_at(use, "resolveMode"), f"resolveMode is NONE, but {use.resource} has colour")
        if link and not link.resolveMode
        else None
    )


@check(
    when=lambda setting, integer: (
        not setting.format.is_depth_stencil and (setting.format.numeric in ("SINT", "UINT")) == integer
    )
)
def color_mode_suits_format(use: ImageUse, integer: bool) -> Verdict:
    link, image, wanted = _modes(use), use.resource, RESOLVE_MODES["SAMPLE_ZERO"] if integer else _AVERAGE
    if link is None or link.resolveMode == wanted:
        return None
    message = (
        f"resolveMode is {RESOLVE_MODES.show(link.resolveMode)}, "
        f"but {image.format.name} resolves with {RESOLVE_MODES.show(wanted)}"
    )
    return Violation(_at(use, "resolveMode"), message, related=made(image, "format"))


@check(when=lambda setting: setting.format.is_depth_stencil)
def depth_stencil_has_mode_info(use: ImageUse) -> Verdict:
    if find_link(use.command.info.pNext, VkResolveImageModeInfoKHR):
        return None
    image = use.resource
    return Violation(
        use.path,
        f"{image} is {image.format.name}, but pNext has no VkResolveImageModeInfoKHR",
        related=made(image, "format"),
    )


@check()
def aspect_has_a_mode(use: ImageUse, aspect: Aspect) -> Verdict:
    mode = _mode_of(use, aspect)
    if mode and not mode[1]:
        return Violation(_at(use, mode[0]), f"{mode[0]} is NONE, but a region names {ASPECTS.show(aspect)}")
    return None


@check()
def aspect_mode_is_supported(use: ImageUse, aspect: Aspect) -> Verdict:
    mode = _mode_of(use, aspect)
    if not mode or not mode[1]:
        return None
    supported = use.command.device.property(f"supported{'Depth' if aspect == DEPTH else 'Stencil'}ResolveModes")
    if supported is None:
        return NO_PROPERTY
    message = f"{mode[0]} is {RESOLVE_MODES.show(mode[1])}, but this device supports {RESOLVE_MODES.show(supported)}"
    return None if mode[1] & supported else Violation(_at(use, mode[0]), message)


@check(when=lambda setting: setting.format.aspects == DEPTH_STENCIL)
def modes_match_unless_independent(use: ImageUse) -> Verdict:
    link = _modes(use)
    if not link or use.aspects & DEPTH_STENCIL != DEPTH_STENCIL or link.resolveMode == link.stencilResolveMode:
        return None
    modes = f"{RESOLVE_MODES.show(link.resolveMode)} and {RESOLVE_MODES.show(link.stencilResolveMode)}"
    violation = Violation(
        _at(use, "stencilResolveMode"), f"the modes are {modes}, but this device lacks independentResolve"
    )
    return unless(use.command.device.property("independentResolve"), NO_PROPERTY, violation)


@check()
def aspects_resolve_together_unless_independent(pair: ImagePair) -> Verdict:
    alone = next((each.src for each in pair.regions if each.src.aspect & DEPTH_STENCIL != DEPTH_STENCIL), None)
    if alone is None or pair.src.resource.format.aspects != DEPTH_STENCIL:
        return None
    message = f"aspectMask is {ASPECTS.show(alone.aspect)}, but this device lacks independentResolveNone"
    return unless(
        pair.command.device.property("independentResolveNone"),
        NO_PROPERTY,
        Violation(alone.at_subresource("aspectMask"), message),
    )


@check()
def transfer_function_flags_exclude_each_other(link: Structure) -> Verdict:
    if link.model.flags & _TRANSFER_FUNCTION == _TRANSFER_FUNCTION:
        return Violation((*link.path, "flags"), "flags both skips and enables the transfer function")
    return None


@check()
def transfer_function_control_is_supported(link: Structure) -> Verdict:
    if not link.model.flags & _TRANSFER_FUNCTION:
        return None
    name = "resolveSrgbFormatSupportsTransferFunctionControl"
    violation = Violation(
        (*link.path, "flags"), f"flags has {_FLAGS.show(link.model.flags)}, but this device lacks {name}"
    )
    return unless(link.command.device.property(name), NO_PROPERTY, violation)


@check()
def transfer_function_needs_average(link: Structure) -> Verdict:
    mode = link.model.resolveMode
    if link.model.flags & _TRANSFER_FUNCTION and mode != _AVERAGE and mode in RESOLVE_MODES.names:
        return Violation(
            (*link.path, "resolveMode"),
            f"resolveMode is {RESOLVE_MODES.show(mode)}, but flags has {_FLAGS.show(link.model.flags)}",
        )
    return None
