"""The queue family ownership transfers in pipeline barriers, as effects."""

from vkcheck.calls import MemberPath, Snapshot
from vkcheck.execution.effects import Resource
from vkcheck.execution.lifetime.ownership import OwnershipChange, SnapshotEnd
from vkcheck.groups import LIFETIME
from vkcheck.lowering.barrier.dependencies import BarrierLists
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import range_meaning
from vkcheck.state.objects import Spans
from vkcheck.state.resource.sharing import is_concurrent
from vkcheck.subjects.lifetime.ownership import OwnershipTransfer, TransferHalf
from vkcheck.vulkan.constants import QUEUE_FAMILY_IGNORED
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.base import find_link


def _add(lowering: Lowering, barrier: vk.FamilyBarrier, path: MemberPath, resource: Resource, ranges: Spans) -> None:
    families = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
    if QUEUE_FAMILY_IGNORED in families or resource.why_unusable or is_concurrent(resource):
        return
    layouts = None
    if isinstance(barrier, vk.VkImageMemoryBarrier) and barrier.oldLayout != barrier.newLayout:
        layouts = barrier.oldLayout, barrier.newLayout
    half = TransferHalf(lowering.command, path, OwnershipTransfer(*families, tuple(ranges), layouts))
    lowering.effects.append(OwnershipChange(lowering.command, resource, half))


def _add_all(lowering: Lowering, base: MemberPath, lists: BarrierLists) -> None:
    world = lowering.world
    for index, on_buffer in enumerate(lists.pBufferMemoryBarriers or ()):
        if on_buffer.srcQueueFamilyIndex != on_buffer.dstQueueFamilyIndex:
            buffer = world.buffers[on_buffer.buffer]
            ranges = [(on_buffer.offset, min(on_buffer.offset + on_buffer.size, buffer.size))]
            _add(lowering, on_buffer, (*base, "pBufferMemoryBarriers", index), buffer, ranges)
    for index, on_image in enumerate(lists.pImageMemoryBarriers or ()):
        if on_image.srcQueueFamilyIndex != on_image.dstQueueFamilyIndex:
            image = world.images[on_image.image]
            _, subresources = range_meaning(image, on_image.subresourceRange)
            _add(lowering, on_image, (*base, "pImageMemoryBarriers", index), image, subresources)
    if isinstance(lists, vk.VkDependencyInfo) and (link := find_link(lists.pNext, vk.VkMemoryRangeBarriersInfoKHR)):
        for ranged in link.pMemoryRangeBarriers or ():
            holders = world.address_map(lowering.command.device).holders(ranged.addressRange.address)
            for buffer, offset in holders if ranged.srcQueueFamilyIndex != ranged.dstQueueFamilyIndex else ():
                ranges = [(offset, min(offset + ranged.addressRange.size, buffer.size))]
                _add(lowering, ranged, (*base, "pNext"), buffer, ranges)


@lowers(vk.CmdPipelineBarrier, only_for=[LIFETIME])
def _barrier(lowering: Lowering, args: vk.CmdPipelineBarrier) -> None:
    _add_all(lowering, (), args)


@lowers(vk.CmdPipelineBarrier2, only_for=[LIFETIME])
def _barrier2(lowering: Lowering, args: vk.CmdPipelineBarrier2) -> None:
    if args.pDependencyInfo:
        _add_all(lowering, ("pDependencyInfo",), args.pDependencyInfo)


@lowers(vk.CmdWaitEvents2, only_for=[LIFETIME])
def _wait_events2(lowering: Lowering, args: vk.CmdWaitEvents2) -> None:
    for index, info in enumerate(args.pDependencyInfos or ()):
        _add_all(lowering, ("pDependencyInfos", index), info)


@lowers(Snapshot, only_for=[LIFETIME])
def _snapshot(lowering: Lowering, args: Snapshot) -> None:
    if not args.begins:
        lowering.effects.append(SnapshotEnd(lowering.command))
