"""The processes that descend from this one. Only Linux shows them; elsewhere there seem to be none."""

import ctypes
import os
import shlex
import signal
import sys
from collections import defaultdict
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path

_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36


def _read(pid: int | str, name: str) -> bytes:
    try:
        return Path(f"/proc/{pid}/{name}").read_bytes()
    except OSError:  # it has ended
        return b""


def _status(pid: int | str, name: str = "stat") -> list[bytes]:
    """The fields after the process's name, which may hold anything."""
    return _read(pid, name).rpartition(b")")[2].split()


def is_stopped(pid: int) -> bool:
    """Whether each of its threads has stopped or ended."""
    try:
        threads = os.listdir(f"/proc/{pid}/task")
    except OSError:
        return True
    return all(state in b"TtZX" for thread in threads for state in _status(pid, f"task/{thread}/stat")[:1])


def command_line(pid: int) -> str:
    return shlex.join(map(os.fsdecode, _read(pid, "cmdline").split(b"\0")[:-1]))


def has_capture_layer(pid: int) -> bool:
    return b"VkLayer_gfxreconstruct" in _read(pid, "maps")


def descendants(without: Collection[int] = ()) -> list[int]:
    """Those that are running, but for `without` and what descends from them."""
    children: dict[int, list[int]] = defaultdict(list)
    for name in filter(str.isdigit, os.listdir("/proc") if sys.platform == "linux" else ()):
        if fields := _status(name):
            state, parent, threads = fields[0], int(fields[1]), int(fields[17])
            if state != b"Z" or threads > 1:
                children[parent].append(int(name))
    found = [os.getpid()]
    for pid in found:
        found += [child for child in children.pop(pid, ()) if child not in without]
    return found[1:]


def send(pids: Collection[int], number: int) -> None:
    for pid in pids:
        with suppress(ProcessLookupError, PermissionError):
            os.kill(pid, number)


def _prctl(option: int, value: int) -> None:
    ctypes.CDLL(None).prctl(option, *map(ctypes.c_ulong, (value, 0, 0, 0)))


def adopt_orphans() -> None:
    """Keeps a process among the descendants when its parent ends."""
    if sys.platform == "linux":
        _prctl(_PR_SET_CHILD_SUBREAPER, 1)


def reap_orphans(but: int | None) -> None:
    if sys.platform == "linux":
        with suppress(ChildProcessError):
            while (ended := os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)) and ended.si_pid != but:
                os.waitpid(ended.si_pid, 0)


def dying_with_parent() -> Callable[[], None] | None:
    """To run in a child, so that a test runner which kills vkcheck after a timeout kills the program too."""
    return (lambda: _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)) if sys.platform == "linux" else None
