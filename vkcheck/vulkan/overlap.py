"""Find two regions that share a texel or a byte, exactly, without comparing every pair."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vkcheck.vulkan.addressing import Footprint

# Half-open bounds on three axes, then the region that the box belongs to: x0, x1, y0, y1, z0, z1, owner.
Box = tuple[int, int, int, int, int, int, int]
_OWNER = 6
_FEW = 12
_MOST_PIECES = 500_000


class Bytes(NamedTuple):
    start: int
    end: int
    footprint: Footprint
    owner: int


class TooIntricate(Exception):
    """Interleaved regions with different pitches have more rows than it is worth walking."""


def crossing_boxes(these: Sequence[Box], those: Sequence[Box]) -> tuple[Box, Box] | None:
    """One box of each list, of different owners, that intersect. Pass one list twice to search within it.

    This is the streamed segment tree of Zomorodian and Edelsbrunner, stopped at the first pair.
    """
    return _stab(these, those, 4) if these is those else _cross(these, those, 4)


def _cross(these: Sequence[Box], those: Sequence[Box], axis: int) -> tuple[Box, Box] | None:
    if found := _stab(these, those, axis):
        return found
    found = _stab(those, these, axis)
    return (found[1], found[0]) if found else None


def _stab(ranges: Sequence[Box], points: Sequence[Box], axis: int) -> tuple[Box, Box] | None:
    """A pair that meets on the lower axes, where on this one the second box starts inside the first."""
    if not ranges or not points:
        return None
    if min(len(ranges), len(points)) <= _FEW:
        return _compare_all(ranges, points)
    if axis == 0:
        return _sweep(ranges, points)
    starts = sorted({box[axis] for box in points})
    first, last = starts[0], starts[-1]
    spanning, partial = [], []
    for box in ranges:
        if box[axis] <= first and box[axis + 1] > last:
            spanning.append(box)
        elif box[axis] <= last and box[axis + 1] > first:
            partial.append(box)
    if ranges is points and len(spanning) == len(points):
        return _stab(points, points, axis - 2)
    if found := _cross(spanning, points, axis - 2):
        return found
    middle = starts[len(starts) // 2]
    return _stab(partial, [box for box in points if box[axis] < middle], axis) or _stab(
        partial, [box for box in points if box[axis] >= middle], axis
    )


def _compare_all(these: Sequence[Box], those: Sequence[Box]) -> tuple[Box, Box] | None:
    for a in these:
        x0, x1, y0, y1, z0, z1, owner = a
        for b in those:
            if b[0] < x1 and x0 < b[1] and b[2] < y1 and y0 < b[3] and b[4] < z1 and z0 < b[5] and b[6] != owner:
                return a, b
    return None


def _sweep(ranges: Sequence[Box], points: Sequence[Box]) -> tuple[Box, Box] | None:
    waiting = sorted(ranges, reverse=True)
    # Two with different owners, so that one of them is always another region than the point's.
    furthest: list[Box] = []
    for point in sorted(points):
        while waiting and waiting[-1][0] <= point[0]:
            best, *others = sorted([*furthest, waiting.pop()], key=lambda box: -box[1])
            furthest = [best, *[box for box in others if box[_OWNER] != best[_OWNER]][:1]]
        for box in furthest:
            if box[1] > point[0] and box[_OWNER] != point[_OWNER]:
                return box, point
    return None


def crossing_bytes(these: Sequence[Bytes], those: Sequence[Bytes]) -> tuple[Bytes, Bytes, int] | None:
    """One region of each list, of different owners, and a byte that they share. Interleaved rows share none."""
    tagged = [(region, True) for region in these] + ([] if these is those else [(region, False) for region in those])
    for cluster in _clusters(sorted(tagged, key=lambda entry: entry[0].start)):
        ours = [region for region, is_ours in cluster if is_ours]
        theirs = ours if these is those else [region for region, is_ours in cluster if not is_ours]
        if ours and theirs and (found := _crossing_in_cluster(ours, theirs)):
            return found
    return None


def _clusters(ordered: list[tuple[Bytes, bool]]) -> Iterator[list[tuple[Bytes, bool]]]:
    """The groups of two or more regions whose spans are chained together."""
    first = reach = 0
    for index, (region, _) in enumerate(ordered):
        if region.start >= reach:
            if index - first > 1:
                yield ordered[first:index]
            first = index
        reach = max(reach, region.end)
    if len(ordered) - first > 1:
        yield ordered[first:]


def _crossing_in_cluster(these: list[Bytes], those: list[Bytes]) -> tuple[Bytes, Bytes, int] | None:
    # Memory is folded at the commonest row pitch, which makes a region with that pitch a rectangle of any height.
    everything = these if these is those else these + those
    rows_by_pitch: Counter[int] = Counter()
    for region in everything:
        shape = region.footprint.simplified()
        if shape.rows > 1:
            rows_by_pitch[shape.row_pitch] += shape.rows * shape.slices
    pitch = max(rows_by_pitch, key=rows_by_pitch.__getitem__, default=max(region.end for region in everything))

    ours, is_whole = _fold_all(these, pitch)
    theirs, is_other_whole = (ours, is_whole) if these is those else _fold_all(those, pitch)
    if pair := crossing_boxes(ours, theirs):
        a, b = pair
        first = next(region for region in these if region.owner == a[_OWNER])
        second = next(region for region in those if region.owner == b[_OWNER])
        return first, second, max(a[2], b[2]) * pitch + max(a[0], b[0])
    if not (is_whole and is_other_whole):
        raise TooIntricate
    return None


def _fold_all(regions: list[Bytes], pitch: int) -> tuple[list[Box], bool]:
    boxes: list[Box] = []
    for region in regions:
        for box in _fold(region, pitch):
            if len(boxes) >= _MOST_PIECES:
                return boxes, False
            boxes.append(box)
    return boxes, True


def _fold(region: Bytes, pitch: int) -> Iterator[Box]:
    shape, owner = region.footprint.simplified(), region.owner
    if shape.rows > 1 and shape.row_pitch == pitch:
        for index in range(shape.slices):
            row, column = divmod(region.start + index * shape.slice_pitch, pitch)
            end = column + shape.row_size
            yield column, min(end, pitch), row, row + shape.rows, 0, 1, owner
            if end > pitch:
                yield 0, end - pitch, row + 1, row + 1 + shape.rows, 0, 1, owner
        return
    for start, end in shape.runs(0, shape.span):
        row, column = divmod(region.start + start, pitch)
        last_row, last_column = divmod(region.start + end - 1, pitch)
        if row == last_row:
            yield column, last_column + 1, row, row + 1, 0, 1, owner
            continue
        yield column, pitch, row, row + 1, 0, 1, owner
        yield 0, last_column + 1, last_row, last_row + 1, 0, 1, owner
        if last_row > row + 1:
            yield 0, pitch, row + 1, last_row, 0, 1, owner
