"""Allocating, mapping and flushing memory, and asking for a buffer's address."""

from vkcheck.calls import MemberPath
from vkcheck.groups import MEMORY
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.memory.allocations import AllocationCounts
from vkcheck.state.objects import Memory, Object
from vkcheck.subjects.commands import PLAIN, setting_for
from vkcheck.subjects.memory import Allocation, Dedication, Handles, MemoryBytes, MemoryUse
from vkcheck.vulkan.constants import WHOLE_SIZE
from vkcheck.vulkan.models import memory as vk


@lowers(vk.AllocateMemory, only_for=[MEMORY])
def _allocate(lowering: Lowering, args: vk.AllocateMemory) -> None:
    if not (info := lowering.begin("pAllocateInfo")):
        return
    command, world = lowering.command, lowering.world
    counts = world.part(AllocationCounts)
    live = counts.live[command.device] if counts.are_exact and command.device.is_created else None
    lowering.subjects.append(Allocation(command, "", PLAIN, info, live))
    for depth, link in enumerate(info.pNext or (), 1):
        if isinstance(link, vk.VkMemoryDedicatedAllocateInfo):
            named: dict[str, Object] = {"image": world.images[link.image], "buffer": world.buffers[link.buffer]}
            named = {member: each for member, each in named.items() if each.handle}
            lowering.subjects.append(Dedication(command, "", PLAIN, (*command.base, *["pNext"] * depth), named))


def _use_memory(lowering: Lowering, path: MemberPath, handle: int) -> Memory:
    memory = lowering.world.memories[handle]
    lowering.subjects.append(Handles(lowering.command, "", PLAIN, path, {"memory": memory}))
    return memory


def _add_bytes(lowering: Lowering, path: MemberPath, part: vk.MemoryPart) -> None:
    memory, size = _use_memory(lowering, path, part.memory), None if part.size == WHOLE_SIZE else part.size
    setting = setting_for(memory.why_unusable)
    lowering.subjects.append(MemoryBytes(lowering.command, "", setting, path, memory, part.offset, size))


@lowers(vk.MapMemory, vk.MapMemory2, only_for=[MEMORY])
def _map(lowering: Lowering, args: vk.MapMemory | vk.MapMemory2) -> None:
    if info := lowering.begin(None if type(args) is vk.MapMemory else "pMemoryMapInfo"):
        _add_bytes(lowering, lowering.command.base, info)


@lowers(vk.UnmapMemory, vk.UnmapMemory2, only_for=[MEMORY])
def _unmap(lowering: Lowering, args: vk.UnmapMemory | vk.UnmapMemory2) -> None:
    if info := lowering.begin(None if type(args) is vk.UnmapMemory else "pMemoryUnmapInfo"):
        command = lowering.command
        memory = _use_memory(lowering, command.base, info.memory)
        lowering.subjects.append(MemoryUse(command, "", setting_for(memory.why_unusable), command.base, memory))


@lowers(vk.FlushMappedMemoryRanges, only_for=[MEMORY])
def _flush(lowering: Lowering, args: vk.FlushMappedMemoryRanges) -> None:
    lowering.begin()
    for path, part in lowering.elements("pMemoryRanges", args.pMemoryRanges):
        _add_bytes(lowering, path, part)


@lowers(vk.GetBufferDeviceAddress, vk.GetBufferOpaqueCaptureAddress, only_for=[MEMORY])
def _address(lowering: Lowering, args: object) -> None:
    if info := lowering.begin("pInfo"):
        lowering.use_buffer("", "buffer", info.buffer)
