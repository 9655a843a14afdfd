"""Check one capture from its first call to its last."""

import gc
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain, islice, pairwise
from typing import Protocol

from pydantic import ValidationError

from vkcheck import readers
from vkcheck.calls import Call, CaptureStart, Gap, KnownCommand, KnownCommands, RepeatedCall, Source
from vkcheck.catalogue import Rule
from vkcheck.engine.judge import Judge, error_at
from vkcheck.engine.profiles import warn_of_another_gpu
from vkcheck.engine.repeated_calls import RepeatedCalls
from vkcheck.execution.executor import Executor
from vkcheck.execution.recording import Recording
from vkcheck.execution.runner import Judge as JudgeSubjects
from vkcheck.groups import ALL_GROUPS, FOLLOW_DRAWS, Groups
from vkcheck.limits import LimitExceeded
from vkcheck.lowering.context import Lowering, lowerings_for, performers_for
from vkcheck.readers.frames import frame_number
from vkcheck.readers.recorded import describe_invalid
from vkcheck.results import CaptureResult, InputError, Undecided
from vkcheck.state.draw.bound import DrawCounts
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.snapshots import SubmittedAsRestated
from vkcheck.state.track.labels import Labels
from vkcheck.state.world import tracks_for
from vkcheck.vulkan.models.device import DeviceDescription

_ALLOCATIONS_BETWEEN_COLLECTIONS = 500_000


@contextmanager
def _rare_collections() -> Iterator[None]:
    """Checking makes millions of short-lived objects and almost no cycles, so looking for them is wasted."""
    usual = gc.get_threshold()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def _describe(error: Exception) -> str:
    if isinstance(error, LimitExceeded):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, ValidationError):
        return f"malformed: {describe_invalid(error)}"
    return f"internal error: {type(error).__name__}: {error}"


class Observer(Protocol):
    """Looks on while a capture is checked."""

    def around(self, calls: Iterator[Call]) -> Iterator[Call]: ...

    def judge_with(self, judge: JudgeSubjects, result: CaptureResult) -> JudgeSubjects: ...

    def attach(self, executor: Executor) -> None: ...


class _Run:
    def __init__(
        self,
        profile: DeviceDescription | None,
        groups: Groups,
        result: CaptureResult,
        excerpts_per_rule: int | None,
        observer: Observer | None,
    ) -> None:
        self._observer = observer
        self._groups = groups
        self._excerpts_per_rule = excerpts_per_rule
        self._profile = profile
        self._result = result
        self._undecided: dict[tuple[Rule, str], Undecided] = {}
        self._passed = RepeatedCalls()
        self._start(CaptureStart(groups=frozenset()))  # until the first call shows which groups are needed

    def _start(self, start: CaptureStart) -> None:
        judge = Judge(start, self._profile, self._groups, self._result, self._undecided, self._excerpts_per_rule)
        self._world, self._count_restated = judge.world, judge.count_restated
        self._judge: JudgeSubjects = judge.judge
        if self._observer:
            self._judge = self._observer.judge_with(judge.judge, self._result)
        self._executor = Executor(judge.world, self._judge)
        if self._observer:
            self._observer.attach(self._executor)
        self._lowerings = lowerings_for(judge.world.groups)
        self._tracks = {failed: tracks_for(judge.world.groups, has_failed=failed) for failed in (False, True)}
        self._labels = judge.world.part(Labels)
        self._performers = performers_for(judge.world.groups)
        self._passed.clear()

    def follow(self, calls: Iterator[Call]) -> None:
        first = list(islice(calls, 1))
        if first and type(first[0].args) is not CaptureStart:
            self._start(CaptureStart(shows_only_host_bytes=True))  # a recording without its header
        for call in chain(first, calls):
            if type(call.args) is KnownCommands:
                self._follow_known(call, call.args)
            else:
                self._follow_safely(call)

    def _follow_known(self, whole: Call, known: KnownCommands) -> None:
        """Most of a frame is binds that have passed before, and making a Call would take longer than they do."""
        buffer: object = whole  # which no command is for
        recording, surroundings, judged = None, whole, 0
        for command, index in zip(known.commands, known.indexes, strict=True):
            if command.buffer is not buffer:
                if not (recording := command.buffer and self._open_recording(command.buffer)):
                    buffer = whole
                    self._follow_in_full(whole, command, index)
                    continue
                buffer, surroundings = command.buffer, whole.part(command, index)
                surroundings.labels = self._labels.around(command.args) if self._labels.open else ()
            record = command.record
            try:
                if (not command.needs_call and record(recording, None)) or record(
                    recording, RepeatedCall(command, index, surroundings)
                ):
                    judged += command.is_judged
                    continue
            except Exception as error:
                self._fail(whole.part(command, index), error)
            else:
                self._follow_in_full(whole, command, index)
            buffer = whole
        self._result.judged_calls += judged

    def _follow_in_full(self, whole: Call, command: KnownCommand, index: int) -> None:
        self._follow_safely(whole.part(command, index))
        self._passed.tell(command)

    def _open_recording(self, buffer: CommandBuffer) -> Recording | None:
        return self._executor.recordings.get(buffer) if buffer.is_open else None

    def _follow_safely(self, call: Call) -> None:
        try:
            call.labels = self._labels.around(call.args) if self._labels.open else ()
            passed = self._passed.get(id(call.args)) if call.result is None and not call.is_made_up else None
            if passed and (recording := self._open_recording(passed.buffer)) and passed.record(recording, call):
                self._result.judged_calls += passed.is_judged
            else:
                self._follow(call)
        except Exception as error:
            self._fail(call, error)

    def _fail(self, call: Call, error: Exception) -> None:
        if isinstance(error, MemoryError):
            raise error  # the next call would fare no better
        self._result.add_error(error_at(call, _describe(error)))
        self._follow(replace(call, args=Gap(call.name), result=None))

    def _follow(self, call: Call) -> None:
        """Judges a call in the state that it meets, and then lets it change that state."""
        args = call.args
        kind = type(args)
        has_failed = call.result not in (None, "VK_SUCCESS") and call.failed
        lowerings, performers = self._lowerings[kind], self._performers[kind]
        if lowerings or performers:
            lowering = Lowering(self._executor, call)
            for lower in lowerings:
                lower(lowering, args)
            if lowering.subjects and not call.is_made_up:
                self._result.judged_calls += 1
                self._judge(lowering.subjects)
            if lowering.effects:
                lowering.hand_over(was_refused=has_failed)
            for perform in () if has_failed else performers:
                perform(lowering, args)
            if lowering.record_again:
                self._passed.remember(lowering)
        for track in self._tracks[has_failed][kind]:
            track(self._world, call, args)
            self._passed.note_change(call.name, kind is Gap)
        if kind is CaptureStart:
            self.finish()
            self._start(args)

    @property
    def is_hand_written(self) -> bool:
        return not self._world.start.is_recording

    def finish(self) -> None:
        self._executor.finish()
        warn_of_another_gpu(self._world, self._result)
        draws, submitted = self._world.part(DrawCounts), self._world.part(SubmittedAsRestated)
        self._count_restated(submitted)
        for counts in (draws, *(draws.restated[buffer] for buffer in submitted)):
            self._result.followed_draws += counts.followed
            self._result.unfollowed_draws += counts.unfollowed


def read_calls(
    base: str, groups: Groups, result: CaptureResult, cleanup: ExitStack, *, in_runs: bool = False
) -> Iterator[Call]:
    files, follows_draws = result.files, not groups.isdisjoint(FOLLOW_DRAWS)
    read = partial(readers.read, follows_draws=follows_draws, takes_known_commands=in_runs)
    yield from read(files[0], base, result, cleanup)
    for earlier, file in pairwise(files):
        if (frame_number(file) or 0) > (frame_number(earlier) or 0) + 1:
            yield Call("missing frames", None, Gap(spans_frames=True), None, Source(file), 1)
        yield from read(file, base, result, cleanup, continues=True)


def check_capture(
    files: tuple[str, ...],
    profile: DeviceDescription | None = None,
    base: str = "",
    groups: Groups = ALL_GROUPS,
    excerpts_per_rule: int | None = None,
    observer: Observer | None = None,
) -> CaptureResult:
    """`files` is one file, or the frames of one capture in order. Never raises for what is in them.

    With `excerpts_per_rule`, the later findings of a rule get no excerpt from a recording and no sketch.
    """
    result = CaptureResult(files=files)
    run = _Run(profile, groups, result, excerpts_per_rule, observer)
    with _rare_collections(), ExitStack() as cleanup:
        calls = read_calls(base, groups, result, cleanup, in_runs=not observer)
        for step in (partial(run.follow, observer.around(calls) if observer else calls), run.finish):
            try:
                step()
            except readers.NotACapture as reason:
                result.is_capture = False
                result.add_error(InputError(files[0], str(reason), 1))
            except Exception as error:
                if (failure := InputError(files[0], _describe(error))) not in result.errors[-1:]:
                    result.add_error(failure)
    if result.is_capture and not (result.calls or result.errors or run.is_hand_written):
        result.add_error(InputError(files[0], "the recording holds no Vulkan calls", 1))
    result.findings = result.in_order(result.findings)
    return result
