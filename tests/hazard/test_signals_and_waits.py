"""What a signal comes after, and what a wait holds back."""

import pytest

from tests.hazard.calls import (
    WRITE,
    barrier,
    copy,
    dependency,
    fill,
    kinds,
    masks,
    recorded,
    semaphore,
    submit,
    transition,
    upload,
    wait_idle,
)

RACE, RAW, WAW = "READ-RACING-WRITE", "READ-AFTER-WRITE", "WRITE-AFTER-WRITE"
WORK = recorded("write", fill("staging")), recorded("read", copy())


def bind_sparse(queue="first", wait=(), signal=(), fence=0):
    info = {"pWaitSemaphores": list(wait), "pSignalSemaphores": list(signal)}
    return {"vkQueueBindSparse": {"queue": queue, "pBindInfo": [info], "fence": fence}}


def plain(*names):
    return [semaphore(name) for name in names]


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        ({"signal": {"other": "CLEAR"}}, []),
        ({"fence": "done"}, []),
        ({"signal": {"other": "BLIT"}}, [RACE]),
        ({}, [RACE]),
    ],
)
def test_a_signal_comes_after_the_earlier_signals_of_its_queue(earlier, expected):
    signals = submit("write", **earlier), submit(None, signal={"go": "COMPUTE_SHADER"})
    assert kinds(plain("go", "other"), WORK, signals, submit("read", "second", {"go": "COPY"})) == expected


def test_the_signals_of_one_batch_do_not_take_each_other_in():
    both = submit("write", signal={"other": "CLEAR", "go": "COMPUTE_SHADER"})
    assert kinds(plain("go", "other"), WORK, both, submit("read", "second", {"go": "COPY"})) == [RACE]


@pytest.mark.parametrize("by_host", [True, False])
@pytest.mark.parametrize(("stage", "expected"), [("COPY", []), ("FRAGMENT_SHADER", [RACE])])
def test_a_wait_for_a_later_signal_holds_back_only_its_stages(stage, expected, by_host):
    on_host = {"vkSignalSemaphore": {"pSignalInfo": {"semaphore": "go", "value": 1}}}
    relay = wait_idle(), on_host if by_host else submit(None, "third", signal={"go": "NONE"})
    assert (
        kinds(semaphore("go", "TIMELINE"), WORK, submit("write"), submit("read", "second", {"go": stage}), relay)
        == expected
    )


def test_what_was_complete_at_the_submit_needs_no_wait():
    held = submit("read", "second", {"go": "FRAGMENT_SHADER"})
    go = {"vkSignalSemaphore": {"pSignalInfo": {"semaphore": "go", "value": 1}}}
    assert kinds(semaphore("go", "TIMELINE"), WORK, submit("write"), wait_idle(), held, go) == []


def test_the_signal_of_a_sparse_bind_covers_only_earlier_signals():
    rest = bind_sparse(signal=["go"]), submit("read", "second", {"go": "COPY"})
    assert kinds(plain("go"), WORK, submit("write"), rest) == [RACE]
    assert kinds(plain("go"), WORK, submit("write", fence="done"), rest) == []


def test_the_wait_of_a_sparse_bind_holds_back_only_its_binds():
    written = plain("written", "go"), WORK, submit("write", "second", signal={"written": "CLEAR"})
    assert kinds(written, bind_sparse(wait=["written"]), submit("read")) == [RACE]
    relayed = submit("read", wait={"go": "COPY"})
    assert kinds(written, bind_sparse(wait=["written"], signal=["go"]), relayed) == []
    assert kinds(written, bind_sparse(wait=["written"]), bind_sparse(signal=["go"]), relayed) == [RACE]


def test_the_fence_of_a_sparse_bind_does_not_complete_a_submit():
    rest = bind_sparse(fence="bound"), {"vkWaitForFences": {"pFences": ["bound"]}}, submit("read", "second")
    assert kinds(WORK, submit("write"), rest) == [RACE]
    assert kinds(WORK, submit("write", fence="done"), rest) == []


SET = {"vkCmdSetEvent2": {"event": "go", "pDependencyInfo": dependency()}}
WAIT = {"vkCmdWaitEvents2": {"pEvents": ["go"], "pDependencyInfos": [dependency()]}}


def test_setting_a_set_event_does_nothing():
    assert kinds(SET, fill("staging"), SET, WAIT, copy()) == [RAW]
    assert kinds(fill("staging"), SET, SET, WAIT, copy()) == []
    assert kinds({"vkSetEvent": {"event": "go"}}, fill("staging"), SET, WAIT, copy()) == [RAW]


@pytest.mark.parametrize(("reset", "expected"), [([], [RAW]), ([{"vkResetEvent": {"event": "go"}}], [])])
def test_an_event_stays_set_after_its_batch_is_complete(reset, expected):
    frame = recorded("frame", fill("staging"), SET, WAIT, copy())
    assert kinds(frame, submit("frame"), wait_idle(), reset, submit("frame")) == expected


@pytest.mark.parametrize(("stage", "expected"), [("TRANSFER", []), ("FRAGMENT_SHADER", [RAW])])
def test_a_wait_for_the_host_holds_back_only_its_stages(stage, expected):
    info = {"pMemoryBarriers": [masks("HOST", 0, stage, 0)]}
    waiting = recorded("read", {"vkCmdWaitEvents2": {"pEvents": ["go"], "pDependencyInfos": [info]}}, copy())
    assert kinds(WORK[0], waiting, submit("write"), submit("read")) == expected


@pytest.mark.parametrize("destroyed", ["oldest", "middle"])
def test_destroying_an_unused_alias_keeps_the_history_of_its_twin(destroyed):
    twins = {name: {"flags": "ALIAS", "memory": "heap"} for name in ("oldest", "middle", "newest")}
    first, second = recorded("a", upload("newest")), recorded("b", transition("NONE", 0, image="newest"))
    commands = first, second, submit("a"), {"vkDestroyImage": {"image": destroyed}}, submit("b")
    assert kinds(commands, images=twins, memory={"heap": {}}) == [WAW]


@pytest.mark.parametrize(
    ("reader", "stage", "access"),
    [
        ("vkCmdBeginConditionalRenderingEXT", "CONDITIONAL_RENDERING", "CONDITIONAL_RENDERING_READ"),
        ("vkCmdBeginTransformFeedbackEXT", "DRAW_INDIRECT", "TRANSFORM_FEEDBACK_COUNTER_READ"),
        (
            "vkCmdWriteAccelerationStructuresPropertiesKHR",
            "ACCELERATION_STRUCTURE_BUILD",
            "ACCELERATION_STRUCTURE_READ",
        ),
    ],
)
def test_commands_other_than_draws_read_too(reader, stage, access):
    def around(*between):
        commands = fill(), barrier("CLEAR", WRITE, stage, access), between, barrier(stage, 0, "CLEAR", 0), fill()
        return kinds(commands, buffers={"target": {"usage": "TRANSFER_DST|CONDITIONAL_RENDERING"}})

    assert around({reader: {}}) == []
    assert around() == [WAW]


def test_a_repeated_submit_that_was_only_excused_is_judged_again():
    padding = [fill(offset=64 * at) for at in range(1, 10)]
    work = recorded("write", fill("staging"), SET), recorded("read", padding, copy())
    polled = {"vkGetEventStatus": {"event": "go"}, "result": "EVENT_SET"}

    def frame(*between):
        return submit("write"), between, submit("read", "second"), {"vkDeviceWaitIdle": {}}

    assert kinds(work, [frame(polled)] * 4) == []
    assert kinds(work, [frame(polled)] * 4, frame()) == [RACE]
