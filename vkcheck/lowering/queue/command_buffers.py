"""Beginning and discarding recordings, and the commands that stand for other work: secondaries and shaders."""

from vkcheck.execution.effects import ShaderWork
from vkcheck.execution.recording import Recording, Secondary
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.lowering.gaps import any_work, lacks_its_start
from vkcheck.lowering.queue.late_submits import note_recycling
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.commands import between_suspend_and_resume
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import commands as vk
from vkcheck.vulkan.models import meta

_CONTINUES_RENDER_PASS = enum("VkCommandBufferUsageFlags")["RENDER_PASS_CONTINUE"]


def _recycle(lowering: Lowering, buffer: CommandBuffer) -> None:
    if recording := lowering.executor.recordings.get(buffer):
        note_recycling(lowering, buffer, recording)
        lowering.executor.discard(buffer)


@performs(vk.BeginCommandBuffer)
def _begin(lowering: Lowering, args: vk.BeginCommandBuffer) -> None:
    buffer = lowering.world.command_buffer(args.commandBuffer)
    _recycle(lowering, buffer)
    recording = lowering.executor.begin(buffer)
    recording.begun_by, recording.flags = lowering.command.call, args.pBeginInfo.flags if args.pBeginInfo else 0
    recording.valid_until = lowering.command.call.index or -1
    if buffer.is_secondary and recording.flags & _CONTINUES_RENDER_PASS:
        recording.render_pass = lowering.command.call


@performs(vk.EndCommandBuffer)
def _end(lowering: Lowering, args: vk.EndCommandBuffer) -> None:
    lowering.open_recording(lowering.world.command_buffer(args.commandBuffer))


@performs(vk.ResetCommandBuffer)
def _reset(lowering: Lowering, args: vk.ResetCommandBuffer) -> None:
    _recycle(lowering, lowering.world.command_buffer(args.commandBuffer))


@performs(vk.FreeCommandBuffers)
def _free(lowering: Lowering, args: vk.FreeCommandBuffers) -> None:
    for handle in args.pCommandBuffers or ():
        _recycle(lowering, lowering.world.command_buffers[handle])


@performs(vk.ResetCommandPool, vk.DestroyCommandPool)
def _reset_pool(lowering: Lowering, args: vk.ResetCommandPool | vk.DestroyCommandPool) -> None:
    for buffer in lowering.world.pools[args.commandPool].buffers:
        _recycle(lowering, buffer)


@performs(vk.CmdExecuteCommands)
def _execute(lowering: Lowering, args: vk.CmdExecuteCommands) -> None:
    if not (recording := lowering.recording):
        return
    for buffer in map(lowering.world.command_buffer, args.pCommandBuffers or ()):
        if secondary := lowering.executor.recordings.get(buffer):
            if lacks_its_start(secondary):
                recording.effects.append(any_work(lowering))
            if recording.suspended and not recording.render_pass:
                lowering.executor.judge(between_suspend_and_resume(secondary.before_rendering, recording.suspended))
            elif not recording.has_rendering and secondary not in recording.secondaries:
                recording.before_rendering += secondary.before_rendering
            recording.execute(lowering.command, secondary)
        elif buffer.is_state_lost:
            recording.effects.append(any_work(lowering))
            recording.suspended, recording.has_rendering = None, True  # it may have resumed an instance
        elif not buffer.why_unusable:
            recording.secondaries[Recording(buffer)] = lowering.command  # which holds nothing, and is not executable


@lowers(vk.CmdExecuteCommands)
def _refused_execute(lowering: Lowering, args: vk.CmdExecuteCommands) -> None:
    for handle in args.pCommandBuffers or () if lowering.command.call.failed else ():
        secondary = lowering.executor.recordings.get(lowering.world.command_buffers[handle])
        if secondary and secondary is not lowering.recording and not secondary.nesting:
            secondary.is_executed_by_another = True
            lowering.effects.append(Secondary(lowering.command, secondary))


@lowers(meta.ShaderWork)
def _shader_work(lowering: Lowering, args: meta.ShaderWork) -> None:
    effects = lowering.recording.effects if lowering.recording else ()
    if lowering.recording:
        lowering.recording.subpass_has_draws = True
    if not effects or type(last := effects[-1]) is not ShaderWork or last.is_followed:
        lowering.effects.append(ShaderWork(lowering.command))
