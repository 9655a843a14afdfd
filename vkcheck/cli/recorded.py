"""Record a command and check its recordings: from the command to the outcome."""

import sys
from collections.abc import Iterator
from dataclasses import replace

from vkcheck.cli import terminal
from vkcheck.cli.checking import Plan, job_for, run_jobs
from vkcheck.compact import compact
from vkcheck.policy.gate import Gate
from vkcheck.policy.outcome import Outcome
from vkcheck.policy.runs import RunResult, run_name
from vkcheck.recording.devices import Gpu, make_profiles
from vkcheck.recording.folder import Folder
from vkcheck.recording.record import NotStarted, Recording, describe_storage_failure, record
from vkcheck.reports.style import plural, printable
from vkcheck.results import InputError, Unusable

_RECORDINGS_LISTED = 10


@compact
class Launch:
    command: tuple[str, ...]
    name: str
    keep: str | None  # the folder for all recordings
    may_use_stdout: bool


def _check(name: str, recordings: list[Recording], profiles: dict[Gpu, str], plan: Plan, gate: Gate) -> RunResult:
    job = job_for((name,), plan, gate)
    jobs = [
        replace(job, files=(file,), device_profile=gate.device_profile or (gpu and profiles.get(gpu)))
        for file, gpu, _ in recordings
    ]
    results = run_jobs(plan, jobs)
    # The warning is of a second GPU in the recording, on which the first one's profile could give false findings.
    again = [index for index, each in enumerate(recordings) if each.gpu in profiles and results[index].warnings]
    without_profile = run_jobs(plan, [replace(jobs[index], device_profile=None) for index in again])
    for index, result in zip(again, without_profile, strict=True):
        results[index] = result
    return RunResult(name, results)


def _where_kept(at_fault: list[Recording], kept: int, folder: Folder) -> Iterator[str]:
    if kept:
        yield f"Kept {plural(kept, 'recording')} in {folder.path}; `vkcheck show FILE --call N` looks into one."
    for file, _, origin in at_fault[:_RECORDINGS_LISTED]:
        yield f"  {file}: {origin}" if origin else f"  {file}"
    if more := len(at_fault[_RECORDINGS_LISTED:]):
        yield f"  ... and {more:,} more with findings or errors"


def record_and_check(
    launch: Launch, plan: Plan, gate: Gate, closing_lines: list[str], writes_baseline: bool
) -> Outcome:
    """Adds to `closing_lines` what is to follow the report."""
    name, wanted = run_name(launch.name), set[str]()
    try:
        folder = Folder(launch.name, launch.keep)
    except OSError as error:
        cause = describe_storage_failure(error, launch.keep or "a temporary folder")
        raise Unusable(InputError(name, cause)) from error
    try:
        try:
            recorded = record(launch.command, folder, may_use_stdout=launch.may_use_stdout)
        except NotStarted as cause:
            raise Unusable(InputError(name, str(cause))) from cause
        terminal.stream((f"{printable(line)}\n" for line in recorded.layer_messages), sys.stderr)
        recordings = recorded.recordings
        gpus = {each.gpu for each in recordings if each.gpu}
        profiles = {} if gate.device_profile else make_profiles(gpus, folder)

        result = _check(name, recordings, profiles, plan, gate)
        result.errors += [InputError(name, message) for message in recorded.errors]
        result.warnings += [InputError(name, message) for message in recorded.warnings]
        outcome = Outcome([result])
        gate.apply(result, outcome)
        outcome.unused_waivers = gate.unused_waivers(is_partial_run=True)

        # Findings that go into a baseline are not reported.
        files = result.files_at_fault() if result.errors or not writes_baseline else set()
        at_fault = [each for each in recordings if each.file in files]
        wanted = {each.file for each in at_fault} | {profiles[each.gpu] for each in at_fault if each.gpu in profiles}
        closing_lines += _where_kept(at_fault, len(recordings if launch.keep else at_fault), folder)
        return outcome
    finally:
        folder.close(wanted)
