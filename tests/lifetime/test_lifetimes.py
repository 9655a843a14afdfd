"""When work counts as complete, and what makes a command buffer invalid."""

import gc

import pytest

from tests.lifetime.calls import (
    DEVICE_IDLE,
    allocate,
    barrier,
    begin,
    call,
    clear,
    copy,
    destroy,
    document,
    end,
    execute,
    fence,
    findings,
    free,
    idle,
    into,
    record,
    reset,
    secondary,
    semaphore,
    signal,
    submit,
    verdicts,
    verdicts_in,
    wait,
    wait_value,
)
from tests.support.captures import check_document
from vkcheck.execution.executor import Executor
from vkcheck.execution.recording import Recording

IN_HEAP = {"memory": {"heap": {"allocationSize": 4096}}, "buffers": {"target": {"memory": "heap"}}}
FREE_HEAP = call("vkFreeMemory", memory="heap")
UPLOAD = record(copy()), submit("work", fence="done", signal=[("timeline", 2), "binary"])
TO_HOST = {
    "srcStageMask": "COPY",
    "srcAccessMask": "TRANSFER_WRITE",
    "dstStageMask": "HOST",
    "dstAccessMask": "HOST_READ",
}


@pytest.mark.parametrize(
    "proof",
    [
        wait(),
        call("vkGetFenceStatus", fence="done"),
        wait(result="ERROR_DEVICE_LOST"),
        [fence("unused"), wait("done", "unused", every=False)],
        wait_value(1),
        call("vkGetSemaphoreCounterValue", semaphore="timeline", pValue=2),
        call("vkGetSemaphoreCounterValue", semaphore="timeline", pValue=7),
        [submit(queue="second", signal=[("timeline", 3)]), wait_value(3)],
        idle(),
        DEVICE_IDLE,
        [fence("later"), submit(fence="later"), wait("later")],
        [submit(queue="second", wait=["binary"]), idle("second")],
        [
            submit(queue="transfer", wait=[("timeline", 3)]),
            submit(queue="second", wait=["binary"], signal=[("timeline", 3)]),
            idle("transfer"),
        ],
    ],
)
def test_what_proves_work_complete(proof):
    assert verdicts(UPLOAD, proof, destroy()) == []


@pytest.mark.parametrize(
    "nothing",
    [
        wait(result="TIMEOUT"),
        call("vkGetFenceStatus", "NOT_READY", fence="done"),
        wait_value(2, result="TIMEOUT"),
        call("vkGetSemaphoreCounterValue", semaphore="timeline", pValue=0),
        idle("second"),
        call("vkDeviceWaitIdle", device="other"),
        [fence("old", "SIGNALED"), wait("old")],
        submit(queue="second", wait=["binary"]),
        call("vkGetEventStatus", "EVENT_SET", event="unrelated"),
        call("vkGetQueryPoolResults", queryPool="unrelated"),
    ],
)
def test_what_proves_nothing(nothing):
    assert verdicts(UPLOAD, nothing, destroy()) == ["00922"]


@pytest.mark.parametrize(
    ("recorded", "hint"),
    [
        (call("vkCmdSetEvent", event="e", stageMask="TRANSFER"), call("vkGetEventStatus", "EVENT_SET", event="e")),
        (call("vkCmdResetEvent", event="e", stageMask="TRANSFER"), call("vkGetEventStatus", "EVENT_RESET", event="e")),
        (call("vkCmdWriteTimestamp", queryPool="times"), call("vkGetQueryPoolResults", queryPool="times")),
        ([], [fence("old", "SIGNALED"), wait("old", "done", every=False)]),
        ([], call("vkGetFenceFdKHR", pGetFdInfo={"fence": "done"})),
        ([], call("vkGetSemaphoreFdKHR", pGetFdInfo={"semaphore": "binary"})),
    ],
)
def test_what_may_have_told_the_host(recorded, hint):
    work = record(copy(), recorded), submit("work", fence="done", signal=["binary"])
    assert verdicts(work, hint, destroy()) == ["00922?"]


def test_an_event_that_is_still_reset_tells_nothing():
    work = record(copy(), call("vkCmdSetEvent", event="e", stageMask="TRANSFER")), submit("work")
    assert verdicts(work, call("vkGetEventStatus", "EVENT_RESET", event="e"), destroy()) == ["00922"]


def test_a_semaphore_that_was_exported_earlier_may_tell_the_host():
    export = call("vkGetSemaphoreFdKHR", pGetFdInfo={"semaphore": "timeline"})
    assert "00922?" in verdicts(export, UPLOAD, destroy())


def test_a_present_wait_may_tell_the_host():
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [4, 4], "imageUsage": "TRANSFER_DST"}
    present = {"pWaitSemaphores": ["binary"], "pSwapchains": ["window"], "pImageIndices": [0]}
    frame = call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window"), UPLOAD
    frame += (call("vkQueuePresentKHR", pPresentInfo=present),)
    assert verdicts(frame, call("vkWaitForPresentKHR", swapchain="window"), destroy()) == ["00922?"]
    assert verdicts(frame, call("vkWaitForPresentKHR", "TIMEOUT", swapchain="window"), destroy()) == ["00922"]
    assert verdicts(frame, idle(), destroy("binary", "Semaphore")) == []


def test_a_queue_that_only_presents_waits_for_the_work_too():
    present = {"pWaitSemaphores": ["binary"], "pSwapchains": ["window"], "pImageIndices": [0]}
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [4, 4], "imageUsage": "TRANSFER_DST"}
    frame = call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window"), UPLOAD
    frame += (call("vkQueuePresentKHR", queue="second", pPresentInfo=present),)
    assert verdicts(frame, idle("second"), destroy()) == []
    assert verdicts(frame, idle("transfer"), destroy()) == ["00922"]
    assert verdicts(frame, fence("later"), submit(queue="second", fence="later"), wait("later"), destroy()) == [
        "00922?"
    ]


@pytest.mark.parametrize("ending", [idle(), call("vkGetFenceFdKHR", pGetFdInfo={"fence": "own"})])
def test_finished_frames_are_not_kept(ending, monkeypatch):
    kept = []
    monkeypatch.setattr(Executor, "finish", lambda self: kept.append(_count(Recording)))
    monkeypatch.setattr("vkcheck.execution.queue.scheduler.MOST_PENDING", 8)
    frame = fence("own"), allocate("once"), record(copy(), name="once"), submit("once", fence="own"), ending
    for frames in (100, 200):
        verdicts([frame, free("once"), destroy("own", "Fence")] * frames)
    assert max(kept) < 100


def _count(kind):
    gc.collect()
    return sum(type(each) is kind for each in gc.get_objects())


@pytest.mark.parametrize(
    ("is_mapped", "to_host", "expected"),
    [
        (True, barrier(**TO_HOST), "00922?"),
        (True, barrier(**TO_HOST, buffer="target", size=64), "00922?"),
        (True, call("vkCmdWriteBufferMarkerAMD", dstBuffer="target", dstOffset=64), "00922?"),
        (True, barrier(**TO_HOST, buffer="staging", size=64), "00922"),
        (True, [], "00922"),
        (False, barrier(**TO_HOST), "00922"),
    ],
)
def test_the_host_may_poll_what_is_mapped_and_made_visible(is_mapped, to_host, expected):
    mapping = [call("vkMapMemory", memory="heap", size=4096)] * is_mapped
    assert verdicts(mapping, record(copy(), to_host), submit("work"), destroy(), **IN_HEAP) == [expected]


def test_a_call_that_could_not_be_read_may_have_waited():
    for broken, expected in (
        (call("vkWaitForFences", timeout="long"), "00922?"),
        (call("vkCreateSampler", x=1), "00922"),
    ):
        assert verdicts_in(check_document(document(UPLOAD, broken, destroy()))) == [expected]


def test_a_batch_that_a_semaphore_holds_back_is_pending():
    held = record(copy()), submit("work", wait=[("timeline", 1)], fence="done")
    assert verdicts(held, destroy()) == ["00922"]
    assert verdicts(held, signal(1), wait(), destroy()) == []


def test_a_fence_covers_every_batch_of_its_submit_and_no_later_one():
    both = call("vkQueueSubmit", fence="done", pSubmits=[{}, {"pCommandBuffers": ["work"]}])
    assert verdicts(record(copy()), both, wait(), destroy()) == []
    assert verdicts(record(copy()), submit(fence="done"), submit("work"), wait(), destroy()) == ["00922"]


def test_each_queue_of_a_simultaneous_submit_is_waited_for():
    twice = record(copy(), flags="SIMULTANEOUS_USE"), submit("work"), submit("work", queue="second")
    assert verdicts(twice, idle("second"), destroy()) == ["00922"]
    assert verdicts(twice, idle("second"), idle(), destroy()) == []


def test_a_submit_that_fails_is_pending_only_if_it_lost_the_device():
    assert verdicts(record(copy()), submit("work", result="ERROR_OUT_OF_HOST_MEMORY"), destroy()) == []
    assert verdicts(record(copy()), submit("work", result="ERROR_DEVICE_LOST"), destroy()) == ["00922"]


def test_a_finding_names_the_destroy_the_use_the_submit_and_the_wait():
    (finding,) = findings(UPLOAD, wait(result="TIMEOUT"), FREE_HEAP, **IN_HEAP)
    assert finding.message == (
        'vkFreeMemory is called while vkCmdCopyBuffer in the pending "work" uses "heap" through "target"'
    )
    assert [finding.call - place.call for place in finding.related] == [4, 2, 1]
    assert finding.help.startswith('Wait for "done" with vkWaitForFences')


@pytest.mark.parametrize(
    ("members", "advice"), [({"signal": [("timeline", 4)]}, 'until "timeline" reaches 4'), ({}, "has no fence")]
)
def test_the_help_names_a_wait_that_is_possible(members, advice):
    (finding,) = findings(record(copy()), submit("work", **members), destroy())
    assert advice in finding.help


def test_a_barrier_and_a_secondary_use_their_resources():
    assert verdicts(record(barrier(buffer="staging", size=4)), submit("work"), destroy()) == ["00922"]
    assert verdicts(secondary(clear()), record(execute()), submit("work"), destroy("texture", "Image")) == ["01000"]
    assert verdicts(secondary(), record(execute()), submit("work"), free("inner")) == ["00047"]
    assert verdicts(record(clear()), submit("work"), destroy()) == []


def test_an_address_that_two_buffers_share_convicts_neither():
    shared = {"memory": "heap", "address": 1 << 20, "usage": ["TRANSFER_DST", "SHADER_DEVICE_ADDRESS"]}
    work = record(call("vkCmdFillMemoryKHR", pDstRange={"address": 1 << 20, "size": 64})), submit("work")
    for names, expected in ((["a"], ["00922"]), (["a", "b"], ["00922?"])):
        sections = IN_HEAP | {"buffers": dict.fromkeys(names, shared)}
        assert verdicts(work, [destroy(name) for name in names[:1]], **sections) == expected


def test_a_destroy_after_the_wait_leaves_the_command_buffer_invalid():
    once = record(copy()), submit("work"), idle()
    assert verdicts(once, submit("work")) == []
    assert verdicts(once, destroy(), record(clear()), submit("work")) == []
    (finding,) = findings(once, FREE_HEAP, submit("work"), **IN_HEAP)
    assert (
        finding.message
        == '"work" is invalid, because "heap" was destroyed after vkCmdCopyBuffer used it through "target"'
    )


def test_what_was_destroyed_before_its_use_breaks_another_rule():
    assert verdicts(destroy(), FREE_HEAP, record(copy()), destroy("texture", "Image"), submit("work"), **IN_HEAP) == []


def test_attachments_events_and_queries_make_it_invalid_too():
    view = call("vkCreateImageView", pCreateInfo={"image": "texture", "viewType": "2D"}, pView="view")
    attachments = {"pColorAttachments": [{"imageView": "view", "imageLayout": "GENERAL"}]}
    rendering = call("vkCmdBeginRendering", pRenderingInfo=attachments), call("vkCmdEndRendering")
    for commands, removal in (
        (rendering, destroy("view", "ImageView")),
        (rendering, destroy("texture", "Image")),
        (call("vkCmdSetEvent", event="e", stageMask="TRANSFER"), destroy("e", "Event")),
        (call("vkCmdWriteTimestamp", queryPool="times"), destroy("times", "QueryPool")),
    ):
        assert verdicts(view, record(commands), removal, submit("work")) == ["00070"]
        assert verdicts(view, record(), removal, submit("work")) == []


def test_only_an_ended_command_buffer_is_submitted_and_only_an_open_one_ended():
    assert verdicts(submit("work")) == verdicts(begin(), submit("work")) == ["00070"]
    assert verdicts(end()) == verdicts(record(), end()) == ["00059"]
    assert "00070" in verdicts(begin(), end() | {"result": "ERROR_OUT_OF_HOST_MEMORY"}, submit("work"))


def test_one_time_submit():
    once = record(flags="ONE_TIME_SUBMIT"), submit("work")
    assert verdicts(once, submit("work")) == ["00071"]
    assert verdicts(once, idle(), submit("work")) == ["00070"]
    assert verdicts(once, idle(), once) == []
    assert verdicts(record(), submit("work", "work")) == ["00071"]


def test_a_command_buffer_stays_pending_if_it_is_begun_too_early():
    assert verdicts(record(copy()), submit("work"), record(), submit("work"), destroy()) == ["00049", "00071", "00922"]


@pytest.mark.parametrize(
    ("flags", "change", "expected"),
    [
        (0, record(name="inner"), ["00070"]),
        (0, free("inner"), ["00070", "00072"]),
        (0, destroy(), ["00070", "00072"]),
        (0, [allocate("rival"), record(execute(), name="rival")], ["00070"]),
        ("SIMULTANEOUS_USE", [allocate("rival"), record(execute(), name="rival")], []),
        ("ONE_TIME_SUBMIT", [submit("work"), idle()], ["00070", "00072"]),
    ],
)
def test_a_primary_depends_on_its_secondaries(flags, change, expected):
    assert verdicts(secondary(copy(), flags=flags), record(execute()), change, submit("work")) == expected


def test_a_secondary_that_was_never_recorded():
    assert verdicts(allocate("inner", level="SECONDARY"), record(execute()), submit("work")) == ["00072"]


def test_a_command_buffer_is_freed_once_in_a_call_and_may_be_null():
    assert verdicts(free("work", "work")) == ["00048"]
    assert verdicts(free("work", 0), destroy(0)) == []


def test_a_fence_is_reset_before_each_submit():
    assert verdicts(fence("old", "SIGNALED"), submit(fence="old")) == ["00063"]
    assert verdicts(fence("old", "SIGNALED"), reset("old"), submit(fence="old")) == []
    assert verdicts(submit(fence="done"), idle(), submit(fence="done")) == ["00063"]


def test_a_fence_that_is_reset_too_early_still_signals():
    assert verdicts(UPLOAD, reset(), wait(), destroy()) == ["01123"]


def test_what_a_written_capture_leaves_out_is_undecided():
    assert verdicts(record(), submit("work", queue="unknown", fence="other")) == ["00063?"]
    assert verdicts(call("vkResetCommandBuffer")) == ["00046?"]
    assert verdicts(semaphore("known"), submit(wait=["unknown"]))[0].endswith("?")
    assert verdicts(into("default", copy()), destroy()) == []
