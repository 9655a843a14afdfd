"""Run the per-file work in this process, in a pool of processes, or on a Dask cluster."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, Protocol

from vkcheck.engine.run import check_capture
from vkcheck.groups import Groups
from vkcheck.policy.damage import explain_loss
from vkcheck.readers.profile import read_profile
from vkcheck.results import CaptureResult, InputError, Unusable
from vkcheck.vulkan.models.device import DeviceDescription

_SCHEDULER_TIMEOUT = 10


@dataclass(frozen=True, slots=True)
class Job:
    files: tuple[str, ...]
    device_profile: str | None
    base: str  # the folder that relative names count from, which a remote worker is not in
    groups: Groups
    excerpts_per_rule: int | None


class Executor(Protocol):
    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[int, CaptureResult]]:
        """Each job's index and result, in any order. A job that kills its worker gets an error as its result."""


@lru_cache(maxsize=16)
def _profile(path: str, _changed: int) -> DeviceDescription:
    return read_profile(path)


def load_profile(path: str) -> DeviceDescription:
    # A cluster's workers outlive a run, and the file may change between two.
    return _profile(path, os.stat(path).st_mtime_ns if os.path.isfile(path) else 0)


def run_job(job: Job) -> CaptureResult:
    profile = load_profile(os.path.join(job.base, job.device_profile)) if job.device_profile else None
    result = check_capture(job.files, profile, job.base, job.groups, job.excerpts_per_rule)
    explain_loss(result, job.base)
    return result


def _lost(job: Job, cause: str) -> CaptureResult:
    return CaptureResult(
        files=job.files, errors=[InputError(job.files[0], f"the worker that was checking this file {cause}")]
    )


class InProcess:
    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[int, CaptureResult]]:
        return enumerate(map(run_job, jobs))


# Runs the jobs at some indices, and lists those that were under way when a worker died.
_Attempt = Callable[[deque[int], list[int]], Iterator[tuple[int, CaptureResult]]]


def _surviving_deaths(jobs: Sequence[Job], attempt: _Attempt) -> Iterator[tuple[int, CaptureResult]]:
    """A death takes other jobs with it. Only one that also dies alone is to blame."""
    waiting = deque(range(len(jobs)))
    while waiting:
        suspects: list[int] = []
        yield from attempt(waiting, suspects)
        for index in suspects:
            guilty: list[int] = []
            yield from attempt(deque([index]), guilty)
            if guilty:
                yield index, _lost(jobs[index], "died")


class ProcessPool:
    def __init__(self, workers: int) -> None:
        self._workers = workers

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[int, CaptureResult]]:
        return _surviving_deaths(jobs, partial(self._attempt, jobs))

    def _attempt(
        self, jobs: Sequence[Job], waiting: deque[int], suspects: list[int]
    ) -> Iterator[tuple[int, CaptureResult]]:
        import multiprocessing
        from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait

        workers = min(self._workers, len(waiting))
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else None)  # inherits what is loaded
        running: dict[Future[CaptureResult], int] = {}
        with ProcessPoolExecutor(workers, context) as pool:
            try:
                while waiting or running:
                    while waiting and len(running) < 4 * workers:
                        running[pool.submit(run_job, jobs[waiting[0]])] = waiting[0]
                        waiting.popleft()
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        try:
                            result = future.result()
                        except MemoryError:
                            result = _lost(jobs[running[future]], "ran out of memory")
                        yield running.pop(future), result
            except BrokenExecutor:
                suspects += running.values()


class DaskCluster:
    """Needs the same vkcheck on every worker, and the files under the same paths."""

    def __init__(self, address: str) -> None:
        self._address = address

    def _unusable(self, cause: str) -> Unusable:
        return Unusable(InputError(self._address, cause))

    def run(self, jobs: Sequence[Job]) -> Iterator[tuple[int, CaptureResult]]:
        try:
            import distributed
        except ImportError as error:
            raise self._unusable("--scheduler needs vkcheck's `dask` extra") from error
        dask: Any = distributed
        try:
            client = dask.Client(self._address, timeout=_SCHEDULER_TIMEOUT, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise self._unusable(f"cannot reach the Dask scheduler: {error}") from error
        with client:
            yield from _surviving_deaths(jobs, partial(self._attempt, dask, client, jobs))

    @staticmethod
    def _attempt(
        dask: Any, client: Any, jobs: Sequence[Job], waiting: deque[int], suspects: list[int]
    ) -> Iterator[tuple[int, CaptureResult]]:
        futures = dict(zip(client.map(run_job, [jobs[index] for index in waiting], pure=False), waiting, strict=True))
        waiting.clear()
        for future in dask.as_completed(list(futures), loop=client.loop):
            index = futures.pop(future)
            try:
                yield index, future.result()
            except dask.KilledWorker:
                suspects.append(index)
            except Exception as error:
                yield index, _lost(jobs[index], f"failed: {type(error).__name__}: {error}")
