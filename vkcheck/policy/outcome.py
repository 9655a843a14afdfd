"""The outcome of a whole run, as the reports show it."""

from collections import Counter
from dataclasses import field

from vkcheck.compact import compact
from vkcheck.results import CaptureResult, Finding, InputError, Undecided, Unmatched, grouped

CLEAN, FINDINGS, COULD_NOT_CHECK = 0, 1, 2


@compact
class PassedOver:
    """A file that is named like a capture, and was not checked."""

    file: str
    reason: str


@compact
class Outcome:
    captures: list[CaptureResult] = field(default_factory=list)
    own_errors: list[InputError] = field(default_factory=list)  # of no one capture
    absent_captures: list[Unmatched] = field(default_factory=list)  # expectations whose files are not there
    unused_waivers: list[Unmatched] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    set_aside: Counter[str] = field(default_factory=Counter)  # findings that were waived, expected or in a baseline

    @property
    def findings(self) -> list[Finding]:
        return [finding for capture in self.captures for finding in capture.findings]

    @property
    def mistakes(self) -> list[list[Finding]]:
        return [group for capture in self.captures for group in grouped(capture.findings)]

    @property
    def errors(self) -> list[InputError]:
        return [*(error for capture in self.captures for error in capture.errors), *self.own_errors]

    @property
    def warnings(self) -> list[InputError]:
        return [warning for capture in self.captures for warning in capture.warnings]

    @property
    def missing_expected(self) -> list[Unmatched]:
        return [*(missing for capture in self.captures for missing in capture.missing_expected), *self.absent_captures]

    @property
    def undecided(self) -> list[Undecided]:
        return [entry for capture in self.captures for entry in capture.undecided]

    @property
    def unfollowed_draws(self) -> Counter[str]:
        return sum((capture.unfollowed_draws for capture in self.captures), Counter())

    @property
    def exit_code(self) -> int:
        if self.errors:
            return COULD_NOT_CHECK
        has_failed = any(not capture.ok or (capture.must_be_decided and capture.undecided) for capture in self.captures)
        return FINDINGS if has_failed or self.absent_captures else CLEAN
