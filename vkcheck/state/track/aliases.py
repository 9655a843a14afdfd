"""What a free, or a call that could not be read, does to the aliases that are known."""

from vkcheck.calls import Call, Gap
from vkcheck.state import gaps
from vkcheck.state.layouts import ALIASED_LAYOUT
from vkcheck.state.objects import Image
from vkcheck.state.resource.aliases import FormerAliases
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import ImageFlag
from vkcheck.vulkan.models.base import has_link
from vkcheck.vulkan.models.memory import FreeMemory


@tracks(FreeMemory)
def _free(world: World, call: Call, args: FreeMemory) -> None:
    world.part(FormerAliases).pop(args.memory, None)


def _awaits_swapchain_memory(image: Image) -> bool:
    if image.is_presentable or not image.created_by:
        return False
    return has_link(image.created_by.args.pCreateInfo.pNext, "VkImageSwapchainCreateInfoKHR")


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    """An alias may have been made that is not known to be one."""
    for image in world.images.values() if gaps.may(gap, gaps.MAKES_ALIAS) else ():
        if image.flags & ImageFlag.ALIAS or _awaits_swapchain_memory(image):
            image.untracked = ALIASED_LAYOUT
