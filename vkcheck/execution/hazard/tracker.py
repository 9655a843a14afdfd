"""Follow reads, writes and dependencies through the queues, and return the hazards between them."""

from collections import deque
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

from vkcheck.calls import MissingFact
from vkcheck.execution import effects
from vkcheck.execution.barrier.events import EventTracker
from vkcheck.execution.effects import Barrier, BufferAccess, Dependency, Effect, ImageAccess, LayoutTransition, Resource
from vkcheck.execution.hazard.certainty import is_certain
from vkcheck.execution.hazard.conflicts import Conflict, conflicts_of
from vkcheck.execution.hazard.explain import describe, resource_of
from vkcheck.execution.hazard.histories import Histories, History
from vkcheck.execution.hazard.log import Link
from vkcheck.execution.hazard.spaces import Space, space_of
from vkcheck.execution.hazard.timeline import Timeline, awaited_signals, is_past
from vkcheck.execution.hazard.uses import TooManyRows, Use, pieces_of, within
from vkcheck.execution.queue.agents import Agent
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NOT_REPEATABLE, Handlers, Subjects, Tracker
from vkcheck.groups import HAZARD
from vkcheck.shortcuts import Shortcuts
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, Command, Subject, Unknown
from vkcheck.subjects.hazard import Certainty, Hazard, Manner, Operation
from vkcheck.subjects.transfers.ranges import BufferRange
from vkcheck.vulkan.stages import WRITE_ACCESSES, expand_stages

_MANY_ROWS = MissingFact("fewer rows: a copy has too many that are not adjacent to compare them all")
_AS_TRANSITION = Manner(Operation.LAYOUT_TRANSITION)
_OF_THE_ENGINE: dict[type, Manner] = {
    effects.Acquire: Manner(Operation.ACQUIRE),
    effects.Present: Manner(Operation.PRESENT),
}
_MOST_BATCHES_BETWEEN_REPEATS = 16


class _Postponed(NamedTuple):
    batch: Batch
    position: int
    effects: list[Effect]


def _undecided_for_rows(use: Use) -> Subject:
    return Unknown(use.effect.command, "", PLAIN, (Hazard,), _MANY_ROWS)


def _links_of(transition: LayoutTransition, links: dict[Dependency, list[Link]]) -> list[Link]:
    if transition.after is transition.before and len(transition.after) == 1:
        return links.get(transition.after[0], [])
    return [link for each in dict.fromkeys((*transition.after, *transition.before)) for link in links.get(each, ())]


class HazardTracker(Tracker):
    GROUPS = frozenset((HAZARD,))

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._timeline = Timeline()
        self._histories = Histories()
        self._kept_at_sweep = self._order_at_sweep = 0
        self._last_reported: tuple[int, Command] | None = None
        self._last_possible: dict[Resource, int] = {}  # with the count of barriers at that time
        self._batches: deque[tuple[Batch, object]] = deque()  # the latest that may still be running
        self._unlisted: dict[Agent, int] = {}  # the last batch of each queue for which there was no room
        self._followed: list[Effect] | None = None
        self._postponed: dict[tuple[Recording, Agent], _Postponed] = {}
        self._handlers: Handlers = {
            effects.BufferRead: self._access_buffers,
            effects.BufferWrite: self._access_buffers,
            **dict.fromkeys((ImageAccess, *_OF_THE_ENGINE), self._access_image),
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
        trial._timeline, trial._histories = self._timeline.copy(), Histories(self._histories)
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
        self._last_possible.clear()
        self._postponed = {key: run for key, run in self._postponed.items() if not run.batch.is_complete}
        while self._batches and self._batches[0][0].is_complete:
            self._batches.popleft()
        timeline = self._timeline
        if not (self._batches or oldest_held_back or self._has_unlisted_batches()):
            self._histories.clear()
        # A sweep visits all that is kept, so the next waits until as much again has been added.
        if timeline.order - self._order_at_sweep > self._kept_at_sweep // 2:
            uses = self._histories.sweep(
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
        if (signal := self._events.signal_of(change.event)) and signal.position is None:
            signal.position = self._timeline.position

    def _access_buffers(self, access: BufferAccess) -> Subjects:
        self._reach(access)
        if not (access.access and access.ranges):
            return None
        first, is_write = access.ranges[0], type(access) is effects.BufferWrite
        use = self._timeline.use(access, access.manner, is_write, access.stage, access.access)
        return self._add(use, first.buffer.memory if type(first) is BufferRange else None)

    def _access_image(self, access: ImageAccess) -> Subjects:
        self._reach(access)
        if not access.access or (image := space_of(access.image)).why_unusable:
            return None
        timeline, manner = self._timeline, _OF_THE_ENGINE.get(type(access), access.manner)
        operation = manner.operation
        # A present takes the image away, so not even a read may come after it.
        is_write = bool(access.access & WRITE_ACCESSES) or operation is Operation.PRESENT
        use = timeline.use(access, manner, is_write, expand_stages(access.stage), access.access)
        if operation is Operation.ACQUIRE:
            self._histories[image] = History(image)
        elif operation is Operation.INPUT_ATTACHMENT and access.texels is None:
            use.texels = timeline.render_area and within(access.image, access.subresources, timeline.render_area)
        if manner.certainty is Certainty.ASSUMED:  # it comes before the stores of the same command
            timeline.end_command()
        return self._add(use, image)

    def _barrier(self, barrier: Barrier) -> Subjects:
        self._reach(barrier)
        signals = [self._events.signal_of(event) for event in barrier.events]
        links, hazards = self._timeline.log_barrier(barrier, signals), list[Subject]()
        for transition in barrier.transitions:
            if transition.is_write and not (image := space_of(transition.image)).why_unusable:
                use = self._timeline.use(barrier, _AS_TRANSITION, True)
                use.transition, use.links = transition, _links_of(transition, links)
                hazards += self._add(use, image)
        return hazards

    def _add(self, use: Use, only_space: Space | None) -> list[Subject]:
        """Holds the pieces of a use against the earlier ones, and then adds them."""
        if only_space and use.batch and Shortcuts.plain_order and self._histories[only_space].add_if_plainly_safe(use):
            return []
        try:
            pieces = pieces_of(use, only_space)
        except TooManyRows:
            return [_undecided_for_rows(use)]
        hazards: list[Subject] = []
        possible: Conflict | None = None
        for space, piece in pieces:
            history = self._histories[space]
            if not history.place_all():
                hazards.append(_undecided_for_rows(use))
            neighbours = history.pieces.overlapping(piece)
            for conflict in conflicts_of(self._timeline, space, piece, neighbours) if neighbours else ():
                self._note_conflict()
                if is_certain(conflict):
                    hazards += self._report(conflict)
                    history, neighbours = self._histories[space], []
                    break
                possible = possible or conflict
            if use.batch:
                history.add(piece, neighbours)
        return self._report_possible(possible) if possible and not hazards else hazards

    def _note_conflict(self) -> None:
        """What follows a conflict depends on all that came before it, so no later submit counts as its repeat."""
        if self._batches and self._batches[-1][0] is self._timeline.batch:
            self._batches[-1] = self._batches[-1][0], object()
        self._followed = None

    def _report_possible(self, conflict: Conflict) -> list[Subject]:
        """One is enough for each resource between two barriers."""
        resource, timeline = resource_of(conflict.later), self._timeline
        if self._last_possible.get(resource) == timeline.barriers or timeline.doubt_about(conflict.earlier.use):
            return []
        self._last_possible[resource] = timeline.barriers
        return [describe(conflict, timeline, not self.is_never_submitted, False)]

    def _report(self, conflict: Conflict) -> list[Subject]:
        """From here on the resource counts as if the missing barrier were there, so that it leaves no trail."""
        old, new, history = conflict.earlier.use, conflict.later.use, self._histories[conflict.space]
        resources = resource_of(conflict.earlier), resource_of(conflict.later)
        kept = [piece for piece in history.pieces.extents if piece.use is new or resource_of(piece) not in resources]
        self._histories[conflict.space] = History(conflict.space, kept)
        # The barrier that one command lacks after another also keeps its writes after the other's reads.
        if not old.is_write and self._last_reported == (new.position, old.effect.command):
            return []
        self._last_reported = new.position, old.effect.command
        return [describe(conflict, self._timeline, not self.is_never_submitted, True)]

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
