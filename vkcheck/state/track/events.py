"""Follow the creation and destruction of events, and per-tile execution."""

from vkcheck.calls import Call, Gap
from vkcheck.state.barrier.events import Event, Events, PerTileExecution, find_event
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.models.commands import BeginCommandBuffer


@tracks(vk.CreateEvent)
def _create_event(world: World, call: Call, args: vk.CreateEvent) -> None:
    name = world.start.names.get(args.pEvent)
    event = Event(args.pEvent, world.device(args.device), call, name, predates_capture=world.in_snapshot)
    world.part(Events)[args.pEvent] = event


@tracks(vk.DestroyEvent)
def _destroy_event(world: World, call: Call, args: vk.DestroyEvent) -> None:
    world.part(Events).destroy(find_event(world, args.event).handle, call)


@tracks(vk.CmdBeginPerTileExecutionQCOM)
def _begin_per_tile(world: World, call: Call, args: vk.CmdBeginPerTileExecutionQCOM) -> None:
    world.part(PerTileExecution)[args.commandBuffer] = call


@tracks(vk.CmdEndPerTileExecutionQCOM, BeginCommandBuffer)
def _end_per_tile(world: World, call: Call, args: vk.CmdEndPerTileExecutionQCOM | BeginCommandBuffer) -> None:
    world.part(PerTileExecution).pop(args.commandBuffer, None)


@tracks(Gap)
def _may_end_per_tile(world: World, call: Call, gap: Gap) -> None:
    if gap.name is None or "EndPerTile" in gap.name or "BeginCommandBuffer" in gap.name:
        world.part(PerTileExecution).clear()
