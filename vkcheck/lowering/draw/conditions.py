"""Conditional rendering, transform feedback, and the clears that run like draws."""

from vkcheck.execution.effects import BufferRead, Effect, Rasterization, TargetAccess, UnknownReads
from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.lowering.context import Lowering, performs
from vkcheck.lowering.draw.ranges import buffer_range
from vkcheck.lowering.render_pass.attachments import box_of
from vkcheck.state.draw.bound import Bound, Predicate
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import Certainty, Manner, Operation
from vkcheck.vulkan.constants import COLOR, DEPTH, STENCIL, Access, Stage
from vkcheck.vulkan.models import commands
from vkcheck.vulkan.models import draws as vk

_PREDICATE_SIZE = 4
# An implementation may read it once at the begin, or for each command.
_AS_PREDICATE = Manner(Operation.FETCH, Certainty.MAYBE, through="predicate")


def predicate_read(command: Command, predicate: Predicate) -> list[Effect]:
    if predicate.buffer is None:
        return [UnknownReads(command)]
    word = buffer_range(command, predicate.buffer, predicate.offset, _PREDICATE_SIZE)
    return [
        BufferRead(
            command, [word], Stage.CONDITIONAL_RENDERING, Access.CONDITIONAL_RENDERING_READ, manner=_AS_PREDICATE
        )
    ]


def _set_predicate(bound: Bound, predicate: Predicate | None) -> None:
    bound.predicate = predicate
    for point in bound.points:
        point.plan = None


@performs(vk.CmdBeginConditionalRenderingEXT, only_for=FOLLOW_DRAWS)
def _begin_conditional(lowering: Lowering, args: vk.CmdBeginConditionalRenderingEXT) -> None:
    if recording := lowering.recording:
        info = args.pConditionalRenderingBegin
        predicate = (
            Predicate(lowering.world.buffers[info.buffer], info.offset) if info and info.buffer else Predicate(None)
        )
        _set_predicate(recording.bound, predicate)
        recording.effects += predicate_read(lowering.command, predicate)


@performs(vk.CmdEndConditionalRenderingEXT, only_for=FOLLOW_DRAWS)
def _end_conditional(lowering: Lowering, args: vk.CmdEndConditionalRenderingEXT) -> None:
    if recording := lowering.recording:
        _set_predicate(recording.bound, None)
        recording.draws.end = -1  # the draws before it may not have made their accesses


@performs(commands.CmdExecuteCommands, only_for=FOLLOW_DRAWS)
def _execute(lowering: Lowering, args: commands.CmdExecuteCommands) -> None:
    if (recording := lowering.recording) and recording.bound.predicate:
        recording.effects += predicate_read(lowering.command, recording.bound.predicate)


@performs(vk.CmdBeginTransformFeedbackEXT, vk.CmdEndTransformFeedbackEXT, only_for=FOLLOW_DRAWS)
def _transform_feedback(lowering: Lowering, args: object) -> None:
    if recording := lowering.recording:
        recording.bound.has_transform_feedback = isinstance(args, vk.CmdBeginTransformFeedbackEXT)
        recording.effects.append(UnknownReads(lowering.command))  # of the counters


@performs(vk.CmdClearAttachments, only_for=FOLLOW_DRAWS)
def _clear(lowering: Lowering, args: vk.CmdClearAttachments) -> None:
    if not (recording := lowering.recording):
        return
    predicate = recording.bound.predicate
    certainty = Certainty.MAYBE if predicate else Certainty.EXACT
    accesses = [
        TargetAccess(
            aspect, given.colorAttachment, True, certainty, box_of(part.rect), (part.baseArrayLayer, part.layerCount)
        )
        for given in args.pAttachments or ()
        for aspect in (COLOR, DEPTH, STENCIL)
        if given.aspectMask & aspect
        for part in args.pRects or ()
    ]
    # Once any of it is written, the end of the instance may write all of the render area, even with STORE_OP_NONE.
    accesses += dict.fromkeys(each._replace(certainty=Certainty.MAYBE, texels=None) for each in accesses)
    recording.effects.append(Rasterization(lowering.command, accesses))
    if predicate:
        recording.effects += predicate_read(lowering.command, predicate)
