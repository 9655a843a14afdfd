"""The debug names of objects, by which findings call them."""

from typing import Any

from vkcheck.calls import Call
from vkcheck.state.barrier.events import Events
from vkcheck.state.lifetime import Lifetimes
from vkcheck.state.new_objects import tables_for_draws
from vkcheck.state.objects import Table
from vkcheck.state.queue.queues import QueueObjects
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.debug import ObjectName, SetDebugUtilsObjectNameEXT


def object_type_of(info: ObjectName) -> str:
    """The short name of its VkObjectType. VkDebugReportObjectTypeEXT has the same numbers, and nearly those names."""
    types = enum("VkObjectType")
    return types.show(types.find(str(info.objectType).replace("DEBUG_REPORT_", "").removesuffix("_EXT")) or 0)


@tracks(SetDebugUtilsObjectNameEXT)
def _name(world: World, call: Call, args: SetDebugUtilsObjectNameEXT) -> None:
    info, objects = args.pNameInfo, world.part(QueueObjects)
    tables: dict[str, Table[Any]] = {
        "BUFFER": world.buffers,
        "IMAGE": world.images,
        "DEVICE_MEMORY": world.memories,
        "COMMAND_BUFFER": world.command_buffers,
        "COMMAND_POOL": world.pools,
        "QUEUE": objects.queues,
        "FENCE": objects.fences,
        "SEMAPHORE": objects.semaphores,
        "EVENT": world.part(Events),
        **tables_for_draws(world),
        **world.part(Lifetimes).by_object_type(),
    }
    if (table := tables.get(object_type_of(info))) and info.handle in table:
        table[info.handle].name = info.pObjectName
