"""Check captures, each under its configuration: from paths to the outcome."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from vkcheck.cli import terminal
from vkcheck.cli.files import Candidates, candidates_in, find_candidates, is_capture
from vkcheck.cli.output import is_same_file
from vkcheck.compact import compact
from vkcheck.jobs import DaskCluster, Executor, InProcess, Job, ProcessPool, load_profile, run_job
from vkcheck.policy.config import Config, ConfigFinder, load
from vkcheck.policy.expectations import absent_captures
from vkcheck.policy.gate import Gate, Overrides
from vkcheck.policy.outcome import Outcome, PassedOver
from vkcheck.policy.runs import is_run
from vkcheck.reports.style import printable
from vkcheck.results import CaptureResult, InputError, Unmatched, Unusable

# Below both of these, starting a pool costs more than it saves.
_FEW_FILES = 32
_FEW_BYTES = 4 << 20


@compact
class Search:
    """Which files to check."""

    paths: tuple[str, ...]
    as_hook: bool
    shard: tuple[int, int] | None
    outputs: tuple[str | int, ...]  # the files and descriptors that this run writes to


@compact
class Plan:
    """How to check them."""

    jobs: int | None
    scheduler: str | None
    excerpts_per_rule: int | None  # that the report can show; None for all


class Gates:
    """The gate of each file: that of the nearest configuration above it, or else that of the current folder."""

    def __init__(self, config_file: str | None, is_isolated: bool, overrides: Overrides, inputs: list[str]) -> None:
        """`inputs` collects the files that the configurations name, even if one of them turns out unusable."""
        self._overrides = overrides
        self._inputs = inputs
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
            named = (config.settings.baseline, config.settings.device_profile)
            self._inputs += [str(config.root / file) for file in named if file]
            gate = self.all[config] = Gate(config, self._overrides, self._note)
            if gate.checks_nothing:
                raise Unusable(
                    InputError(str(config.file or "--select"), "no rule is selected, so nothing would be checked")
                )
            if gate.device_profile:
                load_profile(gate.device_profile)  # so that a bad one is reported once, and at once
        return self.all[config]

    def of_file(self, file: str) -> Gate:
        if is_run(file):
            return self.default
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


def run_jobs(plan: Plan, jobs: list[Job]) -> list[CaptureResult]:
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


def _absent_captures(gate: Gate, gates: Gates, found: Candidates, outcome: Outcome) -> Iterator[Unmatched]:
    def answers_for(file: str) -> bool:
        return gates.of_file(file) is gate and not gate.is_excluded_by_configuration(file) and is_capture(file)

    checked = [file for each in outcome.captures if gates.of_file(each.files[0]) is gate for file in each.files]
    return absent_captures(gate.config, checked, found.by_directory, candidates_in, answers_for)


def job_for(files: tuple[str, ...], plan: Plan, gate: Gate) -> Job:
    # Which findings are shown is known only after the policy, so where it may hide the first ones, all get excerpts.
    excerpts = None if plan.excerpts_per_rule and gate.sets_findings_aside else plan.excerpts_per_rule
    return Job(files, gate.device_profile, os.getcwd() if plan.scheduler else "", gate.groups_for(files), excerpts)


def check_files(search: Search, plan: Plan, gates: Gates) -> Outcome:
    def why_excluded(file: str) -> str | None:
        if gates.of_file(file).excludes(file):
            return "excluded"
        # The shell has just emptied the file that output is sent to, and an empty recording is an error.
        is_empty = os.path.isfile(file) and not os.path.getsize(file)
        return "this run's output" if is_empty and any(is_same_file(file, each) for each in search.outputs) else None

    found = find_candidates(search.paths, why_excluded, as_hook=search.as_hook)
    for file in found.configurations:
        gates.of_file(file)  # its expectations count even if none of its captures is there
    captures = found.captures
    if search.shard:
        captures = sorted(captures)[search.shard[0] - 1 :: search.shard[1]]
    jobs = [job_for(files, plan, gates.of_file(files[0])) for files in captures]
    results = run_jobs(plan, jobs)

    outcome = Outcome(own_errors=found.errors + _empty_directories(found, results), passed_over=found.passed_over)
    for result in results:
        if result.is_capture or result.files[0] in found.required:
            gates.of_file(result.files[0]).apply(result, outcome)
            outcome.captures.append(result)
        else:
            outcome.passed_over += [PassedOver(file, "not a capture") for file in result.files]
    outcome.passed_over.sort(key=lambda each: each.file)
    for gate in list(gates.all.values()):
        outcome.unused_waivers += gate.unused_waivers(is_partial_run=search.as_hook or search.shard is not None)
        if gate.config.settings.expect:
            outcome.absent_captures += _absent_captures(gate, gates, found, outcome)
    return outcome
