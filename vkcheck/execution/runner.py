"""Hand effects, in order, to one set of trackers."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from vkcheck.execution.effects import (
    AtSubmit,
    Deferred,
    Effect,
    Rasterization,
    Refused,
    RenderTargets,
    SparseBind,
    SubpassChange,
    UnknownWork,
    UnlessEmpty,
)
from vkcheck.execution.memory.contents import ContentsTracker
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording, Secondary
from vkcheck.execution.resubmits import Resubmits
from vkcheck.execution.tracker import Handlers, Subjects, Tracker
from vkcheck.subjects.commands import Subject, between_suspend_and_resume

Judge = Callable[[Iterable[Subject]], None]


class Runner:
    def __init__(self, trackers: Sequence[Tracker], judge: Judge) -> None:
        self.trackers = trackers
        self.resubmits = Resubmits(trackers)
        self._judge = judge
        self._targets: RenderTargets | None = None
        self._contents = next(each for each in trackers if isinstance(each, ContentsTracker))
        self._handlers: dict[type, list[Callable[[Any], Subjects]]] = {
            Secondary: [lambda effect: self.run_recording(effect.recording)],
            Refused: [lambda effect: self.trial().run(effect.effects)],
            SparseBind: [lambda effect: effect.apply()],
            Deferred: [self._lower],
            AtSubmit: [self._lower_descriptors],
            UnlessEmpty: [lambda effect: None if effect.is_empty(self._contents) else self.run(effect.effects)],
            SubpassChange: [self._change_subpass],
            UnknownWork: [self._lose_subpass],
            Rasterization: [self._rasterize],
        }
        for tracker in trackers:
            tracker.meet(trackers)
            for kind, handler in tracker.handlers().items():
                self._handlers.setdefault(kind, []).append(handler)

    def observe(self, handlers: Handlers) -> None:
        """These see each effect before the trackers do."""
        for kind, handler in handlers.items():
            self._handlers.setdefault(kind, []).insert(0, handler)

    def trial(self) -> "Runner":
        trial = Runner([tracker.trial() for tracker in self.trackers], self._judge)
        trial._targets = self._targets
        return trial

    def run(self, effects: Iterable[Effect]) -> None:
        handlers, judge = self._handlers, self._judge
        for effect in effects:
            for handler in handlers.get(type(effect), ()):
                if subjects := handler(effect):
                    judge(subject for subject in subjects if not subject.command.call.is_made_up)

    def run_recording(self, recording: Recording) -> None:
        self.resubmits.run(recording, lambda: self.run(recording.effects))
        recording.has_run = True

    def run_batch(self, batch: Batch) -> None:
        self._targets = None
        for tracker in self.trackers:
            tracker.begin_batch(batch)
        self.run(batch.effects)
        suspended = None
        for recording in batch.recordings:
            if suspended and recording.before_rendering:
                self._judge(between_suspend_and_resume(recording.before_rendering, suspended))
                recording.before_rendering = []  # they are reported once
            if recording.has_rendering:
                suspended = recording.suspended
            self.run_recording(recording)
        for tracker in self.trackers:
            tracker.end_batch(batch)

    def _lower(self, effect: Deferred) -> None:
        lowered = effect.lower(self._contents)
        self._judge(lowered.subjects)
        self.run(lowered.effects)

    def _lower_descriptors(self, effect: AtSubmit) -> None:
        """Without a submit, a set that has changed since tells nothing about the draw."""
        if not self._contents.is_never_submitted or effect.set.version == effect.version:
            lowered = effect.lower()
            self._judge(lowered.subjects)
            self.run(lowered.effects)

    def _change_subpass(self, change: SubpassChange) -> None:
        self._targets = change.targets

    def _lose_subpass(self, work: UnknownWork) -> None:
        self._targets = None

    def _rasterize(self, work: Rasterization) -> None:
        if self._targets:
            self.run(self._targets.accesses_of(work))
