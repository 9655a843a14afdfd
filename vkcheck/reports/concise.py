"""One line for each finding."""

from collections.abc import Iterator

from rich.text import Text

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.console import LEVEL_STYLES, to_text
from vkcheck.reports.entries import Entry, of_finding
from vkcheck.reports.style import Style, location
from vkcheck.reports.summary import folded, other_entries, statistics_lines, summary_lines


def line_of(entry: Entry, suffix: str = "") -> Text:
    label = entry.code if entry.finding else f"{entry.level}[{entry.code}]:"
    place = location(entry.file, entry.line, entry.column)
    return Text.assemble((f"{place}:", "bold"), " ", (label, LEVEL_STYLES[entry.level]), f" {entry.message}{suffix}")


def closing_lines(outcome: Outcome, style: Style) -> Iterator[Text]:
    yield from map(line_of, other_entries(outcome, style))
    if style.shows_statistics:
        yield from map(Text, statistics_lines(outcome))
    first, *rest = summary_lines(outcome)
    yield Text(first, "bold red" if outcome.exit_code else "bold green")
    yield from map(Text, rest)


def render(outcome: Outcome, style: Style) -> str:
    groups = [] if style.shows_statistics else folded(outcome.findings)
    lines = [line_of(of_finding(group[0]), f" [{len(group)} times]" if len(group) > 1 else "") for group in groups]
    return to_text([*lines, *closing_lines(outcome, style)], style)
