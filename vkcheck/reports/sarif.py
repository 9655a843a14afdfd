"""SARIF 2.1.0, for code scanning."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import INPUT_ERROR, Entry, all_entries
from vkcheck.reports.style import Style, dump_json, printable
from vkcheck.version import __version__


def _message(text: str) -> dict[str, str]:
    return {"text": re.sub(r"\](?=\()", r"\\]", text)}  # `[text](target)` would be a link


def _location(file: str, line: int | None, column: int | None) -> dict[str, Any]:
    uri = Path(file).as_uri() if os.path.isabs(file) else quote(os.fsencode(Path(file).as_posix()))
    physical: dict[str, Any] = {"artifactLocation": {"uri": uri}}
    if line:
        physical["region"] = {"startLine": line, "startColumn": column or 1}
    return {"physicalLocation": physical}


def _said(entry: Entry) -> dict[str, Any]:
    return {
        "level": entry.level,
        "message": _message(entry.message),
        "locations": [_location(entry.file, entry.line, entry.column)],
    }


def _result(entry: Entry) -> dict[str, Any]:
    result = {"ruleId": entry.code, **_said(entry)}
    if finding := entry.finding:
        result["relatedLocations"] = [
            {
                "id": index,
                "message": _message(printable(place.label)),
                **_location(place.file, place.line, place.column),
            }
            for index, place in enumerate(finding.related)
        ]
        result["properties"] = {"call": finding.call, "command": finding.command}
    return result


def _rule(entry: Entry) -> dict[str, Any]:
    if not (finding := entry.finding):
        return {"id": entry.code}
    return {
        "id": entry.code,
        "shortDescription": {"text": finding.summary},
        "help": {"text": finding.help},
        "helpUri": finding.url,
        "properties": {"tags": [finding.category]},
    }


def render(outcome: Outcome, style: Style) -> str:
    entries = list(all_entries(outcome, style))
    results = [entry for entry in entries if entry.code != INPUT_ERROR]
    notifications = [_said(entry) for entry in entries if entry.code == INPUT_ERROR]
    rules = [_rule(entry) for entry in {entry.code: entry for entry in results}.values()]
    run = {
        "tool": {"driver": {"name": "vkcheck", "version": __version__, "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "invocations": [{"executionSuccessful": not notifications, "toolExecutionNotifications": notifications}],
        "results": [_result(entry) for entry in results],
    }
    return dump_json({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})
