"""Skip a command buffer that is submitted again in a state that it has run from before.

Its findings were reported then, so the trackers only move on to the state that it led to. Without this, 10,000 submits
of one command buffer cost 10,000 times its commands: see the benchmark's row on repeated submits.
"""

from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple

from vkcheck.execution.effects import AtSubmit, Refused, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NOT_REPEATABLE, Tracker
from vkcheck.shortcuts import Shortcuts

_FEW_EFFECTS = 8  # running these costs less than comparing states
_REMEMBERED_RUNS = 8  # for each recording, which may take turns with others


class _Run(NamedTuple):
    before: list[object]
    after: list[object]


def _is_opaque(recording: Recording) -> bool:
    """The summary does not list the resources of these effects."""
    return not recording.summary().kinds.isdisjoint((UnknownWork, Refused, AtSubmit))


class Resubmits:
    def __init__(self, trackers: Sequence[Tracker]) -> None:
        self._trackers = trackers
        self._runs: dict[Recording, deque[_Run]] = {}

    def run(self, recording: Recording, run_effects: Callable[[], None]) -> None:
        if not recording.has_run or recording.size <= _FEW_EFFECTS or _is_opaque(recording) or not Shortcuts.resubmits:
            run_effects()
            return
        runs = self._runs.setdefault(recording, deque(maxlen=_REMEMBERED_RUNS))
        before = [recording.size, *(tracker.state_before(recording) for tracker in self._trackers)]
        if earlier := next((run for run in runs if run.before == before), None):
            earlier.before[:] = before  # equal, but the next comparison finds the very same objects and is short
            for tracker, state in zip(self._trackers, earlier.after, strict=True):
                tracker.repeat(recording, state)
        else:
            run_effects()
            after = [tracker.state_after(recording) for tracker in self._trackers]
            if not any(state is NOT_REPEATABLE for state in after):
                runs.appendleft(_Run(before, after))

    def forget(self, recording: Recording) -> None:
        self._runs.pop(recording, None)
