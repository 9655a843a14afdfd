"""What descriptor sets hold after writes, copies and frees."""

import pytest

from tests.support.worlds import Followed
from vkcheck.calls import Gap
from vkcheck.groups import ALL_GROUPS
from vkcheck.state.descriptor.sets import INVALID_UPDATE, UNKNOWN_LAYOUT, UNREADABLE_UPDATE, empty_set
from vkcheck.state.descriptor.updates import apply_writes
from vkcheck.state.descriptor.writes import descriptor_writes, push_target
from vkcheck.state.world import tracks_for


def set_layout(*bindings, name="layout", **more):
    """Each binding is its number, its count, and optionally its type and other members."""
    listed = [
        {"binding": number, "descriptorCount": count, "descriptorType": "STORAGE_BUFFER"} | dict(*own)
        for number, count, *own in bindings
    ]
    return {"vkCreateDescriptorSetLayout": {"pCreateInfo": {"pBindings": listed, **more}, "pSetLayout": name}}


def allocate(*names, **more):
    info = {"descriptorPool": "pool", "pSetLayouts": ["layout"] * len(names), **more}
    return {"vkAllocateDescriptorSets": {"pAllocateInfo": info, "pDescriptorSets": list(names)}}


def buffers(binding, element, *offsets, **more):
    infos = [{"buffer": "data", "offset": offset, "range": 4} for offset in offsets]
    place = {"dstSet": "a", "dstBinding": binding, "dstArrayElement": element}
    return {**place, "descriptorType": "STORAGE_BUFFER", "pBufferInfo": infos, **more}


def update(*writes, copies=()):
    return {"vkUpdateDescriptorSets": {"pDescriptorWrites": list(writes), "pDescriptorCopies": list(copies)}}


def follow(*commands):
    return Followed({"buffers": {"data": {"size": 4096}}, "commands": list(commands)})


def offsets(found):
    return {(b, e): each.offset for b, elements in found.descriptors.items() for e, each in elements.items()}


def test_a_write_rolls_over_into_the_next_bindings_and_skips_empty_ones():
    state = follow(set_layout((5, 2), (0, 2), (1, 0), (2, 1)), allocate("a"), update(buffers(0, 1, 10, 20, 30)))
    found = state.named("DESCRIPTOR_SET", "a")
    assert (offsets(found), found.doubt) == ({(0, 1): 10, (2, 0): 20, (5, 0): 30}, None)
    last = found.descriptors[5][0]
    assert (last.written_by.index, last.path) == (2, ("pDescriptorWrites", 0, "pBufferInfo", 2))
    assert last.buffer.name == "data"


def test_only_the_bindings_that_change_get_a_new_version():
    start = set_layout((0, 1), (1, 1)), allocate("a"), update(buffers(0, 0, 0, 0))
    before, after = (follow(*start, *more).named("DESCRIPTOR_SET", "a") for more in ((), [update(buffers(1, 0, 8))]))
    assert after.version > before.version
    assert after.versions[0] == before.versions[0] and after.versions[1] > before.versions[1]


def test_a_copy_rolls_over_on_both_sides_and_copies_what_is_unwritten_too():
    copy = {"srcSet": "a", "srcArrayElement": 1, "dstSet": "b", "descriptorCount": 3}
    writes = buffers(0, 0, 1, 2, 3), buffers(0, 0, 7, 7, 7, 7, dstSet="b")
    found = follow(set_layout((0, 2), (1, 2)), allocate("a", "b"), update(*writes, copies=[copy]))
    target = found.named("DESCRIPTOR_SET", "b")
    assert (offsets(target), target.doubt) == ({(0, 0): 2, (0, 1): 3, (1, 1): 7}, None)
    assert target.descriptors[0][0].copied_by.index == 2


def test_a_huge_array_is_sparse_and_ends_at_its_variable_count():
    flags = {"sType": "DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO", "pBindingFlags": ["VARIABLE_DESCRIPTOR_COUNT"]}
    counts = {"sType": "DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO", "pDescriptorCounts": [1 << 31] * 2}
    copy = {"srcSet": "a", "dstSet": "b", "descriptorCount": 1 << 31}
    start = set_layout((0, 0xFFFFFFFF), pNext=flags), allocate("a", "b", pNext=counts)
    state = follow(*start, update(buffers(0, (1 << 31) - 1, 4, 8), copies=[copy]))
    assert state.named("DESCRIPTOR_SET", "a").doubt is INVALID_UPDATE
    assert offsets(state.named("DESCRIPTOR_SET", "b")) == {(0, (1 << 31) - 1): 4}


@pytest.mark.parametrize(
    ("write", "doubt"),
    [
        (buffers(0, 0, 8, descriptorType="UNIFORM_BUFFER"), INVALID_UPDATE),
        (buffers(0, 0, descriptorCount=1), UNREADABLE_UPDATE),
    ],
)
def test_a_write_that_cannot_be_followed_leaves_its_descriptors_unknown(write, doubt):
    found = follow(set_layout((0, 2)), allocate("a"), update(buffers(0, 0, 1, 2), write)).named("DESCRIPTOR_SET", "a")
    assert (offsets(found), found.doubt) == ({(0, 1): 2}, doubt)


def test_an_unreadable_update_makes_all_sets_unknown():
    state = follow(set_layout((0, 1)), allocate("a"), update(buffers(0, 0, 1)))
    found = state.named("DESCRIPTOR_SET", "a")
    version = found.versions[0]
    for track in tracks_for(ALL_GROUPS)[Gap]:
        track(state.world, state.calls[0], Gap("vkUpdateDescriptorSets"))
    assert (found.descriptors, found.doubt) == ({}, UNREADABLE_UPDATE) and found.versions[0] > version


def test_a_set_whose_layout_is_unknown_holds_nothing_certain():
    found = follow(allocate("a"), update(buffers(0, 0, 1))).named("DESCRIPTOR_SET", "a")
    assert (found.descriptors, found.doubt) == ({}, UNKNOWN_LAYOUT)


def test_immutable_samplers_mutable_types_inline_blocks_and_null_descriptors():
    layout = set_layout(
        (0, 1, {"descriptorType": "COMBINED_IMAGE_SAMPLER", "pImmutableSamplers": ["fixed"]}),
        (1, 1, {"descriptorType": "MUTABLE"}),
        (2, 64, {"descriptorType": "INLINE_UNIFORM_BLOCK"}),
    )
    image = {"dstSet": "a", "descriptorType": "COMBINED_IMAGE_SAMPLER", "pImageInfo": [{"sampler": "ignored"}]}
    inline = buffers(2, 16, descriptorType="INLINE_UNIFORM_BLOCK", descriptorCount=32)
    sampler = {"vkCreateSampler": {"pSampler": "fixed"}}
    found = follow(sampler, layout, allocate("a"), update(image, buffers(1, 0, 8), inline)).named("DESCRIPTOR_SET", "a")
    assert (offsets(found), found.doubt) == ({(0, 0): 0, (1, 0): 8, (2, 0): 0}, None)
    assert found.descriptors[0][0].sampler.name == "fixed"
    assert [found.descriptors[binding][0].is_null for binding in (0, 1)] == [True, False]


@pytest.mark.parametrize("command", ["vkFreeDescriptorSets", "vkResetDescriptorPool", "vkDestroyDescriptorPool"])
def test_the_end_of_a_set(command):
    own = {"pDescriptorSets": ["a"]} if "Free" in command else {}
    state = follow(set_layout((0, 1)), allocate("a", "b"), {command: {"descriptorPool": "pool", **own}})
    assert state.named("DESCRIPTOR_SET", "a").destroyed_by.name == command
    assert len(state.all("DESCRIPTOR_SET")) == len(own)


def test_dynamic_offsets_go_by_binding_number():
    dynamic = {"descriptorType": "UNIFORM_BUFFER_DYNAMIC"}
    (layout,) = follow(set_layout((7, 1, dynamic), (3, 4), (1, 2, dynamic))).all("DESCRIPTOR_SET_LAYOUT")
    assert [each.first_dynamic_offset for each in layout.bindings.values()] == [0, None, 2]
    assert layout.dynamic_offsets == 3


def pipeline_layout(name, *sets, **more):
    return {"vkCreatePipelineLayout": {"pCreateInfo": {"pSetLayouts": list(sets), **more}, "pPipelineLayout": name}}


@pytest.mark.parametrize(
    ("sets", "more", "compatible"),
    [
        (["twin", "other"], {}, [True, True]),
        (["twin", "layout"], {}, [True, False]),
        (["other", "other"], {}, [False, False]),
        (["layout"], {}, [True, False]),
        ([None, "other"], {}, [True, True]),
        (["layout", "never created"], {}, [True, None]),
        (["layout", "other"], {"pPushConstantRanges": [{"size": 4}]}, [False, False]),
        (["layout", "other"], {"flags": "INDEPENDENT_SETS"}, [False, False]),
    ],
)
def test_compatibility_of_pipeline_layouts(sets, more, compatible):
    layouts = set_layout((0, 1), (1, 1)), set_layout((1, 1), (0, 1), name="twin"), set_layout((0, 2), name="other")
    state = follow(*layouts, pipeline_layout("first", "layout", "other"), pipeline_layout("second", *sets, **more))
    first, second = state.all("PIPELINE_LAYOUT")
    assert [first.is_compatible(second, number) for number in (0, 1)] == compatible


@pytest.mark.parametrize("is_second_generation", [False, True])
def test_a_push_fills_a_set_of_its_own(is_second_generation):
    push = {"layout": "all", "set": 1, "pDescriptorWrites": [buffers(0, 0, 4, 8)]}
    command = {"vkCmdPushDescriptorSetKHR": push}
    if is_second_generation:
        command = {"vkCmdPushDescriptorSet2": {"pPushDescriptorSetInfo": push}}
    state = follow(set_layout((0, 1), (1, 1)), pipeline_layout("all", None, "layout"), command)
    (call,) = (each for each in state.calls if "Push" in each.name)
    target = push_target(state.world, call.args)
    earlier = empty_set(target.layout.set_layouts[target.set])
    pushed = earlier.copy()
    apply_writes(state.world, pushed, descriptor_writes(state.world, call))
    assert (offsets(earlier), offsets(pushed), pushed.doubt) == ({}, {(0, 0): 4, (1, 0): 8}, None)
    assert pushed.descriptors[1][0].path[0] == (
        "pPushDescriptorSetInfo" if is_second_generation else "pDescriptorWrites"
    )
