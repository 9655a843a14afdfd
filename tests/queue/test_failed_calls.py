"""What a call that returned an error has changed: nothing, or something unknown."""

import pytest

from tests.support.captures import barrier, begin, submit, upload
from tests.support.scenes import (
    DST,
    FOUND,
    HOLDS,
    LOST,
    NO_MEMORY,
    ODD_SIZE,
    REFUSED,
    SRC,
    STALE,
    UNDECIDED,
    WRONG,
    begin_render_pass,
    end,
    end_render_pass,
    execute,
    fill,
    holding,
    indirect,
    present,
    readback,
    render_pass,
    rendering,
    returning,
    submit2,
    swapchain,
    timeline,
    transition,
    update,
    verdict,
    wait_idle,
)

OUTCOMES = [
    (REFUSED, FOUND),
    (NO_MEMORY, FOUND),
    ("ERROR_OUT_OF_DEVICE_MEMORY", FOUND),
    (LOST, UNDECIDED),
    ("ERROR_UNKNOWN", UNDECIDED),
]
RECORDING, INSIDE = "commandBuffer-recording", "renderpass"


@pytest.mark.parametrize("submit", [submit, submit2])
@pytest.mark.parametrize(("error", "expected"), OUTCOMES)
def test_only_some_errors_promise_that_a_submit_did_nothing(submit, error, expected):
    submits = returning(error, submit("a")), submit("b")
    assert verdict(WRONG, barrier("GENERAL", DST, on="a"), upload(DST, on="b"), *submits) == expected
    assert verdict(ODD_SIZE, update(8, "a"), indirect("b"), *submits, records={"contents": holding(6)}) == expected


@pytest.mark.parametrize("error", [REFUSED, NO_MEMORY, LOST])
def test_a_failed_submit_is_judged_in_the_state_that_it_met(error):
    assert verdict(WRONG, upload(DST, on="a"), returning(error, submit("a"))) == FOUND


def test_a_submit_may_be_tried_again():
    commands = barrier("GENERAL", DST, on="a"), returning(NO_MEMORY, submit("a")), submit("a")
    assert verdict(STALE, *commands) == HOLDS


@pytest.mark.parametrize(("error", "expected"), [("SUCCESS", HOLDS), (NO_MEMORY, UNDECIDED)])
def test_a_failed_submit_signals_nothing(error, expected):
    commands = timeline("ready"), returning(error, submit2(signals={"ready": 1})), upload(on="a")
    assert verdict(WRONG, *commands, submit2("a", waits={"ready": 1})) == expected


def test_what_a_command_buffer_proves_outlasts_a_lost_device():
    commands = returning(LOST, wait_idle()), barrier("UNDEFINED", SRC, on="a"), upload(DST, on="a")
    assert verdict(WRONG, *commands, returning(LOST, submit("a"))) == FOUND


@pytest.mark.parametrize(
    "call",
    [
        wait_idle(),
        {"vkDeviceWaitIdle": {}},
        {"vkWaitForFences": {"pFences": ["done"]}},
        {"vkGetFenceStatus": {"fence": "done"}},
        {"vkWaitSemaphores": {"pWaitInfo": {}}},
        {"vkQueueBindSparse": {}},
        present("chain"),
    ],
    ids=lambda call: next(iter(call)),
)
@pytest.mark.parametrize(("error", "expected"), [(NO_MEMORY, FOUND), (LOST, UNDECIDED)])
def test_any_call_may_tell_that_the_device_is_lost(call, error, expected):
    commands = *swapchain("chain"), update(6, "a"), submit("a"), returning(error, call), indirect("b"), submit("b")
    assert verdict(ODD_SIZE, *commands) == expected


@pytest.mark.parametrize("images", [["texture"], ["texture", "other"]])
@pytest.mark.parametrize(("error", "expected"), [*OUTCOMES[:3], ("ERROR_MEMORY_MAP_FAILED", UNDECIDED)])
def test_a_failed_host_transition(images, error, expected):
    failed, sections = returning(error, transition("GENERAL", DST, *images)), {"images": {"other": {}, "third": {}}}
    assert verdict(WRONG, failed, upload(DST), **sections) == expected
    assert verdict(WRONG, failed, upload(DST, image="third"), **sections) == FOUND


@pytest.mark.parametrize(
    ("error", "pointer", "expected"),
    [(REFUSED, "heap", FOUND), (NO_MEMORY, "heap", UNDECIDED), (LOST, "heap+24", FOUND)],
)
def test_a_failed_readback_leaves_its_output_undefined(error, pointer, expected):
    sections = {"records": {"memory": "heap", "contents": holding(6)}, "memory": {"heap": {"allocationSize": 4096}}}
    assert verdict(ODD_SIZE, returning(error, readback(pointer=pointer)), indirect(), **sections) == expected


@pytest.mark.parametrize(("error", "expected"), [("SUCCESS", HOLDS), *OUTCOMES])
def test_a_failed_sparse_bind(error, expected):
    binds = [{"buffer": "target", "pBinds": [{"size": 4096, "memory": "page"}]}]
    bind = returning(error, {"vkQueueBindSparse": {"pBindInfo": [{"pBufferBinds": binds}]}})
    target = {"address": 0x20000, "flags": "SPARSE_BINDING", "memory": None}
    sections = {"buffers": {"target": target}, "memory": {"page": {"allocationSize": 4096}}}
    write = {"vkCmdFillMemoryKHR": {"pDstRange": {"address": 0x20000, "size": 4}, "dstFlags": "FULLY_BOUND"}}
    assert verdict("13097", bind, wait_idle(), write, **sections) == expected


def test_a_refused_command_is_judged_and_changes_nothing():
    assert verdict(STALE, returning(REFUSED, barrier(SRC, DST))) == FOUND
    assert verdict(WRONG, returning(REFUSED, barrier("GENERAL", DST)), upload()) == HOLDS
    assert verdict(WRONG, returning(REFUSED, barrier("GENERAL", DST)), upload(DST)) == FOUND
    assert verdict(ODD_SIZE, returning(REFUSED, update(6)), indirect()) == HOLDS
    assert verdict(ODD_SIZE, update(6), returning(REFUSED, update(8)), indirect()) == FOUND


def test_a_refused_dispatch_writes_nothing():
    records = {"usage": "INDIRECT_BUFFER|STORAGE_BUFFER", "contents": holding(6)}
    refused = returning(REFUSED, {"vkCmdDispatch": {}})
    assert verdict(ODD_SIZE, refused, indirect(), records=records) == FOUND
    assert verdict(ODD_SIZE, refused, {"vkCmdDispatch": {}}, indirect(), records=records) == UNDECIDED


def test_a_refused_secondary_is_judged_and_changes_nothing():
    refused = returning(REFUSED, execute("inner"))
    assert verdict(STALE, barrier(SRC, DST, on="inner"), refused) == FOUND
    assert verdict(WRONG, barrier("GENERAL", DST, on="inner"), refused, upload()) == HOLDS


def test_a_refused_command_opens_and_closes_no_render_pass():
    created, opening, closing = [*render_pass("texture", SRC)], begin_render_pass(), end_render_pass()
    assert verdict(INSIDE, *created, returning(REFUSED, opening), fill()) == HOLDS
    assert verdict(WRONG, *created, returning(REFUSED, opening), closing, upload()) == HOLDS
    assert verdict(INSIDE, *created, opening, returning(REFUSED, closing), fill()) == FOUND
    opening, closing = rendering("SUSPENDING")
    assert verdict("suspended", returning(REFUSED, opening), returning(REFUSED, closing), fill()) == HOLDS


@pytest.mark.parametrize(("error", "expected"), OUTCOMES)
def test_a_failed_begin(error, expected):
    assert verdict(RECORDING, returning(error, begin("a")), fill("a")) == expected


@pytest.mark.parametrize(("error", "expected"), OUTCOMES)
def test_a_failed_reset(error, expected):
    reset = returning(error, {"vkResetCommandBuffer": {"commandBuffer": "a"}})
    commands = barrier("GENERAL", DST, on="a"), end("a"), reset, upload(on="b"), submit("a", "b")
    assert verdict(WRONG, *commands) == expected


@pytest.mark.parametrize(("error", "expected"), [(REFUSED, FOUND), (NO_MEMORY, UNDECIDED)])
def test_a_failed_end_may_have_dropped_any_command(error, expected):
    commands = barrier("GENERAL", DST, on="a"), returning(error, end("a")), upload(on="b"), submit("a", "b")
    assert verdict(WRONG, *commands) == expected


def test_a_refused_destroy_destroys_nothing():
    destroy = {"vkDestroyImage": {"image": "texture"}}
    assert verdict(WRONG, returning(REFUSED, destroy), upload(DST)) == FOUND
    assert verdict("dstImage-parameter", returning(REFUSED, destroy), upload()) == HOLDS
    assert verdict("dstImage-parameter", destroy, upload()) == FOUND


@pytest.mark.parametrize("error", ["ERROR_OUT_OF_DATE_KHR", "ERROR_SURFACE_LOST_KHR", NO_MEMORY])
def test_a_rejected_present_leaves_layouts_known(error):
    commands = *swapchain("chain", "back"), returning(error, present("chain")), upload(DST)
    assert verdict(WRONG, *commands) == FOUND
