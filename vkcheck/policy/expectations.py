"""Notice an `[[expect]]` whose captures are not there at all."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import takewhile
from pathlib import Path

from vkcheck.policy.config import Config
from vkcheck.policy.globs import is_literal, matches_file
from vkcheck.policy.runs import is_run
from vkcheck.results import Unmatched


def _home(pattern: str, root: Path) -> Path:
    """The deepest file or folder that holds all that a glob can match."""
    if "/" not in pattern.removeprefix("./").rstrip("/"):
        return Path(os.path.abspath(root))
    return Path(os.path.abspath(root.joinpath(*takewhile(is_literal, Path(pattern).parts))))


def absent_captures(
    config: Config,
    checked: list[str],
    directories: Iterable[str],
    files_in: Callable[[Path], Iterator[str]],
    would_be_checked: Callable[[str], bool],
) -> Iterator[Unmatched]:
    """A run answers only for the directories that it searched, and a capture that another run would check is there."""
    searched = [Path(os.path.abspath(directory)) for directory in directories]

    def is_absent(pattern: str) -> bool:
        home = _home(pattern, config.root)
        if is_run(pattern) or not any(home.is_relative_to(each) or each.is_relative_to(home) for each in searched):
            return False
        matches = partial(matches_file, [pattern], root=config.root)
        return not (any(map(matches, checked)) or any(map(would_be_checked, filter(matches, files_in(home)))))

    for index, expectation in enumerate(config.settings.expect):
        absent = list(filter(is_absent, expectation.files))
        if len(absent) < len(expectation.files):  # globs may be alternatives, but a plain name is a promise
            absent = list(filter(is_literal, absent))
        if absent:
            rules = ", ".join(expectation.rules)
            message = f"expected {rules} in {', '.join(absent)}, but there is no such capture"
            yield Unmatched(rules, message, str(config.file), config.line_of(r"expect\s*[=\]]", index))
