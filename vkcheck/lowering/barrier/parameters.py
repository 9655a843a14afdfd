"""The parameters of pipeline barriers and of the event commands, in both generations."""

from collections.abc import Sequence
from functools import partial
from typing import cast

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Deferred, Lowered, MemoryContents
from vkcheck.groups import BARRIER
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import range_meaning
from vkcheck.lowering.transfers.address import address_range
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.state.resource.sharing import is_concurrent
from vkcheck.subjects.barrier.parameters import (
    BUFFER,
    IMAGE,
    AccessScope,
    BarrierRange,
    BarrierTransition,
    QueueFamilies,
    barrier_setting,
    stage_mask,
)
from vkcheck.subjects.commands import DST, PLAIN, SRC, BufferUse, ImageUse, Unknown, setting_for
from vkcheck.subjects.transfers.ranges import AddressRange, Residency
from vkcheck.vulkan.constants import QUEUE_FAMILY_IGNORED
from vkcheck.vulkan.models import barriers as vk


def _is_exclusive(resources: Sequence[Buffer | Image]) -> bool | None:
    """Of the buffers that hold one address, any may be the one that the application means."""
    if not resources or any(each.why_unusable for each in resources):
        return None
    return not any(map(is_concurrent, resources))


def _residency(memory: AddressRange, contents: MemoryContents) -> Lowered:
    """Only execution shows whether a range of a sparse buffer is bound."""
    if contents.is_never_submitted:
        return Lowered([Unknown(memory.command, "", PLAIN, (Residency,), contents.unknown)])
    return Lowered([Residency(memory.command, "", PLAIN, memory)])


class _Barriers:
    """Lowers the arrays of one VkDependencyInfo, or of one command of the first generation."""

    __slots__ = ("_base", "_command", "_holder", "_lowering", "_shared_stages", "_subjects")

    def __init__(self, lowering: Lowering, holder: vk.FirstGenerationBarriers | vk.VkDependencyInfo, base: MemberPath):
        self._command = lowering.command
        self._lowering = lowering
        self._subjects = lowering.subjects
        self._holder = holder
        self._base = base
        self._shared_stages = None if type(holder) is vk.VkDependencyInfo else cast(vk.StageMasks, holder)

    def lower_stage_masks(self) -> None:
        if masks := self._shared_stages:
            command = self._command
            self._subjects.append(stage_mask(command, command.name, ("srcStageMask",), masks.srcStageMask, SRC))
            self._subjects.append(stage_mask(command, command.name, ("dstStageMask",), masks.dstStageMask, DST))

    def lower_arrays(self) -> None:
        holder, base = self._holder, self._base
        for index, barrier in enumerate(holder.pMemoryBarriers or ()):
            path = (*base, "pMemoryBarriers", index)
            self._lowering.add_structure(barrier, path)
            self._scopes(barrier, path, ())
        for index, on_buffer in enumerate(holder.pBufferMemoryBarriers or ()):
            self._buffer(on_buffer, (*base, "pBufferMemoryBarriers", index))
        for index, on_image in enumerate(holder.pImageMemoryBarriers or ()):
            self._image(on_image, (*base, "pImageMemoryBarriers", index))

    def lower_ranges(self, link: vk.VkMemoryRangeBarriersInfoKHR, at_link: MemberPath) -> None:
        lowering = self._lowering
        for index, barrier in enumerate(link.pMemoryRangeBarriers or ()):
            path = (*at_link, "pMemoryRangeBarriers", index)
            memory = address_range(lowering, "", path, "addressRange", "addressFlags", barrier)
            buffers = [buffer for buffer, _ in memory.containers()]
            self._on_resource(barrier, path, buffers)
            if any(buffer.pages for buffer in buffers):
                lowering.effects.append(Deferred(self._command, partial(_residency, memory)))

    def _stages(self, barrier: vk.AccessMasks) -> vk.StageMasks:
        return self._shared_stages or barrier  # type: ignore[return-value]

    def _scopes(
        self,
        barrier: vk.AccessMasks,
        path: MemberPath,
        resources: Sequence[Object],
        is_src_used: bool | None = True,
        is_dst_used: bool | None = True,
    ) -> None:
        command, owner, masks = self._command, type(barrier).__name__, self._stages(barrier)
        at_stages = () if self._shared_stages else path
        flags = self._holder.dependencyFlags if type(self._holder) is vk.VkDependencyInfo else 0
        uses_all_stages = flags & vk.TRANSFER_USES_ALL_STAGES != 0
        for side, member, stages, accesses, is_used in (
            (SRC, "srcStageMask", masks.srcStageMask, barrier.srcAccessMask, is_src_used),
            (DST, "dstStageMask", masks.dstStageMask, barrier.dstAccessMask, is_dst_used),
        ):
            setting = barrier_setting(PLAIN, owner, command.family, stages, accesses)
            at = (*at_stages, member)
            self._subjects.append(
                AccessScope(command, side, setting, at, path, resources, is_used, uses_all_stages or is_used)
            )

    def _on_resource(self, barrier: vk.FamilyBarrier, path: MemberPath, resources: Sequence[Buffer | Image]) -> None:
        self._lowering.add_structure(barrier, path)
        command, own = self._command, self._command.family.index
        src, dst = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
        if src == dst:
            self._scopes(barrier, path, resources)
        elif own is None:
            self._scopes(barrier, path, resources, None, None)
        elif self._shared_stages:
            self._scopes(barrier, path, resources, own == src, own == dst)
        else:  # the two readings differ where the barrier is neither a release nor an acquire
            self._scopes(barrier, path, resources, own != dst, own != src)
        if not src == dst == QUEUE_FAMILY_IGNORED:
            masks = self._stages(barrier)
            stages = masks.srcStageMask | masks.dstStageMask
            setting = barrier_setting(PLAIN, type(barrier).__name__, command.family, stages)
            self._subjects.append(
                QueueFamilies(command, "", setting, barrier, path, resources, _is_exclusive(resources))
            )

    def _buffer(self, barrier: vk.VkBufferMemoryBarrier, path: MemberPath) -> None:
        command, buffer = self._command, self._lowering.world.buffers[barrier.buffer]
        setting = setting_for(buffer.why_unusable)
        self._subjects.append(BufferUse(command, BUFFER, setting, buffer, (*path, "buffer")))
        self._subjects.append(BarrierRange(command, "", setting, buffer, barrier, path))
        self._on_resource(barrier, path, (buffer,))

    def _image(self, barrier: vk.VkImageMemoryBarrier, path: MemberPath) -> None:
        command, image = self._command, self._lowering.world.images[barrier.image]
        part, old, new = barrier.subresourceRange, barrier.oldLayout, barrier.newLayout
        aspect, stages = part.aspectMask, self._stages(barrier).srcStageMask
        self._subjects.append(
            ImageUse(command, IMAGE, setting_for(image.why_unusable), image, (*path, "image"), aspect)
        )
        base, _ = range_meaning(image, part)
        setting = barrier_setting(base, type(barrier).__name__, command.family, stages, 0, (old, new))
        at_range, are_used = (*path, "subresourceRange"), self._are_layouts_used(barrier)
        self._subjects.append(
            BarrierTransition(command, "", setting, image, aspect, at_range, part, old, new, are_used)
        )
        self._on_resource(barrier, path, (image,))

    def _are_layouts_used(self, barrier: vk.VkImageMemoryBarrier) -> bool | None:
        if barrier.oldLayout != barrier.newLayout or barrier.srcQueueFamilyIndex != barrier.dstQueueFamilyIndex:
            return True
        if not self._shared_stages:
            return False
        ignores_equal_layouts = self._command.device.has_feature("synchronization2")
        return None if ignores_equal_layouts is None else not ignores_equal_layouts


def _dependency_info(lowering: Lowering, info: vk.VkDependencyInfo, path: MemberPath) -> None:
    barriers = _Barriers(lowering, info, path)
    lowering.add_structure(info, path)
    barriers.lower_arrays()
    for depth, link in enumerate(info.pNext or (), 1):
        if isinstance(link, vk.VkMemoryRangeBarriersInfoKHR):
            barriers.lower_ranges(link, (*path, *["pNext"] * depth))


@lowers(vk.CmdPipelineBarrier, vk.CmdWaitEvents, only_for=[BARRIER])
def _first_generation(lowering: Lowering, args: vk.FirstGenerationBarriers) -> None:
    lowering.begin()
    barriers = _Barriers(lowering, args, ())
    barriers.lower_stage_masks()
    barriers.lower_arrays()


@lowers(vk.CmdPipelineBarrier2, vk.CmdSetEvent2, only_for=[BARRIER])
def _second_generation(lowering: Lowering, args: vk.CmdPipelineBarrier2 | vk.CmdSetEvent2) -> None:
    lowering.begin()
    if args.pDependencyInfo:
        _dependency_info(lowering, args.pDependencyInfo, ("pDependencyInfo",))


@lowers(vk.CmdWaitEvents2, only_for=[BARRIER])
def _wait_events2(lowering: Lowering, args: vk.CmdWaitEvents2) -> None:
    lowering.begin()
    for index, info in enumerate(args.pDependencyInfos or ()):
        _dependency_info(lowering, info, ("pDependencyInfos", index))


@lowers(vk.CmdSetEvent, vk.CmdResetEvent, only_for=[BARRIER])
def _event_at_stages(lowering: Lowering, args: vk.CmdSetEvent | vk.CmdResetEvent) -> None:
    lowering.begin()
    lowering.subjects.append(stage_mask(lowering.command, lowering.command.name, ("stageMask",), args.stageMask))
