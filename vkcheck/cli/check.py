"""`vkcheck check`."""

import re
import sys
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from vkcheck.cli import terminal
from vkcheck.cli.errors import error_lines
from vkcheck.cli.output import protect_inputs, replace_file
from vkcheck.policy.outcome import CLEAN, COULD_NOT_CHECK, FINDINGS, Outcome
from vkcheck.reports import FOR_PEOPLE, body, closing
from vkcheck.reports.style import Style, plural, printable
from vkcheck.reports.summary import SHOWN_PER_RULE, statistics_lines, summary_lines, totals
from vkcheck.results import InputError, Unusable

if TYPE_CHECKING:
    from vkcheck.cli.run import Gates
    from vkcheck.policy.ids import Selection

OUTPUT_FORMATS = ("full", "concise", "json", "sarif", "junit", "github", "gitlab")


def _selections(context: click.Context, _: click.Parameter, values: tuple[str, ...]) -> "list[Selection] | None":
    if not values:
        return None
    from vkcheck.policy.ids import UnknownRule, resolve

    try:
        return [resolve(text) for value in values for text in re.split(r"[,\s]+", value) if text]
    except UnknownRule as error:
        raise click.BadParameter(printable(str(error)), context) from error


def _shard(context: click.Context, _: click.Parameter, value: str | None) -> tuple[int, int] | None:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", value or "")
    if value is not None and not (match and 1 <= int(match[1]) <= int(match[2])):
        raise click.BadParameter("expected I/N with I from 1 to N, such as 2/4", context)
    return (int(match[1]), int(match[2])) if match else None


@click.command()
@click.argument("paths", nargs=-1)
@click.option("--device-profile", metavar="FILE", help="`vulkaninfo --json` output, for facts that a capture lacks.")
@click.option(
    "--select",
    multiple=True,
    metavar="RULES",
    callback=_selections,
    help="Report only these: categories, `transfers`, VUIDs, globs, numbers or MessageIDs.",
)
@click.option("--ignore", multiple=True, metavar="RULES", callback=_selections, help="Do not report these.")
@click.option("--config", metavar="FILE", help="Use this configuration for every file.")
@click.option("--isolated", is_flag=True, help="Ignore all configuration files.")
@click.option("--exclude", multiple=True, metavar="GLOB", help="Pass over these files in directories.")
@click.option(
    "--hook",
    is_flag=True,
    help="Treat named files as if found in a directory: pass over excluded ones and non-captures.",
)
@click.option("--baseline", metavar="FILE", help="Report only findings that are not in this baseline.")
@click.option("--write-baseline", metavar="FILE", help="Write the findings to a baseline, and exit 0.")
@click.option("--fail-on-undecided/--no-fail-on-undecided", default=None, help="Exit 1 if a rule is undecided.")
@click.option("--show-undecided", is_flag=True, help="List the undecided rules with their places.")
@click.option("--show-all", is_flag=True, help=f"Show every finding, and not just {SHOWN_PER_RULE} of each rule.")
@click.option("--show-passed-over", is_flag=True, help="List the files that were passed over, with the reason.")
@click.option(
    "--output-format", type=click.Choice(OUTPUT_FORMATS), envvar="VKCHECK_OUTPUT_FORMAT", help="[default: full]"
)
@click.option("-o", "--output-file", metavar="FILE", help="Write the report here.")
@click.option("--statistics", is_flag=True, help="Count the findings of each VUID.")
@click.option("--color", type=click.Choice(("auto", "always", "never")), default="auto", show_default=True)
@click.option("--exit-zero", is_flag=True, help="Exit 0 even with findings. Errors still exit 2.")
@click.option("-j", "--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]")
@click.option("--shard", metavar="I/N", callback=_shard, help="Check only the I-th of N parts of the captures.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, which must see the same files.")
def check(**options: Any) -> None:
    """Check captures: files, directories, or - for standard input.

    Exits 0 if they are clean, 1 with findings, and 2 if something could not be checked.
    """
    if options["config"] and options["isolated"]:
        raise click.UsageError("--config and --isolated exclude each other")
    inputs = [options[name] for name in ("config", "device_profile", "baseline", "write_baseline") if options[name]]
    if file := options["output_file"]:
        protect_inputs(file, [*inputs, *(0 if path == "-" else path for path in options["paths"])])
    try:
        outcome = _check(options, inputs)
    except Unusable as problem:
        outcome = Outcome(own_errors=list(problem.errors))
    if file:
        protect_inputs(file, inputs)  # now with those that the configurations name
    _report(outcome, options)
    code = outcome.exit_code
    sys.exit(CLEAN if code == FINDINGS and options["exit_zero"] else code)


def _check(options: dict[str, Any], inputs: list[str]) -> Outcome:
    from vkcheck.cli.run import Gates, Plan, run
    from vkcheck.policy.gate import Overrides

    overrides = Overrides(
        options["select"],
        options["ignore"] or (),
        options["exclude"],
        options["device_profile"],
        options["baseline"],
        options["fail_on_undecided"],
        skips_baseline=bool(options["write_baseline"]),
    )
    gates = Gates(options["config"], options["isolated"], overrides, inputs)
    options["output_format"] = options["output_format"] or gates.default.config.settings.output_format or "full"
    has_excerpts = options["output_format"] == "full" and not (options["statistics"] or options["write_baseline"])
    plan = Plan(
        options["paths"] or (".",),
        options["hook"],
        options["shard"],
        options["jobs"],
        options["scheduler"],
        # Findings are not made in the order in which they are shown, hence the margin.
        excerpts_per_rule=(None if options["show_all"] else 10 * SHOWN_PER_RULE) if has_excerpts else 0,
        outputs=(1, 2, *filter(None, (options["output_file"], options["write_baseline"]))),
    )
    outcome = run(plan, gates)
    if options["write_baseline"] and outcome.exit_code != COULD_NOT_CHECK:
        _write_baseline(Path(options["write_baseline"]), outcome, gates)
    return outcome


def _write_baseline(path: Path, outcome: Outcome, gates: "Gates") -> None:
    from vkcheck.policy.baseline import Baseline

    old = Baseline.read(path) if path.is_file() and path.stat().st_size else Baseline(path)
    replace_file(str(path), [old.updated(outcome.captures, lambda file, vuid: gates.of_file(file).is_selected(vuid))])
    terminal.write(f"Wrote {plural(len(outcome.findings), 'finding')} to {printable(str(path))}.\n", sys.stderr)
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
        shows_passed_over=options["show_passed_over"],
        shows_statistics=options["statistics"],
        shows_errors=bool(file),
    )


def _beside_the_report(outcome: Outcome, output_format: str, style: Style) -> list[str]:
    """What a format has no room for."""
    lines = statistics_lines(outcome) if style.shows_statistics and output_format not in (*FOR_PEOPLE, "json") else []
    if output_format == "gitlab":
        total = totals(outcome)
        if total["undecided"] or total["passed_over"] or not total["judged_calls"]:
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
