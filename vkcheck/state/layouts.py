"""What one command buffer does to the layouts of one image."""

from bisect import bisect_right
from collections.abc import Callable
from typing import Any

from vkcheck.calls import Call, MissingFact
from vkcheck.state.objects import Assumed, Mark
from vkcheck.state.range_map import END, RangeMap

LOST_LAYOUT = MissingFact("the image's layout, which a call that could not be followed may have changed")
EVERYTHING = [(0, END)]

# The subresources; the layout that they should be in, and who says so; and what they change to.
# A bare call says so where no rule in scope would judge it.
Step = tuple[list[tuple[int, int]], int | None, Any, Mark | None]
# Told of a claim, the mark that was found in its place, and the index of the subresource. Returns the call that made
# the claim, if its word can be taken for an unknown layout.
Doubt = Callable[[Any, Mark, int], Call | None]

_UNTOUCHED = MissingFact("")
_REMEMBERED_STATES = 16


def apply(step: Step, layouts: RangeMap[Mark], doubt: Doubt | None) -> None:
    spans, expected, claim, new = step
    starts, marks = layouts.starts, layouts.values
    for start, end in spans:
        if expected is not None and doubt:
            index = bisect_right(starts, start)
            mark = marks[index - 1]
            is_one_run = index == len(starts) or starts[index] >= end
            if not (is_one_run and type(mark) is tuple and mark[0] == expected):
                _report(layouts, start, end, expected, claim, doubt)
        if new:
            layouts.assign(start, end, new)


def _report(layouts: RangeMap[Mark], start: int, end: int, expected: int, claim: Any, doubt: Doubt) -> None:
    witnesses: dict[object, Call | None] = {expected: None}
    for first, last, mark in layouts.runs(start, end):
        if (layout := _layout(mark)) not in witnesses:
            witnesses[layout] = claim if isinstance(claim, Call) else doubt(claim, mark, first)
        if isinstance(mark, MissingFact) and (witness := witnesses[layout]):
            layouts.assign(first, last, Assumed(expected, witness))


def _layout(mark: Mark) -> int | MissingFact:
    return mark[0] if isinstance(mark, tuple) else mark


class Script:
    """Steps, and the scripts of secondary command buffers. Running it again from a known state costs no replay."""

    __slots__ = ("_effects", "_judged", "_length", "_settled_at", "steps")

    def __init__(self) -> None:
        self.steps: list[Step | Script] = []
        self._length = -1

    def replay(self, layouts: RangeMap[Mark], doubt: Doubt | None) -> None:
        for step in self.steps:
            if isinstance(step, tuple):
                apply(step, layouts, doubt)
            else:
                step.replay(layouts, doubt)

    def run(self, layouts: RangeMap[Mark], doubt: Doubt) -> bool:
        """Returns whether the layouts may have changed."""
        if self._length != len(self.steps):
            self._length, self._settled_at = len(self.steps), -1
            self._judged: set[object] | None = None
            self._effects: list[tuple[int, int, Mark]] | None = None
            self._run_steps(layouts, doubt)
            return True
        if self._settled_at == layouts.version:
            return False
        before = layouts.starts.copy(), layouts.values.copy()
        state = tuple(layouts.starts), tuple(map(_layout, layouts.values))
        if self._judged is None or len(self._judged) > _REMEMBERED_STATES:
            self._judged = set()
        if state in self._judged:
            for start, end, mark in self._net_effects():
                layouts.assign(start, end, mark)
        else:
            self._judged.add(state)
            self._run_steps(layouts, doubt)
        if before != (layouts.starts, layouts.values):
            return True
        self._settled_at = layouts.version
        return False

    def _run_steps(self, layouts: RangeMap[Mark], doubt: Doubt) -> None:
        for step in self.steps:
            if isinstance(step, tuple):
                apply(step, layouts, doubt)
            else:
                step.run(layouts, doubt)

    def _net_effects(self) -> list[tuple[int, int, Mark]]:
        if self._effects is None:
            blank: RangeMap[Mark] = RangeMap(_UNTOUCHED)
            self.replay(blank, None)
            self._effects = [run for run in blank.runs() if run[2] is not _UNTOUCHED]
        return self._effects
