"""Subjects for the commands that set, reset and wait for events."""

from collections.abc import Sequence

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.state.events import Event
from vkcheck.state.objects import Object
from vkcheck.subjects.commands import Subject


@compact
class EventsUse(Subject):
    """The events that a command names, in `event` or in `pEvents`."""

    events: Sequence[Event]
    per_tile_execution: Call | None

    def objects(self) -> Sequence[Object]:
        return self.events
