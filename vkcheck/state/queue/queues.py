"""Queues, fences and semaphores as objects. What they are doing is the scheduler's to know."""

from vkcheck.compact import compact
from vkcheck.state.objects import NEVER_CREATED, Object, T, Table
from vkcheck.state.world import World


@compact
class DeviceQueue(Object):
    TYPE = "VkQueue"
    family_index: int | None = None
    is_protected: bool | None = None

    @property
    def is_assumed(self) -> bool:
        """Without a vkGetDeviceQueue, it takes its device and family from the first command buffer that it is given."""
        return self.created_by is None


@compact
class Fence(Object):
    TYPE = "VkFence"


@compact
class Semaphore(Object):
    TYPE = "VkSemaphore"


class QueueObjects:
    def __init__(self) -> None:
        self.queues = Table(DeviceQueue)
        self.fences = Table(Fence)
        self.semaphores = Table(Semaphore)


def _adopted(world: World, table: Table[T], handle: int) -> T:
    """A hand-written capture need not create these objects. In a recording, one without a creation stays unusable."""
    found = table[handle]
    if found.why_unusable is NEVER_CREATED:
        table[handle] = found
        if not world.start.is_recording:
            found.why_unusable, found.name = None, world.start.names.get(handle)
    return found


def find_queue(world: World, handle: int) -> DeviceQueue:
    return _adopted(world, world.part(QueueObjects).queues, handle)


def find_fence(world: World, handle: int) -> Fence:
    return _adopted(world, world.part(QueueObjects).fences, handle)


def find_semaphore(world: World, handle: int) -> Semaphore:
    return _adopted(world, world.part(QueueObjects).semaphores, handle)
