"""A barrier that has passed is not judged again, which must hide nothing that is wrong with a later one."""

import pytest
from support import capture, check_document, found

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
