"""Descriptor updates in each format of recording."""

import struct

import pytest

from tests.support.gfxr_writer import ADDRESS, NULL, array, as_gfxr
from tests.support.recording import call, calls_of
from tests.support.worlds import DIALECTS, Followed
from vkcheck.state.descriptor.sets import UNREADABLE_UPDATE
from vkcheck.state.descriptor.writes import descriptor_writes, push_target

COMBINED, TEXEL, UNIFORM, INLINE = 1, 4, 6, 1000138000
TYPES = [UNIFORM, COMBINED, TEXEL, UNIFORM]
BINDINGS = [{"binding": at, "descriptorType": kind, "descriptorCount": 1} for at, kind in enumerate(TYPES)]
ENTRIES = [
    {"dstBinding": at, "dstArrayElement": 0, "descriptorCount": 1, "descriptorType": kind}
    for at, kind in enumerate(TYPES)
]
IMAGE = {"sampler": 20, "imageView": 21, "imageLayout": 5}
BUFFERS = [{"buffer": 22, "offset": 16, "range": 4}, {"buffer": 22, "offset": 32, "range": 8}]
VIEW = {"sType": 13, "flags": 0, "buffer": 22, "format": 37, "offset": 64, "range": 12}
START = [
    call("vkCreateBufferView", "VK_SUCCESS", device=3, pCreateInfo=VIEW, pView=23),
    call(
        "vkCreateDescriptorSetLayout",
        "VK_SUCCESS",
        device=3,
        pCreateInfo={"bindingCount": 4, "pBindings": BINDINGS},
        pSetLayout=30,
    ),
    call(
        "vkAllocateDescriptorSets",
        "VK_SUCCESS",
        device=3,
        pAllocateInfo={"descriptorPool": 31, "descriptorSetCount": 1, "pSetLayouts": [30]},
        pDescriptorSets=[32],
    ),
    call(
        "vkCreateDescriptorUpdateTemplate",
        "VK_SUCCESS",
        device=3,
        pCreateInfo={"descriptorUpdateEntryCount": 4, "pDescriptorUpdateEntries": ENTRIES, "set": 2},
        pDescriptorUpdateTemplate=33,
    ),
]
WRITTEN = {0: (16, 4, 0), 1: (0, 0, 5), 2: (64, 12, 0), 3: (32, 8, 0)}
STORED = struct.pack("<IQ3Q QQi 6Q Q", 0xE2, ADDRESS, 1, 2, 1, 20, 21, 5, 22, 16, 4, 22, 32, 8, 23)
INLINE_BYTES = struct.pack("<Qi", 5, INLINE) + b"12345"


def writes():
    arrays = [{"pBufferInfo": BUFFERS[:1]}, {"pImageInfo": [IMAGE]}, {"pTexelBufferView": [23]}]
    arrays.append({"pBufferInfo": BUFFERS[1:]})
    return [{"dstSet": 32, **entry, **own} for entry, own in zip(ENTRIES, arrays, strict=True)]


def update(given, count=4):
    return call("vkUpdateDescriptorSets", device=3, descriptorWriteCount=count, pDescriptorWrites=given)


def with_template(data):
    return call(
        "vkUpdateDescriptorSetWithTemplateKHR", device=3, descriptorSet=32, descriptorUpdateTemplate=33, pData=data
    )


def contents(dialect, *blocks):
    (found,) = Followed(DIALECTS[dialect]([*START, *blocks])).all("DESCRIPTOR_SET")
    held = {binding: elements[0] for binding, elements in found.descriptors.items() if elements}
    return {binding: (each.offset, each.range, each.layout) for binding, each in held.items()}, found.doubt


@pytest.mark.parametrize("dialect", DIALECTS)
def test_an_update(dialect):
    assert contents(dialect, update(writes())) == (WRITTEN, None)


@pytest.mark.parametrize("dialect", ["0.9", "api_dump"])
def test_ignored_members_may_hold_anything(dialect):
    given = writes()
    given[0] |= {"pImageInfo": "UNUSED", "pTexelBufferView": "0x1234"}
    assert contents(dialect, update(given)) == (WRITTEN, None)


def test_a_lone_element_stands_for_its_array():
    assert contents("0.9", update(writes()[0] | {"pBufferInfo": BUFFERS[0]}, 1)) == ({0: WRITTEN[0]}, None)


@pytest.mark.parametrize(("dialect", "damage"), [("0.9", [{"dstBinding": "?"}]), ("gfxr", array(4, b"short", 0xE4))])
def test_an_unreadable_update_is_no_error(dialect, damage):
    assert contents(dialect, update(writes()), update(damage)) == ({}, UNREADABLE_UPDATE)


@pytest.mark.parametrize(
    ("dialect", "data"),
    [
        ("gfxr", STORED),
        ("gfxr", STORED + INLINE_BYTES),
        ("0.9", {"imageInfos": [IMAGE], "bufferInfos": BUFFERS, "bufferViews": [23]}),
    ],
)
def test_a_template(dialect, data):
    assert contents(dialect, with_template(data)) == (WRITTEN, None)


@pytest.mark.parametrize(
    ("dialect", "data", "known"),
    [
        ("gfxr", array(0, b"", 0xE4), []),
        ("api_dump", "0x7ffe0000", []),
        ("0.9", {"sType": "VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET", "pBufferInfo": BUFFERS}, []),
        ("0.9", {"imageInfos": IMAGE, "bufferInfos": BUFFERS[0], "bufferViews": [23]}, [0, 1, 2]),
    ],
)
def test_what_a_recorder_leaves_out_of_a_template_is_unknown(dialect, data, known):
    expected = {binding: WRITTEN[binding] for binding in known}
    assert contents(dialect, update(writes()), with_template(data)) == (expected, UNREADABLE_UPDATE)


@pytest.mark.parametrize(("data", "counts"), [(STORED, [1, 1, 1, 1]), (ADDRESS, [0, 0, 0, 0])])
def test_a_pushed_template_of_newer_and_older_recorders(data, counts):
    info = {"descriptorUpdateTemplate": 33, "pData": data}
    push = call("vkCmdPushDescriptorSetWithTemplate2KHR", commandBuffer=10, pPushDescriptorSetWithTemplateInfo=info)
    state = Followed(as_gfxr([*START, push]))
    found = descriptor_writes(state.world, state.calls[-1])
    assert [len(each.infos or ()) for each in found] == counts
    assert found[3].path_of(0) == ("pPushDescriptorSetWithTemplateInfo", "pData", "bufferInfos", 1)


def test_a_push_whose_set_the_converter_left_out_goes_to_that_of_its_template():
    push = call("vkCmdPushDescriptorSetWithTemplateKHR", commandBuffer=10, descriptorUpdateTemplate=33, layout=34)
    state = Followed(DIALECTS["0.9"]([*START, push]))
    assert push_target(state.world, state.calls[-1].args).set == 2


@pytest.mark.parametrize("dialect", DIALECTS)
def test_debug_names(dialect):
    info = {"objectType": "VK_OBJECT_TYPE_DESCRIPTOR_SET", "objectHandle": 32, "pObjectName": "material"}
    name = call("vkSetDebugUtilsObjectNameEXT", "VK_SUCCESS", device=3, pNameInfo=info)
    assert [each.name for each in Followed(DIALECTS[dialect]([*START, name])).all("DESCRIPTOR_SET")] == ["material"]


@pytest.mark.parametrize("has_descriptor", [False, True])
def test_security_attributes_are_stepped_over(has_descriptor):
    one = struct.pack("<IQ", 0xE2, ADDRESS)
    descriptor = one + bytes(4) + array(12, bytes(12)) + struct.pack("<I", 5) + NULL + one + bytes(8)
    attributes = one + bytes(4) + (descriptor if has_descriptor else NULL) + bytes(4)
    link = {"sType": "EXPORT_MEMORY_WIN32_HANDLE_INFO_KHR", "pAttributes": attributes, "name": NULL}
    info = {"sType": 5, "pNext": link, "allocationSize": 4096}
    (read,) = calls_of(as_gfxr([call("vkAllocateMemory", "VK_SUCCESS", device=3, pAllocateInfo=info, pMemory=7)]))
    assert (read.args.pAllocateInfo.allocationSize, read.args.pMemory) == (4096, 7)
