"""The commands that open, move on and close render pass instances and video coding scopes."""

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import UnknownWork
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.lowering.render_pass.dynamic_rendering import RESUMING, SUSPENDING, DynamicInstance
from vkcheck.lowering.render_pass.subpasses import ObjectInstance
from vkcheck.results import Step
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, LayoutClaim, Unknown, between_suspend_and_resume
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.base import find_link

_NO_ATTACHMENTS = MissingFact(
    "the creation of a render pass, of its framebuffer or of the view of an attachment", Step.FROM_START
)


def _object_instance(world: World, begin: vk.VkRenderPassBeginInfo) -> ObjectInstance | None:
    render_pass, framebuffer = world.render_passes.get(begin.renderPass), world.framebuffers.get(begin.framebuffer)
    if not (render_pass and framebuffer):
        return None
    imageless = find_link(begin.pNext, vk.VkRenderPassAttachmentBeginInfo)
    handles = (imageless and imageless.pAttachments) or framebuffer.pAttachments or []
    views = [world.views[handle] for handle in handles if handle in world.views]
    return (
        ObjectInstance(render_pass, views, framebuffer.layers, begin.renderArea) if len(views) == len(handles) else None
    )


@lowers(vk.CmdBeginRenderPass)
def _begin_render_pass(lowering: Lowering, args: vk.CmdBeginRenderPass) -> None:
    command, recording, begin = lowering.command, lowering.recording, args.pRenderPassBegin
    instance = _object_instance(lowering.world, begin) if begin else None
    if instance:
        lowering.effects += instance.begin(command)
    elif begin and (begin.renderPass or begin.framebuffer):
        lowering.effects.append(UnknownWork(command, list(lowering.world.images.values()), may_write=False))
        lowering.subjects.append(Unknown(command, "", PLAIN, (LayoutClaim,), _NO_ATTACHMENTS))
    if recording and not command.call.failed:
        recording.render_pass, recording.instance, recording.suspends = command.call, instance, False
        recording.subpass_has_draws = False


@lowers(vk.CmdBeginRendering)
def _begin_rendering(lowering: Lowering, args: vk.CmdBeginRendering) -> None:
    command, recording, info = lowering.command, lowering.recording, args.pRenderingInfo
    instance, flags = (DynamicInstance(lowering.world, info), info.flags) if info else (None, 0)
    if instance:
        lowering.effects += instance.begin(command)
        if instance.has_unknown_view:
            lowering.subjects.append(Unknown(command, "", PLAIN, (LayoutClaim,), _NO_ATTACHMENTS))
    if recording and not command.call.failed:
        if flags & RESUMING and not recording.has_rendering:
            lowering.subjects += between_suspend_and_resume(recording.before_rendering, command.call)
        recording.render_pass, recording.instance, recording.suspended = command.call, instance, None
        recording.has_rendering, recording.suspends = True, bool(flags & SUSPENDING)


@lowers(vk.CmdNextSubpass)
def _next_subpass(lowering: Lowering, args: vk.CmdNextSubpass) -> None:
    if lowering.recording and (instance := lowering.recording.instance):
        lowering.effects += instance.next_subpass(lowering.command, lowering.recording.subpass_has_draws)


@performs(vk.CmdNextSubpass)
def _count_subpass(lowering: Lowering, args: vk.CmdNextSubpass) -> None:
    if lowering.recording and isinstance(instance := lowering.recording.instance, ObjectInstance):
        instance.subpass += 1
        lowering.recording.subpass_has_draws = False


@lowers(vk.CmdEndRenderPass)
def _end_render_pass(lowering: Lowering, args: vk.CmdEndRenderPass) -> None:
    command, recording = lowering.command, lowering.recording
    if recording and recording.instance:
        lowering.effects += recording.instance.end(command, recording.subpass_has_draws)
    if recording and not command.call.failed:
        recording.suspended = command.call if recording.suspends else None
        recording.render_pass, recording.instance, recording.suspends = None, None, False


@performs(vk.CmdBeginVideoCodingKHR, vk.CmdEndVideoCodingKHR)
def _video_coding(lowering: Lowering, args: vk.CmdBeginVideoCodingKHR | vk.CmdEndVideoCodingKHR) -> None:
    if recording := lowering.recording:
        recording.video_coding = lowering.command.call if isinstance(args, vk.CmdBeginVideoCodingKHR) else None
