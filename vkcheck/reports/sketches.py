"""Small pictures of byte ranges against a buffer, and of regions against a mip level."""

from itertools import pairwise

from rich.cells import cell_len
from rich.text import Text

from vkcheck.reports.style import printable
from vkcheck.results import Bars, Range, Rectangles

_BAR_CELLS = 40
_COLUMNS, _ROWS = 24, 6
# What holds the ranges; one range inside it; a second one; and where they go wrong.
_GLYPHS = {True: "·▒░█", False: ".o+X"}
_STYLES = ("dim", "blue", "cyan", "red")


def _cells(ranges: list[Range], count: int) -> list[int]:
    """The position that each cell shows. Every stretch between two edges gets a cell, however short it is."""
    edges = sorted({edge for each in ranges for edge in each})
    total = edges[-1] - edges[0]
    return [low for low, high in pairwise(edges) for _ in range(max(1, round(count * (high - low) / total)))]


def _draw(kinds: list[int | None], has_unicode: bool) -> Text:
    glyphs = _GLYPHS[has_unicode]
    return Text.assemble(*(" " if kind is None else (glyphs[kind], _STYLES[kind]) for kind in kinds))


def _has(extent: Range, position: int) -> bool:
    return extent[0] <= position < extent[1]


def _kind(is_in_whole: bool, in_parts: list[bool]) -> int | None:
    if not any(in_parts):
        return 0 if is_in_whole else None
    return 3 if sum(in_parts) > 1 or not is_in_whole else 1 + in_parts.index(True) % 2


def _bars(sketch: Bars, width: int, has_unicode: bool) -> list[Text]:
    rows = [(printable(name), extent) for name, extent in (sketch.whole, *sketch.parts)]
    name_width = max(cell_len(name) for name, _ in rows)
    room = width - name_width - max(len(f"{start} to {end}") for _, (start, end) in rows) - 6
    cells = _cells([extent for _, extent in rows], max(4, min(_BAR_CELLS, room)))
    kinds = [_kind(_has(sketch.whole[1], at), [_has(extent, at) for _, extent in sketch.parts]) for at in cells]
    lines = []
    for index, (name, extent) in enumerate(rows):
        own = [(kind if index else 0) if _has(extent, at) else None for at, kind in zip(cells, kinds, strict=True)]
        padding = " " * (name_width - cell_len(name) + 1)
        lines.append(Text.assemble(name, padding, _draw(own, has_unicode), (f" {extent[0]} to {extent[1]}", "dim")))
    return lines


def _rectangles(sketch: Rectangles, width: int, has_unicode: bool) -> list[Text]:
    whole = (0, sketch.size[0]), (0, sketch.size[1])
    glyphs, first, second = _GLYPHS[has_unicode], sketch.axes[0], sketch.axes[1]
    columns = _cells([whole[0], *(part[1] for part in sketch.parts)], min(_COLUMNS, max(4, width // 4)))
    rows = _cells(
        [whole[1], *(part[2] for part in sketch.parts)],
        min(_ROWS, max(part[2][1] for part in (("", *whole), *sketch.parts))),
    )
    legend = [f"{glyphs[0]} mip: {sketch.size[0]} by {sketch.size[1]} in {first}, {second}"]
    legend += [
        f"{glyphs[1 + index % 2]} {printable(name)}: {first} {xs[0]} to {xs[1]}, {second} {ys[0]} to {ys[1]}"
        for index, (name, xs, ys) in enumerate(sketch.parts)
    ]
    legend.append(f"{glyphs[3]} {'both' if len(sketch.parts) > 1 else 'outside'}")
    picture = [
        _draw(
            [
                _kind(
                    _has(whole[0], x) and _has(whole[1], y), [_has(xs, x) and _has(ys, y) for _, xs, ys in sketch.parts]
                )
                for x in columns
            ],
            has_unicode,
        )
        for y in rows
    ]
    if len(columns) + 3 + max(map(cell_len, legend)) > width:
        return [*picture, *(Text(line, "dim") for line in legend)]
    picture += [Text(" " * len(columns))] * (len(legend) - len(picture))
    return [
        Text.assemble(row, "   ", (legend[index] if index < len(legend) else "", "dim"))
        for index, row in enumerate(picture)
    ]


def draw(sketch: Bars | Rectangles, width: int, has_unicode: bool) -> list[Text]:
    return _bars(sketch, width, has_unicode) if isinstance(sketch, Bars) else _rectangles(sketch, width, has_unicode)
