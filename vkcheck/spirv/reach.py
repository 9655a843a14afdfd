"""Under which outcomes of shared conditions a place in the code is reached.

A branch on the invocation leaves the reach as it is, since some invocation is taken to go each way. A branch on a
shared value splits it, and where all the outcomes meet again it is whole again.
"""

from collections.abc import Sequence
from typing import TypeAlias

from vkcheck.spirv.faults import Budget


class Outcome:
    """One way out of a branch that all invocations may take alike."""

    __slots__ = ("before", "siblings")

    def __init__(self, before: "Reach") -> None:
        self.before = before
        self.siblings: Reach = frozenset()  # all ways out of the branch, this one too


Reach: TypeAlias = frozenset[Outcome]  # the place is reached after any of these

_START = Outcome(frozenset())
ALWAYS: Reach = frozenset({_START})


def split(reach: Reach, ways: int) -> list[Reach]:
    outcomes = [Outcome(reach) for _ in range(ways)]
    siblings = frozenset(outcomes)
    for outcome in outcomes:
        outcome.siblings = siblings
    return [frozenset((outcome,)) for outcome in outcomes]


def joined(reaches: Sequence[Reach], budget: Budget) -> Reach:
    outcomes = set().union(*reaches)
    budget.spend(sum(map(len, reaches)))
    waiting = list(outcomes)
    while waiting and _START not in outcomes:
        outcome = waiting.pop()
        if outcome not in outcomes:
            continue
        budget.spend(1 + (len(outcome.siblings) + len(outcome.before) >> 4))
        if outcome.siblings <= outcomes:
            outcomes -= outcome.siblings
            outcomes |= outcome.before
            waiting += outcome.before
    if _START in outcomes:
        return ALWAYS
    return frozenset(outcome for outcome in outcomes if not outcome.before <= outcomes)
