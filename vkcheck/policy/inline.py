"""The `expect` and `ignore` that a hand-written capture has beside its calls."""

from collections import defaultdict

from vkcheck.policy.ids import UnknownRule, resolve
from vkcheck.policy.outcome import Outcome
from vkcheck.results import CaptureResult, InputError, Unmatched


def absence(result: CaptureResult, text: str, vuids: frozenset[str]) -> str:
    needs = next((entry.needs for entry in result.undecided if entry.vuid in vuids), None)
    return f"expected {text}, but it was not found" + (f"; the rule is undecided without {needs}" if needs else "")


def apply_directives(result: CaptureResult, outcome: Outcome) -> None:
    on_call: dict[tuple[int, int | None], set[str]] = defaultdict(set)
    for finding in result.findings:
        on_call[finding.document, finding.call].add(finding.vuid)
    settled: dict[tuple[int, int | None, str], str] = {}
    for directive in result.directives:
        place = directive.place
        try:
            vuids = resolve(directive.vuid).vuids
        except UnknownRule as error:
            result.add_error(InputError(place.file, str(error), place.line, place.column))
            continue
        found = vuids & on_call[directive.document, place.call]
        settled |= {
            (directive.document, place.call, vuid): "expected" if directive.is_expected else "waived" for vuid in found
        }
        if not found and directive.is_expected:
            result.missing_expected.append(
                Unmatched(directive.vuid, absence(result, directive.vuid, vuids), place.file, place.line, place.call)
            )
        elif not found:
            message = f"{directive.vuid} is ignored here, but was not found"
            outcome.unused_waivers.append(Unmatched(directive.vuid, message, place.file, place.line, place.call))
    reasons = [settled.get((finding.document, finding.call, finding.vuid)) for finding in result.findings]
    outcome.set_aside.update(filter(None, reasons))
    result.findings = [finding for finding, reason in zip(result.findings, reasons, strict=True) if not reason]
