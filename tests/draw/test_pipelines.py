"""What is known of pipelines and shaders, in each format of capture."""

import struct

import pytest

from tests.support.gfxr_writer import array
from tests.support.recording import call
from tests.support.worlds import DIALECTS, Followed
from vkcheck.calls import MissingFact
from vkcheck.spirv import reader
from vkcheck.spirv.interface import ShaderInterface, Unreadable
from vkcheck.state.draw.pipelines import UNREADABLE_PIPELINE, VertexBinding
from vkcheck.vulkan.enums import enum

VERTEX, FRAGMENT, COMPUTE = 1, 16, 32
WORDS = [0x07230203, 1, 2]
CODE = struct.pack("<3I", *WORDS)
DYNAMIC = enum("VkDynamicState")


@pytest.fixture
def reads(monkeypatch):
    """The arguments that the SPIR-V reader gets."""
    seen = []
    monkeypatch.setattr(reader, "read_interface", lambda *arguments: seen.append(arguments) or ShaderInterface())
    return seen


def module_info(code=WORDS):
    return {"sType": "VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO", "codeSize": len(CODE), "pCode": code}


def module(handle=20, code=WORDS):
    return call("vkCreateShaderModule", "VK_SUCCESS", device=3, pCreateInfo=module_info(code), pShaderModule=handle)


def stage(kind=COMPUTE, handle=20, **more):
    return {"stage": kind, "module": handle, "pName": "main", **more}


def pipelines(kind, handles, infos, result="VK_SUCCESS"):
    members = {"device": 3, "createInfoCount": len(handles), "pCreateInfos": infos, "pPipelines": handles}
    return call(f"vkCreate{kind}Pipelines", result, **members)


def described(dialect, *blocks, folder=None):
    return [each.description() for each in Followed(DIALECTS[dialect](list(blocks)), folder).all("PIPELINE")]


GRAPHICS = {
    "stageCount": 2,
    "pStages": [stage(VERTEX), stage(FRAGMENT)],
    "pVertexInputState": {
        "vertexBindingDescriptionCount": 1,
        "pVertexBindingDescriptions": [{"binding": 2, "stride": 12, "inputRate": 1}],
        "vertexAttributeDescriptionCount": 1,
        "pVertexAttributeDescriptions": [{"location": 0, "binding": 2, "format": 37, "offset": 4}],
    },
    "pRasterizationState": {"rasterizerDiscardEnable": 0, "cullMode": 2},
    "pColorBlendState": {"logicOpEnable": 0, "logicOp": 0, "pAttachments": [{"blendEnable": 1, "colorWriteMask": 7}]},
    "pDynamicState": {"pDynamicStates": [DYNAMIC["CULL_MODE"], DYNAMIC["DEPTH_TEST_ENABLE"]]},
    "layout": 21,
}
LAYOUT = call(
    "vkCreatePipelineLayout", "VK_SUCCESS", device=3, pCreateInfo={"sType": 30, "setLayoutCount": 0}, pPipelineLayout=21
)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_pipeline_outlives_its_module_and_its_layout(dialect, reads):
    ends = call("vkDestroyShaderModule", device=3, shaderModule=20), call("vkDestroyPipelineLayout", pipelineLayout=21)
    (found,) = described(dialect, module(), LAYOUT, pipelines("Graphics", [30], [GRAPHICS]), *ends)
    assert found.vertex_input.bindings == {2: VertexBinding(12, is_per_instance=True)}
    assert (found.cull_mode, found.depth_stencil, found.color_blend.pAttachments[0].colorWriteMask) == (2, None, 7)
    assert found.layout.base_key and found.layout.destroyed_by and reads == []
    assert [shader.interface() for shader in found.shaders] == [ShaderInterface()] * 2
    assert reads == [(CODE, "main", VERTEX, {}), (CODE, "main", FRAGMENT, {})]


@pytest.mark.parametrize("dialect", ["0.9", "gfxr"])
def test_a_shader_is_read_once_for_each_specialization(dialect, reads):
    def info(value):
        data = array(2, bytes([9, value])) if dialect == "gfxr" else [9, value]
        entries = [{"constantID": 5, "offset": 1, "size": 1}]
        return {"stage": stage(pSpecializationInfo={"mapEntryCount": 1, "pMapEntries": entries, "pData": data})}

    for each in described(dialect, module(), pipelines("Compute", [30, 31, 32], [info(1), info(2), info(1)])):
        each.shaders[0].interface()
    assert [arguments[3] for arguments in reads] == [{5: b"\1"}, {5: b"\2"}]


@pytest.mark.parametrize("dialect", ["0.9", "gfxr"])
def test_inline_code_a_module_identifier_and_a_failed_element(dialect, reads):
    infos = [{"stage": stage(handle=0, pNext=module_info())}, {"stage": stage()}, {"stage": stage(handle=0)}]
    inline, identified = described(dialect, pipelines("Compute", [30, 0, 32], infos, "VK_PIPELINE_COMPILE_REQUIRED"))
    assert inline.shaders[0].interface() == ShaderInterface() and reads[0][0] == CODE
    assert isinstance(identified.shaders[0].interface(), Unreadable)


@pytest.mark.parametrize(("name", "is_read"), [("code.bin", True), ("absent.bin", False), ("[Binary data]", False)])
def test_code_beside_a_json_capture(name, is_read, tmp_path, reads):
    (tmp_path / "code.bin").write_bytes(CODE)
    (found,) = described("1.0", module(code=name), pipelines("Compute", [30], [{"stage": stage()}]), folder=tmp_path)
    assert isinstance(found.shaders[0].interface(), ShaderInterface) == is_read
    assert [arguments[0] for arguments in reads] == [CODE] * is_read


def library(parts):
    return GRAPHICS | {"flags": 0x800, "pNext": {"sType": "GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT", "flags": parts}}


def link(*handles):
    return {"pNext": {"sType": "PIPELINE_LIBRARY_CREATE_INFO_KHR", "pLibraries": list(handles)}}


@pytest.mark.parametrize("dialect", ["0.9", "gfxr"])
def test_each_library_gives_only_its_own_parts(dialect):
    other = {"pRasterizationState": {"rasterizerDiscardEnable": 1, "cullMode": 1}, "pDynamicState": None}
    libraries = pipelines("Graphics", [30, 31], [library(3), library(12) | other])
    ends = [call("vkDestroyPipeline", pipeline=handle) for handle in (30, 31)]
    (found,) = described(dialect, module(), LAYOUT, libraries, pipelines("Graphics", [32], [link(30, 31)]), *ends)
    assert [shader.stage for shader in found.shaders] == [VERTEX, FRAGMENT]
    assert (found.cull_mode, found.rasterizer_discard, found.dynamic_states) == (2, False, {DYNAMIC["CULL_MODE"]})
    assert found.color_blend and found.vertex_input and found.layout.base_key


@pytest.mark.parametrize("dialect", ["0.9", "gfxr"])
@pytest.mark.parametrize("handle", [30, 99])
def test_a_pipeline_that_links_itself_or_an_unknown_library_is_unknown(dialect, handle):
    (found,) = described(dialect, pipelines("Graphics", [30], [link(handle)]))
    assert isinstance(found, MissingFact)


@pytest.mark.parametrize(("dialect", "damage"), [("gfxr", array(1, b"\xff" * 40, 0xE4)), ("0.9", [{"stage": 7}])])
def test_damage_makes_a_pipeline_unknown_and_is_no_error(dialect, damage):
    assert described(dialect, pipelines("Compute", [30], damage)) == [UNREADABLE_PIPELINE]


def test_a_handle_that_comes_again_does_not_change_an_older_pipeline(reads):
    again = call("vkDestroyShaderModule", shaderModule=20), module(code=[0, 0, 0])
    (found,) = described("api_dump", module(), pipelines("Compute", [30], [{"stage": stage()}]), *again)
    found.shaders[0].interface()
    assert reads[0][0] == CODE


def test_descriptor_buffers_and_ray_tracing():
    buffers = pipelines(
        "Compute", [30], [{"stage": stage(), "flags": enum("VkPipelineCreateFlags")["DESCRIPTOR_BUFFER"]}]
    )
    rays = call("vkCreateRayTracingPipelinesKHR", "VK_SUCCESS", createInfoCount=1, pCreateInfos=[{}], pPipelines=[31])
    first, second = described("gfxr", buffers, rays)
    assert not first.uses_descriptor_sets and "ray tracing" in second.needs


@pytest.mark.parametrize("dialect", ["0.9", "gfxr"])
def test_shader_objects(dialect, reads):
    code = CODE * 10_000
    stored = array(len(code), code) if dialect == "gfxr" else list(code)
    infos = [stage(codeType=kind, codeSize=len(code), pCode=stored, setLayoutCount=0) for kind in (1, 0)]
    create = call("vkCreateShadersEXT", "VK_SUCCESS", device=3, pCreateInfos=infos, pShaders=[40, 41])
    spirv, binary = Followed(DIALECTS[dialect]([create])).all("SHADER_EXT")
    assert (spirv.shader.interface(), reads) == (ShaderInterface(), [(code, "main", COMPUTE, {})])
    assert isinstance(binary.shader.interface(), Unreadable) and spirv.layout.base_key


def test_a_written_capture_may_leave_out_nearly_everything():
    commands = [
        {"vkCreateShaderModule": {}},
        {"vkCreateGraphicsPipelines": {"pPipelines": ["bare"]}},
        {"vkCreateComputePipelines": {"pCreateInfos": [{"layout": "never created"}], "pPipelines": ["empty"]}},
        {"vkCreateShadersEXT": {"pShaders": ["shader"]}},
        {"vkUpdateDescriptorSetWithTemplate": {"descriptorSet": "never allocated"}},
    ]
    bare, empty = (each.description() for each in Followed({"commands": commands}).all("PIPELINE"))
    assert bare is UNREADABLE_PIPELINE and isinstance(empty.shaders[0].interface(), Unreadable)
