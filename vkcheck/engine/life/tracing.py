"""Check a capture with an observer on one of its objects."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import Any

from vkcheck import readers
from vkcheck.calls import Call, CaptureStart
from vkcheck.engine.life.lookup import Created, NotFound, find_objects
from vkcheck.engine.life.observer import Life
from vkcheck.engine.run import check_capture, read_calls
from vkcheck.execution.executor import Executor
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.runner import Judge
from vkcheck.results import CaptureResult, InputError
from vkcheck.shortcuts import switched_off
from vkcheck.state.objects import Buffer, Image, Memory, Table
from vkcheck.subjects.commands import Subject


class _Tracer:
    def __init__(self, wanted: list[Created], frames: range | None) -> None:
        self.lives: list[Life] = []
        self.frames_seen: set[int] = set()
        self._wanted = {each.document: each for each in wanted}
        self._frames = frames
        self._life: Life | None = None

    def attach(self, executor: Executor) -> None:
        self._executor, self._life = executor, None

    def on_batch(self, batch: Batch | None) -> None:
        if self._life:
            self._life.begin_batch(batch)

    def judge_with(self, judge: Judge, result: CaptureResult) -> Judge:
        def observed(subjects: Iterable[Subject]) -> None:
            for subject in subjects:
                certain, possible = len(result.findings), len(result.possible)
                judge((subject,))
                if self._life and (found := result.findings[certain:] + result.possible[possible:]):
                    self._life.note_findings(subject, found)

        return observed

    def _begin(self, wanted: Created, call: Call) -> None:
        world = self._executor.world
        tables: dict[str, Table[Any]] = {
            Buffer.TYPE: world.buffers,
            Image.TYPE: world.images,
            Memory.TYPE: world.memories,
        }
        self._life = Life(world, tables[wanted.type][wanted.handle], call, self._frames)
        self.lives.append(self._life)
        self._executor.observe(self._life.handlers(), self.on_batch)

    def around(self, calls: Iterator[Call]) -> Iterator[Call]:
        """Each call has been followed by the time that the next is asked for."""
        wanted = self._wanted.get(0)
        for call in calls:
            life = self._life
            if call.frame is not None:
                self.frames_seen.add(call.frame)
            if life:
                life.before_call(call)
            yield call
            if type(call.args) is CaptureStart:
                wanted = self._wanted.get(call.args.document)
            elif life:
                life.after_call(call)
            elif wanted and wanted.is_made_by(call):
                self._begin(wanted, call)


def trace(files: tuple[str, ...], text: str, frames: range | None) -> tuple[list[Life], list[InputError]]:
    """The life of the object that `text` stands for, in each document that has it.

    The capture is read twice, as an object may get its name after its first use.
    """
    result = CaptureResult(files=files)
    try:
        with ExitStack() as cleanup:
            tracer = _Tracer(find_objects(read_calls("", frozenset(), result, cleanup), text), frames)
    except (NotFound, readers.NotACapture) as reason:
        return [], [
            *result.errors,
            InputError(files[0], str(reason)),
        ] if result.calls or not result.errors else result.errors
    with switched_off(
        "listed_reads", "repeated_draws", "resubmits"
    ):  # which skip accesses that cannot change a finding
        errors = check_capture(files, observer=tracer).errors
    seen = tracer.frames_seen
    if frames is not None and not any(each in frames for each in seen):
        has = f"only frames {min(seen)} to {max(seen)}" if seen else "no frame numbers"
        return [], [*errors, InputError(files[0], f"--frames selects nothing, as it has {has}")]
    return tracer.lives, errors
