"""Check one capture from its first call to its last."""

import gc
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import pairwise

from pydantic import ValidationError

from vkcheck import readers
from vkcheck.calls import Call, CaptureStart, Gap, Source
from vkcheck.catalogue import Rule
from vkcheck.engine.judge import Judge, error_at
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.limits import LimitExceeded
from vkcheck.lowering.context import Lowering, lowerings_for
from vkcheck.readers.frames import frame_number
from vkcheck.readers.recorded import describe_invalid
from vkcheck.results import CaptureResult, InputError, Undecided
from vkcheck.state.track.queues import try_submit
from vkcheck.state.world import TRACKERS
from vkcheck.vulkan.models.device import DeviceDescription
from vkcheck.vulkan.models.queues import QueueSubmit, QueueSubmit2

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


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
    if isinstance(error, ValidationError):
        return f"malformed: {describe_invalid(error)}"
    return f"internal error: {type(error).__name__}: {error}"


class _Run:
    def __init__(self, profile: DeviceDescription | None, groups: Groups, result: CaptureResult) -> None:
        self._groups = groups
        self._profile = profile
        self._result = result
        self._undecided: dict[tuple[Rule, str], Undecided] = {}
        self._judge = self._new_judge(CaptureStart(shows_only_host_bytes=True))  # for a recording without its header

    def _new_judge(self, start: CaptureStart) -> Judge:
        return Judge(start, self._profile, self._groups, self._result, self._undecided)

    def follow(self, calls: Iterator[Call]) -> None:
        world, judge = self._judge.world, self._judge.judge
        lowerings = lowerings_for(world.groups)
        for call in calls:
            args = call.args
            kind = type(args)
            try:
                has_failed = call.result not in (None, "VK_SUCCESS") and call.failed
                if functions := lowerings.get(kind):
                    lowering = Lowering(world, call, judge)
                    for lower in functions:
                        lower(lowering, args)
                    if not call.is_made_up:
                        self._result.judged_calls += 1
                        judge(lowering.subjects)
                    if lowering.host_steps:
                        world.timeline.run_on_host(lowering.host_steps, is_trial=has_failed)
                if trackers := TRACKERS.get(kind):
                    if not has_failed:
                        for track in trackers:
                            track(world, call, args)
                    elif kind in (QueueSubmit, QueueSubmit2):
                        try_submit(world, args)
                elif kind is CaptureStart:
                    self.finish()
                    self._judge = self._new_judge(args)
                    world, judge = self._judge.world, self._judge.judge
                    lowerings = lowerings_for(world.groups)
            except Exception as error:
                self._result.add_error(error_at(call, _describe(error)))
                TRACKERS[Gap][0](world, call, Gap(call.name))

    @property
    def is_hand_written(self) -> bool:
        return not self._judge.world.start.is_recording

    def finish(self) -> None:
        self._judge.world.finish()


def _calls(files: tuple[str, ...], base: str, result: CaptureResult, cleanup: ExitStack) -> Iterator[Call]:
    yield from readers.read(files[0], base, result, cleanup)
    for earlier, file in pairwise(files):
        if (frame_number(file) or 0) > (frame_number(earlier) or 0) + 1:
            yield Call("missing frames", None, Gap(), None, Source(file), 1)
        yield from readers.read(file, base, result, cleanup, continues=True)


def check_capture(
    files: tuple[str, ...], profile: DeviceDescription | None = None, base: str = "", groups: Groups = ALL_GROUPS
) -> CaptureResult:
    """`files` is one file, or the frames of one capture in order. Never raises for what is in them."""
    result = CaptureResult(files=files)
    run = _Run(profile, groups, result)
    with _rare_collections(), ExitStack() as cleanup:
        for step in (partial(run.follow, _calls(files, base, result, cleanup)), run.finish):
            try:
                step()
            except readers.NotACapture as reason:
                result.is_capture = False
                result.add_error(InputError(files[0], str(reason), 1))
            except Exception as error:
                result.add_error(InputError(files[0], _describe(error)))
    if result.is_capture and not (result.calls or result.errors or run.is_hand_written):
        result.add_error(InputError(files[0], "the recording holds no Vulkan calls", 1))
    order = {file: index for index, file in enumerate(files)}
    result.findings.sort(key=lambda finding: (order.get(finding.file, 0), finding.document, finding.call))
    return result
