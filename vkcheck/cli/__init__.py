"""The `vkcheck` command."""

import click

from vkcheck.cli.catalogue import explain, rules, schema
from vkcheck.cli.check import check
from vkcheck.version import __version__


@click.group(commands=[check, explain, rules, schema], context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, "-V", "--version", message="vkcheck %(version)s")
def main() -> None:
    """A linter for recorded Vulkan command streams."""
