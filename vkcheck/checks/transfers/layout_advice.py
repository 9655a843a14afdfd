"""What to do about an image that is in another layout than a command names."""

from enum import Enum, auto
from typing import Any

from vkcheck.checks.words import one_of, subresources_text
from vkcheck.state.layouts import KnownLayout
from vkcheck.subjects.commands import SRC, LayoutClaim, LayoutUse
from vkcheck.vulkan.constants import LAYOUTS, UNDEFINED
from vkcheck.vulkan.layouts import are_equivalent
from vkcheck.vulkan.models.barriers import CmdWaitEvents2
from vkcheck.vulkan.models.base import member_at
from vkcheck.vulkan.models.rendering import CmdBeginRendering, CmdBeginRenderPass

GENERAL = LAYOUTS["GENERAL"]
SHARED = LAYOUTS["SHARED_PRESENT"]
INITIAL = (UNDEFINED, LAYOUTS["ZERO_INITIALIZED"], LAYOUTS["PREINITIALIZED"])
_ATTACHMENT = LAYOUTS["ATTACHMENT_OPTIMAL"]
_TRANSFER_SRC, _TRANSFER_DST = LAYOUTS["TRANSFER_SRC_OPTIMAL"], LAYOUTS["TRANSFER_DST_OPTIMAL"]


class Role(Enum):
    """What a command names a layout for."""

    TRANSFER = auto()
    HOST_COPY = auto()
    OLD_LAYOUT = auto()
    INITIAL_LAYOUT = auto()  # of a render pass's attachment
    RENDERING = auto()
    PRESENT = auto()
    DESCRIPTOR = auto()


_ROLES: dict[type, Role] = {
    CmdBeginRenderPass: Role.INITIAL_LAYOUT,
    CmdBeginRendering: Role.RENDERING,
}


def role_of(use: LayoutUse) -> Role:
    command = use.command
    if use.path[-1:] == ("oldLayout",):
        return Role.OLD_LAYOUT
    if command.name == "vkQueuePresentKHR":
        return Role.PRESENT
    if role := _ROLES.get(type(command.call.args)):
        return role
    if not use.path:  # the command itself does not name it
        return Role.DESCRIPTOR
    return Role.TRANSFER if command.buffer else Role.HOST_COPY


def optimal_for_transfer(use: LayoutUse) -> int:
    return _TRANSFER_SRC if use.side == SRC else _TRANSFER_DST


def host_listing(side: str) -> str:
    return "pCopySrcLayouts" if side == SRC else "pCopyDstLayouts"


def _is_sure_to_take(use: LayoutUse, layout: int, aspect: int) -> bool:
    """Whether the command may name a layout, whatever else it does."""
    role, command = role_of(use), use.command
    if role is Role.TRANSFER:
        copies_itself = command.resources.count(use.image) > 1
        return layout in (GENERAL, SHARED) or (layout == optimal_for_transfer(use) and not copies_itself)
    if role is Role.RENDERING:
        return layout == GENERAL or are_equivalent(layout, _ATTACHMENT, aspect)
    if role is Role.OLD_LAYOUT and (command.buffer or layout in INITIAL):
        return True
    if role in (Role.HOST_COPY, Role.OLD_LAYOUT):
        listed = command.device.property(host_listing(SRC if role is Role.OLD_LAYOUT else use.side))
        return layout in (listed or (GENERAL,))
    return False


def _layout_to_reach(use: LayoutUse) -> int:
    """The named one, unless that breaks a rule of its own."""
    role = role_of(use)
    if role is Role.TRANSFER and use.layout not in (GENERAL, SHARED):
        return optimal_for_transfer(use)
    listed = use.command.device.property(host_listing(use.side)) if role is Role.HOST_COPY else None
    return GENERAL if use.layout in INITIAL or (listed and use.layout not in listed) else use.layout


def _can_be_widened(change: KnownLayout, claim: LayoutClaim, actual: int) -> bool:
    """A transition from UNDEFINED would lose what the added subresources hold."""
    barrier: Any = None if change.view_created_by else member_at(change.set_by.args, change.at_range[:-1])
    return getattr(barrier, "oldLayout", None) == actual and not change.release


def _for_old_layout(claim: LayoutClaim, found: KnownLayout, where: str) -> str:
    actual = LAYOUTS.show(found.layout)
    also = ", here and in the vkCmdSetEvent2" * isinstance(claim.command.call.args, CmdWaitEvents2)
    if found.release:
        old = LAYOUTS.show(found.release.old_layout)
        return f"Repeat the layouts of the release: oldLayout = {old}, newLayout = {actual}."
    if claim.is_uniform:
        return f"Set oldLayout to {actual}{also}."
    return f"Give {where} a transition of its own, with oldLayout = {actual}{also}."


def host_layout_advice(use: LayoutUse, listed: list[int]) -> str:
    """Naming another layout is not enough, unless it is the one that a transition leads to."""
    choices = one_of(map(LAYOUTS.show, listed))
    if use.path[-1] == "newLayout":
        return f"Use {choices}."
    means = " with a barrier" * (role_of(use) is Role.OLD_LAYOUT)
    return f"Transition {use.image} to {choices} first{means}, and name that."


def layout_advice(claim: LayoutClaim, found: KnownLayout, image_name: str) -> str:
    use, actual, role = claim.use, LAYOUTS.show(found.layout), role_of(claim.use)
    part = subresources_text(use.image, claim.subresources)
    where = f"{part} of {image_name}" if part else image_name
    if part is None:
        where = f"all that this command uses of {image_name} in {actual}"
    target = _layout_to_reach(use)
    named, may_name_actual = LAYOUTS.show(target), _is_sure_to_take(use, found.layout, claim.subresource[0])
    change = claim.left_out_by
    if change and part and target == use.layout and _can_be_widened(change, claim, found.layout):
        return f"Widen that range to include {part}, or give {part} a transition of its own to {named}."
    if role is Role.OLD_LAYOUT and may_name_actual:
        return _for_old_layout(claim, found, where)
    if target != use.layout:
        if may_name_actual and claim.is_uniform:
            return f"Name {actual}."
        return f"Transition all that this command uses of {image_name} to {named} first, and name that."
    return f"Transition {where} to {named} first{f', or name {actual}' * (may_name_actual and claim.is_uniform)}."
