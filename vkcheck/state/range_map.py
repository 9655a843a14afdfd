"""A value for every non-negative integer, stored as runs: its cost follows the writes, not the size of the range."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Generic, TypeVar

V = TypeVar("V")
END = 1 << 80
Frozen = tuple[tuple[int, ...], tuple[V, ...]]  # the starts and the values


class RangeMap(Generic[V]):
    __slots__ = ("_frozen", "_last_assigned", "_last_value", "starts", "values")

    def __init__(self, value: V) -> None:
        self.starts = [0]
        self.values = [value]
        self._frozen: Frozen[V] | None = None
        self._last_assigned: Sequence[tuple[int, int]] | None = None  # by `assign_all`, until any other change
        self._last_value = value

    def copy(self) -> "RangeMap[V]":
        other = RangeMap(self.values[0])
        other.starts, other.values = self.starts.copy(), self.values.copy()
        return other

    def frozen(self) -> Frozen[V]:
        """A copy to compare or to restore. It is the same object for as long as nothing is assigned."""
        if self._frozen is None:
            self._frozen = tuple(self.starts), tuple(self.values)
        return self._frozen

    def restore(self, frozen: Frozen[V]) -> None:
        if frozen is not self._frozen:
            starts, values = self._frozen = frozen
            self.starts, self.values, self._last_assigned = list(starts), list(values), None

    def assign(self, start: int, end: int, value: V) -> None:
        self._frozen = self._last_assigned = None
        starts, values = self.starts, self.values
        first = bisect_right(starts, start) - 1
        last = bisect_right(starts, end, first) - 1
        if start >= end or (values[first] == value and (last == first or (last == first + 1 and starts[last] == end))):
            return
        after = values[last]
        if starts[first] < start:
            first += 1
        if first and values[first - 1] is value:
            starts[first : last + 1], values[first : last + 1] = ((), ()) if after is value else ((end,), (after,))
        elif after is value:
            starts[first : last + 1], values[first : last + 1] = (start,), (value,)
        else:
            starts[first : last + 1], values[first : last + 1] = (start, end), (value, after)

    def assign_all(self, ranges: Sequence[tuple[int, int]], value: V) -> None:
        """Barriers name the same ranges over and over, so most are one whole run already."""
        starts, values = self.starts, self.values
        for start, end in ranges:
            at = bisect_right(starts, start)
            if (
                starts[at - 1] == start
                and at < len(starts)
                and starts[at] == end
                and value is not values[at - 2]
                and value is not values[at]
            ):
                values[at - 1] = value
            else:
                self.assign(start, end, value)
        self._frozen, self._last_assigned, self._last_value = None, ranges or None, value

    def runs(self, start: int = 0, end: int = END) -> list[tuple[int, int, V]]:
        if start >= end:
            return []
        first = bisect_right(self.starts, start) - 1
        last = bisect_right(self.starts, end - 1, first)
        edges = [start, *self.starts[first + 1 : last], end]
        return list(zip(edges, edges[1:], self.values[first:last], strict=False))

    def values_in(self, ranges: Sequence[tuple[int, int]]) -> list[V]:
        """A command mostly asks for just what the last barrier has named."""
        if ranges == self._last_assigned:
            return [self._last_value]
        starts, values = self.starts, self.values
        found: list[V] = []
        for start, end in ranges:
            first = bisect_right(starts, start) - 1
            found += values[first : bisect_right(starts, end - 1, first)]
        return found
