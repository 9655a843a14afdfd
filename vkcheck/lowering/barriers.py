"""Image barriers, and the subresource range of a view."""

from collections.abc import Sequence
from functools import lru_cache

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import range_meaning
from vkcheck.state.layouts import LOST_LAYOUT
from vkcheck.state.objects import Image, Mark, Spans
from vkcheck.subjects.commands import PLAIN, LayoutUse, setting_of
from vkcheck.subjects.regions import SubresourceRange
from vkcheck.vulkan.constants import LAYOUTS, QUEUE_FAMILIES_OUTSIDE, QUEUE_FAMILY_IGNORED, UNDEFINED
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.resources import CreateImageView

_RELEASED = MissingFact("the layout of an image that was released to another API or process")
_KNOWN_LAYOUTS = LAYOUTS.names


def change_layout(
    lowering: Lowering,
    image: Image,
    spans: Spans,
    old: int,
    new: Mark,
    at_old: MemberPath,
    also_accepts: int | None = None,
) -> None:
    """The step of a barrier or a host transition. An `old` of UNDEFINED claims nothing."""
    if type(new) is tuple and new[0] not in _KNOWN_LAYOUTS:
        new = LOST_LAYOUT
    if old == UNDEFINED or old not in _KNOWN_LAYOUTS:
        lowering.add_layout_step(image, (spans, None, None, new))
    else:
        claim = LayoutUse(lowering.command, "", PLAIN, image, old, at_old, also_accepts)
        lowering.add_layout_step(image, (spans, old, claim, new))


@lru_cache(maxsize=256)
def _paths(base: MemberPath, index: int) -> tuple[MemberPath, MemberPath]:
    path = (*base, "pImageMemoryBarriers", index)
    return (*path, "subresourceRange"), (*path, "oldLayout")


def _lower(lowering: Lowering, base: MemberPath, barriers: Sequence[vk.VkImageMemoryBarrier] | None) -> None:
    command = lowering.command
    for index, barrier in enumerate(barriers or ()):
        image, part = lowering.world.images[barrier.image], barrier.subresourceRange
        old, new = barrier.oldLayout, barrier.newLayout
        setting, spans = range_meaning(image, part)
        at_range, at_old = _paths(base, index)
        lowering.subjects.append(SubresourceRange(command, "", setting, image, setting.aspect, at_range, part))
        src_family, dst_family = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
        mark: Mark = new, command.call
        also_accepts = None
        if src_family == dst_family:
            is_first_form = type(barrier) is vk.VkImageMemoryBarrier
            if old == new and not (is_first_form and command.device.has_feature("synchronization2") is False):
                continue  # the layouts of such a barrier are ignored
        elif src_family in QUEUE_FAMILIES_OUTSIDE:
            old = UNDEFINED
        elif dst_family in QUEUE_FAMILIES_OUTSIDE:
            mark = _RELEASED
        elif QUEUE_FAMILY_IGNORED not in (src_family, dst_family) and command.family.index != src_family:
            also_accepts = new  # an acquire repeats the layouts of its release, and the change happens once
        change_layout(lowering, image, spans, old, mark, at_old, also_accepts)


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
