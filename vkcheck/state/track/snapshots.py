"""Note the layouts that the snapshot of a trimmed capture gives."""

from vkcheck.calls import Call
from vkcheck.state.resource.images import GuessedLayouts
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import meta


def _guess(world: World, handle: int, layout: int) -> None:
    if image := world.images.get(handle):
        world.part(GuessedLayouts)[image.swapchain_image or image] = layout


@tracks(meta.InitImageCommand)
def _image(world: World, call: Call, args: meta.InitImageCommand) -> None:
    _guess(world, args.image_id, args.layout)


@tracks(meta.SetSwapchainImageStateCommand)
def _swapchain(world: World, call: Call, args: meta.SetSwapchainImageStateCommand) -> None:
    for state in args.image_state or ():
        _guess(world, state.image_id, state.image_layout)
