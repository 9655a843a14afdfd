"""File globs, as ruff reads them."""

import os
from fnmatch import fnmatchcase
from pathlib import Path

from vkcheck.policy.runs import is_run


def relative(file: str, root: Path) -> str:
    if is_run(file):
        return file
    try:
        return Path(os.path.relpath(file, root)).as_posix()
    except ValueError:  # on another drive
        return Path(file).as_posix()


def is_literal(pattern: str) -> bool:
    return not any(character in pattern for character in "*?[")


def matches_file(patterns: list[str], file: str, root: Path) -> bool:
    """A pattern counts from `root`, or is a bare name at any depth. A folder stands for all that is in it."""
    if is_run(file):
        return any(fnmatchcase(file, pattern) for pattern in patterns)
    path = relative(file, root)
    parts = path.split("/")
    prefixes = ["/".join(parts[:length]) for length in range(1, len(parts) + 1)]
    for pattern in patterns:
        pattern = relative(pattern, root) if os.path.isabs(pattern) else pattern.removeprefix("./").rstrip("/")
        candidates = prefixes if "/" in pattern else parts
        if any(fnmatchcase(each, form) for each in candidates for form in (pattern, pattern.replace("**/", ""))):
            return True
    return False
