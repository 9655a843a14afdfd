"""A binary .gfxr capture, streamed through `gfxrecon-convert`."""

import io
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from vkcheck.calls import Call
from vkcheck.readers.gfxrecon import GfxreconReader
from vkcheck.readers.streams import Input, decode
from vkcheck.results import CaptureResult, InputError

_CONVERTER = "gfxrecon-convert"
_COMPLAINT = re.compile(rb"\[gfxrecon\] (?:(?:ERROR|FATAL) - ([^\n]*)|WARNING - (Incomplete block[^\n]*))")


class _Watched(io.RawIOBase):
    """The converter's output. It logs there too, and 0.9 exits with 0 even when the capture is cut off."""

    def __init__(self, pipe: Any) -> None:
        self._pipe = pipe
        self._tail = b""
        self.complaint = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._pipe.read1(len(buffer))
        if not self.complaint and (found := _COMPLAINT.search(self._tail + data)):
            self.complaint = found[1] or found[2]
        self._tail = data[-64:]
        buffer[: len(data)] = data
        return len(data)


def _options(converter: str) -> list[str]:
    usage = subprocess.run([converter, "--help"], capture_output=True, stdin=subprocess.DEVNULL, check=False).stdout
    wanted = (["--format", "jsonl"], ["--include-binaries"])
    return [word for option in wanted if option[0].encode() in usage for word in option]


def _place_in(folder: Path, source: Input) -> Path:
    # The converter writes binaries beside its input, so it is given a link in a folder of ours.
    capture = folder / "capture.gfxr"
    if source.path and source.path.is_file() and not source.is_compressed:
        try:
            capture.symlink_to(source.path.resolve())
            return capture
        except OSError:
            pass
    with capture.open("wb") as copy:
        shutil.copyfileobj(source.stream, copy)
    return capture


def read_gfxr(source: Input, result: CaptureResult, cleanup: ExitStack) -> Iterator[Call]:
    converter = shutil.which(_CONVERTER)
    if converter is None:
        command = f"{_CONVERTER} --format jsonl --include-binaries {shlex.quote(source.file)}"
        message = (
            f"a .gfxr capture needs {_CONVERTER} on PATH; "
            f"or run `{command}` (0.9 takes neither option) and check its output"
        )
        result.add_error(InputError(source.file, message))
        return
    # The binaries must outlast the stream: command buffers that were never submitted are judged after it.
    capture = _place_in(Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="vkcheck-"))), source)
    command_line = [converter, *_options(converter), "--output", "stdout", str(capture)]
    with tempfile.TemporaryFile() as log:
        with subprocess.Popen(command_line, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log) as process:
            output = _Watched(process.stdout)
            yield from GfxreconReader(source.file, capture.parent, result).read_lines(
                io.BufferedReader(output, 1 << 16)
            )
        log.seek(0)
        logged = log.read(1 << 16)
    found = _COMPLAINT.search(logged)
    complaint = output.complaint or (found and (found[1] or found[2]))
    if complaint or process.returncode:
        cause = decode(complaint or logged[-300:]).strip() or f"exit status {process.returncode}"
        message = f"{_CONVERTER} stopped early, and the calls up to there were checked: {cause}"
        result.add_error(InputError(source.file, message))
