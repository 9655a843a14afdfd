"""Run the rules on subjects, and collect what they say."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.catalogue import Rule
from vkcheck.checks.base import Violation
from vkcheck.engine.binding import Plan, plan, rules_judging
from vkcheck.engine.findings import FindingBuilder, place_of
from vkcheck.groups import Groups
from vkcheck.results import CaptureResult, InputError, Undecided
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command, PastLimit, Subject, Unknown
from vkcheck.vulkan.models.device import DeviceDescription

PLACES_PER_UNDECIDED_RULE = 20
_MOST_PLANS = 100_000

_plans: dict[Groups, dict[object, Plan]] = {}


def error_at(call: Call, message: str) -> InputError:
    place = place_of(call)
    frame = "" if call.frame is None or place.has_lines else f"frame {call.frame}, "
    what = call.name if call.index is None else f"{call.name} ({frame}call {call.index})"
    return InputError(place.file, f"{what}: {message}", place.line if place.has_lines else None)


class Judge:
    """One capture's state, and the rules that judge it."""

    def __init__(
        self,
        start: CaptureStart,
        profile: DeviceDescription | None,
        groups: Groups,
        result: CaptureResult,
        undecided: dict[tuple[Rule, str], Undecided],
        excerpts_per_rule: int | None,
    ) -> None:
        self.world = World(start, profile, groups & start.groups)
        self._plans = _plans.setdefault(self.world.groups, {})
        self._result = result
        self._undecided = undecided
        self._excerpts_per_rule = excerpts_per_rule
        self._messages: dict[tuple[Rule, bool], Counter[str]] = defaultdict(Counter)

    def judge(self, subjects: Iterable[Subject]) -> None:
        for subject in subjects:
            key = subject.command.name, type(subject), subject.side, subject.setting
            steps = self._plans.get(key)
            if steps is None:
                steps = self._plan(key, subject)
            for check, rule in steps:
                try:
                    if (verdict := check(subject)) is not None:
                        if type(verdict) is MissingFact:
                            self._note_undecided(rule, subject.command, verdict)
                        else:
                            self._report(rule, subject, verdict)  # type: ignore[arg-type]
                except MemoryError:
                    raise
                except Exception as error:
                    message = f"internal error in the rule for {rule.vuid}: {type(error).__name__}: {error}"
                    if _is_first(subject.command, (rule, Exception)):
                        self._result.add_error(error_at(subject.command.call, message))

    def _plan(self, key: Any, subject: Subject) -> Plan:
        command = subject.command
        if isinstance(subject, Unknown):
            for rule in rules_judging(self.world.groups, command.name, subject.kinds):
                self._note_undecided(rule, command, subject.missing)
            return ()
        if isinstance(subject, PastLimit):
            if _is_first(command, PastLimit):
                self._result.add_error(error_at(command.call, subject.reason))
            return ()
        if len(self._plans) > _MOST_PLANS:
            self._plans.clear()
        steps = self._plans[key] = plan(self.world.groups, *key)
        return steps

    def _report(self, rule: Rule, subject: Subject, violation: Violation) -> None:
        subject.command.is_faulty |= violation.is_certain
        if _is_first(subject.command, (rule, violation.at, violation.about, violation.is_certain)):
            builder = FindingBuilder(
                self.world, rule, subject, violation, has_excerpts=self._may_be_shown(rule, violation)
            )
            (self._result.findings if violation.is_certain else self._result.possible).append(builder.build())

    def _may_be_shown(self, rule: Rule, violation: Violation) -> bool:
        """A report shows the first few of a rule's different messages, each at its first place."""
        if self._excerpts_per_rule is None:
            return True
        seen = self._messages[rule, violation.is_certain]
        if violation.message not in seen and len(seen) >= self._excerpts_per_rule:
            return False
        seen[violation.message] += 1
        return seen[violation.message] <= self._excerpts_per_rule

    def _note_undecided(self, rule: Rule, command: Command, missing: MissingFact) -> None:
        if not _is_first(command, rule):
            return
        key = rule, missing.needs
        if (entry := self._undecided.get(key)) is None:
            entry = self._undecided[key] = Undecided(rule.vuid, missing.needs)
            self._result.undecided.append(entry)
        entry.count += 1
        if entry.count <= PLACES_PER_UNDECIDED_RULE:
            entry.places.append(
                replace(place_of(command.call), label=command.call.name, excerpt=None, labels=command.call.labels)
            )


def _is_first(command: Command, key: object) -> bool:
    """A command is reported once, however often it is submitted."""
    command = command.parent or command
    if command.reported is None:
        command.reported = {key}
        return True
    if key in command.reported:
        return False
    command.reported.add(key)
    return True
