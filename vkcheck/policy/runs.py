"""The recordings of one `vkcheck run` count as one capture, which is called `run:NAME`.

Their files and their numbers change from one run to the next, so no waiver, expectation or baseline can name those.
"""

import os
from collections.abc import Sequence

from vkcheck.results import CaptureResult

_PREFIX = "run:"


def run_name(name: str) -> str:
    return _PREFIX + name


def is_run(name: str) -> bool:
    return name.startswith(_PREFIX) and not os.path.isfile(name)


class RunResult(CaptureResult):
    """Each finding still names the recording that it is in."""

    def __init__(self, name: str, parts: Sequence[CaptureResult]) -> None:
        super().__init__(
            files=tuple(file for part in parts for file in part.files),
            findings=[finding for part in parts for finding in part.findings],
            errors=[error for part in parts for error in part.errors],
            warnings=[warning for part in parts for warning in part.warnings],
            undecided=[entry for part in parts for entry in part.undecided],
            calls=sum(part.calls for part in parts),
            judged_calls=sum(part.judged_calls for part in parts),
        )
        self.name = name

    def files_at_fault(self) -> set[str]:
        undecided = [entry.places[0] for entry in self.undecided if self.must_be_decided]
        return {each.file for listed in (self.findings, self.errors, undecided) for each in listed}


def names_of(result: CaptureResult) -> tuple[str, ...]:
    """What a configuration or a baseline calls a capture."""
    return (result.name,) if isinstance(result, RunResult) else result.files
