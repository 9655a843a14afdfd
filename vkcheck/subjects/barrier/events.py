"""Subjects for the commands that set, reset and wait for events."""

from collections.abc import Sequence

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.state.barrier.events import Event
from vkcheck.state.objects import Object
from vkcheck.subjects.commands import Command, Subject


@compact
class EventsUse(Subject):
    """The events that a command names, in `event` or in `pEvents`."""

    events: Sequence[Event]
    per_tile_execution: Call | None

    def objects(self) -> Sequence[Object]:
        return self.events


@compact
class EventState:
    is_signaled: bool
    changed_by: Command | None = None  # None for the state that it was created in
    doubt: MissingFact | None = None  # why it may be in another state, or have been signaled by another command
    repeated_stages: int = 0  # of the later calls that set it again, to no effect


@compact
class AwaitedEvents(Subject):
    """At execution: the events of a wait. vkCmdWaitEvents2 has one of these for each, at `first` in its arrays."""

    events: Sequence[Event]
    states: Sequence[EventState]
    first: int

    def objects(self) -> Sequence[Object]:
        return self.events


@compact
class EarlyReset(Subject):
    """At execution: a reset that no execution dependency orders after an earlier wait for its event."""

    event: Event
    wait: Command
    wait_stages: int

    def objects(self) -> Sequence[Object]:
        return (self.event,)
