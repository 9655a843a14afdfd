"""Write the blocks of recording.py as a .gfxr capture."""

import struct
import sys
import zlib

import lz4.block

from vkcheck.readers.gfxr.commands import command_names
from vkcheck.readers.gfxr.encodings import code_of
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum, find_enum, structures_by_type
from vkcheck.vulkan.models.scalars import parse_integer

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

CODECS = {
    "none": None,
    "lz4": lambda data: lz4.block.compress(data, store_size=False),
    "zlib": zlib.compress,
    "zstd": zstd.compress,
}
CALL_IDS = {name: call_id for call_id, name in command_names().items()}
COMPRESSED = 1 << 31
ADDRESS = 0x7FFE0000
NULL = struct.pack("<I", 0x23)


def _number(kind, value):
    if isinstance(value, str):
        value = find_enum(kind).find(value) if find_enum(kind) else parse_integer(value, "uint64_t")
    return struct.pack(f"<{code_of(kind) or 'Q'}", value or 0)


def array(count, data, bits=0xC4, address=ADDRESS):
    return struct.pack("<IQQ", bits, address, count) + data


def _value(kind, value):
    if kind == "string":
        return NULL if value is None else array(len(value.encode()), value.encode(), 0xCA)
    return _members(kind, value or {}) if registry.is_defined(kind) else _number(kind, value)


def _member(member, value):
    if isinstance(value, bytes):  # encoded by the test itself
        return value
    if member.type == "void" and not member.length and member.name not in ("pNext", "ppData"):
        return _number("uint64_t", value)
    if not (member.length or member.is_pointer):
        return _value(member.type, value)
    if value is None:
        return NULL
    if member.name == "pNext":
        name = structures_by_type()[enum("VkStructureType").find(value["sType"])]
        return struct.pack("<IQ", 0xE2, ADDRESS) + _members(name, value)
    if member.length and isinstance(value, str):  # 0.9 writes a UUID as text
        return array(16, value.encode()[:16].ljust(16))
    if member.length:
        return array(len(value), b"".join(_value(member.type, item) for item in value))
    return struct.pack("<IQ", 0xC2, ADDRESS) + _value(member.type, value)


def _members(owner, values):
    return b"".join(_member(member, values.get(name)) for name, member in registry.members(owner).items())


def block(kind, body):
    return struct.pack("<QI", len(body), kind) + body


def function(call_id, parameters, codec="none", thread=1, size=None):
    start = struct.pack("<IQ", call_id, thread)
    if codec == "none":
        return block(4, start + parameters)
    return block(4 | COMPRESSED, start + struct.pack("<Q", size or len(parameters)) + CODECS[codec](parameters))


def meta_block(kind, fields, data=b"", codec="none", thread=1):
    body = struct.pack("<IQ", 0x10000 | kind, thread) + fields
    return block(3, body + data) if codec == "none" else block(3 | COMPRESSED, body + CODECS[codec](data))


def fill_memory(memory, offset, data, codec="none"):
    return meta_block(2, struct.pack("<3Q", memory, offset, len(data)), data, codec)


def asset_reference(name, position, count):
    return meta_block(34, struct.pack("<IqI", count, position, len(name.encode())) + name.encode())


def encoded(each, codec="none"):
    """Bytes stay as they are. What has no binary form here becomes an annotation, so that indices stay the same."""
    if isinstance(each, bytes):
        return each
    if marker := each.get("frame") or each.get("state"):
        which = 1 if marker["marker_type"] == "BeginMarker" else 2
        return block(1 if "frame" in each else 2, struct.pack("<IQ", which, marker["frame_number"]))
    if not (body := each.get("vkFunc")):
        return block(5, struct.pack("<IIQ", 1, 0, 0))
    returned = registry.RETURNS.get(registry.canonical(body["name"]))
    parameters = _members(body["name"], body["args"]) + (_number(returned, body.get("return")) if returned else b"")
    return function(CALL_IDS[body["name"]], parameters, codec)


def file_header(codec="none"):
    return b"GFXR" + struct.pack("<5I", 0, 0, 1, 1, list(CODECS).index(codec))


def as_gfxr(blocks, codec="none"):
    """A block's index is its position, whatever its JSON says."""
    return file_header(codec) + b"".join(encoded(each, codec) for each in blocks)
