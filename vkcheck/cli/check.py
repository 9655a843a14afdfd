"""`vkcheck check`."""

import re
import sys
from typing import TYPE_CHECKING, Any

import click

from vkcheck.cli.options import checking_options
from vkcheck.cli.verdict import check_and_report
from vkcheck.policy.outcome import Outcome

if TYPE_CHECKING:
    from vkcheck.cli.checking import Gates, Plan


def _shard(context: click.Context, _: click.Parameter, value: str | None) -> tuple[int, int] | None:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", value or "")
    if value is not None and not (match and 1 <= int(match[1]) <= int(match[2])):
        raise click.BadParameter("expected I/N with I from 1 to N, such as 2/4", context)
    return (int(match[1]), int(match[2])) if match else None


@click.command()
@click.argument("paths", nargs=-1)
@checking_options
@click.option("--exclude", multiple=True, metavar="GLOB", help="Pass over these files in directories.")
@click.option(
    "--hook",
    is_flag=True,
    help="Treat named files as if found in a directory: pass over excluded ones and non-captures.",
)
@click.option("--show-passed-over", is_flag=True, help="List the files that were passed over, with the reason.")
@click.option("--shard", metavar="I/N", callback=_shard, help="Check only the I-th of N parts of the captures.")
def check(**options: Any) -> None:
    """Check captures: files, directories, or - for standard input.

    Exits 0 if they are clean, 1 with findings, and 2 if something could not be checked.
    """

    def examine(plan: "Plan", gates: "Gates") -> Outcome:
        from vkcheck.cli.checking import Search, check_files

        outputs = (1, 2, *filter(None, (options["output_file"], options["write_baseline"])))
        return check_files(Search(options["paths"] or (".",), options["hook"], options["shard"], outputs), plan, gates)

    sys.exit(check_and_report(options, examine))
