"""A pipeline barrier inside a render pass instance, with what the instance says about its subpass and attachments."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.execution.effects import Barrier, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.groups import BARRIER
from vkcheck.lowering.barrier.dependencies import BarrierLists
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import range_meaning
from vkcheck.lowering.render_pass.dynamic_rendering import DynamicInstance
from vkcheck.lowering.render_pass.subpasses import ObjectInstance
from vkcheck.results import Step
from vkcheck.state.barrier.events import PerTileExecution
from vkcheck.state.left_out import leaves_out, members_left_out
from vkcheck.state.render_pass import RenderPass
from vkcheck.state.resource.views import ImageView
from vkcheck.state.world import World
from vkcheck.subjects.barrier.render_pass import (
    InstanceBarrier,
    Masks,
    RenderingAttachment,
    ResourceBarrier,
    SelfDependency,
    SubpassBarrier,
    SubpassImage,
    ViewLocalBarrier,
)
from vkcheck.subjects.commands import PLAIN, Command, Subject, Unknown, setting_for
from vkcheck.vulkan.constants import UNDEFINED
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models import commands, rendering
from vkcheck.vulkan.models.base import find_link, has_link
from vkcheck.vulkan.stages import ACCESSES, ALL_COMMANDS

_LOST_SCOPE = MissingFact("a command that may have begun a render pass instance", Step.NO_GAPS)
_NO_INHERITANCE = MissingFact("the render pass that a secondary command buffer continues")
_NO_SUBPASS = MissingFact(
    "the creation of a render pass, of its framebuffer or of the view of an attachment", Step.FROM_START
)
_INHERITED_RENDERING = "VkCommandBufferInheritanceRenderingInfo"
_MASK_MEMBERS = ("srcStageMask", "srcAccessMask", "dstStageMask", "dstAccessMask")
_WIDEST_MASKS = (ALL_COMMANDS, ACCESSES["MEMORY_READ|MEMORY_WRITE"]) * 2
_ARRAYS = ("pMemoryBarriers", "pBufferMemoryBarriers", "pImageMemoryBarriers")


class _Subpass(NamedTuple):
    render_pass: RenderPass
    number: int
    views: Sequence[ImageView] | None  # None in a secondary, until a primary executes it


def _lists_of(args: object) -> tuple[BarrierLists | None, MemberPath]:
    if isinstance(args, vk.CmdPipelineBarrier2):
        return args.pDependencyInfo, ("pDependencyInfo",)
    return args if isinstance(args, vk.CmdPipelineBarrier) else None, ()


def _barriers(lists: BarrierLists, base: MemberPath) -> Iterator[tuple[MemberPath, vk.AccessMasks]]:
    for array in _ARRAYS:
        yield from (((*base, array, index), each) for index, each in enumerate(getattr(lists, array) or ()))
    link = find_link(lists.pNext, vk.VkMemoryRangeBarriersInfoKHR) if isinstance(lists, vk.VkDependencyInfo) else None
    for index, each in enumerate((link and link.pMemoryRangeBarriers) or ()):
        yield (*base, "pNext", "pMemoryRangeBarriers", index), each


def _masks(lists: BarrierLists, base: MemberPath) -> list[Masks]:
    found = []
    for path, each in _barriers(lists, base):
        stages, at = (lists, base) if isinstance(lists, vk.StageMasks) else (each, path)
        assert isinstance(stages, vk.StageMasks)
        found.append(Masks(stages.srcStageMask, each.srcAccessMask, stages.dstStageMask, each.dstAccessMask, path, at))
    if isinstance(lists, vk.StageMasks) and not found:
        return [Masks(lists.srcStageMask, 0, lists.dstStageMask, 0, base, base)]
    return found


def _inherited(begun_by: Call) -> commands.VkCommandBufferInheritanceInfo | None:
    begin = begun_by.args.pBeginInfo if isinstance(begun_by.args, commands.BeginCommandBuffer) else None
    info = begin and begin.pInheritanceInfo
    return info if isinstance(info, commands.VkCommandBufferInheritanceInfo) else None


def _is_dynamic(begun_by: Call) -> bool | MissingFact:
    if not isinstance(begun_by.args, commands.BeginCommandBuffer):
        return isinstance(begun_by.args, rendering.CmdBeginRendering)
    if (info := _inherited(begun_by)) and (info.renderPass or has_link(info.pNext, _INHERITED_RENDERING)):
        return not info.renderPass
    return _NO_INHERITANCE


def _current_subpass(world: World, recording: Recording, begun_by: Call) -> _Subpass | None:
    if isinstance(instance := recording.instance, ObjectInstance):
        found = _Subpass(instance.render_pass, instance.subpass, instance.views)
    elif (info := _inherited(begun_by)) and (render_pass := world.render_passes.get(info.renderPass)):
        found = _Subpass(render_pass, info.subpass, None)
    else:
        return None
    return found if found.number < len(found.render_pass.descriptions) else None


def _self_dependencies(world: World, subpass: _Subpass) -> list[SelfDependency] | None:
    """None if a written capture leaves the dependencies out. A mask that it leaves out covers everything."""
    created_by, found = subpass.render_pass.created_by, []
    if leaves_out(created_by, ("pCreateInfo", "pDependencies")):
        return None
    for index, given in enumerate(subpass.render_pass.dependencies):
        if given.srcSubpass == given.dstSubpass == subpass.number:
            path, link = ("pCreateInfo", "pDependencies", index), find_link(given.pNext, vk.VkMemoryBarrier2)
            absent = () if link else members_left_out(created_by, path, "VkSubpassDependency")
            src_stages, src_access, dst_stages, dst_access = (
                widest if member in absent else getattr(link or given, member)
                for member, widest in zip(_MASK_MEMBERS, _WIDEST_MASKS, strict=True)
            )
            masks = Masks(src_stages, src_access, dst_stages, dst_access, path, path)
            found.append(SelfDependency(masks, given.dependencyFlags))
    return found


def _image_barriers(command: Command) -> Iterator[tuple[MemberPath, vk.VkImageMemoryBarrier]]:
    lists, base = _lists_of(command.call.args)
    for index, barrier in enumerate((lists and lists.pImageMemoryBarriers) or ()):
        yield (*base, "pImageMemoryBarriers", index, "image"), barrier


def _subpass_images(world: World, command: Command, begun_by: Call, subpass: _Subpass) -> Iterator[Subject]:
    render_pass, number, views = subpass
    created_by = render_pass.created_by
    for path, barrier in _image_barriers(command):
        image = world.images[barrier.image]
        pairs = zip(views or (), render_pass.uses, strict=False)
        uses = [own[number] for view, own in pairs if view.image is image and number in own]
        is_rendered_to = any(use.is_rendered_to or use.is_resolve_target for use in uses)
        is_input = any(use.is_input for use in uses)
        setting = setting_for(image.why_unusable)
        yield SubpassImage(
            command, "", setting, begun_by, False, path, image, created_by, number, is_input, is_rendered_to
        )


def _rendering_attachments(
    world: World, command: Command, begun_by: Call, instance: DynamicInstance
) -> Iterator[Subject]:
    """A barrier on other subresources of an attachment's image is not about the attachment."""
    for path, barrier in _image_barriers(command):
        image = world.images[barrier.image]
        _, spans = range_meaning(image, barrier.subresourceRange)
        if instance.has_unknown_view:
            yield Unknown(command, "", PLAIN, (RenderingAttachment,), _NO_SUBPASS)
        for attachment, layout, at_layout in instance.attachment_layouts():
            overlaps = any(low < end and start < high for start, end in spans for low, high in attachment.subresources)
            if attachment.image is image and overlaps and layout != UNDEFINED:
                yield RenderingAttachment(command, "", PLAIN, begun_by, True, path, image, layout, at_layout)


def _images(world: World, command: Command, recording: Recording, begun_by: Call) -> Iterator[Subject]:
    """Against the attachments of the instance that is open in `recording`."""
    if isinstance(recording.instance, DynamicInstance):
        yield from _rendering_attachments(world, command, begun_by, recording.instance)
    elif isinstance(begun_by.args, rendering.CmdBeginRenderPass):
        if subpass := _current_subpass(world, recording, begun_by):
            yield from _subpass_images(world, command, begun_by, subpass)
        elif any(_image_barriers(command)):
            yield Unknown(command, "", PLAIN, (SubpassImage,), _NO_SUBPASS)


def _why_scope_is_unknown(recording: Recording) -> MissingFact | None:
    begun_by = recording.begun_by
    if begun_by is None or (recording.buffer.is_secondary and begun_by.is_made_up and begun_by.index is None):
        return _LOST_SCOPE
    return _LOST_SCOPE if any(type(effect) is UnknownWork for effect in recording.effects) else None


def _inside(lowering: Lowering, recording: Recording, begun_by: Call, flags: int) -> Iterator[Subject]:
    command, world, is_dynamic = lowering.command, lowering.world, _is_dynamic(begun_by)
    lists, base = _lists_of(command.call.args)
    assert lists
    absent = members_left_out(command.call, base, "VkDependencyInfo")
    whole = InstanceBarrier(
        command,
        "",
        PLAIN,
        begun_by,
        is_dynamic,
        base,
        None if "dependencyFlags" in absent else flags,
        _masks(lists, base),
        [world.buffers[each.buffer] for each in lists.pBufferMemoryBarriers or ()],
        recording.buffer.handle in world.part(PerTileExecution),
    )
    yield whole
    for path, each in _barriers(lists, base):
        if isinstance(each, vk.FamilyBarrier):
            on_buffer = world.buffers[each.buffer] if isinstance(each, vk.VkBufferMemoryBarrier) else None
            resource = world.images[each.image] if isinstance(each, vk.VkImageMemoryBarrier) else on_buffer
            yield ResourceBarrier(command, "", PLAIN, begun_by, is_dynamic, path, each, resource)
    if is_dynamic is not True:
        if not (subpass := _current_subpass(world, recording, begun_by)):
            yield Unknown(command, "", PLAIN, (SubpassBarrier,), is_dynamic or _NO_SUBPASS)
        elif (dependencies := _self_dependencies(world, subpass)) is not None:
            created_by = subpass.render_pass.created_by
            yield SubpassBarrier(command, "", PLAIN, whole, created_by, subpass.number, dependencies)
    yield from _images(world, command, recording, begun_by)


@lowers(vk.CmdPipelineBarrier, vk.CmdPipelineBarrier2, only_for=[BARRIER])
def _barrier(lowering: Lowering, args: vk.CmdPipelineBarrier | vk.CmdPipelineBarrier2) -> None:
    recording = lowering.recording
    info = args if isinstance(args, vk.CmdPipelineBarrier) else args.pDependencyInfo
    if not (recording and info):
        return
    if recording.render_pass:
        lowering.subjects += _inside(lowering, recording, recording.render_pass, info.dependencyFlags)
    elif info.dependencyFlags & vk.VIEW_LOCAL:
        path, doubt = (*_lists_of(args)[1], "dependencyFlags"), _why_scope_is_unknown(recording)
        lowering.subjects.append(ViewLocalBarrier(lowering.command, "", PLAIN, path, doubt))


@lowers(commands.CmdExecuteCommands, only_for=[BARRIER])
def _execute(lowering: Lowering, args: commands.CmdExecuteCommands) -> None:
    """Only the primary tells the attachments that the barriers of a secondary meet."""
    world, primary = lowering.world, lowering.recording
    if not (primary and primary.render_pass and primary.instance):
        return
    for handle in args.pCommandBuffers or ():
        secondary = lowering.executor.recordings.get(world.command_buffers[handle])
        for each in secondary.with_secondaries() if secondary else ():
            if each.render_pass and each.render_pass is each.begun_by and Barrier in each.summary().kinds:
                for effect in each.effects:
                    if type(effect) is Barrier and not effect.command.call.is_made_up:
                        lowering.executor.judge(_images(world, effect.command, primary, primary.render_pass))
