"""Hazards within one queue: each scene is shown once with its fault, and once without."""

import pytest

from tests.hazard.calls import (
    READ,
    WRITE,
    barrier,
    copy,
    dependency,
    fill,
    hazards,
    kinds,
    readback,
    recorded,
    scene,
    submit,
    upload,
)
from tests.hazard.calls import transition as change_layout
from tests.support.captures import check_document

RAW, WAR, WAW = "READ-AFTER-WRITE", "WRITE-AFTER-READ", "WRITE-AFTER-WRITE"
DRAW = {"vkCmdDispatch": {}}


@pytest.mark.parametrize(
    ("first", "second", "kind"),
    [
        (fill("staging"), copy(), RAW),
        (copy(), fill("staging"), WAR),
        (fill(), copy(), WAW),
        (upload(), readback(), RAW),
        (readback(), upload(), WAR),
        (upload(), upload(), WAW),
    ],
)
def test_a_barrier_removes_each_kind(first, second, kind):
    assert kinds(first, second) == [kind]
    assert kinds(first, barrier(), second) == []


def test_a_write_after_a_read_needs_no_access_masks():
    assert kinds(copy(), barrier("COPY", 0, "CLEAR", 0), fill("staging")) == []
    assert kinds(fill("staging"), barrier("CLEAR", 0, "COPY", 0), copy()) == [RAW]


@pytest.mark.parametrize(
    ("given", "member"),
    [
        (("COPY", WRITE, "COPY", READ), "srcStageMask is COPY and lacks CLEAR"),
        (("ALL_GRAPHICS", "MEMORY_WRITE", "COPY", READ), "srcStageMask is ALL_GRAPHICS and lacks CLEAR"),
        (("BOTTOM_OF_PIPE", "MEMORY_WRITE", "COPY", READ), "srcStageMask is BOTTOM_OF_PIPE and lacks CLEAR"),
        (("CLEAR", READ, "COPY", READ), "srcAccessMask is TRANSFER_READ and lacks TRANSFER_WRITE"),
        (("CLEAR", WRITE, "BLIT", READ), "dstStageMask is BLIT and lacks COPY"),
        (("CLEAR", WRITE, "COPY", WRITE), "dstAccessMask is TRANSFER_WRITE and lacks TRANSFER_READ"),
    ],
)
def test_the_finding_names_both_commands_and_the_mask_that_fell_short(given, member):
    (finding,) = hazards(fill("staging", 32), barrier(*given), copy())
    assert (finding.call, [place.call for place in finding.related]) == (2, [0, 1])
    assert 'bytes 32 to 63 of "staging"' in finding.message
    assert finding.related[1].label.endswith(member)


def test_a_mask_from_a_later_vulkan_may_cover_anything():
    assert kinds(fill("staging"), barrier(1 << 62, 1 << 63, 1 << 62, 1 << 63), copy()) == []


def test_dependencies_chain_where_their_stages_meet():
    available = barrier("CLEAR", WRITE, "COMPUTE_SHADER", 0)
    assert kinds(fill("staging"), available, barrier("COMPUTE_SHADER", 0, "COPY", READ), copy()) == []
    assert kinds(fill("staging"), available, barrier("BLIT", 0, "COPY", READ), copy()) == [RAW]
    assert kinds(fill("staging"), barrier("COMPUTE_SHADER", 0, "COPY", READ), available, copy()) == [RAW]


def test_buffers_are_exact_to_the_byte():
    assert kinds(fill(offset=0, size=64), copy(dst=64)) == []
    assert kinds(fill(offset=0, size=64), copy(dst=63)) == [WAW]
    halves = [barrier(buffer="target", offset=offset, size=32) for offset in (0, 32)]
    assert kinds(fill(), halves, copy()) == []
    (finding,) = hazards(fill(), halves[0], copy())
    assert "its range leaves out bytes 32 to 63" in finding.related[1].label


def test_the_padding_between_rows_is_not_touched():
    rows = readback(bufferRowLength=8)  # 16 bytes of every 32
    assert kinds(rows, fill(offset=16, size=16)) == []
    assert kinds(rows, fill(offset=16, size=20)) == [WAW]


def test_images_are_exact_to_the_texel():
    assert kinds(upload(), upload(at=(4, 0)), upload(at=(0, 4))) == []
    (finding,) = hazards(upload(), upload(at=(3, 2)))
    assert "texels (3, 2) to (3, 3)" in finding.message


def test_many_tiles_hide_no_overlap():
    atlas = {"texture": {"extent": [128, 128]}}
    tiles = [upload(at=(x, y)) for x in range(0, 128, 4) for y in range(0, 32, 4)]
    assert kinds(tiles, upload(at=(60, 32)), images=atlas) == []
    assert kinds(tiles, upload(at=(60, 31)), images=atlas) == [WAW]


@pytest.mark.parametrize(("offset", "expected"), [(64, []), (60, [WAW])])
def test_buffers_that_alias_share_their_bytes(offset, expected):
    placed = {"staging": {"memory": "heap"}, "target": {"memory": "heap", "memoryOffset": offset}}
    assert kinds(fill("staging"), fill(), buffers=placed, memory={"heap": {"allocationSize": 8192}}) == expected


@pytest.mark.parametrize(("at", "expected"), [((4, 4), []), ((3, 3), [WAW])])
def test_identical_aliases_share_their_texels(at, expected):
    alias = {"flags": "ALIAS", "memory": "heap"}
    sections = {"images": {"texture": alias, "twin": alias}, "memory": {"heap": {"allocationSize": 8192}}}
    assert kinds(upload(), upload("twin", at), **sections) == expected


def test_a_layout_transition_is_a_write_between_the_scopes_of_its_barrier():
    assert kinds(upload(), change_layout(), readback()) == []
    assert kinds(upload(), change_layout("COPY", 0)) == [WAW]
    assert kinds(readback(), change_layout("COPY", 0)) == []
    assert kinds(readback(), change_layout("NONE", 0)) == [WAR]
    assert kinds(change_layout("NONE", 0, "COPY", WRITE), readback()) == [RAW]


def test_one_missing_barrier_is_one_finding():
    assert kinds(upload(size=(16, 16)), [readback(at=(x, 0), bufferOffset=16 * x) for x in (0, 4, 8)]) == [RAW]


def test_an_event_orders_only_what_came_before_it_was_set():
    info = dependency()
    signal = {"vkCmdSetEvent2": {"event": "done", "pDependencyInfo": info}}
    wait = {"vkCmdWaitEvents2": {"pEvents": ["done"], "pDependencyInfos": [info]}}
    assert kinds(fill(), signal, wait, copy()) == []
    assert kinds(signal, fill(), wait, copy()) == [WAW]


def test_a_secondary_runs_where_it_is_executed():
    def running(*between):
        outer = recorded("outer", fill(), *between, {"vkCmdExecuteCommands": {"pCommandBuffers": ["inner"]}})
        levels = {"inner": {"level": "SECONDARY"}, "outer": {}}
        return kinds(recorded("inner", copy()), outer, submit("outer"), commandBuffers=levels)

    assert (running(), running(barrier())) == ([WAW], [])


def test_a_dispatch_that_may_have_read_the_first_write_excuses_the_second():
    storage = {"target": {"usage": ["TRANSFER_DST", "STORAGE_BUFFER"]}}
    before, after = barrier("CLEAR", WRITE, "COMPUTE_SHADER", "SHADER_READ"), barrier("COMPUTE_SHADER", 0, "COPY", 0)
    assert kinds(fill(), before, DRAW, after, copy(), buffers=storage) == []
    assert kinds(fill(), before, after, copy(), buffers=storage) == [WAW]
    assert kinds(fill(), before, DRAW, after, copy()) == [WAW]  # its usage keeps shaders away


def test_an_indirect_copy_reads_its_records_and_writes_where_they_say():
    addressed = {"usage": ["TRANSFER_SRC", "TRANSFER_DST", "INDIRECT_BUFFER", "SHADER_DEVICE_ADDRESS"]}
    record = {"srcAddress": "staging", "dstAddress": "target+128", "size": 64}
    buffers = {"staging": addressed, "target": addressed}
    buffers["records"] = addressed | {"contents": [{"VkCopyMemoryIndirectCommandKHR": [record]}]}
    info = {"copyCount": 1, "copyAddressRange": {"address": "records", "size": 24, "stride": 24}}
    indirect = {"vkCmdCopyMemoryIndirectKHR": {"pCopyMemoryIndirectInfo": info}}
    assert kinds(indirect, fill(offset=64), buffers=buffers) == []
    assert kinds(indirect, fill(offset=128), buffers=buffers) == [WAW]
    assert kinds(indirect, fill("records"), buffers=buffers) == [WAR]
    assert kinds(indirect, barrier("COPY_INDIRECT", 0, "CLEAR", 0), fill("records"), buffers=buffers) == []


def test_a_copy_by_address_meets_one_by_handle():
    addressed = {"usage": ["TRANSFER_SRC", "TRANSFER_DST", "SHADER_DEVICE_ADDRESS"]}
    region = {"srcRange": {"address": "staging", "size": 64}, "dstRange": {"address": "target+64", "size": 64}}
    by_address = {"vkCmdCopyMemoryKHR": {"pCopyMemoryInfo": {"pRegions": [region]}}}
    buffers = {"staging": addressed, "target": addressed}
    assert (kinds(fill(), by_address, buffers=buffers), kinds(fill(size=68), by_address, buffers=buffers)) == (
        [],
        [WAW],
    )


def test_version_1_has_no_hazards():
    result = check_document(scene(fill(), copy()) | {"vkcheck": 1})
    assert (result.errors, result.findings) == ([], [])


@pytest.mark.parametrize(("command", "infix"), [("vkCmdPipelineBarrier", ""), ("vkCmdPipelineBarrier2", "_2")])
def test_the_help_is_in_the_generation_that_the_capture_uses(command, infix):
    earlier = barrier() if infix else {command: {"srcStageMask": "TRANSFER", "dstStageMask": "TRANSFER"}}
    (finding,) = hazards(earlier, fill(), copy())
    assert f"Record a {command} " in finding.help
    assert f"srcAccessMask = VK_ACCESS{infix}_TRANSFER_WRITE_BIT" in finding.help


def test_a_hazard_with_too_many_rows_to_compare_is_undecided():
    rows = 200_001
    sections = {"images": {"texture": {"extent": [4, rows]}}, "buffers": {"target": {"size": 32 * rows}}}
    result = check_document(scene(readback(size=(4, rows), bufferRowLength=8), fill(), **sections))
    assert (result.errors, result.findings) == ([], [])
    assert "SYNC-HAZARD-WRITE-AFTER-WRITE" in {entry.vuid for entry in result.undecided}
