"""Image barriers, and the subresource range of a view."""

from collections.abc import Sequence

from vkcheck.calls import Lacking, MemberPath
from vkcheck.operations.lowering import Lowering, lowers
from vkcheck.operations.regions import SubresourceRange
from vkcheck.operations.subjects import PLAIN, LayoutUse, setting_of
from vkcheck.state.layouts import LOST_LAYOUT
from vkcheck.state.objects import Image, Mark
from vkcheck.vulkan.constants import LAYOUTS, QUEUE_FAMILIES_OUTSIDE, QUEUE_FAMILY_IGNORED, UNDEFINED
from vkcheck.vulkan.models import commands as vk
from vkcheck.vulkan.models.base import VkImageSubresourceRange
from vkcheck.vulkan.models.rendering import CreateImageView

_RELEASED = Lacking("the layout of an image that was released to another API or process")
_KNOWN_LAYOUTS = LAYOUTS.names


def change_layout(
    lowering: Lowering,
    image: Image,
    part: VkImageSubresourceRange,
    old: int,
    new: Mark,
    path: MemberPath,
    also_accepts: int | None = None,
) -> None:
    """The step of a barrier or a host transition. An `old` of UNDEFINED claims nothing."""
    spans = image.layout_spans(
        part.aspectMask, part.baseMipLevel, part.levelCount, part.baseArrayLayer, part.layerCount
    )
    if type(new) is tuple and new[0] not in _KNOWN_LAYOUTS:
        new = LOST_LAYOUT
    if old == UNDEFINED or old not in _KNOWN_LAYOUTS:
        lowering.add_layout_step(image, (spans, None, None, new))
    else:
        claim = LayoutUse(lowering.command, "", PLAIN, image, old, (*path, "oldLayout"), also_accepts)
        lowering.add_layout_step(image, (spans, old, claim, new))


def _lower(lowering: Lowering, base: MemberPath, barriers: Sequence[vk.VkImageMemoryBarrier] | None) -> None:
    command = lowering.command
    for index, barrier in enumerate(barriers or ()):
        image, part, path = (
            lowering.world.images[barrier.image],
            barrier.subresourceRange,
            (*base, "pImageMemoryBarriers", index),
        )
        aspect, old, new = part.aspectMask, barrier.oldLayout, barrier.newLayout
        setting = setting_of(image.kind, aspect)
        lowering.subjects.append(
            SubresourceRange(command, "", setting, image, aspect, (*path, "subresourceRange"), part)
        )
        giver, taker = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
        mark: Mark = new, command.call
        also_accepts = None
        if giver == taker:
            is_first_form = type(barrier) is vk.VkImageMemoryBarrier
            if old == new and not (is_first_form and command.device.has_feature("synchronization2") is False):
                continue  # the layouts of such a barrier are ignored
        elif giver in QUEUE_FAMILIES_OUTSIDE:
            old = UNDEFINED
        elif taker in QUEUE_FAMILIES_OUTSIDE:
            mark = _RELEASED
        elif QUEUE_FAMILY_IGNORED not in (giver, taker) and command.family.index != giver:
            also_accepts = new  # an acquire repeats the layouts of its release, and the change happens once
        change_layout(lowering, image, part, old, mark, path, also_accepts)


@lowers(vk.CmdPipelineBarrier)
def _barrier(lowering: Lowering, args: vk.CmdPipelineBarrier) -> None:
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
