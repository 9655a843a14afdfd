"""Make an image from its create info, or from that of its swapchain."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any

from vkcheck.calls import Call, MissingFact
from vkcheck.results import Step
from vkcheck.state.layouts import ALIASED_LAYOUT, EARLIER_LAYOUT, FOREIGN_LAYOUT, KnownLayout
from vkcheck.state.objects import (
    NOT_DESCRIBED,
    Image,
    image_kind,
    unusable_kind,
)
from vkcheck.state.range_map import RangeMap
from vkcheck.state.snapshots import is_restated, may_lack
from vkcheck.state.swapchain import Swapchain
from vkcheck.state.world import World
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
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models.base import VkExtent3D, find_link, has_link

if TYPE_CHECKING:
    from vkcheck.vulkan.models import swapchains as vk_swapchains

_UNDECLARED_LAYOUT = MissingFact("the image's `layout`", Step.DECLARE)
_LAYOUT_IN_GROUP = MissingFact("the layout that an image has on each device of a group")
_DROPPED_FLAGS = MissingFact(
    "an image's usage and flags, which may be in structures that the capture layer dropped", Step.NEWER_RECORDER
)
_IMPLIED_FLAGS = {
    enum("VkSwapchainCreateFlagsKHR")[flag]: enum("VkImageCreateFlags")[flag + more]
    for flag, more in (
        ("SPLIT_INSTANCE_BIND_REGIONS", ""),
        ("PROTECTED", ""),
        ("MUTABLE_FORMAT", "|EXTENDED_USAGE"),
        ("MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED", ""),
    )
}


class GuessedLayouts(dict[Image, int]):
    """What a snapshot says. It can bear out a command that names the same layout, but it convicts no one."""


class YcbcrConversions(dict[int, Call]):
    """The calls that created the live sampler YCbCr conversions."""


class UsedSwapchains(dict[Swapchain, MissingFact]):
    """Those whose images may have been used before the capture names them, with what is then unknown."""


@lru_cache(maxsize=256)
def _meanings_of(*_shape: object) -> dict[Any, Any]:
    """A subresource means the same in all images of one shape, so they share what is worked out for it."""
    return {}


def _may_lack_flags(world: World, device: int, info: vk.VkImageCreateInfo) -> bool:
    """No image has a usage of 0, so that shows a dropped structure by itself."""
    usage = (find_link(info.pNext, vk.VkImageUsageFlags2CreateInfoKHR) or info).usage
    return usage == 0 or may_lack(world, world.device(device), "VkImageUsageFlags2CreateInfoKHR")


def new_image(world: World, call: Call, handle: int, device: int, info: vk.VkImageCreateInfo) -> Image:
    image = Image(handle, world.device(device), call, world.start.names.get(handle))
    format, size = find_format(info.format), info.extent
    if not (format and size.width and size.height and size.depth and IMAGE_TYPES.defines(info.imageType)):
        image.why_unusable, image.kind = NOT_DESCRIBED, unusable_kind(NOT_DESCRIBED)
        return image
    if is_restated(call) and _may_lack_flags(world, device, info):
        image.why_unusable, image.kind = _DROPPED_FLAGS, unusable_kind(_DROPPED_FLAGS)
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
            image.untracked = MissingFact("the device's `features`", Step.FROM_START)
    image.meanings = _meanings_of(image.kind, image.extent, image.mips, image.layers, image.slices_are_layers)
    image.is_external = has_link(info.pNext, "VkExternalMemoryImageCreateInfo", "VkExternalMemoryImageCreateInfoNV")
    if image.flags & ImageFlag.ALIAS and image.pages:  # any sparse bind may make it another's alias
        image.untracked = ALIASED_LAYOUT
    if (world.device(device).group_size or 1) > 1:
        image.untracked = _LAYOUT_IN_GROUP
    if world.in_snapshot:  # the layout that the recorder gives it is only a guess
        image.initial_layout = EARLIER_LAYOUT
        # It restates the binding of only one plane, and older layers restate no sparse bind.
        image.is_binding_lost = bool(image.flags & (ImageFlag.DISJOINT | ImageFlag.SPARSE))
    elif image.is_external:
        image.initial_layout = FOREIGN_LAYOUT
    elif info.initialLayout is None or not LAYOUTS.defines(info.initialLayout):
        image.initial_layout = _UNDECLARED_LAYOUT
    else:
        image.initial_layout = KnownLayout(info.initialLayout, call)
    return image


def swapchain_image(world: World, swapchain: Swapchain, index: int, handle: int = 0) -> Image:
    """It has no handle until the application asks for one."""
    if index not in swapchain.images:
        creation = swapchain.created_by
        chain: vk_swapchains.VkSwapchainCreateInfoKHR = creation.args.pCreateInfo
        info = vk.VkImageCreateInfo.model_construct(
            pNext=chain.pNext,
            flags=sum(implied for flag, implied in _IMPLIED_FLAGS.items() if chain.flags & flag),
            imageType=TYPE_2D,
            format=chain.imageFormat,
            extent=VkExtent3D(width=chain.imageExtent.width, height=chain.imageExtent.height, depth=1),
            mipLevels=1,
            arrayLayers=chain.imageArrayLayers,
            samples=1,
            tiling=OPTIMAL_TILING,
            usage=chain.imageUsage,
            sharingMode=chain.imageSharingMode,
            initialLayout=UNDEFINED,
        )
        image = swapchain.images[index] = new_image(world, creation, handle, creation.args.device, info)
        image.is_presentable = True
        image.initial_layout = world.part(UsedSwapchains).get(swapchain, image.initial_layout)
    return swapchain.images[index]
