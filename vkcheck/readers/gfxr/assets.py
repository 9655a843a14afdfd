"""The `.gfxa` files in which a trimmed capture may keep part of its snapshot."""

from contextlib import ExitStack
from pathlib import Path, PureWindowsPath

from vkcheck.readers.gfxr.faults import Corrupt
from vkcheck.readers.gfxr.windows import FileWindow

_MOST_FILES = 16
_MOST_READINGS = 4  # a capture names each block once; far more would let two small files take for ever


class AssetFile(FileWindow):
    def __init__(self, path: Path, cleanup: ExitStack) -> None:
        super().__init__(path, cleanup)
        self.first_block = self.read_file_header()
        self.bytes_read = 0

    def check_position(self, position: int) -> None:
        if not self.first_block <= position <= self.size:
            raise Corrupt(f"it has no block at byte {position:,}")
        if self.bytes_read > _MOST_READINGS * self.size:
            raise Corrupt(f"the capture reads it more than {_MOST_READINGS} times over")


class AssetFiles:
    def __init__(self, folder: Path | None, cleanup: ExitStack) -> None:
        self._folder = folder
        self._cleanup = cleanup
        self._open: dict[Path, AssetFile] = {}

    def open(self, name: str) -> AssetFile:
        if self._folder is None:
            raise Corrupt("it cannot be found from standard input: name the capture's file")
        # A full path is one of the recording machine, where the file lay beside the capture.
        written = PureWindowsPath(name)
        try:
            folder = self._folder.resolve()
            path = (folder / (written.name if written.anchor else written.as_posix())).resolve()
            if not path.is_relative_to(folder):
                raise Corrupt("it is outside the capture's folder, and is not read")
            if path not in self._open:
                if not path.is_file():
                    raise Corrupt("it is not in the capture's folder")
                if len(self._open) == _MOST_FILES:
                    raise Corrupt(f"the capture names more asset files than the limit of {_MOST_FILES}")
                self._open[path] = AssetFile(path, self._cleanup)
        except (OSError, ValueError, RuntimeError) as error:
            raise Corrupt(f"it cannot be read: {getattr(error, 'strerror', None) or error}") from None
        return self._open[path]
