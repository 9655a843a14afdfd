"""Follow command pools, and the life cycle of command buffers."""

from vkcheck.calls import Call
from vkcheck.state.command_buffers import CommandBuffer, CommandPool
from vkcheck.state.contents import WRITTEN_BY_DEVICE, Contents
from vkcheck.state.track.gaps import lose_recorded_effects
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import commands as vk
from vkcheck.vulkan.models.meta import ShaderWork
from vkcheck.vulkan.models.transfer import CmdCopyQueryPoolResults

_PROTECTED = enum("VkCommandPoolCreateFlags")["PROTECTED"]
_SECONDARY = enum("VkCommandBufferLevel")["SECONDARY"]
_CONTINUES_RENDER_PASS = enum("VkCommandBufferUsageFlags")["RENDER_PASS_CONTINUE"]


@tracks(vk.CreateCommandPool)
def _create_pool(world: World, call: Call, args: vk.CreateCommandPool) -> None:
    pool = world.pools[args.pCommandPool] = CommandPool(args.pCommandPool, world.device(args.device), call)
    pool.family_index, pool.is_protected = args.pCreateInfo.queueFamilyIndex, bool(args.pCreateInfo.flags & _PROTECTED)


def _reset(world: World, call: Call, buffer: CommandBuffer) -> None:
    world.discard(buffer)
    buffer.last_change = call


def _free(world: World, call: Call, handle: int) -> None:
    if buffer := world.command_buffers.destroy(handle, call):
        world.discard(buffer)
        if buffer.pool:
            buffer.pool.buffers.pop(buffer, None)


@tracks(vk.ResetCommandPool)
def _reset_pool(world: World, call: Call, args: vk.ResetCommandPool) -> None:
    for buffer in world.pools[args.commandPool].buffers:
        _reset(world, call, buffer)


@tracks(vk.DestroyCommandPool)
def _destroy_pool(world: World, call: Call, args: vk.DestroyCommandPool) -> None:
    if pool := world.pools.destroy(args.commandPool, call):
        for buffer in list(pool.buffers):
            _free(world, call, buffer.handle)


@tracks(vk.AllocateCommandBuffers)
def _allocate(world: World, call: Call, args: vk.AllocateCommandBuffers) -> None:
    pool = world.pools[args.pAllocateInfo.commandPool]
    for handle in args.pCommandBuffers or ():
        buffer = world.command_buffers[handle] = CommandBuffer(handle, pool.device, call, world.start.names.get(handle))
        buffer.pool, buffer.is_secondary, buffer.last_change = pool, args.pAllocateInfo.level == _SECONDARY, call
        buffer.may_be_protected = pool.is_protected is not False
        pool.buffers[buffer] = None


@tracks(vk.FreeCommandBuffers)
def _free_buffers(world: World, call: Call, args: vk.FreeCommandBuffers) -> None:
    for handle in args.pCommandBuffers or ():
        _free(world, call, handle)


@tracks(vk.BeginCommandBuffer)
def _begin(world: World, call: Call, args: vk.BeginCommandBuffer) -> None:
    buffer = world.command_buffer(args.commandBuffer)
    recording = world.begin(buffer)
    buffer.is_state_lost = False
    if buffer.is_secondary and args.pBeginInfo and args.pBeginInfo.flags & _CONTINUES_RENDER_PASS:
        recording.render_pass = call


@tracks(vk.EndCommandBuffer)
def _end(world: World, call: Call, args: vk.EndCommandBuffer) -> None:
    buffer = world.command_buffer(args.commandBuffer)
    world.open_recording(buffer)
    buffer.is_open, buffer.is_state_lost, buffer.last_change = False, False, call


@tracks(vk.ResetCommandBuffer)
def _reset_buffer(world: World, call: Call, args: vk.ResetCommandBuffer) -> None:
    _reset(world, call, world.command_buffer(args.commandBuffer))


@tracks(vk.CmdExecuteCommands)
def _execute_commands(world: World, call: Call, args: vk.CmdExecuteCommands) -> None:
    if recording := world.recording_of(args.commandBuffer):
        for handle in args.pCommandBuffers or ():
            secondary = world.command_buffer(handle)
            if secondary.recording:
                recording.embed(secondary.recording)
            elif secondary.is_state_lost:
                lose_recorded_effects(world, recording)


@tracks(ShaderWork)
def _shader_work(world: World, call: Call, args: ShaderWork) -> None:
    if recording := world.recording_of(args.commandBuffer):
        recording.add_shader_work()


@tracks(CmdCopyQueryPoolResults)
def _unseen_write(world: World, call: Call, args: CmdCopyQueryPoolResults) -> None:
    if recording := world.recording_of(args.commandBuffer):
        buffer = world.buffers[args.dstBuffer]
        recording.add_memory_step(Contents.write, buffer, args.dstOffset, buffer.size, WRITTEN_BY_DEVICE)
