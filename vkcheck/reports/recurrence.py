"""Say how often, when and on what a mistake is made."""

from collections import Counter
from collections.abc import Iterable, Sequence

from vkcheck.results import Finding

_NAMED = 6


def _few(items: Sequence[str]) -> str:
    more = len(items) - _NAMED
    return ", ".join(items) if more < 2 else f"{', '.join(items[:_NAMED])} and {more:,} more"


def _runs(numbers: Iterable[int]) -> list[str]:
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return [str(first) if first == last else f"{first}-{last}" for first, last in runs]


def recurrence(group: Sequence[Finding]) -> str:
    """For a group of several findings."""
    frames = {each.frame for each in group if each.frame is not None}
    files = len({each.file for each in group})
    if len(frames) > 1:
        when = f"frames {_few(_runs(frames))}"
    elif files > 1:
        when = f"{files:,} recordings"
    else:
        calls = list(dict.fromkeys(str(each.call) for each in group))
        when = f"call{'s' * (len(calls) > 1)} {_few(calls)}"
    times = Counter(name for each in group for name in dict.fromkeys(each.culprits))
    changing = [name for name, count in times.items() if count < len(group)]
    return f"found {len(group):,} times, in {when}" + (f", on {_few(changing)}" if changing else "")
