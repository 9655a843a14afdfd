"""GitHub Actions workflow commands, which become annotations."""

from collections.abc import Iterator

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, all_entries
from vkcheck.reports.style import Style, printable

_IN_MESSAGE = str.maketrans({"%": "%25"})
_IN_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})


def _command(entry: Entry) -> str:
    properties = {
        "title": f"vkcheck ({entry.code})",
        "file": printable(entry.file),
        "line": entry.line or (1 if entry.finding else None),
        "col": entry.column,
    }
    listed = ",".join(f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items() if value)
    message = f"{entry.place}: {entry.code} {entry.message}"
    return f"::{'notice' if entry.level == 'note' else entry.level} {listed}::{message.translate(_IN_MESSAGE)}"


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    return (f"{_command(entry)}\n" for entry in all_entries(outcome, style))
