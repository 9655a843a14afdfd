"""Follow command pools, and the life cycle of command buffers."""

from vkcheck.calls import Call
from vkcheck.state.command_buffers import CommandBuffer, CommandPool
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import commands as vk

_PROTECTED = enum("VkCommandPoolCreateFlags")["PROTECTED"]
_SECONDARY = enum("VkCommandBufferLevel")["SECONDARY"]
_SIMULTANEOUS_USE = enum("VkCommandBufferUsageFlags")["SIMULTANEOUS_USE"]


@tracks(vk.CreateCommandPool)
def _create_pool(world: World, call: Call, args: vk.CreateCommandPool) -> None:
    pool = world.pools[args.pCommandPool] = CommandPool(args.pCommandPool, world.device(args.device), call)
    pool.family_index, pool.is_protected = args.pCreateInfo.queueFamilyIndex, bool(args.pCreateInfo.flags & _PROTECTED)


def _reset(call: Call, buffer: CommandBuffer) -> None:
    buffer.is_open, buffer.has_ended, buffer.last_change = False, False, call


def _free(world: World, call: Call, handle: int) -> None:
    if (buffer := world.command_buffers.destroy(handle, call)) and buffer.pool:
        buffer.pool.buffers.pop(buffer, None)


@tracks(vk.ResetCommandPool)
def _reset_pool(world: World, call: Call, args: vk.ResetCommandPool) -> None:
    for buffer in world.pools[args.commandPool].buffers:
        _reset(call, buffer)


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
    buffer.begin()
    buffer.is_state_lost = False
    buffer.is_for_simultaneous_use = bool(args.pBeginInfo and args.pBeginInfo.flags & _SIMULTANEOUS_USE)


@tracks(vk.EndCommandBuffer)
def _end(world: World, call: Call, args: vk.EndCommandBuffer) -> None:
    buffer = world.command_buffer(args.commandBuffer)
    buffer.has_ended = buffer.has_ended or buffer.is_open or buffer.is_state_lost
    buffer.is_open, buffer.is_state_lost, buffer.last_change = False, False, call


@tracks(vk.ResetCommandBuffer)
def _reset_buffer(world: World, call: Call, args: vk.ResetCommandBuffer) -> None:
    _reset(call, world.command_buffer(args.commandBuffer))
