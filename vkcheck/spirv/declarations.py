"""The part of a module before its functions: entry points, decorations, types, constants and variables."""

import struct
import sys
from array import array
from collections import defaultdict
from typing import TypeAlias

from vkcheck.limits import SHADER_BYTES
from vkcheck.spirv import opcodes as op
from vkcheck.spirv.faults import CannotFollow
from vkcheck.spirv.folding import scalar_from
from vkcheck.spirv.values import MAX_PARTS, SHARED, Composite, Pointer, Storage, Value, Variable

Instruction: TypeAlias = list[int]  # its words, with the bare opcode as the first

SPEC_ID = 1
ROW_MAJOR = 4
ARRAY_STRIDE = 6
MATRIX_STRIDE = 7
BUILT_IN = 11
LOCATION = 30
BINDING = 33
DESCRIPTOR_SET = 34
OFFSET = 35
INPUT_ATTACHMENT_INDEX = 43

_MAGIC = 0x07230203
_HEADER_WORDS = 5
_MAX_BOUND = 0x3FFFFF  # SPIR-V's own limit on ids
_EARLY_FRAGMENT_TESTS = 9
_PHYSICAL_STORAGE_BUFFER = 5349
_ADDRESSES_CAPABILITY = 5347
_UNFOLLOWED_CAPABILITIES = {4473: "untyped pointers", 5128: "descriptor heaps", 5390: "bindless textures"}
_STORAGE = {
    0: Storage.HANDLE,
    1: Storage.INPUT,
    2: Storage.BUFFER,
    3: Storage.OUTPUT,
    4: Storage.OTHER,
    6: Storage.LOCAL,
    9: Storage.OTHER,
    12: Storage.BUFFER,
}
# PatchVertices, the sizes of the dispatch and its subgroups, the draw's parameters, DeviceIndex and ViewIndex.
_SHARED_BUILT_INS = frozenset({14, 24, 25, 36, 38, 4424, 4425, 4426, 4438, 4440})
_SPECIALIZED = frozenset(range(op.SPEC_CONSTANT_TRUE, op.SPEC_CONSTANT_OP + 1))
_MEMBER_NAME = 6
_NAME_WORDS = 64  # a longer name is cut
_SUBPASS_DATA = 6


def _words_of(code: bytes) -> "array[int]":
    if len(code) > SHADER_BYTES:
        raise CannotFollow(f"the module is larger than the limit of {SHADER_BYTES >> 20} MiB")
    if len(code) % 4 or len(code) < 4 * _HEADER_WORDS:
        raise CannotFollow("the module is cut short")
    words = array("I")
    words.frombytes(code)
    if words[0] != _MAGIC:
        words.byteswap()
    if words[0] != _MAGIC:
        raise CannotFollow("the module is not SPIR-V")
    if words[1] >> 16 != 1 or words[3] > _MAX_BOUND:
        raise CannotFollow("the module's header is not that of SPIR-V 1")
    return words


def bytes_of(words: list[int]) -> bytes:
    return struct.pack(f"<{len(words)}I", *words)


def _text(words: list[int]) -> str:
    return bytes_of(words).partition(b"\0")[0].decode(errors="replace")


class Declarations:
    def __init__(self, code: bytes) -> None:
        self.words = _words_of(code)
        bound = self.words[3]
        self.values: list[Value] = [SHARED] * bound  # by id, of the constants and variables
        self.type_of = [0] * bound  # by id; each function adds its own when it is decoded
        self.types: dict[int, Instruction] = {}
        self.integer_widths: dict[int, int] = {}  # of scalar and vector types
        self.aggregates: set[int] = set()
        self.address_types: set[int] = set()
        self.decorations: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self.member_decorations: defaultdict[tuple[int, int], dict[int, int]] = defaultdict(dict)
        self.entry_points: dict[tuple[int, str], int] = {}  # by execution model and name
        self.with_early_fragment_tests: set[int] = set()
        self.instruction_sets: dict[int, str] = {}
        self.specialized: list[Instruction] = []  # in the order in which they can be worked out
        self.initializers: dict[Variable, int] = {}
        self.resources: dict[int, Variable] = {}
        self.has_addresses = False
        self._names: dict[int, Instruction] = {}
        self.function_starts = self._find_functions(self._read())

    def name_of(self, target: int) -> str:
        return _text(self._names[target][2 : 2 + _NAME_WORDS]) if target in self._names else ""

    def is_input_attachment(self, type_id: int) -> bool:
        declaration = self.types.get(type_id)
        return declaration is not None and declaration[0] == op.TYPE_IMAGE and declaration[3] == _SUBPASS_DATA

    def _read(self) -> int:
        words, position, end = self.words, _HEADER_WORDS, len(self.words)
        while position < end:
            first = words[position]
            opcode, after = first & 0xFFFF, position + (first >> 16)
            if not position < after <= end:
                raise CannotFollow("an instruction has a wrong length")
            if opcode == op.FUNCTION:
                break
            if opcode != _MEMBER_NAME:
                instruction = words[position:after].tolist()
                instruction[0] = opcode
                self._declare(opcode, instruction)
            position = after
        return position

    def _declare(self, opcode: int, words: Instruction) -> None:
        if opcode == op.NAME:
            self._names[words[1]] = words
        elif opcode == op.MEMBER_DECORATE:
            self.member_decorations[words[1], words[2]][words[3]] = words[-1]
        elif opcode == op.DECORATE:
            self.decorations[words[1]][words[2]] = words[-1]
        elif opcode in op.TYPES:
            self._declare_type(opcode, words)
        elif opcode == op.VARIABLE:
            self._declare_variable(words)
        elif op.CONSTANT_TRUE <= opcode <= op.SPEC_CONSTANT_OP or opcode == op.UNDEF:
            self.type_of[words[2]] = words[1]
            if opcode in _SPECIALIZED:
                self.specialized.append(words)
            else:
                self.values[words[2]] = self._constant(opcode, words)
        elif opcode == op.CAPABILITY:
            if words[1] in _UNFOLLOWED_CAPABILITIES:
                raise CannotFollow(f"the module uses {_UNFOLLOWED_CAPABILITIES[words[1]]}")
            self.has_addresses |= words[1] == _ADDRESSES_CAPABILITY
        elif opcode == op.ENTRY_POINT:
            self.entry_points[words[1], _text(words[3:])] = words[2]
        elif opcode == op.EXECUTION_MODE and words[2] == _EARLY_FRAGMENT_TESTS:
            self.with_early_fragment_tests.add(words[1])
        elif opcode == op.EXT_INST_IMPORT:
            self.instruction_sets[words[1]] = _text(words[2:])
        elif opcode in (op.GROUP_DECORATE, op.GROUP_MEMBER_DECORATE):
            self._decorate_from_group(opcode, words)

    def _decorate_from_group(self, opcode: int, words: Instruction) -> None:
        group = self.decorations[words[1]]
        group = {key: group[key] for key in range(INPUT_ATTACHMENT_INDEX + 1) if key in group}
        if opcode == op.GROUP_DECORATE:
            for target in words[2:]:
                self.decorations[target].update(group)
        else:
            for member in zip(words[2::2], words[3::2], strict=True):
                self.member_decorations[member].update(group)

    def _constant(self, opcode: int, words: Instruction) -> Value:
        if opcode == op.CONSTANT:
            return scalar_from(bytes_of(words[3:]), self.types[words[1]])
        if opcode == op.CONSTANT_COMPOSITE and len(words) - 3 <= MAX_PARTS:
            return Composite({index: self.values[part] for index, part in enumerate(words[3:])}, SHARED)
        return {op.CONSTANT_TRUE: 1, op.CONSTANT_FALSE: 0, op.CONSTANT_NULL: 0, op.UNDEF: None}.get(opcode, SHARED)

    def _declare_type(self, opcode: int, words: Instruction) -> None:
        self.types[words[1]] = words
        if opcode == op.TYPE_INT and 0 < words[2] <= 64:
            self.integer_widths[words[1]] = words[2]
        elif opcode == op.TYPE_VECTOR and words[2] in self.integer_widths:
            self.integer_widths[words[1]] = self.integer_widths[words[2]]
        elif opcode in (op.TYPE_STRUCT, op.TYPE_ARRAY):
            self.aggregates.add(words[1])
        elif opcode == op.TYPE_POINTER and words[2] == _PHYSICAL_STORAGE_BUFFER:
            self.address_types.add(words[1])

    def _declare_variable(self, words: Instruction) -> None:
        decorations = self.decorations[words[2]]
        storage = _STORAGE.get(words[3], Storage.HANDLE if BINDING in decorations else Storage.OTHER)
        if decorations.get(BUILT_IN) in _SHARED_BUILT_INS:
            storage = Storage.OTHER
        variable = Variable(words[2], storage, self.types[words[1]][3])
        self.values[variable.id] = Pointer(variable, ())
        if storage in (Storage.HANDLE, Storage.BUFFER):
            self.resources[variable.id] = variable
        if len(words) > 4:
            self.initializers[variable] = words[4]

    def _find_functions(self, position: int) -> dict[int, int]:
        """Searches for the first word of OpFunction, so that functions that nothing calls are never walked."""
        words, starts = self.words, dict[int, int]()
        code, mark = words.tobytes(), (5 << 16 | op.FUNCTION).to_bytes(4, sys.byteorder)
        found = code.find(mark, 4 * position)
        while 0 <= found <= len(code) - 20:
            if found % 4 == 0:
                _, returned, function, _, signature = words[found // 4 : found // 4 + 5]
                if self.types.get(signature, [])[:3] == [op.TYPE_FUNCTION, signature, returned]:
                    starts.setdefault(function, found // 4)
            found = code.find(mark, found + 1)
        return starts
