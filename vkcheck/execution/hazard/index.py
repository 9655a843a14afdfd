"""Find the extents that overlap a given one, without looking at all the others."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import prod
from typing import Generic, TypeVar

from vkcheck.compact import compact
from vkcheck.subjects.hazard import TexelBox

ALL_TEXELS = TexelBox(0, 1 << 33, 0, 1 << 33, 0, 1 << 33)
_FEW = 128  # up to here a plain scan is faster than the grids


@compact
class Extent:
    """Bytes of an allocation; or subresources of an image, with the same box of texels in each."""

    start: int
    end: int
    texels: TexelBox | None  # None for all of them

    def contains(self, other: "Extent") -> bool:
        if other.start < self.start or self.end < other.end:
            return False
        ours, theirs = self.texels, other.texels or ALL_TEXELS
        return ours is None or (
            ours.x0 <= theirs.x0
            and theirs.x1 <= ours.x1
            and ours.y0 <= theirs.y0
            and theirs.y1 <= ours.y1
            and ours.z0 <= theirs.z0
            and theirs.z1 <= ours.z1
        )

    def edges(self) -> list[int]:
        """The start and the end on each of the four axes."""
        return [self.start, self.end, *(self.texels or ALL_TEXELS)]

    def overlaps(self, other: "Extent") -> bool:
        return other.start < self.end and self.start < other.end and _boxes_meet(self.texels, other.texels)

    def intersection(self, other: "Extent") -> "Extent":
        pairs = enumerate(zip(self.edges(), other.edges(), strict=True))
        return _from_edges([min(pair) if at % 2 else max(pair) for at, pair in pairs])

    def without(self, other: "Extent") -> list["Extent"]:
        if not self.overlaps(other):
            return [self]
        rest, edges = [], self.edges()
        for at, cut in enumerate(other.edges()):
            low = at - at % 2
            if edges[low] < cut < edges[low + 1]:
                beyond = edges.copy()
                beyond[at ^ 1] = edges[at] = cut  # the part on the other side of the cut
                rest.append(_from_edges(beyond))
        return rest


def _from_edges(edges: Sequence[int]) -> Extent:
    texels = TexelBox(*edges[2:])
    return Extent(edges[0], edges[1], None if texels == ALL_TEXELS else texels)


def _boxes_meet(a: TexelBox | None, b: TexelBox | None) -> bool:
    if a is None or b is None:
        return True
    return a.x0 < b.x1 and b.x0 < a.x1 and a.y0 < b.y1 and b.y0 < a.y1 and a.z0 < b.z1 and b.z0 < a.z1


E = TypeVar("E", bound=Extent)
_Key = tuple[int, ...]


class ExtentIndex(Generic[E]):
    """Extents of like size share a grid with cells of that size, where each is filed under its lowest corner."""

    __slots__ = ("_end", "_grids", "extents")

    def __init__(self, extents: Iterable[E] = ()) -> None:
        self.extents = dict.fromkeys(extents)
        self._end = max(each.end for each in self.extents) if self.extents else 0  # uploads tend to move upwards
        self._grids: dict[_Key, dict[_Key, dict[E, None]]] | None = None

    def add(self, extent: E) -> None:
        self.extents[extent] = None
        if extent.end > self._end:
            self._end = extent.end
        if self._grids is not None:
            self._file(extent, self._grids)

    def remove(self, extent: E) -> None:
        del self.extents[extent]
        if self._grids is not None:
            shifts, cell = _place(extent)
            cells = self._grids[shifts]
            del cells[cell][extent]
            if not cells[cell]:
                del cells[cell]

    def overlapping(self, extent: Extent) -> list[E]:
        start, end, texels = extent.start, extent.end, extent.texels
        if start >= self._end:
            return []
        candidates = self.extents if len(self.extents) <= _FEW else self._near(extent)
        found = [each for each in candidates if each.start < end and start < each.end]
        return [each for each in found if _boxes_meet(each.texels, texels)] if texels and found else found

    @staticmethod
    def _file(extent: E, grids: dict[_Key, dict[_Key, dict[E, None]]]) -> None:
        shifts, cell = _place(extent)
        grids.setdefault(shifts, {}).setdefault(cell, {})[extent] = None

    def _near(self, extent: Extent) -> list[E]:
        if self._grids is None:
            self._grids = {}
            for each in self.extents:
                self._file(each, self._grids)
        edges, near = extent.edges(), list[E]()
        for shifts, cells in self._grids.items():
            if len(shifts) == 1:  # as all bytes are, which spares the product
                low, high = max(0, extent.start + 1 - (1 << shifts[0])) >> shifts[0], (extent.end - 1 >> shifts[0]) + 1
                for cell in zip(range(low, high)) if high - low < len(cells) else cells:
                    near += cells.get(cell, ())
                continue
            axes = [
                range(max(0, edges[2 * axis] - (1 << shift) + 1) >> shift, ((edges[2 * axis + 1] - 1) >> shift) + 1)
                for axis, shift in enumerate(shifts)
            ]
            for corner in product(*axes) if prod(axis.stop - axis.start for axis in axes) < len(cells) else cells:
                near += cells.get(corner, ())
        return near


def _place(extent: Extent) -> tuple[_Key, _Key]:
    edges = extent.edges()
    starts = edges[: None if extent.texels else 1 : 2]
    shifts = tuple((edges[2 * axis + 1] - start - 1).bit_length() for axis, start in enumerate(starts))
    return shifts, tuple(start >> shift for start, shift in zip(starts, shifts, strict=True))
