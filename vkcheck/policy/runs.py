"""The recordings of one `vkcheck run` count as one capture, which is called `run:NAME`.

Their files and their numbers change from one run to the next, so no waiver, expectation or baseline can name those.
"""

import os
from collections.abc import Sequence
from dataclasses import fields
from functools import reduce
from operator import iadd

from vkcheck.results import CaptureResult

_PREFIX = "run:"


def run_name(name: str) -> str:
    return _PREFIX + name


def is_run(name: str) -> bool:
    return name.startswith(_PREFIX) and not os.path.isfile(name)


class RunResult(CaptureResult):
    """Each finding still names the recording that it is in."""

    def __init__(self, name: str, parts: Sequence[CaptureResult]) -> None:
        super().__init__()
        for each in fields(CaptureResult):
            if type(total := getattr(self, each.name)) is not bool:
                setattr(self, each.name, reduce(iadd, (getattr(part, each.name) for part in parts), total))
        self.name = name

    def files_at_fault(self) -> set[str]:
        undecided = [entry.places[0] for entry in self.undecided if self.must_be_decided]
        return {each.file for listed in (self.findings, self.errors, undecided) for each in listed}


def names_of(result: CaptureResult) -> tuple[str, ...]:
    """What a configuration or a baseline calls a capture."""
    return (result.name,) if isinstance(result, RunResult) else result.files
