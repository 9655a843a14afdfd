"""Which descriptor a dynamic offset belongs to, and what leaves that open."""

import pytest

from tests.descriptor.calls import (
    Scene,
    allocate,
    bind,
    binding,
    bytes_of,
    layout,
    pipeline_layout,
    update,
    verdicts_in,
    write,
)

UNIFORM, STORAGE = "UNIFORM_BUFFER_DYNAMIC", "STORAGE_BUFFER_DYNAMIC"


@pytest.fixture
def scene():
    return Scene(binding(0, UNIFORM))


def block(buffer="data", size=64):
    return update(write(UNIFORM, bytes_of(buffer, 0, size)))


@pytest.mark.parametrize(
    ("offsets", "guilty"), [((16, 16, 64, 16), []), ((16, 16, 16, 16), [2]), ((16, 8, 64, 8), [1, 3])]
)
def test_offsets_go_by_set_then_binding_then_element(offsets, guilty):
    scene = Scene(binding(7, UNIFORM), binding(4, "UNIFORM_BUFFER"), binding(2, STORAGE, 2))
    scene.program = pipeline_layout("shape", "other")
    second = layout(binding(0, STORAGE), name="other"), allocate("second", "other")
    result = scene.check(*second, bind(*offsets, sets=["set", "second"]))
    found = sorted(each.member for each in result.findings if each.category == "descriptor")
    assert found == [f"pDynamicOffsets[{index}]" for index in guilty]


def test_a_wrong_count_is_the_only_finding(scene):
    assert scene.verdicts(block(), bind(4, 4)) == ["00359"]


def test_a_null_set_takes_no_offset(scene):
    scene.program = pipeline_layout(None, "shape")
    assert scene.verdicts(block(), bind(64, sets=[None, "set"])) == []
    assert scene.verdicts(block(), bind(4, sets=[None, "set"])) == ["01971"]


def test_only_the_offsets_before_an_unknown_set_are_judged(scene):
    scene.program = pipeline_layout("shape", "shape")
    open_rules = ["00359?", "01971?", "01972?", "01979?", "06715?"]
    assert scene.verdicts(block(), bind(4, 4, sets=["stranger", "set"])) == open_rules
    assert scene.verdicts(block(), bind(4, sets=["set", "stranger"])) == ["01971", "00359?"]
    assert scene.verdicts(block(), bind(sets=["set", "stranger"])) == ["00359"]


def test_too_few_offsets_convict_beside_a_layout_that_is_not_described(scene):
    scene.program = pipeline_layout("shape", "other")
    undescribed = {"vkCreateDescriptorSetLayout": {"pSetLayout": "other"}}
    assert scene.verdicts(undescribed, allocate("second", "other"), bind(sets=["set", "second"])) == ["00359"]


@pytest.mark.parametrize(
    "before",
    [[], [block(None, "VK_WHOLE_SIZE")], [block(), {"vkDestroyBuffer": {"buffer": "data"}}]],
    ids=["unwritten", "null", "destroyed"],
)
def test_a_descriptor_without_a_buffer_has_no_range(scene, before):
    assert scene.verdicts(*before, bind(1024)) == []


def test_an_update_that_is_not_shown_leaves_the_range_open(scene):
    unseen = {"vkUpdateDescriptorSetWithTemplate": {"descriptorSet": "set", "descriptorUpdateTemplate": "stranger"}}
    result = scene.check(block(), unseen, bind(1024))
    assert {"01979?", "06715?"} <= set(verdicts_in(result)) and "01979" not in verdicts_in(result)


def test_a_copied_descriptor_is_traced_to_its_write(scene):
    copy = {"srcSet": "set", "dstSet": "twin", "descriptorCount": 1}
    copied = {"vkUpdateDescriptorSets": {"pDescriptorCopies": [copy]}}
    result = scene.check(block(), allocate("twin"), copied, bind(1024, sets=["twin"]))
    (finding,) = (each for each in result.findings if each.category == "descriptor")
    assert [each.label for each in finding.related][:2] == ["the descriptor was written here", "and copied here"]


@pytest.mark.parametrize("member", ["pDynamicOffsets", "pDescriptorSets"])
def test_an_array_that_a_bind_leaves_out_is_not_judged(scene, member):
    call = bind(0)
    del call["vkCmdBindDescriptorSets"][member]
    assert scene.verdicts(call) == ["00359?"]


def test_a_pipeline_layout_that_leaves_out_its_sets_is_not_judged(scene):
    scene.program["vkCreatePipelineLayout"]["pCreateInfo"] = {}
    assert scene.verdicts(bind(0)) == ["00360?"]
    assert scene.verdicts(bind(0, layout="stranger")) == ["00360?"]


def test_the_layout_may_be_in_the_chain(scene):
    def chained(*layouts):
        return bind(0, two=True, layout=None, pNext={"sType": "PIPELINE_LAYOUT_CREATE_INFO", "pSetLayouts": layouts})

    assert (scene.verdicts(chained("shape")), scene.verdicts(chained())) == ([], ["00360"])
