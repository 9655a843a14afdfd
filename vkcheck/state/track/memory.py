"""Follow allocations, and the host's ways into them."""

import re

from vkcheck.calls import HOST_BLOCK_REACH, Call, DeclaredHostMemory, Gap, MissingFact
from vkcheck.results import Step
from vkcheck.state import gaps
from vkcheck.state.memory.allocations import AllocationCounts, Mapping, allocation_size
from vkcheck.state.objects import HostBlock, Memory
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import WHOLE_SIZE
from vkcheck.vulkan.enums import structures_by_type
from vkcheck.vulkan.models import memory as vk
from vkcheck.vulkan.models.base import find_link

_LOST_MAPPING = MissingFact("the mapping of an allocation, which may be in a call that could not be read", Step.NO_GAPS)
_IMPLIED_MAPPING = MissingFact("the vkMapMemory call that a host pointer into a `memory` stands for", Step.DECLARE)
_MAPS = re.compile("(Map|Unmap)Memory")
_ALLOCATES = re.compile("(Allocate|Free)Memory")


@tracks(vk.AllocateMemory)
def _allocate(world: World, call: Call, args: vk.AllocateMemory) -> None:
    handle, info = args.pMemory, args.pAllocateInfo
    if handle is None or info is None:
        return
    memory = Memory(handle, world.device(args.device), call, world.start.names.get(handle), size=allocation_size(info))
    world.part(AllocationCounts).live[memory.device] += handle not in world.memories
    world.memories[handle] = memory
    memory.type_index = info.memoryTypeIndex
    if flags := find_link(info.pNext, vk.VkMemoryAllocateFlagsInfo):
        memory.flags = flags.flags
    elif call.index is not None:  # what a declaration leaves out is unknown
        memory.flags = 0
    if dedicated := find_link(info.pNext, vk.VkMemoryDedicatedAllocateInfo):
        memory.dedicated_buffer = world.buffers[dedicated.buffer] if dedicated.buffer else None
        memory.dedicated_image = world.images[dedicated.image] if dedicated.image else None
    links = [structures_by_type().get(link.sType, "") for link in info.pNext or ()]
    memory.is_imported = any(name.startswith("VkImport") for name in links)
    memory.is_external = memory.is_imported or any(name.startswith("VkExport") for name in links)
    if imported := find_link(info.pNext, vk.VkImportMemoryHostPointerInfoEXT):
        memory.imported_pointer = imported.pHostPointer
        _open_to_host(world, call, memory, 0, memory.size, imported.pHostPointer)


@tracks(vk.FreeMemory)
def _free(world: World, call: Call, args: vk.FreeMemory) -> None:
    if memory := world.memories.destroy(args.memory, call):
        _close_to_host(world, memory)
        world.part(AllocationCounts).live[memory.device] -= 1
        world.bindings_version += 1


def _open_to_host(world: World, call: Call, memory: Memory, offset: int, size: int | None, pointer: int) -> None:
    memory.mapped_offset = offset
    world.mapped[memory] = None
    if pointer > 0 and size:
        may_be_longer = memory.imported_pointer is not None
        world.host_blocks.append(HostBlock(pointer, size, size, memory, call, memory, offset, may_be_longer))


def _close_to_host(world: World, memory: Memory) -> None:
    if memory in world.mapped:
        del world.mapped[memory]
        memory.mapped_offset = None
        world.host_blocks = [block for block in world.host_blocks if block.memory is not memory]


@tracks(vk.MapMemory, vk.MapMemory2)
def _map(world: World, call: Call, args: vk.MapMemory | vk.MapMemory2) -> None:
    info = args if isinstance(args, vk.MapMemory) else args.pMemoryMapInfo
    if info and (memory := world.memories.get(info.memory)):
        end = memory.size if info.size == WHOLE_SIZE else info.offset + info.size
        memory.mapping = Mapping(info.offset, end, call)
        _open_to_host(world, call, memory, info.offset, end and end - info.offset, args.ppData)


@tracks(vk.UnmapMemory, vk.UnmapMemory2)
def _unmap(world: World, call: Call, args: vk.UnmapMemory | vk.UnmapMemory2) -> None:
    info = args if isinstance(args, vk.UnmapMemory) else args.pMemoryUnmapInfo
    if info and (memory := world.memories.get(info.memory)):
        memory.may_be_remapped = False
        if memory.mapping:
            memory.mapping, memory.unmapped_by = None, call
        _close_to_host(world, memory)
        if memory.imported_pointer is not None:  # which outlives any mapping
            _open_to_host(world, memory.created_by or call, memory, 0, memory.size, memory.imported_pointer)


@tracks(DeclaredHostMemory)
def _declare_host_memory(world: World, call: Call, args: DeclaredHostMemory) -> None:
    block = HostBlock(args.address, args.size, HOST_BLOCK_REACH, Memory(args.address, name=args.name), call)
    if memory := world.memories.get(args.memory):
        block.memory, block.size, block.created_by = memory, memory.size, memory.created_by or call
        block.may_be_longer = memory.imported_pointer is not None
        memory.mapping = memory.mapping or _IMPLIED_MAPPING
    world.host_blocks.append(block)


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    for memory in world.mapped if gap.spans_frames else ():
        memory.may_be_remapped = True
    if gaps.may(gap, _MAPS):
        for memory in world.memories.values():
            memory.mapping = _LOST_MAPPING
    if gaps.may(gap, _ALLOCATES):
        world.part(AllocationCounts).are_exact = False
