"""Keep a failure of vkcheck itself from looking like a verdict on a capture."""

import sys
from typing import Any

import click

from vkcheck.cli import terminal
from vkcheck.policy.outcome import COULD_NOT_CHECK
from vkcheck.reports.style import printable


class Guarded(click.Group):
    """Python exits with 1 on an exception, which is the code for findings."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:  # which click would turn into exit code 1
            sys.exit(130)

    def main(self, *arguments: Any, **options: Any) -> Any:
        try:
            return super().main(*arguments, **options)
        except MemoryError:
            cause = "out of memory"
        except OSError as error:
            cause = str(error)
        except Exception as error:
            cause = f"internal error: {type(error).__name__}: {error}"
        # Only past the handler is the failed work's memory free again.
        terminal.write(f"error: {printable(cause)}\n", sys.stderr)
        sys.exit(COULD_NOT_CHECK)
