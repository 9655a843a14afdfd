"""Every draw rule fires just past its boundary, and not on it. A case returns its commands and its scene."""

import pytest

from tests.draw import rule_scenes as scenes
from tests.draw.rule_scenes import DRAW, INDICES, RULES, bind, checked, command, image
from tests.lifetime.calls import call, flat

MULTI = {"features": ["multiDrawIndirect"]}


def _naming(rule, buffer, offset=0, **more):
    if "Vertex" in rule.page:
        return command(rule.page, pBuffers=["mesh", buffer], pOffsets=[0, offset], **more)
    if rule.parameters.get("side") == "countBuffer":
        return command(rule.page, countBuffer=buffer, countBufferOffset=offset, **more)
    return command(rule.page, buffer=buffer, offset=offset, **more)


def _record_size(rule):
    if rule.parameters.get("side") == "countBuffer":
        return 4
    return 12 if "Dispatch" in rule.page else 20 if "Indexed" in rule.page else 16


def _work(rule):
    return [bind("COMPUTE" if "Dispatch" in rule.page else "GRAPHICS"), INDICES, command(rule.page)]


def case_buffer_has_usage(rule, bad):
    wanted = rule.parameters["usage"]
    usage = [each for each in scenes.ALL_USES if each != wanted] if bad else [wanted]
    return [_naming(rule, "own")], {"buffers": {"own": {"usage": usage}}}


def case_buffer_is_bound(rule, bad):
    made = [
        call("vkCreateBuffer", pCreateInfo={"size": 64, "usage": scenes.ALL_USES}, pBuffer="own"),
        call("vkAllocateMemory", pAllocateInfo={"allocationSize": 256}, pMemory="heap"),
        [] if bad else call("vkBindBufferMemory", buffer="own", memory="heap"),
    ]
    return [made, _naming(rule, "own")], {}


def case_bind_starts_inside_buffer(rule, bad):
    more = {"indexType": "UINT8"} if "Index" in rule.page else {}
    more |= {"pSizes": ["VK_WHOLE_SIZE"] * 2} if rule.parameters else {}
    return [_naming(rule, "mesh", 255 + bad, **more)], {"features": ["indexTypeUint8"]}


def case_bind_ends_inside_buffer(rule, bad):
    size = {"size": 240 + 2 * bad} if "Index" in rule.page else {"pSizes": [256, 240 + bad]}
    return [_naming(rule, "mesh", 16, **size)], {}


def case_null_bind_is_enabled(rule, bad):
    return [_naming(rule, "VK_NULL_HANDLE")], {"features": [] if bad else [rule.parameters["feature"]]}


def case_null_buffer_has_no_offset(rule, bad):
    return [_naming(rule, "VK_NULL_HANDLE", 4 * bad)], {"features": ["nullDescriptor", "maintenance6"]}


def case_first_binding_exists(rule, bad):
    return [command(rule.page, firstBinding=19 + bad, pBuffers=[], pOffsets=[])], {}


def case_last_binding_exists(rule, bad):
    return [_naming(rule, "mesh", firstBinding=18 + bad)], {}


def case_dynamic_vertex_state_is_enabled(rule, bad):
    return [command(rule.page)], {"device": {"apiVersion": "1.2"}, "features": [] if bad else ["extendedDynamicState"]}


def case_strides_are_supported(rule, bad):
    return [_naming(rule, "mesh", pStrides=[0, 4096 + bad])], {}


def case_stride_covers_attributes(rule, bad):
    attribute = {"binding": 1, "format": "R32G32_SFLOAT", "offset": 12}
    vertices = {"pVertexBindingDescriptions": [{"binding": 1}], "pVertexAttributeDescriptions": [attribute]}
    state = {"pVertexInputState": vertices, "pDynamicState": {"pDynamicStates": ["VERTEX_INPUT_BINDING_STRIDE"]}}
    return [bind(), _naming(rule, "mesh", pStrides=[1, 20 - bad]), DRAW], {"state": state}


def case_index_type_has_indices(rule, bad):
    return [command(rule.page, indexType="NONE_KHR" if bad else "UINT32")], {}


def case_byte_indices_are_enabled(rule, bad):
    return [command(rule.page, indexType="UINT8")], {"features": [] if bad else ["indexTypeUint8"]}


def case_indices_start_aligned(rule, bad):
    return [command(rule.page, offset=2, indexType="UINT32" if bad else "UINT16")], {}


def case_indices_are_whole(rule, bad):
    return [command(rule.page, size=6, indexType="UINT32" if bad else "UINT16")], {}


def case_index_buffer_is_bound(rule, bad):
    return [bind(), [] if bad else INDICES, command(rule.page)], {}


def case_indices_fit_bound_range(rule, bad):
    indices = command("vkCmdBindIndexBuffer", offset=16)
    return [bind(), indices, command(rule.page, firstIndex=20, indexCount=100 + bad)], {}


def case_start_is_word_aligned(rule, bad):
    return [_naming(rule, "mesh", 4 + 2 * bad)], {}


def case_several_draws_are_enabled(rule, bad):
    return [command(rule.page, drawCount=1 + bad)], {}


def case_draw_count_is_supported(rule, bad):
    buffers = {"own": {"size": 1 << 24, "usage": scenes.ALL_USES}}
    return [_naming(rule, "own", drawCount=70000 + bad)], MULTI | {"buffers": buffers}


def case_stride_holds_a_draw(rule, bad):
    several = {"drawCount": 2} if rule.parameters else {}
    return [command(rule.page, stride=_record_size(rule) - 4 * bad, **several)], MULTI


def case_single_record_fits_buffer(rule, bad):
    return [_naming(rule, "mesh", 256 - _record_size(rule) + 4 * bad)], {}


def case_several_records_fit_buffer(rule, bad):
    return [_naming(rule, "mesh", 256 - 64 - _record_size(rule) + 4 * bad, drawCount=3, stride=32)], MULTI


def case_records_fit_buffer(rule, bad):
    if rule.member != "maxDrawCount":
        return case_single_record_fits_buffer(rule, bad)
    return [_naming(rule, "mesh", 256 - 64 - _record_size(rule) + 4 * bad, maxDrawCount=3, stride=32)], {}


def case_used_descriptor_is_valid(rule, bad):
    return _work(rule), {"binding": image(None if bad else "photo")}


def case_image_is_in_layout_of_descriptor(rule, bad):
    kind = "COMBINED_IMAGE_SAMPLER" if rule.member == "imageLayout" else "SAMPLED_IMAGE"
    return _work(rule), {"binding": image("fresh" if bad else "photo", kind)}


def case_read_only_aspect_is_not_written(rule, bad):
    """The other aspect is the read-only one in the twin."""
    is_depth = rule.parameters["side"] == "depth"
    layouts = "DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL", "DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL"
    state = scenes.DEPTH_WRITES if is_depth else scenes.stencil_state()
    return [scenes.view(), scenes.rendering(layouts[is_depth == bad]), _work(rule)], {"state": state}


CASES = {name[5:]: case for name, case in vars().copy().items() if name.startswith("case_")}


def test_every_rule_is_checked_and_every_case_has_a_check():
    assert set(CASES) == {rule.check for rule in RULES.values()}


@pytest.mark.parametrize("bad", [False, True], ids=["holds", "fires"])
@pytest.mark.parametrize("rule", RULES.values(), ids=lambda rule: rule.vuid)
def test_boundary(rule, bad):
    commands, scene = CASES[rule.check](rule, bad)
    result = checked(commands, **scene)
    guilty = max(at for at, each in enumerate(flat(commands)) if rule.page in each)
    found = [(each.vuid, each.call, each.certain) for each in result.findings if each.vuid in RULES]
    assert found == [(rule.vuid, guilty, True)] * bad
    assert [each.vuid for each in result.undecided if each.vuid in RULES] == []
