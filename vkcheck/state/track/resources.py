"""Follow memory, buffers and debug names."""

from typing import Any

from vkcheck.calls import HOST_BLOCK_REACH, Call, DeclaredHostMemory
from vkcheck.state.objects import (
    Buffer,
    HostBlock,
    Memory,
    Table,
)
from vkcheck.state.range_map import RangeMap
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import (
    WHOLE_SIZE,
    BufferFlag,
)
from vkcheck.vulkan.enums import enum, parse_number, structures_by_type
from vkcheck.vulkan.models import debug as vk_debug
from vkcheck.vulkan.models import memory as vk_memory
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models.base import find_link, has_link


@tracks(vk_memory.AllocateMemory)
def _allocate(world: World, call: Call, args: vk_memory.AllocateMemory) -> None:
    handle, info = args.pMemory, args.pAllocateInfo
    memory = Memory(handle, world.device(args.device), call, world.start.names.get(handle), size=info.allocationSize)
    world.memories[handle] = memory
    links = [structures_by_type().get(link.sType, "") for link in info.pNext or ()]
    memory.is_imported = any(name.startswith("VkImport") for name in links)
    memory.is_external = memory.is_imported or any(name.startswith("VkExport") for name in links)
    if imported := find_link(info.pNext, vk_memory.VkImportMemoryHostPointerInfoEXT):
        _map(world, call, memory, 0, WHOLE_SIZE, imported.pHostPointer)


@tracks(vk_memory.FreeMemory)
def _free(world: World, call: Call, args: vk_memory.FreeMemory) -> None:
    if memory := world.memories.destroy(args.memory, call):
        _unmap(world, memory)
        world.bindings_version += 1


def _map(world: World, call: Call, memory: Memory, offset: int, size: int, pointer: int) -> None:
    memory.mapped_offset = offset
    world.mapped[memory] = None
    length = size if size != WHOLE_SIZE else memory.size and memory.size - offset
    if pointer > 0 and length:
        world.host_blocks.append(HostBlock(pointer, length, length, f"the mapping of {memory}", call, memory, offset))


def _unmap(world: World, memory: Memory) -> None:
    if memory in world.mapped:
        del world.mapped[memory]
        memory.mapped_offset = None
        world.host_blocks = [block for block in world.host_blocks if block.memory is not memory]


@tracks(vk_memory.MapMemory, vk_memory.MapMemory2)
def _map_memory(world: World, call: Call, args: vk_memory.MapMemory | vk_memory.MapMemory2) -> None:
    info = args if isinstance(args, vk_memory.MapMemory) else args.pMemoryMapInfo
    if memory := world.memories.get(info.memory):
        _map(world, call, memory, info.offset, info.size, args.ppData)


@tracks(vk_memory.UnmapMemory, vk_memory.UnmapMemory2)
def _unmap_memory(world: World, call: Call, args: vk_memory.UnmapMemory | vk_memory.UnmapMemory2) -> None:
    _unmap(world, world.memories[(args if isinstance(args, vk_memory.UnmapMemory) else args.pMemoryUnmapInfo).memory])


@tracks(DeclaredHostMemory)
def _declare_host_memory(world: World, call: Call, args: DeclaredHostMemory) -> None:
    block = HostBlock(args.address, args.size, HOST_BLOCK_REACH, f'"{args.name}"', call)
    if memory := world.memories.get(args.memory):
        block.memory, block.size, block.created_by = memory, memory.size, memory.created_by or call
    world.host_blocks.append(block)


@tracks(vk.CreateBuffer)
def _create_buffer(world: World, call: Call, args: vk.CreateBuffer) -> None:
    handle, info = args.pBuffer, args.pCreateInfo
    buffer = world.buffers[handle] = Buffer(handle, world.device(args.device), call, world.start.names.get(handle))
    buffer.flags = info.flags
    buffer.usage = (find_link(info.pNext, vk.VkBufferUsageFlags2CreateInfo) or info).usage
    buffer.is_external = has_link(info.pNext, "VkExternalMemoryBufferCreateInfo")
    if info.size is not None:
        buffer.size, buffer.is_sized = info.size, True
    if info.flags & BufferFlag.SPARSE:
        buffer.pages = RangeMap(None)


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
    buffer, address = world.buffers.get(args.pInfo.buffer), parse_number(str(call.result).partition(" ")[0])
    if buffer and address is not None:
        world.address_map(buffer.device).add(buffer, address)
        world.bindings_version += 1
    elif world.start.is_recording or not buffer:
        world.are_addresses_complete = False


@tracks(vk_debug.SetDebugUtilsObjectNameEXT)
def _name(world: World, call: Call, args: vk_debug.SetDebugUtilsObjectNameEXT) -> None:
    info, types = args.pNameInfo, enum("VkObjectType")
    # VkDebugReportObjectTypeEXT has the same numbers for these types, and nearly the same names.
    kind = types.find(str(info.objectType).replace("DEBUG_REPORT_", "").removesuffix("_EXT"))
    tables: dict[str, Table[Any]] = {
        "BUFFER": world.buffers,
        "IMAGE": world.images,
        "DEVICE_MEMORY": world.memories,
        "COMMAND_BUFFER": world.command_buffers,
    }
    if kind is not None and (table := tables.get(types.show(kind))) and info.handle in table:
        table[info.handle].name = info.pObjectName
