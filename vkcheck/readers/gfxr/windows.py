"""A moving window on a capture's bytes, over a file or over a stream that can be read only once."""

import struct
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import IO

from vkcheck.readers.gfxr.codecs import expander
from vkcheck.readers.gfxr.faults import Corrupt, CutOff

_CHUNK = 1 << 16
_SHORTEST_READ, _LONGEST_READ, _LONG_JUMP = 1 << 10, 1 << 18, 1 << 14
_FILE_HEADER = struct.Struct("<4sIII")
_OPTION = struct.Struct("<II")
_MOST_OPTIONS = 1024
_CODEC_OPTION = 1


class Window(ABC):
    """`data` holds the bytes from position `start` on."""

    def __init__(self) -> None:
        self.data = b""
        self.start = 0
        self.expand = expander(0)

    @abstractmethod
    def move(self, position: int, size: int) -> None:
        """Start at `position`, and hold `size` bytes if there are that many. Raises CutOff past the end."""

    @abstractmethod
    def keep(self, position: int, size: int) -> int:
        """Make these bytes readable for good, and return their position for `kept`."""

    @abstractmethod
    def kept(self, position: int, size: int) -> bytes: ...

    def take(self, position: int, size: int) -> bytes:
        if position < self.start or position + size > self.start + len(self.data):
            self.move(position, size)
            if len(self.data) < size:
                raise CutOff
        at = position - self.start
        return self.data[at : at + size]

    def read_file_header(self) -> int:
        """Learns the codec, and returns the position of the first block."""
        magic, major, minor, count = _FILE_HEADER.unpack(self.take(0, _FILE_HEADER.size))
        if magic != b"GFXR":
            raise Corrupt("it does not start with GFXR")
        if major:
            raise Corrupt(f"it has format version {major}.{minor}, and vkcheck reads version 0")
        if count > _MOST_OPTIONS:
            raise Corrupt(f"it claims {count:,} options")
        options = dict(_OPTION.iter_unpack(self.take(_FILE_HEADER.size, count * _OPTION.size)))
        self.expand = expander(options.get(_CODEC_OPTION, 0))
        return _FILE_HEADER.size + int(count) * _OPTION.size


class FileWindow(Window):
    def __init__(self, path: Path, cleanup: ExitStack) -> None:
        super().__init__()
        self._file = cleanup.enter_context(path.open("rb"))
        self.size = self._file.seek(0, 2)
        self._reach = _SHORTEST_READ

    def move(self, position: int, size: int) -> None:
        self.keep(position, 0)
        # Between large blocks that are stepped over, little is worth reading.
        has_jumped = position > self.start + len(self.data) + _LONG_JUMP
        self._reach = _SHORTEST_READ if has_jumped else min(self._reach * 4, _LONGEST_READ)
        self.data, self.start = self.kept(position, min(max(size, self._reach), self.size - position)), position

    def keep(self, position: int, size: int) -> int:
        if position + size > self.size:
            raise CutOff
        return position

    def kept(self, position: int, size: int) -> bytes:
        self._file.seek(position)
        return self._file.read(size)


class StreamWindow(Window):
    """It moves only forward. What must be kept goes to a temporary file, as it is stored."""

    def __init__(self, stream: IO[bytes], cleanup: ExitStack) -> None:
        import tempfile

        super().__init__()
        self._stream = stream
        self._spool = cleanup.enter_context(tempfile.SpooledTemporaryFile(_CHUNK << 4, prefix="vkcheck-"))  # noqa: SIM115

    def _advance(self, position: int) -> Iterator[bytes]:
        """Moves the start to `position`, and yields what it passes."""
        while position > self.start + len(self.data):
            yield self.data
            self.start, self.data = self.start + len(self.data), self._stream.read(_CHUNK)
            if not self.data:
                raise CutOff
        at = position - self.start
        yield self.data[:at]
        self.start, self.data = position, self.data[at:]

    def move(self, position: int, size: int) -> None:
        for _ in self._advance(position):
            pass
        if len(self.data) < size:
            self.data += self._stream.read(max(size - len(self.data), _CHUNK))

    def keep(self, position: int, size: int) -> int:
        self.move(position, 0)
        kept_at = self._spool.seek(0, 2)
        for piece in self._advance(position + size):
            self._spool.write(piece)
        return kept_at

    def kept(self, position: int, size: int) -> bytes:
        self._spool.seek(position)
        return self._spool.read(size)
