"""Follow the state of every event, and the waits that a reset must not overtake."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple, Self

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution.effects import Barrier, Effect, EventChange, UnknownWork
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Subjects, Tracker
from vkcheck.groups import BARRIER, HAZARD
from vkcheck.results import Step
from vkcheck.state.barrier.events import Event, Events
from vkcheck.state.world import World
from vkcheck.subjects.barrier.events import AwaitedEvents, EarlyReset, EventState
from vkcheck.subjects.commands import PLAIN, Command, Subject
from vkcheck.vulkan.models.barriers import stage_masks_of
from vkcheck.vulkan.stages import ALL_COMMANDS, BOTTOM_OF_PIPE, union, with_earlier_stages, with_later_stages

_EARLIER_STATE = MissingFact("the command that signaled an event before the capture began", Step.FROM_START)
_LOST_STATE = MissingFact("the state of an event, which a call that could not be read may have changed", Step.NO_GAPS)
_UNORDERED = MissingFact("the order in which two queues, or a queue and the host, reach one event")
_MOST_OPEN_WAITS = 256  # each barrier visits them all


@compact
class EventWait(Effect):
    events: Sequence[Event]
    first: int  # the index of the first in pEvents
    dst_stages: int


@compact
class EventDestroy(Effect):
    event: Event


@compact
class EventSignal:
    """A set that found its event unsignaled, or may have. Only such a one defines a dependency."""

    batch: Batch
    stages: int
    command: Command
    position: int | None = None  # on the timeline of hazards


class _Known(NamedTuple):
    state: EventState
    batch: Batch | None = None  # that made the change; None for the host
    signal: EventSignal | None = None  # if a command has set it


@compact
class _OpenWait:
    batch: Batch
    dst_stages: int
    ordered_stages: int  # those of later commands that a chain of dependencies puts after the wait


def _comes_after(src_stages: int, wait: _OpenWait) -> bool:
    """A scope of all commands takes in the wait itself, whatever stages that names."""
    return bool(src_stages & (ALL_COMMANDS | BOTTOM_OF_PIPE) or with_earlier_stages(src_stages) & wait.ordered_stages)


class EventTracker(Tracker):
    GROUPS = frozenset([BARRIER, HAZARD])

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._known: dict[Event, _Known] = {}
        self._open_waits: dict[tuple[Event, Command], _OpenWait] = {}
        self._batch: Batch | None = None
        self._has_lost_calls = False

    def handlers(self) -> Handlers:
        return {
            EventChange: self._change,
            EventWait: self._wait,
            EventDestroy: self._destroy,
            Barrier: self._barrier,
            UnknownWork: self._lose,
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._known, trial._batch, trial._has_lost_calls = self._known.copy(), self._batch, self._has_lost_calls
        trial._open_waits = {key: replace(wait) for key, wait in self._open_waits.items()}
        return trial

    def begin_batch(self, batch: Batch) -> None:
        """A semaphore, or a wait on the host, may have put this batch after an earlier wait."""
        self._batch = batch
        if self._open_waits:
            self._open_waits = {
                key: wait
                for key, wait in self._open_waits.items()
                if not (wait.batch.may_be_complete or (batch.waits and wait.batch.agent is batch.agent))
            }

    def end_batch(self, batch: Batch) -> None:
        self._batch = None

    def _initial_doubt(self, event: Event) -> MissingFact | None:
        if isinstance(event.why_unusable, MissingFact):
            return event.why_unusable
        if self.is_never_submitted:
            return NEVER_SUBMITTED
        if event.destroyed_by or (self._has_lost_calls and not event.created_by):
            return _LOST_STATE
        return _EARLIER_STATE if event.predates_capture else None

    def _is_ordered(self, event: Event) -> bool:
        """Whether what runs now comes after the last change of an event."""
        earlier = self._known[event].batch if event in self._known else None
        return earlier is None or earlier.is_complete or bool(self._batch and self._batch.comes_after(earlier))

    def _state(self, event: Event) -> EventState:
        if event not in self._known:
            return EventState(is_signaled=False, doubt=self._initial_doubt(event))
        state = self._known[event].state
        return state if state.doubt or self._is_ordered(event) else replace(state, doubt=_UNORDERED)

    def signal_of(self, event: Event) -> EventSignal | None:
        """None if no command is known to have set it since its last reset."""
        return self._known[event].signal if event in self._known else None

    def _change(self, change: EventChange) -> Subjects:
        event, command = change.event, change.command
        if not change.is_set:
            doubt = None if self._is_ordered(event) else _UNORDERED
            self._known[event] = _Known(EventState(False, command, doubt), self._batch)
            return self._overtaken_waits(change)
        state = self._state(event)
        if not state.is_signaled or state.doubt is _UNORDERED:  # setting a signaled event does nothing
            # In the second generation the wait repeats the stages.
            stages = ALL_COMMANDS if command.name == "vkCmdSetEvent2" else change.stages
            signal = EventSignal(self._batch, stages, command) if self._batch else None
            self._known[event] = _Known(EventState(True, command, state.doubt), self._batch, signal)
        else:
            repeated = replace(state, repeated_stages=state.repeated_stages | change.stages)
            self._known[event] = self._known[event]._replace(state=repeated)
        return None

    def _waits_on_this_queue(self) -> list[tuple[tuple[Event, Command], _OpenWait]]:
        queue = self._batch and self._batch.queue
        return [(key, wait) for key, wait in self._open_waits.items() if wait.batch.queue is queue]

    def _overtaken_waits(self, reset: EventChange) -> list[Subject]:
        subjects: list[Subject] = []
        for (event, command), wait in self._waits_on_this_queue():
            if event is reset.event:
                del self._open_waits[event, command]
                if not _comes_after(reset.stages, wait):
                    subjects.append(EarlyReset(reset.command, "", PLAIN, event, command, wait.dst_stages))
        return subjects

    def _wait(self, wait: EventWait) -> Subjects:
        if any(isinstance(event.why_unusable, str) for event in wait.events):
            return None  # the handle has its own rule
        for event in wait.events:
            if self._batch and len(self._open_waits) < _MOST_OPEN_WAITS:
                ordered = with_later_stages(wait.dst_stages)
                self._open_waits[event, wait.command] = _OpenWait(self._batch, wait.dst_stages, ordered)
        states = [self._state(event) for event in wait.events]
        return [AwaitedEvents(wait.command, "", PLAIN, wait.events, states, wait.first)]

    def _barrier(self, barrier: Barrier) -> None:
        if not self._open_waits:
            return
        dependencies = stage_masks_of(barrier.command.call.args)
        for (event, command), wait in self._waits_on_this_queue():
            if dependencies is None:  # a step of a render pass, whose own dependencies may carry the chain on
                del self._open_waits[event, command]
            elif command is not barrier.command:
                chained = (each.dstStageMask for each in dependencies if _comes_after(each.srcStageMask, wait))
                wait.ordered_stages |= with_later_stages(union(chained))

    def _destroy(self, destroy: EventDestroy) -> None:
        self._known.pop(destroy.event, None)

    def _lose(self, work: UnknownWork) -> None:
        self._has_lost_calls = True
        self._open_waits.clear()
        self._known = dict.fromkeys(self.world.part(Events).values(), _Known(EventState(False, doubt=_LOST_STATE)))

    def state_before(self, recording: Recording) -> object:
        """A command buffer that uses events runs every time, since a new object equals no earlier state."""
        return object() if recording.summary().has_events else None

    def repeat(self, recording: Recording, state_after: Any) -> None:
        if Barrier in recording.summary().kinds:
            self._open_waits.clear()  # the barriers that were skipped may have ordered anything after them
