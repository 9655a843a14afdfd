"""Where the recordings of one run go, and which of them stay."""

import os
import re
import shutil
import tempfile
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from pathlib import Path

_LOW_BYTES = 16 << 20
_PROBE_BYTES = 1 << 20


class Folder:
    """A private temporary one, or the user's, which other runs may be writing to as well."""

    def __init__(self, name: str, given: str | None) -> None:
        self._is_temporary = not given
        self.path = Path(given or tempfile.mkdtemp(prefix="vkcheck-"))
        self.path.mkdir(parents=True, exist_ok=True)
        # The program may change its current folder.
        self.scratch = Path(tempfile.mkdtemp(prefix=".recording-", dir=self.path)).absolute()
        self._stem = re.sub(r"[^\w.+-]+", "_", name)[:50].lstrip(".-") or "run"
        self._numbers = {".gfxr": count(1), ".json": count(1)}
        self._files: list[str] = []

    def check_room(self, *, is_thorough: bool) -> None:
        """The layer ignores a write that fails, so we try one ourselves. Only that shows a quota."""
        if is_thorough or shutil.disk_usage(self.scratch).free < _LOW_BYTES:
            with tempfile.TemporaryFile(dir=self.scratch) as probe:
                probe.write(os.urandom(_PROBE_BYTES))

    def add(self, source: Path, extension: str) -> str:
        """Moves a file from `scratch` to the next name that is free."""
        while True:
            path = self.path / f"{self._stem}-{next(self._numbers[extension]):03}{extension}"
            with suppress(FileExistsError):
                path.touch(exist_ok=False)
                source.replace(path)
                self._files.append(str(path))
                return str(path)

    def close(self, wanted: Collection[str]) -> None:
        """The user's folder keeps the other files too."""
        shutil.rmtree(self.scratch, ignore_errors=True)
        if self._is_temporary:
            for file in set(self._files).difference(wanted):
                Path(file).unlink(missing_ok=True)
            with suppress(OSError):
                self.path.rmdir()
