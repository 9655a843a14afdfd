"""Note whether any resource is shared between queue families."""

from vkcheck.calls import Call
from vkcheck.state.resource.sharing import CONCURRENT, Sharing
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models.resources import CreateBuffer, CreateImage
from vkcheck.vulkan.models.swapchains import CreateSwapchainKHR


@tracks(CreateBuffer, CreateImage, CreateSwapchainKHR)
def _create(world: World, call: Call, args: CreateBuffer | CreateImage | CreateSwapchainKHR) -> None:
    member = "imageSharingMode" if isinstance(args, CreateSwapchainKHR) else "sharingMode"
    if getattr(args.pCreateInfo, member, 0) == CONCURRENT:
        world.part(Sharing).has_concurrent = True
