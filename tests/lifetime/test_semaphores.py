"""The order of the waits and signals of semaphores."""

import pytest

from tests.lifetime.calls import (
    batch,
    call,
    document,
    findings,
    record,
    semaphore,
    signal,
    submit,
    verdicts,
    wait_value,
)
from tests.support.captures import check_document

GATE = semaphore("gate", 0)


def value(number):
    return [("timeline", number)]


def batches(*listed):
    return call("vkQueueSubmit", pSubmits=list(listed))


def test_a_batch_meets_what_the_earlier_ones_of_its_call_did():
    signals, waits = batch(signal=["binary"]), batch(wait=["binary"])
    assert verdicts(batches(signals, waits, signals, waits)) == []
    assert verdicts(batches(signals, waits, waits)) == verdicts(batches(waits, signals)) == ["03238"]
    assert verdicts(batches(signals, signals)) == ["00067"]
    assert verdicts(batches(batch(signal=value(2)), batch(signal=value(2)))) == ["03242"]


def test_the_stripes_of_a_render_pass_signal():
    link = {"sType": "RENDER_PASS_STRIPE_SUBMIT_INFO", "pStripeSemaphoreInfos": [{"semaphore": "binary"}]}
    striped = submit(two=True, also={"pCommandBufferInfos": [{"commandBuffer": "work", "pNext": link}]})
    assert verdicts(record(), striped, submit(wait=["binary"])) == []


def test_a_refused_submit_signals_nothing():
    assert verdicts(submit(signal=["binary"], result="ERROR_VALIDATION_FAILED"), submit(wait=["binary"])) == ["03238"]


def test_a_binary_signal_must_not_wait_for_a_later_submit():
    held = submit(wait=value(1)), submit(signal=["binary"])
    (finding,) = findings(held, submit(wait=["binary"], queue="second"))
    assert finding.message == 'the signal of "binary" comes after a wait for "timeline", which nothing submitted ends'
    assert verdicts(held, signal(1), submit(wait=["binary"], queue="second")) == []


def test_a_batch_may_release_the_signal_that_the_next_one_waits_for():
    held = submit(wait=value(1), signal=["binary"], queue="second")
    assert verdicts(held, batches(batch(signal=value(1)), batch(wait=["binary"]))) == ["03238?"]


def test_a_signal_may_come_from_outside():
    def imported(name):
        return call("vkImportSemaphoreFdKHR", pImportSemaphoreFdInfo={"semaphore": name})

    assert verdicts(imported("binary"), submit(wait=["binary"])) == ["03238?"]
    assert verdicts(imported("timeline"), submit(wait=value(1), signal=["binary"]), submit(wait=["binary"])) == [
        "03238?"
    ]
    export = call("vkGetSemaphoreFdKHR", pGetFdInfo={"semaphore": "binary"})
    assert "00067" not in verdicts(submit(signal=["binary"]), export, submit(signal=["binary"]))


def test_an_acquire_signals_and_a_present_waits():
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [4, 4], "imageUsage": "TRANSFER_DST"}
    present = {"pWaitSemaphores": ["drawn"], "pSwapchains": ["window"], "pImageIndices": [0]}
    acquire = call("vkAcquireNextImageKHR", swapchain="window", semaphore="binary", pImageIndex=0)
    first = call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window"), semaphore("drawn")
    rest = submit(wait=["binary"], signal=["drawn"]), call("vkQueuePresentKHR", pPresentInfo=present)
    assert verdicts(first, acquire, rest, acquire, rest) == []
    assert verdicts(first, acquire | {"result": "ERROR_OUT_OF_DATE"}, rest) == ["03238"]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"signal": value(2)}, {"signal": value(1)}, ["03242"]),
        ({"signal": value(2), "wait": [("gate", 1)]}, {"signal": value(1)}, ["03242"]),
        ({"signal": value(2), "wait": [("gate", 1)]}, {"signal": value(1), "queue": "second"}, []),
        ({"signal": value(2), "wait": [("gate", 1)]}, {"signal": value(2), "queue": "second"}, ["03242"]),
        ({"signal": value(2), "wait": value(1)}, {"signal": value(3), "queue": "second"}, ["03242"]),
        ({"signal": value(2), "wait": value(1)}, {"signal": value(3), "wait": value(2), "queue": "second"}, []),
        ({}, {"signal": value(2), "wait": value(2)}, ["03242"]),
    ],
)
def test_signals_count_in_the_order_in_which_they_run(first, second, expected):
    assert verdicts(GATE, submit(**first), submit(**second)) == expected


def test_the_host_signals_after_the_queue_only_once_it_has_waited():
    assert verdicts(submit(signal=value(1)), signal(2)) == ["03259"]
    assert verdicts(submit(signal=value(1)), wait_value(1), signal(2)) == []
    assert verdicts(submit(signal=value(2)), signal(1)) == ["03258?"]


def test_a_distance_that_every_device_allows_needs_no_profile():
    assert verdicts(signal((1 << 31) - 1)) == []
    assert verdicts(signal(1 << 31)) == ["03260?"]


def test_a_timeline_that_rose_from_outside_has_run_the_lower_signals():
    def on(name, command):
        return {key: own | {"commandBuffer": name} for key, own in command.items()}

    change = {"image": "texture", "oldLayout": "GENERAL", "newLayout": "TRANSFER_DST_OPTIMAL"}
    clear = call("vkCmdClearColorImage", image="texture", imageLayout="TRANSFER_DST_OPTIMAL", pColor={}, pRanges=[{}])
    capture = document(
        on("a", call("vkCmdPipelineBarrier2", pDependencyInfo={"pImageMemoryBarriers": [change]})),
        on("b", clear),
        submit("a", wait=value(1), signal=value(2)),
        submit("b", wait=value(3), queue="second"),
        call("vkQueueWaitIdle", queue="second"),
        commandBuffers={"a": {}, "b": {}},
    )
    assert [each.vuid for each in check_document(capture).findings if each.category == "layout"] == []
