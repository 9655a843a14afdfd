"""Start the user's program, and see it and all that it starts to their end."""

import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from vkcheck.recording import processes
from vkcheck.recording.signals import Signals

_SECONDS_BETWEEN_LOOKS = 0.1
_SECONDS_TO_END = 2
_STANDARD_ERROR = 2


class Leftover(NamedTuple):
    """A process that outlived the program, and was stopped."""

    command_line: str
    was_recording: bool


class Program:
    """It shares our terminal, process group and descriptors. `attend` is called whenever it may have work to do."""

    def __init__(
        self,
        command: Sequence[str],
        environment: Mapping[str, str],
        signals: Signals,
        attend: Callable[[], None],
        *,
        may_use_stdout: bool,
    ) -> None:
        self._signals = signals
        self._attend = attend
        self._strangers = processes.descendants()  # of a shell that became vkcheck by `exec`
        processes.adopt_orphans()
        self._process = subprocess.Popen(
            command,
            env=environment,
            stdout=None if may_use_stdout else _STANDARD_ERROR,
            close_fds=False,
            preexec_fn=processes.dying_with_parent(),
        )

    def _running(self) -> list[int]:
        own = [self._process.pid] if self._process.poll() is None else []
        return processes.descendants(self._strangers) or own

    def _pause(self) -> None:
        for number in self._signals.wait(_SECONDS_BETWEEN_LOOKS):
            self._process.send_signal(number)
        processes.reap_orphans(but=self._process.pid if self._process.returncode is None else None)

    def wait(self) -> int:
        while self._process.poll() is None:
            self._pause()
            self._attend()
        return self._process.returncode

    def leftovers(self) -> list[Leftover]:
        """Gives them a moment, since a server that was just told to end is none."""
        deadline = time.monotonic() + _SECONDS_TO_END
        while (running := self._running()) and time.monotonic() < deadline:
            self._pause()
            self._attend()
        return [Leftover(processes.command_line(pid), processes.has_capture_layer(pid)) for pid in running]

    def stop_all(self) -> None:
        processes.send(self._running(), signal.SIGTERM)
        started = time.monotonic()
        while (running := self._running()) and (waited := time.monotonic() - started) < 2 * _SECONDS_TO_END:
            if waited > _SECONDS_TO_END:
                processes.send(running, getattr(signal, "SIGKILL", signal.SIGTERM))
            self._pause()


def describe_failure(status: int) -> str:
    if status > 0:
        return f"the program failed with exit code {status if status < 1 << 16 else hex(status)}"
    if status == -signal.SIGINT:
        return "the program was interrupted"
    name = next((each.name for each in signal.Signals if each == -status), f"signal {-status}")
    return f"the program was ended by {name}"
