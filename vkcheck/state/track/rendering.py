"""Follow render pass instances, the layouts in which they leave their attachments, and video coding scopes."""

from vkcheck.calls import Call, MissingFact
from vkcheck.state.command_buffers import Recording
from vkcheck.state.objects import Image
from vkcheck.state.track.gaps import lose_layouts
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import COLOR, DEPTH, LAYOUTS, REMAINING, STENCIL, TYPE_3D
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models import resources as vk_resources
from vkcheck.vulkan.models.base import VkImageSubresourceRange, find_link

_SUSPENDING = enum("VkRenderingFlags")["SUSPENDING"]
_RESUMING = enum("VkRenderingFlags")["RESUMING"]
_IN_RENDER_PASS = MissingFact("the layout that a render pass left a part of its attachment in")


@tracks(vk_resources.CreateImageView)
def _create_view(world: World, call: Call, args: vk_resources.CreateImageView) -> None:
    world.views[args.pView] = world.images[args.pCreateInfo.image], args.pCreateInfo.subresourceRange


@tracks(vk_resources.DestroyImageView)
def _destroy_view(world: World, call: Call, args: vk_resources.DestroyImageView) -> None:
    world.views.pop(args.imageView, None)


@tracks(vk.CreateRenderPass)
def _create_render_pass(world: World, call: Call, args: vk.CreateRenderPass) -> None:
    world.render_passes[args.pRenderPass] = args.pCreateInfo


@tracks(vk.DestroyRenderPass)
def _destroy_render_pass(world: World, call: Call, args: vk.DestroyRenderPass) -> None:
    world.render_passes.pop(args.renderPass, None)


@tracks(vk.CreateFramebuffer)
def _create_framebuffer(world: World, call: Call, args: vk.CreateFramebuffer) -> None:
    world.framebuffers[args.pFramebuffer] = args.pCreateInfo


@tracks(vk.DestroyFramebuffer)
def _destroy_framebuffer(world: World, call: Call, args: vk.DestroyFramebuffer) -> None:
    world.framebuffers.pop(args.framebuffer, None)


def _rendered_layers(
    render_pass: vk.VkRenderPassCreateInfo, framebuffer: vk.VkFramebufferCreateInfo
) -> list[tuple[int, int]]:
    """The first layer and the count, within a view, of each run of layers that the pass is sure to transition."""
    multiview = find_link(render_pass.pNext, vk.VkRenderPassMultiviewCreateInfo)
    masks = (multiview and multiview.pViewMasks) or [subpass.viewMask for subpass in render_pass.pSubpasses or ()]
    views = [(view, 1) for view in range(32) if any(mask >> view & 1 for mask in masks)] if any(masks) else []
    return views or [(0, framebuffer.layers or REMAINING)]


def _attach(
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
    recording.add_layout_step(image, (spans, None, None, _IN_RENDER_PASS))
    separate = find_link(attachment.pNext, vk.VkAttachmentDescriptionStencilLayout)
    stencil_layout = separate.stencilFinalLayout if separate else attachment.finalLayout
    for aspect, layout in ((aspects & ~STENCIL, attachment.finalLayout), (aspects & STENCIL, stencil_layout)):
        for layer, layers in rendered if aspect and LAYOUTS.defines(layout) else ():
            spans = image.layout_spans(aspect, view.baseMipLevel, 1, first + layer, min(layers, count - layer))
            recording.final_layouts.append((image, spans, layout))


@tracks(vk.CmdBeginRenderPass)
def _begin_render_pass(world: World, call: Call, args: vk.CmdBeginRenderPass) -> None:
    if not (recording := world.recording_of(args.commandBuffer)):
        return
    recording.render_pass, recording.suspends, recording.final_layouts = call, False, []
    if not (begin := args.pRenderPassBegin):
        return
    render_pass, framebuffer = world.render_passes.get(begin.renderPass), world.framebuffers.get(begin.framebuffer)
    imageless = find_link(begin.pNext, vk.VkRenderPassAttachmentBeginInfo)
    views = [
        world.views.get(view)
        for view in (imageless and imageless.pAttachments) or (framebuffer and framebuffer.pAttachments) or ()
    ]
    if not (render_pass and framebuffer and all(views)):
        if begin.renderPass or begin.framebuffer:
            lose_layouts(recording, world.images.values())
        return
    rendered = _rendered_layers(render_pass, framebuffer)
    for view, attachment in zip(filter(None, views), render_pass.pAttachments or (), strict=False):
        _attach(recording, *view, attachment, rendered)


def _note_attachments(world: World, recording: Recording, call: Call, info: vk.VkRenderingInfo) -> None:
    """Dynamic rendering changes no layout, but names one: at least that of each view's first layer."""
    others = [link for link in info.pNext or () if isinstance(link, vk.VkRenderingAttachmentInfo)]
    attachments = [(COLOR, each) for each in (*(info.pColorAttachments or ()), *others)]
    for aspect, attachment in (*attachments, (DEPTH, info.pDepthAttachment), (STENCIL, info.pStencilAttachment)):
        if attachment and attachment.imageView in world.views and LAYOUTS.defines(attachment.imageLayout):
            image, view = world.views[attachment.imageView]
            layer = view.baseArrayLayer if image.type != TYPE_3D or image.slices_are_layers else 0
            spans = image.layout_spans(view.aspectMask if aspect == COLOR else aspect, view.baseMipLevel, 1, layer, 1)
            if spans and not (image.why_unusable or info.viewMask):
                recording.add_layout_step(image, (spans, attachment.imageLayout, call, None))


@tracks(vk.CmdBeginRendering)
def _begin_rendering(world: World, call: Call, args: vk.CmdBeginRendering) -> None:
    if recording := world.recording_of(args.commandBuffer):
        flags = args.pRenderingInfo.flags if args.pRenderingInfo else 0
        if flags & _RESUMING and not recording.has_rendering:
            world.timeline.observer.interrupt(recording.before_rendering, call)
        recording.render_pass, recording.suspended, recording.suspends = call, None, bool(flags & _SUSPENDING)
        recording.has_rendering = True
        if args.pRenderingInfo:
            _note_attachments(world, recording, call, args.pRenderingInfo)


@tracks(vk.CmdEndRenderPass)
def _end_render_pass(world: World, call: Call, args: vk.CmdEndRenderPass) -> None:
    if recording := world.recording_of(args.commandBuffer):
        for image, spans, layout in recording.final_layouts:
            recording.add_layout_step(image, (spans, None, None, (layout, call)))
        recording.suspended = call if recording.suspends else None
        recording.render_pass, recording.suspends, recording.final_layouts = None, False, []


@tracks(vk.CmdBeginVideoCodingKHR, vk.CmdEndVideoCodingKHR)
def _video_coding(world: World, call: Call, args: vk.CmdBeginVideoCodingKHR | vk.CmdEndVideoCodingKHR) -> None:
    if recording := world.recording_of(args.commandBuffer):
        recording.video_coding = call if isinstance(args, vk.CmdBeginVideoCodingKHR) else None
