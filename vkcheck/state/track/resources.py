"""Follow buffers."""

from vkcheck.calls import Call
from vkcheck.state.objects import (
    Buffer,
)
from vkcheck.state.range_map import RangeMap
from vkcheck.state.snapshots import is_restated, may_lack
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import (
    BufferFlag,
)
from vkcheck.vulkan.enums import parse_number
from vkcheck.vulkan.models import memory as vk_memory
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models.base import find_link, has_link


@tracks(vk.CreateBuffer)
def _create_buffer(world: World, call: Call, args: vk.CreateBuffer) -> None:
    handle, info = args.pBuffer, args.pCreateInfo
    if info is None:
        return
    buffer = world.buffers[handle] = Buffer(handle, world.device(args.device), call, world.start.names.get(handle))
    buffer.flags = info.flags
    buffer.usage = (find_link(info.pNext, vk.VkBufferUsageFlags2CreateInfo) or info).usage
    buffer.is_external = has_link(info.pNext, "VkExternalMemoryBufferCreateInfo")
    if info.size is not None:
        buffer.size, buffer.is_sized = info.size, True
    if info.flags & BufferFlag.SPARSE:
        buffer.pages = RangeMap(None)
    if is_restated(call):
        buffer.is_binding_lost = bool(info.flags & BufferFlag.SPARSE)  # older layers restate no sparse bind
        # No buffer has a usage of 0, so that shows a dropped structure by itself.
        if not buffer.usage or may_lack(world, world.device(args.device), "VkBufferUsageFlags2CreateInfo"):
            buffer.usage = None


@tracks(vk.DestroyBuffer)
def _destroy_buffer(world: World, call: Call, args: vk.DestroyBuffer) -> None:
    if buffer := world.buffers.destroy(args.buffer, call):
        if buffer.address is not None:
            world.address_map(buffer.device).remove(buffer)
            world.bindings_version += 1
        if buffer.memory:
            buffer.memory.buffers.pop(buffer, None)


@tracks(vk_memory.BindBufferMemory)
def _bind_buffer(world: World, call: Call, args: vk_memory.BindBufferMemory) -> None:
    buffer, memory = world.buffers.get(args.buffer), world.memories[args.memory]
    if buffer is None or isinstance(memory.why_unusable, str):
        return
    if buffer.pages:
        buffer.pages.assign(0, buffer.size, (memory, args.memoryOffset))
    else:
        buffer.memory, buffer.offset = memory, args.memoryOffset
    memory.buffers[buffer] = None
    memory.is_external |= buffer.is_external


@tracks(vk_memory.BindBufferMemory2)
def _bind_buffers(world: World, call: Call, args: vk_memory.BindBufferMemory2) -> None:
    for info in args.pBindInfos or ():
        _bind_buffer(world, call, info)


@tracks(vk_memory.GetBufferDeviceAddress)
def _buffer_address(world: World, call: Call, args: vk_memory.GetBufferDeviceAddress) -> None:
    if args.pInfo is None:
        return
    buffer, address = world.buffers.get(args.pInfo.buffer), parse_number(str(call.result).partition(" ")[0])
    if address == 0:  # the call was refused
        return
    if buffer and address is not None:
        world.address_map(buffer.device).add(buffer, address)
        world.bindings_version += 1
    elif world.start.is_recording or not buffer:
        world.are_addresses_complete = False
