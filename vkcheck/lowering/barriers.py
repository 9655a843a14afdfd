"""Image barriers, and the subresource range of a view."""

from collections.abc import Sequence
from functools import lru_cache

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.execution.effects import Barrier, LayoutTransition
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import range_meaning
from vkcheck.state.layouts import LOST_LAYOUT
from vkcheck.state.objects import Image, Spans
from vkcheck.subjects.commands import setting_of
from vkcheck.subjects.regions import SubresourceRange
from vkcheck.vulkan.constants import LAYOUTS, QUEUE_FAMILIES_OUTSIDE, UNDEFINED
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.resources import CreateImageView

_RELEASED = MissingFact("the layout of an image that was released to another API or process")
_KNOWN_LAYOUTS = LAYOUTS.names


def layout_transition(
    image: Image, subresources: Spans, old: int, new: int | MissingFact, at_old: MemberPath
) -> LayoutTransition:
    """An `old` of UNDEFINED claims nothing."""
    claimed = None if old == UNDEFINED or old not in _KNOWN_LAYOUTS else old
    is_known = isinstance(new, MissingFact) or new in _KNOWN_LAYOUTS
    return LayoutTransition(image, subresources, claimed, new if is_known else LOST_LAYOUT, at_old)


@lru_cache(maxsize=256)
def _paths(base: MemberPath, index: int) -> tuple[MemberPath, MemberPath]:
    path = (*base, "pImageMemoryBarriers", index)
    return (*path, "subresourceRange"), (*path, "oldLayout")


def _lower(lowering: Lowering, base: MemberPath, barriers: Sequence[vk.VkImageMemoryBarrier] | None) -> None:
    command, transitions = lowering.command, []
    for index, barrier in enumerate(barriers or ()):
        image, part = lowering.world.images[barrier.image], barrier.subresourceRange
        old = barrier.oldLayout
        new: int | MissingFact = barrier.newLayout
        setting, spans = range_meaning(image, part)
        at_range, at_old = _paths(base, index)
        lowering.subjects.append(SubresourceRange(command, "", setting, image, setting.aspect, at_range, part))
        src_family, dst_family = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
        if src_family == dst_family:
            is_first_form = type(barrier) is vk.VkImageMemoryBarrier
            if old == new and not (is_first_form and command.device.has_feature("synchronization2") is False):
                continue  # the layouts of such a barrier are ignored
        elif src_family in QUEUE_FAMILIES_OUTSIDE:
            old = UNDEFINED
        elif dst_family in QUEUE_FAMILIES_OUTSIDE:
            new = _RELEASED
        transition = layout_transition(image, spans, old, new, at_old)
        is_transfer = src_family != dst_family and max(src_family, dst_family) < min(QUEUE_FAMILIES_OUTSIDE)
        transition.is_acquire = is_transfer and command.family.index != src_family
        transitions.append(transition)
    lowering.effects.append(Barrier(command, transitions))


@lowers(vk.CmdPipelineBarrier, vk.CmdWaitEvents)
def _barrier(lowering: Lowering, args: vk.FirstGenerationBarriers) -> None:
    _lower(lowering, (), args.pImageMemoryBarriers)


@lowers(vk.CmdPipelineBarrier2)
def _barrier2(lowering: Lowering, args: vk.CmdPipelineBarrier2) -> None:
    if args.pDependencyInfo:
        _lower(lowering, ("pDependencyInfo",), args.pDependencyInfo.pImageMemoryBarriers)


@lowers(vk.CmdWaitEvents2)
def _wait_events2(lowering: Lowering, args: vk.CmdWaitEvents2) -> None:
    # vkCmdSetEvent2 carries the same barriers, and the change is complete only here.
    for index, info in enumerate(args.pDependencyInfos or ()):
        _lower(lowering, ("pDependencyInfos", index), info.pImageMemoryBarriers)


@lowers(CreateImageView)
def _view(lowering: Lowering, args: CreateImageView) -> None:
    image, part = lowering.world.images[args.pCreateInfo.image], args.pCreateInfo.subresourceRange
    setting, path = setting_of(image.kind, part.aspectMask), ("pCreateInfo", "subresourceRange")
    lowering.subjects.append(SubresourceRange(lowering.command, "", setting, image, part.aspectMask, path, part))
