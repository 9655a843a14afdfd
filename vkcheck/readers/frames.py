"""Recognise the files of one `gfxrecon-convert --file-per-frame` run."""

import re
from collections.abc import Iterable

from vkcheck.readers.streams import open_input

_FRAME_FILE = re.compile(r"(.*)_(\d{5,})((?:\.\w+)*)", re.DOTALL)
_SOURCE_PATH = re.compile(rb'"source-path"\s*:\s*("(?:[^"\\]|\\.)*")')
_FIRST_INDEX = re.compile(rb'"index"\s*:\s*(\d{1,19})')


def frame_number(file: str) -> int | None:
    return int(match[2]) if (match := _FRAME_FILE.fullmatch(file)) else None


def _opening(file: str) -> tuple[bytes, float] | None:
    """The recording that a file was converted from, and the index of its first block."""
    try:
        with open_input(file) as source:
            path, index = _SOURCE_PATH.search(source.head), _FIRST_INDEX.search(source.head)
    except OSError:
        return None
    return (path[1], int(index[1]) if index else float("inf")) if path else None


def group_frames(files: Iterable[str]) -> list[tuple[str, ...]]:
    """Each capture's files, in the order in which the captures were first named.

    The names only put candidates in order. The contents decide: the same source, and indices that go on rising.
    """
    candidates: dict[object, list[str]] = {}
    for file in files:
        match = _FRAME_FILE.fullmatch(file)
        candidates.setdefault((match[1], match[3]) if match else file, []).append(file)
    captures: list[list[str]] = []
    for group in candidates.values():
        previous = None
        for file in sorted(group, key=lambda file: frame_number(file) or 0):
            opening = _opening(file) if len(group) > 1 else None
            if opening and previous and opening[0] == previous[0] and opening[1] > max(previous[1], 2):
                captures[-1].append(file)
            else:
                captures.append([file])
            if not opening or opening[1] != float("inf"):
                previous = opening
    return [tuple(capture) for capture in captures]
