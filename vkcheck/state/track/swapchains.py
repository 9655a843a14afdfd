"""Follow swapchains and the handles of their images."""

import re

from vkcheck.calls import Call, Gap
from vkcheck.state import gaps
from vkcheck.state.layouts import EARLIER_LAYOUT, LOST_LAYOUT
from vkcheck.state.objects import NEVER_CREATED, Image
from vkcheck.state.resource.aliases import share_layouts, stop_sharing_layouts
from vkcheck.state.resource.images import UsedSwapchains, swapchain_image
from vkcheck.state.resource.sharing import CONCURRENT, Sharing
from vkcheck.state.results import REFUSED, had_no_effect, result_of
from vkcheck.state.swapchain import FAILED_PRESENT, UNSEEN_ACQUIRE, Swapchain, has_acquired
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import swapchains as vk

_ACQUIRES = re.compile("AcquireNextImage")
_GIVES_BACK = re.compile("QueuePresent|ReleaseSwapchainImages")


@tracks(vk.CreateSwapchainKHR, even_if_failed=True)
def _retire(world: World, call: Call, args: vk.CreateSwapchainKHR) -> None:
    if (old := world.swapchains.get(args.pCreateInfo.oldSwapchain)) and result_of(call) != REFUSED:
        old.retired_by = old.retired_by or call


@tracks(vk.CreateSwapchainKHR)
def _create(world: World, call: Call, args: vk.CreateSwapchainKHR) -> None:
    doubt = UNSEEN_ACQUIRE if world.in_snapshot or not world.start.is_recording else None
    swapchain = world.swapchains[args.pSwapchain] = Swapchain(call, doubt, shows_acquires=world.start.is_recording)
    if world.in_snapshot:
        world.part(UsedSwapchains)[swapchain] = EARLIER_LAYOUT
    if args.pCreateInfo.imageSharingMode == CONCURRENT:
        world.part(Sharing).has_concurrent = True


@tracks(vk.GetSwapchainImagesKHR)
def _images(world: World, call: Call, args: vk.GetSwapchainImagesKHR) -> None:
    if not (swapchain := world.swapchains.get(args.swapchain)):
        # Nothing is known of these images, but that they are not the ones which had their handles before.
        for handle in args.pSwapchainImages or ():
            world.images[handle] = Image(handle, why_unusable=NEVER_CREATED)
        return
    if result_of(call) == 0 and not world.in_snapshot:  # which repeats only the images that were asked for
        swapchain.image_count = args.pSwapchainImageCount or swapchain.image_count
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


@tracks(vk.AcquireNextImageKHR, vk.AcquireNextImage2KHR)
def _acquire(world: World, call: Call, args: vk.Acquire) -> None:
    if (swapchain := world.swapchains.get(args.info.swapchain)) and has_acquired(call):
        swapchain.shows_acquires = True
        if args.pImageIndex is None:
            swapchain.may_have_acquired_any()
        else:
            swapchain.acquired.add(args.pImageIndex)
            swapchain.maybe_given_back.discard(args.pImageIndex)


@tracks(vk.QueuePresentKHR, even_if_failed=True)
def _present(world: World, call: Call, args: vk.QueuePresentKHR) -> None:
    if args.pPresentInfo is None or (call.failed and had_no_effect(call)):
        return
    for handle, index in args.pPresentInfo.images():
        if (swapchain := world.swapchains.get(handle)) and not swapchain.is_shared:
            swapchain.give_back(index, FAILED_PRESENT if call.failed else call)


@tracks(vk.ReleaseSwapchainImagesKHR)
def _release(world: World, call: Call, args: vk.ReleaseSwapchainImagesKHR) -> None:
    if (info := args.pReleaseInfo) and (swapchain := world.swapchains.get(info.swapchain)):
        for index in info.pImageIndices or ():
            swapchain.give_back(index, call)


@tracks(Gap)
def _unseen_acquire(world: World, call: Call, gap: Gap) -> None:
    for swapchain in world.swapchains.values() if gaps.may(gap, _ACQUIRES) else ():
        swapchain.may_have_acquired_any()


@tracks(Gap)
def _unseen_present(world: World, call: Call, gap: Gap) -> None:
    for swapchain in world.swapchains.values() if gaps.may(gap, _GIVES_BACK) else ():
        swapchain.maybe_given_back = swapchain.acquired.copy()


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    """If the handles were lost, an image is presented by its index and transitioned under a handle that is unknown."""
    for swapchain in world.swapchains.values() if gaps.may(gap, gaps.NAMES_SWAPCHAIN_IMAGES) else ():
        world.part(UsedSwapchains)[swapchain] = LOST_LAYOUT
        for image in swapchain.images.values():
            if not image.handle:
                image.untracked = LOST_LAYOUT
