"""The `expect` and `ignore` that a hand-written capture has beside its calls."""

from collections import defaultdict

from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.policy.ids import UnknownRule, groups_checking, resolve
from vkcheck.policy.outcome import Outcome
from vkcheck.results import CaptureResult, Directive, InputError, Unmatched


def absence(result: CaptureResult, text: str, vuids: frozenset[str]) -> str:
    needs = next((entry.needs for entry in result.undecided if entry.vuid in vuids), None)
    return f"expected {text}, but it was not found" + (f"; the rule is undecided without {needs}" if needs else "")


def _note_unmatched(directive: Directive, vuids: frozenset[str], result: CaptureResult, outcome: Outcome) -> None:
    text, place = directive.vuid, directive.place
    if not directive.is_expected:
        message, listed = f"{text} is ignored here, but was not found", outcome.unused_waivers
    else:
        message, listed = absence(result, text, vuids), result.missing_expected
    if (needed := groups_checking(vuids)) and needed.isdisjoint(directive.groups):
        message += "; the rule applies only to captures with `vkcheck: 2`"
    listed.append(Unmatched(text, message, place.file, place.line, place.call))


def apply_directives(result: CaptureResult, outcome: Outcome, groups: Groups = ALL_GROUPS) -> None:
    """`groups` are those that the run asked for. Nothing can be said of a rule that it left out."""
    if not result.directives:
        return
    on_call: dict[tuple[int, int | None], set[str]] = defaultdict(set)
    for finding in result.findings:
        on_call[finding.document, finding.call].add(finding.vuid)
    settled: dict[tuple[int, int | None, str], str] = {}
    for directive in result.directives:
        place, present = directive.place, on_call[directive.document, directive.place.call]
        try:
            vuids = frozenset([directive.vuid]) if directive.vuid in present else resolve(directive.vuid).vuids
        except UnknownRule as error:
            result.add_error(InputError(place.file, str(error), place.line, place.column))
            continue
        for vuid in vuids & present:
            settled[directive.document, place.call, vuid] = "expected" if directive.is_expected else "waived"
        if vuids.isdisjoint(present) and groups_checking(vuids) <= groups:
            _note_unmatched(directive, vuids, result, outcome)
    reasons = [settled.get((finding.document, finding.call, finding.vuid)) for finding in result.findings]
    outcome.set_aside.update(filter(None, reasons))
    result.findings = [finding for finding, reason in zip(result.findings, reasons, strict=True) if not reason]
