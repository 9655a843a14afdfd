"""Follow swapchains and the handles of their images."""

from vkcheck.calls import Call, Gap
from vkcheck.state import gaps
from vkcheck.state.layouts import EARLIER_LAYOUT, LOST_LAYOUT
from vkcheck.state.objects import NEVER_CREATED, Image, Swapchain
from vkcheck.state.resource.aliases import share_layouts, stop_sharing_layouts
from vkcheck.state.resource.images import UsedSwapchains, swapchain_image
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import swapchains as vk


@tracks(vk.CreateSwapchainKHR)
def _create(world: World, call: Call, args: vk.CreateSwapchainKHR) -> None:
    swapchain = world.swapchains[args.pSwapchain] = Swapchain(call)
    if world.in_snapshot:
        world.part(UsedSwapchains)[swapchain] = EARLIER_LAYOUT


@tracks(vk.GetSwapchainImagesKHR)
def _images(world: World, call: Call, args: vk.GetSwapchainImagesKHR) -> None:
    if not (swapchain := world.swapchains.get(args.swapchain)):
        # Nothing is known of these images, but that they are not the ones which had their handles before.
        for handle in args.pSwapchainImages or ():
            world.images[handle] = Image(handle, why_unusable=NEVER_CREATED)
        return
    for index, handle in enumerate(args.pSwapchainImages or ()):
        image = swapchain_image(world, swapchain, index, handle)
        image.handle, image.name = handle, image.name or world.start.names.get(handle)
        # A new swapchain may take over the images of the one that it retires, in whatever layout they are.
        if (earlier := world.images.get(handle)) and earlier is not image:
            share_layouts(image, [each for each in (earlier, *earlier.aliases) if each is not image])
        world.images[handle] = image


@tracks(vk.DestroySwapchainKHR)
def _destroy(world: World, call: Call, args: vk.DestroySwapchainKHR) -> None:
    if not (swapchain := world.swapchains.pop(args.swapchain, None)):
        return
    world.part(UsedSwapchains).pop(swapchain, None)
    for image in swapchain.images.values():
        stop_sharing_layouts(image)
        image.destroyed_by = call
        if world.images.get(image.handle) is not image:
            continue
        held = (each for other in world.swapchains.values() for each in other.images.values())
        if heir := next((each for each in held if each.handle == image.handle), None):
            world.images[image.handle] = heir
        else:
            world.images.destroy(image.handle, call)


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    """If the handles were lost, an image is presented by its index and transitioned under a handle that is unknown."""
    for swapchain in world.swapchains.values() if gaps.may(gap, gaps.NAMES_SWAPCHAIN_IMAGES) else ():
        world.part(UsedSwapchains)[swapchain] = LOST_LAYOUT
        for image in swapchain.images.values():
            if not image.handle:
                image.untracked = LOST_LAYOUT
