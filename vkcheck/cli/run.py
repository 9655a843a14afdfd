"""`vkcheck run`."""

import os
import re
import sys
from typing import TYPE_CHECKING, Any

import click

from vkcheck.cli import terminal
from vkcheck.cli.options import checking_options
from vkcheck.cli.output import is_same_file
from vkcheck.cli.verdict import check_and_report
from vkcheck.policy.outcome import Outcome
from vkcheck.reports import FOR_PEOPLE
from vkcheck.reports.style import printable

if TYPE_CHECKING:
    from vkcheck.cli.checking import Gates, Plan


def _mixes_with_output(options: dict[str, Any]) -> bool:
    """Whether a report that a program will read goes to standard output."""
    file = options["output_file"]
    return options["output_format"] not in FOR_PEOPLE and (not file or is_same_file(file, 1))


@click.command(context_settings={"allow_interspersed_args": False})
@click.argument("command", nargs=-1, required=True, metavar="-- COMMAND [ARGUMENT]...")
@click.option("--keep", metavar="DIR", help="Keep all recordings, in this folder.")
@click.option(
    "--name", metavar="NAME", help="Baselines and configurations call this run `run:NAME`.  [default: the command's]"
)
@checking_options
def run(command: tuple[str, ...], name: str | None, keep: str | None, **options: Any) -> None:
    """Run a program under GFXReconstruct's capture layer, and check all that it records.

    Exits 0 if it is clean, 1 with findings, and 2 if the program failed or something could not be checked.
    """
    if not keep and (own_file := os.environ.get("GFXRECON_CAPTURE_FILE")):
        keep = os.path.dirname(own_file) or os.curdir
    name = name or re.sub(r"(?i)\.exe$", "", os.path.basename(command[0]))
    closing_lines: list[str] = []

    def examine(plan: "Plan", gates: "Gates") -> Outcome:
        from vkcheck.cli.recorded import Launch, record_and_check

        launch = Launch(command, name, keep, may_use_stdout=not _mixes_with_output(options))
        return record_and_check(launch, plan, gates.default, closing_lines, bool(options["write_baseline"]))

    code = check_and_report(options, examine)
    terminal.stream((f"{printable(line)}\n" for line in closing_lines), sys.stderr)
    sys.exit(code)
