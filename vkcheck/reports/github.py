"""GitHub Actions workflow commands, which become annotations."""

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, all_entries
from vkcheck.reports.style import Style, location, printable
from vkcheck.reports.summary import summary_lines

_IN_MESSAGE = str.maketrans({"%": "%25"})
_IN_PROPERTY = str.maketrans({"%": "%25", ":": "%3A", ",": "%2C"})


def _command(entry: Entry) -> str:
    properties = {
        "title": f"vkcheck ({entry.code})",
        "file": printable(entry.file),
        "line": entry.line,
        "col": entry.column,
    }
    listed = ",".join(f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items() if value)
    message = f"{location(entry.file, entry.line, entry.column)}: {entry.code} {entry.message}"
    return f"::{'notice' if entry.level == 'note' else entry.level} {listed}::{message.translate(_IN_MESSAGE)}"


def render(outcome: Outcome, style: Style) -> str:
    return "".join(f"{line}\n" for line in (*map(_command, all_entries(outcome, style)), *summary_lines(outcome)))
