"""What only a recording can say, or fail to say."""

import pytest

from tests.support.captures import check_bytes
from tests.support.recording import COMMANDS, DEVICE, QUEUE, call, lines, numbered, position, recorded_blocks
from tests.swapchain.calls import verdicts_in
from tests.swapchain.test_presented_images import WINDOW, swapchain

USED = "acquired-swapchain-image-used"
IMAGE, GOT, DRAWN, FENCE = 901, 902, 903, 904
OBJECTS = [
    swapchain(),
    call("vkCreateFence", "VK_SUCCESS", device=DEVICE, pCreateInfo=None, pFence=FENCE),
    call("vkGetSwapchainImagesKHR", "VK_SUCCESS", swapchain=WINDOW, pSwapchainImages=[IMAGE]),
    *(
        call("vkCreateSemaphore", "VK_SUCCESS", device=DEVICE, pCreateInfo=None, pSemaphore=each)
        for each in (GOT, DRAWN)
    ),
]
WHOLE = {"aspectMask": 1, "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": 1}
CLEAR = [
    call("vkBeginCommandBuffer", "VK_SUCCESS", commandBuffer=COMMANDS, pBeginInfo=None),
    call(
        "vkCmdClearColorImage",
        commandBuffer=COMMANDS,
        image=IMAGE,
        imageLayout="VK_IMAGE_LAYOUT_GENERAL",
        pColor={"uint32": [0] * 4},
        rangeCount=1,
        pRanges=[WHOLE],
    ),
    call("vkEndCommandBuffer", "VK_SUCCESS", commandBuffer=COMMANDS),
]


def acquire(index=0):
    return call("vkAcquireNextImageKHR", "VK_SUCCESS", swapchain=WINDOW, semaphore=GOT, fence=0, pImageIndex=index)


def submit(wait=(), signal=()):
    blocks = recorded_blocks()
    (batch,) = blocks[position(blocks, "vkQueueSubmit")]["vkFunc"]["args"]["pSubmits"]
    batch |= {
        "waitSemaphoreCount": len(wait),
        "pWaitSemaphores": list(wait),
        "pWaitDstStageMask": [0x10000] * len(wait),
    }
    batch |= {"signalSemaphoreCount": len(signal), "pSignalSemaphores": list(signal), "pCommandBuffers": [COMMANDS]}
    return call("vkQueueSubmit", "VK_SUCCESS", queue=QUEUE, submitCount=1, pSubmits=[batch], fence=0)


def present(result="VK_SUCCESS"):
    info = {"pWaitSemaphores": [DRAWN], "pSwapchains": [WINDOW], "pImageIndices": [0]}
    return call("vkQueuePresentKHR", result, queue=QUEUE, pPresentInfo=info)


def judge(*calls, trimmed=False):
    """Only what is said about the frames."""
    blocks = recorded_blocks()
    begin, end = (
        [{"state": {"marker_type": f"{word}Marker", "frame_number": 9}}] * trimmed for word in ("Begin", "End")
    )
    before = blocks[: position(blocks, "vkBeginCommandBuffer")]
    result = check_bytes(lines(numbered([*before, *begin, *OBJECTS, *end, *CLEAR, *calls])))
    assert len(result.errors) == calls.count(acquire("first"))
    result.errors.clear()
    return [each for each in verdicts_in(result) if each.startswith((USED, "00067", "01286", "pImageIndices"))]


FRAME = acquire(), submit([GOT], [DRAWN]), present()
EXPORT = call("vkGetSemaphoreFdKHR", "VK_SUCCESS", pGetFdInfo={"semaphore": GOT})


@pytest.mark.parametrize(("trimmed", "expected"), [(False, [USED]), (True, [f"{USED}?"])])
def test_an_image_may_have_been_acquired_before_a_snapshot(trimmed, expected):
    assert judge(submit(), trimmed=trimmed) == expected


@pytest.mark.parametrize(("trimmed", "reuse"), [(False, "00067"), (True, "00067?")])
def test_after_a_frame_only_a_semaphore_from_a_snapshot_is_in_doubt(trimmed, reuse):
    assert judge(*FRAME, trimmed=trimmed) == []
    assert judge(*FRAME, submit(signal=[DRAWN]), trimmed=trimmed) == [USED, reuse]


def test_an_acquire_that_could_not_be_read_may_have_returned_the_image():
    assert judge(*FRAME, acquire("first"), submit(signal=[DRAWN])) == ["00067?", f"{USED}?"]


def test_a_submit_on_another_thread_may_have_taken_the_signal_of_an_acquire():
    seen_early = call("vkWaitForFences", "VK_SUCCESS", pFences=[FENCE], waitAll=1)
    assert judge(acquire(), acquire(1)) == ["01286"]
    assert judge(acquire(), seen_early, acquire(1)) == ["01286?"]


def test_a_present_that_failed_may_have_left_the_image():
    assert judge(*FRAME[:2], present("VK_ERROR_UNKNOWN"), submit()) == [f"{USED}?"]


def test_the_host_may_wait_for_an_exported_semaphore():
    expected = [f"{USED}?", "pImageIndices-MissingAcquireWait?"]
    assert judge(acquire(), EXPORT, submit(signal=[DRAWN]), present()) == expected
