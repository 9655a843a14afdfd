"""What excuses a vertex, index or indirect buffer, and what leaves it undecided."""

import pytest

from tests.draw.rule_scenes import DRAW, INDICES, bind, command, findings, verdicts
from tests.lifetime.calls import begin, call, end, execute, into, submit

INDEXED = command("vkCmdDrawIndexed")
TOO_MANY = command("vkCmdDrawIndexed", indexCount=129)
BETWEEN = call("vkCmdPipelineBarrier")
EMPTY_VERTEX_SHADER = [
    *(0x7230203, 0x10000, 0, 5, 0, 0x20011, 1, 0x3000E, 0, 1, 0x5000F, 0, 1, 0x6E69616D, 0),
    *(0x20013, 2, 0x30021, 3, 2, 0x50036, 2, 1, 0, 3, 0x200F8, 4, 0x100FD, 0x10038),
]
_ATTRIBUTES = {
    "pVertexBindingDescriptions": [{"stride": 8}],
    "pVertexAttributeDescriptions": [{"format": "R32G32_SFLOAT"}],
}
DYNAMIC_STRIDE = {
    "pVertexInputState": _ATTRIBUTES,
    "pDynamicState": {"pDynamicStates": ["VERTEX_INPUT_BINDING_STRIDE"]},
}


@pytest.mark.parametrize(
    "name",
    [
        *("vkCmdDrawIndexed", "vkCmdDrawIndirect", "vkCmdDrawIndexedIndirect", "vkCmdDrawIndexedIndirectCount"),
        *("vkCmdDispatchIndirect", "vkCmdBindIndexBuffer", "vkCmdBindVertexBuffers", "vkCmdBindVertexBuffers2"),
    ],
)
def test_a_written_command_may_leave_everything_out(name):
    assert verdicts(call(name)) == []


def test_a_written_command_may_leave_out_its_stride_and_offsets():
    draw = call("vkCmdDrawIndirect", buffer="mesh", drawCount=2)
    assert verdicts(call("vkCmdBindVertexBuffers", pBuffers=["mesh"]), draw, features=["multiDrawIndirect"]) == []
    assert verdicts(command("vkCmdDrawIndirect", drawCount=2, stride=0), features=["multiDrawIndirect"]) == ["00476"]


def test_one_draw_or_none_needs_no_stride_and_none_needs_no_room():
    assert verdicts(command("vkCmdDrawIndirect", stride=3)) == []
    assert verdicts(command("vkCmdDrawIndirect", drawCount=0, offset=512)) == []
    assert verdicts(command("vkCmdDrawIndirectCount", maxDrawCount=0, offset=512)) == []
    assert verdicts(command("vkCmdDrawIndirectCount", stride=18)) == ["03110"]


def test_unknown_features_and_limits_leave_a_rule_undecided():
    assert verdicts(bind(), INDEXED, features=None) == ["07312?"]
    assert verdicts(bind(), INDICES, TOO_MANY, features=None) == ["08798?"]
    assert verdicts(command("vkCmdDrawIndirect", drawCount=2), features=None) == ["02718?"]
    for first, expected in ((15, []), (16, ["00624?", "00625?"])):
        assert verdicts(command("vkCmdBindVertexBuffers", firstBinding=first), device={"properties": {}}) == expected


def test_features_excuse_a_missing_or_short_index_buffer():
    assert verdicts(bind(), INDEXED, features=["maintenance6"]) == []
    assert verdicts(bind(), INDEXED, features=["commandBufferInheritance"]) == ["07312?"]
    assert verdicts(bind(), INDICES, TOO_MANY, features=["robustBufferAccess2"]) == []


@pytest.mark.parametrize(("behavior", "expected"), [("ROBUST_BUFFER_ACCESS_2", []), ("DISABLED", ["08798"])])
def test_a_robust_pipeline_excuses_a_short_index_buffer(behavior, expected):
    link = {"sType": "PIPELINE_ROBUSTNESS_CREATE_INFO", "vertexInputs": behavior}
    made = [
        call(
            "vkCreateShaderModule",
            pCreateInfo={"pCode": EMPTY_VERTEX_SHADER, "codeSize": 4 * len(EMPTY_VERTEX_SHADER)},
            pShaderModule="code",
        ),
        call(
            "vkCreateGraphicsPipelines",
            pCreateInfos=[{"pNext": link, "pStages": [{"stage": "VERTEX", "module": "code"}]}],
            pPipelines=["robust"],
        ),
    ]
    assert verdicts(made, call("vkCmdBindPipeline", pipeline="robust"), INDICES, TOO_MANY) == expected


def test_the_size_of_the_bind_limits_the_indices():
    assert verdicts(bind(), command("vkCmdBindIndexBuffer2", size=6), INDEXED) == []
    (finding,) = findings(bind(), command("vkCmdBindIndexBuffer2", size=4), INDEXED)
    assert finding.message == 'the draw needs 6 bytes of indices, but 4 of "mesh" are bound, from offset 0'


def test_a_wrong_bind_is_not_reported_again_at_the_draw():
    assert verdicts(bind(), command("vkCmdBindIndexBuffer", offset=256), INDEXED) == ["08782"]
    assert verdicts(bind(), command("vkCmdBindIndexBuffer", buffer="VK_NULL_HANDLE"), INDEXED) == ["09493"]


def test_a_draw_of_nothing_needs_its_index_buffer_too():
    assert verdicts(bind(), command("vkCmdDrawIndexed", indexCount=0)) == ["07312"]
    assert verdicts(bind(), command("vkCmdDrawIndexedIndirect", drawCount=0)) == ["07312"]


def test_a_secondary_unbinds_the_index_buffer():
    info = {"commandPool": "pool", "level": "SECONDARY"}
    inner = [
        call("vkCreateCommandPool", pCreateInfo={}, pCommandPool="pool"),
        call("vkAllocateCommandBuffers", pAllocateInfo=info, pCommandBuffers=["inner"]),
        begin("inner"),
        end("inner"),
    ]
    (finding,) = findings(inner, INDICES, execute(), bind(), INDEXED)
    assert finding.message.startswith("no index buffer has been bound since vkCmdExecuteCommands")
    assert verdicts(inner, execute(), INDICES, bind(), INDEXED) == []


def test_each_recording_starts_without_an_index_buffer():
    first = begin("default"), into("default", INDICES, bind(), INDEXED), end("default"), submit("default")
    assert verdicts(first, call("vkDeviceWaitIdle"), begin("default"), bind(), INDEXED, submit("default")) == ["07312"]


def test_a_run_of_draws_reports_a_fault_once():
    assert verdicts(bind(), [INDEXED] * 3, BETWEEN, [INDEXED] * 3) == ["07312"] * 2
    assert verdicts(bind(), INDICES, [TOO_MANY] * 3) == ["08798"]


def test_a_short_stride_is_reported_once_and_on_its_bind():
    short = command("vkCmdBindVertexBuffers2", pStrides=[4])
    (finding,) = findings(short, bind(), DRAW, DRAW, BETWEEN, DRAW, state=DYNAMIC_STRIDE)
    assert (finding.call, finding.member, [place.call for place in finding.related]) == (0, "pStrides[0]", [3])


def test_a_stride_that_is_0_or_is_not_used_is_not_short():
    short, zero = (command("vkCmdBindVertexBuffers2", pStrides=[stride]) for stride in (4, 0))
    assert verdicts(bind(), short, zero, DRAW, state=DYNAMIC_STRIDE) == []
    assert verdicts(bind(), short, DRAW, state={"pVertexInputState": _ATTRIBUTES}) == []


def test_the_offset_of_the_memory_counts_for_the_alignment_of_indices():
    made = [
        call("vkCreateBuffer", pCreateInfo={"size": 64, "usage": ["INDEX_BUFFER"]}, pBuffer="own"),
        call("vkAllocateMemory", pAllocateInfo={"allocationSize": 256}, pMemory="heap"),
        call("vkBindBufferMemory", buffer="own", memory="heap", memoryOffset=2),
    ]
    for offset, expected in ((0, ["08783"]), (2, [])):
        indices = command("vkCmdBindIndexBuffer", buffer="own", offset=offset, indexType="UINT32")
        assert verdicts(made, indices) == expected
