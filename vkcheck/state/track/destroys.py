"""Note the destroys and updates of objects that a command buffer can hold."""

from vkcheck.calls import Call
from vkcheck.groups import LIFETIME
from vkcheck.state.lifetime import Framebuffer, Lifetimes, QueryPool, RenderPassObject
from vkcheck.state.objects import Object
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import barriers, descriptors, memory, pipelines, progress, rendering, resources, swapchains

# For each call that creates or destroys an object of `Lifetimes`: the member with its handle, and its type.
_CREATED: dict[type, tuple[str, type[Object]]] = {
    rendering.CreateRenderPass: ("pRenderPass", RenderPassObject),
    rendering.CreateFramebuffer: ("pFramebuffer", Framebuffer),
    progress.CreateQueryPool: ("pQueryPool", QueryPool),
}
_DESTROYED: dict[type, tuple[str, type[Object]]] = {
    rendering.DestroyRenderPass: ("renderPass", RenderPassObject),
    rendering.DestroyFramebuffer: ("framebuffer", Framebuffer),
    progress.DestroyQueryPool: ("queryPool", QueryPool),
}


@tracks(*_CREATED, only_for=[LIFETIME])
def _create(world: World, call: Call, args: object) -> None:
    member, kind = _CREATED[type(args)]
    if handle := getattr(args, member):
        world.part(Lifetimes).table_of(kind)[handle] = kind(handle, None, call, world.start.names.get(handle))


@tracks(*_DESTROYED, only_for=[LIFETIME])
def _destroy(world: World, call: Call, args: object) -> None:
    member, kind = _DESTROYED[type(args)]
    world.part(Lifetimes).table_of(kind).destroy(getattr(args, member), call)


@tracks(
    *_DESTROYED,
    barriers.DestroyEvent,
    descriptors.DestroyDescriptorPool,
    descriptors.DestroySampler,
    descriptors.FreeDescriptorSets,
    descriptors.ResetDescriptorPool,
    memory.FreeMemory,
    pipelines.DestroyPipeline,
    pipelines.DestroyShaderEXT,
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
