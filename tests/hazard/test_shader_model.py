"""The brute-force model tries every place where a shader's access may fall, which draws the line of certainty."""

from itertools import combinations, product
from typing import NamedTuple

from hypothesis import given
from hypothesis import strategies as st

from tests.draw import calls as draws
from tests.hazard import calls
from tests.hazard.model import Barrier, Batch, Transfer, first_hazard
from tests.hazard.test_model import SEEDED
from vkcheck.shortcuts import switched_off

CELLS = 3  # of 4 bytes, in one buffer
STAGE = st.sampled_from(["NONE", "TRANSFER", "COMPUTE_SHADER", "ALL_COMMANDS", "ALL_COMMANDS"])
ACCESS = st.sampled_from([0, *["MEMORY_READ | MEMORY_WRITE"] * 2])
SPAN = st.sampled_from([range(start, end) for start, end in combinations(range(CELLS + 1), 2)])


class Dispatch(NamedTuple):
    kind: str
    cells: range
    precision: str

    @property
    def outcomes(self):
        sizes = {"exact": [len(self.cells)], "somewhere": range(1, CELLS + 1), "maybe": range(CELLS + 1)}
        touched = [frozenset(each) for size in sizes[self.precision] for each in combinations(self.cells, size)]
        reads = self.kind == "read"
        return [Transfer({}, "COMPUTE_SHADER", *((each, ()) if reads else ((), each))) for each in touched]

    @property
    def pipeline(self):
        where = {"bytes" if self.precision == "exact" else "within": [4 * self.cells.start, 4 * self.cells.stop]}
        return draws.compute(draws.access(self.kind, mayBeSkipped=self.precision == "maybe", **where))


def _transfer(cells, is_write):
    start, size = 4 * cells.start, 4 * len(cells)
    if is_write:
        return Transfer(calls.fill("target", start, size), "CLEAR", (), frozenset(cells))
    return Transfer(("read", start, size), "COPY", frozenset(cells), ())


def _barrier(masks, cells):
    named = {"buffer": "target", "offset": 4 * cells.start, "size": 4 * len(cells)} if cells else {}
    return Barrier(masks, named, cells and frozenset(cells), False, None)


def dispatches(*precisions):
    return st.builds(Dispatch, st.sampled_from(["read", "write"]), SPAN, st.sampled_from(precisions))


BARRIERS = st.builds(_barrier, st.tuples(STAGE, ACCESS, STAGE, ACCESS), st.none() | SPAN)
EXACT_STEPS = st.lists(
    st.builds(_transfer, SPAN, st.booleans()) | dispatches("exact") | BARRIERS | BARRIERS, max_size=4
)


@st.composite
def programs(draw, inexact):
    steps = draw(EXACT_STEPS)
    for _ in range(inexact):
        steps += [draw(dispatches("somewhere", "somewhere", "maybe")), *draw(EXACT_STEPS)]
    return steps


def first_hazards(steps):
    """The step of the first hazard in each way that the program may run; past its end where there is none."""
    runs = product(*(step.outcomes if isinstance(step, Dispatch) else [step] for step in steps))
    return [(first_hazard([Batch("first", run, "NONE", {}, None)]) or (0, len(steps)))[1] for run in runs]


def findings(steps):
    """The step of each, and whether it is certain."""
    commands, step_of, pipelines = [], {}, {}
    for index, step in enumerate(steps):
        if isinstance(step, Dispatch):
            pipelines[f"p{index}"] = step.pipeline
            commands += draws.dispatch(f"p{index}")
        elif isinstance(step, Barrier):
            commands.append(calls.barrier(*step.masks, **step.resource))
        else:
            commands.append(
                step.call if step.writes else calls.copy("target", "staging", step.call[1], 16 * index, step.call[2])
            )
        step_of[len(commands)] = index  # the capture starts with one call of its own
    return [(step_of[each.call], each.certain) for each in draws.hazards(commands, pipelines=pipelines)]


def _first(found, steps):
    return min((step for step, _ in found), default=len(steps))


@SEEDED
@given(programs(inexact=1))
def test_a_hazard_is_certain_just_when_every_run_has_one(steps):
    certain = [each for each in findings(steps) if each[1]]
    assert _first(certain, steps) == max(first_hazards(steps))


@SEEDED
@given(programs(inexact=2))
def test_nothing_is_reported_that_no_run_has_and_nothing_is_certain_that_one_run_lacks(steps):
    found, in_runs = findings(steps), first_hazards(steps)
    assert min(in_runs) <= _first(found, steps) <= max(in_runs)
    assert _first([each for each in found if each[1]], steps) >= max(in_runs)


@given(programs(inexact=2))
def test_the_findings_are_the_same_with_all_shortcuts_off(steps):
    with switched_off("all"):
        in_full = findings(steps)
    assert findings(steps) == in_full
