"""What the rules of draws ask about the state that is bound."""

from collections.abc import Iterable
from functools import partial

from vkcheck.execution.draw.descriptors import SortedSets, UsedDescriptors
from vkcheck.execution.draw.effects import DescriptorUses, EnabledWrites
from vkcheck.execution.draw.plans import Plan, Stream
from vkcheck.execution.draw.programs import SetUse
from vkcheck.execution.effects import AtSubmit, Effect, Lowered
from vkcheck.execution.recording import FirstDraws, Recording
from vkcheck.lowering.draw.ranges import Elements
from vkcheck.state.descriptor.sets import DescriptorSet
from vkcheck.state.draw.bound import GRAPHICS, BindPoint, Bound, BoundRange
from vkcheck.state.draw.pipelines import PipelineDescription
from vkcheck.subjects.commands import PLAIN, Command, Subject, Unknown
from vkcheck.subjects.draw.buffers import IndexOverrun, NoIndexBuffer, ShortStride
from vkcheck.vulkan.enums import enum

_ROBUST_2 = enum("VkPipelineRobustnessBufferBehavior")["ROBUST_BUFFER_ACCESS_2"]


def _at_submit(command: Command, sets: SortedSets, use: SetUse, given: DescriptorSet, firsts: FirstDraws) -> Lowered:
    if given.destroyed_by:
        return Lowered(())
    return Lowered((), [DescriptorUses(command, given, sets.used_by(use, given, is_at_submit=True), firsts)])


def descriptor_uses(
    command: Command, recording: Recording, sets: SortedSets, use: SetUse, given: DescriptorSet, used: UsedDescriptors
) -> list[Effect]:
    if given.destroyed_by:  # which has made the command buffer invalid
        return []
    firsts = recording.draws.firsts
    effects: list[Effect] = [DescriptorUses(command, given, used, firsts)] if used.invalid or used.images else []
    for each in used.images:
        if each.used.use.access.may_be_skipped:
            recording.images_maybe_used[each.image] = None
    if used.has_more_at_submit:
        effects.append(AtSubmit(command, given, -1, partial(_at_submit, command, sets, use, given, firsts)))
    return effects


def unused_descriptors(
    command: Command, recording: Recording, sets: SortedSets, plan: Plan, point: BindPoint
) -> list[Effect]:
    """For a command with a count of 0."""
    effects: list[Effect] = []
    for use in plan.sets:
        given = point.set_for(plan.program.layout, use.number)
        if given and not given.set.destroyed_by and (used := sets.used_by(use, given.set, is_at_submit=False)).invalid:
            effects.append(DescriptorUses(command, given.set, used, recording.draws.firsts, is_empty=True))
    return effects


def enabled_writes(command: Command, recording: Recording, plan: Plan) -> list[Effect]:
    pipeline = recording.bound.points[GRAPHICS].pipeline
    if not recording.draws.firsts.is_first((pipeline, plan.enabled_writes), command):
        return []
    return [EnabledWrites(command, plan.enabled_writes, pipeline)]


def _has_robust_indices(bound: Bound) -> bool:
    pipeline = bound.points[GRAPHICS].pipeline
    described = pipeline.description() if pipeline else None
    if not isinstance(described, PipelineDescription):
        return False
    return any(each.vertexInputs == _ROBUST_2 for each in described.robustness.values())


def index_faults(command: Command, recording: Recording, parts: Iterable[Elements | None]) -> list[Subject]:
    bound, firsts = recording.bound, recording.draws.firsts
    if (indices := bound.index_buffer) is None:
        if not firsts.is_first(NoIndexBuffer, command):
            return []
        if doubt := recording.why_more_may_be_bound:
            return [Unknown(command, "", PLAIN, (NoIndexBuffer,), doubt)]
        return [NoIndexBuffer(command, "", PLAIN, bool(recording.secondaries))]
    if type(indices) is not BoundRange or indices.buffer is None or indices.start >= indices.buffer.size:
        return []  # the bind has its own rules
    return [
        IndexOverrun(command, "", PLAIN, indices.buffer, indices.start, indices.end, indices.index_size, *part)
        for part in parts
        if part
        and sum(part) * indices.index_size > indices.end - indices.start
        and not _has_robust_indices(bound)
        and firsts.is_first((indices.buffer, indices.start, indices.end, indices.index_size, part), command)
    ]


def short_stride(command: Command, recording: Recording, stream: Stream, stride: int) -> list[Subject]:
    set_by = recording.bound.strides_set_by
    if stream.binding not in set_by or not recording.draws.firsts.is_first((stream, stride), command):
        return []
    bind = set_by.pop(stream.binding)  # so that no later run reports it again
    if bind.is_made_up:
        return []
    return [ShortStride(command.again(bind), "", PLAIN, command.call, stream.binding, stride, stream.end)]
