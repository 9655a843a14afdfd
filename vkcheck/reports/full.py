"""Findings with their source, related places, a sketch, help and the link to the specification."""

import textwrap
from collections.abc import Iterator

from rich.cells import cell_len
from rich.text import Text

from vkcheck.policy.outcome import Outcome
from vkcheck.reports import sketches
from vkcheck.reports.concise import closing_lines
from vkcheck.reports.console import to_text
from vkcheck.reports.entries import culprit
from vkcheck.reports.style import Style, location, printable
from vkcheck.reports.summary import folded
from vkcheck.results import Excerpt, Finding, Place

_WIDTH_OF_A_LOG = 160
_NARROWEST = 20
_REPEATS_NAMED = 8
_LINES_OF_A_SPAN = 4
_FRAME = "bold blue"


def _window(excerpt: Excerpt, width: int) -> tuple[str, str, str]:
    """The text before, in and after the span, cut so that the span stays in view."""
    text = excerpt.text.replace("\t", " ")
    before, span, after = (
        printable(part) for part in (text[: excerpt.start], text[excerpt.start : excerpt.end], text[excerpt.end :])
    )
    if cell_len(before + span + after) <= width:
        return before, span, after
    if cell_len(span) > width - 6:
        return "", span, ""
    before = before.lstrip()
    room = width - cell_len(span)
    kept = max(room - cell_len(after), room // 2)
    if cell_len(before) > kept:
        before = "..." + _head(before[::-1], kept - 3)[::-1]
    room -= cell_len(before)
    return before, span, after if cell_len(after) <= room else _head(after, room - 3) + "..."


def _head(text: str, cells: int) -> str:
    text = text[: max(0, cells)]
    while cell_len(text) > cells and text:
        text = text[:-1]
    return text


class _Diagnostic:
    def __init__(self, group: list[Finding], style: Style) -> None:
        self._finding, self._repeats = group[0], group[1:]
        self._style = style
        self._gutter = len(str(max(10, group[0].line, *(place.line for place in group[0].related))))
        self._room = max(_NARROWEST, (style.width or _WIDTH_OF_A_LOG) - self._gutter - 3)

    def _framed(self, body: Text | str = "", line: int | str = "") -> Text:
        return Text.assemble((f"{line:>{self._gutter}} | ", _FRAME), body)

    def _wrapped(self, text: str, indent: int = 0) -> list[str]:
        if self._style.width is None:
            return [text]
        return textwrap.wrap(
            text, max(_NARROWEST, self._room - indent), break_long_words=False, break_on_hyphens=False
        ) or [""]

    def _source(self, line: int, excerpt: Excerpt | None, label: str, marker: str, style: str) -> Iterator[Text]:
        label = printable(label)
        if excerpt is None:
            yield from (
                self._framed(Text(part, style), "" if index else line)
                for index, part in enumerate(self._wrapped(label))
            )
            return
        before, span, after = _window(excerpt, self._room)
        *earlier, span = textwrap.wrap(span, self._room, max_lines=_LINES_OF_A_SPAN, placeholder=" ...") or [span]
        for index, part in enumerate(earlier):
            yield self._framed(part, "" if index else line)
            yield self._framed(Text(marker * cell_len(part), style))
        yield self._framed(before + span + after, "" if earlier else line)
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
        if place.file != finding.file:
            yield from self._arrow(":::", location(place.file, place.line))
        label = place.label if place.call in (None, finding.call) else f"{place.label} (call {place.call})"
        yield from self._source(place.line, place.excerpt, label, "-", "cyan")

    def _remark(self, kind: str, text: str) -> Iterator[Text]:
        for index, part in enumerate(self._wrapped(printable(text), len(kind) + 2)):
            lead = Text(" " * (len(kind) + 4)) if index else Text.assemble(("= ", _FRAME), (f"{kind}: ", "bold"))
            yield Text.assemble(" " * (self._gutter + 1), lead, part)

    def lines(self) -> Iterator[Text]:
        finding = self._finding
        title, message = f"error[{finding.vuid}]:", printable(finding.message)
        if self._style.width is None or len(title) + 1 + cell_len(message) <= self._style.width:
            yield Text.assemble((title, "bold red"), " ", (message, "bold"))
        else:
            yield Text(title, "bold red")
            yield from (Text(f"  {part}", "bold") for part in self._wrapped(message))
        yield from self._arrow("-->", f"{location(finding.file, finding.line, finding.column)}  {culprit(finding)}")
        yield self._framed()
        yield from self._source(finding.line, finding.excerpt, finding.label, "^", "bold red")
        for place in finding.related:
            yield from self._related(place)
        if finding.sketch:
            yield self._framed()
            yield from map(self._framed, sketches.draw(finding.sketch, self._room, self._style.has_unicode))
        for note in finding.notes:
            yield from self._remark("note", note)
        if self._repeats:
            calls = list(dict.fromkeys(str(each.call) for each in (finding, *self._repeats)))
            named = ", ".join(calls[:_REPEATS_NAMED]) + (", ..." if len(calls) > _REPEATS_NAMED else "")
            yield from self._remark(
                "note", f"found {len(self._repeats) + 1} times, in call{'s' * (len(calls) > 1)} {named}"
            )
        yield from self._remark("help", finding.help)
        yield from self._remark("spec", finding.url)
        yield Text()


def render(outcome: Outcome, style: Style) -> str:
    groups = [] if style.shows_statistics else folded(outcome.findings)
    lines = [line for group in groups for line in _Diagnostic(group, style).lines()]
    return to_text([*lines, *closing_lines(outcome, style)], style)
