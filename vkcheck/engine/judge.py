"""Run the rules on subjects, and collect what they say."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterable
from dataclasses import replace
from typing import Any

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.catalogue import Rule
from vkcheck.checks.base import Violation
from vkcheck.engine.binding import Plan, plan, rules_judging
from vkcheck.engine.findings import FindingBuilder, objects_named_by, place_of
from vkcheck.groups import Groups
from vkcheck.results import CaptureResult, InputError, Mistake, Step, Undecided
from vkcheck.state.snapshots import Omissions
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command, PastLimit, Subject, Unknown
from vkcheck.vulkan.models.device import DeviceDescription

PLACES_PER_UNDECIDED_RULE = 20
_MOST_PLANS = 100_000
_DECLARABLE = (Step.DECLARE, Step.FROM_START, Step.BINARY, Step.QUERY, Step.SUBMIT, Step.NEWER_RECORDER)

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
        self._has_profile = profile is not None
        self._undecided = undecided
        self._restated: list[tuple[Rule, Command, MissingFact]] = []
        self._excerpts_per_rule = excerpts_per_rule
        self._mistakes: dict[tuple[Rule, bool], Counter[Mistake]] = defaultdict(Counter)

    def judge(self, subjects: Iterable[Subject]) -> None:
        plans = self._plans
        for subject in subjects:
            key = subject.command.name, type(subject), subject.side, subject.setting
            try:
                steps = plans[key]
            except KeyError:
                steps = self._plan(key, subject)
            for check in steps:
                try:
                    if (verdict := check(subject)) is None:
                        continue
                    if type(verdict) is MissingFact:
                        self._note_undecided(steps[check], subject.command, verdict)
                    else:
                        self._report(steps[check], check, subject, verdict)  # type: ignore[arg-type]
                except MemoryError:
                    raise
                except Exception as error:
                    self._note_failure(steps[check], subject.command, error)

    def _note_failure(self, rule: Rule, command: Command, error: Exception) -> None:
        if _is_first(command, (rule, Exception)):
            message = f"internal error in the rule for {rule.vuid}: {type(error).__name__}: {error}"
            self._result.add_error(error_at(command.call, message))

    def _plan(self, key: Any, subject: Subject) -> Plan:
        command = subject.command
        if isinstance(subject, Unknown):
            for rule in rules_judging(self.world.groups, command.name, subject.kinds):
                self._note_undecided(rule, command, subject.missing)
            return {}
        if isinstance(subject, PastLimit):
            if _is_first(command, PastLimit):
                self._result.add_error(error_at(command.call, subject.reason))
            return {}
        if len(self._plans) > _MOST_PLANS:
            self._plans.clear()
        steps = self._plans[key] = plan(self.world.groups, *key)
        return steps

    def _report(self, rule: Rule, check: Callable[[Any], object], subject: Subject, violation: Violation) -> None:
        subject.command.is_faulty |= violation.is_certain
        if _is_first(subject.command, (rule, violation.at, violation.about, violation.is_certain)):
            builder = FindingBuilder(self.world, rule, subject, violation, objects_named_by(check, subject))
            finding = builder.build(has_excerpts=self._may_be_shown(rule, builder.mistake))
            (self._result.findings if violation.is_certain else self._result.possible).append(finding)

    def _may_be_shown(self, rule: Rule, mistake: Mistake) -> bool:
        """A report shows the first few of a rule's mistakes, each at its first place."""
        if self._excerpts_per_rule is None:
            return True
        seen = self._mistakes[rule, mistake.certain]
        if mistake not in seen and len(seen) >= self._excerpts_per_rule:
            return False
        seen[mistake] += 1
        return seen[mistake] <= self._excerpts_per_rule

    def _note_undecided(self, rule: Rule, command: Command, missing: MissingFact) -> None:
        if not _is_first(command, rule):
            return
        if command.call.is_in_snapshot and command.buffer:
            self._restated.append((rule, command, missing))
        else:
            self._count_undecided(rule, command, missing)

    def count_restated(self, submitted: Container[object]) -> None:
        """What is undecided in a command buffer that a snapshot recorded matters only if that was submitted."""
        for rule, command, missing in self._restated:
            if command.buffer in submitted:
                self._count_undecided(rule, command, missing)

    def _step_for(self, missing: MissingFact, call: Call) -> Step | None:
        step = missing.step
        if step is Step.PROFILE and self._has_profile:
            return Step.FULLER_PROFILE
        if not self.world.start.is_recording:
            return Step.DECLARE if step in _DECLARABLE else step
        omissions = self.world.part(Omissions)
        if missing.is_assumed_by_snapshots and omissions.has_snapshot:
            return Step.FROM_START
        if step in (Step.FROM_START, Step.NO_GAPS) and not omissions.has_snapshot and self.world.instance_versions:
            return Step.NO_GAPS if omissions.has_gap else None  # it does show its start
        return None if step is Step.DECLARE or (step is Step.BINARY and not call.source.has_lines) else step

    def _count_undecided(self, rule: Rule, command: Command, missing: MissingFact) -> None:
        key = rule, missing.needs
        if (entry := self._undecided.get(key)) is None:
            entry = self._undecided[key] = Undecided(
                rule.vuid, missing.needs, step=self._step_for(missing, command.call)
            )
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
