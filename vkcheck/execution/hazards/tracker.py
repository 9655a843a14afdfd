"""Follow reads, writes and dependencies through the queues, and return the hazards between them."""

from collections import deque
from collections.abc import Iterable
from typing import Any, NamedTuple, Self

from vkcheck.calls import MissingFact
from vkcheck.execution import effects
from vkcheck.execution.batches import Batch, Queue
from vkcheck.execution.effects import Barrier, BufferAccess, Effect, ImageAccess
from vkcheck.execution.hazards.conflicts import Conflict, first_conflict
from vkcheck.execution.hazards.explain import describe, resource_of
from vkcheck.execution.hazards.histories import Histories, History
from vkcheck.execution.hazards.spaces import Space, space_of
from vkcheck.execution.hazards.timeline import Timeline
from vkcheck.execution.hazards.uses import Piece, TooManyRows, buffer_pieces, image_pieces
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import Handlers, Subjects, Tracker
from vkcheck.groups import HAZARD
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, Command, Subject, Unknown
from vkcheck.subjects.hazards import Hazard, Operation
from vkcheck.subjects.ranges import BufferRange
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.stages import WRITE_ACCESSES, expand_stages

_MANY_ROWS = MissingFact("fewer rows: a copy has too many that are not adjacent to compare them all")
_OPERATIONS = {
    ImageAccess: Operation.TRANSFER,
    effects.AttachmentAccess: Operation.ATTACHMENT,
    effects.Acquire: Operation.ACQUIRE,
    effects.Present: Operation.PRESENT,
}
_MOST_BATCHES_BETWEEN_REPEATS = 16


class _Postponed(NamedTuple):
    batch: Batch
    position: int
    effects: list[Effect]


class HazardTracker(Tracker):
    GROUPS = frozenset((HAZARD,))

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._timeline = Timeline()
        self._histories = Histories()
        self._kept_at_sweep = self._order_at_sweep = 0
        self._last_reported: tuple[int, Command] | None = None
        self._batches: deque[tuple[Batch, object]] = deque(maxlen=_MOST_BATCHES_BETWEEN_REPEATS)
        self._followed: list[Effect] | None = None
        self._postponed: dict[tuple[Recording, Queue], _Postponed] = {}
        self._handlers: Handlers = {
            effects.BufferRead: self._access_buffers,
            effects.BufferWrite: self._access_buffers,
            **dict.fromkeys(_OPERATIONS, self._access_image),
            Barrier: self._barrier,
            **dict.fromkeys(
                (effects.ShaderWork, effects.SetEvent, effects.ResetEvent, effects.UnknownWork), self._note
            ),
        }

    def handlers(self) -> Handlers:
        return self._handlers

    def trial(self) -> Self:
        self._catch_up()
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._timeline, trial._histories = self._timeline.copy(), Histories(self._histories)
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._timeline.begin_batch(batch)
        signals = ((wait.stages, wait.signal) for wait in batch.waits)
        waits = [
            (stages, signal.stages, signal.batch.queue, signal.batch.queue.submitted - signal.batch.number)
            for stages, signal in signals
            if signal and signal.batch
        ]
        self._batches.append((batch, (batch.queue, batch.recordings, waits, [type(each) for each in batch.effects])))

    def end_batch(self, batch: Batch) -> None:
        self._timeline.batch = None

    def drop_completed(self) -> None:
        self._postponed = {key: run for key, run in self._postponed.items() if not run.batch.is_complete}
        timeline = self._timeline
        # A sweep visits all that is kept, so the next waits until as much again has been added.
        if timeline.order - self._order_at_sweep > self._kept_at_sweep // 2:
            self._kept_at_sweep = self._histories.sweep(timeline.may_matter) + timeline.sweep()
            self._order_at_sweep = timeline.order

    def _reach(self, effect: Effect) -> None:
        if self._postponed:
            self._catch_up()
        if self._followed is not None:
            self._followed.append(effect)
        self._timeline.advance(effect)

    def _note(self, effect: Effect) -> None:
        self._reach(effect)
        self._timeline.note(effect)

    def _access_buffers(self, access: BufferAccess) -> Subjects:
        self._reach(access)
        if not (access.access and access.ranges):
            return None
        first, is_write = access.ranges[0], type(access) is effects.BufferWrite
        use = self._timeline.use(access, Operation.TRANSFER, is_write, access.stage, access.access)
        if not is_write and type(first) is BufferRange and (memory := first.buffer.memory):
            history = self._histories[memory]
            if not history.has_writes:
                history.unplaced_reads.append(use)
                return None
        try:
            return self._add(buffer_pieces(use, access))
        except TooManyRows:
            return [Unknown(access.command, "", PLAIN, (Hazard,), _MANY_ROWS)]

    def _access_image(self, access: ImageAccess) -> Subjects:
        self._reach(access)
        if not access.access or (image := space_of(access.image)).why_unusable:
            return None
        operation = _OPERATIONS[type(access)]
        # A present takes the image away, so not even a read may come after it.
        is_write = bool(access.access & WRITE_ACCESSES) or operation is Operation.PRESENT
        use = self._timeline.use(access, operation, is_write, expand_stages(access.stage), access.access)
        if operation is Operation.ACQUIRE:
            self._histories[image] = History([], [])
        hazards = self._add([(image, piece) for piece in image_pieces(use, access)])
        if use.stage == Stage.EARLY_FRAGMENT_TESTS:  # the late tests of a draw may take the place of this load
            use.stage |= Stage.LATE_FRAGMENT_TESTS
        return hazards

    def _barrier(self, barrier: Barrier) -> Subjects:
        self._reach(barrier)
        links, hazards = self._timeline.log_barrier(barrier), list[Subject]()
        for transition in barrier.transitions:
            if transition.is_write and not (image := space_of(transition.image)).why_unusable:
                use = self._timeline.use(barrier, Operation.LAYOUT_TRANSITION, True)
                own = dict.fromkeys((*transition.after, *transition.before))
                use.transition, use.links = transition, [link for each in own for link in links.get(each, ())]
                pieces = [(image, Piece(start, end, None, use, None)) for start, end in transition.subresources]
                hazards += self._add(pieces)
        return hazards

    def _add(self, pieces: Iterable[tuple[Space, Piece]]) -> list[Subject]:
        """Holds the pieces of one use against the earlier ones, and then adds them."""
        hazards: list[Subject] = []
        for space, piece in pieces:
            history, use = self._histories[space], piece.use
            if use.is_write and history.unplaced_reads:
                history.place_reads()
            neighbours = history.pieces.overlapping(piece)
            if neighbours and (conflict := first_conflict(self._timeline, space, piece, neighbours)):
                hazards += self._report(conflict)
                history, neighbours = self._histories[space], []
            if use.batch:
                history.add(piece, neighbours)
        return hazards

    def _report(self, conflict: Conflict) -> list[Subject]:
        """From here on the resource counts as if the missing barrier were there, so that it leaves no trail."""
        old, new, history = conflict.earlier.use, conflict.later.use, self._histories[conflict.space]
        history.place_reads()
        resources = resource_of(conflict.earlier), resource_of(conflict.later)
        kept = [piece for piece in history.pieces.extents if piece.use is new or resource_of(piece) not in resources]
        self._histories[conflict.space] = History(kept, [])
        # The barrier that one command lacks after another also keeps its writes after the other's reads.
        if not old.is_write and self._last_reported == (new.position, old.effect.command):
            return []
        self._last_reported = new.position, old.effect.command
        return [describe(conflict, self._timeline, not self.is_never_submitted)]

    # A repeated submit meets what its last run met, if the same batches lie between the two and are still running. Its
    # uses are then added only if something else runs before it is complete.

    def state_before(self, recording: Recording) -> object:
        batch, summary = self._timeline.batch, recording.summary()
        if not batch or batch.recordings.count(recording) != 1 or effects.SetEvent in summary.kinds:
            return object()
        self._followed, window = [], list[object]()
        for other, shape in reversed(self._batches):
            if not other.is_complete:
                window.append(shape)
            if other is not batch and other.queue is batch.queue and recording in other.recordings:
                return window, self.world.bindings_version if summary.has_deferred else 0
        return object()

    def state_after(self, recording: Recording) -> list[Effect] | None:
        batch, followed = self._timeline.batch, self._followed
        if not batch or recording not in batch.recordings:
            return None  # a secondary, whose primary is still being followed
        self._followed = None
        return followed

    def repeat(self, recording: Recording, state_after: Any) -> None:
        timeline, self._followed = self._timeline, None
        assert timeline.batch
        key = recording, timeline.batch.queue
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
