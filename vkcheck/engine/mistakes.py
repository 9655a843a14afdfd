"""Tell which findings come from the same place in a program, without any help from the rules.

A capture has no call stacks. What stands in for one is the command, the debug labels around it, the values that are
wrong and the other command involved. Handles and positions are left out, because one line in a loop goes through many.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from vkcheck.calls import Call, MemberPath
from vkcheck.catalogue import Rule
from vkcheck.checks.base import Related, Violation
from vkcheck.checks.words import member_text
from vkcheck.engine.excerpts import AnyStructure, registry_members
from vkcheck.engine.underlines import guilty_member
from vkcheck.results import Mistake
from vkcheck.state.objects import Memory, Object, Resource
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.commands import Command
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum, find_enum
from vkcheck.vulkan.models.base import VkExtent2D, member_at, members_of

# Members that say where or when, by Vulkan's own habits of naming.
_POSITION = re.compile(
    r"([oO]ffsets?|[aA]ddress(es)?|[vV]alues?|[iI]mageInd(ex|ices)|ArrayElement|PresentIds)$"
    r"|^(base|first)[A-Z]|^(mipLevel|arrayLayer|query)$"
)
_POINTERS = ("void", "VkDeviceAddress")
# Those that stand for a structure which is wrong as a whole.
_TELLING_MEMBER = re.compile(r"(StageMask|AccessMask|Layout)$|^(format|usage)$")
_DESCRIBES_AN_OBJECT = ("vkCreate", "vkAllocate", "vkGet")
# Names from Vulkan or from a shader, slots of a pipeline, and amounts. Any other number in a message is a position.
_TELLING_WORD = re.compile(
    r'"[^"]*"|\b(?:(?:set|binding|family|subpass|attachment) \d+|\d+ bytes|[A-Z][A-Z0-9_x]+|[a-z]+[A-Z]\w*)\b'
)
_DESCRIPTOR_SLOT = re.compile(r"\bset \d+, binding \d+")  # which no argument of a draw holds
_POINTER_IN_NAME = re.compile(r"0x[0-9a-fA-F]{4,}")
_NUMBER_IN_LABEL = re.compile(r"0x[0-9a-fA-F]+|\d+")
_VENDOR = re.compile(rf"_(?:{'|'.join(sorted(registry.VENDORS))})\b")  # which a name loses when it is promoted


def _constants(kind: str, value: int) -> str:
    return _VENDOR.sub("", enum(kind).show(value))


def _scalars(value: Any, name: str, kind: str) -> Iterator[str]:
    if isinstance(value, VkExtent2D):
        yield f"{name} {'x'.join(map(str, members_of(value).values()))}"
    elif isinstance(value, AnyStructure):
        members = registry_members(value, kind)
        for inner, item in members_of(value).items():
            if item and type(item) is int and inner in members and _TELLING_MEMBER.search(inner):
                yield from _scalars(item, inner, members[inner].type)
    elif isinstance(value, int | float) and kind not in registry.HANDLES and kind not in _POINTERS:
        yield f"{name} {_constants(kind, value) if isinstance(value, int) and find_enum(kind) else value}"


def _values_at(value: Any, kind: str, path: MemberPath) -> str:
    """`kind` is the command or the structure that `value` holds."""
    name = ""
    for step in path:
        if isinstance(step, str):
            member = registry_members(value, kind).get(step) if isinstance(value, AnyStructure) else None
            if member is None or _POSITION.search(step):
                return ""
            name, kind = step, member.type
        value = member_at(value, (step,))
    return ", ".join(_scalars(value, name, kind))


def _labels(call: Call) -> str:
    return " > ".join(_NUMBER_IN_LABEL.sub("#", label) for label in call.labels)


def _other_command(related: Sequence[Related]) -> str:
    for each in related:
        if (call := each.call) and call.index is not None and not call.name.startswith(_DESCRIBES_AN_OBJECT):
            values, labels = _values_at(call.args, call.name, each.path), _labels(call)
            return registry.canonical(call.name) + (values and f" with {values}") + (labels and f" in {labels}")
    return ""


def _wording(violation: Violation, named: Sequence[Object]) -> str:
    text = "\n".join((violation.message, violation.label, *(each.label for each in violation.related)))
    for each in named:
        if each.name:
            text = text.replace(str(each), "")
    return " ".join(_TELLING_WORD.findall(text))


def mistake_of(rule: Rule, command: Command, violation: Violation, named: Sequence[Object]) -> Mistake:
    """`command` is the record that the violation is in, if it is in one. `named` are the objects in its texts."""
    call = command.call
    if command.record:
        values = _values_at(command.record.model, command.name, violation.at[2:])
    else:
        values = _values_at(call.args, call.name, guilty_member(call.args, rule, violation))
    return Mistake(
        rule.vuid,
        registry.canonical(call.name),
        member_text(tuple(step for step in violation.at if isinstance(step, str))),
        ", ".join(filter(None, (values, *_DESCRIPTOR_SLOT.findall(violation.message)))),
        _labels(call),
        _other_command(violation.related),
        violation.is_certain,
        _wording(violation, named),
    )


def lasting_name(thing: Object) -> str:
    """What an object is called again when the program is recorded again."""
    return _POINTER_IN_NAME.sub("0x", thing.name) if thing.name else thing.traits()


def _lasting_description(thing: Object, is_beside_a_resource: bool) -> str:
    name = lasting_name(thing)
    if not thing.name and isinstance(thing, Resource) and thing.usage:
        return f"{name} for {_constants(f'{thing.TYPE}UsageFlags', thing.usage)}"
    # The driver has a say in an allocation's size, so that is the last resort.
    if not thing.name and isinstance(thing, Memory) and thing.size and not is_beside_a_resource:
        return f"{name} of {thing.size} bytes"
    return name


def culprits(own: Sequence[Object], in_message: Sequence[Object]) -> list[Object]:
    """A command buffer that is only mentioned is the turn of a frame, and no part of the mistake."""
    return list(dict.fromkeys((*own, *(each for each in in_message if not isinstance(each, CommandBuffer)))))


def lasting_descriptions(objects: Sequence[Object]) -> tuple[str, ...]:
    has_resource = any(isinstance(each, Resource) for each in objects)
    return tuple(sorted({_lasting_description(each, has_resource) for each in objects}))
