"""The bytes that an indirect command finds in memory when it executes."""

import struct

import pytest

import vkcheck
from tests.support.captures import capture, check_document, copy, found, submit, undecided
from tests.support.recording import DEVICE, RECORD, fill, meta, recording_with

ODD_SIZE = "10960"
DEVICE_FACTS = {"features": ["indirectMemoryCopy"], "properties": {"supportedQueues": "GRAPHICS"}}
ADDRESSES = {"staging": {"address": 0x10000}, "target": {"address": 0x20000}}
DISPATCH = {"vkCmdDispatch": {}}


def packed(size):
    return struct.pack("<3Q", 0x10000, 0x20000, size)


def holding(size):
    return [{"VkCopyMemoryIndirectCommandKHR": [{"srcAddress": "staging", "dstAddress": "target", "size": size}]}]


def indirect(on="default", count=1):
    info = {"copyCount": count, "copyAddressRange": {"address": "records", "size": 24 * count, "stride": 24}}
    return {"vkCmdCopyMemoryIndirectKHR": {"commandBuffer": on, "pCopyMemoryIndirectInfo": info}}


def update(size, on="default"):
    return {"vkCmdUpdateBuffer": {"commandBuffer": on, "dstBuffer": "records", "pData": list(packed(size))}}


def check(*commands, size=8, usage="", buffers=(), **sections):
    records = {"usage": f"INDIRECT_BUFFER|TRANSFER_DST{usage}", "contents": holding(size) if size else []}
    buffers = {**ADDRESSES, "records": records, **dict(buffers)}
    return check_document(capture(*commands, device=DEVICE_FACTS, buffers=buffers, **sections))


@pytest.mark.parametrize(
    "write",
    [
        update(6),
        {"vkCmdFillBuffer": {"dstBuffer": "records", "dstOffset": 16, "size": 4, "data": 6}},
        {"vkCmdFillMemoryKHR": {"pDstRange": {"address": "records+16", "size": 4}, "data": 6}},
        {"vkCmdUpdateMemoryKHR": {"pDstRange": {"address": "records+16", "size": 4}, "pData": [6, 0, 0, 0]}},
        copy((0, 0, 24), source="spare", target="records"),
        copy((16, 16, 1), source="spare", target="records"),
        {
            "vkCmdCopyMemoryKHR": {
                "pCopyMemoryInfo": {
                    "pRegions": [
                        {"srcRange": {"address": "spare", "size": 24}, "dstRange": {"address": "records", "size": 24}}
                    ]
                }
            }
        },
    ],
    ids=lambda write: next(iter(write)),
)
def test_only_earlier_writes_change_a_record(write):
    assert found(check(indirect(), write, indirect(), buffers={"spare": {"contents": holding(6)}})) == [(ODD_SIZE, 2)]


def test_an_indirect_copy_writes_too():
    moves = [{"VkCopyMemoryIndirectCommandKHR": [{"srcAddress": "spare", "dstAddress": "records", "size": 24}]}]
    mover = {
        "vkCmdCopyMemoryIndirectKHR": {
            "pCopyMemoryIndirectInfo": {
                "copyCount": 1,
                "copyAddressRange": {"address": "moves", "size": 24, "stride": 24},
            }
        }
    }
    buffers = {"spare": {"contents": holding(6)}, "moves": {"usage": "INDIRECT_BUFFER", "contents": moves}}
    assert found(check(mover, indirect(), buffers=buffers)) == [(ODD_SIZE, 1)]


def test_a_record_is_read_at_each_submit():
    commands, two = (indirect(on="a"), update(6, on="b"), *[submit("a")] * 4, submit("b")), {"a": {}, "b": {}}
    assert found(check(*commands, commandBuffers=two)) == []
    assert found(check(*commands, submit("a"), submit("a"), commandBuffers=two)) == [(ODD_SIZE, 0)]


def test_a_shader_makes_unknown_only_what_it_can_write():
    assert found(check(DISPATCH, indirect(), size=6)) == [(ODD_SIZE, 1)]
    result = check(DISPATCH, indirect(), size=6, usage="|STORAGE_BUFFER")
    assert found(result) == []
    assert "shader" in undecided(result)[ODD_SIZE]
    assert found(check(DISPATCH, update(6), indirect(), usage="|STORAGE_BUFFER")) == [(ODD_SIZE, 2)]


def test_a_readback_makes_its_bytes_unknown():
    def readback(offset):
        regions = [{"bufferOffset": offset, "imageExtent": [1, 1]}]
        return {
            "vkCmdCopyImageToBuffer": {
                "srcImage": "texture",
                "srcImageLayout": "GENERAL",
                "dstBuffer": "records",
                "pRegions": regions,
            }
        }

    assert found(check(readback(24), indirect(), size=6)) == [(ODD_SIZE, 1)]
    result = check(readback(20), indirect(), size=6)
    assert (found(result), ODD_SIZE in undecided(result)) == ([], True)


def test_known_records_are_judged_beside_unknown_ones():
    result = check(indirect(count=2), size=6)
    assert found(result) == [(ODD_SIZE, 0)]
    assert undecided(result)[ODD_SIZE] == "the buffer's `contents`"


def test_any_buffer_at_an_address_may_satisfy_a_rule():
    plain = {"address": 0x10000, "usage": "UNIFORM_BUFFER", "memory": "heap"}
    alias = plain | {"usage": "TRANSFER_SRC"}
    memory = {"heap": {"allocationSize": 4096}}
    assert found(check(indirect(), buffers={"staging": plain}, memory=memory)) == [("12211", 0)]
    assert found(check(indirect(), buffers={"staging": plain, "alias": alias}, memory=memory)) == []


def test_a_finding_points_at_the_record_and_names_the_command():
    (finding,) = check(indirect(), size=6).findings
    assert (finding.command, finding.member, finding.excerpt.text.strip()) == (
        "vkCmdCopyMemoryIndirectKHR",
        "record[0].size",
        '"size": 6',
    )


def check_recording(folder, *writes):
    text, index = recording_with(*writes)
    (folder / "capture.jsonl").write_text(text)
    return vkcheck.check(folder / "capture.jsonl"), index


@pytest.mark.parametrize(
    ("write", "padding"),
    [
        (fill("capture/1.bin"), 4),
        (fill("capture\\1.bin"), 4),
        (meta("InitBufferCommand", device_id=DEVICE, buffer_id=5, data_size=344, data="capture/1.bin"), 320),
    ],
)
def test_a_recording_has_its_bytes_in_files(tmp_path, write, padding):
    (tmp_path / "capture").mkdir()
    (tmp_path / "capture" / "1.bin").write_bytes(bytes(padding) + RECORD)
    result, index = check_recording(tmp_path, write)
    assert found(result) == [(ODD_SIZE, index)]
    (finding,) = result.findings
    assert finding.excerpt.text == "{srcAddress: 0x10000, dstAddress: 0x11000, size: 6}"
    assert finding.notes == ("record 0 is at 0x10140",)
    assert (finding.related[0].call, finding.related[0].label) == (
        index + 1,
        f"its bytes were written by {write['meta']['name']} here",
    )


@pytest.mark.parametrize("data", ["[Binary data]", "missing.bin"])
def test_without_binaries_the_summary_says_how_to_get_them(tmp_path, data):
    result, _ = check_recording(tmp_path, fill(data))
    assert found(result) == []
    assert "--include-binaries" in undecided(result)[ODD_SIZE]


@pytest.mark.parametrize("way", ["parent", "absolute", "link"])
def test_no_binary_outside_the_captures_folder_is_read(tmp_path, way):
    outside, folder = tmp_path / "outside.bin", tmp_path / "inner"
    outside.write_bytes(bytes(4) + RECORD)
    folder.mkdir()
    (folder / "link.bin").symlink_to(outside)
    result, _ = check_recording(
        folder, fill({"parent": "../outside.bin", "absolute": str(outside), "link": "link.bin"}[way])
    )
    assert found(result) == []
    assert "inside the capture's folder" in undecided(result)[ODD_SIZE]
