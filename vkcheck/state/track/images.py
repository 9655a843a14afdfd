"""Follow images, their bindings and what is asked about them."""

from collections.abc import Iterator

from vkcheck.calls import Call, MissingFact
from vkcheck.state.images import new_image, swapchain_image
from vkcheck.state.objects import (
    Image,
    Memory,
)
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import (
    ImageFlag,
)
from vkcheck.vulkan.models import memory as vk_memory
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models import swapchains as vk_swapchains
from vkcheck.vulkan.models.base import Chain, find_link

_ALIASED_LAYOUT = MissingFact("the layout of an image that shares it with an alias")


@tracks(vk.CreateImage)
def _create_image(world: World, call: Call, args: vk.CreateImage) -> None:
    world.images[args.pImage] = new_image(world, call, args.pImage, args.device, args.pCreateInfo)


@tracks(vk.DestroyImage)
def _destroy_image(world: World, call: Call, args: vk.DestroyImage) -> None:
    if image := world.images.destroy(args.image, call):
        world.external_images.pop(image, None)
        for memory, _ in image.bindings.values():
            memory.images.pop(image, None)


def _plane(chain: Chain) -> int:
    return link.planeAspect if (link := find_link(chain, vk_memory.PlaneInfo)) else 0


def _consistent_aliases(world: World, image: Image, memory: Memory, offset: int) -> Iterator[Image]:
    """The images that may read the same bytes in the same way, and so share their layouts with this one."""

    def may_alias(each: Image) -> bool:
        return each.is_external or bool(each.flags & ImageFlag.ALIAS)

    for other in memory.images if may_alias(image) else ():
        if other is not image and may_alias(other) and (memory, offset) in other.bindings.values():
            yield other
    # Imported memory may be any allocation that was exported, or that was imported once more.
    for other in world.external_images if image.is_external else ():
        involves_import = memory.is_imported or any(bound.is_imported for bound, _ in other.bindings.values())
        if other is not image and (other.extent, other.format) == (image.extent, image.format) and involves_import:
            yield other


@tracks(vk_memory.BindImageMemory)
def _bind_image(world: World, call: Call, args: vk_memory.BindImageMemory) -> None:
    image, memory = world.images.get(args.image), world.memories[args.memory]
    if image is None:
        return
    if link := find_link(args.pNext, vk_swapchains.VkBindImageMemorySwapchainInfoKHR):
        swapchain = world.swapchains.get(link.swapchain)
        twin = swapchain_image(world, swapchain, link.imageIndex) if swapchain else None
        image.is_presentable = True
        if twin and not twin.why_unusable and (twin.mips, twin.layers) == (image.mips, image.layers):
            image.swapchain_image = twin
        else:
            image.untracked = _ALIASED_LAYOUT
    elif not isinstance(memory.why_unusable, str):
        image.bindings[_plane(args.pNext)] = memory, args.memoryOffset
        for other in _consistent_aliases(world, image, memory, args.memoryOffset):
            image.untracked = other.untracked = _ALIASED_LAYOUT
        memory.images[image] = None
        if image.is_external:
            world.external_images[image] = None


@tracks(vk_memory.BindImageMemory2)
def _bind_images(world: World, call: Call, args: vk_memory.BindImageMemory2) -> None:
    for info in args.pBindInfos or ():
        _bind_image(world, call, info)


@tracks(vk_memory.GetImageMemoryRequirements)
def _requirements(world: World, call: Call, args: vk_memory.GetImageMemoryRequirements) -> None:
    world.images[args.image].memory_sizes[0] = args.pMemoryRequirements.size


@tracks(vk_memory.GetImageMemoryRequirements2)
def _requirements2(world: World, call: Call, args: vk_memory.GetImageMemoryRequirements2) -> None:
    size = args.pMemoryRequirements.memoryRequirements.size
    world.images[args.pInfo.image].memory_sizes[_plane(args.pInfo.pNext)] = size


@tracks(vk.GetImageSubresourceLayout)
def _subresource_layout(world: World, call: Call, args: vk.GetImageSubresourceLayout) -> None:
    world.images[args.image].subresource_layouts[args.pSubresource.key] = args.pLayout


@tracks(vk.GetImageSubresourceLayout2)
def _subresource_layout2(world: World, call: Call, args: vk.GetImageSubresourceLayout2) -> None:
    image, key = world.images[args.image], args.pSubresource.imageSubresource.key
    image.subresource_layouts[key] = args.pLayout.subresourceLayout
    if memcpy := find_link(args.pLayout.pNext, vk.VkSubresourceHostMemcpySize):
        image.memcpy_sizes[key] = memcpy.size
