"""The memory contents in a capture, which are read and expanded only when a rule asks for them."""

from vkcheck.calls import MissingFact, Source
from vkcheck.limits import EXPANDED_BYTES
from vkcheck.readers.gfxr.faults import Corrupt
from vkcheck.readers.gfxr.windows import Window
from vkcheck.results import CaptureResult, InputError, Step

_TOO_LARGE = MissingFact(f"the memory contents, which are in a compressed block of over {EXPANDED_BYTES >> 20} MiB")
_DAMAGED = MissingFact("the memory contents, which are damaged", Step.NO_GAPS)


class BinarySource(Source):
    has_lines = False

    def __init__(self, file: str, result: CaptureResult) -> None:
        super().__init__(file)
        self._result = result
        self._windows: list[Window] = []  # the capture, and its asset files
        self._latest: tuple[str, bytes] = "", b""
        self._damaged: set[str] = set()

    def keep(self, window: Window, block: int, position: int, stored: int, expanded: int | None) -> str:
        """A name for `read_binary`. It holds all that is needed to find the bytes, so no table grows."""
        if window not in self._windows:
            self._windows.append(window)
        return f"{self._windows.index(window)} {block} {window.keep(position, stored)} {stored} {expanded or 0}"

    def read_binary(self, name: str, offset: int, size: int) -> bytes | MissingFact:
        file, block, position, stored, expanded = map(int, name.split())
        window = self._windows[file]
        if name in self._damaged or not 0 <= offset <= (expanded or stored) - size:
            return _DAMAGED
        if max(stored, expanded) > EXPANDED_BYTES and expanded:
            return _TOO_LARGE
        try:
            if not expanded:
                data = window.kept(position + offset, size)
                if len(data) < size:
                    raise Corrupt("the file was shortened while it was being checked")
                return data
            if self._latest[0] != name:
                self._latest = "", b""  # two large blocks are never in memory together
                self._latest = name, window.expand(window.kept(position, stored), expanded)
            return self._latest[1][offset : offset + size]
        except (Corrupt, OSError) as cause:
            self._damaged.add(name)
            self._result.add_error(InputError(self.file, f"block {block}: {cause}"))
            return _DAMAGED
