"""Record one command, and account for every recording that it began."""

import errno
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import field
from typing import NamedTuple

from vkcheck.compact import compact
from vkcheck.recording import layer
from vkcheck.recording.devices import Gpu, first_gpu
from vkcheck.recording.folder import Folder
from vkcheck.recording.leases import Leases, Taken
from vkcheck.recording.log import LayerLog
from vkcheck.recording.program import Program, describe_failure
from vkcheck.recording.signals import Signals, caught_signals

_USE_A_LAUNCHER = (
    "run each test under a `vkcheck run` of its own, which is safe in parallel: in CMake "
    "`add_test(NAME a COMMAND vkcheck run -- $<TARGET_FILE:a>)`, in Meson `meson test --wrapper 'vkcheck run --'`"
)


class Recording(NamedTuple):
    file: str
    gpu: Gpu | None
    origin: str  # which process made it, if that is known


@compact
class Recorded:
    """All that came of running a command."""

    recordings: list[Recording] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    layer_messages: list[str] = field(default_factory=list)


class NotStarted(Exception):
    """The text says why."""


def describe_storage_failure(error: OSError, folder: object) -> str:
    cause = "the disk is full" if error.errno == errno.ENOSPC else error.strerror or error
    return f"cannot record to {folder}: {cause}; choose another place with TMPDIR or --keep"


def _run(
    command: Sequence[str], folder: Folder, log: LayerLog, leases: Leases, recorded: Recorded, may_use_stdout: bool
) -> None:
    def attend() -> None:
        leases.serve()
        folder.check_room(is_thorough=False)

    def start(signals: Signals) -> Program:
        # Without leases, timestamps keep apart at least the instances that begin in different seconds.
        has_leases = leases.hold(layer.file_names(os.environ))
        environment = layer.with_layer(os.environ, folder.scratch, has_timestamps=not has_leases) | log.settings
        try:
            return Program(command, environment, signals, attend, may_use_stdout=may_use_stdout)
        except OSError as error:
            raise NotStarted(f"{command[0]} cannot be started: {error.strerror or error}") from error

    with caught_signals() as signals, ExitStack() as cleanup:
        cleanup.callback(leases.release)
        program = start(signals)
        cleanup.callback(program.stop_all)
        if status := program.wait():
            recorded.errors.append(f"{describe_failure(status)}; what it did until then was checked")
        for each in program.leftovers():
            message = f"`{each.command_line}` outlived the program, and was stopped"
            if each.was_recording:
                recorded.errors.append(f"{message} while it was using Vulkan")
            else:
                recorded.warnings.append(message)
        folder.check_room(is_thorough=True)


def _collect(taken: list[Taken], folder: Folder) -> Iterator[Recording]:
    without_lease = sorted(folder.scratch.glob("*.gfxr"))
    instances = Counter[int | None]()
    for path, pid, command_line in (*taken, *map(Taken, without_lease)):
        if path.stat().st_size:
            instances[pid] += 1
            file = folder.add(path, ".gfxr")
            origin = f"recording {instances[pid]} of `{command_line}`" if command_line else ""
            yield Recording(file, first_gpu(file), origin)


def _losses(log: LayerLog, folder: Folder, kept: int) -> Iterator[str]:
    files = log.files_begun()
    begun = sum(file.parent == folder.scratch for file in files)
    if elsewhere := [file for file in files if file.parent != folder.scratch]:
        yield f"a process set its own GFXRECON_CAPTURE_FILE, so {elsewhere[0]} was not checked"
    if failure := log.failure_to_open():
        yield f"the capture layer could not begin a recording: {failure}"
    if begun > kept:
        yield (
            f"{begun} recordings were begun and only {kept} kept, so some collided or were overwritten, and findings "
            f"may be missing or false; {_USE_A_LAUNCHER}"
        )
    elif begun < kept:
        yield (
            f"the capture layer logged only {begun} of {kept} recordings, so others may have been overwritten "
            "unnoticed; the program must leave the GFXRECON_LOG_ settings as they are"
        )


def _why_no_device(recordings: list[Recording]) -> str:
    if recordings:
        return "the program created no Vulkan device, so there was nothing to check"
    if filters := layer.filters(os.environ):
        return f"nothing was recorded: the program created no Vulkan device, or never met {', '.join(filters)}"
    return (
        "nothing was recorded: the program created no Vulkan device, or did not load the capture layer "
        "(VK_LOADER_DEBUG=error,layer shows which)"
    )


def record(command: Sequence[str], folder: Folder, *, may_use_stdout: bool) -> Recorded:
    if layer.is_missing():
        raise NotStarted(f"GFXReconstruct's capture layer is missing: {layer.HOW_TO_INSTALL}")
    recorded, leases = Recorded(), Leases(folder.scratch)
    try:
        folder.check_room(is_thorough=True)
        log = LayerLog(folder.scratch, os.environ)
        try:
            _run(command, folder, log, leases, recorded, may_use_stdout)
        finally:
            recorded.recordings.extend(_collect(leases.taken, folder))
        recorded.errors += _losses(log, folder, len(recorded.recordings))
        if all(each.gpu is None for each in recorded.recordings):
            recorded.errors.append(_why_no_device(recorded.recordings))
        recorded.layer_messages = log.pass_on()
    except OSError as error:
        recorded.errors.append(describe_storage_failure(error, folder.path))
    return recorded
