"""What GitHub and GitLab tell new results from old ones by."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, partial
from hashlib import sha256
from pathlib import Path

from vkcheck.policy.baseline import fingerprint
from vkcheck.policy.globs import relative
from vkcheck.policy.outcome import Outcome
from vkcheck.policy.runs import RunResult
from vkcheck.reports.entries import Entry


def fingerprinted(entries: Iterable[Entry], outcome: Outcome) -> Iterator[tuple[Entry, str, str]]:
    """Each entry with its path from the current folder and its hash. Equal hashes would be merged, so none are."""
    seen: Counter[object] = Counter()
    path_of = cache(partial(relative, root=Path.cwd()))
    run_of = {file: each.name for each in outcome.captures if isinstance(each, RunResult) for file in each.files}
    for entry in entries:
        path = path_of(entry.file)
        name = run_of.get(entry.file, path)
        key = tuple(fingerprint(name, entry.finding)) if entry.finding else (name, entry.code, entry.message)
        seen[key] += 1
        yield entry, path, sha256(ascii((key, seen[key])).encode()).hexdigest()
