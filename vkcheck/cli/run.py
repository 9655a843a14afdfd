"""One `vkcheck check`: from paths and options to the outcome."""

import os
import sys
from pathlib import Path

from vkcheck.cli import terminal
from vkcheck.cli.files import Candidates, find_candidates, is_capture
from vkcheck.compact import compact
from vkcheck.executors import DaskCluster, Executor, InProcess, Job, ProcessPool, load_profile, run_job
from vkcheck.policy.config import Config, ConfigFinder, load
from vkcheck.policy.gate import Gate, Overrides
from vkcheck.policy.outcome import Outcome
from vkcheck.reports.style import printable
from vkcheck.results import CaptureResult, InputError, Unusable

# Below both of these, starting a pool costs more than it saves.
_FEW_FILES = 32
_FEW_BYTES = 4 << 20


@compact
class Plan:
    """Which files, and how they are run."""

    paths: tuple[str, ...]
    as_hook: bool
    shard: tuple[int, int] | None
    jobs: int | None
    scheduler: str | None


class Gates:
    """The gate of each file: that of the nearest configuration above it, or else that of the current folder."""

    def __init__(self, config_file: str | None, is_isolated: bool, overrides: Overrides) -> None:
        self._overrides = overrides
        self._finder = None if config_file or is_isolated else ConfigFinder()
        self._notes = {""}
        self.all: dict[Config, Gate] = {}
        for selection in (*(overrides.select or ()), *overrides.ignore):
            self._note(selection.note)
        config = load(Path(config_file)) if config_file else self._finder and self._finder.find(Path.cwd())
        self.default = self._of(config or Config())

    def _note(self, note: str) -> None:
        if note not in self._notes:
            self._notes.add(note)
            terminal.write(f"note: {printable(note)}\n", sys.stderr)

    def _of(self, config: Config) -> Gate:
        if config not in self.all:
            gate = self.all[config] = Gate(config, self._overrides, self._note)
            if gate.checks_nothing:
                raise Unusable(
                    InputError(str(config.file or "--select"), "no rule is selected, so nothing would be checked")
                )
            if gate.device_profile:
                load_profile(gate.device_profile)  # so that a bad one is reported once, and at once
        return self.all[config]

    def of_file(self, file: str) -> Gate:
        config = self._finder and self._finder.find(Path(os.path.abspath(file)).parent)
        return self._of(config) if config else self.default


def _executor(plan: Plan, jobs: list[Job]) -> Executor:
    if plan.scheduler and jobs:
        return DaskCluster(plan.scheduler)
    workers = plan.jobs
    if workers is None:
        size = sum(os.path.getsize(file) for job in jobs[:_FEW_FILES] for file in job.files if os.path.isfile(file))
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        workers = cores if len(jobs) >= _FEW_FILES or size >= _FEW_BYTES else 1
    return ProcessPool(workers) if workers > 1 and len(jobs) > 1 else InProcess()


def _run(plan: Plan, jobs: list[Job]) -> list[CaptureResult]:
    results: dict[int, CaptureResult] = {}
    # Standard input and other pipes can be read only here.
    shared = [index for index, job in enumerate(jobs) if job.files != ("-",) and os.path.isfile(job.files[0])]
    with terminal.progress(len(jobs), results):
        for position, result in _executor(plan, [jobs[index] for index in shared]).run(
            [jobs[index] for index in shared]
        ):
            results[shared[position]] = result
        return [results.get(index) or run_job(job) for index, job in enumerate(jobs)]


def _empty_directories(found: Candidates, results: list[CaptureResult]) -> list[InputError]:
    verdicts = {os.path.abspath(file): result.is_capture for result in results for file in result.files}

    def has_capture(files: list[str]) -> bool:
        known = [verdicts.get(os.path.abspath(file)) for file in files]
        # Those that went to other shards are looked at only if there is need.
        return any(known) or any(
            verdict is None and is_capture(file) for file, verdict in zip(files, known, strict=True)
        )

    return [
        InputError(folder, "no capture was found in this directory")
        for folder, files in found.by_directory.items()
        if not has_capture(files)
    ]


def run(plan: Plan, gates: Gates) -> Outcome:
    found = find_candidates(plan.paths, lambda file: gates.of_file(file).excludes(file), as_hook=plan.as_hook)
    captures = found.captures
    if plan.shard:
        captures = sorted(captures)[plan.shard[0] - 1 :: plan.shard[1]]
    base = os.getcwd() if plan.scheduler else ""
    results = _run(plan, [Job(files, gates.of_file(files[0]).device_profile, base) for files in captures])

    outcome = Outcome(own_errors=found.errors + _empty_directories(found, results))
    for result in results:
        if result.is_capture or result.files[0] in found.required:
            gates.of_file(result.files[0]).apply(result, outcome)
            outcome.captures.append(result)
    for gate in gates.all.values():
        outcome.unused_waivers += gate.unused_waivers(is_partial_run=plan.as_hook or plan.shard is not None)
    return outcome
