"""Binary captures give the findings of their JSON, and some that only they can give."""

import gzip
import json
import math
import os
import shutil
import struct
import subprocess
from itertools import accumulate, chain
from pathlib import Path

import pytest

import vkcheck
from tests.support.captures import BINARY, RECORDED, RECORDED_IDS, check_bytes, found, ids, run, run_json, undecided
from tests.support.gfxr_writer import (
    ADDRESS,
    CALL_IDS,
    CODECS,
    NULL,
    array,
    as_gfxr,
    asset_reference,
    block,
    encoded,
    file_header,
    fill_memory,
    function,
    meta_block,
)
from tests.support.recording import (
    COMMANDS,
    DEVICE,
    RECORD,
    arguments,
    call,
    calls_of,
    lines,
    numbered,
    position,
    recorded_blocks,
    recording_with,
)
from vkcheck.readers.gfxr.commands import CommandDecoder, command_names
from vkcheck.readers.gfxr.encodings import TYPE_READERS, code_of, is_bare_address, is_structure
from vkcheck.vulkan import registry
from vkcheck.vulkan.models import model_of
from vkcheck.vulkan.models.base import CALL_MODELS

UPLOAD = "vkCmdCopyBufferToImage"


def verdicts(result):
    assert result.errors == []
    return [(each.vuid, each.call, each.frame, each.member, each.message, each.excerpt) for each in result.findings]


def short_ids(result):
    return [vuid for vuid, _ in found(result)]


def test_a_recording_and_its_json_give_the_same_findings():
    binary, text = vkcheck.check(BINARY), vkcheck.check(RECORDED)
    assert short_ids(binary) == RECORDED_IDS
    assert (verdicts(binary), binary.calls, binary.undecided) == (verdicts(text), text.calls, [])


def test_a_fresh_recording_and_its_conversion_give_the_same_findings(tmp_path):
    drivers = list(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json"))
    if not (drivers and all(map(shutil.which, ("gfxrecon-convert", "cc"))) and Path("/usr/include/vulkan").is_dir()):
        pytest.skip("needs a C compiler and Debian's gfxreconstruct, mesa-vulkan-drivers and libvulkan-dev")
    subprocess.run(["cc", RECORDED.with_suffix(".c"), "-o", tmp_path / "program", "-lvulkan"], check=True)
    settings = {
        "VK_ICD_FILENAMES": os.pathsep.join(map(str, drivers)),
        "VK_INSTANCE_LAYERS": "VK_LAYER_LUNARG_gfxreconstruct",
        "GFXRECON_CAPTURE_FILE": str(tmp_path / "app.gfxr"),
        "GFXRECON_CAPTURE_FILE_TIMESTAMP": "false",
    }
    subprocess.run([tmp_path / "program"], env=os.environ | settings, check=True, capture_output=True)
    convert = ["gfxrecon-convert", "--output", tmp_path / "app.json", tmp_path / "app.gfxr"]
    subprocess.run(convert, check=True, capture_output=True)
    binary = vkcheck.check(tmp_path / "app.gfxr")
    assert short_ids(binary) == RECORDED_IDS
    assert verdicts(binary) == verdicts(vkcheck.check(tmp_path / "app.json"))


@pytest.mark.parametrize("codec", CODECS)
def test_every_codec(codec):
    blocks = numbered(recorded_blocks())
    assert verdicts(check_bytes(as_gfxr(blocks, codec))) == verdicts(check_bytes(lines(blocks))) != []


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_standard_input_and_no_other_program(pack, tmp_path):
    code, report = run_json("-", stdin=pack(BINARY.read_bytes()), env={"PATH": str(tmp_path)})
    assert (code, ids(report)) == (1, RECORDED_IDS)


def test_a_finding_names_frame_and_call_and_no_line():
    assert f"{BINARY}  {UPLOAD}, frame 1, call 27," in run("check", BINARY).stdout
    finding = run_json(BINARY)[1]["findings"][0]
    assert (finding["line"], finding["column"], finding["call"]) == (1, 1, 27)


def test_every_modelled_call_can_be_decoded():
    """A model for a call with a hand-written encoding needs an entry in encodings.py."""
    pending = [name for name in CALL_MODELS if name in CALL_IDS and CommandDecoder(name, model_of(name)).is_whole]
    seen, unreadable = set(), set()
    while pending:
        for member in registry.members(pending.pop()).values():
            kind = member.type
            if is_structure(kind) and kind not in seen:
                seen.add(kind)
                pending.append(kind)
            elif not (kind in (*seen, *TYPE_READERS, "void") or code_of(kind) or is_bare_address(member)):
                unreadable.add(kind)
    assert unreadable == set() and "VkBufferImageCopy2" in seen


def before(blocks, name, *inserted):
    at = position(blocks, name)
    return [*blocks[:at], *inserted, *blocks[at:]]


def test_other_apis_calls_and_unknown_blocks_are_stepped_over_and_numbered():
    others = function(0x7FFFF, b"\xff" * 9), function(0x21000, b""), block(77, b"newer"), meta_block(999, b"x" * 70_000)
    blocks = recorded_blocks()
    result = check_bytes(as_gfxr(before(blocks, UPLOAD, *others)))
    assert found(result) == [(vuid, position(blocks, UPLOAD) + 4) for vuid in RECORDED_IDS]


def test_an_unknown_structure_makes_the_effects_of_its_call_unknown():
    blocks = recorded_blocks()
    link = struct.pack("<IQi", 0xE2, ADDRESS, 1000999000) + NULL + b"anything"
    arguments(blocks, "vkCmdPipelineBarrier")["pImageMemoryBarriers"][0]["pNext"] = link
    result = check_bytes(as_gfxr(blocks))
    assert (short_ids(result), "00180" in undecided(result)) == (["00171", "12483"], True)


@pytest.mark.parametrize(("thread", "left"), [(1, ["00171", "12483"]), (2, RECORDED_IDS)])
def test_so_does_a_structure_that_the_recorder_dropped_on_that_thread(thread, left):
    text = b"A pNext value with unrecognized VkStructureType = 1000999000 was omitted from the capture file"
    blocks = before(recorded_blocks(), "vkCmdPipelineBarrier", meta_block(1, text, thread=thread))
    assert short_ids(check_bytes(as_gfxr(blocks))) == left


def with_memory(*fills):
    text, _ = recording_with()
    blocks = [json.loads(line) for line in text.splitlines()]
    # The recorder has no id for the NV command, so the same records go through the KHR one.
    records = {"address": 0x10000 + 320, "size": 24, "stride": 24}
    info = {"sType": "VK_STRUCTURE_TYPE_COPY_MEMORY_INDIRECT_INFO_KHR", "copyCount": 1, "copyAddressRange": records}
    copy = call("vkCmdCopyMemoryIndirectKHR", commandBuffer=COMMANDS, pCopyMemoryIndirectInfo=info)
    at = position(blocks, "vkCmdCopyMemoryIndirectNV")
    return [*blocks[:at], copy, *fills, *blocks[at + 1 :]]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("codec", CODECS)
def test_memory_contents_are_read_when_a_rule_needs_them(codec, pack):
    blocks = with_memory(fill_memory(6, 60, bytes(4) + RECORD + bytes(500), codec))
    assert "10960" in short_ids(check_bytes(pack(as_gfxr(blocks, codec))))


@pytest.mark.parametrize(("offset", "errors"), [(60, ["its compressed data"]), (600, [])])
def test_and_only_then(offset, errors):
    damaged = fill_memory(6, offset, bytes(200), "zlib")[:-9] + b"\xff" * 9
    result = check_bytes(as_gfxr(with_memory(damaged), "zlib"))
    assert [error.message.split(": ")[1][:19] for error in result.errors] == errors


def test_floats_are_exact():
    value = {"depth": math.nan, "stencil": 0}
    clear = call("vkCmdClearDepthStencilImage", commandBuffer=COMMANDS, image=7, pDepthStencil=value)
    assert "00022" in short_ids(check_bytes(as_gfxr(before(recorded_blocks(), UPLOAD, clear))))


@pytest.mark.parametrize("pointer", [0x7F0000001000, array(3, b"abc", address=0x7F0000001000)], ids=["older", "newer"])
def test_a_host_pointer_has_its_address_in_both_encodings(pointer):
    region = {"sType": "VK_STRUCTURE_TYPE_MEMORY_TO_IMAGE_COPY", "pHostPointer": pointer, "memoryRowLength": 9}
    info = {"sType": "VK_STRUCTURE_TYPE_COPY_MEMORY_TO_IMAGE_INFO", "regionCount": 1, "pRegions": [region]}
    (copy,) = calls_of(as_gfxr([call("vkCopyMemoryToImageEXT", device=DEVICE, pCopyMemoryToImageInfo=info)]))
    (decoded,) = copy.args.pCopyMemoryToImageInfo.pRegions
    assert (decoded.pHostPointer, decoded.memoryRowLength) == (0x7F0000001000, 9)


@pytest.mark.parametrize(("start", "mips", "is_found"), [(0, 1, True), (4096, 1, False), (0, 2, False)])
def test_a_host_pointer_into_the_mapping_of_a_linear_image(start, mips, is_found):
    blocks, mapping = recorded_blocks(), 0x7F0000000000
    arguments(blocks, "vkCreateImage")["pCreateInfo"] |= {"tiling": "VK_IMAGE_TILING_LINEAR", "mipLevels": mips}
    memory = arguments(blocks, "vkBindImageMemory")["memory"]
    region = arguments(blocks, UPLOAD)["pRegions"][0] | {"pHostPointer": mapping + start}
    info = {"srcImage": 7, "regionCount": 1, "pRegions": [region]}
    mapped = call("vkMapMemory", device=DEVICE, memory=memory, size=2**64 - 1, ppData=mapping)
    copy = call("vkCopyImageToMemoryEXT", device=DEVICE, pCopyImageToMemoryInfo=info)
    result = check_bytes(as_gfxr(before(blocks, UPLOAD, mapped, copy)))
    assert ("09067" in short_ids(result), "09067" in undecided(result)) == (is_found, not is_found)


def test_a_snapshot_tells_of_its_swapchain_images():
    state = struct.pack("<QQII", DEVICE, 20, 0, 1) + struct.pack("<QIiII3Q", 21, 0, 1000001002, 1, 0, 22, 0, 4)
    (image,) = calls_of(as_gfxr([meta_block(4, state)]))[0].args.image_state
    assert (image.image_id, image.image_layout, image.acquired, image.acquire_semaphore_id) == (
        21,
        1000001002,
        True,
        22,
    )


@pytest.fixture
def with_asset(tmp_path):
    """Checks a capture whose first blocks are in an asset file, which it calls by some name."""
    blocks = recorded_blocks()
    (tmp_path / "in").mkdir()
    for folder in (tmp_path, tmp_path / "in"):
        (folder / "a.gfxa").write_bytes(as_gfxr(blocks[:20], "zlib"))

    def check(name, count=20, start=len(file_header())):  # noqa: B008
        (tmp_path / "in" / "app.gfxr").write_bytes(as_gfxr([asset_reference(name, start, count), *blocks[20:]], "lz4"))
        return vkcheck.check(tmp_path / "in" / "app.gfxr")

    return check


@pytest.mark.parametrize(("name", "count"), [("a.gfxa", 20), ("a.gfxa", 0), ("C:\\traces\\a.gfxa", 20)])
def test_the_blocks_of_an_asset_file_are_read_and_counted(with_asset, name, count):
    assert found(with_asset(name, count)) == [(vuid, position(recorded_blocks(), UPLOAD) + 1) for vuid in RECORDED_IDS]


@pytest.mark.parametrize(
    ("reference", "cause"),
    [
        (["b.gfxa"], "not in the capture's folder"),
        (["../a.gfxa"], "outside the capture's folder"),
        (["link.gfxa"], "outside the capture's folder"),
        (["app.gfxr"], "an asset file names another"),
        (["a.gfxa", 21], "ends before"),
        (["a.gfxa", 20, -5], "has no block at byte -5"),
    ],
)
def test_an_asset_file_that_cannot_be_used(with_asset, tmp_path, reference, cause):
    (tmp_path / "in" / "link.gfxa").symlink_to(tmp_path / "a.gfxa")
    result = with_asset(*reference)
    assert [cause in error.message for error in result.errors] == [True]
    assert {finding.vuid[-5:] for finding in result.findings} <= set(RECORDED_IDS)


def dispatch(buffer, groups=1):
    return call("vkCmdDispatch", commandBuffer=buffer, groupCountX=groups)


def begin(buffer):
    return call("vkBeginCommandBuffer", commandBuffer=buffer, pBeginInfo={})


@pytest.mark.parametrize("codec", ["none", "lz4"])
def test_long_runs_of_unneeded_calls_keep_the_count(codec):
    width = encoded(call("vkCmdSetLineWidth", commandBuffer=COMMANDS), codec)
    work = [each for at in range(4000) for each in (width, encoded(dispatch(COMMANDS, at), codec))]
    blocks = recorded_blocks()
    at = position(blocks, UPLOAD)
    data = as_gfxr([*blocks[:at], *work, blocks[at], *work[:-7], blocks[at], *blocks[at + 1 :]], codec)
    calls = calls_of(data, follows_draws=False)
    recorded = [(each.name, each.index) for each in calls if each.name in (UPLOAD, "vkCmdDispatch")]
    first, second = at + len(work), at + 2 * len(work) - 6
    assert recorded == [("vkCmdDispatch", at + 1), (UPLOAD, first), ("vkCmdDispatch", first + 2), (UPLOAD, second)]
    assert check_bytes(data).calls == 30 + 2 * len(work) - 6


def test_each_command_buffer_keeps_its_first_draw():
    data = as_gfxr([begin(1), begin(2), *[dispatch(1)] * 50, *[dispatch(2)] * 50, begin(3), dispatch(1)])
    assert [each.index for each in calls_of(data, follows_draws=False) if each.name == "vkCmdDispatch"] == [2, 52, 103]
    assert sum(each.name == "vkCmdDispatch" for each in calls_of(data)) == 101


@pytest.mark.parametrize("write", [as_gfxr, lambda blocks: lines(numbered(blocks))], ids=["binary", "JSON"])
def test_calls_with_the_same_bytes_share_one_frozen_model(write):
    blocks = recorded_blocks()
    at = position(blocks, UPLOAD)
    other = json.loads(json.dumps(blocks[at]).replace('"bufferOffset": 8192', '"bufferOffset": 4'))
    first, second, third = (each.args for each in calls_of(write([*blocks, other, blocks[at]])) if each.name == UPLOAD)
    assert first is third and second.pRegions[1].bufferOffset == 4
    with pytest.raises(ValueError, match="frozen"):
        first.srcBuffer = 0


def test_the_table_of_call_ids():
    names = command_names()
    assert (names[0x11000], names[0x11070]) == ("vkCreateInstance", "vkCmdCopyBuffer")
    assert len(set(names.values())) == len(names)


@pytest.mark.parametrize("codec", ["none", "lz4"])
def test_long_runs_of_known_commands_keep_their_indexes(codec):
    width = encoded(call("vkCmdSetLineWidth", commandBuffer=COMMANDS), codec)
    groups = [1000 + at if at % 1999 == 0 else at % 7 for at in range(9000)]
    work = [[encoded(dispatch(COMMANDS, count), codec), *[width] * (count % 3)] for count in groups]
    indexes = accumulate(map(len, work), initial=1)
    calls = calls_of(as_gfxr([begin(COMMANDS), *chain(*work)], codec))
    assert [(each.index, each.args.groupCountX) for each in calls[1:]] == list(zip(indexes, groups, strict=False))
