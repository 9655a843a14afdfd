"""Works out operations on scalars, as far as constants and the logic of conditions decide them."""

import operator
import struct
from collections.abc import Callable

from vkcheck.spirv import opcodes as op
from vkcheck.spirv.values import SHARED, VARYING, Value, sees_false, sees_true, unknown

_FLOAT_FORMATS = {2: "<e", 4: "<f", 8: "<d"}


def signed(number: int, width: int) -> int:
    half = 1 << (width - 1)
    return ((number + half) & (2 * half - 1)) - half


def scalar_from(data: bytes, declaration: list[int]) -> Value:
    """The constant of the declared type that starts `data`."""
    if declaration[0] == op.TYPE_BOOL:
        return int(any(data[:4]))
    size = declaration[2] // 8
    if not 0 < size <= min(len(data), 8):
        return SHARED
    if declaration[0] == op.TYPE_INT:
        return int.from_bytes(data[:size], "little", signed=True)
    if declaration[0] == op.TYPE_FLOAT and len(declaration) == 3 and size in _FLOAT_FORMATS:
        number = struct.unpack_from(_FLOAT_FORMATS[size], data)[0]
        return number if number == number else SHARED  # without NaN, ordered and unordered comparisons agree
    return SHARED


def _quotient(a: int, b: int) -> int:
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


_SIGNED: dict[int, Callable[..., int]] = {
    op.S_CONVERT: operator.pos,
    op.BITCAST: operator.pos,
    op.S_NEGATE: operator.neg,
    op.NOT: operator.invert,
    op.I_ADD: operator.add,
    op.I_SUB: operator.sub,
    op.I_MUL: operator.mul,
    op.S_DIV: _quotient,
    op.S_REM: lambda a, b: a - b * _quotient(a, b),
    op.S_MOD: operator.mod,
    op.BITWISE_OR: operator.or_,
    op.BITWISE_XOR: operator.xor,
    op.BITWISE_AND: operator.and_,
    op.SHIFT_LEFT_LOGICAL: operator.lshift,
    op.SHIFT_RIGHT_ARITHMETIC: operator.rshift,
    op.LOGICAL_EQUAL: operator.eq,
    op.LOGICAL_NOT_EQUAL: operator.ne,
    op.LOGICAL_OR: operator.or_,
    op.LOGICAL_AND: operator.and_,
    op.LOGICAL_NOT: operator.not_,
    op.I_EQUAL: operator.eq,
    op.I_NOT_EQUAL: operator.ne,
    op.S_GREATER_THAN: operator.gt,
    op.S_GREATER_THAN_EQUAL: operator.ge,
    op.S_LESS_THAN: operator.lt,
    op.S_LESS_THAN_EQUAL: operator.le,
}
_UNSIGNED: dict[int, Callable[..., int]] = {
    op.U_CONVERT: operator.pos,
    op.U_DIV: operator.floordiv,
    op.U_MOD: operator.mod,
    op.SHIFT_RIGHT_LOGICAL: operator.rshift,
    op.U_GREATER_THAN: operator.gt,
    op.U_GREATER_THAN_EQUAL: operator.ge,
    op.U_LESS_THAN: operator.lt,
    op.U_LESS_THAN_EQUAL: operator.le,
}
_FLOAT: dict[int, Callable[..., int]] = {
    opcode + unordered: compare
    for opcode, compare in (
        (op.F_ORD_EQUAL, operator.eq),
        (op.F_ORD_NOT_EQUAL, operator.ne),
        (op.F_ORD_LESS_THAN, operator.lt),
        (op.F_ORD_GREATER_THAN, operator.gt),
        (op.F_ORD_LESS_THAN_EQUAL, operator.le),
        (op.F_ORD_GREATER_THAN_EQUAL, operator.ge),
    )
    for unordered in (0, 1)
}
_SHIFTS = frozenset({op.SHIFT_LEFT_LOGICAL, op.SHIFT_RIGHT_LOGICAL, op.SHIFT_RIGHT_ARITHMETIC})
_DIVISIONS = frozenset({op.U_DIV, op.S_DIV, op.U_MOD, op.S_REM, op.S_MOD})
_CONJUNCTIONS = frozenset({op.LOGICAL_AND, op.BITWISE_AND, op.I_MUL})
_EQUALITIES = frozenset({op.I_EQUAL, op.LOGICAL_EQUAL})
_INEQUALITIES = frozenset({op.I_NOT_EQUAL, op.LOGICAL_NOT_EQUAL})
FOLDED = frozenset({*_SIGNED, *_UNSIGNED, *_FLOAT})


def _of_integers(opcode: int, operands: list[int], width: int, operand_width: int) -> Value:
    if (opcode in _SHIFTS and not 0 <= operands[1] < width) or (opcode in _DIVISIONS and operands[1] == 0):
        return SHARED  # undefined
    if opcode == op.BITCAST and width != operand_width:
        return SHARED
    if opcode in _SIGNED:
        result = _SIGNED[opcode](*operands)
    elif opcode in _UNSIGNED and operand_width:
        result = _UNSIGNED[opcode](*[operand & ((1 << operand_width) - 1) for operand in operands])
    else:
        return SHARED
    return signed(result, width) if width else int(result)


def _negation(value: Value) -> Value:
    return unknown(sees_false(value), sees_true(value))


def folded(opcode: int, operands: list[Value], width: int, operand_width: int) -> Value:
    """The widths are those of the result and of the first operand, and 0 for a type that is no integer."""
    a, b = operands[0], operands[-1]
    if type(a) is int and type(b) is int and opcode not in _FLOAT:
        return _of_integers(opcode, operands, width, operand_width)
    if opcode in _FLOAT and type(a) in (int, float) and type(b) in (int, float):  # a null constant is the integer 0
        return int(_FLOAT[opcode](a, b))
    if type(a) is int:
        a, b = b, a
    if opcode == op.LOGICAL_NOT:
        return _negation(a)
    # Compilers from other languages hold conditions in integers, so these do not tell Booleans from them.
    if opcode in _CONJUNCTIONS:
        if b == 0:
            return 0
        if opcode != op.I_MUL:
            return unknown(sees_true(a) and sees_true(b), sees_false(a) or sees_false(b))
    elif opcode == op.LOGICAL_OR and b == 1:
        return 1
    elif opcode == op.LOGICAL_OR or opcode == op.BITWISE_OR:
        return unknown(sees_true(a) or sees_true(b), sees_false(a) and sees_false(b))
    elif b == 0 and opcode in _EQUALITIES:
        return _negation(a)
    elif b == 0 and opcode in _INEQUALITIES:
        return unknown(sees_true(a), sees_false(a))
    return VARYING if a is VARYING or b is VARYING else SHARED
