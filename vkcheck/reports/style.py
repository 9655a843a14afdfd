"""How a report is to look, and how text from a capture is kept from being anything but text."""

import json
import re
from collections.abc import Iterator

from vkcheck.compact import compact

# Control characters, marks that reorder text, what XML cannot hold, and the starts of CI workflow commands.
_ACTIVE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]|(?<!\w):(?=:)|#(?=#\w*\[)"
)


@compact
class Style:
    has_color: bool = False
    width: int | None = None  # of the terminal, if the report goes to one
    has_unicode: bool = True
    shows_all: bool = False  # the findings of each mistake, and the mistakes of each rule
    shows_undecided: bool = False
    shows_passed_over: bool = False
    shows_statistics: bool = False
    shows_errors: bool = False  # a report for people leaves them to standard error, unless it goes to a file


def printable(text: str) -> str:
    return _ACTIVE.sub(
        lambda match: f"\\x{ord(match[0]):02x}" if match[0] < "\u0100" else f"\\u{ord(match[0]):04x}", text
    )


def dump_json(document: object, indent: int | None = 1) -> str:
    text = json.dumps(document, indent=indent).replace("\x7f", "\\u007f")
    return (re.sub(r"#(?=#\w*\[)", r"\\u0023", text) if "##" in text else text) + "\n" * bool(indent)


def stream_json(value: object, depth: int = 0) -> Iterator[str]:
    """An iterator among the values becomes an array that is never held whole, with an element on each line."""
    pad = "\n" + " " * depth
    if isinstance(value, Iterator):
        before = "["
        for item in value:
            yield f"{before}{pad} {dump_json(item, None)}"
            before = ","
        yield "[]" if before == "[" else f"{pad}]"
    elif isinstance(value, dict) and value:
        for index, (key, item) in enumerate(value.items()):
            yield f"{',' if index else '{'}{pad} {json.dumps(key)}: "
            yield from stream_json(item, depth + 1)
        yield pad + "}"
    elif isinstance(value, list) and value:
        for index, item in enumerate(value):
            yield f"{',' if index else '['}{pad} "
            yield from stream_json(item, depth + 1)
        yield f"{pad}]"
    else:
        yield dump_json(value, None)
    if not depth:
        yield "\n"


def location(file: str, line: int | None = None, column: int | None = None) -> str:
    return printable(file) + (f":{line}" if line else "") + (f":{column}" if line and column else "")


def plural(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
