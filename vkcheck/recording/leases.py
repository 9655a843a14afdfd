"""Give the layer a file of its own each time that it opens the same path.

The layer truncates its file for each new instance, and nothing makes the name differ between processes. So the path
holds an empty file with a lease on it. Linux holds back whoever opens that for writing, and sends us SIGIO. We put a
fresh file at the path, and release the old one, which has a second name, to the process that waits for it.

Several processes may be waiting by then. All but the first are stopped, and continued one by one, which makes the
kernel restart their `open` from the path. One that has found the old file and is not waiting yet cannot be seen; the
layer's log gives that away afterwards.
"""

import os
import signal
import sys
import time
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from vkcheck.recording import processes

if sys.platform == "linux":
    import fcntl

_SECONDS_TO_STOP = 10  # well within the 45 after which the kernel breaks a lease by itself


class Taken(NamedTuple):
    """A file that the layer has opened."""

    path: Path
    pid: int | None = None
    command_line: str = ""


class _Lease(NamedTuple):
    path: Path  # the name that the file keeps
    descriptor: int


def _waiting_for(lease: _Lease) -> list[int]:
    """In /proc/locks, the processes that wait for a lock follow it under the same number."""
    try:
        rows = [line.split() for line in Path("/proc/locks").read_text().splitlines()]
    except OSError:
        return []
    own, inode = ["LEASE", "BREAKING", "UNLCK", str(os.getpid())], f":{os.fstat(lease.descriptor).st_ino}"
    numbers = [row[0] for row in rows if row[1:5] == own and row[5].endswith(inode)]
    return [int(row[5]) for row in rows if row[0] in numbers and row[1] == "->"]


class Leases:
    """SIGIO must have a handler for as long as any is held."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._numbers = count(1)
        self._held: dict[str, _Lease] = {}
        self._stopped: deque[int] = deque()
        self.taken: list[Taken] = []

    def hold(self, names: Iterable[str]) -> bool:
        """False if the platform or the file system has no leases."""
        if sys.platform != "linux":
            return False
        try:
            for name in names:
                self._renew(name)
        except OSError:
            self.release()
            return False
        return True

    def _renew(self, name: str) -> None:
        path, link = self._folder / f"{next(self._numbers)}.taken", self._folder / "next"
        descriptor = os.open(path, os.O_RDONLY | os.O_CREAT | os.O_EXCL, 0o666)
        try:
            fcntl.fcntl(descriptor, fcntl.F_SETLEASE, fcntl.F_RDLCK)
            os.link(path, link)
            os.replace(link, self._folder / name)
        except OSError:
            os.close(descriptor)
            raise
        self._held[name] = _Lease(path, descriptor)

    def _turn_away_all_but_one(self, lease: _Lease) -> int | None:
        deadline = time.monotonic() + _SECONDS_TO_STOP
        while len(waiting := _waiting_for(lease)) > 1 and time.monotonic() < deadline:
            others = set(waiting[1:]).intersection(processes.descendants())
            self._stopped += others
            processes.send(others, signal.SIGSTOP)
            # A process leaves the list as soon as it is woken, but its `open` only when it stops.
            while not all(map(processes.is_stopped, others)) and time.monotonic() < deadline:
                time.sleep(0.001)
        return waiting[0] if waiting else None

    def serve(self) -> None:
        """Lets in whoever is waiting."""
        for name, lease in list(self._held.items()):
            if fcntl.fcntl(lease.descriptor, fcntl.F_GETLEASE) == fcntl.F_UNLCK:
                self._renew(name)
                try:
                    pid = self._turn_away_all_but_one(lease)
                    self.taken.append(Taken(lease.path, pid, processes.command_line(pid) if pid else ""))
                finally:
                    os.close(lease.descriptor)
        self._continue_one()

    def _continue_one(self) -> None:
        if self._stopped:
            processes.send([self._stopped.popleft()], signal.SIGCONT)

    def release(self) -> None:
        while self._stopped:
            self._continue_one()
        while self._held:
            name, lease = self._held.popitem()
            with suppress(OSError):
                os.unlink(self._folder / name)
            os.close(lease.descriptor)
            self.taken.append(Taken(lease.path))  # empty, unless the kernel tired of waiting for us
