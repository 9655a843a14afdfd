"""What a recording hides from the lifetime rules: the order of threads, and all before a snapshot."""

import pytest

from tests.lifetime.calls import verdicts_in
from tests.support.captures import check_bytes, undecided
from tests.support.gfxr_writer import as_gfxr
from tests.support.recording import COMMANDS, DEVICE, QUEUE, call, calls_of, lines, numbered, position, recorded_blocks

STAGING, FENCE, SEMAPHORE = 5, 90, 91
DESTROY = call("vkDestroyBuffer", device=DEVICE, buffer=STAGING)
IDLE = call("vkQueueWaitIdle", "VK_SUCCESS", queue=QUEUE)
WAIT = call("vkWaitForFences", "VK_SUCCESS", device=DEVICE, pFences=[FENCE], waitAll=True)
RESET = call("vkResetFences", "VK_SUCCESS", device=DEVICE, fenceCount=1, pFences=[FENCE])
SEE_ONE = call("vkGetSemaphoreCounterValue", "VK_SUCCESS", device=DEVICE, semaphore=SEMAPHORE, pValue=1)


def fence(flags=0):
    return call("vkCreateFence", "VK_SUCCESS", device=DEVICE, pCreateInfo={"flags": flags}, pFence=FENCE)


def semaphore(is_timeline):
    link = {
        "sType": "VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO",
        "semaphoreType": int(is_timeline),
        "initialValue": 0,
    }
    return call("vkCreateSemaphore", "VK_SUCCESS", device=DEVICE, pCreateInfo={"pNext": link}, pSemaphore=SEMAPHORE)


def submit(*buffers, fence=0, waits=False, value=None):
    batch = {"pCommandBuffers": list(buffers), "pWaitSemaphores": None, "pSignalSemaphores": None}
    if waits:
        batch |= {"pWaitSemaphores": [SEMAPHORE], "pWaitDstStageMask": [1]}
    if value:
        link = {"sType": "VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO", "pWaitSemaphoreValues": None}
        batch |= {"pSignalSemaphores": [SEMAPHORE], "pNext": link | {"pSignalSemaphoreValues": [value]}}
    return call("vkQueueSubmit", "VK_SUCCESS", queue=QUEUE, pSubmits=[batch], fence=fence)


def verdicts(*calls, snapshot=None):
    """The calls follow the fixture's recorded command buffer. With a `snapshot`, that and those calls are in one."""
    header, *blocks = recorded_blocks()
    blocks = blocks[: position(blocks, "vkQueueSubmit")]
    if snapshot is not None:
        begin, end = ({"state": {"marker_type": f"{each}Marker", "frame_number": 8}} for each in ("Begin", "End"))
        blocks = [begin, *blocks, *snapshot, end]
    result = check_bytes(lines(numbered([header, *blocks, *calls])))
    assert result.errors == []
    return [each for each in verdicts_in(result) if not each.startswith("pNext")]


@pytest.mark.parametrize(
    ("created", "seen", "signals"), [(fence(), WAIT, {"fence": FENCE}), (semaphore(True), SEE_ONE, {"value": 1})]
)
def test_a_wait_may_be_logged_before_the_submit_of_another_thread(created, seen, signals):
    late = submit(COMMANDS, **signals)
    assert verdicts(created, late, DESTROY) == ["00922"]
    assert verdicts(created, late, seen, DESTROY) == []
    for order in ((seen, late, DESTROY), (seen, DESTROY, late), (submit(COMMANDS), seen, DESTROY, submit(**signals))):
        found = verdicts(created, *order)
        assert found
        assert all(each.endswith("?") for each in found)


def test_the_doubt_ends_with_that_submit():
    assert verdicts(fence(), WAIT, submit(fence=FENCE), IDLE, RESET, submit(COMMANDS, fence=FENCE), DESTROY) == [
        "00922"
    ]


def test_a_snapshots_states_convict_nobody():
    assert verdicts(fence(1), submit(fence=FENCE)) == ["00063"]
    assert verdicts(submit(fence=FENCE), snapshot=[fence(1)]) == ["00063?"]
    assert verdicts(semaphore(False), submit(waits=True)) == ["03238"]
    assert verdicts(submit(waits=True), snapshot=[semaphore(False)]) == ["03238?"]
    assert verdicts(DESTROY, submit(COMMANDS)) == ["00070"]
    assert verdicts(submit(COMMANDS), snapshot=[DESTROY]) == ["00070?"]


def test_what_follows_a_snapshot_is_judged():
    assert verdicts(submit(COMMANDS, fence=FENCE), WAIT, snapshot=[fence()]) == []
    assert verdicts(submit(COMMANDS), DESTROY, snapshot=[]) == ["00922"]
    assert verdicts(DESTROY, snapshot=[submit(COMMANDS)]) == []
    assert verdicts(submit(waits=True), submit(waits=True), snapshot=[semaphore(False)]) == ["03238?"]


def test_a_null_handle_is_in_doubt_only_if_its_call_was_refused():
    assert verdicts(call("vkDestroyBuffer", device=DEVICE, buffer=0)) == []
    assert verdicts(call("vkDestroyBuffer", "VK_ERROR_VALIDATION_FAILED", device=DEVICE, buffer=0)) == [
        "buffer-parameter?"
    ]


def test_a_present_to_a_swapchain_that_was_never_created_is_undecided():
    info = {"pWaitSemaphores": None, "pSwapchains": [92], "pImageIndices": [0]}
    present = call("vkQueuePresentKHR", "VK_SUCCESS", queue=QUEUE, pPresentInfo=info)
    assert "01430" in undecided(check_bytes(lines(numbered([*recorded_blocks(), present]))))


def test_a_repeat_of_the_same_bytes_holds_its_buffer_too():
    blocks = recorded_blocks()
    begin, end = (blocks[position(blocks, f"vk{verb}CommandBuffer")] for verb in ("Begin", "End"))
    binding = [begin, call("vkCmdBindIndexBuffer", commandBuffer=COMMANDS, buffer=STAGING, offset=0, indexType=0), end]
    data = as_gfxr([*blocks[: position(blocks, "vkBeginCommandBuffer")], *binding, *binding, submit(COMMANDS), DESTROY])
    first, repeat = (each for each in calls_of(data) if each.name == "vkCmdBindIndexBuffer")
    assert first.args is repeat.args
    (finding,) = (each for each in check_bytes(data).findings if each.vuid.endswith("00922"))
    assert finding.related[0].call == repeat.index
