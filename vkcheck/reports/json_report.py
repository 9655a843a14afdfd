"""vkcheck's own JSON. Fields are only ever added to version 1."""

from collections.abc import Iterator
from itertools import starmap
from typing import Any

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.style import Style, stream_json
from vkcheck.reports.summary import statistics, totals
from vkcheck.results import Finding, numbered

_FINDING = (
    "vuid",
    "message",
    "file",
    "line",
    "column",
    "call",
    "frame",
    "labels",
    "document",
    "command",
    "member",
    "category",
    "help",
    "url",
    "objects",
    "notes",
    "certain",
)
_PLACE = ("file", "line", "column", "call", "frame", "labels", "label")
_ERROR = ("file", "message", "line", "column")
_UNMATCHED = ("vuid", "message", "file", "line", "call")


def _fields(item: object, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: getattr(item, name) for name in names}


def _finding(group: int, finding: Finding) -> dict[str, Any]:
    related = [_fields(place, _PLACE) for place in finding.related]
    return _fields(finding, _FINDING) | {"group": group, "related": related}


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    document = {
        "version": 1,
        "findings": starmap(_finding, numbered(outcome.captures)),
        "errors": (_fields(error, _ERROR) for error in outcome.errors),
        "warnings": (_fields(warning, _ERROR) for warning in outcome.warnings),
        "undecided": (
            _fields(entry, ("vuid", "needs", "step", "count"))
            | {"file": entry.places[0].file, "places": [_fields(place, _PLACE) for place in entry.places]}
            for entry in outcome.undecided
        ),
        "missing_expected": (_fields(each, _UNMATCHED) for each in outcome.missing_expected),
        "unused_waivers": (_fields(each, _UNMATCHED) for each in outcome.unused_waivers),
        "passed_over": (_fields(each, ("file", "reason")) for each in outcome.passed_over),
        "unfollowed_draws": ({"reason": why, "count": count} for why, count in outcome.unfollowed_draws.most_common()),
        "summary": totals(outcome),
    }
    if style.shows_statistics:
        document["statistics"] = ({"vuid": finding.vuid, "count": count} for count, finding in statistics(outcome))
    return stream_json(document)
