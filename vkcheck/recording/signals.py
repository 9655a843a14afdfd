"""Wait for signals, and hold on to those that are meant for the program."""

import os
import select
import signal
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress


def _known(*names: str) -> list[int]:
    return [getattr(signal, name) for name in names if hasattr(signal, name)]


_FROM_THE_KEYBOARD = _known("SIGINT", "SIGQUIT", "SIGBREAK")
_PASSED_ON = _FROM_THE_KEYBOARD + _known("SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM")
_WAKING = _known("SIGCHLD", "SIGIO")


def _has_the_keyboard() -> bool:
    """Whether the terminal sends Ctrl-C to our process group, which the program is in too."""
    if os.name == "nt":
        return True
    with suppress(OSError), open("/dev/tty", "rb", buffering=0) as terminal:
        return os.tcgetpgrp(terminal.fileno()) == os.getpgrp()
    return False


class Signals:
    def __init__(self, wakeup: socket.socket) -> None:
        self._wakeup = wakeup

    def wait(self, seconds: float) -> list[int]:
        """Returns at any signal, with those that the program has yet to get."""
        numbers = self._wakeup.recv(4096) if select.select([self._wakeup], [], [], seconds)[0] else b""
        return [
            number
            for number in numbers
            if number in _PASSED_ON and not (number in _FROM_THE_KEYBOARD and _has_the_keyboard())
        ]


@contextmanager
def caught_signals() -> Iterator[Signals]:
    reader, writer = socket.socketpair()
    with reader, writer, ExitStack() as restore:
        writer.setblocking(False)
        restore.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(writer.fileno(), warn_on_full_buffer=False))
        # A signal that is ignored, as under nohup, stays ignored for the program only if it gets no handler here.
        for number in _WAKING + [each for each in _PASSED_ON if signal.getsignal(each) != signal.SIG_IGN]:
            restore.callback(signal.signal, number, signal.signal(number, lambda *_: None))
        yield Signals(reader)
