"""GFXReconstruct logs the host's writes late and in whole pages, and api_dump does not log them."""

import pytest

from tests.support.recorded_scenes import (
    IDLE,
    MAP,
    MEMORY,
    OK,
    UNMAP,
    A,
    B,
    C,
    dump,
    end_of_frame,
    indirect,
    like,
    recorded,
    run,
    submit,
    unreadable,
    update,
    verdict,
)
from tests.support.recording import DEVICE, call
from tests.support.scenes import FOUND, HOLDS, ODD_SIZE, UNDECIDED

TIMELINE = 40
HOST, TRANSFER = 0x4000, 0x1000
SIGNAL = call("vkSignalSemaphore", OK, device=DEVICE, pSignalInfo={"semaphore": TIMELINE, "value": 1})
DISPATCH = call("vkCmdDispatch", groupCountX=1, groupCountY=1, groupCountZ=1)


def wait_for_event(stage):
    args = like("vkCmdPipelineBarrier", imageMemoryBarrierCount=0, pImageMemoryBarriers=None)["vkFunc"]["args"]
    return call("vkCmdWaitEvents", **args | {"eventCount": 1, "pEvents": [50], "srcStageMask": stage})


@pytest.mark.parametrize(("size", "expected"), [(6, FOUND), (8, HOLDS)])
def test_a_dump_shows_what_the_next_submit_reads(size, expected):
    assert verdict(ODD_SIZE, MAP, dump(size), *run(A, indirect())) == expected


@pytest.mark.parametrize("between", [(), (IDLE,)], ids=["pending", "awaited"])
@pytest.mark.parametrize("writer", [update(8), [DISPATCH]], ids=["transfer", "shader"])
def test_a_page_may_have_been_read_before_the_device_wrote_to_it(writer, between):
    assert verdict(ODD_SIZE, MAP, *run(A, *writer), *between, dump(6), *run(B, indirect())) == UNDECIDED


@pytest.mark.parametrize("writer", [update(8), [DISPATCH]], ids=["transfer", "shader"])
def test_a_page_is_fresh_if_the_write_was_complete_at_the_submit_before(writer):
    written, read = (MAP, *run(A, *writer)), (*run(C), dump(6), *run(B, indirect()))
    assert verdict(ODD_SIZE, *written, IDLE, *read) == FOUND
    assert verdict(ODD_SIZE, *written, *read) == UNDECIDED


def test_a_write_to_other_bytes_of_the_page_leaves_the_record_known():
    assert verdict(ODD_SIZE, MAP, *run(A, *update(8, offset=24)), dump(6), *run(B, indirect())) == FOUND


def test_a_write_after_the_dump_is_known():
    assert verdict(ODD_SIZE, MAP, *run(A, *update(8)), dump(8), *run(B, *update(6), indirect())) == FOUND


def test_a_repeated_command_buffer_still_makes_a_page_stale():
    writer = recorded(A, *update(8) * 5)
    assert verdict(ODD_SIZE, MAP, *writer, *[submit(A), IDLE] * 5, dump(6), *run(B, indirect())) == UNDECIDED


def test_the_host_may_write_before_it_signals_a_semaphore():
    reader, waiting = recorded(A, indirect()), submit(A, awaited=TIMELINE)
    assert verdict(ODD_SIZE, MAP, *reader, dump(6), waiting, SIGNAL) == UNDECIDED
    assert verdict(ODD_SIZE, MAP, *reader, dump(6), submit(awaited=TIMELINE), submit(A), SIGNAL) == UNDECIDED
    assert verdict(ODD_SIZE, MAP, *reader, SIGNAL, dump(6), waiting) == FOUND


@pytest.mark.parametrize(("size", "expected"), [(6, FOUND), (8, HOLDS)])
def test_an_unmap_shows_what_the_host_wrote_before_its_signal(size, expected):
    calls = MAP, *recorded(A, indirect()), dump(14 - size), submit(A, awaited=TIMELINE), dump(size), UNMAP, SIGNAL
    assert verdict(ODD_SIZE, *calls) == expected


@pytest.mark.parametrize(("stage", "expected"), [(HOST, UNDECIDED), (TRANSFER, FOUND)])
def test_the_host_may_write_before_it_sets_an_event(stage, expected):
    wait = wait_for_event(stage)
    assert verdict(ODD_SIZE, MAP, dump(6), *run(A, wait, indirect())) == expected
    assert verdict(ODD_SIZE, MAP, dump(6), UNMAP, *run(A, wait, indirect())) == expected
    assert verdict(ODD_SIZE, MAP, dump(6), *run(A, wait), *run(B, indirect())) == expected
    assert verdict(ODD_SIZE, MAP, dump(6), *run(A, indirect(), wait)) == FOUND
    assert verdict(ODD_SIZE, MAP, dump(6), *run(A, wait), IDLE, *run(B, indirect())) == FOUND


def test_a_dump_of_external_memory_may_be_out_of_date():
    created = like("vkCreateBuffer", pBuffer=30)
    created["vkFunc"]["args"]["pCreateInfo"]["pNext"] = {
        "sType": "VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO"
    }
    bound = like("vkBindBufferMemory", buffer=30, memory=MEMORY)
    assert verdict(ODD_SIZE, created, bound, MAP, dump(6), *run(A, indirect())) == UNDECIDED


def test_missing_frames_may_have_moved_the_mapping():
    assert verdict(ODD_SIZE, MAP, end_of_frame(1), end_of_frame(2), dump(6), *run(A, indirect())) == FOUND
    missing = MAP, end_of_frame(1), end_of_frame(5)
    assert verdict(ODD_SIZE, *missing, dump(6), *run(A, indirect())) == UNDECIDED
    assert verdict(ODD_SIZE, *missing, UNMAP, MAP, dump(6), *run(A, indirect())) == FOUND


@pytest.mark.parametrize(("between", "expected"), [((), FOUND), ((MAP,), UNDECIDED), ((MAP, UNMAP), UNDECIDED)])
def test_api_dump_hides_what_the_host_writes_to_a_mapping(between, expected):
    assert verdict(ODD_SIZE, *run(A, *update(6)), IDLE, *between, *run(B, indirect()), is_api_dump=True) == expected


@pytest.mark.parametrize(("buffer", "expected"), [(99, UNDECIDED), (0, FOUND)])
def test_a_write_to_an_unknown_buffer_may_reach_any_memory(buffer, expected):
    assert verdict(ODD_SIZE, *run(A, *update(6), *update(8, buffer=buffer), indirect())) == expected


def test_a_buffer_whose_binding_was_lost_may_lie_anywhere():
    lost = like("vkCreateBuffer", pBuffer=30), unreadable(like("vkBindBufferMemory"))
    assert verdict(ODD_SIZE, *lost, *run(A, *update(6), *update(8, buffer=30), indirect()), errors=1) == UNDECIDED
    assert verdict(ODD_SIZE, *lost, *run(A, *update(6), indirect()), errors=1) == FOUND


def test_each_device_of_a_group_may_have_contents_of_its_own():
    assert verdict(ODD_SIZE, *run(A, *update(6), indirect()), group_size=2) == UNDECIDED
