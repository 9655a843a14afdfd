"""A barrier that has passed is not judged again, which must hide nothing that is wrong with a later one."""

from operator import attrgetter

import pytest

from tests.support.captures import capture, check_bytes, check_document, found
from tests.support.gfxr_writer import as_gfxr
from tests.support.recording import COMMANDS, arguments, call, calls_of, position, recorded_blocks
from vkcheck.shortcuts import switched_off

DEVICE = {"apiVersion": "1.3", "features": [], "queueFamilies": [{"queueFlags": ["GRAPHICS"]}, {"queueFlags": 4}]}


def barrier(image="texture", on="default", dst="FRAGMENT_SHADER", **members):
    members = {"image": image, "newLayout": "SHADER_READ_ONLY_OPTIMAL", "dstAccessMask": "SHADER_READ"} | members
    masks = {"srcStageMask": "ALL_COMMANDS", "dstStageMask": dst}
    return {"vkCmdPipelineBarrier": {"commandBuffer": on, **masks, "pImageMemoryBarriers": [members]}}


def judge(*commands, device=DEVICE):
    images = {"texture": {"usage": ["SAMPLED"], "memory": "heap"}, "storage": {"usage": ["STORAGE"]}}
    sections = {"images": images, "memory": {"heap": {}}, "commandBuffers": {"copies": {"queueFamilyIndex": 1}}}
    result = check_document(capture(*commands, **sections) | {"vkcheck": 2, "device": device})
    result.findings = [each for each in result.findings if each.category == "barrier"]
    return result


@pytest.mark.parametrize(
    ("later", "vuids"),
    [
        ([barrier()], []),
        ([barrier("storage")], ["01211"]),
        ([barrier(on="copies")], ["06462"]),
        ([{"vkFreeMemory": {"memory": "heap"}}, barrier()], ["01932"]),
        ([{"vkDestroyImage": {"image": "texture"}}, barrier()], ["image-parameter"]),
    ],
)
def test_the_same_values_in_other_circumstances(later, vuids):
    assert found(judge(barrier(), *later)) == [(vuid, len(later)) for vuid in vuids]


def test_a_fault_is_reported_each_time():
    assert found(judge(*[barrier(dst="TRANSFER")] * 3)) == [("02820", 0), ("02820", 1), ("02820", 2)]


def test_an_undecided_rule_is_counted_each_time():
    result = judge(*[barrier(dst="GEOMETRY_SHADER")] * 3, device={"queueFamilies": DEVICE["queueFamilies"]})
    assert [each.count for each in result.undecided if each.vuid.endswith("04090")] == [3]


def repeated_in_a_recording(*between, **changes):
    """The recorded barrier and then, after some calls, its very bytes again. Returns the findings on that repeat."""
    blocks = recorded_blocks()
    at = position(blocks, "vkCmdPipelineBarrier")
    arguments(blocks, "vkCmdPipelineBarrier")["pImageMemoryBarriers"][0] |= changes
    blocks[at + 1 : at + 2] = [*between, blocks[at]]
    data = as_gfxr(blocks)
    first, repeat = (each for each in calls_of(data) if each.name == "vkCmdPipelineBarrier")
    assert first.args is repeat.args
    return [vuid for vuid, index in found(check_bytes(data)) if index == repeat.index]


def test_a_repeat_of_the_same_bytes_is_judged_in_the_state_that_it_meets():
    blocks = recorded_blocks()
    image = arguments(blocks, "vkBindImageMemory")
    assert repeated_in_a_recording() == []
    assert "01932" in repeated_in_a_recording(call("vkFreeMemory", device=image["device"], memory=image["memory"]))
    assert "image-parameter" in repeated_in_a_recording(
        call("vkDestroyImage", device=image["device"], image=image["image"])
    )
    ending = call("vkEndCommandBuffer", "VK_SUCCESS", commandBuffer=COMMANDS)
    assert repeated_in_a_recording(ending) == ["commandBuffer-recording"]


def test_a_repeat_of_the_same_bytes_inside_a_render_pass_instance_meets_its_rules():
    begin = call("vkCmdBeginRendering", commandBuffer=COMMANDS, pRenderingInfo={"flags": 0})
    assert {"01181", "07892"} <= set(repeated_in_a_recording(begin))


def test_a_repeat_of_the_same_bytes_still_has_its_effects_and_its_faults():
    assert repeated_in_a_recording(oldLayout="VK_IMAGE_LAYOUT_GENERAL") == ["01197"]
    assert repeated_in_a_recording(dstAccessMask=0x20) == ["02820"]


def test_a_long_run_of_repeats_has_the_findings_of_single_calls():
    blocks = recorded_blocks()
    at, image = position(blocks, "vkCmdPipelineBarrier"), arguments(blocks, "vkBindImageMemory")
    arguments(blocks, "vkCmdPipelineBarrier")["pImageMemoryBarriers"][0]["oldLayout"] = "VK_IMAGE_LAYOUT_GENERAL"
    label = call("vkCmdBeginDebugUtilsLabelEXT", commandBuffer=COMMANDS, pLabelInfo={"pLabelName": "shadows"})
    free, run = call("vkFreeMemory", device=image["device"], memory=image["memory"]), [blocks[at]] * 9
    blocks[at + 1 : at + 2] = [*run, label, *run, free, *run]
    data = as_gfxr(blocks)
    with switched_off("all"):
        in_full = check_bytes(data)
    result = check_bytes(data)
    facts = attrgetter("vuid", "call", "command", "message", "frame", "labels", "excerpt")
    assert list(map(facts, result.findings)) == list(map(facts, in_full.findings))
    assert result.judged_calls == in_full.judged_calls
    stale = [each.labels for each in result.findings if each.vuid.endswith("01197")]
    assert stale == [()] * 10 + [("shadows",)] * 18
    assert sum(each.vuid.endswith("01932") for each in result.findings) == 9
