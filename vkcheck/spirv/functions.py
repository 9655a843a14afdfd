"""Decodes a function into blocks, in an order in which one pass can follow them."""

from functools import cached_property
from typing import NamedTuple

from vkcheck.compact import compact
from vkcheck.spirv import opcodes as op
from vkcheck.spirv.declarations import Declarations, Instruction
from vkcheck.spirv.faults import Budget, CannotFollow
from vkcheck.spirv.folding import signed
from vkcheck.spirv.values import Pointer, Storage, Variable

_PLAIN_RESULTS = (
    op.COMPONENTWISE
    | op.MIXING
    | op.IMAGE_READS
    | op.IMAGE_QUERIES
    | op.SUBGROUP_AND_DOT
    | set(range(op.VECTOR_EXTRACT_DYNAMIC, op.COMPOSITE_INSERT + 1))
)
# The operands that may name a variable, in instructions that have a result.
_POINTER_OPERANDS = {
    **dict.fromkeys(op.ATOMIC_UPDATES, slice(3, 4)),
    **dict.fromkeys((op.LOAD, op.ATOMIC_LOAD, op.ARRAY_LENGTH, op.IMAGE_TEXEL_POINTER, op.COPY_OBJECT), slice(3, 4)),
    **dict.fromkeys((op.ACCESS_CHAIN, op.IN_BOUNDS_ACCESS_CHAIN), slice(3, 4)),
    **dict.fromkeys((op.PTR_ACCESS_CHAIN, op.IN_BOUNDS_PTR_ACCESS_CHAIN), slice(3, 4)),
    **dict.fromkeys((op.FUNCTION_CALL, op.SELECT), slice(3, None)),
}
_PLAIN_RESULTS -= set(_POINTER_OPERANDS)


_NEAR_THE_BRANCH = 8  # instructions, among which the condition is traced


class Implied(NamedTuple):
    """The Booleans that are known after one way out of a branch. `a || b` is a phi of `a` itself and `b`."""

    values: dict[int, int]
    pointees: dict[int, int]  # by the id of the pointer


class Block:
    def __init__(self) -> None:
        self.body: list[Instruction] = []
        self.terminator: Instruction = []
        self.targets: list[int] = []  # labels; a switch has its default first
        self.cases: dict[int, int] = {}
        self.phis: list[int] = []
        self.phi_sources: dict[int, list[tuple[int, int]]] = {}  # by the label of the parent, each phi and its value
        self.loop_labels: list[int] = []  # the merge block and the continue target, if this is a loop's header
        self.merge = 0  # the position of that merge block
        self.position = -1
        self.steps = 0  # what it costs to follow the block once

    @cached_property
    def implied(self) -> list[Implied]:
        """For each target of a conditional branch."""
        values, pointees = {self.terminator[1]: 1}, {}
        is_unchanged = True  # no later instruction of the block writes memory
        for words in reversed(self.body[-_NEAR_THE_BRANCH:]):
            if words[0] == op.LOGICAL_NOT and words[2] in values:
                values[words[3]] = 1 - values[words[2]]
            elif words[0] in (op.LOAD, op.STORE) and words[2] in values and is_unchanged:
                pointees[words[3 if words[0] == op.LOAD else 1]] = values[words[2]]
            is_unchanged &= words[0] == op.LOAD or words[0] in _PLAIN_RESULTS
        return [Implied(values, pointees), Implied(_negated(values), _negated(pointees))]


def _negated(booleans: dict[int, int]) -> dict[int, int]:
    return {key: 1 - value for key, value in booleans.items()}


@compact
class Function:
    parameters: list[int]
    variables: dict[Pointer, int | None]  # with the initializer
    blocks: dict[int, Block]  # by label
    order: list[int]  # of the labels: each block after those that lead to it, and a loop's blocks together
    mentions: set[int]  # the ids that may be global variables or functions


def decode_function(module: Declarations, function_id: int, budget: Budget) -> Function:
    if function_id not in module.function_starts:
        raise CannotFollow("a function that is called is not in the module")
    function = Function([], {}, {}, [], set())
    words, type_of, mention = module.words, module.type_of, function.mentions.update
    start = position = module.function_starts[function_id] + 5
    block = Block()
    append = block.body.append
    while True:
        first = words[position]
        opcode, after = first & 0xFFFF, position + (first >> 16)
        if after == position:
            raise CannotFollow("an instruction has a wrong length")
        instruction = words[position:after].tolist()
        instruction[0] = opcode
        position = after
        if opcode in _PLAIN_RESULTS:
            type_of[instruction[2]] = instruction[1]
            append(instruction)
        elif opcode in _POINTER_OPERANDS:
            type_of[instruction[2]] = instruction[1]
            mention(instruction[_POINTER_OPERANDS[opcode]])
            append(instruction)
        elif opcode == op.STORE or opcode == op.COPY_MEMORY:
            mention(instruction[1:3])
            append(instruction)
        elif opcode == op.LABEL:
            block = function.blocks[instruction[1]] = Block()
            append = block.body.append
        elif opcode in op.TERMINATORS:
            _end_block(block, instruction, module)
        elif opcode == op.FUNCTION_END:
            break
        elif opcode not in op.WITHOUT_EFFECT:
            _add_rare(function, block, instruction, module)
    budget.spend((position - start) >> 2)
    _put_in_order(function)
    return function


def _add_rare(function: Function, block: Block, words: Instruction, module: Declarations) -> None:
    opcode = words[0]
    if opcode in (op.PHI, op.FUNCTION_PARAMETER, op.EXT_INST, op.UNDEF):
        module.type_of[words[2]] = words[1]
    if opcode == op.PHI:
        block.phis.append(words[2])
        function.mentions.update(words[3::2])
        for value, parent in zip(words[3::2], words[4::2], strict=True):
            block.phi_sources.setdefault(parent, []).append((words[2], value))
    elif opcode == op.VARIABLE:
        function.variables[Pointer(Variable(words[2], Storage.LOCAL, 0), ())] = words[4] if len(words) > 4 else None
    elif opcode == op.FUNCTION_PARAMETER:
        function.parameters.append(words[2])
    elif opcode == op.LOOP_MERGE:
        block.loop_labels = words[1:3]
    elif opcode != op.EXT_INST or not module.instruction_sets[words[3]].startswith("NonSemantic."):
        block.body.append(words)


def _end_block(block: Block, words: Instruction, module: Declarations) -> None:
    block.terminator = words
    block.steps = 2 + len(block.phis) + len(words) + sum(map(len, block.body)) // 4
    if words[0] == op.BRANCH:
        block.targets = [words[1]]
    elif words[0] == op.BRANCH_CONDITIONAL:
        block.targets = [words[2], words[3]]
    elif words[0] == op.SWITCH:
        width = module.integer_widths.get(module.type_of[words[1]], 32)
        step = 3 if width > 32 else 2
        for at in range(3, len(words), step):
            literal = words[at] | (words[at + 1] << 32 if width > 32 else 0)
            block.cases[signed(literal, width)] = words[at + step - 1]
        block.targets = list(dict.fromkeys([words[2], *block.cases.values()]))


def _put_in_order(function: Function) -> None:
    """Reverse postorder. A loop's merge block is visited first, so that it comes after all of the loop."""
    blocks, order = function.blocks, function.order
    seen: set[int] = set()
    stack = [(label, False) for label in list(blocks)[:1]]
    while stack:
        label, is_finished = stack.pop()
        if is_finished:
            order.append(label)
        elif label not in seen:
            seen.add(label)
            block = blocks[label]
            stack.append((label, True))
            stack += [(target, False) for target in block.targets + block.loop_labels[::-1]]
    order.reverse()
    for position, label in enumerate(order):
        blocks[label].position = position
    for label in order:
        block = blocks[label]
        if not block.terminator:
            raise CannotFollow("a block ends in an unknown instruction")
        if block.loop_labels:
            block.merge = blocks[block.loop_labels[0]].position
            if block.merge <= block.position:
                raise CannotFollow("the control flow is not structured")
    if not order:
        raise CannotFollow("a function has no body")
