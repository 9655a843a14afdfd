"""Note the destroys of objects that a command buffer can hold."""

from vkcheck.calls import Call
from vkcheck.groups import LIFETIME
from vkcheck.state.lifetime import Destroys, TypedHandle
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import barriers, memory, progress, rendering, resources, swapchains

_DESTROYED_MEMBERS: dict[type, tuple[str, str]] = {
    barriers.DestroyEvent: ("VkEvent", "event"),
    progress.DestroyQueryPool: ("VkQueryPool", "queryPool"),
    rendering.DestroyFramebuffer: ("VkFramebuffer", "framebuffer"),
    rendering.DestroyRenderPass: ("VkRenderPass", "renderPass"),
    resources.DestroyImageView: ("VkImageView", "imageView"),
}


@tracks(
    resources.DestroyBuffer,
    resources.DestroyImage,
    memory.FreeMemory,
    swapchains.DestroySwapchainKHR,
    only_for=[LIFETIME],
)
def _destroy_object(world: World, call: Call, args: object) -> None:
    world.part(Destroys).add(call, None)


@tracks(*_DESTROYED_MEMBERS, only_for=[LIFETIME])
def _destroy_handle(world: World, call: Call, args: object) -> None:
    handle_type, member = _DESTROYED_MEMBERS[type(args)]
    world.part(Destroys).add(call, TypedHandle(handle_type, getattr(args, member)))
