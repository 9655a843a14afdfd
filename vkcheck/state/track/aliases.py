"""Forget the aliases that an allocation has held."""

from vkcheck.calls import Call
from vkcheck.state.aliases import FormerAliases
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models.memory import FreeMemory


@tracks(FreeMemory)
def _free(world: World, call: Call, args: FreeMemory) -> None:
    world.part(FormerAliases).pop(args.memory, None)
