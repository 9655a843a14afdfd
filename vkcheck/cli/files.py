"""Find the files to check."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from dataclasses import field
from pathlib import Path

from vkcheck import readers
from vkcheck.compact import compact
from vkcheck.policy.outcome import PassedOver
from vkcheck.readers.frames import group_frames
from vkcheck.results import CaptureResult, InputError

_CANDIDATE = re.compile(r"\.(ya?ml|jsonl?|ndjson|gfxr)(\.(gz|xz|zst|zstd))?$", re.IGNORECASE)
_NOT_SEARCHED = frozenset(("node_modules", "site-packages", "venv", "__pycache__"))


@compact
class Candidates:
    captures: list[tuple[str, ...]] = field(default_factory=list)
    required: set[str] = field(default_factory=set)  # files that are an error unless they are captures
    by_directory: dict[str, list[str]] = field(default_factory=dict)
    configurations: list[str] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)


def _folders(directory: str, found: Candidates, on_error: Callable[[OSError], None]) -> Iterator[tuple[str, list[str]]]:
    """Each folder once, with its files. Links come last, so that a folder goes by its own name if it can."""
    tops, seen = [directory], set[Path]()
    for top in tops:
        real = Path(os.path.realpath(top))
        if real not in seen and top is not directory and Path(os.path.realpath(directory)).is_relative_to(real):
            found.passed_over.append(PassedOver(os.path.normpath(top), "a link to a folder above the one searched"))
            continue
        for folder, folders, names in os.walk(top, onerror=on_error):
            if (real := Path(os.path.realpath(folder))) in seen:
                folders.clear()
                continue
            seen.add(real)
            folders[:] = sorted(name for name in folders if name[0] != "." and name not in _NOT_SEARCHED)
            tops += filter(os.path.islink, (os.path.join(folder, name) for name in folders))
            yield folder, names


def _walk(directory: str, found: Candidates) -> Iterator[str]:
    def note(error: OSError) -> None:
        found.errors.append(InputError(error.filename, f"cannot be read: {error.strerror}"))

    for folder, names in _folders(directory, found, note):
        if "vkcheck.toml" in names:
            found.configurations.append(os.path.join(folder, "vkcheck.toml"))
        for name in sorted(filter(_CANDIDATE.search, names)):
            path = os.path.normpath(os.path.join(folder, name))
            if os.path.exists(path) and not os.path.isfile(path):  # reading a pipe could wait for ever
                found.passed_over.append(PassedOver(path, "not a regular file"))
            else:
                yield path


def find_candidates(paths: tuple[str, ...], why_excluded: Callable[[str], str | None], *, as_hook: bool) -> Candidates:
    found = Candidates()
    files: dict[str, str] = {}

    def is_wanted(file: str) -> bool:
        if reason := why_excluded(file):
            found.passed_over.append(PassedOver(file, reason))
        return not reason

    for path in paths:
        if path != "-" and os.path.isdir(path):
            own = found.by_directory[path] = list(filter(is_wanted, _walk(path, found)))
        else:
            own = [path] if not as_hook or is_wanted(path) else []
        for file in own:
            first_spelling = files.setdefault(file if file == "-" else os.path.abspath(file), file)
            if file is path and not as_hook:
                found.required.add(first_spelling)
    found.captures = group_frames(files.values())
    by_path = {os.path.abspath(each.file): each for each in found.passed_over}
    found.passed_over = [each for path, each in by_path.items() if path not in files]
    return found


def candidates_in(place: Path) -> Iterator[str]:
    return iter([str(place)]) if place.is_file() else _walk(str(place), Candidates())


def is_capture(file: str) -> bool:
    with ExitStack() as cleanup, closing(readers.read(file, "", CaptureResult(), cleanup)) as calls:
        try:
            next(calls, None)
        except readers.NotACapture:
            return False
    return True
