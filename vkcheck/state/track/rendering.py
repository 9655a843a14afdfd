"""Follow image views, render passes and framebuffers."""

from vkcheck.calls import Call
from vkcheck.state.render_pass import ImageView, RenderPass
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models import resources as vk_resources


@tracks(vk_resources.CreateImageView)
def _create_view(world: World, call: Call, args: vk_resources.CreateImageView) -> None:
    if args.pCreateInfo:
        world.views[args.pView] = ImageView(
            world.images[args.pCreateInfo.image], args.pCreateInfo.subresourceRange, call
        )


@tracks(vk_resources.DestroyImageView)
def _destroy_view(world: World, call: Call, args: vk_resources.DestroyImageView) -> None:
    world.views.pop(args.imageView, None)


@tracks(vk.CreateRenderPass)
def _create_render_pass(world: World, call: Call, args: vk.CreateRenderPass) -> None:
    world.render_passes[args.pRenderPass] = RenderPass(call, args.pCreateInfo)


@tracks(vk.DestroyRenderPass)
def _destroy_render_pass(world: World, call: Call, args: vk.DestroyRenderPass) -> None:
    world.render_passes.pop(args.renderPass, None)


@tracks(vk.CreateFramebuffer)
def _create_framebuffer(world: World, call: Call, args: vk.CreateFramebuffer) -> None:
    world.framebuffers[args.pFramebuffer] = args.pCreateInfo


@tracks(vk.DestroyFramebuffer)
def _destroy_framebuffer(world: World, call: Call, args: vk.DestroyFramebuffer) -> None:
    world.framebuffers.pop(args.framebuffer, None)
