"""Follow reads, writes and dependencies through the queues, and return the hazards between them."""

from collections import deque
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

from vkcheck.execution import effects
from vkcheck.execution.barrier.events import EventTracker
from vkcheck.execution.draw.reads import ListedReads
from vkcheck.execution.effects import Barrier, BufferAccess, Dependency, Effect, ImageAccess, LayoutTransition
from vkcheck.execution.hazard.ledger import Ledger
from vkcheck.execution.hazard.log import Link
from vkcheck.execution.hazard.spaces import space_of
from vkcheck.execution.hazard.timeline import Timeline, awaited_signals, is_past
from vkcheck.execution.queue.agents import Agent
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NOT_REPEATABLE, Handlers, Subjects, Tracker
from vkcheck.groups import HAZARD
from vkcheck.state.world import World
from vkcheck.subjects.commands import Subject
from vkcheck.subjects.hazard import Manner, Operation

_AS_TRANSITION = Manner(Operation.LAYOUT_TRANSITION)
_MOST_BATCHES_BETWEEN_REPEATS = 16


class _Postponed(NamedTuple):
    batch: Batch
    position: int
    effects: list[Effect]


def _links_of(transition: LayoutTransition, links: dict[Dependency, list[Link]]) -> list[Link]:
    if transition.after is transition.before and len(transition.after) == 1:
        return links.get(transition.after[0], [])
    return [link for each in transition.dependencies for link in links.get(each, ())]


class HazardTracker(Tracker):
    GROUPS = frozenset((HAZARD,))

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._timeline = Timeline()
        self._ledger = Ledger(self._timeline, self._note_conflict, is_submitted=not is_never_submitted)
        self._kept_at_sweep = self._order_at_sweep = 0
        self._batches: deque[tuple[Batch, object]] = deque()  # the latest that may still be running
        self._unlisted: dict[Agent, int] = {}  # the last batch of each queue for which there was no room
        self._followed: list[Effect] | None = None
        self._postponed: dict[tuple[Recording, Agent], _Postponed] = {}
        self._handlers: Handlers = {
            **dict.fromkeys((effects.BufferRead, effects.BufferWrite, effects.RepeatedRead), self._access_buffer),
            **dict.fromkeys((ImageAccess, effects.Acquire, effects.Present), self._access_image),
            effects.ArrayAccess: self._access_array,
            ListedReads: self._read,
            effects.SubpassChange: self._change_subpass,
            effects.UnknownReads: self._unknown_reads,
            Barrier: self._barrier,
            effects.ShaderWork: lambda work: None if work.is_followed else self._unknown_reads(work),
            effects.EventChange: self._change_event,
            effects.UnknownWork: self._unknown_work,
        }

    def handlers(self) -> Handlers:
        return self._handlers

    def meet(self, trackers: Sequence[Tracker]) -> None:
        self._events = next(each for each in trackers if isinstance(each, EventTracker))

    def trial(self) -> Self:
        self._catch_up()
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._timeline = self._timeline.copy()
        trial._ledger = self._ledger.trial(trial._timeline, trial._note_conflict)
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._timeline.begin_batch(batch)
        waits = [
            (wait.stages, signal.stages, signal.agent, signal.agent.submitted - signal.number)
            for signal, wait in awaited_signals(batch)
        ]
        if len(self._batches) == _MOST_BATCHES_BETWEEN_REPEATS:
            dropped, _ = self._batches.popleft()
            self._unlisted[dropped.agent] = dropped.number
        self._batches.append((batch, (batch.agent, batch.recordings, waits, [type(each) for each in batch.effects])))

    def end_batch(self, batch: Batch) -> None:
        self._timeline.batch = None

    def drop_completed(self, oldest_held_back: Batch | None) -> None:
        if oldest_held_back:
            self._catch_up()
        self._postponed = {key: run for key, run in self._postponed.items() if not run.batch.is_complete}
        while self._batches and self._batches[0][0].is_complete:
            self._batches.popleft()
        timeline = self._timeline
        if not (self._batches or oldest_held_back or self._has_unlisted_batches()):
            self._ledger.clear()
        # A sweep visits all that is kept, so the next waits until as much again has been added.
        if timeline.order - self._order_at_sweep > self._kept_at_sweep // 2:
            uses = self._ledger.sweep(
                lambda use: bool(use.batch and not is_past(use.batch.agent, use.position, oldest_held_back))
            )
            self._kept_at_sweep, self._order_at_sweep = uses + timeline.sweep(oldest_held_back), timeline.order

    def _has_unlisted_batches(self) -> bool:
        self._unlisted = {agent: number for agent, number in self._unlisted.items() if number > agent.completed}
        return bool(self._unlisted)

    def _reach(self, effect: Effect) -> None:
        if self._postponed:
            self._catch_up()
        if self._followed is not None:
            self._followed.append(effect)
        self._timeline.advance(effect)

    def _unknown_reads(self, effect: Effect) -> None:
        self._reach(effect)
        self._timeline.note_unknown_reads()

    def _unknown_work(self, effect: Effect) -> None:
        self._reach(effect)
        self._timeline.lose_order()
        self._timeline.leave_instance()

    def _change_subpass(self, change: effects.SubpassChange) -> None:
        self._reach(change)
        self._timeline.change_subpass(change)

    def _change_event(self, change: effects.EventChange) -> None:
        self._reach(change)
        self._timeline.barriers += 1
        if (signal := self._events.signal_of(change.event)) and signal.position is None:
            signal.position = self._timeline.position

    def _access_buffer(self, access: BufferAccess) -> Subjects:
        self._reach(access)
        return self._ledger.add_buffer_access(access)

    def _access_image(self, access: ImageAccess) -> Subjects:
        self._reach(access)
        return self._ledger.add_image_access(access)

    def _read(self, listed: ListedReads) -> Subjects:
        self._reach(listed)
        self._order_at_sweep -= len(listed.reads)  # they count as added, though they share one place in the order
        return self._ledger.add_listed(listed)

    def _access_array(self, access: effects.ArrayAccess) -> Subjects:
        self._reach(access)
        return self._ledger.add_array_access(access)

    def _note_conflict(self) -> None:
        """What follows a conflict depends on all that came before it, so no later submit counts as its repeat."""
        if self._batches and self._batches[-1][0] is self._timeline.batch:
            self._batches[-1] = self._batches[-1][0], object()
        self._followed = None

    def _barrier(self, barrier: Barrier) -> Subjects:
        self._reach(barrier)
        signals = list(map(self._events.signal_of, barrier.events)) if barrier.events else ()
        links = self._timeline.log_barrier(barrier, signals)
        hazards: list[Subject] = []
        for transition in barrier.transitions:
            if transition.is_write and not (image := space_of(transition.image)).why_unusable:
                use = self._timeline.use(barrier, _AS_TRANSITION, True)
                use.transition, use.links = transition, _links_of(transition, links)
                hazards += self._ledger.add(use, image)
        return hazards

    # A repeated submit meets what its last run met, if the same batches lie between the two and are still running. Its
    # uses are then added only if something else runs before it is complete.

    def state_before(self, recording: Recording) -> object:
        batch, summary = self._timeline.batch, recording.summary()
        if not batch or batch.was_held_back or batch.recordings.count(recording) != 1:
            return object()
        self._followed, window = [], list[object]()
        for other, shape in reversed(self._batches):
            if not other.is_complete:
                window.append(shape)
            if other is not batch and other.agent is batch.agent and recording in other.recordings:
                break
        else:
            if self._has_unlisted_batches():
                return object()
        return window, self.world.bindings_version if summary.has_deferred else 0

    def state_after(self, recording: Recording) -> object:
        batch, followed = self._timeline.batch, self._followed
        if not batch or recording not in batch.recordings:
            return None  # a secondary, whose primary is still being followed
        self._followed = None
        return NOT_REPEATABLE if followed is None else followed

    def repeat(self, recording: Recording, state_after: Any) -> None:
        timeline, self._followed = self._timeline, None
        assert timeline.batch
        key = recording, timeline.batch.agent
        self._postponed.pop(key, None)
        self._postponed[key] = _Postponed(timeline.batch, timeline.position, state_after)
        timeline.go_to(timeline.batch, timeline.position + len(state_after))

    def _catch_up(self) -> None:
        timeline, runs, followed = self._timeline, self._postponed.values(), self._followed
        now, self._postponed, self._followed = (timeline.batch, timeline.position), {}, None
        for run in runs:
            timeline.go_to(run.batch, run.position)
            for effect in run.effects:
                self._handlers[type(effect)](effect)
        if runs:
            timeline.go_to(*now)
        self._followed = followed
