"""Releasing the images of a swapchain, and destroying it."""

from vkcheck.calls import MemberPath
from vkcheck.execution.swapchain.custody import ReleaseImage
from vkcheck.groups import SWAPCHAIN
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.pending import add_pending_use
from vkcheck.state.objects import NEVER_CREATED, Image
from vkcheck.state.resource.images import swapchain_image
from vkcheck.subjects.barrier.parameters import UnacquiredImage
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.lifetime.objects import InUse
from vkcheck.vulkan.models import swapchains as vk


def _add_uses(lowering: Lowering, images: dict[Image, MemberPath]) -> None:
    """An image that is bound to the memory of one of them counts too."""
    twins = {
        each: images[twin]
        for each in lowering.world.images.values()
        if (twin := each.swapchain_image) in images and twin
    }
    for image, path in (images | twins).items():
        if use := lowering.executor.in_flight.use_of(image):
            add_pending_use(lowering, image, path, use)


@lowers(vk.ReleaseSwapchainImagesKHR, only_for=[SWAPCHAIN])
def _release(lowering: Lowering, args: vk.ReleaseSwapchainImagesKHR) -> None:
    command, world, info = lowering.command, lowering.world, args.pReleaseInfo
    if info is None:
        return
    if not (swapchain := world.swapchains.get(info.swapchain)):
        lowering.subjects.append(Unknown(command, "", PLAIN, (UnacquiredImage, InUse), NEVER_CREATED))
        return
    images: dict[Image, MemberPath] = {}
    for at, index in enumerate(info.pImageIndices or ()):
        path = ("pReleaseInfo", "pImageIndices", at)
        if index not in swapchain.acquired and swapchain.shows_acquires:
            cause = swapchain.given_back.get(index, swapchain.doubt)
            lowering.subjects.append(UnacquiredImage(command, "", PLAIN, path, index, cause))
        images[swapchain_image(world, swapchain, index)] = path
    _add_uses(lowering, images)
    lowering.effects += (ReleaseImage(command, image) for image in images)


@lowers(vk.DestroySwapchainKHR, only_for=[SWAPCHAIN])
def _destroy(lowering: Lowering, args: vk.DestroySwapchainKHR) -> None:
    """The images that a newer swapchain has taken over live on."""
    if swapchain := lowering.world.swapchains.get(args.swapchain):
        own = (image for image in swapchain.images.values() if not image.aliases)
        _add_uses(lowering, dict.fromkeys(own, ("swapchain",)))
    elif args.swapchain:
        lowering.subjects.append(Unknown(lowering.command, "", PLAIN, (InUse,), NEVER_CREATED))
