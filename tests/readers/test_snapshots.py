"""What GFXReconstruct adds to the application's calls, or leaves out: snapshots and frames."""

import pytest

from tests.support.captures import RECORDED_IDS, check_bytes, found, undecided
from tests.support.gfxr_writer import as_gfxr
from tests.support.recording import (
    COMMANDS,
    QUEUE,
    arguments,
    call,
    calls_of,
    lines,
    numbered,
    position,
    recorded_blocks,
)
from vkcheck.engine.run import check_capture
from vkcheck.results import Step

UPLOAD = "vkCmdCopyBufferToImage"
FAMILIES = "vkGetPhysicalDeviceQueueFamilyProperties"
FORMATS = pytest.mark.parametrize("write", [as_gfxr, lambda blocks: lines(numbered(blocks))], ids=["binary", "JSON"])


def marker(kind, which, frame):
    return {kind: {"marker_type": f"{which}Marker", "frame_number": frame}}


def with_snapshot(blocks, up_to):
    at = position(blocks, up_to)
    return [blocks[0], marker("state", "Begin", 8), *blocks[1:at], marker("state", "End", 8), *blocks[at:]]


def short_ids(result):
    return [vuid for vuid, _ in found(result)]


def with_families(*families):
    blocks = [each for each in recorded_blocks() if each.get("vkFunc", {}).get("name") != FAMILIES]
    answers = [
        {"queueFlags": flags, "minImageTransferGranularity": dict(zip(("width", "height", "depth"), size, strict=True))}
        for flags, size in families
    ]
    query = call(FAMILIES, physicalDevice=2, pQueueFamilyPropertyCount=len(answers), pQueueFamilyProperties=answers)
    blocks.insert(position(blocks, "vkCreateDevice"), query)
    return blocks


@FORMATS
@pytest.mark.parametrize(
    ("family", "vuid"),
    [((7, (0, 0, 0)), "07738"), ((7, (8, 0, 0)), "07738"), ((0, (1, 1, 1)), "commandBuffer-cmdpool")],
)
def test_zeros_in_a_snapshots_queue_families_are_no_facts(write, family, vuid):
    blocks = with_families(family)
    assert vuid in short_ids(check_bytes(write(blocks)))
    result = check_bytes(write(with_snapshot(blocks, "vkCreateBuffer")))
    assert (short_ids(result), vuid in undecided(result)) == (RECORDED_IDS, True)


@FORMATS
def test_a_whole_queue_family_in_a_snapshot_is_one(write):
    assert "07738" in short_ids(check_bytes(write(with_snapshot(with_families((7, (8, 8, 8))), "vkCreateBuffer"))))


@FORMATS
@pytest.mark.parametrize(("buffer", "left"), [(COMMANDS, ["00171", "12483"]), (2**64 - 2, [])])
def test_a_snapshots_commands_are_judged_only_if_they_are_the_applications(write, buffer, left):
    blocks = recorded_blocks()
    arguments(blocks, UPLOAD)["commandBuffer"] = buffer
    result = check_bytes(write(with_snapshot(blocks, "vkQueueSubmit")))
    assert [vuid for vuid in short_ids(result) if vuid != "00180"] == left


@FORMATS
def test_a_creation_in_a_snapshot_is_not_judged(write):
    blocks = recorded_blocks()
    arguments(blocks, "vkCreateBuffer")["pCreateInfo"]["size"] = 0
    assert "00912" in short_ids(check_bytes(write(with_snapshot(blocks, "vkCreateBuffer"))))
    assert "00912" not in short_ids(check_bytes(write(with_snapshot(blocks, "vkBeginCommandBuffer"))))


def test_the_recorders_own_submit_has_a_structure_in_place_of_an_array():
    blocks = recorded_blocks()
    submit = arguments(blocks, "vkQueueSubmit")
    submit["pSubmits"] = submit["pSubmits"][0] | {"pCommandBuffers": COMMANDS}
    assert short_ids(check_bytes(lines(blocks))) == RECORDED_IDS


NOTHING = {"waitSemaphoreCount": 0, "pWaitSemaphores": [], "swapchainCount": 0, "pSwapchains": [], "pImageIndices": []}
PRESENT = call("vkQueuePresentKHR", "VK_SUCCESS", queue=QUEUE, pPresentInfo=NOTHING)
WAIT = call("vkQueueWaitIdle", "VK_SUCCESS", queue=QUEUE)


@FORMATS
@pytest.mark.parametrize(
    ("blocks", "frames"),
    [
        ([WAIT, PRESENT, WAIT], [1, 2]),
        ([WAIT, PRESENT, marker("frame", "End", 1), WAIT, marker("frame", "End", 2), WAIT], [1, 2, 3]),
        ([marker("state", "Begin", 8), marker("state", "End", 8), WAIT, PRESENT, WAIT], [8, 9]),
    ],
)
def test_frames_count_as_the_recorder_counts_them(write, blocks, frames):
    calls = calls_of(write([recorded_blocks()[0], *blocks]))
    assert [each.frame for each in calls if each.name == "vkQueueWaitIdle"] == frames


@pytest.mark.parametrize(("skipped", "frame", "left"), [(0, 2, RECORDED_IDS), (50, 7, ["00171", "12483"])])
def test_frames_that_were_left_out_make_layouts_unknown(skipped, frame, left):
    blocks = recorded_blocks()
    at = position(blocks, "vkBeginCommandBuffer")
    blocks = numbered([*blocks[:at], marker("frame", "End", 1), *blocks[at:], marker("frame", "End", frame)])
    for each in blocks[at + 1 : -1]:
        each["index"] += skipped
    result = check_bytes(lines(blocks))
    assert (short_ids(result), {finding.frame for finding in result.findings}) == (left, {frame})


@FORMATS
def test_a_finding_has_the_labels_that_are_open_around_its_call(write):
    def begin(name):
        return call("vkCmdBeginDebugUtilsLabelEXT", commandBuffer=COMMANDS, pLabelInfo={"pLabelName": name})

    blocks, end = recorded_blocks(), call("vkCmdEndDebugUtilsLabelEXT", commandBuffer=COMMANDS)
    at = position(blocks, UPLOAD)
    blocks[at : at + 1] = [begin("Load"), begin("Meshes"), end, begin("Textures"), blocks[at], end, end]
    assert {finding.labels for finding in check_bytes(write(blocks)).findings} == {("Load", "Textures")}


@FORMATS
@pytest.mark.parametrize("is_submitted", [False, True])
def test_a_snapshots_command_buffer_counts_only_if_it_is_submitted(tmp_path, write, is_submitted):
    blocks = recorded_blocks()
    draw = call("vkCmdDraw", commandBuffer=COMMANDS, vertexCount=3, instanceCount=1, firstVertex=0, firstInstance=0)
    blocks.insert(position(blocks, "vkEndCommandBuffer"), draw)
    blocks = with_snapshot(blocks, "vkQueueSubmit")
    if not is_submitted:
        del blocks[position(blocks, "vkQueueSubmit")]
    data = write(blocks)
    (path := tmp_path / "capture").write_bytes(data.encode() if isinstance(data, str) else data)
    result = check_capture((str(path),))
    in_commands = [each for each in result.undecided if each.places[0].label.startswith("vkCmd")]
    assert (bool(in_commands), result.unfollowed_draws.total()) == (is_submitted, is_submitted)


@pytest.mark.parametrize(("is_trimmed", "step"), [(True, Step.FROM_START), (False, None)])
def test_only_a_trimmed_capture_is_advised_to_record_from_the_start(is_trimmed, step):
    blocks = recorded_blocks()
    del blocks[position(blocks, "vkCreateBuffer")]
    result = check_bytes(as_gfxr(with_snapshot(blocks, "vkBeginCommandBuffer") if is_trimmed else blocks))
    assert {each.step for each in result.undecided if each.needs.startswith("the creation of")} == {step}
