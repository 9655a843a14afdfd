"""Fit a line of a capture into the width of a report."""

from collections.abc import Iterator

from rich.cells import cell_len

from vkcheck.reports.style import Style, printable
from vkcheck.results import Excerpt

NARROWEST = 20
_WIDTH_OF_A_LOG = 160


def room_beside(gutter: int, style: Style) -> int:
    return max(NARROWEST, (style.width or _WIDTH_OF_A_LOG) - gutter - 3)


def window(excerpt: Excerpt, width: int) -> tuple[str, str, str]:
    """The text before, in and after the span, cut so that the span stays in view."""
    text = excerpt.text.replace("\t", " ")
    before, span, after = (
        printable(part) for part in (text[: excerpt.start], text[excerpt.start : excerpt.end], text[excerpt.end :])
    )
    if cell_len(before + span + after) <= width:
        return before, span, after
    if cell_len(span) > width - 6:
        return "", span if cell_len(span) <= width else _head(span, width - 3) + "...", ""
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


def quote(line: int, excerpt: Excerpt, style: Style) -> Iterator[str]:
    gutter = max(2, len(str(line)))
    before, span, after = window(excerpt, room_beside(gutter, style))
    yield f"{line:>{gutter}} | {before}{span}{after}\n"
    if excerpt.end > excerpt.start:
        yield f"{'':{gutter}} | {' ' * cell_len(before)}{'^' * max(1, cell_len(span))}\n"
