"""Turn a catalogue entry into a function of its subject, and choose the rules that can apply in a setting."""

import sys
from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any

from vkcheck.calls import MissingFact
from vkcheck.catalogue import Rule, checked_rules_of
from vkcheck.checks import find_check
from vkcheck.checks.base import Check, Verdict
from vkcheck.compact import compact
from vkcheck.groups import Groups
from vkcheck.subjects.commands import Setting, Structure
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum

Plan = dict[Callable[[Any], Verdict], Rule]


@compact
class BoundRule:
    rule: Rule
    check: Check
    subject: type
    side: str | None
    arguments: dict[str, Any]
    function: Callable[[Any], Verdict]


def _parameter_names(function: Callable[..., Any]) -> tuple[str, ...]:
    return function.__code__.co_varnames[: function.__code__.co_argcount]


def _from_vuid(rule: Rule, name: str) -> Any:
    """The parameters that an implicit VUID spells out by itself."""
    if name in ("page", "member"):
        return getattr(rule, name)
    member = registry.members(rule.page)[rule.member]
    assert name in ("kind", "counter"), name
    return enum(member.type) if name == "kind" else member.length


def _from_text(text: str, annotation: Any) -> Any:
    if annotation is bool:
        return {"true": True, "false": False}[text]
    return text if annotation is str else annotation.__metadata__[0][text]


@cache
def bind(rule: Rule) -> BoundRule:
    assert rule.check
    check = find_check(rule.module, rule.check)
    function = check.function
    first, *names = _parameter_names(function)
    types, given = function.__annotations__, dict(rule.parameters)
    side = rule.page if types[first] is Structure else given.pop("side", None)
    arguments = dict(zip(reversed(names), reversed(function.__defaults__ or ()), strict=False))
    arguments |= {name: _from_text(text, types[name]) for name, text in given.items()}
    arguments |= {name: _from_vuid(rule, name) for name in names if name not in arguments}
    # A copy of the function with the arguments as its defaults costs nothing to call, where `partial` does.
    # Many are names for `getattr`, which is several times faster with an interned one.
    defaults = tuple(sys.intern(each) if type(each) is str else each for each in map(arguments.__getitem__, names))
    bound = FunctionType(function.__code__, function.__globals__, function.__name__, defaults, function.__closure__)
    return BoundRule(rule, check, types[first], side, arguments, bound)


def _can_apply(bound: BoundRule, setting: Setting) -> bool:
    check = bound.check
    if (check.needs_mip and not setting.has_mip) or (check.needs_aspect and not setting.has_aspect):
        return False
    return not check.when or bool(
        check.when(setting, *(bound.arguments[name] for name in _parameter_names(check.when)[1:]))
    )


def _always(missing: MissingFact) -> Callable[[Any], Verdict]:
    return lambda _subject: missing


def plan(groups: Groups, owner: str, subject: type, side: str, setting: Setting) -> Plan:
    steps: Plan = {}
    for bound in map(bind, checked_rules_of(owner, groups)):
        if not issubclass(subject, bound.subject) or bound.side not in (None, side):
            continue
        if not (setting.is_aspect_defined or bound.check.takes_any_aspect):
            continue
        if setting.why_unusable and bound.check.needs_object:
            if isinstance(setting.why_unusable, MissingFact):
                steps[_always(setting.why_unusable)] = bound.rule
        elif _can_apply(bound, setting):
            steps[bound.function] = bound.rule
    return steps


def rules_judging(groups: Groups, owner: str, subjects: tuple[type, ...]) -> list[Rule]:
    return [rule for rule in checked_rules_of(owner, groups) if issubclass(bind(rule).subject, subjects)]
