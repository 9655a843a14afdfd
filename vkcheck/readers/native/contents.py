"""The `contents` of a declared buffer."""

import math
import struct
from collections.abc import Iterator

from vkcheck.calls import Call, DeclaredBytes
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.values import integer, real, structure
from vkcheck.vulkan import registry
from vkcheck.vulkan.records import RECORD_TYPES
from vkcheck.yaml_tree import Node

SCALAR_SIZES = {"float": 4, "uint32_t": 4, "uint8_t": 1}
CONTENT_TYPES = (*SCALAR_SIZES, *RECORD_TYPES, *(name.replace("KHR", "NV") for name in RECORD_TYPES))


def _pack(kind: str, node: Node, context: Context) -> bytes:
    if kind in RECORD_TYPES:
        return RECORD_TYPES[kind].pack(structure(kind).convert(node, context))
    if kind != "float":
        return integer(node, context, kind).to_bytes(SCALAR_SIZES[kind], "little")
    value = real(node, context)
    try:
        return struct.pack("<f", value)
    except OverflowError:
        return struct.pack("<f", math.copysign(math.inf, value))


def read_contents(buffer: int, node: Node, context: Context) -> Iterator[Call]:
    for entry in context.items(node, "contents"):
        failures = context.failures
        entries = context.mapping(entry, ("offset", "stride", *CONTENT_TYPES), "contents")
        kinds = [key for key in entries if key in CONTENT_TYPES]
        if len(kinds) != 1:
            if failures == context.failures:
                context.error(entry, f"an entry of contents takes exactly one of {', '.join(CONTENT_TYPES)}")
            continue
        kind = registry.canonical(kinds[0])
        size = SCALAR_SIZES.get(kind) or RECORD_TYPES[kind].size
        offset = integer(entries["offset"], context) if "offset" in entries else 0
        stride = integer(entries["stride"], context) if "stride" in entries else size
        is_placed = failures == context.failures
        for index, item in enumerate(context.items(entries[kinds[0]], kinds[0])):
            failures = context.failures
            data, start = _pack(kind, item, context), offset + index * stride
            if start + size > context.names.sizes.get(buffer, start + size):
                context.error(
                    item, f"this value ends at byte {start + size}, in a buffer of {context.names.sizes[buffer]}"
                )
                break
            if is_placed and failures == context.failures:
                yield context.call("contents", DeclaredBytes(buffer, start, data, kind in RECORD_TYPES), item)
