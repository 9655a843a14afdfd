"""The C types of members, and every way that a recording spells their values."""

import re
import struct
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import GetPydanticSchema
from pydantic_core import core_schema

from vkcheck.limits import ELEMENTS
from vkcheck.vulkan import registry
from vkcheck.vulkan.arrays import restore_arrays
from vkcheck.vulkan.enums import UNNAMED, UNNAMED_BIT, enum, parse_number

OPAQUE_POINTER = -1  # not null, but the recording does not say where it points

INTEGER_RANGES = {
    **{f"uint{bits}_t": (0, (1 << bits) - 1) for bits in (8, 16, 32, 64)},
    **{f"int{bits}_t": (-(1 << bits - 1), (1 << bits - 1) - 1) for bits in (32, 64)},
    **dict.fromkeys(("VkDeviceSize", "VkDeviceAddress", "size_t"), (0, (1 << 64) - 1)),
    "VkSampleMask": (0, (1 << 32) - 1),
}
_NEWER_NAME = re.compile(r"VK_\w+|Unhandled .*", re.IGNORECASE)


def parse_integer(value: object, c_type: str) -> int:
    number = value
    if isinstance(value, str) and (number := parse_number(value)) is None:
        name = f"VK_{value.upper().removeprefix('VK_')}"
        number = 0 if name == "VK_NULL_HANDLE" else registry.CONSTANTS.get(name)
    if type(number) is not int:
        raise ValueError(f"expected an integer, found {shorten(value)}")
    lowest, highest = INTEGER_RANGES[c_type]
    if not lowest <= number <= highest:
        raise ValueError(f"{shorten(value)} does not fit in a {c_type}")
    return number


def shorten(value: object) -> str:
    if isinstance(value, dict | list):
        return "a mapping" if isinstance(value, dict) else "a list"
    text = "null" if value is None else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def _schema(build: Callable[[], core_schema.CoreSchema]) -> GetPydanticSchema:
    return GetPydanticSchema(lambda _type, _handler: build())


def parsed_by(function: Callable[[Any], Any]) -> GetPydanticSchema:
    return _schema(lambda: core_schema.no_info_plain_validator_function(function))


def _integer(c_type: str) -> GetPydanticSchema:
    # A JSON number never leaves pydantic's compiled code; only text reaches the Python parser.
    lowest, highest = INTEGER_RANGES[c_type]
    if c_type != "uint64_t":  # only addresses and handles come as hexadecimal text or as a constant's name
        return _schema(lambda: core_schema.int_schema(ge=lowest, le=highest))
    return _schema(
        lambda: core_schema.union_schema(
            [
                core_schema.int_schema(ge=lowest, le=highest, strict=True),
                core_schema.no_info_plain_validator_function(lambda value: parse_integer(value, c_type)),
            ],
            mode="left_to_right",
        )
    )


@cache
def _enum_parser(type_name: str) -> Callable[[Any], int]:
    @lru_cache(maxsize=1024)
    def parse(value: str | int) -> int:
        kind = enum(type_name)
        result = 0
        for part in str(value).split("|") if kind.is_bits else [str(value)]:
            found = kind.find(part.strip())
            if found is None and _NEWER_NAME.fullmatch(part.strip()):
                found = UNNAMED_BIT if kind.is_bits else UNNAMED
            elif found is None or not kind.lowest <= found <= kind.highest:
                raise ValueError(f"{shorten(part)} is no {type_name}")
            result |= found
        return result

    return parse


def spelled_as(type_name: str) -> GetPydanticSchema:
    word = core_schema.union_schema(
        [core_schema.str_schema(strict=True), core_schema.int_schema(strict=True)],
        mode="left_to_right",
        custom_error_type="enumerant",
        custom_error_message=f"expected a {type_name}",
    )

    def build() -> core_schema.CoreSchema:
        # A number that fits never leaves pydantic's compiled code.
        kind = enum(type_name)
        number = core_schema.int_schema(ge=kind.lowest, le=kind.highest, strict=True)
        parsed = core_schema.no_info_after_validator_function(_enum_parser(type_name), word)
        return core_schema.union_schema([number, parsed], mode="left_to_right")

    return _schema(build)


def _host_pointer(value: object) -> int:
    if isinstance(value, str) and parse_number(value) is None:
        return OPAQUE_POINTER
    return parse_integer(value or 0, "size_t")


def _packed(values: list[Any], code: str, c_type: str) -> bytes:
    layout = f"<{len(values)}{code}"
    if set(map(type, values)) == {int}:  # a shader has many thousands
        with suppress(struct.error):
            return struct.pack(layout, *values)
    return struct.pack(layout, *(parse_integer(value, c_type) for value in values))


def _data(value: object) -> bytes | str | None:
    if isinstance(value, list):
        return _packed(value, "B", "uint8_t")
    if value is None or isinstance(value, str | bytes):
        return value
    raise ValueError(f"expected a list of bytes, found {shorten(value)}")


def _words(value: object) -> bytes | str | None:
    if isinstance(value, list):
        return _packed(value, "I", "uint32_t")
    return _data(value)


def _or_unknown(kind: Any, handler: Any) -> core_schema.CoreSchema:
    schema, is_array = handler(kind), False
    while get_args(kind):
        kind, is_array = get_args(kind)[0], is_array or get_origin(kind) is list

    def with_arrays_restored(value: Any) -> Any:
        items = value if isinstance(value, list) else [value]
        for item in items:
            restore_arrays(kind.__name__, item)
        return items if is_array else value

    second_attempt = core_schema.no_info_before_validator_function(with_arrays_restored, schema)
    attempts = core_schema.union_schema([schema, second_attempt], mode="left_to_right")
    return core_schema.with_default_schema(attempts, default=None, on_error="default")


def _or_zero(kind: Any, handler: Any) -> core_schema.CoreSchema:
    return core_schema.with_default_schema(handler(kind), default=0, on_error="default")


_T = TypeVar("_T")
# For members that Vulkan may ignore, and that may then hold anything. What cannot be read is no error.
OrUnknown = Annotated[_T | None, GetPydanticSchema(_or_unknown)]
# For an array where null is a fault, and so has to be told from what cannot be read.
OrEmpty = Annotated[_T | None, GetPydanticSchema(lambda kind, handler: {**_or_unknown(kind, handler), "default": []})]
OrZero = Annotated[_T, GetPydanticSchema(_or_zero)]
# Only the first error of a call is shown, and collecting one for each element could fill the memory.
_BOUNDS: Any = {"max_length": ELEMENTS, "fail_fast": True}
Array = Annotated[list[_T], GetPydanticSchema(lambda kind, handler: handler(kind) | _BOUNDS)] | None

U32 = Annotated[int, _integer("uint32_t")]
I32 = Annotated[int, _integer("int32_t")]
U64 = Annotated[int, _integer("uint64_t")]
Handle = U64
HostPointer = Annotated[int, parsed_by(_host_pointer)]
Data = Annotated[bytes | str | None, parsed_by(_data)]  # text stands for bytes that the recording left out
Words = Annotated[bytes | str | None, parsed_by(_words)]  # the same, for an array of uint32_t

AspectMask = Annotated[int, spelled_as("VkImageAspectFlags")]
FormatId = Annotated[int, spelled_as("VkFormat")]
Layout = Annotated[int, spelled_as("VkImageLayout")]
StructureType = Annotated[int, spelled_as("VkStructureType")]
