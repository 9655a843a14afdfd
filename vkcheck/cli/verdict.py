"""From the options of a command that checks, to its report and its exit code."""

import sys
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from vkcheck.cli import terminal
from vkcheck.cli.errors import error_lines
from vkcheck.cli.output import protect_inputs, replace_file
from vkcheck.policy.outcome import CLEAN, COULD_NOT_CHECK, FINDINGS, Outcome
from vkcheck.reports import FOR_PEOPLE, body, closing
from vkcheck.reports.style import Style, printable
from vkcheck.reports.summary import (
    SHOWN_PER_RULE,
    findings_and_mistakes,
    leaves_something_open,
    statistics_lines,
    summary_lines,
)
from vkcheck.results import InputError, Unusable

if TYPE_CHECKING:
    from vkcheck.cli.checking import Gates, Plan

Examine = Callable[["Plan", "Gates"], Outcome]


def check_and_report(options: dict[str, Any], examine: Examine) -> int:
    """`examine` is called once the options and the configuration have proved usable."""
    if options["config"] and options["isolated"]:
        raise click.UsageError("--config and --isolated exclude each other")
    inputs = [options[name] for name in ("config", "device_profile", "baseline", "write_baseline") if options[name]]
    if file := options["output_file"]:
        protect_inputs(file, [*inputs, *(0 if path == "-" else path for path in options.get("paths", ()))])
    try:
        outcome = _check(options, inputs, examine)
    except Unusable as problem:
        outcome = Outcome(own_errors=list(problem.errors))
    if file:
        protect_inputs(file, inputs)  # now with those that the configurations name
    _report(outcome, options)
    code = outcome.exit_code
    return CLEAN if code == FINDINGS and options["exit_zero"] else code


def _check(options: dict[str, Any], inputs: list[str], examine: Examine) -> Outcome:
    from vkcheck.cli.checking import Gates, Plan
    from vkcheck.policy.gate import Overrides

    overrides = Overrides(
        options["select"],
        options["ignore"] or (),
        options.get("exclude", ()),
        options["device_profile"],
        options["baseline"],
        options["fail_on_undecided"],
        skips_baseline=bool(options["write_baseline"]),
        possible_hazards=options["possible_hazards"],
    )
    gates = Gates(options["config"], options["isolated"], overrides, inputs)
    options["output_format"] = options["output_format"] or gates.default.config.settings.output_format or "full"
    has_excerpts = options["output_format"] == "full" and not (options["statistics"] or options["write_baseline"])
    plan = Plan(
        options["jobs"],
        options["scheduler"],
        # Findings are not made in the order in which they are shown, hence the margin.
        excerpts_per_rule=(None if options["show_all"] else 5 * SHOWN_PER_RULE) if has_excerpts else 0,
    )
    outcome = examine(plan, gates)
    if options["write_baseline"] and outcome.exit_code != COULD_NOT_CHECK:
        _write_baseline(Path(options["write_baseline"]), outcome, gates)
    return outcome


def _write_baseline(path: Path, outcome: Outcome, gates: "Gates") -> None:
    from vkcheck.policy.baseline import Baseline

    old = Baseline.read(path) if path.is_file() and path.stat().st_size else Baseline(path)
    replace_file(str(path), [old.updated(outcome.captures, lambda file, vuid: gates.of_file(file).is_selected(vuid))])
    written = findings_and_mistakes(len(outcome.findings), len(outcome.mistakes))
    terminal.write(f"Wrote {written} to {printable(str(path))}.\n", sys.stderr)
    for capture in outcome.captures:
        outcome.set_aside["in the baseline"] += len(capture.findings)
        capture.findings = []


def _style(output_format: str, options: dict[str, Any]) -> Style:
    file = options["output_file"]
    # Editors and scripts read `concise`, and must get every line.
    is_read_by_a_program = output_format == "concise" and (bool(file) or not terminal.is_terminal(sys.stdout))
    return Style(
        has_color=terminal.wants_color(options["color"], goes_to_console=not file),
        width=None if file else terminal.width(),
        has_unicode=bool(file) or terminal.has_unicode(),
        shows_all=options["show_all"] or is_read_by_a_program,
        shows_undecided=options["show_undecided"],
        shows_passed_over=options.get("show_passed_over", False),
        shows_statistics=options["statistics"],
        shows_errors=bool(file),
    )


def _beside_the_report(outcome: Outcome, output_format: str, style: Style) -> list[str]:
    """What a format has no room for."""
    lines = statistics_lines(outcome) if style.shows_statistics and output_format not in (*FOR_PEOPLE, "json") else []
    if output_format == "gitlab" and leaves_something_open(outcome):
        lines += summary_lines(outcome)
    return [f"{line}\n" for line in lines]


def _report(outcome: Outcome, options: dict[str, Any]) -> None:
    output_format, file = options["output_format"] or "full", options["output_file"]
    style = _style(output_format, options)
    try:
        if file:
            replace_file(file, chain(body(output_format, outcome, style), closing(output_format, outcome, style)))
        else:
            terminal.stream(body(output_format, outcome, style), sys.stdout)
    except Unusable as problem:
        outcome.own_errors += problem.errors
    except OSError as error:
        outcome.own_errors.append(InputError("standard output", f"cannot be written: {error.strerror or error}"))
    terminal.stream(error_lines(outcome.errors, style, with_source=output_format == "full"), sys.stderr)
    terminal.stream(_beside_the_report(outcome, output_format, style), sys.stderr)
    if not file:
        terminal.stream(closing(output_format, outcome, style), sys.stdout)
