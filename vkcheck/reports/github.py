"""GitHub Actions workflow commands, which become annotations."""

from collections import Counter
from collections.abc import Iterator

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, all_entries
from vkcheck.reports.style import Style, printable

SHOWN_PER_STEP = 10  # of the error annotations. The others are only in the log

_IN_MESSAGE = str.maketrans({"%": "%25", "\n": "%0A"})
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
    if entry.finding:
        message += f"\nhelp: {printable(entry.finding.help)}"
    return f"::{'notice' if entry.level == 'note' else entry.level} {listed}::{message.translate(_IN_MESSAGE)}\n"


def _most_telling(outcome: Outcome, style: Style) -> tuple[dict[int, Entry], int]:
    """The errors to annotate, by their position, and how many there are. Every rule has a turn before any has two."""
    turns, chosen = Counter[str](), []
    for index, entry in enumerate(all_entries(outcome, style)):
        if entry.level == "error":
            turns[entry.code] += 1
            if turns[entry.code] <= SHOWN_PER_STEP:
                chosen.append((turns[entry.code], entry.finding is not None, index, entry))
    first = {index: entry for _, _, index, entry in sorted(chosen)[:SHOWN_PER_STEP]}
    return dict(sorted(first.items())), turns.total()


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    first, errors = _most_telling(outcome, style)
    yield from map(_command, first.values())
    if errors > SHOWN_PER_STEP:
        yield (
            f"::notice title=vkcheck::GitHub shows {SHOWN_PER_STEP} of these {errors:,} errors as annotations. "
            "The log of this step has them all.\n"
        )
    yield from (_command(entry) for index, entry in enumerate(all_entries(outcome, style)) if index not in first)
