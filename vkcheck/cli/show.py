"""`vkcheck show`."""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING

import click

from vkcheck.cli import terminal
from vkcheck.policy.outcome import COULD_NOT_CHECK
from vkcheck.reports.style import Style, printable
from vkcheck.results import CaptureResult, InputError

if TYPE_CHECKING:
    from vkcheck.engine.listing import ListedCall


def _text(listed: list["ListedCall"], wanted: int) -> Iterator[str]:
    width = len(str(max(wanted, *(call.index or 0 for call in listed))))
    has_documents, document = any(call.document for call in listed), None
    for call in listed:
        if has_documents and call.document != document:
            document = call.document
            yield f"document {document}\n"
        number = "-" if call.index is None else call.index
        yield f"{'>' if call.index == wanted else ' '} {number:>{width}}  {printable(call.title)}\n"
        yield from (f"{'':{width + 6}}{printable(line)}\n" for line in call.members)
    if all(call.index != wanted for call in listed):
        yield f"No rule reads call {wanted}, so it is not decoded. These are the calls around it.\n"


@click.command()
@click.argument("capture")
@click.option(
    "--call", "index", type=click.IntRange(0), required=True, metavar="N", help="The call, as findings count."
)
@click.option(
    "--context",
    type=click.IntRange(0),
    default=3,
    show_default=True,
    metavar="K",
    help="How many calls to show before it and after it.",
)
def show(capture: str, index: int, context: int) -> None:
    """Print the decoded calls around one call of a capture.

    Only the calls and members that vkcheck reads are shown, and members that are zero are left out.
    """
    from vkcheck import readers
    from vkcheck.cli.errors import error_lines
    from vkcheck.engine.listing import calls_around

    result, listed = CaptureResult(files=(capture,)), []
    try:
        with (
            ExitStack() as cleanup,
            closing(readers.read(capture, "", result, cleanup)) as calls,
        ):
            listed = list(calls_around(calls, index, context))
    except readers.NotACapture as reason:
        result.add_error(InputError(capture, str(reason)))
    if listed:
        terminal.stream(_text(listed, index), sys.stdout)
    elif not result.errors:
        result.add_error(InputError(capture, f"it has no call {index}, or none that a rule reads"))
    terminal.stream(error_lines(result.errors, Style(), with_source=False), sys.stderr)
    sys.exit(COULD_NOT_CHECK if result.errors else 0)
