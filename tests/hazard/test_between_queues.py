"""Hazards across submits, queues, the host and the presentation engine."""

import pytest

from tests.hazard.calls import (
    WRITE,
    barrier,
    copy,
    fill,
    hazards,
    kinds,
    readback,
    recorded,
    scene,
    semaphore,
    submit,
    transition,
    upload,
    wait_idle,
)
from tests.support.captures import check_document

ALL = "ALL_COMMANDS"


@pytest.mark.parametrize("kind", ["BINARY", "TIMELINE"])
@pytest.mark.parametrize(
    ("first", "second", "race"),
    [
        (fill("staging"), copy(), "READ-RACING-WRITE"),
        (copy(), fill("staging"), "WRITE-RACING-READ"),
        (fill(), copy(), "WRITE-RACING-WRITE"),
    ],
)
def test_a_semaphore_orders_two_queues(kind, first, second, race):
    def between(signal, wait):
        submits = submit("a", signal=signal), submit("b", "second", wait=wait)
        return kinds(semaphore("s", kind), recorded("a", first), recorded("b", second), submits)

    assert between({}, {}) == between({"s": ALL}, {"s": "COMPUTE_SHADER"}) == [race]
    assert between({"s": "COMPUTE_SHADER"}, {"s": ALL}) == [race]
    assert between({"s": "TRANSFER"}, {"s": "TRANSFER"}) == []


def test_a_timeline_wait_may_be_submitted_before_its_signal():
    start = semaphore("s", "TIMELINE"), recorded("a", fill()), recorded("b", copy())
    for stage, expected in ((ALL, []), ("COMPUTE_SHADER", ["WRITE-RACING-WRITE"])):
        assert kinds(start, submit("b", "second", wait={"s": stage}), submit("a", signal={"s": ALL})) == expected


def test_the_help_names_the_stage_to_wait_in():
    (finding,) = hazards(recorded("a", fill()), recorded("b", copy()), submit("a"), submit("b", "second"))
    assert finding.help.endswith("wait for it in VK_PIPELINE_STAGE_2_COPY_BIT.")


def test_a_host_wait_completes_the_work_and_all_that_it_waited_for():
    fence = {"vkCreateFence": {"pCreateInfo": {}, "pFence": "done"}}
    start = semaphore("s"), fence, recorded("a", fill()), recorded("b", copy())
    submits = submit("a", signal={"s": ALL}), submit(None, "second", wait={"s": ALL}, fence="done")
    assert kinds(start, submits, submit("b", "third")) == ["WRITE-RACING-WRITE"]
    for wait in (wait_idle("second"), {"vkWaitForFences": {"pFences": ["done"], "waitAll": True}}):
        assert kinds(start, submits, wait, submit("b", "third")) == []


def test_a_signal_from_outside_leaves_the_hazard_undecided():
    calls = recorded("a", fill()), recorded("b", copy()), submit("a"), submit("b", "second", wait={"imported": ALL})
    result = check_document(scene(semaphore("imported"), calls))
    assert [each for each in result.findings if each.category == "hazard"] == []
    assert "SYNC-HAZARD-WRITE-RACING-WRITE" in {entry.vuid for entry in result.undecided}


def test_a_repeated_submit_meets_its_own_last_run():
    copies = [copy(dst=64 * at) for at in range(10)]
    assert kinds(recorded("a", copies, barrier()), [submit("a")] * 5) == []
    assert kinds(recorded("a", copies), [submit("a"), wait_idle()] * 5) == []
    assert kinds(recorded("a", copies), [submit("a"), wait_idle()] * 5, [submit("a")] * 2) == ["WRITE-AFTER-WRITE"]


def test_a_host_copy_races_with_work_that_nobody_waited_for():
    region = {"pHostPointer": 4096, "imageExtent": [4, 4]}
    info = {"dstImage": "texture", "dstImageLayout": "GENERAL", "pRegions": [region]}
    on_host = {"vkCopyMemoryToImage": {"pCopyMemoryToImageInfo": info}}
    start = recorded("a", readback()), submit("a")
    assert (kinds(start, on_host), kinds(start, wait_idle(), on_host)) == (["WRITE-RACING-READ"], [])


CHAIN = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": {"width": 16, "height": 16}, "imageArrayLayers": 1}
SWAPCHAIN = [
    {"vkCreateSwapchainKHR": {"pCreateInfo": CHAIN | {"imageUsage": 3}, "pSwapchain": "chain"}},
    {"vkGetSwapchainImagesKHR": {"swapchain": "chain", "pSwapchainImages": ["screen"]}},
    semaphore("acquired"),
    semaphore("drawn"),
    {"vkAcquireNextImageKHR": {"swapchain": "chain", "semaphore": "acquired", "pImageIndex": 0}},
]


def present(*waits):
    info = {"pWaitSemaphores": waits, "pSwapchains": ["chain"], "pImageIndices": [0]}
    return {"vkQueuePresentKHR": {"queue": "first", "pPresentInfo": info}}


def frame(*commands, stage=ALL):
    return SWAPCHAIN, recorded("a", commands), submit("a", wait={"acquired": stage}, signal={"drawn": ALL})


def test_a_transition_chains_to_the_wait_for_the_acquire():
    def starting_after(stage):
        return frame(transition(stage, 0, "COPY", WRITE, image="screen"), upload("screen"), stage="TRANSFER")

    assert kinds(starting_after("TRANSFER"), present("drawn")) == []
    (finding,) = hazards(starting_after("TOP_OF_PIPE"), present("drawn"))
    assert finding.vuid == "SYNC-HAZARD-WRITE-AFTER-READ"
    assert "srcStageMask = VK_PIPELINE_STAGE_2_TRANSFER_BIT" in finding.help


@pytest.mark.parametrize(("transfer", "word"), [(upload("screen"), "WRITE"), (readback("screen"), "READ")])
def test_a_present_comes_after_the_transfers_of_its_frame(transfer, word):
    assert kinds(frame(transfer), present("drawn")) == []
    assert kinds(frame(transfer), present()) == [f"PRESENT-AFTER-{word}"]
    assert kinds(frame(), present("drawn"), recorded("b", transfer), submit("b")) == [f"{word}-AFTER-PRESENT"]
