"""Read what pointers and arrays lead to. Each starts with a prefix that says which of its parts were stored."""

import struct
from collections.abc import Callable
from typing import Any

from vkcheck.limits import ELEMENTS, TOO_MANY_ELEMENTS, VALUES
from vkcheck.readers.gfxr.faults import Corrupt
from vkcheck.readers.streams import decode

Budget = list[int]  # one number: how many more values this call may have
Reader = Callable[[bytes, int, Budget], tuple[Any, int]]  # from a position to a value and the position after it
ManyReader = Callable[[bytes, int, Budget, int], tuple[Any, int]]  # the same, for a number of elements

_NULL, _SINGLE, _ARRAY, _STRING, _WIDE_STRING, _STRUCTURE, _HAS_ADDRESS, _HAS_DATA, _ROWS = (1 << n for n in range(9))
_COUNTED = _ARRAY | _STRING | _WIDE_STRING | _ROWS
_U32 = struct.Struct("<I").unpack_from
_U64 = struct.Struct("<Q").unpack_from
_ADDRESS_AND_COUNT = struct.Struct("<QQ").unpack_from
_MOST_DATA = 1 << 16  # all that vkCmdUpdateBuffer may carry; a command buffer holds on to it
NULL_PREFIXES = frozenset(
    (_NULL | shape | kind).to_bytes(4, "little") for shape in (_SINGLE, _ARRAY) for kind in (0, _STRUCTURE)
)
_USUAL_ARRAYS = (_HAS_ADDRESS | _HAS_DATA | _ARRAY, _HAS_ADDRESS | _HAS_DATA | _ARRAY | _STRUCTURE)
_USUAL_SINGLES = (_HAS_ADDRESS | _HAS_DATA | _SINGLE, _HAS_ADDRESS | _HAS_DATA | _SINGLE | _STRUCTURE)


def read_prefix(data: bytes, at: int) -> tuple[int, int | None, int]:
    """The address, the number of elements that follow (None if they do not), and the position of those."""
    (bits,) = _U32(data, at)
    if bits in _USUAL_ARRAYS:
        address, count = _ADDRESS_AND_COUNT(data, at + 4)
        return address, count, at + 20
    if bits in _USUAL_SINGLES:
        return _U64(data, at + 4)[0], 1, at + 12
    if bits >= _ROWS << 1 or not bits & (_NULL | _SINGLE | _COUNTED):
        raise Corrupt(f"{bits:#x} at byte {at} of its parameters starts no pointer")
    address, count, at = 0, 1, at + 4
    if bits & _NULL:
        return 0, None, at
    if bits & _HAS_ADDRESS:
        (address,), at = _U64(data, at), at + 8
    if bits & _COUNTED:
        (count,), at = _U64(data, at), at + 8
    return address, count if bits & _HAS_DATA or not count else None, at


def spend(budget: Budget, values: int) -> None:
    budget[0] -= values
    if budget[0] < 0:
        raise Corrupt(f"it has more values than the limit of {VALUES:,}")


def end_of(data: bytes, at: int, size: int) -> int:
    if at + size > len(data):
        raise struct.error
    return at + size


def array_of(read_many: ManyReader) -> Reader:
    def read(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
        _, count, at = read_prefix(data, at)
        if count is None:
            return None, at
        if count > ELEMENTS:
            raise Corrupt(f"an array {TOO_MANY_ELEMENTS}")
        return read_many(data, at, budget, count)

    return read


def pointer_to(read_many: ManyReader, unwritten: object = None) -> Reader:
    """`unwritten` stands for the output of a call that failed."""

    def read(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
        address, count, at = read_prefix(data, at)
        if not count:
            return unwritten if address else None, at
        values, at = read_many(data, at, budget, 1)
        return values[0], at

    return read


def numbers(code: str) -> ManyReader:
    size = struct.calcsize(f"<{code}")

    def read(data: bytes, at: int, budget: Budget, count: int) -> tuple[Any, int]:
        spend(budget, count)
        return list(struct.unpack_from(f"<{count}{code}", data, at)), at + count * size

    return read


def each(read_one: Reader, values_in_one: int = 1) -> ManyReader:
    def read(data: bytes, at: int, budget: Budget, count: int) -> tuple[Any, int]:
        spend(budget, count * values_in_one)
        values = []
        for _ in range(count):
            value, at = read_one(data, at, budget)
            values.append(value)
        return values, at

    return read


def read_bytes(data: bytes, at: int, budget: Budget, unit: int = 1) -> tuple[bytes | None, int]:
    _, count, at = read_prefix(data, at)
    if count is None:
        return None, at
    end = end_of(data, at, count * unit)
    return data[at:end], end


def read_data(data: bytes, at: int, budget: Budget) -> tuple[bytes | str | None, int]:
    """As in JSON, text stands for bytes that are left out."""
    _, count, at = read_prefix(data, at)
    if count is None:
        return None, at
    end = end_of(data, at, count)
    return data[at:end] if count <= _MOST_DATA else "[Binary data]", end


def read_string(data: bytes, at: int, budget: Budget) -> tuple[str | None, int]:
    text, at = read_bytes(data, at, budget)
    spend(budget, len(text or b"") // 16)
    return None if text is None else decode(text), at


def read_wide_string(data: bytes, at: int, budget: Budget) -> tuple[str | None, int]:
    text, at = read_bytes(data, at, budget, 2)
    spend(budget, len(text or b"") // 16)
    return None if text is None else text.decode("utf-16-le", "replace"), at


def read_address_of_bytes(data: bytes, at: int, budget: Budget) -> tuple[int, int]:
    address, count, at = read_prefix(data, at)
    return address, end_of(data, at, count or 0)
