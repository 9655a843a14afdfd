"""Render pass instances, the layouts in which they leave their attachments, and video coding scopes."""

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import Barrier, ImageAccess, LayoutTransition, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.lowering.context import Lowering, performs
from vkcheck.state.objects import Image
from vkcheck.subjects.commands import PLAIN, LayoutUse, between_suspend_and_resume
from vkcheck.vulkan.constants import COLOR, DEPTH, LAYOUTS, REMAINING, STENCIL, TYPE_3D
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.base import VkImageSubresourceRange, find_link

_SUSPENDING = enum("VkRenderingFlags")["SUSPENDING"]
_RESUMING = enum("VkRenderingFlags")["RESUMING"]
_IN_RENDER_PASS = MissingFact("the layout that a render pass left a part of its attachment in")


def _rendered_layers(
    render_pass: vk.VkRenderPassCreateInfo, framebuffer: vk.VkFramebufferCreateInfo
) -> list[tuple[int, int]]:
    """The first layer and the count, within a view, of each run of layers that the pass is sure to transition."""
    multiview = find_link(render_pass.pNext, vk.VkRenderPassMultiviewCreateInfo)
    masks = (multiview and multiview.pViewMasks) or [subpass.viewMask for subpass in render_pass.pSubpasses or ()]
    views = [(view, 1) for view in range(32) if any(mask >> view & 1 for mask in masks)] if any(masks) else []
    return views or [(0, framebuffer.layers or REMAINING)]


def _attach(
    lowering: Lowering,
    recording: Recording,
    image: Image,
    view: VkImageSubresourceRange,
    attachment: vk.VkAttachmentDescription,
    rendered: list[tuple[int, int]],
) -> None:
    # A view's aspect mask does not limit a depth/stencil attachment.
    aspects = image.format.aspects if image.format.is_depth_stencil else view.aspectMask
    first, count = view.baseArrayLayer, view.layerCount
    if image.type == TYPE_3D:
        first, count = (first, count) if image.slices_are_layers else (0, 1)
        rendered = [(0, count)]
    spans = image.layout_spans(aspects, view.baseMipLevel, 1, first, count)
    recording.effects.append(Barrier(lowering.command, [LayoutTransition(image, spans, None, _IN_RENDER_PASS)]))
    separate = find_link(attachment.pNext, vk.VkAttachmentDescriptionStencilLayout)
    stencil_layout = separate.stencilFinalLayout if separate else attachment.finalLayout
    for aspect, layout in ((aspects & ~STENCIL, attachment.finalLayout), (aspects & STENCIL, stencil_layout)):
        for layer, layers in rendered if aspect and LAYOUTS.defines(layout) else ():
            spans = image.layout_spans(aspect, view.baseMipLevel, 1, first + layer, min(layers, count - layer))
            recording.final_layouts.append(LayoutTransition(image, spans, None, layout))


@performs(vk.CmdBeginRenderPass)
def _begin_render_pass(lowering: Lowering, args: vk.CmdBeginRenderPass) -> None:
    if not (recording := lowering.recording):
        return
    recording.render_pass, recording.suspends, recording.final_layouts = lowering.command.call, False, []
    if not (begin := args.pRenderPassBegin):
        return
    render_pass, framebuffer = (
        lowering.world.render_passes.get(begin.renderPass),
        lowering.world.framebuffers.get(begin.framebuffer),
    )
    imageless = find_link(begin.pNext, vk.VkRenderPassAttachmentBeginInfo)
    views = [
        lowering.world.views.get(view)
        for view in (imageless and imageless.pAttachments) or (framebuffer and framebuffer.pAttachments) or ()
    ]
    if not (render_pass and framebuffer and all(views)):
        if begin.renderPass or begin.framebuffer:
            recording.effects.append(UnknownWork(lowering.command, list(lowering.world.images.values()), False))
        return
    rendered = _rendered_layers(render_pass, framebuffer)
    for view, attachment in zip(filter(None, views), render_pass.pAttachments or (), strict=False):
        _attach(lowering, recording, *view, attachment, rendered)


def _note_attachments(lowering: Lowering, recording: Recording, info: vk.VkRenderingInfo) -> None:
    """Dynamic rendering changes no layout, but names one: at least that of each view's first layer."""
    others = [link for link in info.pNext or () if isinstance(link, vk.VkRenderingAttachmentInfo)]
    attachments = [(COLOR, each) for each in (*(info.pColorAttachments or ()), *others)]
    for aspect, attachment in (*attachments, (DEPTH, info.pDepthAttachment), (STENCIL, info.pStencilAttachment)):
        if attachment and attachment.imageView in lowering.world.views and LAYOUTS.defines(attachment.imageLayout):
            image, view = lowering.world.views[attachment.imageView]
            layer = view.baseArrayLayer if image.type != TYPE_3D or image.slices_are_layers else 0
            spans = image.layout_spans(view.aspectMask if aspect == COLOR else aspect, view.baseMipLevel, 1, layer, 1)
            if spans and not (image.why_unusable or info.viewMask):
                use = LayoutUse(lowering.command, "", PLAIN, image, attachment.imageLayout, ())
                recording.effects.append(ImageAccess(lowering.command, image, spans, (), 0, 0, use))


@performs(vk.CmdBeginRendering)
def _begin_rendering(lowering: Lowering, args: vk.CmdBeginRendering) -> None:
    if recording := lowering.recording:
        flags = args.pRenderingInfo.flags if args.pRenderingInfo else 0
        if flags & _RESUMING and not recording.has_rendering:
            lowering.executor.judge(between_suspend_and_resume(recording.before_rendering, lowering.command.call))
        recording.render_pass, recording.suspended, recording.suspends = (
            lowering.command.call,
            None,
            bool(flags & _SUSPENDING),
        )
        recording.has_rendering = True
        if args.pRenderingInfo:
            _note_attachments(lowering, recording, args.pRenderingInfo)


@performs(vk.CmdEndRenderPass)
def _end_render_pass(lowering: Lowering, args: vk.CmdEndRenderPass) -> None:
    if recording := lowering.recording:
        recording.effects.append(Barrier(lowering.command, recording.final_layouts))
        recording.suspended = lowering.command.call if recording.suspends else None
        recording.render_pass, recording.suspends, recording.final_layouts = None, False, []


@performs(vk.CmdBeginVideoCodingKHR, vk.CmdEndVideoCodingKHR)
def _video_coding(lowering: Lowering, args: vk.CmdBeginVideoCodingKHR | vk.CmdEndVideoCodingKHR) -> None:
    if recording := lowering.recording:
        recording.video_coding = lowering.command.call if isinstance(args, vk.CmdBeginVideoCodingKHR) else None
