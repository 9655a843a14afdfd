"""Follows an entry point through its branches, loops and calls.

Each call is inlined, and each block is visited once, with what all paths into it have in common. A loop is followed
for its first iteration, and then with values that stand for any iteration.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from vkcheck.spirv import opcodes as op
from vkcheck.spirv.arithmetic import Handlers
from vkcheck.spirv.declarations import Declarations, Instruction
from vkcheck.spirv.faults import Budget, CannotFollow
from vkcheck.spirv.functions import Block, Function
from vkcheck.spirv.memory import Memory
from vkcheck.spirv.reach import Reach, joined, split
from vkcheck.spirv.values import VARYING, Pointer, Storage, Value, merged, sees_false, sees_true, widened

_MAX_NESTING = 64  # of calls and loops together
_RETURNED = -1  # the key of a function's result among the variables
_EXIT = -1  # the position to which a return leads


class Edge(NamedTuple):
    reach: Reach
    variables: dict[int, Value]  # the target's phis are among them, and so is the result on a return
    implied: Mapping[int, int] = {}  # the values that the last branch has shown, until paths meet


Edges = defaultdict[int, list[Edge]]  # those that wait at each position of a function


class _InvocationEnded(Exception):
    """No path returns from a function."""


class Flow(Memory):
    def __init__(self, module: Declarations, functions: Mapping[int, Function], budget: Budget) -> None:
        super().__init__(module, budget)
        self._functions = functions
        self._nesting = 0
        self._changed_by: dict[Block, dict[int, Value]] = {}  # what each loop did when it was last followed

    def run(self, entry_point: int) -> None:
        for variable, initializer in self.module.initializers.items():
            if variable.storage is Storage.LOCAL:
                self.variables[variable.id] = self.values[initializer]
            elif variable.storage is Storage.OUTPUT:
                self.outputs.add(Pointer(variable, ()))
        self._follow_function(self._functions[entry_point])

    def _call(self, words: Instruction) -> None:
        function, values = self._functions[words[3]], self.values
        for parameter, argument in zip(function.parameters, words[4:], strict=True):
            values[parameter] = values[argument]
        if not self._follow_function(function):
            raise _InvocationEnded
        values[words[2]] = self.variables.pop(_RETURNED, None)

    def _follow_function(self, function: Function) -> bool:
        """Says whether it may return."""
        self.budget.spend(len(function.variables) + len(function.parameters))
        for pointer, initializer in function.variables.items():
            self.values[pointer.variable.id] = pointer
            if initializer is not None:
                self.variables[pointer.variable.id] = self.values[initializer]
        edges: Edges = defaultdict(list)
        edges[0].append(Edge(self.reach, self.variables))
        self._follow_blocks(function, edges, 0, len(function.order))
        returns = edges.pop(_EXIT, None)
        if edges:
            raise CannotFollow("the control flow is not structured")
        if returns:
            for edge in returns:
                for pointer in function.variables:
                    edge.variables.pop(pointer.variable.id, None)
            self.budget.spend(len(returns) * len(function.variables) >> 2)
            self.reach, self.variables, _ = self._met(returns)
        return bool(returns)

    def _follow_blocks(self, function: Function, edges: Edges, position: int, end: int) -> None:
        self._nesting += 1
        if self._nesting > _MAX_NESTING:
            raise CannotFollow("calls and loops are nested too deeply")
        self.budget.spend(1 + (end - position >> 2))
        while position < end:
            if position in edges:
                label = function.order[position]
                block, entry = function.blocks[label], self._met(edges.pop(position))
                if block.loop_labels:
                    self._follow_loop(function, edges, label, entry)
                else:
                    self._follow_block(function, edges, label, entry)
            position += 1
        self._nesting -= 1

    def _met(self, edges: list[Edge]) -> Edge:
        if len(edges) == 1:
            return edges[0]
        reach = joined([edge.reach for edge in edges], self.budget)
        are_taken = [edge.reach >= reach for edge in edges]
        variables = edges[0].variables
        differing = {key for edge in edges[1:] for key, _ in variables.items() ^ edge.variables.items()}
        self.budget.spend(len(edges) * (len(differing) + (len(variables) >> 4)))
        for key in differing:
            variables[key] = merged([edge.variables.get(key) for edge in edges], are_taken, self.budget)
        return Edge(reach, variables)

    def _follow_loop(self, function: Function, edges: Edges, label: int, entry: Edge) -> None:
        header, was_repeating = function.blocks[label], self.is_repeating
        variables, changes = entry.variables, self._changed_by.setdefault(header, {})
        if was_repeating:  # without this, each level of nesting would double the work
            self._widen(variables, changes)
        while True:
            self.budget.spend(len(variables) >> 3)
            self._follow_block(function, edges, label, Edge(entry.reach, variables.copy()))
            self._follow_blocks(function, edges, header.position + 1, header.merge)
            if header.position not in edges:
                break
            again = self._met(edges.pop(header.position))
            changed = {key: again.variables.get(key) for key, _ in variables.items() ^ again.variables.items()}
            changes.update(changed)
            if not self._widen(variables, changed):
                if header.merge in edges:  # a loop ends, so what goes round again comes out in the end
                    left = self._met(edges[header.merge])
                    edges[header.merge] = [Edge(joined((left.reach, again.reach), self.budget), left.variables)]
                break
            edges.pop(header.merge, None)  # the next pass stands for this one too
            self.is_repeating = True
        self.is_repeating = was_repeating

    def _widen(self, variables: dict[int, Value], changes: dict[int, Value]) -> bool:
        self.budget.spend(len(changes))
        has_changed = False
        for key, after in changes.items():
            before = variables.get(key)
            wider = widened(before, after, self.budget)
            if wider is not before:
                variables[key] = wider
                has_changed = True
        return has_changed

    def _follow_block(self, function: Function, edges: Edges, label: int, entry: Edge) -> None:
        block, values = function.blocks[label], self.values
        self.reach, self.variables, implied = entry
        for phi in block.phis:
            values[phi] = self.variables.pop(phi, None)
        self.budget.spend(block.steps)
        handler_of, unknown = self.handlers.get, Memory.unknown_instruction
        try:
            for words in block.body:
                handler_of(words[0], unknown)(self, words)
        except _InvocationEnded:
            return
        opcode = block.terminator[0]
        if opcode == op.RETURN or opcode == op.RETURN_VALUE:
            if opcode == op.RETURN_VALUE:
                self.variables[_RETURNED] = values[block.terminator[1]]
            edges[_EXIT].append(Edge(self.reach, self.variables))
            return
        ways = self._ways_out(block)
        for count, (target_label, reach) in enumerate(ways, 1):
            target, variables = function.blocks[target_label], self.variables
            if count < len(ways):
                self.budget.spend(len(variables) >> 4)
                variables = variables.copy()
            if len(ways) == 2 and opcode == op.BRANCH_CONDITIONAL:
                implied, pointees = block.implied[count - 1]
                for pointer_id, boolean in pointees.items():
                    pointer = values[pointer_id]
                    if type(pointer) is Pointer and pointer.variable.storage is Storage.LOCAL and not pointer.path:
                        variables[pointer.variable.id] = boolean
            for phi, source in target.phi_sources.get(label, ()):
                self.budget.spend(1)
                variables[phi] = implied.get(source, values[source])
            edges[target.position].append(Edge(reach, variables, implied))

    def _ways_out(self, block: Block) -> list[tuple[int, Reach]]:
        targets, reach = block.targets, self.reach
        if len(targets) < 2:
            return [(target, reach) for target in targets]
        condition = self.values[block.terminator[1]]
        is_switch = block.terminator[0] == op.SWITCH
        if type(condition) is int:
            return [(block.cases.get(condition, targets[0]) if is_switch else targets[condition == 0], reach)]
        if condition is VARYING:
            return [(target, reach) for target in targets]
        reaches = split(reach, len(targets))
        if not is_switch and (sees_true(condition) or sees_false(condition)):
            reaches[sees_false(condition)] = reach
        return list(zip(targets, reaches, strict=True))

    handlers: ClassVar[Handlers] = {**Memory.handlers, op.FUNCTION_CALL: _call}
