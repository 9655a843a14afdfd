"""Run the rules on subjects, and collect what they say."""

from collections.abc import Iterable
from typing import Any

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.catalogue import Rule
from vkcheck.checks.base import Violation
from vkcheck.engine.binding import Plan, plan, rules_judging
from vkcheck.engine.findings import FindingBuilder
from vkcheck.groups import Groups
from vkcheck.results import CaptureResult, InputError, Place, Undecided
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command, PastLimit, Subject, Unknown
from vkcheck.vulkan.models.device import DeviceDescription

PLACES_PER_UNDECIDED_RULE = 20
_MOST_PLANS = 100_000

_plans: dict[Groups, dict[object, Plan]] = {}


def error_at(call: Call, message: str) -> InputError:
    place = call.source.locate(call, ())
    what = call.name if call.index is None else f"{call.name} (call {call.index})"
    return InputError(call.source.file, f"{what}: {message}", place.line if place else call.line)


class Judge:
    """One capture's state, and the rules that judge it."""

    def __init__(
        self,
        start: CaptureStart,
        profile: DeviceDescription | None,
        groups: Groups,
        result: CaptureResult,
        undecided: dict[tuple[Rule, str], Undecided],
    ) -> None:
        self.world = World(start, profile, groups & start.groups)
        self._plans = _plans.setdefault(self.world.groups, {})
        self._result = result
        self._undecided = undecided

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
        subject.command.is_faulty = True
        if _is_first(subject.command, (rule, violation.at)):
            self._result.findings.append(FindingBuilder(self.world, rule, subject, violation).build())

    def _note_undecided(self, rule: Rule, command: Command, missing: MissingFact) -> None:
        if not _is_first(command, rule):
            return
        key = rule, missing.needs
        if (entry := self._undecided.get(key)) is None:
            entry = self._undecided[key] = Undecided(rule.vuid, missing.needs)
            self._result.undecided.append(entry)
        entry.count += 1
        if entry.count <= PLACES_PER_UNDECIDED_RULE:
            call = command.call
            place = call.source.locate(call, ()) or Place(call.source.file, call.line, 1)
            entry.places.append(Place(place.file, place.line, place.column, call.name, call.index))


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
