"""The commands that set dynamic state."""

from collections.abc import Hashable, Iterable

from vkcheck.calls import Call
from vkcheck.execution.draw.plans import FACES, VertexAttribute, VertexLayout
from vkcheck.execution.recording import Recording
from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.lowering.context import Lowering, performs
from vkcheck.state.draw.bound import GRAPHICS
from vkcheck.state.draw.pipelines import VertexBinding
from vkcheck.vulkan.models import dynamic_state as vk
from vkcheck.vulkan.models.base import Recorded


def _set(lowering: Lowering, values: dict[Hashable, Hashable], strides: dict[int, int] | None = None) -> None:
    def record(recording: Recording, call: Call) -> bool:
        bound = recording.bound
        if not values.items() <= bound.dynamic.items():
            bound.dynamic.update(values)
            bound.points[GRAPHICS].plan = None
        if strides:
            bound.vertex_strides.update(strides)
            bound.strides_set_by.clear()
        return True

    lowering.record(record)


@performs(
    vk.CmdSetRasterizerDiscardEnable,
    vk.CmdSetCullMode,
    vk.CmdSetDepthTestEnable,
    vk.CmdSetDepthWriteEnable,
    vk.CmdSetDepthCompareOp,
    vk.CmdSetDepthBoundsTestEnable,
    vk.CmdSetStencilTestEnable,
    only_for=FOLLOW_DRAWS,
)
def _one_value(lowering: Lowering, args: Recorded) -> None:
    _set(lowering, {member: value for member, value in vars(args).items() if member != "commandBuffer"})


@performs(vk.CmdSetStencilOp, vk.CmdSetStencilWriteMask, only_for=FOLLOW_DRAWS)
def _stencil(lowering: Lowering, args: vk.CmdSetStencilOp | vk.CmdSetStencilWriteMask) -> None:
    faces = [face for bit, face in enumerate(FACES) if args.faceMask >> bit & 1]
    if isinstance(args, vk.CmdSetStencilOp):
        _set(lowering, {("stencilOps", face): (args.failOp, args.passOp, args.depthFailOp) for face in faces})
    else:
        _set(lowering, {("writeMask", face): args.writeMask for face in faces})


def _set_for_attachments(lowering: Lowering, member: str, values: Iterable[Hashable] | None, first: int = 0) -> None:
    _set(lowering, {(member, index): value for index, value in enumerate(values or (), first)})


@performs(vk.CmdSetColorBlendEnableEXT, only_for=FOLLOW_DRAWS)
def _blend_enables(lowering: Lowering, args: vk.CmdSetColorBlendEnableEXT) -> None:
    _set_for_attachments(lowering, "blendEnable", args.pColorBlendEnables, args.firstAttachment)


@performs(vk.CmdSetColorWriteMaskEXT, only_for=FOLLOW_DRAWS)
def _write_masks(lowering: Lowering, args: vk.CmdSetColorWriteMaskEXT) -> None:
    _set_for_attachments(lowering, "colorWriteMask", args.pColorWriteMasks, args.firstAttachment)


@performs(vk.CmdSetColorWriteEnableEXT, only_for=FOLLOW_DRAWS)
def _write_enables(lowering: Lowering, args: vk.CmdSetColorWriteEnableEXT) -> None:
    _set_for_attachments(lowering, "colorWriteEnable", args.pColorWriteEnables)


@performs(vk.CmdSetRenderingAttachmentLocations, only_for=FOLLOW_DRAWS)
def _attachment_locations(lowering: Lowering, args: vk.CmdSetRenderingAttachmentLocations) -> None:
    _set(lowering, {"attachmentLocations": True})


@performs(vk.CmdSetVertexInputEXT, only_for=FOLLOW_DRAWS)
def _vertex_input(lowering: Lowering, args: vk.CmdSetVertexInputEXT) -> None:
    bindings = args.pVertexBindingDescriptions or ()
    layout = VertexLayout(
        tuple((each.binding, VertexBinding(each.stride, bool(each.inputRate), each.divisor)) for each in bindings),
        tuple(
            VertexAttribute(each.location, each.binding, each.format, each.offset)
            for each in args.pVertexAttributeDescriptions or ()
        ),
    )
    _set(lowering, {"vertexInput": layout}, {each.binding: each.stride for each in bindings})
