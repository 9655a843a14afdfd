"""The commands that bind pipelines, shader objects, and vertex and index buffers."""

import re
from functools import partial
from types import MethodType

from vkcheck.calls import Call, Gap, MissingFact
from vkcheck.compact import compact
from vkcheck.execution.recording import Recording
from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.lowering.context import Lowering, performs
from vkcheck.state import gaps
from vkcheck.state.draw.bound import COMPUTE, GRAPHICS, Bound, BoundRange
from vkcheck.state.draw.pipelines import PipelineObjects
from vkcheck.state.objects import Buffer
from vkcheck.state.world import World
from vkcheck.vulkan.constants import INDEX_SIZES, WHOLE_SIZE
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import draws as vk
from vkcheck.vulkan.models.commands import CmdExecuteCommands

_COMPUTE_STAGE = enum("VkShaderStageFlags")["COMPUTE"]
_BY_ADDRESS = MissingFact("their vertex or index buffers are bound by address")
_LOST_BINDS = MissingFact("a command before them could not be read")
_BINDS = re.compile("Cmd(Bind|PushDescriptor|Set(?!Event)|Execute|(Begin|End)(Conditional|Transform))")


@performs(vk.CmdBindPipeline, only_for=FOLLOW_DRAWS)
def _pipeline(lowering: Lowering, args: vk.CmdBindPipeline) -> None:
    pipeline, bind_point = lowering.world.part(PipelineObjects).pipelines[args.pipeline], args.pipelineBindPoint

    def record(recording: Recording, call: Call) -> bool:
        recording.named.setdefault(pipeline, call)
        if bind_point in (GRAPHICS, COMPUTE) and (point := recording.bound.points[bind_point]).pipeline is not pipeline:
            point.pipeline, point.shader_objects, point.plan = pipeline, {}, None
        return True

    lowering.record(record)


@performs(vk.CmdBindShadersEXT, only_for=FOLLOW_DRAWS)
def _shader_objects(lowering: Lowering, args: vk.CmdBindShadersEXT) -> None:
    table, handles = lowering.world.part(PipelineObjects).shader_objects, dict(enumerate(args.pShaders or ()))
    given = {stage: table[handles[at]] if handles.get(at) else None for at, stage in enumerate(args.pStages or ())}

    def record(recording: Recording, call: Call) -> bool:
        for stage, shader in given.items():
            point = recording.bound.points[COMPUTE if stage == _COMPUTE_STAGE else GRAPHICS]
            point.pipeline, point.shader_objects[stage], point.plan = None, shader, None
            if shader:
                recording.named.setdefault(shader, call)
        return True

    lowering.record(record)


def _bound_range(world: World, handle: int, offset: int, size: int | None, index_size: int = 0) -> BoundRange:
    if not handle:
        return BoundRange(None, 0, 0, index_size)
    buffer = world.buffers[handle]
    end = buffer.size if size is None or size == WHOLE_SIZE else min(buffer.size, offset + size)
    return BoundRange(buffer, offset, end, index_size)


@compact
class _VertexBind:
    binding: int
    vertices: BoundRange
    buffer: Buffer | None  # that of `vertices`, one step nearer

    def record(self, recording: Recording, call: Call | None) -> bool:
        recording.bound.vertex_buffers[self.binding] = self.vertices
        return self.buffer in recording.named or recording.name(self.buffer, call)


@performs(vk.CmdBindVertexBuffers, only_for=FOLLOW_DRAWS)
def _vertex_buffers(lowering: Lowering, args: vk.CmdBindVertexBuffers) -> None:
    sizes, ranges = args.pSizes or (), {}
    for at, (handle, offset) in enumerate(zip(args.pBuffers or (), args.pOffsets or (), strict=False)):
        ranges[args.firstBinding + at] = _bound_range(
            lowering.world, handle, offset, sizes[at] if at < len(sizes) else None
        )
    strides = dict(enumerate(args.pStrides, args.firstBinding)) if args.pStrides else None
    steps = [_VertexBind(binding, each, each.buffer).record for binding, each in ranges.items()]
    lowering.bind(*steps, *([partial(_record_strides, strides)] if strides else ()))


def _record_strides(strides: dict[int, int], recording: Recording, call: Call | None) -> bool:
    if call:
        recording.bound.vertex_strides.update(strides)
        recording.bound.strides_set_by.update(dict.fromkeys(strides, call))
    return call is not None


@performs(vk.CmdBindIndexBuffer, only_for=FOLLOW_DRAWS)
def _index_buffer(lowering: Lowering, args: vk.CmdBindIndexBuffer) -> None:
    indices = _bound_range(lowering.world, args.buffer, args.offset, args.size, INDEX_SIZES.get(args.indexType, 0))
    lowering.bind(MethodType(_record_index_buffer, indices))  # which is faster to call than a partial


def _record_index_buffer(indices: BoundRange, recording: Recording, call: Call | None) -> bool:
    recording.bound.index_buffer = indices
    return indices.buffer in recording.named or recording.name(indices.buffer, call)


@performs(vk.CmdBindIndexBuffer3KHR, only_for=FOLLOW_DRAWS)
def _addresses(lowering: Lowering, args: vk.CmdBindIndexBuffer3KHR) -> None:
    if not lowering.recording:
        return
    bound = lowering.recording.bound
    if lowering.command.name == "vkCmdBindIndexBuffer3KHR":
        bound.index_buffer = _BY_ADDRESS
    else:
        bound.vertex_buffers, bound.doubt = dict.fromkeys(bound.vertex_buffers, _BY_ADDRESS), _BY_ADDRESS


@performs(CmdExecuteCommands, only_for=FOLLOW_DRAWS)
def _execute(lowering: Lowering, args: CmdExecuteCommands) -> None:
    """A secondary command buffer leaves all state undefined."""
    if recording := lowering.recording:
        recording.bound = Bound(predicate=recording.bound.predicate)


@performs(Gap, only_for=FOLLOW_DRAWS)
def _gap(lowering: Lowering, gap: Gap) -> None:
    for buffer in gaps.command_buffers_of(lowering.world, gap) if gaps.may(gap, _BINDS) else ():
        if buffer.is_open and (recording := lowering.executor.recordings.get(buffer)):
            old = recording.bound
            recording.bound = Bound(
                predicate=old.predicate, has_transform_feedback=old.has_transform_feedback, doubt=_LOST_BINDS
            )
