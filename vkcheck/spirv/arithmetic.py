"""The instructions that make values from values, and touch no memory."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, ClassVar

from vkcheck.spirv import opcodes as op
from vkcheck.spirv.declarations import SPEC_ID, Declarations, Instruction, bytes_of
from vkcheck.spirv.faults import Budget
from vkcheck.spirv.folding import FOLDED, folded, scalar_from
from vkcheck.spirv.values import (
    MAX_PARTS,
    SHARED,
    VARYING,
    Composite,
    Value,
    dependence,
    merged,
    part_of,
    sees_false,
    sees_true,
    with_part,
)

Handlers = dict[int, Callable[[Any, Instruction], None]]

_MAX_COMPONENTS = 16


class Arithmetic:
    def __init__(self, module: Declarations, budget: Budget) -> None:
        self.module = module
        self.budget = budget
        self.values = module.values.copy()

    def specialize(self, specialization: Mapping[int, bytes]) -> None:
        module = self.module
        for words in module.specialized:
            opcode, result = words[0], words[2]
            if opcode == op.SPEC_CONSTANT_OP:
                if words[3] in self.handlers:
                    self.handlers[words[3]](self, [words[3], words[1], result, *words[4:]])
            elif opcode == op.SPEC_CONSTANT_COMPOSITE:
                self._construct(words)
            else:
                default = bytes_of(words[3:] if opcode == op.SPEC_CONSTANT else [opcode == op.SPEC_CONSTANT_TRUE])
                data = specialization.get(module.decorations[result].get(SPEC_ID, -1), default)
                self.values[result] = scalar_from(data, module.types[words[1]]) if data else SHARED

    def _components(self, type_id: int) -> int:
        """0 for anything but a vector."""
        declaration = self.module.types.get(type_id)
        return min(declaration[3], _MAX_COMPONENTS) if declaration and declaration[0] == op.TYPE_VECTOR else 0

    def _each_component(self, type_id: int, operands: list[Value], work: Callable[[list[Value]], Value]) -> Value:
        count = self._components(type_id)
        self.budget.spend(count * len(operands))
        return _composite([work([part_of(operand, index) for operand in operands]) for index in range(count)])

    def unfolded(self, type_id: int, operands: list[Value]) -> Value:
        """The result of a componentwise operation of which only the dependence on the invocation matters."""
        if VARYING in operands:
            return VARYING
        if dependence(operands) is SHARED:
            return SHARED
        return self._each_component(type_id, operands, dependence)

    def _componentwise(self, words: Instruction) -> None:
        values = self.values
        if values[words[3]] is VARYING or values[words[-1]] is VARYING:
            values[words[2]] = VARYING
        else:
            values[words[2]] = self.unfolded(words[1], [values[operand] for operand in words[3:]])

    def _mixing(self, words: Instruction) -> None:
        values = self.values
        values[words[2]] = dependence([values[operand] for operand in words[3:]])

    def _fold(self, words: Instruction) -> None:
        values, widths = self.values, self.module.integer_widths
        operands = [values[operand] for operand in words[3:5]]
        opcode, width, operand_width = words[0], widths.get(words[1], 0), widths.get(self.module.type_of[words[3]], 0)
        if opcode == op.BITCAST and not (width and width == operand_width):
            values[words[2]] = VARYING if operands[0] is VARYING else SHARED
        elif type(operands[0]) is Composite or type(operands[-1]) is Composite:
            values[words[2]] = self._each_component(
                words[1], operands, lambda parts: folded(opcode, parts, width, operand_width)
            )
        else:
            values[words[2]] = folded(opcode, operands, width, operand_width)

    def _any_or_all(self, words: Instruction) -> None:
        vector = self.values[words[3]]
        if type(vector) is Composite:
            opcode = op.LOGICAL_OR if words[0] == op.ANY else op.LOGICAL_AND
            parts = [part_of(vector, index) for index in range(self._components(self.module.type_of[words[3]]))]
            vector = reduce(lambda a, b: folded(opcode, [a, b], 0, 0), parts) if parts else SHARED
        self.values[words[2]] = vector

    def _chosen(self, operands: list[Value]) -> Value:
        condition, if_true, if_false = operands
        if type(condition) is int:
            return if_true if condition else if_false
        return merged((if_true, if_false), (sees_true(condition), sees_false(condition)), self.budget)

    def _select(self, words: Instruction) -> None:
        operands = [self.values[operand] for operand in words[3:6]]
        if words[3] in words[4:6]:  # `a ? b : a`, which optimizers make of `a && b`
            operands[1 if words[4] == words[3] else 2] = int(words[4] == words[3])
        if type(operands[0]) is Composite:
            self.values[words[2]] = self._each_component(words[1], operands, self._chosen)
        else:
            self.values[words[2]] = self._chosen(operands)

    def _construct(self, words: Instruction) -> None:
        values = self.values
        parts = [values[operand] for operand in words[3:]]
        if len(parts) < (count := self._components(words[1])):  # a vector from shorter ones
            sizes = [self._components(self.module.type_of[operand]) or 1 for operand in words[3:]]
            parts = [part_of(part, index) for part, size in zip(parts, sizes, strict=True) for index in range(size)]
            if len(parts) != count:  # an operand is of a type that is not known
                parts = []
        values[words[2]] = _composite(parts)

    def _shuffle(self, words: Instruction) -> None:
        first, second = self.values[words[3]], self.values[words[4]]
        if first is second and type(first) is not Composite:
            self.values[words[2]] = first
        elif size := self._components(self.module.type_of[words[3]]):
            self.values[words[2]] = _composite(
                [
                    part_of(first, index) if index < size else part_of(second, index - size)
                    for index in words[5 : 5 + _MAX_COMPONENTS]
                ]
            )
        else:
            self.values[words[2]] = SHARED

    def part(self, value: Value, path: tuple[Value, ...] | list[int]) -> Value:
        for index in path:
            if type(index) is int:
                value = part_of(value, index)
            else:
                value = VARYING if index is VARYING or value is VARYING else SHARED
        return value

    def _extract(self, words: Instruction) -> None:
        self.values[words[2]] = self.part(self.values[words[3]], words[4:])

    def _extract_dynamic(self, words: Instruction) -> None:
        self.values[words[2]] = Arithmetic.part(self, self.values[words[3]], (self.values[words[4]],))

    def _insert(self, words: Instruction) -> None:
        values = self.values
        path = words[5:] if words[0] == op.COMPOSITE_INSERT else [values[words[5]]]
        part, whole = (words[3], words[4]) if words[0] == op.COMPOSITE_INSERT else (words[4], words[3])
        values[words[2]] = with_part(values[whole], path, values[part], self.budget)

    def _copy(self, words: Instruction) -> None:
        self.values[words[2]] = self.values[words[3]]

    def _undefined(self, words: Instruction) -> None:
        self.values[words[2]] = None

    def _elect(self, words: Instruction) -> None:
        self.values[words[2]] = VARYING

    def _not_followed(self, words: Instruction) -> None:
        self.values[words[2]] = SHARED

    handlers: ClassVar[Handlers] = {
        **dict.fromkeys(op.COMPONENTWISE, _componentwise),
        **dict.fromkeys(op.MIXING, _mixing),
        **dict.fromkeys(FOLDED, _fold),
        **dict.fromkeys(op.SUBGROUP_AND_DOT, _not_followed),
        **dict.fromkeys((op.COPY_OBJECT, op.COPY_LOGICAL, op.IMAGE, op.IMAGE_TEXEL_POINTER), _copy),
        op.ANY: _any_or_all,
        op.ALL: _any_or_all,
        op.SELECT: _select,
        op.COMPOSITE_CONSTRUCT: _construct,
        op.VECTOR_SHUFFLE: _shuffle,
        op.COMPOSITE_EXTRACT: _extract,
        op.VECTOR_EXTRACT_DYNAMIC: _extract_dynamic,
        op.COMPOSITE_INSERT: _insert,
        op.VECTOR_INSERT_DYNAMIC: _insert,
        op.UNDEF: _undefined,
        op.GROUP_NON_UNIFORM_ELECT: _elect,
    }


def _composite(parts: list[Value]) -> Value:
    if parts.count(SHARED) == len(parts):
        return SHARED
    if parts.count(VARYING) == len(parts):
        return VARYING
    return Composite(dict(enumerate(parts)), SHARED) if len(parts) <= MAX_PARTS else SHARED
