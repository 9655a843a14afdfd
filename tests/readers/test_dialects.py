"""Every form that a recording comes in gives the findings of the clean file."""

import codecs
import gzip
import json
import lzma
import sys

import pytest

from tests.support.captures import (
    RECORDED,
    RECORDED_FINDINGS,
    RECORDED_IDS,
    check_bytes,
    despite_errors,
    found,
    run_json,
    short,
    undecided,
)
from tests.support.recording import (
    COMMANDS,
    arguments,
    as_api_dump,
    as_version_1,
    call,
    indented,
    lines,
    meta,
    numbered,
    position,
    recorded_blocks,
)
from vkcheck.vulkan.enums import enum

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

BLOCKS = recorded_blocks()
LOG = "[gfxrecon] WARNING - Unknown block type {1}, skipping\n"


def flag_names(kind, bits):
    names = [enum(kind).names[1 << bit] for bit in range(32) if bits >> bit & 1]
    return "|".join(names) or "0x00000000"


DIALECTS = {
    "0.9": lines(BLOCKS),
    "1.0": lines(as_version_1(BLOCKS)),
    "expand-flags": lines(as_version_1(BLOCKS, flag_names)),
    "spaced": "".join(json.dumps(block, sort_keys=True) + "\n" for block in BLOCKS),
    "array": indented(as_version_1(BLOCKS)),
    "one-line array": json.dumps(BLOCKS),
    "api_dump": as_api_dump(BLOCKS),
    "api_dump with sorted keys": json.dumps(json.loads(as_api_dump(BLOCKS)), indent=1, sort_keys=True),
}
FORMS = {
    "clean": str.encode,
    "BOM": lambda text: codecs.BOM_UTF8 + text.encode(),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without BOM": lambda text: text.encode("utf-16-le"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "log lines": lambda text: (LOG + text.rstrip().replace("\n", "\n" + LOG, 20) + "\n" + LOG).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "zstd": lambda text: zstd.compress(text.encode()),
    "gzip of UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
}


def messages(result):
    assert result.errors == []
    return sorted((finding.vuid, finding.message) for finding in result.findings)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_in_every_form(dialect, form):
    result = check_bytes(FORMS[form](DIALECTS[dialect]))
    assert found(result) == [(vuid, 23 if "api_dump" in dialect else 27) for vuid in RECORDED_IDS]
    assert messages(result) == messages(check_bytes(DIALECTS["0.9"]))
    assert (result.calls, [each.vuid for each in result.undecided if "Cmd" in each.vuid]) == (30, [])


@pytest.mark.parametrize("form", ["clean", "gzip", "xz", "zstd", "PowerShell"])
def test_standard_input(form):
    code, report = run_json("-", stdin=FORMS[form](DIALECTS["array"]))
    assert (code, sorted((short(each["vuid"]), each["file"]) for each in report["findings"])) == (
        1,
        [(vuid, "-") for vuid in RECORDED_IDS],
    )


@pytest.mark.parametrize("dialect", ["0.9", "array", "api_dump"])
def test_a_finding_is_on_the_line_where_its_call_starts(dialect):
    text = DIALECTS[dialect]
    line = check_bytes(text).findings[0].line
    assert "vkCmdCopyBufferToImage" in "".join(text.splitlines()[line - 1 : line + 3])


@pytest.mark.parametrize("dialect", ["0.9", "array", "api_dump"])
@pytest.mark.parametrize(
    ("name", "encoding", "is_recovered"),
    [
        ("纹理 текстура 🙂", "utf-8", True),
        ("Größe “€”", "cp1252", True),
        ("текстура", "cp1251", False),
        ("表ソ", "shift_jis", False),
    ],
)
def test_names_in_any_script_or_code_page(dialect, name, encoding, is_recovered):
    result = check_bytes(DIALECTS[dialect].replace('"staging"', f'"{name}"').encode(encoding))
    assert [vuid for vuid, _ in found(result)] == RECORDED_IDS
    assert (name in result.findings[0].message) == is_recovered


def test_the_files_of_each_frame_are_one_capture(tmp_path):
    header, *rest = as_version_1(BLOCKS)
    for frame, part in enumerate((rest[:10], rest[10:24], rest[24:])):
        (tmp_path / f"app_{frame:05}.json").write_text(indented([header, *part]))
    for paths in (["."], ["app_00002.json", "app_00000.json", "app_00001.json"]):
        _, report = run_json(*paths, cwd=tmp_path)
        assert sorted((short(each["vuid"]), each["file"]) for each in report["findings"]) == [
            (vuid, "app_00002.json") for vuid in RECORDED_IDS
        ]
        assert (report["errors"], [each for each in report["undecided"] if "Cmd" in each["vuid"]]) == ([], [])


def test_numbered_recordings_are_not_taken_for_frames(tmp_path):
    for number in range(2):
        (tmp_path / f"test_{number:05}.jsonl").write_bytes(RECORDED.read_bytes())
    assert len(run_json(cwd=tmp_path)[1]["findings"]) == 6


def test_api_dump_handles_may_be_used_again():
    blocks = recorded_blocks()
    at = position(blocks, "vkCreateBuffer")
    larger = json.loads(json.dumps(blocks[at]).replace("19456", "65536"))
    blocks[at : at + 1] = [blocks[at], call("vkDestroyBuffer", device=3, buffer=5), larger]
    assert [vuid for vuid, _ in found(check_bytes(as_api_dump(blocks)))] == RECORDED_IDS[1:]


def test_api_dump_without_handles_is_refused():
    text = DIALECTS["api_dump"].replace('"0x560000000040"', '"address"')
    assert "VK_APIDUMP_NO_ADDR" in check_bytes(text).errors[0].message


def trimmed(*snapshot):
    blocks = recorded_blocks()
    at = position(blocks, "vkBeginCommandBuffer")
    marker = [{"state": {"marker_type": kind, "frame_number": 3}} for kind in ("BeginMarker", "EndMarker")]
    return [blocks[0], marker[0], *blocks[1:at], *snapshot, marker[1], *blocks[at:]]


def test_a_trimmed_capture_does_not_know_earlier_layouts():
    result = check_bytes(lines(trimmed()))
    assert found(result) == [("00171", 27), ("12483", 27)]
    assert "before the capture began" in undecided(result)["00180"]


@pytest.mark.parametrize(("layout", "in_doubt"), [(7, []), (5, ["00180"])])
def test_the_layout_in_a_snapshot_convicts_no_one(layout, in_doubt):
    blocks = trimmed(
        meta("InitImageCommand", device_id=3, image_id=7, data_size=4, aspect=1, layout=layout, data="[Binary data]")
    )
    arguments(blocks, "vkCreateImage")["pCreateInfo"]["mipLevels"] = 1
    arguments(blocks, "vkCmdCopyBufferToImage")["regionCount"] = 1
    del arguments(blocks, "vkCmdCopyBufferToImage")["pRegions"][1:], blocks[position(blocks, "vkCmdPipelineBarrier")]
    result = check_bytes(lines(numbered(blocks)))
    assert found(result) == []
    # The snapshot may have left out a recording of the command buffer that is begun after it.
    assert [each.vuid[-5:] for each in result.undecided] == ["00050", *in_doubt]


def from_the_future():
    blocks = as_version_1(recorded_blocks())
    blocks[0]["header"]["vulkan-version"] = "1.9.999"
    return blocks, {block["function"]["name"]: block["function"]["args"] for block in blocks if "function" in block}


@pytest.mark.parametrize("write", [lines, indented])
def test_unknown_calls_members_and_structures_change_nothing(write):
    blocks, args = from_the_future()
    link = {"sType": "VK_STRUCTURE_TYPE_HOLOGRAM_CREATE_INFO_XYZ", "pNext": None, "depth": [1, {"a": 2}]}
    args["vkCreateImage"]["pCreateInfo"] |= {"pNext": link, "novelty": 3}
    args["vkCmdPipelineBarrier"]["pImageMemoryBarriers"][0] |= {
        "pNext": link,
        "dstAccessMask": "VK_ACCESS_HOLOGRAM_BIT_XYZ",
    }
    args["vkCmdCopyBufferToImage"]["pRegions"][0]["novelty"] = {"a": None}
    blocks[24:24] = [
        {"index": 99, **call("vkCmdSetHologramXYZ", commandBuffer=COMMANDS)},
        {"index": 99, **meta("NewCommand")},
        {"index": 99, "novelty": {}},
    ]
    assert found(check_bytes(write(blocks))) == RECORDED_FINDINGS


@pytest.mark.parametrize(
    ("name", "path", "value", "left"),
    [
        ("vkCreateImage", ("pCreateInfo", "format"), "VK_FORMAT_R7_UNORM_XYZ", []),
        ("vkCreateImage", ("pCreateInfo", "tiling"), "VK_IMAGE_TILING_SPIRAL_XYZ", RECORDED_IDS),
        (
            "vkCreateImage",
            ("pCreateInfo", "usage"),
            "VK_IMAGE_USAGE_TRANSFER_DST_BIT|VK_IMAGE_USAGE_HOLOGRAM_BIT_XYZ",
            RECORDED_IDS,
        ),
        ("vkCreateImage", ("pCreateInfo", "initialLayout"), "VK_IMAGE_LAYOUT_HOLOGRAM_XYZ", ["00171", "12483"]),
        ("vkCmdCopyBufferToImage", ("dstImageLayout",), "VK_IMAGE_LAYOUT_HOLOGRAM_XYZ", ["00171", "12483"]),
        ("vkCmdCopyBufferToImage", ("dstImageLayout",), 1000999000, ["00171", "12483"]),
    ],
)
def test_an_unknown_enumerant_is_no_finding(name, path, value, left):
    blocks, args = from_the_future()
    (args[name][path[0]] if len(path) > 1 else args[name])[path[-1]] = value
    assert [vuid for vuid, _ in found(check_bytes(lines(blocks)))] == left


def test_an_unknown_barrier_may_have_changed_the_layout():
    blocks, _ = from_the_future()
    blocks.insert(
        25, {"index": 99, **call("vkCmdPipelineBarrier3XYZ", commandBuffer=COMMANDS, pBarriers=[{"image": 7}])}
    )
    result = check_bytes(lines(blocks))
    assert (despite_errors(result), "00180" in undecided(result)) == ([("00171", 27), ("12483", 27)], True)
