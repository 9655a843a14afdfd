"""The dependencies that a pipeline barrier or a wait for events defines."""

from collections.abc import Iterator

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Dependency
from vkcheck.lowering.context import Lowering
from vkcheck.state.objects import Buffer, Image, Spans
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.constants import QUEUE_FAMILY_IGNORED
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.scopes import barrier_scopes, ownership_scopes

BarrierLists = vk.FirstGenerationBarriers | vk.VkDependencyInfo


def dependency(
    src_stages: int,
    src_access: int,
    dst_stages: int,
    dst_access: int,
    path: MemberPath,
    resource: Buffer | Image | None = None,
    ranges: Spans | tuple[()] = (),
) -> Dependency:
    scopes = barrier_scopes(src_stages, src_access, dst_stages, dst_access)
    return Dependency(src_stages, src_access, dst_stages, dst_access, scopes, path, resource, ranges)


def dependency_of(
    command: Command,
    lists: BarrierLists,
    barrier: vk.AccessMasks,
    path: MemberPath,
    resource: Buffer | Image | None = None,
    ranges: Spans | tuple[()] = (),
) -> Dependency:
    stages = lists if isinstance(lists, vk.StageMasks) else barrier
    assert isinstance(stages, vk.StageMasks)
    src_stages, dst_stages = stages.srcStageMask, stages.dstStageMask
    found = dependency(src_stages, barrier.srcAccessMask, dst_stages, barrier.dstAccessMask, path, resource, ranges)
    if isinstance(barrier, vk.FamilyBarrier):
        families = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
        if families[0] != families[1] and QUEUE_FAMILY_IGNORED not in families:
            own = command.family.index
            found.scopes = ownership_scopes(found.scopes, is_release=own != families[1], is_acquire=own != families[0])
    return found


def global_dependencies(command: Command, base: MemberPath, lists: BarrierLists) -> list[Dependency]:
    barriers: list[vk.AccessMasks] = [*(lists.pMemoryBarriers or ())]
    found = [dependency_of(command, lists, each, (*base, "pMemoryBarriers", at)) for at, each in enumerate(barriers)]
    if isinstance(lists, vk.StageMasks) and not (found or lists.pBufferMemoryBarriers or lists.pImageMemoryBarriers):
        return [dependency(lists.srcStageMask, 0, lists.dstStageMask, 0, base)]
    return found


def buffer_dependencies(lowering: Lowering, base: MemberPath, lists: BarrierLists) -> Iterator[Dependency]:
    command, world = lowering.command, lowering.world
    for at, barrier in enumerate(lists.pBufferMemoryBarriers or ()):
        path, ranges = (*base, "pBufferMemoryBarriers", at), [(barrier.offset, barrier.offset + barrier.size)]
        yield dependency_of(command, lists, barrier, path, world.buffers[barrier.buffer], ranges)
    link = find_link(lists.pNext, vk.VkMemoryRangeBarriersInfoKHR) if isinstance(lists, vk.VkDependencyInfo) else None
    for ranged in (link and link.pMemoryRangeBarriers) or ():
        address, size = ranged.addressRange.address, ranged.addressRange.size
        holders = world.address_map(command.device).holders(address)
        for buffer, offset in holders:
            yield dependency_of(command, lists, ranged, (*base, "pNext"), buffer, [(offset, offset + size)])
        if not holders:  # it may be for any memory
            yield dependency_of(command, lists, ranged, (*base, "pNext"))
