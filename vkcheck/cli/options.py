"""The options that `vkcheck check` and `vkcheck run` share."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

import click

from vkcheck.reports.style import printable

if TYPE_CHECKING:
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


_OPTIONS = (
    click.option(
        "--device-profile", metavar="FILE", help="`vulkaninfo --json` output, for facts that a capture lacks."
    ),
    click.option(
        "--select",
        multiple=True,
        metavar="RULES",
        callback=_selections,
        help="Report only these: groups, categories, VUIDs, globs, numbers or MessageIDs.",
    ),
    click.option("--ignore", multiple=True, metavar="RULES", callback=_selections, help="Do not report these."),
    click.option("--config", metavar="FILE", help="Use this configuration for every file."),
    click.option("--isolated", is_flag=True, help="Ignore all configuration files."),
    click.option("--baseline", metavar="FILE", help="Report only mistakes that are not in this baseline."),
    click.option("--write-baseline", metavar="FILE", help="Write the mistakes to a baseline, and exit 0."),
    click.option(
        "--possible-hazards/--no-possible-hazards",
        default=None,
        help="Also report the findings that depend on what a shader does at run time.",
    ),
    click.option("--fail-on-undecided/--no-fail-on-undecided", default=None, help="Exit 1 if a rule is undecided."),
    click.option("--show-undecided", is_flag=True, help="List the undecided rules with their places."),
    click.option("--show-all", is_flag=True, help="Show every finding, and not just the first of each mistake."),
    click.option(
        "--output-format", type=click.Choice(OUTPUT_FORMATS), envvar="VKCHECK_OUTPUT_FORMAT", help="[default: full]"
    ),
    click.option("-o", "--output-file", metavar="FILE", help="Write the report here."),
    click.option("--statistics", is_flag=True, help="Count the findings of each VUID."),
    click.option("--color", type=click.Choice(("auto", "always", "never")), default="auto", show_default=True),
    click.option("--exit-zero", is_flag=True, help="Exit 0 even with findings. Errors still exit 2."),
    click.option("-j", "--jobs", type=click.IntRange(min=1), help="Processes to use.  [default: all cores]"),
    click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, which must see the same files."),
)


def checking_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
