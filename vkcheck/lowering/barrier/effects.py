"""Pipeline barriers and waits for events as effects, and the subresource ranges of barriers and views as subjects."""

from functools import lru_cache
from types import MethodType

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.execution.effects import Barrier, LayoutTransition
from vkcheck.execution.recording import Recording
from vkcheck.lowering.barrier.dependencies import BarrierLists, buffer_dependencies, dependency_of, global_dependencies
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.lowering.geometry import range_meaning
from vkcheck.results import Step
from vkcheck.state.barrier.events import find_event
from vkcheck.state.layouts import EARLIER_LAYOUT, LOST_LAYOUT, Release
from vkcheck.state.objects import Buffer, Image, Spans
from vkcheck.subjects.commands import Command, setting_of
from vkcheck.subjects.transfers.regions import SubresourceRange
from vkcheck.vulkan.constants import LAYOUTS, QUEUE_FAMILIES_OUTSIDE, QUEUE_FAMILY_IGNORED, UNDEFINED
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.models.resources import CreateImageView

_RELEASED = MissingFact("the layout of an image that was released to another API or process")
_NO_FEATURES = MissingFact("the device's `features`", Step.FROM_START)
_KNOWN_LAYOUTS = LAYOUTS.names


def layout_transition(
    image: Image, subresources: Spans, old: int, new: int, at_old: MemberPath, at_range: MemberPath
) -> LayoutTransition:
    """An `old` of UNDEFINED claims nothing."""
    claimed = None if old == UNDEFINED or old not in _KNOWN_LAYOUTS else old
    return LayoutTransition(
        image,
        subresources,
        claimed,
        new if new in _KNOWN_LAYOUTS else LOST_LAYOUT,
        at_old,
        at_range,
        is_write=old != new,
    )


@lru_cache(maxsize=256)
def _paths(base: MemberPath, index: int) -> tuple[MemberPath, MemberPath]:
    path = (*base, "pImageMemoryBarriers", index)
    return (*path, "oldLayout"), (*path, "subresourceRange")


def _apply_families(command: Command, barrier: vk.VkImageMemoryBarrier, transition: LayoutTransition) -> None:
    src_family, dst_family = barrier.srcQueueFamilyIndex, barrier.dstQueueFamilyIndex
    if src_family == dst_family:
        if barrier.oldLayout != barrier.newLayout:
            return
        # With synchronization2, the layouts of such a barrier are ignored.
        is_ignored = type(barrier) is vk.VkImageMemoryBarrier2 or command.device.has_feature("synchronization2")
        if is_ignored is not False:
            transition.new = None
            transition.old, transition.undecided_without = (
                (None, None) if is_ignored else (transition.old, _NO_FEATURES)
            )
    elif src_family in QUEUE_FAMILIES_OUTSIDE:
        transition.old = None
    elif dst_family in QUEUE_FAMILIES_OUTSIDE:
        transition.new = _RELEASED
    elif QUEUE_FAMILY_IGNORED not in (src_family, dst_family):
        transition.ownership = Release(src_family, dst_family, barrier.oldLayout)
        # On an unknown queue family it may be either half.
        transition.is_acquire = command.family.index != src_family
        transition.is_release = command.family.index != dst_family


def _is_external(barrier: vk.FamilyBarrier) -> bool:
    return (
        barrier.srcQueueFamilyIndex in QUEUE_FAMILIES_OUTSIDE or barrier.dstQueueFamilyIndex in QUEUE_FAMILIES_OUTSIDE
    )


def _external_buffers(lowering: Lowering, lists: BarrierLists) -> list[Buffer]:
    world = lowering.world
    buffers = [world.buffers[each.buffer] for each in lists.pBufferMemoryBarriers or () if _is_external(each)]
    if type(lists) is vk.VkDependencyInfo and (link := find_link(lists.pNext, vk.VkMemoryRangeBarriersInfoKHR)):
        for each in filter(_is_external, link.pMemoryRangeBarriers or ()):
            holders = world.address_map(lowering.command.device).holders(each.addressRange.address)
            buffers += (buffer for buffer, _ in holders)
    return buffers


def _lower(lowering: Lowering, base: MemberPath, lists: BarrierLists, events: list[int]) -> None:
    command, transitions = lowering.command, []
    globally = global_dependencies(command, base, lists)
    dependencies = [*globally, *buffer_dependencies(lowering, base, lists)]
    for index, barrier in enumerate(lists.pImageMemoryBarriers or ()):
        image, part = lowering.world.images[barrier.image], barrier.subresourceRange
        setting, subresources = range_meaning(image, part)
        transition = layout_transition(image, subresources, barrier.oldLayout, barrier.newLayout, *_paths(base, index))
        lowering.subjects.append(
            SubresourceRange(command, "", setting, image, setting.aspect, transition.at_range, part)
        )
        _apply_families(command, barrier, transition)
        dependencies.append(dependency_of(command, lists, barrier, transition.at_range[:-1], image, subresources))
        transition.after = transition.before = [dependencies[-1], *globally]
        if command.call.is_made_up:
            transition.old, transition.new = None, EARLIER_LAYOUT
        transitions.append(transition)
    awaited = [find_event(lowering.world, handle) for handle in events]
    lowering.effects.append(Barrier(command, transitions, dependencies, awaited, _external_buffers(lowering, lists)))


@lowers(vk.CmdPipelineBarrier)
def _barrier(lowering: Lowering, args: vk.CmdPipelineBarrier) -> None:
    _lower(lowering, (), args, [])


@lowers(vk.CmdPipelineBarrier2)
def _barrier2(lowering: Lowering, args: vk.CmdPipelineBarrier2) -> None:
    if args.pDependencyInfo:
        _lower(lowering, ("pDependencyInfo",), args.pDependencyInfo, [])


@lowers(vk.CmdWaitEvents)
def _wait_events(lowering: Lowering, args: vk.CmdWaitEvents) -> None:
    _lower(lowering, (), args, args.pEvents or [0])


@lowers(vk.CmdWaitEvents2)
def _wait_events2(lowering: Lowering, args: vk.CmdWaitEvents2) -> None:
    # vkCmdSetEvent2 carries the same barriers, and the change is complete only here.
    for index, info in enumerate(args.pDependencyInfos or ()):
        _lower(lowering, ("pDependencyInfos", index), info, (args.pEvents or [])[index : index + 1] or [0])


@lowers(CreateImageView)
def _view(lowering: Lowering, args: CreateImageView) -> None:
    if args.pCreateInfo is None:
        return
    image, part = lowering.world.images[args.pCreateInfo.image], args.pCreateInfo.subresourceRange
    setting, path = setting_of(image.kind, part.aspectMask), ("pCreateInfo", "subresourceRange")
    lowering.subjects.append(SubresourceRange(lowering.command, "", setting, image, part.aspectMask, path, part))


def _is_plain(recording: Recording) -> bool:
    """Inside a scope, other rules apply."""
    return not (recording.render_pass or recording.suspended or recording.video_coding)


def _record_again(first: Barrier, recording: Recording, call: Call) -> bool:
    if not _is_plain(recording):
        return False
    command = first.command.again(call)
    recording.effects.append(Barrier(command, first.transitions, first.dependencies, (), first.external_buffers))
    if not recording.has_rendering:
        recording.before_rendering.append(command)
    return True


@performs(vk.CmdPipelineBarrier, vk.CmdPipelineBarrier2)
def _allow_repeats(lowering: Lowering, args: object) -> None:
    effects, recording = lowering.effects, lowering.recording
    if recording and _is_plain(recording) and len(effects) == 1 and type(effects[0]) is Barrier:
        lowering.record_again = MethodType(_record_again, effects[0])
