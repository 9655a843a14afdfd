"""One line for each mistake."""

from collections.abc import Callable, Iterable, Iterator

from rich.text import Text

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.console import LEVEL_STYLES, to_text
from vkcheck.reports.entries import Entry, of_finding
from vkcheck.reports.style import Style, plural
from vkcheck.reports.summary import fold, other_entries, statistics_lines
from vkcheck.results import Finding


def _line_of(entry: Entry, suffix: str = "") -> Text:
    label = entry.code if entry.finding else f"{entry.level}[{entry.code}]:"
    return Text.assemble(
        (f"{entry.place}:", "bold"), " ", (label, LEVEL_STYLES[entry.level]), f" {entry.message}{suffix}"
    )


def lines_for_people(outcome: Outcome, style: Style, show: Callable[[list[Finding]], Iterable[Text]]) -> Iterator[Text]:
    """`show` gives the lines of a finding and its repeats."""
    groups, hidden = fold(outcome, style)
    for group in groups:
        yield from show(group)
    for vuid, count in hidden.most_common():
        yield Text.assemble(f"... and {plural(count, 'more mistake')} of ", (vuid, LEVEL_STYLES["error"]))
    if hidden:
        yield Text("--show-all shows them all, and --select picks a rule.")
    yield from map(_line_of, other_entries(outcome, style))
    if style.shows_statistics:
        yield from map(Text, statistics_lines(outcome))


def _show(group: list[Finding]) -> list[Text]:
    return [_line_of(of_finding(group[0]), f" [{len(group)} times]" if len(group) > 1 else "")]


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    return to_text(lines_for_people(outcome, style, _show), style)
