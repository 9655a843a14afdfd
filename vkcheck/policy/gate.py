"""One configuration, with the command line's overrides, applied to the results of its captures."""

import re
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from vkcheck.compact import compact
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.policy.baseline import Baseline
from vkcheck.policy.config import Config, Waiver
from vkcheck.policy.globs import matches_file
from vkcheck.policy.ids import Selection, UnknownRule, groups_checking, resolve
from vkcheck.policy.inline import absence, apply_directives
from vkcheck.policy.outcome import Outcome
from vkcheck.policy.runs import is_run, names_of
from vkcheck.results import CaptureResult, Finding, Unmatched, Unusable

_UPGRADE = (
    "the baseline has entries of format 1, which count findings, so a known mistake that is made more often is "
    "reported; --write-baseline replaces them with entries that list mistakes"
)


@compact
class Overrides:
    select: Sequence[Selection] | None = None
    ignore: Sequence[Selection] = ()
    exclude: Sequence[str] = ()
    device_profile: str | None = None
    baseline: str | None = None
    fail_on_undecided: bool | None = None
    skips_baseline: bool = False
    possible_hazards: bool | None = None


@compact
class _ActiveWaiver:
    waiver: Waiver
    vuids: frozenset[str]
    has_seen_a_file: bool = False
    is_used: bool = False

    def covers(self, finding: Finding) -> bool:
        patterns = self.waiver.objects
        is_named = patterns is None or any(
            name == each or fnmatchcase(name, each) for name in finding.objects for each in patterns
        )
        return finding.vuid in self.vuids and is_named


def _narrow(enabled: set[str], select: Sequence[Selection], ignore: Sequence[Selection]) -> set[str]:
    steps = [(each.specificity, False, each.vuids) for each in select] + [
        (each.specificity, True, each.vuids) for each in ignore
    ]
    for _, is_ignored, vuids in sorted(steps, key=lambda step: step[:2]):
        enabled = enabled - vuids if is_ignored else enabled | vuids
    return enabled


class Gate:
    def __init__(self, config: Config, overrides: Overrides, note: Callable[[str], None]) -> None:
        self.config = config
        self._overrides = overrides
        self._note = note
        settings, root = config.settings, config.root
        own_profile = settings.device_profile and str(root / settings.device_profile)
        self.device_profile = overrides.device_profile or own_profile
        baseline = overrides.baseline or (settings.baseline and root / settings.baseline)
        self._baseline = Baseline.read(Path(baseline)) if baseline and not overrides.skips_baseline else None

        self._enabled = self._selected_rules()
        self._groups = ALL_GROUPS if self._enabled is None else groups_checking(self._enabled)
        self._waivers = [
            _ActiveWaiver(waiver, frozenset().union(*(each.vuids for each in self._resolve(waiver.rules))))
            for waiver in settings.waivers
        ]
        self._expected = [
            (each.files, dict(zip(each.rules, self._resolve(each.rules), strict=True))) for each in settings.expect
        ]

    def _selected_rules(self) -> set[str] | None:
        """None for all of them, which spares loading the catalogue."""
        settings, overrides = self.config.settings, self._overrides
        select, ignore = self._resolve(settings.select or []), self._resolve(settings.ignore)
        if overrides.select is not None:
            return _narrow(set(), overrides.select, overrides.ignore)
        if settings.select is None:
            if not (ignore or overrides.ignore):
                return None
            select = [resolve("ALL")]
        return _narrow(_narrow(set(), select, ignore), (), overrides.ignore)

    def is_selected(self, vuid: str) -> bool:
        return self._enabled is None or vuid in self._enabled

    @property
    def checks_nothing(self) -> bool:
        return not self._groups

    @property
    def sets_findings_aside(self) -> bool:
        """Whether some of a rule's findings in a capture may be shown, and others not."""
        return bool(self._baseline) or any(active.waiver.objects for active in self._waivers)

    def groups_for(self, files: tuple[str, ...]) -> Groups:
        """Those to run. An expected rule runs even if it is not selected."""
        expected = (
            each for patterns, by_text in self._expected if self._is_for(patterns, files) for each in by_text.values()
        )
        return self._groups.union(*(groups_checking(each.vuids) for each in expected))

    def _resolve(self, texts: list[str]) -> list[Selection]:
        selections, errors = [], []
        for text in texts:
            try:
                selections.append(resolve(text))
            except UnknownRule as error:
                errors.append(self.config.error(str(error), self.config.line_of(re.escape(text))))
        if errors:
            raise Unusable(*errors)
        for selection in selections:
            self._note(selection.note)
        return selections

    def is_excluded_by_configuration(self, file: str) -> bool:
        patterns = self.config.settings.exclude
        return bool(patterns) and matches_file(patterns, file, self.config.root)

    def excludes(self, file: str) -> bool:
        given = list(self._overrides.exclude)
        return self.is_excluded_by_configuration(file) or bool(given and matches_file(given, file, Path.cwd()))

    def _is_for(self, patterns: list[str] | None, files: tuple[str, ...]) -> bool:
        return patterns is None or any(matches_file(patterns, file, self.config.root) for file in files)

    def apply(self, result: CaptureResult, outcome: Outcome) -> None:
        """Expectations come before the selection, so that narrowing a run never makes one go missing."""

        def keep(findings: list[Finding], reason: str) -> None:
            outcome.set_aside[reason] += len(result.findings) - len(findings)
            result.findings = findings

        given = self._overrides.possible_hazards
        if self.config.settings.possible_hazards if given is None else given:
            result.report_possible_hazards()
        found, names = {finding.vuid for finding in result.findings}, names_of(result)
        apply_directives(result, outcome, self.groups_for(names))
        for files, selections in self._expected:
            for text, selection in selections.items() if self._is_for(files, names) else ():
                if found.isdisjoint(selection.vuids):
                    result.missing_expected.append(Unmatched(text, absence(result, text, selection.vuids), names[0]))
                keep([finding for finding in result.findings if finding.vuid not in selection.vuids], "expected")
        for active in self._waivers:
            if self._is_for(active.waiver.files, names):
                active.has_seen_a_file = True
                self._waive(active, result, keep)
        result.findings = [finding for finding in result.findings if self.is_selected(finding.vuid)]
        result.possible = [finding for finding in result.possible if self.is_selected(finding.vuid)]
        result.undecided = [entry for entry in result.undecided if self.is_selected(entry.vuid)]
        if self._baseline:
            keep(self._baseline.new_findings(result), "in the baseline")
            self._note(_UPGRADE if self._baseline.has_counted_too_few else "")
        given = self._overrides.fail_on_undecided
        result.must_be_decided = self.config.settings.fail_on_undecided if given is None else given

    @staticmethod
    def _waive(active: _ActiveWaiver, result: CaptureResult, keep: Callable[[list[Finding], str], None]) -> None:
        before = len(result.findings), len(result.possible), len(result.undecided)
        result.possible = [finding for finding in result.possible if not active.covers(finding)]
        keep([finding for finding in result.findings if not active.covers(finding)], "waived")
        if active.waiver.objects is None:
            result.undecided = [entry for entry in result.undecided if entry.vuid not in active.vuids]
        active.is_used |= before != (len(result.findings), len(result.possible), len(result.undecided))

    def unused_waivers(self, *, is_partial_run: bool) -> list[Unmatched]:
        """A shard, a hook or `vkcheck run` sees only some captures. A waiver is unused there only if it names one."""
        unused = []
        for index, active in enumerate(self._waivers):
            waiver = active.waiver
            if active.is_used or not groups_checking(active.vuids) <= self._groups:
                continue
            is_for_runs = waiver.files and all(map(is_run, waiver.files))
            if not (is_partial_run or is_for_runs) or (active.has_seen_a_file and waiver.files):
                rules, line = ", ".join(waiver.rules), self.config.line_of(r"waivers\s*[=\]]", index)
                message = (
                    f"the waiver of {rules} ({waiver.reason}) matched no "
                    f"{'finding' if active.has_seen_a_file else 'file'}"
                )
                unused.append(Unmatched(rules, message, str(self.config.file), line))
        return unused
