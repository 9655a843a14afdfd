"""The text of `vkcheck show --object`."""

import glob
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from tempfile import TemporaryDirectory

from vkcheck.engine.life.entries import Entry, Kind, folded
from vkcheck.engine.life.observer import Life
from vkcheck.engine.life.tracing import trace
from vkcheck.engine.life.words import bytes_text, description
from vkcheck.readers.frames import frame_number, group_frames
from vkcheck.readers.streams import STANDARD_INPUT
from vkcheck.reports.style import printable
from vkcheck.results import InputError


@contextmanager
def _files_of(capture: str) -> Iterator[tuple[str, ...]]:
    """All frames of a capture that was split, or a copy of what cannot be read twice."""
    if capture == STANDARD_INPUT or (
        os.path.exists(capture) and not (os.path.isfile(capture) or os.path.isdir(capture))
    ):
        with TemporaryDirectory(prefix="vkcheck-") as folder, open(os.path.join(folder, "capture"), "wb") as copy:
            with open(
                sys.stdin.fileno() if capture == STANDARD_INPUT else capture, "rb", closefd=capture != STANDARD_INPUT
            ) as source:
                shutil.copyfileobj(source, copy)
            copy.close()
            yield (copy.name,)
        return
    beside = glob.glob(f"{glob.escape(capture.rpartition('_')[0])}_*") if frame_number(capture) is not None else []
    yield next((files for files in group_frames(beside) if capture in files), (capture,))


def _line(entry: Entry, width: int) -> str:
    indent = "  " * entry.is_in_batch
    if entry.kind is Kind.REPEAT:
        return f"{'':{width}}  {indent}... {entry.text} {entry.detail}".rstrip()
    if entry.kind is Kind.FINDING:
        return f"{entry.call.index!s:>{width}}  {indent}{entry.text}: {entry.detail}"
    call, text = entry.call, entry.text.replace("{}", bytes_text(entry.bytes), 1) if entry.bytes else entry.text
    name = "the declaration" if call.index is None and entry.kind is Kind.HOST else call.name
    remarks = [entry.detail] if entry.detail else []
    if entry.last_call:
        remarks.append(f"{entry.count:,} times, up to call {entry.last_call.index}")
    if call.labels:
        remarks.append(f'in "{call.labels[-1]}"')
    if call.is_made_up and call.index is not None:
        remarks.append("restated by the recorder")
    return f"{'-' if call.index is None else call.index:>{width}}  {indent}{name} {'; '.join((text, *remarks))}"


def _lines(life: Life, has_documents: bool) -> Iterator[str]:
    yield f"document {life.document}: " * has_documents + description(life.thing)
    entries, frame = folded(life.entries.items), None
    width = 2 + len(str(max((entry.call.index or 0 for entry in entries), default=0)))
    for entry in entries:
        if entry.frame != frame:
            frame = entry.frame
            yield f"frame {frame}"
        yield _line(entry, width)
    if not entries:
        yield "Nothing happens to it in these frames."


def life_text(capture: str, wanted: str, frames: range | None) -> tuple[list[str], list[InputError]]:
    try:
        with _files_of(capture) as files:
            lives, errors = trace(files, wanted, frames)
    except OSError as error:
        return [], [InputError(capture, f"cannot be read: {error.strerror or error}")]
    has_documents = any(life.document for life in lives)
    lines = [f"{printable(line)}\n" for life in lives for line in _lines(life, has_documents)]
    return lines, errors if capture in files else [replace(each, file=capture) for each in errors]
