"""The capture layer's log. All processes append to it, so it tells how many recordings were begun, on any platform."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

_LEVELS = ("debug", "info", "warning", "error", "fatal")
_LEVEL = re.compile(rf"\b({'|'.join(_LEVELS).upper()})\b")
_BEGUN = re.compile(r"Recording graphics API capture to (.*)")
_NOT_OPENED = re.compile(r"fopen\(.*\.gfxr, \w+\) failed.*")


class LayerLog:
    def __init__(self, folder: Path, environment: Mapping[str, str]) -> None:
        self._path = folder / "layer.log"
        self._path.touch()
        self._users_file = environment.get("GFXRECON_LOG_FILE")
        level = environment.get("GFXRECON_LOG_LEVEL", "").lower()
        self._level = level if level in _LEVELS else "info" if self._users_file else "warning"

    @property
    def settings(self) -> dict[str, str]:
        return {
            "GFXRECON_LOG_FILE": str(self._path),
            "GFXRECON_LOG_FILE_CREATE_NEW": "false",
            "GFXRECON_LOG_FILE_KEEP_OPEN": "true",
            "GFXRECON_LOG_FILE_FLUSH_AFTER_WRITE": "true",
            "GFXRECON_LOG_LEVEL": "debug" if self._level == "debug" else "info",
            "GFXRECON_LOG_OUTPUT_TO_CONSOLE": "false",
        }

    def _lines(self) -> Iterator[str]:
        with self._path.open("rb") as stream:
            yield from (os.fsdecode(line).rstrip("\r\n") for line in stream)

    def files_begun(self) -> list[Path]:
        """A file is listed once for each time that the layer opened it."""
        return [Path(match[1]) for match in map(_BEGUN.search, self._lines()) if match]

    def failure_to_open(self) -> str | None:
        return next((match[0] for match in map(_NOT_OPENED.search, self._lines()) if match), None)

    def pass_on(self) -> list[str]:
        """Adds the lines of the user's level to the user's log file. Without one, returns the distinct ones to show."""
        wanted = _LEVELS[_LEVELS.index(self._level) :]
        lines = (line for line in self._lines() if (level := _LEVEL.search(line)) and level[0].lower() in wanted)
        if not self._users_file:
            return list(dict.fromkeys(lines))
        try:
            with open(self._users_file, "ab") as stream:
                stream.writelines(os.fsencode(f"{line}\n") for line in lines)
        except OSError as error:
            return [f"note: {self._users_file} cannot be written: {error.strerror}"]
        return []
