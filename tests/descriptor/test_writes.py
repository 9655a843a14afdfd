"""Writes that are right although they look wrong, and what a capture leaves open."""

import pytest

from tests.descriptor.calls import (
    Scene,
    allocate,
    binding,
    bytes_of,
    layout,
    pipeline_layout,
    push,
    texels_of,
    update,
    verdicts_in,
    write,
)
from tests.support.captures import check_document

UNIFORM, STORAGE, SAMPLED = "UNIFORM_BUFFER", "STORAGE_BUFFER", "SAMPLED_IMAGE"


@pytest.mark.parametrize(
    ("later", "first", "count", "expected"),
    [
        ([binding(3, UNIFORM, 2)], 1, 3, []),
        ([binding(3, UNIFORM, 2)], 1, 4, ["00321"]),
        ([binding(3, UNIFORM, 2)], 3, 1, []),
        ([binding(1, SAMPLED, 0), binding(2, UNIFORM)], 0, 3, []),
        ([binding(1, STORAGE), binding(2, UNIFORM)], 0, 3, ["00321"]),
    ],
)
def test_a_write_rolls_over_into_bindings_of_its_type(later, first, count, expected):
    scene = Scene(*later, binding(0, UNIFORM, 2))
    assert scene.verdicts(update(write(UNIFORM, *[bytes_of()] * count, dstArrayElement=first))) == expected


@pytest.mark.parametrize(("size", "expected"), [(16, []), (20, ["00321"])])
def test_an_inline_block_counts_bytes(size, expected):
    kind = "INLINE_UNIFORM_BLOCK"
    given = {"dstSet": "set", "descriptorType": kind, "dstArrayElement": 16, "descriptorCount": size}
    assert Scene(binding(0, kind, 32)).verdicts(update(given)) == expected


@pytest.mark.parametrize(("size", "expected"), [(2, []), (1, ["00321"]), (0, ["00316"]), (None, ["00316?"])])
def test_a_variable_count_is_that_of_the_allocation(size, expected):
    scene = Scene()
    flags = {"sType": "DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO", "pBindingFlags": ["VARIABLE_DESCRIPTOR_COUNT"]}
    scene.layout = layout(binding(0, SAMPLED, 100), pNext=flags)
    if size is not None:
        counts = {"sType": "DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO", "pDescriptorCounts": [size]}
        scene.allocation = allocate(pNext=counts)
    assert scene.verdicts(update(write(SAMPLED, texels_of(), texels_of()))) == expected


def test_a_mutable_binding_takes_the_rules_of_the_written_type():
    assert Scene(binding(0, "MUTABLE")).verdicts(update(write(UNIFORM, bytes_of(offset=4)))) == ["00327"]


def test_a_sampler_ignores_the_view_and_the_layout():
    scene = Scene(binding(0, "SAMPLER"))
    scene.device["features"] = []
    assert scene.verdicts(update(write("SAMPLER", texels_of(None, "UNDEFINED")))) == []


def test_a_sampled_image_may_have_a_swizzle():
    scene = Scene(binding(0, SAMPLED))
    scene.view["components"] = {"a": "ONE"}
    assert scene.verdicts(update(write(SAMPLED, texels_of()))) == []


def test_the_usage_of_a_view_counts_and_not_that_of_its_resource():
    scene = Scene(binding(0, SAMPLED), binding(1, "STORAGE_TEXEL_BUFFER"))
    scene.view["pNext"] = {"sType": "IMAGE_VIEW_USAGE_CREATE_INFO", "usage": "STORAGE"}
    scene.buffer_view["pNext"] = {"sType": "BUFFER_USAGE_FLAGS_2_CREATE_INFO", "usage": "UNIFORM_TEXEL_BUFFER"}
    writes = write(SAMPLED, texels_of()), write("STORAGE_TEXEL_BUFFER", "texels", dstBinding=1)
    assert scene.verdicts(update(*writes)) == ["00337", "08766"]


def test_a_sparse_buffer_needs_no_memory():
    scene = Scene(binding(0, STORAGE))
    scene.buffer |= {"flags": "SPARSE_BINDING", "memory": None}
    assert scene.verdicts(update(write(STORAGE, bytes_of()))) == []


@pytest.mark.parametrize(
    ("free", "name", "expected"),
    [
        ({"vkResetDescriptorPool": {"descriptorPool": "pool"}}, "set", ["00320"]),
        ({"vkResetDescriptorPool": {"descriptorPool": "other"}}, "set", []),
        ({"vkFreeDescriptorSets": {"descriptorPool": "pool", "pDescriptorSets": ["set"]}}, "set", ["00320"]),
        ({"vkDeviceWaitIdle": {}}, None, ["00320"]),
    ],
)
def test_a_set_that_is_gone(free, name, expected):
    assert Scene(binding(0, UNIFORM)).verdicts(free, update(write(UNIFORM, bytes_of(), dstSet=name))) == expected


def test_the_descriptors_of_an_unknown_set_are_still_judged():
    found = Scene().verdicts(update(write(UNIFORM, bytes_of(size=0), dstSet="stranger")))
    assert found == ["00341", "00315?", "00316?", "00319?", "00320?", "00321?", "10009?"]


def test_equal_elements_of_a_write_are_reported_once():
    scene = Scene(binding(0, UNIFORM, 4))
    result = scene.check(update(write(UNIFORM, *(bytes_of(offset=each) for each in (0, 4, 4, 8)))))
    members = [each.member for each in result.findings if each.category == "descriptor"]
    assert members == [f"pDescriptorWrites[0].pBufferInfo[{index}].offset" for index in (1, 3)]


@pytest.mark.parametrize(
    ("info", "expected"),
    [(bytes_of(offset=256, size=1 << 14), []), (bytes_of(offset=128, size=4), ["00327?"]), (bytes_of(), ["00332?"])],
)
def test_without_limits_only_what_every_device_allows_is_decided(info, expected):
    scene = Scene(binding(0, UNIFORM))
    scene.device, scene.buffer["size"] = {}, 1 << 15
    assert scene.verdicts(update(write(UNIFORM, info))) == expected


@pytest.mark.parametrize(("features", "expected"), [([], ["00333"]), (["shader64BitIndexing"], []), (None, ["00333?"])])
def test_a_feature_lifts_the_limit_of_storage_buffers(features, expected):
    scene = Scene(binding(0, STORAGE))
    scene.device["features"], scene.buffer["size"] = features, 1 << 28
    if features is None:
        del scene.device["features"]
    assert scene.verdicts(update(write(STORAGE, bytes_of()))) == expected


def test_a_null_buffer_is_undecided_without_the_features():
    scene = Scene(binding(0, UNIFORM))
    scene.device = {}
    assert scene.verdicts(update(write(UNIFORM, bytes_of(None)))) == ["02998?"]


@pytest.mark.parametrize(
    ("kind", "array", "vuid"),
    [(UNIFORM, "pBufferInfo", "00324"), ("UNIFORM_TEXEL_BUFFER", "pTexelBufferView", "02994")],
)
def test_a_null_array_is_a_fault_only_if_it_is_written(kind, array, vuid):
    scene, given = Scene(binding(0, kind)), {"dstSet": "set", "descriptorType": kind, "descriptorCount": 1}
    assert scene.verdicts(update(given | {array: None})) == [vuid]
    unstated = scene.verdicts(update(given))
    assert f"{vuid}?" in unstated and all(each.endswith("?") for each in unstated)


def _without(members, name):
    return {key: value for key, value in members.items() if key != name}


@pytest.mark.parametrize(
    ("given", "vuid"),
    [
        (_without(write(UNIFORM, bytes_of()), "dstSet"), "00320?"),
        (_without(write(UNIFORM, bytes_of()), "descriptorType"), "00319?"),
        (_without(write(SAMPLED, texels_of()), "dstBinding"), "00319?"),
        (write(UNIFORM, {"buffer": "data"}), "00341?"),
        (write(UNIFORM, {"range": 4}), "02998?"),
        (write(SAMPLED, {"imageView": "view"}, dstBinding=1), "04149?"),
        (write(SAMPLED, {"imageLayout": "GENERAL"}, dstBinding=1), "02997?"),
    ],
)
def test_a_member_that_a_write_leaves_out_is_not_judged(given, vuid):
    scene = Scene(binding(0, UNIFORM), binding(1, SAMPLED))
    scene.device["features"] = []
    found = scene.verdicts(update(given))
    assert vuid in found and all(each.endswith("?") for each in found)


@pytest.mark.parametrize(
    ("info", "vuid"),
    [
        ({}, "10009?"),
        ({"pBindings": [{"descriptorType": UNIFORM}]}, "00316?"),
        ({"pBindings": [{"descriptorCount": 1}]}, "00319?"),
        ({"pBindings": [_without(binding(0, each), "binding") for each in (UNIFORM, SAMPLED)]}, "00319?"),
    ],
)
def test_a_member_that_a_layout_leaves_out_is_not_judged(info, vuid):
    scene = Scene()
    scene.layout["vkCreateDescriptorSetLayout"]["pCreateInfo"] = info
    assert scene.verdicts(update(write(UNIFORM, bytes_of()))) == [vuid]


def test_a_push_that_leaves_out_its_set_is_not_held_against_the_first():
    scene, call = Scene(binding(0, SAMPLED)), push(write(UNIFORM, bytes_of()))
    scene.program = pipeline_layout("shape", "other")
    assert scene.verdicts(call) == ["00319"]
    del call["vkCmdPushDescriptorSet"]["set"]
    assert scene.verdicts(call)[0].endswith("?")


def test_version_1_and_declarations_are_not_judged():
    capture = Scene(binding(0, UNIFORM)).document(update(write(UNIFORM, bytes_of(size=0))))
    assert verdicts_in(check_document(capture)) == ["00341"]
    assert verdicts_in(check_document(capture | {"vkcheck": 1})) == []
    declared = {"own": {0: {"descriptorType": UNIFORM, "buffer": "data", "range": 0}}}
    assert verdicts_in(check_document(capture | {"descriptorSets": declared, "commands": []})) == []


def test_the_images_of_image_processing_are_undecided():
    kind = "BLOCK_MATCH_IMAGE"
    assert "07683?" in Scene(binding(0, kind)).verdicts(update(write(kind, texels_of(None))))
