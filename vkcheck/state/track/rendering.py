"""Follow views, render passes and framebuffers."""

from vkcheck.calls import Call
from vkcheck.state.new_objects import create
from vkcheck.state.render_pass import RenderPass
from vkcheck.state.resource.views import BufferView, ImageView, Views, usage_of_view
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models import resources as vk_resources
from vkcheck.vulkan.models.base import find_link


@tracks(vk_resources.CreateImageView)
def _create_view(world: World, call: Call, args: vk_resources.CreateImageView) -> None:
    if info := args.pCreateInfo:
        view = create(world, call, world.views, ImageView, args.pView)
        view.image, view.range = world.images[info.image], info.subresourceRange
        view.format, view.view_type, view.components = info.format, info.viewType, info.components
        view.usage = usage_of_view(view.image, view.range.aspectMask, find_link(info.pNext, vk_resources.ViewUsage))


@tracks(vk_resources.DestroyImageView)
def _destroy_view(world: World, call: Call, args: vk_resources.DestroyImageView) -> None:
    world.views.destroy(args.imageView, call)


@tracks(vk_resources.CreateBufferView)
def _create_buffer_view(world: World, call: Call, args: vk_resources.CreateBufferView) -> None:
    if info := args.pCreateInfo:
        view = create(world, call, world.part(Views).of_buffers, BufferView, args.pView)
        view.buffer, view.format = world.buffers[info.buffer], info.format
        view.offset, view.range = info.offset, info.range
        view.usage = (find_link(info.pNext, vk_resources.VkBufferUsageFlags2CreateInfo) or view.buffer).usage


@tracks(vk_resources.DestroyBufferView)
def _destroy_buffer_view(world: World, call: Call, args: vk_resources.DestroyBufferView) -> None:
    world.part(Views).of_buffers.destroy(args.bufferView, call)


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
