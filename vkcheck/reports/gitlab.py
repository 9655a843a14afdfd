"""A GitLab Code Quality report."""

from collections.abc import Iterator

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import INPUT_ERROR, all_entries
from vkcheck.reports.fingerprints import fingerprinted
from vkcheck.reports.style import Style, stream_json

_SEVERITIES = {"error": "major", "warning": "minor", "note": "info"}


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    return stream_json(
        {
            "description": f"{entry.code}: {entry.message}",
            "check_name": entry.code,
            "fingerprint": fingerprint,
            "severity": "blocker" if entry.code == INPUT_ERROR else _SEVERITIES[entry.level],
            "location": {"path": path, "lines": {"begin": entry.line or 1}},
        }
        for entry, path, fingerprint in fingerprinted(all_entries(outcome, style), outcome)
    )
