"""SARIF 2.1.0, with all that GitHub's code scanning requires."""

import os
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import INPUT_ERROR, MEANINGS, Entry, all_entries, call_name, of_error
from vkcheck.reports.fingerprints import fingerprinted
from vkcheck.reports.style import Style, printable, stream_json
from vkcheck.reports.summary import leaves_something_open, summary_lines, totals
from vkcheck.results import Place
from vkcheck.version import __version__

MOST_RESULTS = 5_000  # code scanning keeps no more
_LONGEST_DESCRIPTION = 1024


def _message(text: str) -> dict[str, str]:
    return {"text": re.sub(r"\](?=\()", r"\\]", text)}  # `[text](target)` would be a link


@cache
def _uri(file: str) -> str:
    return Path(file).as_uri() if os.path.isabs(file) else quote(os.fsencode(Path(file).as_posix()))


def _location(file: str, line: int | None, column: int | None, end_column: int | None) -> dict[str, Any]:
    line, column = line or 1, column or 1
    region = {"startLine": line, "startColumn": column, "endLine": line, "endColumn": end_column or column + 1}
    return {"physicalLocation": {"artifactLocation": {"uri": _uri(file)}, "region": region}}


def _said(entry: Entry) -> dict[str, Any]:
    end_column = entry.finding.end_column if entry.finding else None
    return {
        "level": entry.level,
        "message": _message(entry.message),
        "locations": [_location(entry.file, entry.line, entry.column, end_column)],
    }


def _related(index: int, place: Place) -> dict[str, Any]:
    label = place.label if place.has_lines else f"{place.label} ({call_name(place.call, place.frame)})"
    where = _location(place.file, place.line, place.column, place.end_column)
    return {"id": index, "message": _message(printable(label)), **where}


def _result(entry: Entry, fingerprint: str) -> dict[str, Any]:
    result = {"ruleId": entry.code, **_said(entry), "partialFingerprints": {"primaryLocationLineHash": fingerprint}}
    if finding := entry.finding:
        result["occurrenceCount"] = entry.occurrences
        result["relatedLocations"] = [_related(index, place) for index, place in enumerate(finding.related)]
        result["properties"] = {name: getattr(finding, name) for name in ("call", "command", "frame", "labels", "help")}
    return result


def _rule(entry: Entry) -> dict[str, Any]:
    if not entry.finding:
        meaning = {"text": MEANINGS[entry.code]}
        return {"id": entry.code, "shortDescription": meaning, "fullDescription": meaning, "help": meaning}
    from vkcheck.catalogue import find_rule

    # A finding's own help is about its own numbers, and this is shown with every result of the rule.
    finding = entry.finding
    advice = (find_rule(finding.vuid) or finding).help
    return {
        "id": entry.code,
        "shortDescription": {"text": finding.summary},
        "fullDescription": {"text": f"{finding.summary} {advice}"[:_LONGEST_DESCRIPTION]},
        "help": {"text": advice},
        "helpUri": finding.url,
        "properties": {"tags": [finding.category]},
    }


def _shares(counts: Counter[str]) -> Counter[str]:
    """How many results each rule may have, so that a flood from one pushes out no other."""
    shares, room = Counter[str](), MOST_RESULTS
    for index, (code, count) in enumerate(reversed(counts.most_common())):
        shares[code] = min(count, room // (len(counts) - index))
        room -= shares[code]
    return shares


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    def entries() -> Iterator[Entry]:
        return (entry for entry in all_entries(outcome, style) if entry.code != INPUT_ERROR)

    counts, examples = Counter[str](), {}
    for entry in entries():
        counts[entry.code] += 1
        examples[entry.code] = entry
    shares = _shares(counts)

    def has_room(entry: Entry) -> bool:
        shares[entry.code] -= 1
        return shares[entry.code] >= 0

    total, omitted = totals(outcome), counts.total() - shares.total()
    notifications = [_said(of_error(error)) for error in outcome.errors]
    if omitted:
        text = (
            f"{omitted:,} of {counts.total():,} results are left out, because code scanning keeps at most "
            f"{MOST_RESULTS:,}. --output-format json has them all."
        )
        notifications.append({"level": "warning", "message": {"text": text}})
    if leaves_something_open(outcome):
        notifications.append({"level": "note", "message": _message("\n".join(summary_lines(outcome)))})
    # Code scanning rejects all of a run that was not successful, so a capture that was checked outweighs any error.
    is_successful = not outcome.errors or any(capture.calls or capture.findings for capture in outcome.captures)
    run = {
        "tool": {"driver": {"name": "vkcheck", "version": __version__, "rules": map(_rule, examples.values())}},
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": is_successful, "toolExecutionNotifications": iter(notifications)}],
        "properties": total | {"omitted_results": omitted},
        "results": (_result(entry, digest) for entry, _, digest in fingerprinted(filter(has_room, entries()), outcome)),
    }
    return stream_json({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})
