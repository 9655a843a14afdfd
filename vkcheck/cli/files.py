"""Find the files to check."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from dataclasses import field

from vkcheck import readers
from vkcheck.compact import compact
from vkcheck.readers.frames import group_frames
from vkcheck.results import CaptureResult, InputError

_CANDIDATE = re.compile(r"\.(ya?ml|jsonl?|ndjson|gfxr)(\.(gz|xz|zst|zstd))?$", re.IGNORECASE)
# A recorder that crashed at once leaves an empty file, which must not pass for something else.
_RECORDING = re.compile(r"\.(gfxr|jsonl)(\.\w+)?$", re.IGNORECASE)
_NOT_SEARCHED = frozenset(("node_modules", "site-packages", "venv", "__pycache__"))


@compact
class Candidates:
    captures: list[tuple[str, ...]] = field(default_factory=list)
    required: set[str] = field(default_factory=set)  # files that are an error unless they are captures
    by_directory: dict[str, list[str]] = field(default_factory=dict)
    errors: list[InputError] = field(default_factory=list)


def _walk(directory: str, is_excluded: Callable[[str], bool], errors: list[InputError]) -> Iterator[str]:
    def note(error: OSError) -> None:
        errors.append(InputError(error.filename, f"cannot be read: {error.strerror}"))

    for folder, folders, names in os.walk(directory, onerror=note):
        folders[:] = sorted(name for name in folders if name[0] != "." and name not in _NOT_SEARCHED)
        for name in sorted(filter(_CANDIDATE.search, names)):
            path = os.path.normpath(os.path.join(folder, name))
            is_special = os.path.exists(path) and not os.path.isfile(path)  # reading a pipe could wait for ever
            if not is_special and not is_excluded(path):
                yield path


def _must_be_a_capture(file: str) -> bool:
    match = _RECORDING.search(file)
    return bool(match) and (".gfxr" in file.lower()[-10:] or not (os.path.isfile(file) and os.path.getsize(file)))


def find_candidates(paths: tuple[str, ...], is_excluded: Callable[[str], bool], *, as_hook: bool) -> Candidates:
    found = Candidates()
    files: dict[str, str] = {}
    for path in paths:
        if path != "-" and os.path.isdir(path):
            own = found.by_directory[path] = list(_walk(path, is_excluded, found.errors))
        else:
            own = [] if as_hook and is_excluded(path) else [path]
        for file in own:
            first_spelling = files.setdefault(file if file == "-" else os.path.abspath(file), file)
            if (file is path and not as_hook) or _must_be_a_capture(file):
                found.required.add(first_spelling)
    found.captures = group_frames(files.values())
    return found


def is_capture(file: str) -> bool:
    with ExitStack() as cleanup, closing(readers.read(file, "", CaptureResult(), cleanup)) as calls:
        try:
            next(calls, None)
        except readers.NotACapture:
            return False
    return True
