"""Note the layouts that the snapshot of a trimmed capture gives, and what it may lack of a device."""

from vkcheck.calls import Call, Gap, Snapshot
from vkcheck.state.resource.images import GuessedLayouts
from vkcheck.state.snapshots import Omissions, is_restated, may_lack_features
from vkcheck.state.track import devices  # noqa: F401 (its track has to make the device first)
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import meta
from vkcheck.vulkan.models.device import CreateDevice


@tracks(Snapshot)
def _snapshot(world: World, call: Call, args: Snapshot) -> None:
    world.part(Omissions).has_snapshot = True


@tracks(Gap)
def _gap(world: World, call: Call, args: Gap) -> None:
    world.part(Omissions).has_gap = True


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


@tracks(CreateDevice)
def _device(world: World, call: Call, args: CreateDevice) -> None:
    if is_restated(call) and may_lack_features(world, device := world.device(args.pDevice)):
        device.features = None
