"""`vkcheck show`."""

import json
import re

import pytest

from tests.support.captures import BINARY, RECORDED, capture, copy, run
from tests.support.gfxr_writer import as_gfxr
from tests.support.recording import COMMANDS, as_api_dump, call, recorded_blocks


def titles(process):
    return re.findall(r"^([> ]) +(\d+)  (vk\w+)", process.stdout, re.MULTILINE)


@pytest.mark.parametrize(
    ("data", "index"),
    [(BINARY.read_bytes(), 27), (RECORDED.read_bytes(), 27), (as_api_dump(recorded_blocks()).encode(), 23)],
    ids=["binary", "JSON", "api_dump"],
)
def test_a_call_and_its_neighbours(data, index):
    process = run("show", "-", "--call", index, "--context", 1, stdin=data)
    assert (process.returncode, process.stderr) == (0, "")
    assert titles(process) == [
        (" ", str(index - 1), "vkCmdPipelineBarrier"),
        (">", str(index), "vkCmdCopyBufferToImage"),
        (" ", str(index + 1), "vkEndCommandBuffer"),
    ]
    assert 'srcBuffer: "staging", dstImage: "albedo", dstImageLayout: TRANSFER_DST_OPTIMAL' in process.stdout
    region = "{aspectMask: COLOR, mipLevel: 1, layerCount: 1}, imageOffset: [0, 0, 0], imageExtent: [32, 32, 1]}"
    assert f"pRegions[2]: {{bufferOffset: 16384, imageSubresource: {region}\n" in process.stdout


def test_each_document_of_a_written_file():
    text = "\n---\n".join(json.dumps(capture(copy((0, 0, 4)), copy((0, 0, size)), copy((0, 0, 4)))) for size in (8, 12))
    process = run("show", "-", "--call", 1, "--context", 0, stdin=text.encode())
    assert titles(process) == [(">", "1", "vkCmdCopyBuffer")] * 2
    assert re.findall(r"size: (\d+)", process.stdout) == ["8", "12"] and '"staging"' in process.stdout


def test_no_draw_is_left_out_and_an_unread_call_is_said_to_be():
    work = call("vkCmdDispatch", commandBuffer=COMMANDS)
    data = as_gfxr([work, work, call("vkCmdSetLineWidth"), work, work])
    process = run("show", "-", "--call", 2, "--context", 1, stdin=data)
    assert titles(process) == [(" ", "1", "vkCmdDispatch"), (" ", "3", "vkCmdDispatch")]
    assert "No rule reads call 2" in process.stdout


@pytest.mark.parametrize(
    ("data", "cause"),
    [(BINARY.read_bytes(), "no call 900"), (BINARY.read_bytes()[:-5], "cut off"), (b"hello", "not a capture")],
    ids=["past the end", "cut off", "no capture"],
)
def test_what_cannot_be_shown(data, cause):
    process = run("show", "-", "--call", 900, stdin=data)
    assert (process.returncode, process.stdout, cause in process.stderr) == (2, "", True)


def test_a_name_cannot_steer_the_terminal():
    data = RECORDED.read_bytes().replace(b'"staging"', rb'"a\u001b[2Jb"')
    output = run("show", "-", "--call", 27, stdin=data).stdout
    assert "\x1b" not in output and "[2Jb" in output
