"""Write a report or a baseline without ever costing the user a file."""

import errno
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import click

from vkcheck.reports.style import printable
from vkcheck.results import InputError, Unusable


def is_same_file(first: str, second: str | int) -> bool:
    """The second may be a descriptor. Neither need exist."""
    try:
        return os.path.samestat(os.stat(first), os.stat(second))
    except (OSError, ValueError):
        return isinstance(second, str) and os.path.realpath(first) == os.path.realpath(second)


def protect_inputs(output: str, inputs: Iterable[str | int]) -> None:
    """Any capture counts as an input: in `-o *.yaml`, the shell makes the first one the output."""
    from vkcheck.cli.files import is_capture

    if os.path.exists(output) and not os.path.isfile(output):
        return
    is_there = os.path.isfile(output) and os.path.getsize(output) > 0
    is_read = is_there and (Path(output).name in ("vkcheck.toml", "pyproject.toml") or is_capture(output))
    if is_read or any(is_same_file(output, each) for each in inputs):
        message = printable(f"{output} is an input, and the report would overwrite it")
        raise click.BadParameter(message, param_hint="--output-file")


def replace_file(file: str, pieces: Iterable[str]) -> None:
    """The old content stays until the new is whole."""
    try:
        if os.path.exists(file) and not os.path.isfile(file):  # a pipe or a device has nothing to lose
            with open(file, "w", encoding="utf-8") as stream:
                stream.writelines(pieces)
        else:
            _write_and_rename(Path(os.path.realpath(file)), pieces)
    except OSError as error:
        raise Unusable(InputError(file, f"cannot be written: {error.strerror or error}")) from error


def _write_and_rename(target: Path, pieces: Iterable[str]) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".vkcheck-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("x", encoding="utf-8") as stream:
            stream.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
