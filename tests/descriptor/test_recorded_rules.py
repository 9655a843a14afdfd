"""The descriptor rules on recordings: templates, null arrays, snapshots and commands that repeat."""

import struct

import pytest

from tests.descriptor.calls import RULES
from tests.support.captures import check_bytes, short
from tests.support.gfxr_writer import ADDRESS, array
from tests.support.recording import COMMANDS, DEVICE, arguments, call, position, recorded_blocks
from tests.support.worlds import DIALECTS

UNIFORM, DYNAMIC = 6, 8
BUFFER, SHAPE, SET, TEMPLATE, PROGRAM = 5, 30, 32, 33, 34
BEGIN, END = ({"state": {"marker_type": f"{name}Marker", "frame_number": 2}} for name in ("Begin", "End"))


def start(kind, entries=()):
    """The recorded fixture up to the begin of its command buffer, and then a set with one binding."""
    blocks = recorded_blocks()[1:]
    arguments(blocks, "vkCreateBuffer")["pCreateInfo"] |= {"usage": 0x13, "size": 1024}
    shape = {"bindingCount": 1, "pBindings": [{"binding": 0, "descriptorType": kind, "descriptorCount": 2}]}
    allocation = {"descriptorPool": 31, "descriptorSetCount": 1, "pSetLayouts": [SHAPE]}
    template = {"descriptorUpdateEntryCount": len(entries), "pDescriptorUpdateEntries": list(entries)}
    program = {"sType": 30, "setLayoutCount": 1, "pSetLayouts": [SHAPE]}
    creations = {
        "vkCreateDescriptorSetLayout": {"pCreateInfo": shape, "pSetLayout": SHAPE},
        "vkAllocateDescriptorSets": {"pAllocateInfo": allocation, "pDescriptorSets": [SET]},
        "vkCreateDescriptorUpdateTemplate": {"pCreateInfo": template, "pDescriptorUpdateTemplate": TEMPLATE},
        "vkCreatePipelineLayout": {"pCreateInfo": program, "pPipelineLayout": PROGRAM},
    }
    made = [call(name, "VK_SUCCESS", device=DEVICE, **args) for name, args in creations.items()]
    return [*blocks[: position(blocks, "vkBeginCommandBuffer") + 1], *made]


def judged(blocks, dialect="gfxr"):
    result = check_bytes(DIALECTS[dialect](blocks))
    assert result.errors == []
    findings = [each for each in result.findings if each.vuid in RULES]
    return findings, {short(each.vuid) for each in result.undecided if each.vuid in RULES}


def ids(blocks, dialect="gfxr"):
    return [short(each.vuid) for each in judged(blocks, dialect)[0]]


def place(element=0, binding=0, kind=UNIFORM, count=1):
    return {"dstBinding": binding, "dstArrayElement": element, "descriptorCount": count, "descriptorType": kind}


def sized(size, buffer=BUFFER):
    return [{"buffer": buffer, "offset": 0, "range": size}]


def update(infos, kind=UNIFORM):
    given = {"dstSet": SET, **place(kind=kind), "pBufferInfo": infos}
    return call("vkUpdateDescriptorSets", device=DEVICE, descriptorWriteCount=1, pDescriptorWrites=[given])


def bind(offset):
    sets = {"firstSet": 0, "descriptorSetCount": 1, "pDescriptorSets": [SET]}
    offsets = {"dynamicOffsetCount": 2, "pDynamicOffsets": [offset, 0]}
    return call(
        "vkCmdBindDescriptorSets", commandBuffer=COMMANDS, pipelineBindPoint=0, layout=PROGRAM, **sets, **offsets
    )


def with_template(way, *sizes):
    data = struct.pack("<IQ3Q", 0xE2, ADDRESS, 0, len(sizes), 0)
    data += b"".join(struct.pack("<3Q", BUFFER, 0, size) for size in sizes)
    given = {"descriptorUpdateTemplate": TEMPLATE, "pData": data if sizes else array(0, b"", 0xE4)}
    if way == "update":
        return call("vkUpdateDescriptorSetWithTemplate", device=DEVICE, descriptorSet=SET, **given)
    given |= {"layout": PROGRAM, "set": 0}
    if way == "push":
        return call("vkCmdPushDescriptorSetWithTemplateKHR", commandBuffer=COMMANDS, **given)
    name = "vkCmdPushDescriptorSetWithTemplate2KHR"
    return call(name, commandBuffer=COMMANDS, pPushDescriptorSetWithTemplateInfo=given)


@pytest.mark.parametrize("way", ["update", "push", "push 2"])
@pytest.mark.parametrize(
    ("second", "size", "expected"),
    [
        (place(1), 1024, []),
        (place(1), 1025, [("00342", "pData.bufferInfos[1].range")]),
        (place(2), 4, [("00321", "descriptorUpdateTemplate")]),
        (place(0, 1), 4, [("00315", "descriptorUpdateTemplate")]),
    ],
)
def test_a_template_gets_the_rules_of_a_write(way, second, size, expected):
    entries = [place(), place(0, 9, count=0), second]
    findings, undecided = judged([*start(UNIFORM, entries), with_template(way, 4, size)])
    members = [each.member.removeprefix("pPushDescriptorSetWithTemplateInfo.") for each in findings]
    assert ([(short(each.vuid), member) for each, member in zip(findings, members, strict=True)]) == expected
    assert undecided == set()


def test_a_template_without_its_data_is_judged_by_its_entries():
    findings, undecided = judged([*start(UNIFORM, [place(2)]), with_template("update")])
    assert [short(each.vuid) for each in findings] == ["00321"]
    assert {"00324", "00342", "02998"} <= undecided


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize(
    ("infos", "expected"), [(sized(1024), []), (sized(1025), ["00342"]), (sized(4, 0), ["02998"]), (None, ["00324"])]
)
def test_each_format_gives_the_same_verdict(dialect, infos, expected):
    if dialect == "api_dump" and infos and not infos[0]["buffer"]:
        infos = sized(4, "VK_NULL_HANDLE")
    assert ids([*start(UNIFORM), update(infos)], dialect) == expected


def test_an_array_that_cannot_be_read_is_not_null():
    findings, undecided = judged([*start(UNIFORM), update("0x1234")], "0.9")
    assert findings == [] and "00324" in undecided


def test_a_bind_that_passed_is_judged_again_after_an_update():
    blocks = [*start(DYNAMIC), update(sized(512), DYNAMIC), bind(512), bind(512)]
    assert ids(blocks) == []
    assert ids([*blocks, update(sized(513), DYNAMIC), bind(512), bind(512)]) == ["01979", "01979"]


def test_what_a_snapshot_restates_is_not_judged():
    restated = [BEGIN, *start(DYNAMIC), update(sized(0), DYNAMIC), update(sized(513), DYNAMIC), bind(512), END]
    assert judged(restated) == ([], set())
    assert ids([*restated, bind(512)]) == ["01979"]


def test_a_layout_that_a_snapshot_destroys_convicts_no_write():
    destroy = call("vkDestroyDescriptorSetLayout", device=DEVICE, descriptorSetLayout=SHAPE)
    assert judged([BEGIN, *start(UNIFORM), destroy, END, update(sized(4))]) == ([], {"00320"})
    assert ids([BEGIN, *start(UNIFORM), END, destroy, update(sized(4))]) == ["00320"]
