"""Findings with their source, related places, a sketch, help and the link to the specification."""

import textwrap
from collections.abc import Iterator

from rich.cells import cell_len
from rich.text import Text

from vkcheck.policy.outcome import Outcome
from vkcheck.reports import sketches
from vkcheck.reports.concise import lines_for_people
from vkcheck.reports.console import to_text
from vkcheck.reports.entries import call_name, culprit, headline, labels_of, of_finding
from vkcheck.reports.quotes import NARROWEST, room_beside, window
from vkcheck.reports.recurrence import recurrence
from vkcheck.reports.style import Style, location, printable
from vkcheck.results import Excerpt, Finding, Place

_LINES_OF_A_STRUCTURE = 4
_FRAME = "bold blue"


class _Diagnostic:
    def __init__(self, group: list[Finding], style: Style) -> None:
        self._finding, self._group = group[0], group
        self._style = style
        self._gutter = len(str(max(10, group[0].line, *(place.line for place in group[0].related))))
        self._room = room_beside(self._gutter, style)

    def _framed(self, body: Text | str = "", line: int | str = "") -> Text:
        return Text.assemble((f"{line:>{self._gutter}} | ", _FRAME), body)

    def _wrapped(self, text: str, indent: int = 0) -> list[str]:
        if self._style.width is None:
            return [text]
        width = max(NARROWEST, self._room - indent)
        return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False) or [""]

    def _source(self, line: int | str, excerpt: Excerpt | None, label: str, marker: str, style: str) -> Iterator[Text]:
        label = printable(label)
        if excerpt is None:
            yield from (
                self._framed(Text(part, style), "" if index else line)
                for index, part in enumerate(self._wrapped(label))
            )
            return
        if excerpt.is_whole:
            parts = textwrap.wrap(
                printable(excerpt.text), self._room, max_lines=_LINES_OF_A_STRUCTURE, placeholder=" ..."
            )
            yield from (self._framed(part, "" if index else line) for index, part in enumerate(parts))
            yield from (self._framed(Text(part, style)) for part in self._wrapped(f"{marker} {label}") if label)
            return
        before, span, after = window(excerpt, self._room)
        yield self._framed(before + span + after, line)
        underline = " " * cell_len(before) + marker * max(1, cell_len(span))
        if len(underline) + 1 + cell_len(label) <= self._room:
            yield self._framed(Text(f"{underline} {label}", style))
        else:
            yield self._framed(Text(underline, style))
            yield from (self._framed(Text(part, style)) for part in self._wrapped(label) if part)

    def _arrow(self, arrow: str, text: str) -> Iterator[Text]:
        for index, part in enumerate(self._wrapped(text, 1)):
            yield Text.assemble((f"{'':>{self._gutter}}{'   ' if index else arrow} ", _FRAME), part)

    def _related(self, place: Place) -> Iterator[Text]:
        finding = self._finding
        line = place.line if place.has_lines else None
        if place.file != finding.file:
            yield from self._arrow(":::", location(place.file, line))
        label = place.label
        if place.call not in (None, finding.call):
            inside = f", in {labels_of(place)}" if place.labels not in ((), finding.labels) else ""
            label += f" ({call_name(place.call, None if place.frame == finding.frame else place.frame)}{inside})"
        yield from self._source(line or "", place.excerpt, label, "-", "cyan")

    def _remark(self, kind: str, text: str) -> Iterator[Text]:
        is_pasted = "vkcheck show" in text  # which a line break would spoil
        for index, part in enumerate([printable(text)] if is_pasted else self._wrapped(printable(text), len(kind) + 2)):
            lead = Text(" " * (len(kind) + 4)) if index else Text.assemble(("= ", _FRAME), (f"{kind}: ", "bold"))
            yield Text.assemble(" " * (self._gutter + 1), lead, part)

    def lines(self) -> Iterator[Text]:
        finding = self._finding
        title, message = f"error[{finding.vuid}]:", printable(headline(finding))
        if self._style.width is None or len(title) + 1 + cell_len(message) <= self._style.width:
            yield Text.assemble((title, "bold red"), " ", (message, "bold"))
        else:
            yield Text(title, "bold red")
            yield from (Text(f"  {part}", "bold") for part in self._wrapped(message))
        entry = of_finding(finding)
        yield from self._arrow("-->", f"{entry.place}  {culprit(finding)}")
        if finding.labels:
            yield from self._arrow("   ", printable(f"in {labels_of(finding)}"))
        yield self._framed()
        yield from self._source(entry.line or "", finding.excerpt, finding.label, "^", "bold red")
        for place in finding.related:
            yield from self._related(place)
        if finding.sketch:
            yield self._framed()
            yield from map(self._framed, sketches.draw(finding.sketch, self._room, self._style.has_unicode))
        for note in finding.notes:
            yield from self._remark("note", note)
        if len(self._group) > 1:
            yield from self._remark("note", recurrence(self._group))
        yield from self._remark("help", finding.help)
        yield from self._remark("spec", finding.url)
        yield Text()


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    return to_text(lines_for_people(outcome, style, lambda group: _Diagnostic(group, style).lines()), style)
