"""What a recorder leaves out or logs late, and calls that are newer than vkcheck. Each has a twin that is convicted."""

import json
import struct

import pytest

import vkcheck
from tests.lifetime import test_recordings
from tests.lifetime.test_recordings import DESTROY, FENCE, IDLE, SEE_ONE, STAGING, WAIT, fence, semaphore
from tests.readers.test_snapshots import FORMATS, UPLOAD, marker
from tests.support.captures import check_bytes, found, run, run_json, undecided
from tests.support.gfxr_writer import as_gfxr, block, encoded, function
from tests.support.recording import (
    COMMANDS,
    DEVICE,
    RECORD,
    arguments,
    as_api_dump,
    call,
    fill,
    lines,
    numbered,
    position,
    recorded_blocks,
    recording_with,
)

BARRIER, WRONG_LAYOUT, NO_USAGE, NEWER_ID = "vkCmdPipelineBarrier", "00180", "00174", 0x1FFF0
BLOCKS = recorded_blocks()
POOL = arguments(BLOCKS, "vkCreateCommandPool")["pCommandPool"]
OTHER = 77
BEGIN_SNAPSHOT, END_SNAPSHOT = marker("state", "Begin", 8), marker("state", "End", 8)


def submit(*buffers, **more):
    block = test_recordings.submit(*buffers, **more)
    batch = block["vkFunc"]["args"]["pSubmits"][0]
    batch["sType"] = "VK_STRUCTURE_TYPE_SUBMIT_INFO"
    return block


def ids(write, blocks):
    return {vuid for vuid, _ in found(check_bytes(write(blocks)))}


def begin(buffer):
    return call("vkBeginCommandBuffer", "VK_SUCCESS", commandBuffer=buffer, pBeginInfo={"flags": 0})


def end(buffer):
    return call("vkEndCommandBuffer", "VK_SUCCESS", commandBuffer=buffer)


def transition(buffer, layout):
    part = {"aspectMask": 1, "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": 1}
    given = arguments(BLOCKS, BARRIER)
    barrier = given["pImageMemoryBarriers"][0] | {"oldLayout": 0, "newLayout": layout, "subresourceRange": part}
    return call(BARRIER, **given | {"commandBuffer": buffer, "pImageMemoryBarriers": [barrier]})


def upload(buffer=COMMANDS):
    """A valid one, if the image is in TRANSFER_DST_OPTIMAL."""
    given = arguments(BLOCKS, UPLOAD)
    region = given["pRegions"][0] | {
        "bufferOffset": 0,
        "bufferRowLength": 0,
        "imageOffset": {"x": 0, "y": 0, "z": 0},
        "imageExtent": {"width": 1, "height": 1, "depth": 1},
        "imageSubresource": {"aspectMask": 1, "mipLevel": 0, "baseArrayLayer": 0, "layerCount": 1},
    }
    return call(
        UPLOAD, **given | {"commandBuffer": buffer, "dstImageLayout": 7, "regionCount": 1, "pRegions": [region]}
    )


def objects(level=0):
    """The fixture's objects, and a second command buffer."""
    blocks = recorded_blocks()[: position(BLOCKS, "vkBeginCommandBuffer")]
    arguments(blocks, "vkCreateCommandPool")["pCreateInfo"]["flags"] = 2  # its buffers can be begun again
    info = {"commandPool": POOL, "level": level, "commandBufferCount": 1}
    return [
        *blocks,
        call("vkAllocateCommandBuffers", "VK_SUCCESS", device=DEVICE, pAllocateInfo=info, pCommandBuffers=[OTHER]),
    ]


def trimmed(blocks):
    return [*blocks[:2], BEGIN_SNAPSHOT, *blocks[2:], END_SNAPSHOT]


def once(*commands):
    return [begin(COMMANDS), *commands, end(COMMANDS), submit(COMMANDS), IDLE]


def with_operation(write, blocks, **notes):
    text = json.dumps({"tool": "capture", **notes})
    binary = block(5, struct.pack("<IIQ", 2, 9, len(text)) + b"operation" + text.encode())
    return [
        blocks[0],
        binary if write is as_gfxr else {"annotation": {"label": "operation", "data": text}},
        *blocks[2:],
    ]


@FORMATS
@pytest.mark.parametrize("rest", [[], [end(OTHER)]], ids=["whole", "its start"])
def test_a_recording_that_a_snapshot_left_out_is_unknown_work(write, rest):
    before = [*trimmed(objects()), *rest, *once(transition(COMMANDS, 1))]
    assert ids(write, [*before, *once(upload())]) == {WRONG_LAYOUT}
    assert ids(write, [*before, submit(OTHER), IDLE, *once(upload())]) == set()
    assert ids(write, [*before, begin(OTHER), end(OTHER), submit(OTHER), IDLE, *once(upload())]) == {WRONG_LAYOUT}


@FORMATS
def test_so_is_a_secondary(write):
    execute = call("vkCmdExecuteCommands", commandBuffer=COMMANDS, commandBufferCount=1, pCommandBuffers=[OTHER])
    assert ids(write, [*trimmed(objects(level=1)), *once(transition(COMMANDS, 1), execute, upload())]) == set()


@FORMATS
@pytest.mark.parametrize(
    ("extensions", "version", "is_proved"),
    [([], "1.3.239", True), (["VK_KHR_maintenance5"], "1.3.239", False), (["VK_KHR_maintenance5"], "1.3.280", True)],
)
def test_a_buffers_usage_may_be_in_a_structure_newer_than_the_layer(write, extensions, version, is_proved):
    blocks = with_operation(write, objects(), **{"vulkan-version": version})
    arguments(blocks[2:], "vkCreateBuffer")["pCreateInfo"]["usage"] = 0x80
    arguments(blocks[2:], "vkCreateDevice")["pCreateInfo"]["ppEnabledExtensionNames"] = extensions
    result = check_bytes(write([*trimmed(blocks), *once(upload())]))
    assert (bool(found(result)), NO_USAGE in undecided(result)) == (is_proved, not is_proved)


@FORMATS
@pytest.mark.parametrize(
    ("usage", "extensions", "is_proved"), [(4, [], True), (0, [], False), (4, ["VK_KHR_extended_flags"], False)]
)
def test_so_may_an_images(write, usage, extensions, is_proved):
    blocks = objects()
    arguments(blocks, "vkCreateImage")["pCreateInfo"]["usage"] = usage
    arguments(blocks, "vkCreateDevice")["pCreateInfo"]["ppEnabledExtensionNames"] = extensions
    assert bool(ids(write, [*trimmed(blocks), *once(upload())])) == is_proved


@FORMATS
@pytest.mark.parametrize(("extensions", "is_proved"), [([], True), (["VK_KHR_maintenance5"], False)])
def test_so_may_a_feature(write, extensions, is_proved):
    blocks, command = objects(), upload()
    arguments(blocks, "vkCreateDevice")["pCreateInfo"]["ppEnabledExtensionNames"] = extensions
    command["vkFunc"]["args"]["pRegions"][0]["imageSubresource"]["layerCount"] = 2**32 - 1
    assert bool(ids(write, [*trimmed(blocks), *once(command)])) == is_proved


@FORMATS
@pytest.mark.parametrize(("flags", "is_proved"), [(0, True), (0x200, False)])
def test_a_snapshot_does_not_show_a_disjoint_image_to_be_unbound(write, flags, is_proved):
    blocks = objects()
    arguments(blocks, "vkCreateImage")["pCreateInfo"]["flags"] = flags
    del blocks[position(blocks, "vkBindImageMemory")]
    assert ("07966" in ids(write, [*trimmed(blocks), *once(upload())])) == is_proved


@FORMATS
def test_a_snapshots_fences_and_semaphores_may_have_been_imported(write):
    created = [*objects(), fence(), semaphore(False)]
    uses = [submit(waits=True, fence=FENCE), IDLE] * 3
    assert ids(write, [*created, *uses]) >= {"00063", "03238"}
    assert ids(write, [*trimmed(created), *uses]) - ids(write, [*trimmed(created), submit()]) == set()


RESET_POOL = call("vkResetCommandPool", "VK_SUCCESS", device=DEVICE, commandPool=POOL, flags=0)
RECYCLINGS = pytest.mark.parametrize(
    "recycle",
    [
        [RESET_POOL],
        [RESET_POOL, begin(OTHER)],
        [RESET_POOL, begin(OTHER), transition(OTHER, 1), end(OTHER)],
        [call("vkFreeCommandBuffers", device=DEVICE, commandPool=POOL, commandBufferCount=1, pCommandBuffers=[OTHER])],
    ],
    ids=["reset", "begun", "recorded anew", "freed"],
)


def with_transition(*calls):
    return [*objects(), begin(OTHER), transition(OTHER, 7), end(OTHER), *calls, IDLE, *once(upload())]


@FORMATS
@RECYCLINGS
@pytest.mark.parametrize(
    ("created", "seen", "signals"),
    [
        (fence(), [WAIT], {"fence": FENCE}),
        (fence(), [WAIT, call("vkDestroyFence", device=DEVICE, fence=FENCE)], {"fence": FENCE}),
        (semaphore(True), [SEE_ONE], {"value": 1}),
    ],
)
def test_a_submit_may_be_logged_after_its_buffer_was_recycled(write, recycle, created, seen, signals):
    late = submit(OTHER, **signals)
    usual = ids(write, with_transition(created, late, *seen))
    assert WRONG_LAYOUT not in usual
    assert ids(write, with_transition(created, *seen, *recycle, late)) == usual
    assert WRONG_LAYOUT in ids(write, with_transition(created, *recycle, late, *seen))


@RECYCLINGS
def test_another_thread_may_have_seen_the_work_end_without_a_call(recycle):
    def on_thread(thread):
        moved = [(data := encoded(each))[:16] + struct.pack("<Q", thread) + data[24:] for each in recycle]
        return ids(as_gfxr, with_transition(*moved, submit(OTHER)))

    assert WRONG_LAYOUT in on_thread(1)
    assert on_thread(2) == ids(as_gfxr, with_transition(submit(OTHER)))


@pytest.mark.parametrize(("thread", "is_proved"), [(1, True), (2, False)])
def test_json_names_the_thread_too(thread, is_proved):
    def on(number, each):
        return {"function": {"name": each["vkFunc"]["name"], "thread": number} | each["vkFunc"]}

    blocks = with_transition(on(thread, RESET_POOL), on(1, submit(OTHER)))
    assert (WRONG_LAYOUT in ids(lambda blocks: lines(numbered(blocks)), blocks)) == is_proved


@pytest.mark.parametrize(("mode", "is_proved"), [("unassisted", True), ("assisted", False)])
def test_assisted_mode_does_not_show_all_host_writes(tmp_path, mode, is_proved):
    text, at = recording_with(fill("bytes.bin"))
    blocks = with_operation(None, list(map(json.loads, text.splitlines())), **{"memory-tracking-mode": mode})
    (tmp_path / "bytes.bin").write_bytes(bytes(4) + RECORD)
    (tmp_path / "capture.jsonl").write_text(lines(numbered(blocks)))
    result = vkcheck.check(tmp_path / "capture.jsonl")
    assert any("assisted" in needs for needs in undecided(result).values()) != is_proved
    assert any("Command" in each.vuid and each.call == at for each in result.findings) == is_proved


NEWER_COMMANDS = pytest.mark.parametrize(
    ("write", "newer"),
    [
        (as_gfxr, function(NEWER_ID, struct.pack("<Q", COMMANDS))),
        (lambda blocks: lines(numbered(blocks)), call("vkCmdReconcileEXT", commandBuffer=COMMANDS)),
        (
            lambda blocks: as_api_dump(blocks).replace("vkCmdEndRendering", "vkCmdReconcileEXT"),
            call("vkCmdEndRendering", commandBuffer=COMMANDS),
        ),
    ],
    ids=["binary", "JSON", "api_dump"],
)


@NEWER_COMMANDS
def test_a_newer_command_is_unknown_work_and_is_counted(write, newer):
    result = check_bytes(write([*objects(), *once(transition(COMMANDS, 1), newer, upload())]))
    assert (found(result), result.unknown_calls) == ([], 1)


@NEWER_COMMANDS
def test_a_newer_command_hides_nothing_that_it_cannot_change(write, newer):
    assert WRONG_LAYOUT in ids(write, [*objects(), *once(newer, transition(COMMANDS, 1), upload())])
    unbound = [each for each in objects() if each.get("vkFunc", {}).get("args", {}).get("buffer") != STAGING]
    assert "00176" in ids(write, [*unbound, *once(newer, upload())])
    assert "00922" in ids(
        write, [*objects(), begin(COMMANDS), newer, upload(), end(COMMANDS), submit(COMMANDS), DESTROY]
    )


def test_a_newer_call_may_have_done_anything_but_another_apis_has_not():
    def verdict(call_id):
        result = check_bytes(as_gfxr([*objects(), function(call_id, struct.pack("<Q", DEVICE)), *once(upload())]))
        return [vuid for vuid, _ in found(result)], result.unknown_calls

    assert verdict(NEWER_ID) == ([], 1)
    assert verdict(0x31000) == ([WRONG_LAYOUT], 0)


def test_the_reports_count_newer_calls(tmp_path):
    (tmp_path / "newer.gfxr").write_bytes(as_gfxr([*objects(), function(NEWER_ID, b""), function(NEWER_ID, b"")]))
    assert "2 calls newer than vkcheck" in run("check", "newer.gfxr", cwd=tmp_path).stdout
    assert run_json("newer.gfxr", cwd=tmp_path)[1]["summary"]["unknown_calls"] == 2
