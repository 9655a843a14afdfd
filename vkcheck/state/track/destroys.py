"""Note the destroys and updates of objects that a command buffer can hold."""

from vkcheck.calls import Call
from vkcheck.groups import LIFETIME
from vkcheck.state.lifetime import Framebuffer, Lifetimes, QueryPool, RenderPassObject
from vkcheck.state.objects import T, Table
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import barriers, descriptors, memory, pipelines, progress, rendering, resources, swapchains


def _create(world: World, call: Call, table: Table[T], kind: type[T], handle: int) -> None:
    if handle:
        table[handle] = kind(handle, None, call, world.start.names.get(handle))


@tracks(rendering.CreateRenderPass, only_for=[LIFETIME])
def _create_render_pass(world: World, call: Call, args: rendering.CreateRenderPass) -> None:
    _create(world, call, world.part(Lifetimes).render_passes, RenderPassObject, args.pRenderPass)


@tracks(rendering.DestroyRenderPass, only_for=[LIFETIME])
def _destroy_render_pass(world: World, call: Call, args: rendering.DestroyRenderPass) -> None:
    world.part(Lifetimes).render_passes.destroy(args.renderPass, call)


@tracks(rendering.CreateFramebuffer, only_for=[LIFETIME])
def _create_framebuffer(world: World, call: Call, args: rendering.CreateFramebuffer) -> None:
    _create(world, call, world.part(Lifetimes).framebuffers, Framebuffer, args.pFramebuffer)


@tracks(rendering.DestroyFramebuffer, only_for=[LIFETIME])
def _destroy_framebuffer(world: World, call: Call, args: rendering.DestroyFramebuffer) -> None:
    world.part(Lifetimes).framebuffers.destroy(args.framebuffer, call)


@tracks(progress.CreateQueryPool, only_for=[LIFETIME])
def _create_query_pool(world: World, call: Call, args: progress.CreateQueryPool) -> None:
    _create(world, call, world.part(Lifetimes).query_pools, QueryPool, args.pQueryPool)


@tracks(progress.DestroyQueryPool, only_for=[LIFETIME])
def _destroy_query_pool(world: World, call: Call, args: progress.DestroyQueryPool) -> None:
    world.part(Lifetimes).query_pools.destroy(args.queryPool, call)


@tracks(
    barriers.DestroyEvent,
    descriptors.DestroyDescriptorPool,
    descriptors.DestroySampler,
    descriptors.FreeDescriptorSets,
    descriptors.ResetDescriptorPool,
    memory.FreeMemory,
    pipelines.DestroyPipeline,
    pipelines.DestroyShaderEXT,
    progress.DestroyQueryPool,
    rendering.DestroyFramebuffer,
    rendering.DestroyRenderPass,
    resources.DestroyBuffer,
    resources.DestroyBufferView,
    resources.DestroyImage,
    resources.DestroyImageView,
    swapchains.DestroySwapchainKHR,
    only_for=[LIFETIME],
)
def _note_destroy(world: World, call: Call, args: object) -> None:
    world.part(Lifetimes).latest_destroy = call.index or 0


@tracks(descriptors.UpdateDescriptorSets, descriptors.UpdateDescriptorSetWithTemplate, only_for=[LIFETIME])
def _note_update(world: World, call: Call, args: object) -> None:
    world.part(Lifetimes).latest_update = call.index or 0
