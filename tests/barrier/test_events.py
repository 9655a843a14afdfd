"""A wait against the signals of its events, and a reset against the waits before it."""

import pytest

from tests.support.captures import begin, capture, check_document, found, submit, undecided
from vkcheck import catalogue

COPY = {"srcStageMask": "COPY", "dstStageMask": "COMPUTE_SHADER"}
FROM_HOST = COPY | {"srcStageMask": "HOST"}
SIGNAL_ONLY = {"srcStageMask": "COPY"}
HOST_SET, HOST_RESET = {"vkSetEvent": {"event": "done"}}, {"vkResetEvent": {"event": "done"}}
IDLE = {"vkQueueWaitIdle": {}}


def set1(stages="TRANSFER", event="done", on="default"):
    return {"vkCmdSetEvent": {"commandBuffer": on, "event": event, "stageMask": stages}}


def wait1(src="TRANSFER", events=("done",), on="default"):
    masks = {"srcStageMask": src, "dstStageMask": "COMPUTE_SHADER"}
    return {"vkCmdWaitEvents": {"commandBuffer": on, "pEvents": list(events), **masks}}


def info(barriers, flags):
    return {"dependencyFlags": flags, "pMemoryBarriers": list(barriers or [COPY])}


def set2(*barriers, flags=0):
    return {"vkCmdSetEvent2": {"event": "done", "pDependencyInfo": info(barriers, flags)}}


def wait2(*barriers, flags=0):
    return {"vkCmdWaitEvents2": {"pEvents": ["done"], "pDependencyInfos": [info(barriers, flags)]}}


def reset(stages, generation="", on="default"):
    return {f"vkCmdResetEvent{generation}": {"commandBuffer": on, "event": "done", "stageMask": stages}}


def dependency(src, dst):
    return {"vkCmdPipelineBarrier": {"srcStageMask": src, "dstStageMask": dst}}


def judge(*commands, **sections):
    device = {"features": ["synchronization2"], "extensions": ["VK_KHR_maintenance9"]}
    device["queueFamilies"] = [{"queueFlags": ["GRAPHICS", "COMPUTE"]}]
    result = check_document(capture(*commands, device=device, **sections) | {"vkcheck": 2})
    result.findings = [finding for finding in result.findings if finding.category == "barrier"]
    return result


def in_two_buffers(*commands):
    return judge(*commands, commandBuffers={"first": {}, "second": {}})


ASYMMETRIC = {"flags": "ASYMMETRIC_EVENT"}
# For each id: the commands before the last, a last one that is valid, and one that is not.
BOUNDARIES = {
    "01158": ([set1()], wait1(), wait1("TRANSFER|HOST")),
    "03847": ([set2()], wait2(), wait1()),
    "03837": ([set1()], wait1(), wait2()),
    "03839": ([HOST_SET], wait2(FROM_HOST), wait2(FROM_HOST, COPY)),
    "03840": ([HOST_SET, HOST_RESET], HOST_SET, wait2(FROM_HOST)),
    "03841": ([set2(), wait2(), reset("ALL_COMMANDS")], set2(), wait2()),
    "10788": ([set2()], wait2(), wait2(COPY | {"dstAccessMask": "SHADER_READ"})),
    "10789": ([set2()], wait2(), wait2(**ASYMMETRIC)),
    "10790": ([set2(SIGNAL_ONLY, **ASYMMETRIC)], wait2(**ASYMMETRIC), wait2(COPY, FROM_HOST, **ASYMMETRIC)),
    "03834": ([set1(), wait1()], reset("COMPUTE_SHADER"), reset("TRANSFER")),
    "03835": ([set2(), wait2()], reset("BOTTOM_OF_PIPE"), reset("DRAW_INDIRECT")),
    "03831": ([set1(), wait1()], reset("ALL_COMMANDS", "2"), reset("NONE", "2")),
    "03832": ([set2(), wait2()], reset("COMPUTE_SHADER", "2"), reset("COPY", "2")),
}


def test_every_id_has_a_boundary():
    rules = catalogue.rules_of_group("barrier")
    assert sorted(BOUNDARIES) == sorted(rule.vuid[-5:] for rule in rules if rule.module == "barrier.events")


@pytest.mark.parametrize("vuid", BOUNDARIES)
def test_boundary(vuid):
    before, valid, invalid = BOUNDARIES[vuid]
    clean = judge(*before, valid)
    assert (found(clean), vuid in undecided(clean)) == ([], False)
    assert found(judge(*before, invalid)) == [(vuid, len(before))]


def test_a_wait_adds_up_the_signals_of_its_events():
    signals = [set1("VERTEX_SHADER", "other"), HOST_SET]
    assert found(judge(*signals, wait1("VERTEX_SHADER|HOST", ["done", "other"]))) == []
    (finding,) = judge(*signals, wait1("VERTEX_SHADER", ["done", "other"])).findings
    assert finding.help == "Set srcStageMask to VERTEX_SHADER|HOST."
    assert [place.call for place in finding.related] == [1, 0]


def test_setting_a_signaled_event_does_nothing():
    twice = set1(), set1("VERTEX_SHADER")
    assert found(judge(*twice, wait1())) == found(judge(*twice, wait1("TRANSFER|VERTEX_SHADER"))) == []
    assert found(judge(*twice, wait1("VERTEX_SHADER"))) == [("01158", 2)]
    assert found(judge(set1(), reset("ALL_COMMANDS"), set1("VERTEX_SHADER"), wait1())) == [("01158", 3)]


def test_events_follow_the_order_of_submission():
    recorded = [wait1(on="second"), set1(on="first")]
    assert found(in_two_buffers(*recorded, submit("first"), submit("second"))) == []
    assert found(in_two_buffers(*recorded, submit("second"), submit("first"))) == [("01158", 0)]


def test_a_signal_on_another_queue_convicts_only_once_it_is_ordered():
    recorded = [set1("VERTEX_SHADER", on="first"), wait1(on="second"), submit("first")]
    racing = in_two_buffers(*recorded, submit("second", queue="other"))
    assert (found(racing), "two queues" in undecided(racing)["01158"]) == ([], True)
    assert found(in_two_buffers(*recorded, IDLE, submit("second", queue="other"))) == [("01158", 1)]


def test_a_command_buffer_that_never_runs_convicts_only_after_its_own_reset():
    unknown = judge(begin(), set1("VERTEX_SHADER"), wait1())
    assert (found(unknown), undecided(unknown)["01158"]) == ([], "a submit of the command buffer")
    assert found(judge(begin(), reset("ALL_COMMANDS"), set1("VERTEX_SHADER"), wait1())) == [("01158", 3)]


def test_an_unreadable_call_may_have_signaled_the_event():
    result = judge({"vkSetEvent": {"event": ["done"]}}, wait1("HOST"))
    assert (len(result.errors), result.findings) == (1, [])
    assert "could not be read" in undecided(result)["01158"]


def test_a_difference_in_the_dependency_is_named():
    (finding,) = judge(set2(), wait2(COPY | {"dstStageMask": "BLIT"})).findings
    assert finding.member == "pDependencyInfos[0].pMemoryBarriers[0].dstStageMask"
    assert "is BLIT, but it is COMPUTE_SHADER" in finding.message


def test_an_empty_array_equals_a_null_one():
    wait = wait2()
    wait["vkCmdWaitEvents2"]["pDependencyInfos"][0]["pImageMemoryBarriers"] = []
    assert found(judge(set2(), wait)) == []


def test_a_chain_of_barriers_orders_a_reset():
    links = [dependency("COMPUTE_SHADER", "TRANSFER"), dependency("TRANSFER", "VERTEX_SHADER")]
    assert found(judge(set1(), wait1(), *links, reset("FRAGMENT_SHADER"))) == []
    assert found(judge(set1(), wait1(), *links[::-1], reset("FRAGMENT_SHADER"))) == [("03834", 4)]


def test_a_reset_in_a_later_submit_needs_a_semaphore_or_a_host_wait():
    recorded = [set1(on="first"), wait1(on="first"), reset("TRANSFER", on="second")]
    assert found(in_two_buffers(*recorded, submit("first"), submit("second"))) == [("03834", 2)]
    assert found(in_two_buffers(*recorded, submit("first"), IDLE, submit("second"))) == []
    waiting = submit("second", pWaitSemaphores=["ready"], pWaitDstStageMask=["TRANSFER"])
    assert found(in_two_buffers(*recorded, submit("first", pSignalSemaphores=["ready"]), waiting)) == []
