"""Follow images, their bindings and what is asked about them."""

from vkcheck.calls import Call
from vkcheck.state.layouts import ALIASED_LAYOUT
from vkcheck.state.resource.aliases import bind_aliases, destroy_alias
from vkcheck.state.resource.images import YcbcrConversions, new_image, swapchain_image
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import memory as vk_memory
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models.base import Chain, find_link


@tracks(vk.CreateImage)
def _create_image(world: World, call: Call, args: vk.CreateImage) -> None:
    if args.pCreateInfo:
        world.images[args.pImage] = new_image(world, call, args.pImage, args.device, args.pCreateInfo)


@tracks(vk.DestroyImage)
def _destroy_image(world: World, call: Call, args: vk.DestroyImage) -> None:
    if image := world.images.destroy(args.image, call):
        destroy_alias(world, image)
        for memory, _ in image.bindings.values():
            memory.images.pop(image, None)


def _plane(chain: Chain) -> int:
    return link.planeAspect if (link := find_link(chain, vk_memory.PlaneInfo)) else 0


@tracks(vk_memory.BindImageMemory)
def _bind_image(world: World, call: Call, args: vk_memory.BindImageMemory) -> None:
    image, memory = world.images.get(args.image), world.memories[args.memory]
    if image is None:
        return
    if link := find_link(args.pNext, vk_memory.VkBindImageMemorySwapchainInfoKHR):
        swapchain = world.swapchains.get(link.swapchain)
        twin = swapchain_image(world, swapchain, link.imageIndex) if swapchain else None
        image.is_presentable = True
        if twin and not twin.why_unusable and (twin.mips, twin.layers) == (image.mips, image.layers):
            image.swapchain_image = twin
        else:
            image.untracked = ALIASED_LAYOUT
    elif not isinstance(memory.why_unusable, str):
        image.bindings[_plane(args.pNext)] = memory, args.memoryOffset
        if world.in_snapshot and image.is_external and not memory.is_external:
            memory.is_imported = memory.is_external = True  # through a structure that the capture layer dropped
        bind_aliases(world, image, memory, args.memoryOffset)
        memory.images[image] = None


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
    if args.pSubresource and args.pLayout:
        world.images[args.image].subresource_layouts[args.pSubresource.key] = args.pLayout


@tracks(vk.GetImageSubresourceLayout2)
def _subresource_layout2(world: World, call: Call, args: vk.GetImageSubresourceLayout2) -> None:
    if not (args.pSubresource and args.pLayout):
        return
    image, key = world.images[args.image], args.pSubresource.imageSubresource.key
    image.subresource_layouts[key] = args.pLayout.subresourceLayout
    if memcpy := find_link(args.pLayout.pNext, vk.VkSubresourceHostMemcpySize):
        image.memcpy_sizes[key] = memcpy.size


@tracks(vk.CreateSamplerYcbcrConversion)
def _create_conversion(world: World, call: Call, args: vk.CreateSamplerYcbcrConversion) -> None:
    if args.pCreateInfo:
        world.part(YcbcrConversions)[args.pYcbcrConversion] = call


@tracks(vk.DestroySamplerYcbcrConversion)
def _destroy_conversion(world: World, call: Call, args: vk.DestroySamplerYcbcrConversion) -> None:
    world.part(YcbcrConversions).pop(args.ycbcrConversion, None)
