"""Execute recorded command buffers against the layouts and the memory contents."""

from collections.abc import Callable
from typing import Any, Protocol

from vkcheck.calls import Call, MissingFact
from vkcheck.state import layouts
from vkcheck.state.command_buffers import Recording
from vkcheck.state.contents import NEVER_SUBMITTED, Contents
from vkcheck.state.objects import Image, Mark, Memory
from vkcheck.state.range_map import RangeMap


class Observer(Protocol):
    """Whoever judges what only execution can show."""

    def doubt_layout(self, claim: Any, found: Mark, index: int) -> Call | None: ...

    def interrupt(self, commands: list[Any], suspended_by: Call) -> None: ...


def _version(watched: Any) -> int:
    runs = watched.contents if isinstance(watched, Memory) else watched
    return runs.version if runs else -1


def _snapshot(watched: Any) -> object:
    if isinstance(watched, Memory):
        return watched.contents and (watched.contents.starts.copy(), watched.contents.values.copy())
    return watched.version


def _replay_memory(
    recording: Recording, contents: Contents, run_secondary: Callable[[Recording], None] | None = None
) -> None:
    recording.has_run = True
    for step in recording.memory_steps:
        if isinstance(step, tuple):
            step[0](contents, *step[1])
        elif run_secondary:
            run_secondary(step)
        else:
            _replay_memory(step, contents)


class Timeline:
    """A command buffer whose last run changed nothing is skipped until something that it depends on changes."""

    def __init__(self, observer: Observer, unknown: MissingFact) -> None:
        self.observer = observer
        self.contents = Contents(unknown)
        self._layout_changes = 0

    def apply_now(self, image: Image, step: layouts.Step) -> None:
        self._layout_changes += step[3] is not None
        layouts.apply(step, image.layouts, self.observer.doubt_layout)

    def run_on_host(self, steps: list[tuple[Image, layouts.Step]], *, is_trial: bool) -> None:
        if not is_trial:
            for image, step in steps:
                self.apply_now(image, step)
            return
        scratch = {image: image.layouts.copy() for image in {image for image, _ in steps}}
        for image, step in steps:
            layouts.apply(step, scratch[image], self.observer.doubt_layout)

    def run(self, recordings: list[Recording]) -> None:
        self._judge_interruptions(recordings)
        for recording in recordings:
            self._run_layouts(recording)
            self._run_memory(recording)

    def try_out(self, recordings: list[Recording]) -> None:
        """Judge a submit that failed, which changes nothing."""
        self._judge_interruptions(recordings)
        self._replay(recordings, lambda image: image.layouts.copy(), self.contents.trial())

    def run_alone(self, recording: Recording) -> None:
        """Judge what a command buffer proves by itself."""
        self._replay([recording], lambda _: RangeMap(NEVER_SUBMITTED), Contents(NEVER_SUBMITTED, lambda _: None))

    def _replay(
        self, recordings: list[Recording], start: Callable[[Image], RangeMap[Mark]], contents: Contents
    ) -> None:
        scratch: dict[Image, RangeMap[Mark]] = {}
        for recording in recordings:
            for image, script in recording.scripts.items():
                if image not in scratch:
                    scratch[image] = start(image)
                script.replay(scratch[image], self.observer.doubt_layout)
            _replay_memory(recording, contents)

    def _judge_interruptions(self, recordings: list[Recording]) -> None:
        suspended = None
        for recording in recordings:
            if suspended and not recording.interruption_judged:
                recording.interruption_judged = True
                self.observer.interrupt(recording.before_rendering, suspended)
            if recording.has_rendering:
                suspended = recording.suspended

    def _run_layouts(self, recording: Recording) -> None:
        before = self._layout_changes, recording.steps
        if recording.layouts_settled_at == before:
            return
        for image, script in recording.scripts.items():
            self._layout_changes += script.run(image.layouts, self.observer.doubt_layout)
        recording.layouts_settled_at = before

    def _run_memory(self, recording: Recording) -> None:
        contents = self.contents
        if not recording.has_run:
            _replay_memory(recording, contents, self._run_memory)
            return
        steps, versions = recording.memory_settled_at or (-1, {})
        if steps == recording.steps and all(_version(watched) == version for watched, version in versions.items()):
            if recording.has_shader_work:
                contents.shader_ran(spared=versions)
            return
        before: dict[Any, object] = {}

        def watch(watched: Any) -> None:
            if watched not in before:
                before[watched] = _snapshot(watched)

        contents.watch = watch
        try:
            _replay_memory(recording, contents)
        finally:
            contents.watch = None
        is_settled = all(_snapshot(watched) == snapshot for watched, snapshot in before.items())
        recording.memory_settled_at = (recording.steps, {key: _version(key) for key in before}) if is_settled else None
