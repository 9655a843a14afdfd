"""Only an image that was acquired may be presented, once for each acquire."""

import pytest

from tests.support.captures import check_bytes, undecided
from tests.support.recording import DEVICE, QUEUE, call, lines, numbered, recorded_blocks

WINDOW = 900


def swapchain(mode="FIFO"):
    info = {
        "flags": 0,
        "imageFormat": "VK_FORMAT_B8G8R8A8_UNORM",
        "imageExtent": {"width": 8, "height": 8},
        "imageArrayLayers": 1,
        "imageUsage": 16,
        "presentMode": f"VK_PRESENT_MODE_{mode}_KHR",
    }
    return call("vkCreateSwapchainKHR", "VK_SUCCESS", device=DEVICE, pCreateInfo=info, pSwapchain=WINDOW)


def acquire(index=0, result="VK_SUCCESS"):
    return call("vkAcquireNextImageKHR", result, swapchain=WINDOW, semaphore=0, fence=0, pImageIndex=index)


def present(index=0, result="VK_SUCCESS"):
    info = {"pWaitSemaphores": None, "pSwapchains": [WINDOW], "pImageIndices": [index]}
    return call("vkQueuePresentKHR", result, queue=QUEUE, pPresentInfo=info)


RELEASE = call("vkReleaseSwapchainImagesEXT", "VK_SUCCESS", pReleaseInfo={"swapchain": WINDOW, "pImageIndices": [0]})


def judge(*calls, errors=0):
    """What is said of the acquires. The layouts of these images are wrong too, which the same id reports."""
    blocks = recorded_blocks()
    at = next(at for at, block in enumerate(blocks) if block.get("vkFunc", {}).get("name") == "vkGetDeviceQueue") + 1
    result = check_bytes(lines(numbered([*blocks[:at], *calls])))
    assert len(result.errors) == errors
    problems = [(each.call - at, each.message) for each in result.findings if each.message.startswith("image ")]
    return problems, undecided(result).get("01430", "")


@pytest.mark.parametrize(
    "before",
    [
        [swapchain(), acquire()],
        [swapchain(), acquire(result="VK_SUBOPTIMAL_KHR")],
        [swapchain(), acquire(), acquire(1), present(1)],
        [swapchain(), acquire(), present(), acquire()],
        [swapchain(), acquire(), present(result="VK_ERROR_OUT_OF_HOST_MEMORY")],
        [swapchain("SHARED_DEMAND_REFRESH"), acquire(), present()],
    ],
)
def test_a_held_image_may_be_presented(before):
    assert judge(*before, present()) == ([], "")


@pytest.mark.parametrize("before", [[], [acquire(1)], [acquire(result="VK_TIMEOUT")]])
def test_an_image_that_was_never_acquired(before):
    expected = [(len(before) + 1, "image 0 of the swapchain was never acquired")]
    assert judge(swapchain(), *before, present())[0] == expected


@pytest.mark.parametrize("giving_back", [present(), RELEASE])
def test_an_image_that_was_given_back(giving_back):
    expected = [(3, "image 0 of the swapchain was not acquired again after it was given back")]
    assert judge(swapchain(), acquire(), giving_back, present())[0] == expected


def test_an_acquire_that_could_not_be_read_excuses_one_present():
    problems, needs = judge(swapchain(), acquire(), present(), acquire("first"), present(), present(), errors=1)
    assert ([at for at, _ in problems], "vkAcquireNextImageKHR" in needs) == ([5], True)


def test_a_swapchain_that_the_capture_lacks_leaves_the_rule_undecided():
    problems, needs = judge(present())
    assert (problems, bool(needs)) == ([], True)
