"""What the reader knows about a value without running the shader.

A value is an `int` (sign-extended, or 0 and 1 for a Boolean) or a `float` if it is a constant, `None` if it is
undefined, or else an instance of a class below. All but `Composite` stand for each component of a composite too.
"""

from collections.abc import Sequence
from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

from vkcheck.compact import compact
from vkcheck.spirv.faults import Budget, CannotFollow

Value: TypeAlias = Any  # a union would need a cast after each of the quick tests of `type(value)`

MAX_PARTS = 64  # a composite with more is not followed part by part
_DEPTH = 8  # to which composites are merged part by part


class Storage(IntEnum):
    HANDLE = 0
    BUFFER = 1
    INPUT = 2
    OUTPUT = 3
    LOCAL = 4  # Function and Private, whose contents are followed
    OTHER = 5  # push constants, workgroup memory and built-ins that all invocations share


@compact
class Variable:
    id: int
    storage: Storage
    type: int  # of what it holds


class Unknown:
    """A value that is no constant. It says which outcomes of a test against zero some invocation is taken to see."""

    __slots__ = ("sees_false", "sees_true")

    def __init__(self, sees_true: bool, sees_false: bool) -> None:
        self.sees_true = sees_true
        self.sees_false = sees_false


SHARED = Unknown(False, False)  # all invocations may have the same, or nothing is known
VARYING = Unknown(True, True)  # it depends on the invocation
_UNKNOWNS = ((SHARED, Unknown(False, True)), (Unknown(True, False), VARYING))  # `flag && id < n`, `flag || id < n`
ADRIFT = Unknown(False, False)  # in a path: pointer arithmetic may have led anywhere in the variable


class Pointer(NamedTuple):
    """Also the image or sampler that is loaded through it."""

    variable: Variable
    path: tuple[Value, ...]


class OneOf(frozenset[Pointer]):
    """A pointer or handle that is chosen at run time."""


@compact
class Loaded:
    """A structure or array from a buffer. Compilers load all of one to use a part, so a part counts when taken."""

    source: Pointer


@compact
class Composite:
    parts: dict[int, Value]
    rest: Value  # each part that is not listed


def sees_true(value: Value) -> bool:
    return value != 0 if type(value) is int else type(value) is Unknown and value.sees_true


def sees_false(value: Value) -> bool:
    return value == 0 if type(value) is int else type(value) is Unknown and value.sees_false


def unknown(true: bool, false: bool) -> Unknown:
    return _UNKNOWNS[true][false]


def dependence(operands: Sequence[Value]) -> Unknown:
    """The result of an operation that mixes all components of its operands."""
    for operand in operands:
        if operand is VARYING or (
            type(operand) is Composite and (operand.rest is VARYING or VARYING in operand.parts.values())
        ):
            return VARYING
    return SHARED


def as_index(value: Value) -> Value:
    return value if type(value) is int or value is VARYING else SHARED


def part_of(value: Value, index: int) -> Value:
    return value.parts.get(index, value.rest) if type(value) is Composite else value


def pointers_in(value: Value) -> Sequence[Pointer]:
    return (value,) if type(value) is Pointer else tuple(value) if type(value) is OneOf else ()


def with_part(whole: Value, path: Sequence[Value], part: Value, budget: Budget) -> Value:
    if not path:
        return part
    index = path[0]
    if type(index) is not int:
        if pointers_in(part):
            raise CannotFollow("a pointer or handle is stored at an index that is not a constant")
        return VARYING if whole is VARYING and part is VARYING else SHARED
    if type(whole) is Composite:
        changed = Composite(whole.parts.copy(), whole.rest)
        budget.spend(1 + (len(whole.parts) >> 4))
    else:
        changed = Composite({}, SHARED if type(whole) is Loaded else whole)
    changed.parts[index] = with_part(part_of(changed, index), path[1:], part, budget)
    return changed if len(changed.parts) <= MAX_PARTS else SHARED


def _any_pointer(alternatives: Sequence[Value], budget: Budget) -> Value:
    pointers: set[Pointer] = set()
    for value in alternatives:
        if not (found := pointers_in(value)) and value is not None and value != 0:
            raise CannotFollow("a pointer or handle is chosen from values that are not followed")
        pointers.update(found)
    budget.spend(len(pointers))
    return pointers.pop() if len(pointers) == 1 else OneOf(pointers)


def _listed_parts(alternatives: Sequence[Value], budget: Budget) -> set[int]:
    indices = {index for value in alternatives if type(value) is Composite for index in value.parts}
    budget.spend((1 + len(indices)) * len(alternatives))
    return indices


def _rest_of(value: Value) -> Value:
    return value.rest if type(value) is Composite else value


def merged(alternatives: Sequence[Value], are_taken: Sequence[bool], budget: Budget, depth: int = 0) -> Value:
    """The value where paths meet. `are_taken` says of each path whether some invocation is taken to come by it."""
    first = alternatives[0]
    if alternatives.count(first) == len(alternatives):
        return first
    kinds = set(map(type, alternatives))
    if Composite in kinds:
        if depth == _DEPTH or len(indices := _listed_parts(alternatives, budget)) > MAX_PARTS:
            return SHARED
        parts = {
            index: merged([part_of(value, index) for value in alternatives], are_taken, budget, depth + 1)
            for index in indices
        }
        return Composite(parts, merged([_rest_of(value) for value in alternatives], are_taken, budget, depth + 1))
    if Pointer in kinds or OneOf in kinds:
        return _any_pointer(alternatives, budget)
    taken = [value for value, is_taken in zip(alternatives, are_taken, strict=True) if is_taken]
    return unknown(
        any(map(sees_true, taken)) or all(map(sees_true, alternatives)),
        any(map(sees_false, taken)) or all(map(sees_false, alternatives)),
    )


def widened(before: Value, after: Value, budget: Budget, depth: int = 0) -> Value:
    """A value that stands for both ends of an iteration. It is `before` itself if that already does."""
    if before is SHARED or before == after:
        return before
    both = (before, after)
    if type(before) is Composite or type(after) is Composite:
        if depth == _DEPTH or len(indices := _listed_parts(both, budget)) > MAX_PARTS:
            return SHARED
        parts = {index: widened(part_of(before, index), part_of(after, index), budget, depth + 1) for index in indices}
        rest = widened(_rest_of(before), _rest_of(after), budget, depth + 1)
        is_same = rest is _rest_of(before) and all(part is part_of(before, index) for index, part in parts.items())
        return before if is_same else Composite(parts, rest)
    if pointers_in(before) or pointers_in(after):
        wider = _any_pointer(both, budget)
        return before if wider == before else wider
    if before is None:
        return None  # which is read as a shared value
    return dependence((after,))
