"""`vkcheck show`."""

import re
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

_CONTEXT = 3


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


def _frames(context: click.Context, option: click.Parameter, text: str | None) -> range | None:
    if text is None:
        return None
    match = re.fullmatch(r"(\d{1,18})(-(\d{1,18})?)?", text, re.ASCII)
    frames = match and range(int(match[1]), int(match[3] or (sys.maxsize - 1 if match[2] else match[1])) + 1)
    if not frames:
        raise click.BadParameter("give one frame, a range such as 3-7, or 3- for all from frame 3 on.")
    return frames


def _calls_text(capture: str, index: int, context: int) -> tuple[list[str], list[InputError]]:
    from vkcheck import readers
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
    if not (listed or result.errors):
        result.add_error(InputError(capture, f"it has no call {index}, or none that a rule reads"))
    return list(_text(listed, index)) if listed else [], result.errors


@click.command()
@click.argument("capture")
@click.option("--call", "index", type=click.IntRange(0), metavar="N", help="The call, as findings count.")
@click.option(
    "--context",
    type=click.IntRange(0),
    metavar="K",
    help=f"How many calls to show before it and after it.  [default: {_CONTEXT}]",
)
@click.option("--object", "wanted", metavar="NAME_OR_HANDLE", help="The buffer, image, view or memory.")
@click.option("--frames", callback=_frames, metavar="A-B", help="Only these frames of its life.")
def show(capture: str, index: int | None, context: int | None, wanted: str | None, frames: range | None) -> None:
    """Print the calls around one call of a capture, or the life of one object.

    With --call, only the calls and members that vkcheck reads are shown, and members that are zero are left out.

    With --object, all that happens to a buffer, an image or an allocation is listed in the order of execution.
    """
    from vkcheck.cli.errors import error_lines

    if index is not None and wanted is None and frames is None:
        lines, errors = _calls_text(capture, index, _CONTEXT if context is None else context)
    elif wanted is not None and index is None and context is None:
        from vkcheck.cli.life import life_text

        lines, errors = life_text(capture, wanted, frames)
    else:
        raise click.UsageError(
            "Give either --call N, with or without --context, or --object, with or without --frames."
        )
    terminal.stream(lines, sys.stdout)
    terminal.stream(error_lines(errors, Style(), with_source=False), sys.stderr)
    sys.exit(COULD_NOT_CHECK if errors else 0)
