"""What several of these checks need to know of a written capture, a set layout or a device."""

from vkcheck.calls import MemberPath
from vkcheck.checks.base import NO_PROPERTY, Related, Verdict, Violation
from vkcheck.checks.words import last_member
from vkcheck.state.descriptor.layouts import SetLayout
from vkcheck.state.left_out import LEFT_OUT, leaves_out
from vkcheck.subjects.commands import Command

_BINDINGS = ("pCreateInfo", "pBindings")


def beside(path: MemberPath, member: str) -> MemberPath:
    return (*path[:-1], member)


def if_stated(command: Command, violation: Violation) -> Verdict:
    return LEFT_OUT if leaves_out(command.call, violation.at) else violation


def is_partly_stated(layout: SetLayout) -> bool:
    """Whether a written creation leaves out its bindings, or what decides their place, type or size."""
    call = layout.created_by
    if call is None or call.node is None or layout.key is None:
        return False
    given = call.args.pCreateInfo.pBindings or ()
    if not given:
        return leaves_out(call, _BINDINGS) and leaves_out(call, beside(_BINDINGS, "bindingCount"))
    is_number_shared = len({each.binding for each in given}) < len(given)
    members = ("descriptorType", "descriptorCount", *["binding"] * is_number_shared)
    return any(leaves_out(call, (*_BINDINGS, index, member)) for index in range(len(given)) for member in members)


def declared(layout: SetLayout, number: int | None = None, member: str = "") -> tuple[Related, ...]:
    """Where a layout was created, pointing at one of its bindings if it has that one."""
    call = layout.created_by
    if call and not call.is_made_up:
        for index, each in enumerate(call.args.pCreateInfo.pBindings or ()):
            if each.binding == number:
                return (Related(call, f"binding {number} is defined here", (*_BINDINGS, index, member)),)
    return (Related(call, f"{layout} created here"),)


def is_aligned(command: Command, offset: int, limit: str) -> bool:
    return not offset % (command.device.property(limit) or command.device.guaranteed(limit))


def misaligned(command: Command, offset: int, limit: str, at: MemberPath) -> Verdict:
    if not (alignment := command.device.property(limit)):
        return NO_PROPERTY
    what = last_member(at, 1 + isinstance(at[-1], int))
    return Violation(at, f"{what} is {offset}, which is no multiple of {alignment}, {limit}")
