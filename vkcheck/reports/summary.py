"""What the reports for people share: folding repeats, the statistics, and the summary."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, of_error, remarks_on, remarks_on_run
from vkcheck.reports.style import Style, plural, printable
from vkcheck.results import Finding, Step

SHOWN_PER_RULE = 10
_NO_STEP = "no step of yours can decide this"
_SUPPLIED_BY: dict[Step | None, str] = {
    Step.PROFILE: "facts about the device",
    Step.FULLER_PROFILE: "facts about the device that its profile lacks",
    Step.BINARY: "the memory contents",
}


def _alike(findings: list[Finding]) -> list[list[Finding]]:
    """Those that would be shown in the very same words."""
    groups: dict[object, list[Finding]] = {}
    for each in findings:
        groups.setdefault((each.file, each.mistake, each.message), []).append(each)
    return list(groups.values())


def fold(outcome: Outcome, style: Style) -> tuple[list[list[Finding]], Counter[str]]:
    """The groups of findings to show, and how many mistakes of each rule are left."""
    groups, shown, hidden = [], Counter[str](), Counter[str]()
    if style.shows_statistics or style.shows_all:
        return [] if style.shows_statistics else _alike(outcome.findings), hidden
    for group in outcome.mistakes:
        shown[vuid := group[0].vuid] += 1
        if shown[vuid] <= SHOWN_PER_RULE:
            groups.append(group)
        else:
            hidden[vuid] += 1
    return groups, hidden


def findings_and_mistakes(findings: int, mistakes: int) -> str:
    return plural(findings, "finding") + (f" from {plural(mistakes, 'mistake')}" if mistakes < findings else "")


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
        "mistakes": len(outcome.mistakes),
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
    """A line for each step, starting with the one that would decide most, and a last one for what none would."""
    by_step: dict[Step | None, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for entry in outcome.undecided:
        by_step[entry.step][_SUPPLIED_BY.get(entry.step, entry.needs)].add(entry.vuid)
    rules = {step: len(set().union(*by_need.values())) for step, by_need in by_step.items()}
    for step in sorted(by_step, key=lambda step: (step is None, -rules[step], step)):
        (_, need), *others = sorted((-len(vuids), need) for need, vuids in by_step[step].items())
        more = f" (and {plural(len(others), 'other fact')}, which --show-undecided lists)" if others else ""
        yield f"  {plural(rules[step], 'rule')} undecided without {printable(need)}{more}: {step or _NO_STEP}"


def summary_lines(outcome: Outcome) -> list[str]:
    total = totals(outcome)
    aside = ", ".join(f"{count:,} {reason}" for reason, count in sorted(outcome.set_aside.items()) if count)
    parts = [findings_and_mistakes(total["findings"], total["mistakes"]) + (f" (and {aside})" if aside else "")]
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
