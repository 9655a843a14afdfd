"""What the reports for people share: folding repeats, the statistics, and the summary."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, of_error, remarks_on, remarks_on_run
from vkcheck.reports.style import Style, plural, printable
from vkcheck.results import Finding

SHOWN_PER_RULE = 5
_NEEDS_NAMED = 3
_PROFILE = "--device-profile"
_NAMES_A_STEP = re.compile("--[a-z]|`")  # an option, a command to run, or a key to write
_INDEX = re.compile(r"\[\d+\]")


def fold(findings: list[Finding], style: Style) -> tuple[list[list[Finding]], Counter[str]]:
    """The first few groups of each rule's findings that differ only in their place, and how many findings are left."""
    groups: dict[object, list[Finding]] = {}
    shown, hidden = Counter[str](), Counter[str]()
    for each in findings:
        key = each.file, each.vuid, each.command, each.message, _INDEX.sub("", each.member)
        if key in groups:
            groups[key].append(each)
        elif style.shows_all or shown[each.vuid] < SHOWN_PER_RULE:
            groups[key] = [each]
            shown[each.vuid] += 1
        else:
            hidden[each.vuid] += 1
    return list(groups.values()), hidden


def other_entries(outcome: Outcome, style: Style) -> Iterator[Entry]:
    for capture in outcome.captures:
        yield from remarks_on(capture, style)
    yield from remarks_on_run(outcome, style)
    if style.shows_errors:
        yield from map(of_error, outcome.errors)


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
        "passed_over": len(outcome.passed_over),
        "calls": sum(capture.calls for capture in outcome.captures),
        "judged_calls": sum(capture.judged_calls for capture in outcome.captures),
        "unknown_calls": sum(capture.unknown_calls for capture in outcome.captures),
        "findings": sum(len(capture.findings) for capture in outcome.captures),
        "unreported_possible_hazards": sum(len(capture.possible) for capture in outcome.captures),
        "followed_draws": sum(capture.followed_draws for capture in outcome.captures),
        "unfollowed_draws": outcome.unfollowed_draws.total(),
        "errors": len(outcome.errors),
        "warnings": len(outcome.warnings),
        "undecided": len({entry.vuid for entry in outcome.undecided}),
        "missing_expected": len(outcome.missing_expected),
        "expected": outcome.set_aside["expected"],
        "waived": outcome.set_aside["waived"],
        "baselined": outcome.set_aside["in the baseline"],
    }


def leaves_something_open(outcome: Outcome) -> bool:
    """Whether a report that lists only findings would say less than the summary does."""
    total = totals(outcome)
    unsaid = ("undecided", "unreported_possible_hazards", "unfollowed_draws", "unknown_calls", "passed_over")
    return any(total[name] for name in unsaid) or not total["judged_calls"]


def _draw_lines(outcome: Outcome, total: dict[str, int]) -> Iterator[str]:
    if count := total["unreported_possible_hazards"]:
        yield f"  {plural(count, 'possible hazard')} not reported without --possible-hazards"
    if draws := total["followed_draws"] + total["unfollowed_draws"]:
        yield f"  {total['followed_draws']:,} of {draws:,} draws and dispatches followed"
    for reason, count in sorted(outcome.unfollowed_draws.items(), key=lambda each: (-each[1], each[0])):
        yield f"    {count:,} taken as unknown work: {printable(reason)}"


def _undecided_lines(outcome: Outcome) -> Iterator[str]:
    """The step that would decide most comes first, and the facts that decide most follow."""
    device_facts = (
        "facts about the device that its profile lacks"
        if outcome.has_profile
        else f"facts about the device: pass {_PROFILE} with the output of `vulkaninfo --json`"
    )
    by_need: dict[str, set[str]] = defaultdict(set)
    for entry in outcome.undecided:
        by_need[device_facts if _PROFILE in entry.needs else entry.needs].add(entry.vuid)
    needs = sorted(by_need, key=lambda need: (-len(by_need[need]), need))
    best_step = next(filter(_NAMES_A_STEP.search, needs), None)
    needs.sort(key=lambda need: need != best_step)
    named = _NEEDS_NAMED + (len(needs) == _NEEDS_NAMED + 1)
    for need in needs[:named]:
        yield f"  {plural(len(by_need[need]), 'rule')} undecided without {printable(need)}"
    if others := needs[named:]:
        rules = plural(len({vuid for need in others for vuid in by_need[need]}), "rule")
        yield f"  {rules} undecided for {len(others)} other reasons: --show-undecided lists them"


def summary_lines(outcome: Outcome) -> list[str]:
    total = totals(outcome)
    aside = ", ".join(f"{count:,} {reason}" for reason, count in sorted(outcome.set_aside.items()) if count)
    parts = [plural(total["findings"], "finding") + (f" (and {aside})" if aside else "")]
    parts += [f"{plural(total['missing_expected'], 'expected finding')} absent"] if total["missing_expected"] else []
    parts += [plural(total[f"{kind}s"], kind) for kind in ("error", "warning") if total[f"{kind}s"]]
    parts.append(plural(total["undecided"], "undecided rule"))
    calls = f"{plural(total['calls'], 'call')} ({total['judged_calls']:,} judged)"
    lines = [f"Checked {plural(total['files'], 'file')}, {calls}: {', '.join(parts)}.", *_undecided_lines(outcome)]
    lines += _draw_lines(outcome, total)
    if total["unknown_calls"]:
        lines.append(f"  {plural(total['unknown_calls'], 'call')} newer than vkcheck, taken as unknown work")
    if total["passed_over"]:
        lines.append(f"  {plural(total['passed_over'], 'file')} passed over: --show-passed-over lists them")
    return lines
