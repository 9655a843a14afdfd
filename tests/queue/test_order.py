"""When submitted work runs, and what it finds in memory that others write."""

import pytest

from tests.support.captures import barrier, begin, copy, submit, upload
from tests.support.scenes import (
    DISPATCH,
    DST,
    FOUND,
    HOLDS,
    ODD_SIZE,
    UNDECIDED,
    WRONG,
    end,
    execute,
    fill,
    holding,
    indirect,
    readback,
    rendering,
    returning,
    submit2,
    timeline,
    update,
    verdict,
    wait_idle,
)

SUSPENDED, HOST_LAYOUT = "suspended", "09064"
BAD = {"contents": holding(6)}
BLOCKED = timeline("theirs"), barrier("GENERAL", DST, on="a"), submit2("a", waits={"theirs": 1})
WAIT = {"vkWaitForFences": {"pFences": ["done"], "waitAll": True}}


@pytest.mark.parametrize("command", ["vkQueueSubmit", "vkQueueSubmit2", "vkQueueBindSparse"])
@pytest.mark.parametrize("wait", [WAIT, {"vkGetFenceStatus": {"fence": "done"}}], ids=["wait", "status"])
@pytest.mark.parametrize(("queue", "expected"), [("default", HOLDS), ("other", FOUND)])
def test_a_fence_without_batches_covers_the_earlier_work_of_its_queue(command, wait, queue, expected):
    assert verdict(HOST_LAYOUT, *BLOCKED, {command: {"queue": queue, "fence": "done"}}, wait, readback(DST)) == expected


def test_a_batch_without_command_buffers_still_signals():
    value = {"vkWaitSemaphores": {"pWaitInfo": {"pSemaphores": ["ours"], "pValues": [1]}}}
    assert verdict(HOST_LAYOUT, *BLOCKED, timeline("ours"), submit2(signals={"ours": 1}), value, readback(DST)) == HOLDS
    assert verdict(HOST_LAYOUT, *BLOCKED, submit2(fence="done"), WAIT, readback(DST)) == HOLDS


def test_a_wait_that_times_out_proves_nothing():
    assert verdict(HOST_LAYOUT, *BLOCKED, submit2(fence="done"), returning("TIMEOUT", WAIT), readback(DST)) == FOUND


def test_batches_that_another_process_releases_run_in_the_order_of_their_timeline():
    first = submit2("a", waits={"theirs": 1}, signals={"theirs": 2})
    second = submit2("b", queue="other", waits={"theirs": 3}, fence="done")
    assert verdict(WRONG, *BLOCKED[:2], upload(DST, on="b"), first, second, WAIT) == HOLDS
    assert verdict(WRONG, *BLOCKED[:2], upload("GENERAL", on="b"), first, second, WAIT) == FOUND


SUSPEND, RESUME = "SUSPENDING", "RESUMING"


@pytest.mark.parametrize(
    "commands",
    [
        [fill("inner"), *rendering(SUSPEND), execute("inner"), *rendering(RESUME)],
        [fill("inner"), execute("inner", on="outer"), *rendering(SUSPEND), execute("outer"), *rendering(RESUME)],
        [*rendering(SUSPEND, on="inner"), execute("inner"), fill(), *rendering(RESUME)],
        [*rendering(SUSPEND, on="outer"), fill("inner"), execute("outer", "inner"), *rendering(RESUME)],
        [fill("inner"), *rendering(RESUME, on="inner"), *rendering(SUSPEND), execute("inner")],
        [
            fill("inner"),
            *rendering(SUSPEND, on="a"),
            execute("inner", on="b"),
            *rendering(RESUME, on="c"),
            submit(*"abc"),
        ],
        [
            *rendering(SUSPEND, on="inner"),
            execute("inner", on="a"),
            fill("b"),
            *rendering(RESUME, on="c"),
            submit(*"abc"),
        ],
        [begin("a"), fill("inner"), execute("inner", on="a"), *rendering(RESUME, on="a")],
    ],
)
def test_no_transfer_runs_between_suspend_and_resume(commands):
    assert verdict(SUSPENDED, *commands) == FOUND


@pytest.mark.parametrize(
    "commands",
    [
        [fill("inner"), execute("inner"), *rendering(SUSPEND), *rendering(RESUME)],
        [fill("inner"), *rendering(SUSPEND), *rendering(RESUME), execute("inner")],
        [*rendering(RESUME, on="inner"), fill("inner"), *rendering(SUSPEND), execute("inner"), fill()],
        [fill("inner"), *rendering(SUSPEND, on="inner"), fill(), execute("inner"), *rendering(RESUME), fill()],
        [*rendering(SUSPEND, on="outer"), *rendering(RESUME, on="inner"), execute("outer", "inner"), fill()],
        [
            *rendering(RESUME, on="inner"),
            *rendering(SUSPEND, on="a"),
            execute("inner", on="b"),
            fill("b"),
            submit(*"ab"),
        ],
        [fill("a"), *rendering(SUSPEND, on="b"), *rendering(RESUME, on="c"), fill("c"), submit(*"abc"), submit(*"abc")],
    ],
)
def test_a_transfer_may_run_before_the_suspend_or_after_the_resume(commands):
    assert verdict(SUSPENDED, *commands) == HOLDS


@pytest.mark.parametrize(
    ("submits", "expected"),
    [
        ([submit2("a"), submit2("b")], FOUND),
        ([submit2("a", queue="other"), submit2("b")], UNDECIDED),
        ([submit2("a", queue="other"), wait_idle("other"), submit2("b")], FOUND),
        ([submit2("a", queue="other", signals={"ready": 0}), submit2("b", waits={"ready": 0})], FOUND),
        ([timeline("t"), submit2("b", waits={"t": 1}), submit2("a", queue="other", signals={"t": 1})], FOUND),
        ([submit2("a", queue="other"), *[submit2("c", queue="other")] * 100, submit2("b")], UNDECIDED),
    ],
    ids=["one queue", "race", "host wait", "binary", "timeline", "old race"],
)
def test_a_write_is_known_only_to_what_comes_after_it(submits, expected):
    assert verdict(ODD_SIZE, update(6, "a"), indirect("b"), fill("c"), *submits) == expected


def test_a_race_for_other_bytes_changes_nothing():
    commands = update(8, "a", offset=24), indirect("b"), submit("a", queue="other"), submit("b")
    assert verdict(ODD_SIZE, *commands, records=BAD) == FOUND


def test_of_two_racing_writes_either_may_be_the_last():
    commands = update(8, "a"), update(6, "b"), indirect("c"), submit("a", queue="other"), submit("b")
    assert verdict(ODD_SIZE, *commands, {"vkDeviceWaitIdle": {}}, submit("c")) == UNDECIDED


def test_a_copy_of_racing_bytes_is_unknown():
    commands = update(6, "a", "staging"), copy((0, 0, 24), target="records", on="b"), indirect("b")
    assert verdict(ODD_SIZE, *commands, submit("a", queue="other"), submit("b")) == UNDECIDED
    assert verdict(ODD_SIZE, *commands, submit("a"), submit("b")) == FOUND


@pytest.mark.parametrize(("usage", "expected"), [("", FOUND), ("|STORAGE_BUFFER", UNDECIDED)])
def test_a_shader_on_another_queue_may_write_at_any_time(usage, expected):
    commands = DISPATCH, update(6, "b"), indirect("b"), submit("a", queue="other"), submit("b")
    assert verdict(ODD_SIZE, *commands, records={"usage": f"INDIRECT_BUFFER|TRANSFER_DST{usage}"}) == expected


@pytest.mark.parametrize(
    "sections",
    [
        {"records": {"pNext": {"sType": "EXTERNAL_MEMORY_BUFFER_CREATE_INFO"}}},
        *(
            {"records": {"memory": "shared"}, "memory": {"shared": {"allocationSize": 4096, "pNext": {"sType": kind}}}}
            for kind in ("EXPORT_MEMORY_ALLOCATE_INFO", "IMPORT_MEMORY_FD_INFO", "IMPORT_MEMORY_HOST_POINTER_INFO")
        ),
    ],
)
def test_external_memory_is_known_only_until_another_process_could_write(sections):
    event = {"vkCmdWaitEvents": {"pEvents": ["go"]}}
    assert verdict(ODD_SIZE, update(6), indirect(), **sections) == FOUND
    assert verdict(ODD_SIZE, update(6), event, indirect(), **sections) == UNDECIDED
    assert verdict(ODD_SIZE, update(6, "a"), indirect("b"), **sections) == UNDECIDED
    assert verdict(ODD_SIZE, indirect("a"), submit2("a", waits={"theirs": 0}), **sections) == UNDECIDED
    assert verdict(ODD_SIZE, indirect("a"), submit2("a"), **sections) == HOLDS


@pytest.mark.parametrize(
    ("families", "expected"),
    [(("VK_QUEUE_FAMILY_EXTERNAL", 0), UNDECIDED), (("VK_QUEUE_FAMILY_FOREIGN_EXT", 0), UNDECIDED), ((1, 0), FOUND)],
)
@pytest.mark.parametrize("is_by_address", [False, True])
def test_a_buffer_from_outside_has_unknown_contents(families, expected, is_by_address):
    acquire = dict(zip(("srcQueueFamilyIndex", "dstQueueFamilyIndex"), families, strict=True))
    info = {"pBufferMemoryBarriers": [acquire | {"buffer": "records", "size": 24}]}
    if is_by_address:
        ranged = acquire | {"addressRange": {"address": "records", "size": 24}}
        info = {"pNext": {"sType": "MEMORY_RANGE_BARRIERS_INFO", "pMemoryRangeBarriers": [ranged]}}
    assert verdict(ODD_SIZE, update(6), {"vkCmdPipelineBarrier2": {"pDependencyInfo": info}}, indirect()) == expected


def test_new_memory_under_an_old_handle_holds_nothing_known():
    info = {"size": 4096, "usage": "INDIRECT_BUFFER"}
    commands = (
        {"vkDestroyBuffer": {"buffer": "records"}},
        {"vkFreeMemory": {"memory": "heap"}},
        {"vkAllocateMemory": {"pAllocateInfo": {"allocationSize": 4096}, "pMemory": "heap"}},
        {"vkCreateBuffer": {"pCreateInfo": info, "pBuffer": "records"}},
        {"vkBindBufferMemory": {"buffer": "records", "memory": "heap"}},
        returning(0x30000, {"vkGetBufferDeviceAddress": {"pInfo": {"buffer": "records"}}}),
        indirect(),
    )
    sections = {"records": BAD | {"memory": "heap"}, "memory": {"heap": {"allocationSize": 4096}}}
    assert verdict(ODD_SIZE, *commands, **sections) == UNDECIDED
    assert verdict(ODD_SIZE, commands[0], *commands[3:], **sections) == FOUND


def test_a_command_buffer_that_is_recorded_again_forgets_its_commands():
    commands = begin("a"), barrier("GENERAL", DST, on="a"), end("a"), begin("a"), upload(on="a"), submit("a")
    assert verdict(WRONG, *commands) == HOLDS
