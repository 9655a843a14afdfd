"""After a call that could not be read, or that we do not know, forget what it may have done to objects."""

from vkcheck.calls import Call, Gap
from vkcheck.state import gaps
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.world import World, tracks


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    if gaps.may(gap, gaps.BINDS):
        named: list[Buffer | Image] = [world.buffers[handle] for handle in gap.handles.get("buffer", ())]
        named += [world.images[handle] for handle in gap.handles.get("image", ())]
        everything: list[Buffer | Image] = [*world.buffers.values(), *world.images.values()]
        for resource in named or everything:
            resource.is_binding_lost = True
    if gaps.may(gap, gaps.GIVES_ADDRESS):
        world.are_addresses_complete = False
    if gaps.may(gap, gaps.CREATES) and not world.start.shows_host_writes:
        # api_dump has the driver's own handles, so the new object may have that of a dead one.
        for table in (world.memories, world.buffers, world.images, world.pools, world.command_buffers):
            table.forget_dead()
    if gaps.may(gap, gaps.BEGINS):
        for buffer in gaps.command_buffers_of(world, gap):
            buffer.is_state_lost = True
