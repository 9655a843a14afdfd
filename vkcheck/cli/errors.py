"""Input errors as standard error shows them."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from io import BufferedReader

from vkcheck.limits import LINE_BYTES
from vkcheck.reports.style import Style, location, printable
from vkcheck.results import Excerpt, InputError

_QUOTED_PER_FILE = 20
_AROUND = 200
_WORD = re.compile(r""""[^"]*"|'[^']*'|[^\s,:\]}]+""")


def _excerpt(text: str, column: int | None) -> Excerpt:
    """The word at a column, or else the start of the line with nothing to underline."""
    start = min((column or 1) - 1, len(text))
    word = _WORD.match(text, start)
    first = max(0, start - _AROUND)
    end = start if column is None else min(word.end() if word else start + 1, start + _AROUND)
    return Excerpt(text[first : start + _AROUND], start - first, end - first)


def _skip_lines(stream: BufferedReader, count: int) -> None:
    while count and (ahead := stream.peek()):
        if (ends := ahead.count(b"\n")) >= count:
            stream.read(len(ahead) - len(ahead.split(b"\n", count)[-1]))
            return
        count -= ends
        stream.read(len(ahead))


def _read_lines(file: str, wanted: set[int]) -> dict[int, str]:
    """Standard input and pipes cannot be read a second time, and a binary file has no lines."""
    from vkcheck.readers.streams import decode, open_input

    found = {}
    if file != "-" and os.path.isfile(file):
        with suppress(OSError), open_input(file) as source:
            passed = 0
            for number in () if b"\0" in source.head[:_AROUND] else sorted(wanted):
                _skip_lines(source.stream, number - passed - 1)
                line, passed = source.stream.readline(LINE_BYTES), number
                if not line or len(line) == LINE_BYTES:
                    break
                found[number] = decode(line).rstrip()
    return found


def error_lines(errors: list[InputError], style: Style, *, with_source: bool) -> Iterator[str]:
    wanted: dict[str, set[int]] = defaultdict(set)
    for error in errors if with_source else ():
        if error.line and (style.shows_all or len(wanted[error.file]) < _QUOTED_PER_FILE):
            wanted[error.file].add(error.line)
    sources = {file: _read_lines(file, lines) for file, lines in wanted.items()}
    for error in errors:
        yield f"error: {location(error.file, error.line, error.column)}: {printable(error.message)}\n"
        if error.line and (text := sources.get(error.file, {}).get(error.line)):
            from vkcheck.reports.quotes import quote

            yield from quote(error.line, _excerpt(text, error.column), style)
