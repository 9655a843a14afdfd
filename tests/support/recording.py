"""Write a capture as each of the recorders would, from one list of calls with numeric handles."""

import json
import struct
import tempfile
from contextlib import ExitStack
from pathlib import Path

from tests.support.captures import RECORDED
from vkcheck import readers
from vkcheck.results import CaptureResult
from vkcheck.vulkan import registry

DEVICE, QUEUE, COMMANDS = 3, 4, 10


def recorded_blocks():
    return [json.loads(line) for line in RECORDED.read_text().splitlines()]


def lines(blocks):
    return "".join(json.dumps(block, separators=(",", ":"), ensure_ascii=False) + "\n" for block in blocks)


def indented(blocks):
    return "[\n" + ",\n".join(json.dumps(block, indent=2, ensure_ascii=False) for block in blocks) + "\n]\n"


def calls_of(data, may_fail=False, **options):
    """The calls that the readers make of a file, without the facts about the recording."""
    result = CaptureResult()
    with tempfile.TemporaryDirectory() as folder, ExitStack() as cleanup:
        Path(folder, "capture").write_bytes(data.encode() if isinstance(data, str) else data)
        calls = [each for each in readers.read("capture", folder, result, cleanup, **options) if each.index is not None]
    assert may_fail or result.errors == []
    return calls


def call(name, returned=None, /, **args):
    return {"vkFunc": {"name": name, **({"return": returned} if returned else {}), "args": args}}


def meta(name, **args):
    return {"meta": {"name": name, "args": args}}


def numbered(blocks):
    """Gives each block its position as its index."""
    return [
        block if {"header", "state"} & block.keys() else {"index": at, **block} | {"index": at}
        for at, block in enumerate(blocks)
    ]


def position(blocks, name):
    return next(at for at, block in enumerate(blocks) if block.get("vkFunc", {}).get("name") == name)


def arguments(blocks, name):
    return blocks[position(blocks, name)]["vkFunc"]["args"]


def _mapped(owner, value, change):
    """The arguments or structure `value`, with `change` applied to each member from the inside out."""
    members, changed = registry.members(owner), {}
    for name, inner in value.items():
        if member := members.get(name):
            is_nested = registry.is_defined(member.type) and isinstance(inner, dict | list) and name != "pNext"
            if is_nested and isinstance(inner, list):
                inner = [_mapped(member.type, item, change) for item in inner]
            elif is_nested:
                inner = _mapped(member.type, inner, change)
            inner = change(member, inner)
        changed[name] = inner
    return changed


def as_version_1(blocks, flags=lambda kind, bits: f"{bits:#010x}"):
    def change(member, value):
        return flags(member.type, value) if "Flags" in member.type and type(value) is int else value

    def convert(block):
        if not (body := block.get("vkFunc")):
            return block
        returned = {"return": body["return"]} if "return" in body else {}
        args = _mapped(body["name"], body["args"], change)
        return {"index": block["index"], "function": {"name": body["name"], "thread": 1, **returned, "args": args}}

    return list(map(convert, blocks))


def as_api_dump(blocks):
    def change(member, value):
        item = {"type": member.type + "*" * member.is_pointer, "name": member.name}

        def single(value):
            if isinstance(value, dict):
                return {"members": [inner for inner in value.values() if isinstance(inner, dict)]}
            is_handle = (member.type in registry.HANDLES or member.name == "objectHandle") and type(value) is int
            return {"value": f"{0x5600_0000_0000 + value * 64:#x}" if is_handle else str(value)}

        if value is None:
            return item | {"address": "NULL"}
        if isinstance(value, list):
            return item | {"address": "0x7ffe0000", "elements": [item | single(each) for each in value]}
        return item | single(value) | ({"type": "const char*"} if member.type == "string" else {})

    calls = [
        {
            "name": body["name"],
            "returnValue": body.get("return"),
            "args": list(_mapped(body["name"], body["args"], change).values()),
        }
        for block in blocks
        if (body := block.get("vkFunc"))
    ]
    return json.dumps(
        [{"frameNumber": "0", "apiCalls": calls[:9]}, {"frameNumber": "1", "apiCalls": calls[9:]}], indent=4
    )


def recording_with(*writes):
    """The staging buffer of the recorded fixture, mapped from byte 256, holds one record at byte 320."""
    blocks = recorded_blocks()
    arguments(blocks, "vkCreateBuffer")["pCreateInfo"]["usage"] = 0x20103
    arguments(blocks, "vkCreateDevice")["pCreateInfo"]["ppEnabledExtensionNames"] = ["VK_KHR_buffer_device_address"]
    arguments(blocks, "vkCreateDevice")["pCreateInfo"]["pNext"] = {
        "sType": "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_NV",
        "pNext": None,
        "indirectCopy": 1,
    }
    at = position(blocks, "vkCmdCopyBufferToImage")
    blocks[at : at + 1] = [
        call("vkGetBufferDeviceAddress", 0x10000, device=DEVICE, pInfo={"buffer": 5}),
        call(
            "vkMapMemory",
            "VK_SUCCESS",
            device=DEVICE,
            memory=6,
            offset=256,
            size=1024,
            flags=0,
            ppData="0x7f0000001000",
        ),
        call(
            "vkCmdCopyMemoryIndirectNV", commandBuffer=COMMANDS, copyBufferAddress=0x10000 + 320, copyCount=1, stride=24
        ),
        *writes,
    ]
    return lines(numbered(blocks)), at + 2


RECORD = struct.pack("<3Q", 0x10000, 0x11000, 6)


def fill(file):
    return meta("FillMemoryCommand", memory_id=6, offset=60, size=28, data=file)
