"""The parameters of pipeline barriers and of the event commands, in both generations."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TypeVar

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Deferred, Lowered, MemoryContents
from vkcheck.groups import BARRIER
from vkcheck.lowering.address import address_range
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import range_meaning
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.subjects.barriers import (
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
from vkcheck.subjects.ranges import AddressRange, Residency
from vkcheck.vulkan.constants import QUEUE_FAMILY_IGNORED
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.base import Extensible

_CONCURRENT = enum("VkSharingMode")["CONCURRENT"]
_E = TypeVar("_E", bound=Extensible)


def _is_exclusive(resources: Sequence[Buffer | Image]) -> bool | None:
    """Of the buffers that hold one address, any may be the one that the application means."""
    if not resources or any(each.why_unusable for each in resources):
        return None
    return all(_sharing_mode(each) != _CONCURRENT for each in resources)


def _sharing_mode(resource: Buffer | Image) -> int:
    if isinstance(resource, Image):
        return resource.sharing
    return getattr(resource.created_by.args.pCreateInfo, "sharingMode", 0) if resource.created_by else 0


def _residency(memory: AddressRange, contents: MemoryContents) -> Lowered:
    """Only execution shows whether a range of a sparse buffer is bound."""
    if contents.is_never_submitted:
        return Lowered([Unknown(memory.command, "", PLAIN, (Residency,), contents.unknown)])
    return Lowered([Residency(memory.command, "", PLAIN, memory)])


class _Barriers:
    """Lowers the arrays of one VkDependencyInfo, or of one command of the first generation."""

    def __init__(self, lowering: Lowering, holder: vk.FirstGenerationBarriers | vk.VkDependencyInfo, base: MemberPath):
        self._lowering = lowering
        self._command = lowering.command
        self._subjects = lowering.subjects
        self._holder = holder
        self._base = base
        self._shared_stages = None if isinstance(holder, vk.VkDependencyInfo) else holder

    def lower(self) -> None:
        holder, base = self._holder, self._base
        for path, barrier in self._elements((*base, "pMemoryBarriers"), holder.pMemoryBarriers):
            self._scopes(barrier, path, ())
        for path, on_buffer in self._elements((*base, "pBufferMemoryBarriers"), holder.pBufferMemoryBarriers):
            self._buffer(on_buffer, path)
        for path, on_image in self._elements((*base, "pImageMemoryBarriers"), holder.pImageMemoryBarriers):
            self._image(on_image, path)

    def lower_ranges(self, link: vk.VkMemoryRangeBarriersInfoKHR, at_link: MemberPath) -> None:
        lowering = self._lowering
        for path, barrier in self._elements((*at_link, "pMemoryRangeBarriers"), link.pMemoryRangeBarriers):
            memory = address_range(lowering, "", path, "addressRange", "addressFlags", barrier)
            buffers = [buffer for buffer, _ in memory.containers()]
            self._on_resource(barrier, path, buffers)
            if any(buffer.pages for buffer in buffers):
                lowering.effects.append(Deferred(self._command, partial(_residency, memory)))

    def _elements(self, array: MemberPath, models: Sequence[_E] | None) -> Iterator[tuple[MemberPath, _E]]:
        for index, model in enumerate(models or ()):
            path = (*array, index)
            self._lowering.add_structure(model, path)
            yield path, model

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
        uses_all_stages = not self._shared_stages and self._flags() & vk.TRANSFER_USES_ALL_STAGES != 0
        for side, member, stages, accesses, is_used in (
            (SRC, "srcStageMask", masks.srcStageMask, barrier.srcAccessMask, is_src_used),
            (DST, "dstStageMask", masks.dstStageMask, barrier.dstAccessMask, is_dst_used),
        ):
            setting = barrier_setting(PLAIN, owner, command.family, stages, accesses)
            at = (*at_stages, member)
            self._subjects.append(
                AccessScope(command, side, setting, at, path, resources, is_used, uses_all_stages or is_used)
            )

    def _flags(self) -> int:
        return getattr(self._holder, "dependencyFlags", 0)

    def _on_resource(self, barrier: vk.FamilyBarrier, path: MemberPath, resources: Sequence[Buffer | Image]) -> None:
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
        aspect, at_range = part.aspectMask, (*path, "subresourceRange")
        base, _ = range_meaning(image, part)
        setting = barrier_setting(
            base, type(barrier).__name__, command.family, self._stages(barrier).srcStageMask, 0, (old, new)
        )
        are_used = self._are_layouts_used(barrier)
        self._subjects.append(
            ImageUse(command, IMAGE, setting_for(image.why_unusable), image, (*path, "image"), aspect)
        )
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
    lowering.add_structure(info, path)
    barriers = _Barriers(lowering, info, path)
    barriers.lower()
    for depth, link in enumerate(info.pNext or (), 1):
        if isinstance(link, vk.VkMemoryRangeBarriersInfoKHR):
            barriers.lower_ranges(link, (*path, *["pNext"] * depth))


@lowers(vk.CmdPipelineBarrier, vk.CmdWaitEvents, only_for=[BARRIER])
def _first_generation(lowering: Lowering, args: vk.FirstGenerationBarriers) -> None:
    command = lowering.command
    lowering.begin()
    lowering.subjects.append(stage_mask(command, command.name, ("srcStageMask",), args.srcStageMask, SRC))
    lowering.subjects.append(stage_mask(command, command.name, ("dstStageMask",), args.dstStageMask, DST))
    _Barriers(lowering, args, ()).lower()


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
