"""The `vkcheck` command."""

import atexit
import gc
import os
import sys
from contextlib import suppress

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


def _leave_at_once(exit_codes: list[int]) -> None:
    if not exit_codes:
        return
    with suppress(AttributeError, OSError, ValueError):  # Python's own exit deals with a stream that is gone
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(exit_codes[0])


def script() -> None:
    """As the installed command, it skips Python's teardown of modules, which is a twentieth of a short run."""
    exit_codes: list[int] = []
    atexit.register(_leave_at_once, exit_codes)  # it runs after all that are registered later
    try:
        main()
    except SystemExit as end:
        if isinstance(end.code, int):
            exit_codes.append(end.code)
        raise
