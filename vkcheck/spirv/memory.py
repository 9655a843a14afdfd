"""The instructions that go through pointers and handles. Each use of a variable of the interface is noted."""

from typing import ClassVar, NamedTuple

from vkcheck.spirv import opcodes as op
from vkcheck.spirv.arithmetic import Arithmetic, Handlers
from vkcheck.spirv.declarations import Declarations, Instruction
from vkcheck.spirv.faults import Budget, CannotFollow
from vkcheck.spirv.interface import AccessKind
from vkcheck.spirv.reach import ALWAYS, Reach
from vkcheck.spirv.values import (
    ADRIFT,
    SHARED,
    VARYING,
    Composite,
    Loaded,
    OneOf,
    Pointer,
    Storage,
    Value,
    as_index,
    dependence,
    merged,
    part_of,
    pointers_in,
    with_part,
)

HANDLE, BUFFER, INPUT, OUTPUT, LOCAL, OTHER = Storage
READ, WRITE, ATOMIC, ATOMIC_READ, MEASURE = AccessKind

_MAX_PATH = 255  # SPIR-V's own limit on the indices of one chain
# Of GLSL.std.450:
_WITH_OUTPUT_POINTER = frozenset({35, 51})  # Modf and Frexp
_INTERPOLATIONS = frozenset({76, 77, 78})
_MIXING = frozenset({33, 34, 36, 52, *range(54, 73)})  # determinants, packing, lengths, normals and the like


class Use(NamedTuple):
    pointer: Pointer
    kind: AccessKind
    is_whole: bool  # False for the load of a structure or array, of which perhaps only a part is needed


class Memory(Arithmetic):
    def __init__(self, module: Declarations, budget: Budget) -> None:
        super().__init__(module, budget)
        self.variables: dict[int, Value] = {}  # what each local variable holds at this place in the code
        self.reach: Reach = ALWAYS
        self.is_repeating = False  # in a loop, past its first iteration
        self.may_be_demoted = False
        self.uses: dict[Use, bool] = {}  # and whether it may be skipped
        self.inputs: set[Pointer] = set()
        self.outputs: set[Pointer] = set()
        self.reads_addresses = False
        self.writes_addresses = False

    def _note(self, pointer: Pointer, kind: AccessKind, is_whole: bool = True, is_chosen: bool = False) -> None:
        use = Use(pointer, kind, is_whole)
        is_suppressed = self.may_be_demoted and kind in (WRITE, ATOMIC)
        if is_chosen or is_suppressed or self.is_repeating or self.reach is not ALWAYS:
            self.uses.setdefault(use, True)
        else:
            self.uses[use] = False

    def _through_address(self, kind: AccessKind) -> None:
        if not self.module.has_addresses:
            raise CannotFollow("memory is accessed through a pointer that is not followed")
        self.reads_addresses |= kind is not WRITE
        self.writes_addresses |= kind in (WRITE, ATOMIC)

    def _alternatives(self, value: Value) -> tuple[Pointer, ...]:
        pointers = tuple(pointers_in(value))
        self.budget.spend(len(pointers))
        return pointers

    def _read(self, source: Value, kind: AccessKind = READ, is_whole: bool = True, is_chosen: bool = False) -> Value:
        if type(source) is OneOf:
            found = [self._read(pointer, kind, is_whole, True) for pointer in self._alternatives(source)]
            return merged(found, [False] * len(found), self.budget)
        if type(source) is not Pointer:
            self._through_address(kind)
            return dependence((source,))
        variable, path = source
        storage = variable.storage
        if storage is LOCAL:
            return self.part(self.variables.get(variable.id), path)
        if storage is INPUT:
            self.inputs.add(source)
            return VARYING
        if storage is HANDLE and kind is READ:
            return source
        if storage is BUFFER or storage is HANDLE:
            self._note(source, kind, is_whole, is_chosen)
        if VARYING in path:
            return VARYING
        return Loaded(source) if storage is BUFFER and not is_whole and not is_chosen else SHARED

    def _write(self, target: Value, value: Value, kind: AccessKind = WRITE, is_chosen: bool = False) -> None:
        if type(target) is OneOf:
            for pointer in self._alternatives(target):
                self._write(pointer, value, kind, True)
            return
        if type(target) is Pointer and target.variable.storage is LOCAL:
            key = target.variable.id
            before = self.variables.get(key)
            after = with_part(before, target.path, value, self.budget)
            self.variables[key] = merged((before, after), (False, False), self.budget) if is_chosen else after
            return
        if type(value) is Loaded:
            self._note(value.source, READ)
        elif pointers_in(value):
            raise CannotFollow("a pointer or handle is stored where it is not followed")
        if type(target) is not Pointer:
            self._through_address(kind)
        elif target.variable.storage is OUTPUT:
            self.outputs.add(target)
        elif target.variable.storage in (BUFFER, HANDLE):
            self._note(target, kind, True, is_chosen)

    def part(self, value: Value, path: tuple[Value, ...] | list[int]) -> Value:
        for position, index in enumerate(path):
            if type(value) is Loaded:
                return self._read(self._extended(value.source, tuple(path[position:])), READ, False)
            if type(value) is Pointer or type(value) is OneOf:  # an array of handles
                return self._extended(value, tuple(path[position:]))
            if type(index) is int:
                value = part_of(value, index)
            elif type(value) is Composite and pointers_in(part_of(value, 0)):
                value = merged(list(value.parts.values()), [False] * len(value.parts), self.budget)
            else:
                value = VARYING if index is VARYING or value is VARYING else SHARED
        return value

    def _extended(self, base: Value, indices: tuple[Value, ...]) -> Value:
        if type(base) is Pointer:
            variable, path = base
            if ADRIFT in path:
                return base
            if len(path) + len(indices) > _MAX_PATH:
                raise CannotFollow("an access chain is too long")
            return Pointer(variable, path + indices)
        if type(base) is OneOf:
            return OneOf(self._extended(pointer, indices) for pointer in self._alternatives(base))
        return dependence((base, *indices))  # a device address

    def _load(self, words: Instruction) -> None:
        source = self.values[words[3]]
        if type(source) is Pointer and not source.path and source.variable.storage is LOCAL:
            self.values[words[2]] = self.variables.get(source.variable.id)
        else:
            self.values[words[2]] = self._read(source, READ, words[1] not in self.module.aggregates)

    def _store(self, words: Instruction) -> None:
        target = self.values[words[1]]
        if type(target) is Pointer and not target.path and target.variable.storage is LOCAL:
            self.variables[target.variable.id] = self.values[words[2]]
        else:
            self._write(target, self.values[words[2]])

    def _copy_memory(self, words: Instruction) -> None:
        self._write(self.values[words[1]], self._read(self.values[words[2]], READ, False))

    def _chain(self, words: Instruction) -> None:
        values = self.values
        values[words[2]] = self._extended(values[words[3]], tuple([as_index(values[index]) for index in words[4:]]))

    def _pointer_chain(self, words: Instruction) -> None:
        if self.values[words[4]] == 0:
            self._chain(words[:4] + words[5:])
        else:
            self.values[words[2]] = self._extended(self.values[words[3]], (ADRIFT,))

    def _atomic_load(self, words: Instruction) -> None:
        self.values[words[2]] = self._read(self.values[words[3]], ATOMIC_READ)

    def _atomic_store(self, words: Instruction) -> None:
        self._write(self.values[words[1]], SHARED, ATOMIC)

    def _atomic_update(self, words: Instruction) -> None:
        self._write(self.values[words[3]], SHARED, ATOMIC)
        self.values[words[2]] = VARYING

    def _use_descriptor(self, handle: Value, kind: AccessKind) -> tuple[Pointer, ...]:
        pointers = self._alternatives(handle)
        if not pointers or any(pointer.variable.storage not in (HANDLE, BUFFER) for pointer in pointers):
            raise CannotFollow("a descriptor is used through a handle that is not followed")
        for pointer in pointers:
            self._note(pointer, kind, True, len(pointers) > 1)
        return pointers

    def _measure(self, words: Instruction) -> None:
        operand = self.values[words[3]]
        if words[0] != op.ARRAY_LENGTH or pointers_in(operand):  # a device address has no descriptor
            self._use_descriptor(operand, MEASURE)
        self.values[words[2]] = SHARED

    def _sampled_image(self, words: Instruction) -> None:
        self._use_descriptor(self.values[words[4]], MEASURE)
        self.values[words[2]] = self.values[words[3]]

    def _image_read(self, words: Instruction) -> None:
        self._use_descriptor(self.values[words[3]], READ)
        is_attachment = self.module.is_input_attachment(self.module.type_of[words[3]])
        self.values[words[2]] = VARYING if is_attachment else dependence((self.values[words[4]],))

    def _image_write(self, words: Instruction) -> None:
        self._use_descriptor(self.values[words[1]], WRITE)

    def _anywhere_in_array(self, value: Value) -> Value:
        """A cooperative matrix starts at an element of an array, and has a stride of its own."""
        found = [Pointer(variable, (*path[:-1], SHARED)) for variable, path in self._alternatives(value)]
        return merged(found, [False] * len(found), self.budget) if found else value

    def _matrix_load(self, words: Instruction) -> None:
        self.values[words[2]] = self._read(self._anywhere_in_array(self.values[words[3]]))

    def _matrix_store(self, words: Instruction) -> None:
        self._write(self._anywhere_in_array(self.values[words[1]]), SHARED)

    def _extended_instruction(self, words: Instruction) -> None:
        values, number = self.values, words[4]
        if self.module.instruction_sets[words[3]] != "GLSL.std.450":
            self.unknown_instruction([words[0], *words[5:]])
            return
        operands = [values[operand] for operand in words[5:]]
        if number in _INTERPOLATIONS:
            values[words[2]] = self._read(operands[0])
        elif number in _MIXING:
            values[words[2]] = dependence(operands)
        else:
            values[words[2]] = self.unfolded(words[1], operands)
            if number in _WITH_OUTPUT_POINTER:
                self._write(operands[1], SHARED)

    def _demote(self, words: Instruction) -> None:
        self.may_be_demoted |= self.reach is not ALWAYS

    def unknown_instruction(self, words: Instruction) -> None:
        """Any word may be an id. The result, if there is one, stays a shared value."""
        if words[0] in op.WITH_CALLBACK:
            raise CannotFollow(f"the instruction with opcode {words[0]} may call a function")
        self.budget.spend(len(words))
        for word in words[1:]:
            if word >= len(self.values):
                continue
            if self.module.type_of[word] in self.module.address_types:
                self.reads_addresses = self.writes_addresses = True
            for pointer in self._alternatives(self.values[word]):
                if pointer.variable.storage in (HANDLE, BUFFER):
                    raise CannotFollow(f"a descriptor is used by the unknown instruction with opcode {words[0]}")
                self._read(pointer)
                self._write(pointer, SHARED)

    handlers: ClassVar[Handlers] = {
        **Arithmetic.handlers,
        **dict.fromkeys(op.ATOMIC_UPDATES, _atomic_update),
        **dict.fromkeys(op.IMAGE_READS, _image_read),
        **dict.fromkeys((*op.IMAGE_QUERIES, op.ARRAY_LENGTH), _measure),
        **dict.fromkeys((op.ACCESS_CHAIN, op.IN_BOUNDS_ACCESS_CHAIN), _chain),
        **dict.fromkeys((op.PTR_ACCESS_CHAIN, op.IN_BOUNDS_PTR_ACCESS_CHAIN), _pointer_chain),
        **dict.fromkeys((op.COOPERATIVE_MATRIX_LOAD_KHR, op.COOPERATIVE_MATRIX_LOAD_NV), _matrix_load),
        **dict.fromkeys((op.COOPERATIVE_MATRIX_STORE_KHR, op.COOPERATIVE_MATRIX_STORE_NV), _matrix_store),
        op.LOAD: _load,
        op.STORE: _store,
        op.COPY_MEMORY: _copy_memory,
        op.ATOMIC_LOAD: _atomic_load,
        op.ATOMIC_STORE: _atomic_store,
        op.SAMPLED_IMAGE: _sampled_image,
        op.IMAGE_WRITE: _image_write,
        op.EXT_INST: _extended_instruction,
        op.DEMOTE_TO_HELPER_INVOCATION: _demote,
    }
