"""Events, and the command buffers in which per-tile execution forbids waiting for one."""

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.state.objects import NEVER_CREATED, Object, Table
from vkcheck.state.world import World


@compact
class Event(Object):
    TYPE = "VkEvent"
    predates_capture: bool = False  # a snapshot recreated it, and does not tell what signaled it


class Events(Table[Event]):
    def __init__(self) -> None:
        super().__init__(Event)


class PerTileExecution(dict[int, Call]):
    """The call that enabled it, by the handle of the command buffer."""


def find_event(world: World, handle: int) -> Event:
    """A hand-written capture need not create its events. Those that a recording never creates stay unusable."""
    events = world.part(Events)
    event = events[handle]
    if event.why_unusable is NEVER_CREATED:
        events[handle] = event
        if not world.start.is_recording:
            event.why_unusable, event.name = None, world.start.names.get(handle)
    return event
