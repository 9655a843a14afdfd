"""Creating a swapchain."""

from vkcheck.groups import SWAPCHAIN
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.resource.image_formats import answers_for
from vkcheck.lowering.swapchain.left_out import left_out
from vkcheck.state.resource.images import swapchain_image
from vkcheck.state.swapchain import Swapchain
from vkcheck.state.swapchain.surfaces import Surfaces, surface_answers
from vkcheck.subjects.commands import PLAIN
from vkcheck.subjects.resource import INFO, NewImage
from vkcheck.subjects.swapchain import NewSwapchain, SwapchainOnSurface
from vkcheck.vulkan.models import resources
from vkcheck.vulkan.models import swapchains as vk
from vkcheck.vulkan.models.base import find_link


def _implied_image(lowering: Lowering, new: NewSwapchain, swapchain: Swapchain) -> NewImage:
    """The rules that a swapchain shares with an image are judged on this."""
    command, info = lowering.command, new.info
    image = swapchain_image(lowering.world, swapchain, 0)
    is_described = not image.why_unusable
    implied = resources.VkImageCreateInfo.model_construct(
        pNext=info.pNext,
        imageType=image.type,
        format=info.imageFormat,
        tiling=image.tiling,
        arrayLayers=info.imageArrayLayers,
        sharingMode=info.imageSharingMode,
        queueFamilyIndexCount=0 if "pQueueFamilyIndices" in new.left_out else info.queueFamilyIndexCount,
        pQueueFamilyIndices=info.pQueueFamilyIndices,
    )
    has_flags = is_described and "flags" not in new.left_out
    made = NewImage(
        command,
        "",
        PLAIN,
        implied,
        0,
        image.flags,
        new.usage,
        None,
        None,
        format=image.format if is_described else None,
        extent=image.extent,
        stencil_link=None,
        format_list=find_link(info.pNext, resources.VkImageFormatListCreateInfo) if has_flags else None,
        handle_types=0,
        modifiers=(),
        has_foreign_format=False,
    )
    made.answers = answers_for(lowering, made)
    return made


@lowers(vk.CreateSwapchainKHR, only_for=[SWAPCHAIN])
def _create(lowering: Lowering, args: vk.CreateSwapchainKHR) -> None:
    command, world, info = lowering.command, lowering.world, args.pCreateInfo
    if command.call.is_made_up:
        return
    command.base = INFO
    link = find_link(info.pNext, resources.VkImageUsageFlags2CreateInfoKHR)
    unstated, old = left_out(command, "VkSwapchainCreateInfoKHR"), world.swapchains.get(info.oldSwapchain)
    new = NewSwapchain(command, "", PLAIN, info, link.usage if link else info.imageUsage, unstated, old)
    swapchain = Swapchain(command.call, None)
    lowering.subjects += new, _implied_image(lowering, new, swapchain)
    if answers := surface_answers(world, swapchain):
        last_acquire = world.part(Surfaces)[info.surface].last_acquire
        lowering.subjects.append(SwapchainOnSurface(command, "", PLAIN, new, answers, last_acquire))
