"""Follow images and swapchains."""

from functools import lru_cache
from typing import Any

from vkcheck.calls import Call, MissingFact
from vkcheck.state.layouts import KnownLayout
from vkcheck.state.objects import (
    NOT_DESCRIBED,
    Image,
    image_kind,
    unusable_kind,
)
from vkcheck.state.range_map import RangeMap
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import (
    IMAGE_TYPES,
    LAYOUTS,
    OPTIMAL_TILING,
    TYPE_2D,
    TYPE_3D,
    UNDEFINED,
    ImageFlag,
)
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import find_format
from vkcheck.vulkan.models import memory as vk_memory
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models import swapchains as vk_swapchains
from vkcheck.vulkan.models.base import Chain, VkExtent3D, find_link, has_link
from vkcheck.vulkan.models.meta import InitImageCommand

_UNDECLARED_LAYOUT = MissingFact("the image's `layout`")
_EARLIER_LAYOUT = MissingFact("the layout that the image had before the capture began")
_FOREIGN_LAYOUT = MissingFact("the layout of an image that is shared with another API or process")
_ALIASED_LAYOUT = MissingFact("the layout of an image that shares it with an alias")


@lru_cache(maxsize=256)
def _meanings_of(*_shape: object) -> dict[Any, Any]:
    """A subresource means the same in all images of one shape, so they share what is worked out for it."""
    return {}


def _add_image(world: World, call: Call, handle: int, device: int, info: vk.VkImageCreateInfo) -> Image:
    image = world.images[handle] = Image(handle, world.device(device), call, world.start.names.get(handle))
    format, size = find_format(info.format), info.extent
    if not (format and size.width and size.height and size.depth and IMAGE_TYPES.defines(info.imageType)):
        image.why_unusable, image.kind = NOT_DESCRIBED, unusable_kind(NOT_DESCRIBED)
        return image
    image.kind, image.format, image.type = image_kind(None, format, info.imageType), format, info.imageType
    image.extent, image.mips, image.layers = (size.width, size.height, size.depth), info.mipLevels, info.arrayLayers
    image.samples, image.tiling, image.sharing = info.samples, info.tiling, info.sharingMode
    image.flags = (find_link(info.pNext, vk.VkImageCreateFlags2CreateInfoKHR) or info).flags
    image.usage = (find_link(info.pNext, vk.VkImageUsageFlags2CreateInfoKHR) or info).usage
    if separate := find_link(info.pNext, vk.StencilUsage):
        image.stencil_usage = separate.stencilUsage
    if image.flags & ImageFlag.SPARSE:
        image.pages = RangeMap(None)
    if image.type == TYPE_3D and image.flags & ImageFlag.ARRAY_2D_COMPATIBLE:
        has_maintenance9 = world.device(device).has_feature("maintenance9")
        image.slices_are_layers = bool(has_maintenance9)
        if has_maintenance9 is None:
            image.untracked = MissingFact("the device's `features`")
    image.meanings = _meanings_of(image.kind, image.extent, image.mips, image.layers, image.slices_are_layers)
    if world.in_snapshot:
        image.initial_layout = _EARLIER_LAYOUT
    elif has_link(info.pNext, "VkExternalMemoryImageCreateInfo", "VkExternalMemoryImageCreateInfoNV"):
        image.initial_layout = _FOREIGN_LAYOUT
    elif info.initialLayout is None or not LAYOUTS.defines(info.initialLayout):
        image.initial_layout = _UNDECLARED_LAYOUT
    else:
        image.initial_layout = KnownLayout(info.initialLayout, call)
    return image


@tracks(vk.CreateImage)
def _create_image(world: World, call: Call, args: vk.CreateImage) -> None:
    _add_image(world, call, args.pImage, args.device, args.pCreateInfo)


@tracks(InitImageCommand)
def _init_image(world: World, call: Call, args: InitImageCommand) -> None:
    # The snapshot has one layout for a whole image, which is sure to be right only if it has one subresource.
    image = world.images[args.image_id]
    is_one_subresource = image.mips == image.layers == image.format.aspects.bit_count() == 1
    if is_one_subresource and not image.slices_are_layers and args.layout != UNDEFINED and LAYOUTS.defines(args.layout):
        image.initial_layout = KnownLayout(args.layout, call)


@tracks(vk.DestroyImage)
def _destroy_image(world: World, call: Call, args: vk.DestroyImage) -> None:
    if image := world.images.destroy(args.image, call):
        for memory, _ in image.bindings.values():
            memory.images.pop(image, None)


def _plane(chain: Chain) -> int:
    return link.planeAspect if (link := find_link(chain, vk_memory.PlaneInfo)) else 0


@tracks(vk_memory.BindImageMemory)
def _bind_image(world: World, call: Call, args: vk_memory.BindImageMemory) -> None:
    image, memory = world.images.get(args.image), world.memories[args.memory]
    if image is None:
        return
    if has_link(args.pNext, "VkBindImageMemorySwapchainInfoKHR"):
        image.is_presentable = True
        image.untracked = _ALIASED_LAYOUT
        for _, handles in world.swapchains.values():
            for handle in handles:
                world.images[handle].untracked = _ALIASED_LAYOUT
    elif not isinstance(memory.why_unusable, str):
        binding = image.bindings[_plane(args.pNext)] = memory, args.memoryOffset
        for other in memory.images if image.flags & ImageFlag.ALIAS else ():
            if other is not image and other.flags & ImageFlag.ALIAS and binding in other.bindings.values():
                image.untracked = other.untracked = _ALIASED_LAYOUT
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
    world.images[args.image].subresource_layouts[args.pSubresource.key] = args.pLayout


@tracks(vk.GetImageSubresourceLayout2)
def _subresource_layout2(world: World, call: Call, args: vk.GetImageSubresourceLayout2) -> None:
    image, key = world.images[args.image], args.pSubresource.imageSubresource.key
    image.subresource_layouts[key] = args.pLayout.subresourceLayout
    if memcpy := find_link(args.pLayout.pNext, vk.VkSubresourceHostMemcpySize):
        image.memcpy_sizes[key] = memcpy.size


@tracks(vk_swapchains.CreateSwapchainKHR)
def _create_swapchain(world: World, call: Call, args: vk_swapchains.CreateSwapchainKHR) -> None:
    world.swapchains[args.pSwapchain] = call, []


@tracks(vk_swapchains.GetSwapchainImagesKHR)
def _swapchain_images(world: World, call: Call, args: vk_swapchains.GetSwapchainImagesKHR) -> None:
    if args.swapchain not in world.swapchains:
        return
    creation, handles = world.swapchains[args.swapchain]
    chain: vk_swapchains.VkSwapchainCreateInfoKHR = creation.args.pCreateInfo
    info = vk.VkImageCreateInfo.model_construct(
        pNext=chain.pNext,
        flags=ImageFlag.PROTECTED if chain.flags & enum("VkSwapchainCreateFlagsKHR")["PROTECTED"] else 0,
        imageType=TYPE_2D,
        format=chain.imageFormat,
        extent=VkExtent3D(width=chain.imageExtent.width, height=chain.imageExtent.height, depth=1),
        mipLevels=1,
        arrayLayers=chain.imageArrayLayers,
        samples=1,
        tiling=OPTIMAL_TILING,
        usage=chain.imageUsage,
        initialLayout=UNDEFINED,
    )
    for handle in args.pSwapchainImages or ():
        if handle not in handles:
            handles.append(handle)
            _add_image(world, creation, handle, creation.args.device, info).is_presentable = True


@tracks(vk_swapchains.DestroySwapchainKHR)
def _destroy_swapchain(world: World, call: Call, args: vk_swapchains.DestroySwapchainKHR) -> None:
    for handle in world.swapchains.pop(args.swapchain, (call, []))[1]:
        world.images.destroy(handle, call)
