"""One capture's command buffers, queues and trackers."""

from collections.abc import Callable, Sequence

from vkcheck.discovery import full_name, import_needed
from vkcheck.execution.effects import Effect, UnknownWork
from vkcheck.execution.lifetime.in_flight import InFlight
from vkcheck.execution.queue.agents import Queue
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.queue.scheduler import Scheduler
from vkcheck.execution.queue.signals import LOST_STATE
from vkcheck.execution.recording import Recording
from vkcheck.execution.runner import Judge, Runner
from vkcheck.execution.tracker import Handlers, Tracker
from vkcheck.groups import ALL_GROUPS
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.snapshots import SubmittedAsRestated
from vkcheck.state.world import World


class Executor:
    def __init__(self, world: World, judge: Judge) -> None:
        import_needed("trackers", full_name(Tracker), world.groups)
        self.world = world
        self.judge = judge
        self.recordings: dict[CommandBuffer, Recording] = {}
        self.in_flight = InFlight()
        self._runner = self._new_runner(is_never_submitted=False)
        self.scheduler = Scheduler(self._run_batch, self._drop_completed)

    def _new_runner(self, *, is_never_submitted: bool) -> Runner:
        groups = self.world.groups  # which may be none, if a selection has no rule for a capture of its version
        kinds = [kind for kind in Tracker.__subclasses__() if kind.GROUPS & groups or kind.GROUPS is ALL_GROUPS]
        kinds.sort(key=lambda kind: kind.__module__)  # whichever was imported first
        return Runner([kind(self.world, is_never_submitted=is_never_submitted) for kind in kinds], self.judge)

    def _run_batch(self, batch: Batch) -> None:
        for recording in () if batch.command.call.is_made_up else batch.recordings:
            for each in recording.with_secondaries():
                if each.begun_by and each.begun_by.is_in_snapshot:
                    self.world.part(SubmittedAsRestated).add(each.buffer)
        self._runner.run_batch(batch)

    def _drop_completed(self, oldest_held_back: Batch | None) -> None:
        for tracker in self._runner.trackers:
            tracker.drop_completed(oldest_held_back)

    def observe(self, handlers: Handlers, on_batch: Callable[[Batch | None], None]) -> None:
        """For what really runs. `on_batch` gets each batch at its start, and None at its end."""

        def run_batch(batch: Batch) -> None:
            on_batch(batch)
            self._runner.run_batch(batch)
            on_batch(None)

        self._runner.observe(handlers)
        self.scheduler.run_batch = run_batch

    def begin(self, buffer: CommandBuffer) -> Recording:
        self.discard(buffer)
        recording = self.recordings[buffer] = Recording(buffer)
        return recording

    def discard(self, buffer: CommandBuffer) -> None:
        """A recording that never ran is judged now, for what it proves by itself."""
        if recording := self.recordings.pop(buffer, None):
            self.scheduler.unblock(lambda batch: recording in batch.recordings)
            self._runner.resubmits.forget(recording)
            self.in_flight.forget(recording)
            if recording.effects and not recording.has_run and not recording.is_executed_by_another:
                queue = Queue()
                alone = Batch(queue, queue, recording.effects[0].command, recordings=[recording], number=1)
                self._new_runner(is_never_submitted=True).run_batch(alone)

    def run_on_host(self, effects: Sequence[Effect]) -> None:
        self._runner.run(effects)

    def try_out(self, batches: Sequence[Batch]) -> None:
        """Judges a submit that failed, if it is clear what it would have run after."""
        if self.scheduler.would_run_at_once(batches):
            trial = self._runner.trial()
            for batch in batches:
                trial.run_batch(batch)

    def lose_track(self, work: UnknownWork) -> None:
        """Any part of the submitted work may have run, and more."""
        self.scheduler.unblock(lambda _: True)
        self.scheduler.wait_idle(self.scheduler.agents(), is_proved=False)
        self.scheduler.lose_signals(LOST_STATE)
        self.run_on_host([work])

    def finish(self) -> None:
        """The capture ends. Work that is still blocked may have lacked only a later submit, so it is judged alone."""
        self.scheduler.blocked.clear()
        for buffer in list(self.recordings):
            self.discard(buffer)
