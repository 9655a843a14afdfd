"""A GitLab Code Quality report."""

from collections import Counter
from hashlib import sha256
from pathlib import Path

from vkcheck.policy.baseline import fingerprint
from vkcheck.policy.globs import relative
from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import INPUT_ERROR, all_entries
from vkcheck.reports.style import Style, dump_json

_SEVERITIES = {"error": "major", "warning": "minor", "note": "info"}


def render(outcome: Outcome, style: Style) -> str:
    issues = []
    seen: Counter[object] = Counter()
    for entry in all_entries(outcome, style):
        path = relative(entry.file, Path.cwd())
        # GitLab tells new issues from old by fingerprint, and drops those whose fingerprints are equal.
        key = tuple(fingerprint(path, entry.finding)) if entry.finding else (path, entry.code, entry.message)
        seen[key] += 1
        issues.append(
            {
                "description": f"{entry.code}: {entry.message}",
                "check_name": entry.code,
                "fingerprint": sha256(ascii((key, seen[key])).encode()).hexdigest(),
                "severity": "blocker" if entry.code == INPUT_ERROR else _SEVERITIES[entry.level],
                "location": {"path": path, "lines": {"begin": entry.line or 1}},
            }
        )
    return dump_json(issues)
