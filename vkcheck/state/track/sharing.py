"""Note whether any resource is shared between queue families."""

from vkcheck.calls import Call
from vkcheck.state.resource.sharing import CONCURRENT, Sharing
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models.resources import CreateBuffer, CreateImage


@tracks(CreateBuffer, CreateImage)
def _create(world: World, call: Call, args: CreateBuffer | CreateImage) -> None:
    if args.pCreateInfo and args.pCreateInfo.sharingMode == CONCURRENT:
        world.part(Sharing).has_concurrent = True
