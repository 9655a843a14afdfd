"""Follow command pools, and the life cycle of command buffers."""

import re

from vkcheck.calls import Call, Gap, MissingFact
from vkcheck.results import Step
from vkcheck.state import gaps
from vkcheck.state.queue.command_buffers import CommandBuffer, CommandPool
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import commands as vk

_PROTECTED = enum("VkCommandPoolCreateFlags")["PROTECTED"]
_RESETTABLE = enum("VkCommandPoolCreateFlags")["RESET_COMMAND_BUFFER"]
_CHANGES_STATE = re.compile("(Begin|End|Reset|Free)Command(Buffer|Pool)")
_EARLIER_STATE = MissingFact("the state that a command buffer had before the capture began", Step.FROM_START)
_LOST_STATE = MissingFact(
    "the state of a command buffer, which a call that could not be read may have changed", Step.NO_GAPS
)
_SECONDARY = enum("VkCommandBufferLevel")["SECONDARY"]
_SIMULTANEOUS_USE = enum("VkCommandBufferUsageFlags")["SIMULTANEOUS_USE"]


@tracks(vk.CreateCommandPool)
def _create_pool(world: World, call: Call, args: vk.CreateCommandPool) -> None:
    pool = world.pools[args.pCommandPool] = CommandPool(args.pCommandPool, world.device(args.device), call)
    pool.family_index, pool.is_protected = args.pCreateInfo.queueFamilyIndex, bool(args.pCreateInfo.flags & _PROTECTED)
    if call.index is not None:  # a declaration says nothing of this
        pool.name, pool.allows_reset = world.start.names.get(pool.handle), bool(args.pCreateInfo.flags & _RESETTABLE)


def _reset(call: Call, buffer: CommandBuffer) -> None:
    if buffer.doubt is _EARLIER_STATE:
        buffer.is_state_lost = False
    buffer.is_open, buffer.has_ended, buffer.last_change, buffer.doubt = False, False, call, None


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
        buffer.doubt = _EARLIER_STATE if world.in_snapshot else None
        buffer.is_state_lost = world.in_snapshot  # which leaves out a recording that names a destroyed object
        pool.buffers[buffer] = None


@tracks(vk.FreeCommandBuffers)
def _free_buffers(world: World, call: Call, args: vk.FreeCommandBuffers) -> None:
    for handle in args.pCommandBuffers or ():
        _free(world, call, handle)


@tracks(vk.BeginCommandBuffer)
def _begin(world: World, call: Call, args: vk.BeginCommandBuffer) -> None:
    buffer = world.command_buffer(args.commandBuffer)
    buffer.begin()
    buffer.is_state_lost, buffer.last_change = False, call
    buffer.doubt = _EARLIER_STATE if world.in_snapshot else None
    buffer.is_for_simultaneous_use = bool(args.pBeginInfo and args.pBeginInfo.flags & _SIMULTANEOUS_USE)


@tracks(vk.EndCommandBuffer)
def _end(world: World, call: Call, args: vk.EndCommandBuffer) -> None:
    buffer = world.command_buffer(args.commandBuffer)
    buffer.has_ended = buffer.has_ended or buffer.is_open or buffer.is_state_lost
    buffer.is_open, buffer.is_state_lost, buffer.last_change = False, False, call


@tracks(vk.ResetCommandBuffer)
def _reset_buffer(world: World, call: Call, args: vk.ResetCommandBuffer) -> None:
    _reset(call, world.command_buffer(args.commandBuffer))


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    for buffer in gaps.command_buffers_of(world, gap) if gaps.may(gap, _CHANGES_STATE) else ():
        buffer.doubt = _LOST_STATE
