"""A call that could not be read, or that we do not know, becomes work of which nothing is known."""

from vkcheck.calls import Gap
from vkcheck.execution.effects import Effect, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.lowering.context import Lowering, performs
from vkcheck.state import gaps
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.models.rendering import CmdBeginRenderPass


def any_work(lowering: Lowering) -> UnknownWork:
    return UnknownWork(lowering.command, list(lowering.world.images.values()), may_write=True)


def lacks_its_start(recording: Recording) -> bool:
    """It was open at a snapshot, which left out the commands that it had so far."""
    return recording.begun_by is None and recording.buffer.doubt is not None


def lose_recording(lowering: Lowering, buffer: CommandBuffer) -> None:
    """Its later commands are judged as if it had been begun, and a submit without those is unknown work."""
    lowering.executor.discard(buffer)
    buffer.is_open, buffer.is_state_lost = False, True


class _UnknownInstance:
    """A render pass whose attachments are unknown may change the layout of any image, at each of its steps."""

    targets = None

    def __init__(self, world: World) -> None:
        self._world = world

    def next_subpass(self, command: Command, has_draws: bool) -> list[Effect]:
        return [UnknownWork(command, list(self._world.images.values()), may_write=False)]

    def end(self, command: Command, has_draws: bool) -> list[Effect]:
        return self.next_subpass(command, has_draws)


@performs(CmdBeginRenderPass)
def _begin_unknown_render_pass(lowering: Lowering, args: CmdBeginRenderPass) -> None:
    recording, begin = lowering.recording, args.pRenderPassBegin
    if recording and not recording.instance and begin and (begin.renderPass or begin.framebuffer):
        recording.instance = _UnknownInstance(lowering.world)


@performs(Gap)
def _gap(lowering: Lowering, gap: Gap) -> None:
    world, executor = lowering.world, lowering.executor
    for buffer in list(executor.recordings) if gap.spans_frames else ():  # each may have been recorded anew
        lose_recording(lowering, buffer)
    names_images = "image" in gap.handles and not gap.is_opaque
    images = [world.images[handle] for handle in gap.handles["image"]] if names_images else None
    changes_layouts = gaps.may(gap, gaps.CHANGES_LAYOUTS)
    changed = (images or list(world.images.values())) if changes_layouts else []
    work = UnknownWork(lowering.command, changed, gaps.may(gap, gaps.WRITES))
    is_recorded = gaps.is_command(gap)
    for buffer in gaps.command_buffers_of(world, gap) if gap.name is None or is_recorded else ():
        if buffer.is_open and (recording := executor.recordings.get(buffer)):
            if gaps.may(gap, gaps.CHANGES_SCOPE):
                recording.render_pass = recording.suspended = recording.video_coding = None
                recording.instance = _UnknownInstance(world) if gaps.may(gap, gaps.BEGINS_RENDER_PASS) else None
                recording.has_rendering = True
            recording.effects.append(work)
    if not is_recorded:
        executor.run_on_host([work])
        if changes_layouts or gaps.may(gap, gaps.SIGNALS):
            executor.scheduler.unblock(lambda _: True)
