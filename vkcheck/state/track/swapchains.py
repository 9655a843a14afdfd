"""Follow swapchains and the handles of their images."""

from vkcheck.calls import Call, MissingFact
from vkcheck.state.images import swapchain_image
from vkcheck.state.objects import Swapchain
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import swapchains as vk

_SHARED_HANDLE = MissingFact("the layout of an image whose handle two swapchains have given out")


@tracks(vk.CreateSwapchainKHR)
def _create(world: World, call: Call, args: vk.CreateSwapchainKHR) -> None:
    world.swapchains[args.pSwapchain] = Swapchain(call)


@tracks(vk.GetSwapchainImagesKHR)
def _images(world: World, call: Call, args: vk.GetSwapchainImagesKHR) -> None:
    if not (swapchain := world.swapchains.get(args.swapchain)):
        return
    for index, handle in enumerate(args.pSwapchainImages or ()):
        image = swapchain_image(world, swapchain, index, handle)
        image.handle, image.name = handle, image.name or world.start.names.get(handle)
        # A new swapchain may take over the images of the one that it retires, in whatever layout they are.
        if (earlier := world.images.get(handle)) and earlier is not image:
            earlier.untracked = image.initial_layout = _SHARED_HANDLE
        world.images[handle] = image


@tracks(vk.DestroySwapchainKHR)
def _destroy(world: World, call: Call, args: vk.DestroySwapchainKHR) -> None:
    swapchain = world.swapchains.pop(args.swapchain, None)
    for image in swapchain.images.values() if swapchain else ():
        if world.images.get(image.handle) is image:
            world.images.destroy(image.handle, call)
