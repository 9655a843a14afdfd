"""The `vkcheck` command."""

import atexit
import gc
import os

import click

from vkcheck.cli.catalogue import explain, rules, schema
from vkcheck.cli.check import check
from vkcheck.cli.guard import Guarded
from vkcheck.cli.run import run
from vkcheck.cli.show import show
from vkcheck.version import __version__


@click.group(
    cls=Guarded,
    commands=[check, explain, rules, run, schema, show],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, "-V", "--version", message="vkcheck %(version)s")
def main() -> None:
    """A linter for recorded Vulkan command streams."""
    # Nearly all that start-up allocates lives to the end, and looking for plug-ins means scanning every package.
    # A lower threshold than that of engine/run.py would set off a collection when each capture ends.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
