"""Short ways to write the captures that the tests of the draw rules need."""

from tests.lifetime.calls import call, flat
from tests.support.captures import capture, check_document, short
from vkcheck import catalogue
from vkcheck.shortcuts import switched_off

RULES = {rule.vuid: rule for rule in catalogue.rules_of_group("draw")}
READ_ONLY, ATTACHMENT = "SHADER_READ_ONLY_OPTIMAL", "DEPTH_STENCIL_ATTACHMENT_OPTIMAL"
LIMITS = {"maxVertexInputBindings": 20, "maxVertexInputBindingStride": 4096, "maxDrawIndirectCount": 70000}
ALL_USES = ["VERTEX_BUFFER", "INDEX_BUFFER", "INDIRECT_BUFFER", "UNIFORM_BUFFER", "UNIFORM_TEXEL_BUFFER"]
_BUFFERS = {"mesh": {"size": 256, "usage": ALL_USES}, "counts": {"size": 64, "usage": [*ALL_USES, "TRANSFER_DST"]}}
_IMAGES = {
    "photo": {"usage": ["SAMPLED", "TRANSFER_DST"], "layout": READ_ONLY, "mipLevels": 2},
    "fresh": {"usage": ["SAMPLED", "TRANSFER_DST"], "layout": "TRANSFER_DST_OPTIMAL"},
    "depth": {"format": "D24_UNORM_S8_UINT", "usage": ["DEPTH_STENCIL_ATTACHMENT", "SAMPLED"], "layout": ATTACHMENT},
}
_ARGUMENTS = {
    "vkCmdDraw": {"vertexCount": 3, "instanceCount": 1},
    "vkCmdDrawIndexed": {"indexCount": 3, "instanceCount": 1},
    "vkCmdDrawIndirect": {"buffer": "mesh", "drawCount": 1, "stride": 20},
    "vkCmdDrawIndirectCount": {"buffer": "mesh", "countBuffer": "counts", "maxDrawCount": 1, "stride": 20},
    "vkCmdDispatch": {"groupCountX": 1, "groupCountY": 1, "groupCountZ": 1},
    "vkCmdDispatchIndirect": {"buffer": "mesh"},
    "vkCmdBindIndexBuffer": {"buffer": "mesh", "indexType": "UINT16"},
    "vkCmdBindVertexBuffers": {"pBuffers": ["mesh"], "pOffsets": [0]},
}
_ARGUMENTS |= {
    "vkCmdDrawIndexedIndirect": _ARGUMENTS["vkCmdDrawIndirect"],
    "vkCmdDrawIndexedIndirectCount": _ARGUMENTS["vkCmdDrawIndirectCount"],
    "vkCmdDispatchBase": _ARGUMENTS["vkCmdDispatch"],
    "vkCmdBindIndexBuffer2": _ARGUMENTS["vkCmdBindIndexBuffer"] | {"size": "VK_WHOLE_SIZE"},
    "vkCmdBindVertexBuffers2": _ARGUMENTS["vkCmdBindVertexBuffers"],
}


def command(name, **changes):
    """With arguments that are right."""
    return call(name, **_ARGUMENTS[name] | changes)


DRAW, DISPATCH, INDICES = command("vkCmdDraw"), command("vkCmdDispatch"), command("vkCmdBindIndexBuffer")
END_RENDERING = call("vkCmdEndRendering")


def bind(point="GRAPHICS", pipeline=None, descriptors="inputs"):
    pipeline = pipeline or point.lower()
    return [
        call("vkCmdBindPipeline", pipelineBindPoint=point, pipeline=pipeline),
        call("vkCmdBindDescriptorSets", pipelineBindPoint=point, layout=pipeline, pDescriptorSets=[descriptors]),
    ]


def image(name="photo", kind="COMBINED_IMAGE_SAMPLER", **members):
    return {"descriptorType": kind, **({"image": name} if name else {}), **members}


def view(name="depth", format="D24_UNORM_S8_UINT", aspects="DEPTH|STENCIL", called=None):
    part = {"aspectMask": aspects, "levelCount": 1}
    info = {"image": name, "viewType": "2D", "format": format, "subresourceRange": part}
    return call("vkCreateImageView", pCreateInfo=info, pView=called or f"{name} view")


def rendering(depth, stencil=None, **more):
    layouts = {"pDepthAttachment": depth, "pStencilAttachment": stencil or depth}
    info = {member: {"imageView": "depth view", "imageLayout": layout} for member, layout in layouts.items()}
    return call(
        "vkCmdBeginRendering", pRenderingInfo=info | {"renderArea": {"extent": [16, 16]}, "layerCount": 1} | more
    )


def stencil_state(front_mask=1, back_mask=1, operation="REPLACE", is_tested=True):
    faces = {"front": {"passOp": operation, "writeMask": front_mask}, "back": {"writeMask": back_mask}}
    return {"pDepthStencilState": {"stencilTestEnable": is_tested, **faces}}


DEPTH_WRITES = {"pDepthStencilState": {"depthTestEnable": True, "depthWriteEnable": True, "depthCompareOp": "LESS"}}


def document(*commands, binding=None, access=(), state=(), features=(), device=(), buffers=(), images=(), sets=()):
    """The pipelines "graphics" and "compute" make one access, to binding 0 of the set "inputs"."""
    accesses = [{"binding": 0, "access": "read", "name": "albedo", **dict(access)}]
    graphics = {"layout": ["inputs"], "stages": {"VERTEX": [], "FRAGMENT": accesses}, **dict(state)}
    return capture(
        *flat(commands),
        device={"features": features and list(features), "properties": LIMITS, **dict(device)},
        buffers=_BUFFERS | dict(buffers),
        images=_IMAGES | dict(images),
        descriptorSets={"inputs": {0: binding or image()}, **dict(sets)},
        pipelines={"graphics": graphics, "compute": {"layout": ["inputs"], "stages": {"COMPUTE": accesses}}},
    ) | {"vkcheck": 2}


def _own(result):
    assert result.errors == []
    return [each for each in result.findings if each.vuid in RULES]


def checked(*commands, **scene):
    """The result, which is the same without the shortcuts."""
    written = document(*commands, **scene)
    result = check_document(written, possible_hazards=True)
    with switched_off("all"):
        slow = check_document(written, possible_hazards=True)
    assert [(f.vuid, f.call, f.message) for f in _own(result)] == [(f.vuid, f.call, f.message) for f in _own(slow)]
    return result


def findings(*commands, **scene):
    return _own(checked(*commands, **scene))


def verdicts(*commands, **scene):
    """The short ids of this group's findings, with "maybe" before a possible one and "?" after an undecided one."""
    result = checked(*commands, **scene)
    undecided = {f"{short(each.vuid)}?" for each in result.undecided if each.vuid in RULES}
    return [("" if each.certain else "maybe ") + short(each.vuid) for each in _own(result)] + sorted(undecided)
