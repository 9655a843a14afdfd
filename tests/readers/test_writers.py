"""What released converters and api_dump layers really write."""

import json
import math
import re

import pytest

from tests.support.captures import RECORDED_IDS, check_bytes, found
from tests.support.recording import (
    COMMANDS,
    arguments,
    as_api_dump,
    call,
    calls_of,
    lines,
    numbered,
    position,
    recorded_blocks,
)
from vkcheck.readers import json_values

DUMP = as_api_dump(recorded_blocks()).replace('": ', '" : ')


def messages(text):
    result = check_bytes(text)
    assert result.errors == []
    return [(finding.vuid, finding.call, finding.message) for finding in result.findings]


def with_command(command):
    blocks = recorded_blocks()
    blocks.insert(position(blocks, "vkEndCommandBuffer"), command)
    return numbered(blocks)


def depth_clear(depth):
    value = {"depth": depth, "stencil": 0}
    return call(
        "vkCmdClearDepthStencilImage",
        commandBuffer=COMMANDS,
        image=7,
        imageLayout="VK_IMAGE_LAYOUT_GENERAL",
        pDepthStencil=value,
        rangeCount=0,
        pRanges=None,
    )


def depth_in(text):
    (clear,) = (each for each in calls_of(text) if each.name == "vkCmdClearDepthStencilImage")
    return clear.args.pDepthStencil.depth


@pytest.mark.parametrize(("word", "value"), [("nan", math.nan), ("-nan(ind)", math.nan), ("-inf", -math.inf)])
def test_bare_floats_of_version_0_9(word, value):
    assert str(depth_in(lines(with_command(depth_clear("@@"))).replace('"@@"', word))) == str(value)


def test_bare_enumerants_of_version_0_9():
    text = lines(recorded_blocks()).replace('"albedo"', '"a:VK_B,nan"')
    assert messages(re.sub(r'"(VK_(?:IMAGE_LAYOUT|FORMAT)\w+)"', r"\1", text)) == messages(text) != []


def test_an_array_of_one_number_as_that_number():
    blocks = recorded_blocks()
    arguments(blocks, "vkAllocateCommandBuffers")["pCommandBuffers"] = COMMANDS
    assert messages(lines(blocks)) == messages(lines(recorded_blocks()))


def grouped(text, separator):
    def group(match):
        return re.sub(r"(?<=\w)(?=(\w{3})+$)", separator, match[0])

    return re.sub(r'(?:(?<="0x)[0-9a-f]+|(?<=")\d+)(?=")', group, text)


def test_a_returned_address_with_grouped_digits():
    query = call("vkGetBufferDeviceAddress", "268 435 456", device=3, pInfo={"buffer": 5})
    assert [each.result for each in calls_of(as_api_dump([query]))] == [1 << 28]


def as_on_windows(text):
    pointers = re.sub(r'"0x([0-9a-f]+)"', lambda match: f'"{int(match[1], 16):016X}"', text)
    # A uint64_t is no pointer, and is written in decimal.
    named = re.sub(r'("objectHandle",\s+"value" : ")(\w+)', lambda match: f"{match[1]}{int(match[2], 16)}", pointers)
    return named.replace('"NULL"', f'"{0:016}"').replace("\n", "\r\n")


def among(output):
    return f"{output}\n{DUMP}\n{output}\n".replace('"returnValue"', f'\n{output}\n    "returnValue"').replace(
        "\n            },\n", f"\n            }}{output}\n,\n"
    )


DUMPS = {
    "Windows": as_on_windows(DUMP),
    **{f"grouped with {separator!a}": grouped(DUMP, separator) for separator in ",.'\u202f"},
    "among text": among('Selected GPU 0: "llvmpipe" {cpu}'),
    "among log lines": among("[info] loaded [1, 2]").replace("\n[\n", '\n{"fps": 60}\n[\n'),
    "among unended text": DUMP.replace('\n                "returnValue"', '\nLoading...                "returnValue"'),
}


@pytest.mark.parametrize("chunk", [300, 1 << 18])
@pytest.mark.parametrize("form", DUMPS)
def test_api_dump_as_it_comes(form, chunk, monkeypatch):
    monkeypatch.setattr(json_values, "_CHUNK", chunk)
    assert DUMPS[form] != DUMP
    assert messages(DUMPS[form]) == messages(DUMP) != []


@pytest.mark.parametrize(
    "name", [r"assets\Sponza\wall.dds", r"a\textures\new", 'the "big" one', "dir\\", "two\nlines\\x"]
)
@pytest.mark.parametrize("chunk", [700, 1 << 18])
def test_api_dump_escapes_no_names(name, chunk, monkeypatch):
    monkeypatch.setattr(json_values, "_CHUNK", chunk)
    result = check_bytes(DUMP.replace('"staging"', f'"{name}"'))
    assert [vuid for vuid, _ in found(result)] == RECORDED_IDS and name in result.findings[0].objects


@pytest.mark.parametrize(
    ("separator", "word", "depth"),
    [(",", "1,234.5", 1234.5), (".", "0,5", 0.5), (".", "1.234", 1234), ("", "0.25", 0.25)],
)
def test_api_dump_writes_floats_in_the_programs_locale(separator, word, depth):
    assert depth_in(grouped(as_api_dump(with_command(depth_clear("@@"))), separator).replace("@@", word)) == depth


@pytest.mark.parametrize(
    ("pointer", "is_null"), [("0x7ffe319428f0", False), ("00007FFE319428F0", False), ("NULL", True)]
)
def test_the_older_pdata_is_only_a_pointer(pointer, is_null):
    update = call("vkCmdUpdateBuffer", commandBuffer=COMMANDS, dstBuffer=5, dstOffset=0, dataSize=4, pData=pointer)
    ids = [vuid for vuid, _ in found(check_bytes(as_api_dump(with_command(update))))]
    assert ("00034" in ids, "pData-parameter" in ids) == (True, is_null)


@pytest.mark.parametrize(("frame", "left"), [(1, RECORDED_IDS), (5, ["00171", "12483"])])
def test_frames_outside_api_dumps_range_make_layouts_unknown(frame, left):
    calls = [each for part in json.loads(DUMP) for each in part["apiCalls"]]
    at = [each["name"] for each in calls].index("vkBeginCommandBuffer")
    parts = [{"frameNumber": "0", "apiCalls": calls[:at]}, {"frameNumber": str(frame), "apiCalls": calls[at:]}]
    result = check_bytes(json.dumps(parts, indent=4))
    assert ([vuid for vuid, _ in found(result)], result.findings[0].frame) == (left, frame)


@pytest.mark.parametrize(
    "text",
    [
        "Thread 0, Frame 0:\nvkCreateInstance(pCreateInfo, pAllocator, pInstance) returns VkResult VK_SUCCESS (0):\n",
        "<!doctype html><html><head><title>Vulkan API Dump</title>",
    ],
)
def test_api_dumps_other_formats_name_the_setting(text):
    (error,) = check_bytes(text).errors
    assert "VK_APIDUMP_OUTPUT_FORMAT=json" in error.message
