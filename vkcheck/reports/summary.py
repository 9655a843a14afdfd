"""What the reports for people share: folding repeats, the statistics, and the summary."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, of_error, of_waivers, remarks_on
from vkcheck.reports.style import Style, location, plural
from vkcheck.results import Finding


def folded(findings: list[Finding]) -> list[list[Finding]]:
    """Findings that differ only in their place, each group where its first one was."""
    groups: dict[object, list[Finding]] = {}
    for each in findings:
        groups.setdefault(
            (each.file, each.vuid, each.command, each.message, re.sub(r"\d+", "", each.member)), []
        ).append(each)
    return list(groups.values())


def other_entries(outcome: Outcome, style: Style) -> Iterator[Entry]:
    for capture in outcome.captures:
        yield from remarks_on(capture, style)
    yield from of_waivers(outcome)
    if style.shows_errors:
        yield from map(of_error, outcome.errors)


def entry_line(entry: Entry) -> str:
    return f"{location(entry.file, entry.line, entry.column)}: {entry.level}[{entry.code}]: {entry.message}"


def statistics(outcome: Outcome) -> list[tuple[int, Finding]]:
    """Each VUID's count and one of its findings, commonest first."""
    findings = outcome.findings
    counts, examples = Counter(finding.vuid for finding in findings), {finding.vuid: finding for finding in findings}
    return [(counts[vuid], examples[vuid]) for vuid in sorted(counts, key=lambda vuid: (-counts[vuid], vuid))]


def statistics_lines(outcome: Outcome) -> list[str]:
    return [f"{count:>7}  {finding.vuid}  {finding.summary}" for count, finding in statistics(outcome)]


def totals(outcome: Outcome) -> dict[str, int]:
    return {
        "files": sum(len(capture.files) for capture in outcome.captures),
        "calls": sum(capture.calls for capture in outcome.captures),
        "findings": len(outcome.findings),
        "errors": len(outcome.errors),
        "undecided": len({entry.vuid for entry in outcome.undecided}),
        "missing_expected": len(outcome.missing_expected),
        "expected": outcome.set_aside["expected"],
        "waived": outcome.set_aside["waived"],
        "baselined": outcome.set_aside["in the baseline"],
    }


def summary_lines(outcome: Outcome) -> list[str]:
    total = totals(outcome)
    aside = ", ".join(f"{count:,} {reason}" for reason, count in sorted(outcome.set_aside.items()) if count)
    parts = [plural(total["findings"], "finding") + (f" (and {aside})" if aside else "")]
    parts += [f"{plural(total['missing_expected'], 'expected finding')} absent"] if total["missing_expected"] else []
    parts += [plural(total["errors"], "error")] if total["errors"] else []
    parts.append(plural(total["undecided"], "undecided rule"))
    by_need: dict[str, set[str]] = defaultdict(set)
    for entry in outcome.undecided:
        by_need[entry.needs].add(entry.vuid)
    return [
        f"Checked {plural(total['files'], 'file')}, {plural(total['calls'], 'call')}: {', '.join(parts)}.",
        *(
            f"  {plural(len(vuids), 'rule')} undecided without {need}"
            for need, vuids in sorted(by_need.items(), key=lambda item: (-len(item[1]), item[0]))
        ),
    ]
