"""A value for every non-negative integer, stored as runs: its cost follows the writes, not the size of the range."""

from bisect import bisect_right
from typing import Generic, TypeVar

V = TypeVar("V")
END = 1 << 80


class RangeMap(Generic[V]):
    __slots__ = ("starts", "values", "version")

    def __init__(self, value: V) -> None:
        self.starts = [0]
        self.values = [value]
        self.version = 0  # rises with every change

    def copy(self) -> "RangeMap[V]":
        other = RangeMap(self.values[0])
        other.starts, other.values = self.starts.copy(), self.values.copy()
        return other

    def assign(self, start: int, end: int, value: V) -> None:
        starts, values = self.starts, self.values
        first = bisect_right(starts, start) - 1
        last = bisect_right(starts, end, first) - 1
        if (
            last == first + 1
            and starts[first] == start
            and starts[last] == end
            and value is not values[first - 1]
            and value is not values[last]
        ):
            self.version += values[first] != value
            values[first] = value
            return
        if start >= end or (values[first] == value and (last == first or (last == first + 1 and starts[last] == end))):
            return
        self.version += 1
        after = values[last]
        if starts[first] < start:
            first += 1
        if first and values[first - 1] is value:
            starts[first : last + 1], values[first : last + 1] = ((), ()) if after is value else ((end,), (after,))
        elif after is value:
            starts[first : last + 1], values[first : last + 1] = (start,), (value,)
        else:
            starts[first : last + 1], values[first : last + 1] = (start, end), (value, after)

    def runs(self, start: int = 0, end: int = END) -> list[tuple[int, int, V]]:
        if start >= end:
            return []
        first = bisect_right(self.starts, start) - 1
        last = bisect_right(self.starts, end - 1, first)
        edges = [start, *self.starts[first + 1 : last], end]
        return list(zip(edges, edges[1:], self.values[first:last], strict=False))

    def values_in(self, start: int, end: int) -> list[V]:
        first = bisect_right(self.starts, start) - 1
        return self.values[first : bisect_right(self.starts, end - 1, first)]
