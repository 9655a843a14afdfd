"""Everything that a run has to say, in the one shape that CI systems take."""

from collections.abc import Iterator

from vkcheck.compact import compact
from vkcheck.policy.outcome import Outcome
from vkcheck.reports.style import Style, plural, printable
from vkcheck.results import CaptureResult, Finding, InputError, Unmatched

INPUT_ERROR, MISSING_EXPECTED, UNUSED_WAIVER, UNDECIDED = (
    "input-error",
    "missing-expected",
    "unused-waiver",
    "undecided",
)


@compact
class Entry:
    level: str  # error, warning or note
    code: str
    message: str
    file: str
    line: int | None = None
    column: int | None = None
    finding: Finding | None = None


def culprit(finding: Finding) -> str:
    return ", ".join(filter(None, (finding.command, f"call {finding.call}", finding.member)))


def of_finding(finding: Finding) -> Entry:
    message = printable(f"{finding.message} ({culprit(finding)})")
    return Entry("error", finding.vuid, message, finding.file, finding.line, finding.column, finding)


def of_error(error: InputError) -> Entry:
    return Entry("error", INPUT_ERROR, printable(error.message), error.file, error.line, error.column)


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
        yield Entry(
            "error" if capture.must_be_decided else "note",
            UNDECIDED,
            printable(message),
            first.file,
            first.line,
            first.column,
        )


def of_waivers(outcome: Outcome) -> list[Entry]:
    return [_of_unmatched("warning", UNUSED_WAIVER, waiver) for waiver in outcome.unused_waivers]


def all_entries(outcome: Outcome, style: Style) -> Iterator[Entry]:
    for capture in outcome.captures:
        yield from map(of_finding, capture.findings)
        yield from remarks_on(capture, style)
    yield from map(of_error, outcome.errors)
    yield from of_waivers(outcome)
