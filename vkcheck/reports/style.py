"""How a report is to look, and how text from a capture is kept from being anything but text."""

import json
import re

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
    shows_undecided: bool = False
    shows_statistics: bool = False
    shows_errors: bool = False  # a report for people leaves them to standard error, unless it goes to a file


def printable(text: str) -> str:
    return _ACTIVE.sub(
        lambda match: f"\\x{ord(match[0]):02x}" if match[0] < "\u0100" else f"\\u{ord(match[0]):04x}", text
    )


def dump_json(document: object) -> str:
    return re.sub(r"#(?=#\w*\[)", r"\\u0023", json.dumps(document, indent=1)).replace("\x7f", "\\u007f") + "\n"


def location(file: str, line: int | None = None, column: int | None = None) -> str:
    return printable(file) + (f":{line}" if line else "") + (f":{column}" if line and column else "")


def plural(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
