"""The semaphores and images of a frame loop, as programs write it."""

import pytest

from tests.lifetime.calls import DEVICE_IDLE, call, clear, fence, idle, record, reset, semaphore, signal, submit, wait
from tests.support.captures import check_document
from tests.swapchain import calls
from tests.swapchain.calls import acquire, document, hold, present, swapchain, transition, verdicts, verdicts_in

USED = "acquired-swapchain-image-used"
UNAWAITED = "pImageIndices-MissingAcquireWait"
DRAW = submit(signal=["binary"])
WORK = record(transition())


def shown(index=0, **options):
    return [hold(index), DRAW, present(index, ["binary"], **options)]


def loop(rendered, images=(0, 1, 2, 0, 1, 2), two=False):
    """Two frames in flight. `rendered` chooses the semaphore of a present from the frame and the image."""
    commands = [
        swapchain(),
        *([fence(f"f{n}", "SIGNALED"), semaphore(f"got{n}"), semaphore(f"r{n}")] for n in range(3)),
    ]
    for frame, image in enumerate(images):
        own, got, done = f"f{frame % 2}", f"got{frame % 2}", f"r{rendered(frame % 2, image)}"
        drawn = submit(wait=[got], signal=[done], fence=own, two=two)
        commands += wait(own), reset(own), acquire(image, got, timeout=calls.FOR_EVER), drawn, present(image, [done])
    return commands


@pytest.mark.parametrize("images", [(0, 1, 2, 0, 1, 2), (0, 1, 0, 2, 2, 1, 0)])
def test_one_semaphore_for_each_image_is_right(images):
    assert verdicts(loop(lambda frame, image: image, images)) == []


@pytest.mark.parametrize(("two", "vuid"), [(False, "00067"), (True, "03868")])
def test_one_semaphore_for_each_frame_is_reported_with_the_fix(two, vuid):
    result = check_document(document(calls.queries(), loop(lambda frame, image: frame, two=two)))
    assert verdicts_in(result) == [vuid] * 4
    finding = next(each for each in result.findings if each.vuid in calls.SECOND_SIGNALS)
    assert "one semaphore for each swapchain image" in finding.help
    assert finding.related[0].label.startswith("presented here")


@pytest.mark.parametrize(
    ("between", "expected"),
    [
        ([], ["00067"]),
        ([hold(1)], ["00067"]),
        ([submit(fence="done"), wait()], ["00067"]),
        ([idle("second")], ["00067"]),
        ([calls.create("next", oldSwapchain="window")], ["00067"]),
        ([hold(0)], []),
        ([idle()], []),
        ([DEVICE_IDLE], []),
        ([hold(1), present(1), hold(1)], []),
        ([calls.create("next", oldSwapchain="window"), hold(0, "next"), present(names=["next"]), hold(0, "next")], []),
        ([calls.destroy()], ["00067?"]),
        ([call("vkWaitForPresentKHR", swapchain="window")], ["00067?"]),
        ([acquire(None, None, "done")], ["00067?"]),
    ],
)
def test_what_frees_the_semaphore_of_a_present(between, expected):
    assert verdicts(swapchain(), shown(), between, DRAW) == expected


@pytest.mark.parametrize(("result", "expected"), [(None, []), ("TIMEOUT", ["00067"])])
def test_a_present_fence_frees_it(result, expected):
    assert verdicts(swapchain(), shown(fences=["done"]), wait(result=result), DRAW) == expected


@pytest.mark.parametrize(
    ("result", "after", "expected"),
    [
        ("ERROR_OUT_OF_DATE", [], ["00067"]),
        ("ERROR_OUT_OF_DATE", [DEVICE_IDLE], []),
        ("ERROR_OUT_OF_HOST_MEMORY", [DEVICE_IDLE], ["00067"]),  # it never waited, so the semaphore is still signaled
        ("ERROR_UNKNOWN", [], ["00067?"]),
    ],
)
def test_a_present_that_fails(result, after, expected):
    assert verdicts(swapchain(), shown(result=result), after, DRAW) == expected


def test_a_written_capture_may_leave_out_its_acquires():
    frames = [[submit("work", signal=["binary"]), present(index, ["binary"]), idle("second")] for index in (0, 1)]
    assert verdicts(swapchain(), WORK, frames) == ["00067?"]


def test_an_acquire_that_returns_no_image_leaves_its_semaphore_alone():
    assert verdicts(swapchain(), acquire(result="ERROR_OUT_OF_DATE"), acquire(result="NOT_READY"), acquire()) == []
    assert verdicts(swapchain(), acquire(result="SUBOPTIMAL"), acquire(1)) == ["01286"]


def test_an_acquire_may_not_take_the_semaphore_of_a_present():
    assert verdicts(swapchain(), acquire(), present(wait=["binary"]), acquire(1)) == ["01779"]
    assert verdicts(swapchain(), acquire(), present(wait=["binary"]), idle(), acquire(1)) == []


def test_the_fence_of_an_acquire_is_pending_until_it_is_waited_for():
    assert verdicts(swapchain(), acquire(0, None, "done"), acquire(1, None, "done")) == ["10066"]


def test_a_present_fence_after_an_idle_queue_convicts_no_one():
    frames = [hold(1), shown(fences=["done"]), idle(), reset(), present(1, fences=["done"])]
    assert verdicts(swapchain(), frames) == ["07759?"]


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        ([acquire(), submit("work", wait=["binary"])], []),
        ([acquire(), submit(wait=["binary"]), submit("work")], []),
        ([acquire(), submit(wait=["binary"], queue="second"), idle("second"), submit("work")], []),
        ([acquire(), submit("work")], [USED]),
        ([acquire(), submit(wait=["binary"], queue="second"), submit("work")], [USED]),
        ([acquire(0, None, "done"), submit("work"), wait()], [USED]),
        ([hold(), calls.release(), submit("work")], [USED]),
        ([hold(1), submit("work")], [f"{USED}?"]),
        ([submit("work", wait=[("timeline", 1)]), hold(), signal(1)], []),
        ([hold(), submit("work", wait=[("timeline", 1)]), present(), signal(1)], [USED]),
    ],
)
def test_an_image_is_used_between_the_wait_for_its_acquire_and_its_present(commands, expected):
    assert verdicts(swapchain(), WORK, commands) == expected


def test_a_shared_image_may_be_used_after_its_present():
    shared = swapchain(presentMode="SHARED_DEMAND_REFRESH", minImageCount=1, imageUsage="COLOR_ATTACHMENT")
    assert verdicts(shared, WORK, shown(), submit("work"), DRAW) == ["00067?"]


def test_only_the_first_use_in_a_batch_is_reported_even_if_it_was_right_before():
    long = record(transition(), [clear("window 0")] * 12)
    frames = [[hold(), submit("work"), present(), idle()]] * 4
    assert verdicts(swapchain(), long, frames) == []
    assert verdicts(swapchain(), long, frames, submit("work")) == [USED]


def test_the_submit_that_a_written_capture_implies_is_not_held_against_it():
    assert verdicts(swapchain(), hold(), transition(), present()) == []


def test_a_wait_in_any_submit_counts_for_the_present():
    assert verdicts(swapchain(), acquire(), submit(wait=["binary"]), present()) == []
    assert verdicts(swapchain(), acquire(0, None, "done"), present()) == [UNAWAITED]
