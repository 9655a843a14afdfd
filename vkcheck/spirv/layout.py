"""Turns the path of a pointer into an element of a binding and bytes of a buffer, or into locations."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from vkcheck.spirv import opcodes as op
from vkcheck.spirv.declarations import (
    ARRAY_STRIDE,
    BUILT_IN,
    LOCATION,
    MATRIX_STRIDE,
    OFFSET,
    ROW_MAJOR,
    Declarations,
)
from vkcheck.spirv.faults import Budget, CannotFollow
from vkcheck.spirv.values import ADRIFT, Pointer, Value

MAX_SPANS = 32  # more than this are given as one that is not exact

_ARRAYS = (op.TYPE_ARRAY, op.TYPE_RUNTIME_ARRAY)
_MAX_NESTING = 64
_MAX_LOCATIONS = 4096


class Span(NamedTuple):
    start: int
    end: int | None
    is_exact: bool


WHOLE_BINDING = Span(0, None, False)


class _Placed(NamedTuple):
    """A type, with what the structure around it says about its matrices."""

    type: int
    matrix_stride: int = 0
    is_row_major: bool = False


def hull(spans: Sequence[Span]) -> Span:
    ends = [span.end for span in spans if span.end is not None]
    return Span(min(span.start for span in spans), max(ends) if len(ends) == len(spans) else None, False)


def coalesced(spans: Iterable[Span]) -> list[Span]:
    """Joins exact spans that touch. Two that are not exact say more apart."""
    exact: list[Span] = []
    distinct = set(spans)
    for span in sorted(span for span in distinct if span.is_exact):
        if exact and span.start <= (end := exact[-1].end or 0):
            exact[-1] = Span(exact[-1].start, max(end, span.end or 0), True)
        else:
            exact.append(span)
    found = exact + sorted(
        (span for span in distinct if not span.is_exact), key=lambda span: (span.start, span.end or 0)
    )
    return [hull(found)] if len(found) > MAX_SPANS else found


def _moved(span: Span, offset: int) -> Span:
    return Span(span.start + offset, None if span.end is None else span.end + offset, span.is_exact)


class Layout:
    def __init__(self, module: Declarations, values: list[Value], budget: Budget) -> None:
        self._module = module
        self._types = module.types
        self._values = values  # the length of an array may be specialized
        self._budget = budget
        self._spans_of: dict[_Placed, list[Span]] = {}

    def element_type(self, type_id: int) -> int:
        declaration = self._types.get(type_id)
        return declaration[2] if declaration and declaration[0] in _ARRAYS else type_id

    def element(self, pointer: Pointer) -> int | None:
        outer = pointer.variable.type
        inner = self.element_type(outer)
        if inner == outer:
            return 0
        index = pointer.path[0] if pointer.path else None
        return index if type(index) is int and index >= 0 and self.element_type(inner) == inner else None

    def is_aggregate(self, pointer: Pointer) -> bool:
        type_id = pointer.variable.type
        for index in pointer.path:
            if index is ADRIFT:
                return True
            declaration = self._types[type_id]
            type_id = declaration[2 + index if declaration[0] == op.TYPE_STRUCT else 2]
        return type_id in self._module.aggregates

    def spans(self, pointer: Pointer) -> list[Span]:
        """The bytes of a buffer that hold what the pointer points to."""
        placed, path = _Placed(self.element_type(pointer.variable.type)), pointer.path
        self._budget.spend(4 + len(path))
        if ADRIFT in path:
            return [WHOLE_BINDING]
        if placed.type != pointer.variable.type:
            path = path[1:]
        offset, is_fixed = 0, True
        slack: int | None = 0  # how much further the indices that are not constants can lead
        for index in path:
            if self._types[placed.type][0] == op.TYPE_STRUCT:
                if type(index) is not int or index < 0:
                    return [WHOLE_BINDING]
                placed, start = self._member(placed.type, index)
                offset += start
                continue
            placed, stride, count = self._elements(placed)
            if type(index) is int and index >= 0 and (count is None or index < count):
                offset += index * stride
            else:
                is_fixed = False
                slack = None if count is None or slack is None else slack + (count - 1) * stride
        spans = [_moved(span, offset) for span in self._spans(placed, 0)]
        if is_fixed or not spans:
            return spans
        start, end, _ = hull(spans)
        return [Span(start, None if end is None or slack is None else end + slack, False)]

    def _member(self, struct: int, index: int) -> tuple[_Placed, int]:
        decorations = self._module.member_decorations[struct, index]
        if OFFSET not in decorations:
            raise CannotFollow("a member of a buffer's block has no offset")
        placed = _Placed(self._types[struct][2 + index], decorations.get(MATRIX_STRIDE, 0), ROW_MAJOR in decorations)
        return placed, decorations[OFFSET]

    def _length(self, array: list[int]) -> int | None:
        length = self._values[array[3]] if array[0] == op.TYPE_ARRAY else None
        return length if type(length) is int and length > 0 else None

    def _elements(self, placed: _Placed) -> tuple[_Placed, int, int | None]:
        """The type, stride and number of the elements of an array, the columns of a matrix, or the components."""
        declaration = self._types[placed.type]
        inner = _Placed(declaration[2], placed.matrix_stride, placed.is_row_major)
        if declaration[0] in _ARRAYS:
            return inner, self._module.decorations[placed.type][ARRAY_STRIDE], self._length(declaration)
        if declaration[3] == 0:
            raise CannotFollow("a vector or matrix has no components")
        if declaration[0] == op.TYPE_MATRIX:
            scalar = self._types[self._types[inner.type][2]]
            return inner, scalar[2] // 8 if placed.is_row_major else placed.matrix_stride, declaration[3]
        if declaration[0] == op.TYPE_VECTOR:
            # DXC also marks a member that is no matrix as row-major, but gives it no stride.
            is_column = placed.is_row_major and placed.matrix_stride
            return inner, placed.matrix_stride if is_column else self._types[inner.type][2] // 8, declaration[3]
        raise CannotFollow("a buffer holds a type whose layout is not known")

    def _spans(self, placed: _Placed, depth: int) -> list[Span]:
        if placed not in self._spans_of:
            if depth > _MAX_NESTING:
                raise CannotFollow("types are nested too deeply")
            self._spans_of[placed] = coalesced(self._unmerged_spans(placed, depth + 1))
        return self._spans_of[placed]

    def _unmerged_spans(self, placed: _Placed, depth: int) -> list[Span]:
        declaration = self._types[placed.type]
        self._budget.spend(MAX_SPANS * len(declaration))
        if declaration[0] in (op.TYPE_INT, op.TYPE_FLOAT):
            return [Span(0, declaration[2] // 8, True)] if declaration[2] >= 8 else []
        if declaration[0] == op.TYPE_POINTER:
            return [Span(0, 8, True)]
        if declaration[0] == op.TYPE_STRUCT:
            members = [self._member(placed.type, index) for index in range(len(declaration) - 2)]
            return [_moved(span, start) for member, start in members for span in self._spans(member, depth)]
        inner, stride, count = self._elements(placed)
        spans = self._spans(inner, depth)
        if not spans:
            return []
        if count is None:
            return [Span(hull(spans).start, None, False)]
        if spans == [Span(0, stride, True)]:
            return [Span(0, count * stride, True)]
        if count > MAX_SPANS:
            return [hull([*spans, *(_moved(span, (count - 1) * stride) for span in spans)])]
        return [_moved(span, index * stride) for index in range(count) for span in spans]

    def locations(self, pointers: Iterable[Pointer]) -> frozenset[int] | None:
        """Of the inputs of a vertex shader or the outputs of a fragment shader, neither of which is a structure."""
        found: set[int] = set()
        for variable, path in pointers:
            decorations = self._module.decorations[variable.id]
            if BUILT_IN in decorations:
                continue
            type_id, first = variable.type, decorations.get(LOCATION)
            for index in path:
                declaration = self._types[type_id]
                if type(index) is not int or declaration[0] not in (op.TYPE_ARRAY, op.TYPE_MATRIX) or first is None:
                    break
                type_id = declaration[2]
                first += index * (self._location_count(type_id) or 0)
            count = self._location_count(type_id)
            if first is None or count is None:
                return None
            self._budget.spend(count)
            found.update(range(first, first + count))
        return frozenset(found)

    def _location_count(self, type_id: int) -> int | None:
        count = 1
        for _ in range(_MAX_NESTING):
            declaration = self._types[type_id]
            if declaration[0] in (op.TYPE_INT, op.TYPE_FLOAT):
                return count
            if declaration[0] == op.TYPE_VECTOR:
                return count * (2 if declaration[3] * self._types[declaration[2]][2] > 128 else 1)
            length = declaration[3] if declaration[0] == op.TYPE_MATRIX else self._length(declaration)
            if length is None or count * length > _MAX_LOCATIONS:
                break
            count, type_id = count * length, declaration[2]
        return None
