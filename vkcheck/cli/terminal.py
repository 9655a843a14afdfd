"""Write to the console, whatever its encoding, and whether or not anyone is still reading."""

import os
import shutil
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sized
from contextlib import contextmanager
from itertools import islice
from typing import TextIO

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.25
_PIECES_PER_WRITE = 500


def write(text: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
    except OSError as error:
        # Python flushes again at exit, so the stream is pointed at nothing.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if stream is sys.stdout and not isinstance(error, BrokenPipeError):  # a reader that has left is no failure
            raise


def stream(pieces: Iterable[str], target: TextIO | None) -> None:
    remaining = iter(pieces)
    while batch := list(islice(remaining, _PIECES_PER_WRITE)):
        write("".join(batch), target)


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def width() -> int | None:
    return shutil.get_terminal_size().columns if is_terminal(sys.stdout) or "COLUMNS" in os.environ else None


def wants_color(choice: str, goes_to_console: bool) -> bool:
    if choice != "auto":
        return choice == "always"
    if os.environ.get("NO_COLOR") or not goes_to_console:
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (is_terminal(sys.stdout) and os.environ.get("TERM") != "dumb")


def has_unicode() -> bool:
    return sys.stdout is not None and (sys.stdout.encoding or "").lower().startswith("utf")


@contextmanager
def progress(total: int, done: Sized) -> Iterator[None]:
    """Shows how long `done` is, once a run has taken a second. It takes no lock, so workers may fork beside it."""
    if not is_terminal(sys.stderr):
        yield
        return
    started, finished, descriptor = time.monotonic(), threading.Event(), sys.stderr.fileno()

    def show() -> None:
        line = ""
        while not finished.wait(_TICK_SECONDS if line else _QUIET_SECONDS):
            line = f"Checking: {len(done)} of {total} done, {time.monotonic() - started:.0f} s"
            os.write(descriptor, f"\r{line}".encode())
        if line:
            os.write(descriptor, f"\r{' ' * len(line)}\r".encode())

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
