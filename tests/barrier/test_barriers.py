"""How the barrier rules read the specification, and which facts they ask for."""

import pytest

from tests.support.captures import capture, check_document, found, undecided
from vkcheck.engine.binding import plan
from vkcheck.groups import ALL_GROUPS
from vkcheck.state.devices import queue_family
from vkcheck.subjects.barrier.parameters import AccessScope, barrier_setting
from vkcheck.subjects.commands import PLAIN
from vkcheck.vulkan.constants import GRAPHICS
from vkcheck.vulkan.stages import ACCESSES, STAGES

IGNORED = "VK_QUEUE_FAMILY_IGNORED"
FAMILIES = [{"queueFlags": ["TRANSFER"]}, {"queueFlags": ["GRAPHICS"]}]
IMAGE = {"image": "texture", "oldLayout": "GENERAL", "newLayout": "GENERAL"}


def first(src="TRANSFER", dst="TRANSFER", **members):
    barriers = [IMAGE | members]
    return {"vkCmdPipelineBarrier": {"srcStageMask": src, "dstStageMask": dst, "pImageMemoryBarriers": barriers}}


def second(src="TRANSFER", dst="TRANSFER", flags=0, **members):
    barriers = [IMAGE | {"srcStageMask": src, "dstStageMask": dst} | members]
    return {"vkCmdPipelineBarrier2": {"pDependencyInfo": {"dependencyFlags": flags, "pImageMemoryBarriers": barriers}}}


def families(src, dst):
    return {"srcQueueFamilyIndex": src, "dstQueueFamilyIndex": dst}


def judge(command, unknown=(), texture=(), version=2, **device):
    """On a transfer queue, unless `queueFamilies` says otherwise."""
    device = {"features": ["synchronization2", "maintenance8"], "queueFamilies": FAMILIES} | device
    document = capture(command, device=device, images={"texture": dict(texture)}) | {"vkcheck": version}
    for fact in unknown:
        del document["device"][fact]
    return check_document(document)


def test_version_1_meets_no_barrier_rule():
    result = judge(first(0, "GEOMETRY_SHADER", dstAccessMask="HOST_READ"), unknown=["features"], version=1)
    assert (found(result), result.undecided) == ([], [])


def test_the_half_of_a_transfer_that_belongs_to_the_other_queue_is_ignored():
    sampled = {"dst": "FRAGMENT_SHADER", "dstAccessMask": "TRANSFER_READ"}
    assert found(judge(second(**sampled, **families(0, 1)))) == []
    assert found(judge(second(**sampled, **families(1, 0)))) == [("03914", 0), ("09676", 0)]
    flags = "QUEUE_FAMILY_OWNERSHIP_TRANSFER_USE_ALL_STAGES"
    assert found(judge(second(**sampled, flags=flags, **families(0, 1)), extensions=["VK_KHR_maintenance8"])) == [
        ("09676", 0)
    ]
    assert found(judge(first(**sampled, **families(0, 1)))) == [("06462", 0)]


def test_all_commands_means_those_of_the_queue_in_the_first_generation_only():
    read = {"dst": "ALL_COMMANDS", "dstAccessMask": "SHADER_READ"}
    assert found(judge(first(**read))) == [("02820", 0)]
    assert found(judge(first(**read), queueFamilies=FAMILIES[::-1])) == []
    assert "02820" in undecided(judge(first(**read), unknown=["queueFamilies"]))
    assert found(judge(second(**read))) == []


@pytest.mark.parametrize(
    ("stages", "access", "vuid"), [("ALL_COMMANDS", "HOST_READ", "03916"), ("ALL_GRAPHICS", "TRANSFER_READ", "03914")]
)
def test_groups_of_stages_have_their_limits(stages, access, vuid):
    assert found(judge(second(dst=stages, dstAccessMask=access), queueFamilies=FAMILIES[::-1])) == [(vuid, 0)]


def test_memory_accesses_go_with_any_stage():
    assert (
        found(judge(second("NONE", "BOTTOM_OF_PIPE", srcAccessMask="MEMORY_WRITE", dstAccessMask="MEMORY_READ"))) == []
    )


def test_the_help_names_stages_of_the_generation_in_use():
    helps = [judge(form(dst="HOST", dstAccessMask="TRANSFER_READ")).findings[0].help for form in (first, second)]
    assert [text.split(" to ")[0] for text in helps] == ["Add TRANSFER", "Add COPY or RESOLVE or BLIT"]


def test_equal_layouts_are_ignored_only_with_synchronization2():
    layouts = {"oldLayout": "UNDEFINED", "newLayout": "UNDEFINED"}
    assert found(judge(second(**layouts))) == found(judge(first(**layouts))) == []
    assert found(judge(first(**layouts), features=[])) == [("01198", 0)]
    assert "01198" in undecided(judge(first(**layouts), unknown=["features"]))


def test_one_index_may_be_ignored_once_there_is_external_memory():
    assert found(judge(first(**families(0, IGNORED)))) == []
    assert found(judge(first(**families(0, IGNORED)), apiVersion="1.0")) == [("09118", 0)]


def test_a_concurrent_image_has_no_owner():
    concurrent = {"sharingMode": "CONCURRENT", "pQueueFamilyIndices": [0, 1]}
    assert found(judge(second(**families(1, 7)), texture=concurrent)) == []
    assert found(judge(second(**families(1, 7)))) == [("09118", 0), ("10387", 0)]


def test_a_plain_barrier_asks_for_no_features():
    assert judge(first(srcAccessMask="TRANSFER_WRITE"), unknown=["features", "extensions"]).undecided == []


def test_valid_masks_meet_no_rule():
    masks = STAGES["COPY|FRAGMENT_SHADER"], ACCESSES["TRANSFER_WRITE|SHADER_READ"]
    setting = barrier_setting(PLAIN, "VkImageMemoryBarrier2", queue_family(0, GRAPHICS), *masks)
    assert plan(ALL_GROUPS, "vkCmdPipelineBarrier2", AccessScope, "src", setting) == {}


def test_an_ignored_stage_mask_needs_no_feature():
    graphics = {"queueFamilies": FAMILIES[::-1]}
    assert found(judge(second(dst="GEOMETRY_SHADER", **families(0, 1)), **graphics)) == []
    assert found(judge(second(dst="GEOMETRY_SHADER", **families(1, 0)), **graphics)) == [("03929", 0)]
