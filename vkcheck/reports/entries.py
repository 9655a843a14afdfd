"""Everything that a run has to say, in the one shape that CI systems take."""

from collections.abc import Iterator

from vkcheck.compact import compact
from vkcheck.policy.outcome import Outcome
from vkcheck.reports.recurrence import recurrence
from vkcheck.reports.style import Style, location, plural, printable
from vkcheck.results import CaptureResult, Finding, InputError, Place, Unmatched, grouped

INPUT_ERROR = "input-error"
INPUT_WARNING = "input-warning"
MISSING_EXPECTED = "missing-expected"
UNUSED_WAIVER = "unused-waiver"
UNDECIDED = "undecided"
PASSED_OVER = "passed-over"

MEANINGS = {
    INPUT_WARNING: "An input was checked, but maybe not as it was meant.",
    MISSING_EXPECTED: "A finding that a negative test expects is absent.",
    UNUSED_WAIVER: "A waiver matched nothing.",
    UNDECIDED: "The capture lacks a fact that a rule needs.",
    PASSED_OVER: "A file that is named like a capture was not checked.",
}


@compact
class Entry:
    level: str  # error, warning or note
    code: str
    message: str
    file: str
    line: int | None = None
    column: int | None = None
    finding: Finding | None = None
    occurrences: int = 1  # of the mistake, where its first finding stands for all

    @property
    def place(self) -> str:
        return location(self.file, self.line, self.column)

    def __str__(self) -> str:
        return f"{self.place}: {self.level}[{self.code}]: {self.message}"


def call_name(call: int | None, frame: int | None) -> str:
    return f"call {call}" if frame is None else f"frame {frame}, call {call}"


def culprit(finding: Finding) -> str:
    return ", ".join(filter(None, (finding.command, call_name(finding.call, finding.frame), finding.member)))


def labels_of(where: Finding | Place) -> str:
    return " > ".join(f'"{label}"' for label in where.labels)


def headline(finding: Finding) -> str:
    return finding.message if finding.certain else f"possible: {finding.message}"


def of_finding(finding: Finding) -> Entry:
    inside = f", in {labels_of(finding)}" if finding.labels else ""
    message = printable(f"{headline(finding)} ({culprit(finding)}{inside})")
    line, column = (finding.line, finding.column) if finding.has_lines else (None, None)
    return Entry("error", finding.vuid, message, finding.file, line, column, finding)


def of_mistake(group: list[Finding]) -> Entry:
    entry = of_finding(group[0])
    if len(group) > 1:
        entry.message, entry.occurrences = f"{entry.message}; {printable(recurrence(group))}", len(group)
    return entry


def of_error(error: InputError, level: str = "error", code: str = INPUT_ERROR) -> Entry:
    return Entry(level, code, printable(error.message), error.file, error.line, error.column)


def _of_unmatched(level: str, code: str, unmatched: Unmatched) -> Entry:
    return Entry(level, code, printable(unmatched.message), unmatched.file, unmatched.line)


def remarks_on(capture: CaptureResult, style: Style) -> Iterator[Entry]:
    """What a capture has beside its findings and errors."""
    for missing in capture.missing_expected:
        yield _of_unmatched("error", MISSING_EXPECTED, missing)
    for entry in capture.undecided if capture.must_be_decided or style.shows_undecided else ():
        first, others = entry.places[0], entry.places[1:]
        more = "".join(f", {place.call}" for place in others) + (", ..." if entry.count > len(entry.places) else "")
        message = f"{entry.vuid} is undecided without {entry.needs} ({plural(entry.count, 'call')}: {first.call}{more})"
        position = (first.line, first.column) if first.has_lines else (None, None)
        yield Entry(
            "error" if capture.must_be_decided else "note", UNDECIDED, printable(message), first.file, *position
        )
    for warning in capture.warnings:
        yield of_error(warning, "warning", INPUT_WARNING)


def remarks_on_run(outcome: Outcome, style: Style) -> Iterator[Entry]:
    """What belongs to no capture that was checked, beside the errors."""
    for missing in outcome.absent_captures:
        yield _of_unmatched("error", MISSING_EXPECTED, missing)
    for waiver in outcome.unused_waivers:
        yield _of_unmatched("warning", UNUSED_WAIVER, waiver)
    for each in outcome.passed_over if style.shows_passed_over else ():
        yield Entry("note", PASSED_OVER, each.reason, each.file)


def all_entries(outcome: Outcome, style: Style) -> Iterator[Entry]:
    for capture in outcome.captures:
        yield from map(of_finding, capture.findings) if style.shows_all else map(of_mistake, grouped(capture.findings))
        yield from remarks_on(capture, style)
    yield from map(of_error, outcome.errors)
    yield from remarks_on_run(outcome, style)
