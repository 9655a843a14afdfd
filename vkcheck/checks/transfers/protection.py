"""Protected memory, and the command buffers that may touch it."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_PROPERTY, Related, Verdict, Violation, check, unless
from vkcheck.checks.words import last_member, made
from vkcheck.state.objects import NEVER_CREATED
from vkcheck.subjects.commands import Command, ImageUse, Invocation, Structure, Use
from vkcheck.subjects.transfers.ranges import AddressRange
from vkcheck.vulkan.constants import ADDRESS_COMMAND_FLAGS, ADDRESS_COPY_FLAGS

_PROTECTED_RANGE = ADDRESS_COMMAND_FLAGS["PROTECTED"]


def _word(is_protected: bool) -> str:
    return "protected" if is_protected else "unprotected"


def _is_protected(command: Command) -> bool | MissingFact:
    pool = command.buffer.pool if command.buffer else None
    return NEVER_CREATED if pool is None or pool.is_protected is None else pool.is_protected


def _faults(command: Command, violation: Violation) -> Verdict:
    return unless(command.device.property("protectedNoFault"), NO_PROPERTY, violation)


def _mixes(command: Command, protected: bool, at: MemberPath, other: str, related: tuple[Related, ...] = ()) -> Verdict:
    """For something whose protection is not `protected`: a fault, if the command buffer's is."""
    found = _is_protected(command)
    if found is not protected:
        return found if isinstance(found, MissingFact) else None
    return _faults(command, Violation(at, f"{command.buffer} is {_word(protected)}, but {other}", related=related))


@check(when=lambda setting: setting.involves_protection)
def resource_matches_command_buffer(use: Use, protected: bool) -> Verdict:
    resource = use.resource
    if resource.is_protected == protected:
        return None
    return _mixes(use.command, protected, use.path, f"{resource} is {_word(not protected)}", made(resource, "flags"))


@check(alone=True)
def range_matches_command_buffer(memory: AddressRange, protected: bool) -> Verdict:
    if bool(memory.flags & _PROTECTED_RANGE) == protected:
        return None
    return _mixes(
        memory.command,
        protected,
        memory.flags_path,
        f"{last_member(memory.flags_path)} {'lacks' if protected else 'has'} PROTECTED",
    )


@check()
def range_flag_matches_buffer(memory: AddressRange, protected: bool) -> Verdict:
    buffers = [buffer for buffer, _ in memory.containers()]
    if (
        bool(memory.flags & _PROTECTED_RANGE) == protected
        or not buffers
        or any(b.is_protected != protected for b in buffers)
    ):
        return None
    message = (
        f"{buffers[0]} is {_word(protected)}, "
        f"but {last_member(memory.flags_path)} {'lacks' if protected else 'has'} PROTECTED"
    )
    return _faults(memory.command, Violation(memory.flags_path, message, related=made(buffers[0], "flags")))


@check()
def command_buffer_is_unprotected(call: Invocation) -> Verdict:
    found = _is_protected(call.command)
    if found is True:
        return Violation(
            ("commandBuffer",), f"{call.command.buffer} is protected, which an indirect copy does not allow"
        )
    return found or None


@check()
def image_is_unprotected(use: ImageUse) -> Verdict:
    image = use.resource
    if image.is_protected:
        return Violation(
            use.path, f"{image} is protected, which an indirect copy does not allow", related=made(image, "flags")
        )
    return None


@check()
def copy_flags_are_unprotected(info: Structure, member: str) -> Verdict:
    if getattr(info.model, member) & ADDRESS_COPY_FLAGS["PROTECTED"]:
        return Violation((*info.path, member), f"{member} has PROTECTED")
    return None
