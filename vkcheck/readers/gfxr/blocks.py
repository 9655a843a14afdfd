"""Walk the blocks of a capture. Most are calls that nothing needs, and cost one look at their header."""

import struct
import sys
from collections.abc import Generator, Iterator
from contextlib import ExitStack
from pathlib import Path

from vkcheck.calls import Call, CaptureStart, Gap
from vkcheck.limits import EXPANDED_BYTES
from vkcheck.readers.gfxr import meta
from vkcheck.readers.gfxr.assets import AssetFiles
from vkcheck.readers.gfxr.contents import BinarySource
from vkcheck.readers.gfxr.faults import Corrupt, CutOff, check_size, too_large
from vkcheck.readers.gfxr.functions import SHORTEST_RUN, THREAD_END, FunctionBlocks
from vkcheck.readers.gfxr.layout import (
    ANNOTATION,
    COMPRESSED,
    FRAME_MARKER,
    FUNCTION,
    HEADER,
    META,
    SIZE_AND_KEY,
    STATE_MARKER,
    U64,
)
from vkcheck.readers.gfxr.windows import Window
from vkcheck.readers.recorded import CallBuilder
from vkcheck.readers.recorder import FrameEnd, SnapshotMarker, note_operation, tells_of_dropped_structure
from vkcheck.results import CaptureResult
from vkcheck.shortcuts import Shortcuts
from vkcheck.vulkan.models.meta import META_MODELS

_KIND = COMPRESSED - 1
_MOST_KINDS = 255  # six are in use; a number past this is no newer kind, but damage
_BEGIN, _END = 1, 2
_HEADER_AND_ID = SIZE_AND_KEY.size
_LONG_RUN = 12  # after so many unneeded blocks, more are likely to follow
_LARGEST_NOTE = 1 << 20  # of a block that has neither parameters nor memory contents
_READ_AHEAD = 64 << 10  # bytes: to decode many calls and then check them is faster than to take turns
_LABEL_START = 12  # in an annotation


def _emptied(calls: list[Call]) -> list[Call]:
    taken = calls.copy()
    calls.clear()
    return taken


class BlockReader:
    def __init__(
        self,
        source: BinarySource,
        folder: Path | None,
        result: CaptureResult,
        cleanup: ExitStack,
        *,
        follows_draws: bool,
    ) -> None:
        self._source = source
        self._result = result
        self._build = CallBuilder(source, result)
        self._functions = FunctionBlocks(source, self._build, follows_draws=follows_draws)
        self._assets = AssetFiles(folder, cleanup)
        self._unusable_assets: set[str] = set()
        self._start = CaptureStart()
        self._index = 0  # of the next block
        self._other_blocks = 0  # those that are no calls
        self._is_in_asset = self._is_in_snapshot = False

    def read(self, window: Window) -> Iterator[Call]:
        try:
            first = window.read_file_header()
        except Corrupt as cause:
            self._build.error(f"the file header cannot be read: {cause}", 1)
            return
        yield self._build.fact(self._start, 1)
        try:
            yield from self._walk(window, first, sys.maxsize)
        except Corrupt as cause:
            self._build.error(f"{cause}; everything before it was checked", 1)
        finally:
            self._result.calls += self._index - self._other_blocks

    def _walk(self, window: Window, position: int, stop: int) -> Generator[Call, None, int]:
        """Reads from `position` to the end or up to block `stop`, and returns the position that it reached."""
        functions, unpack, expand = self._functions, SIZE_AND_KEY.unpack_from, window.expand
        index, size, start, at = self._index, 0, position, 0
        ready: list[Call] = []
        most_ahead = _READ_AHEAD if Shortcuts.read_ahead else 0
        try:
            while index < stop:
                try:
                    check_size(size, "stored")
                    window.move(start + at, _HEADER_AND_ID)
                except Corrupt:  # in the block that was stepped over
                    index, at = index - 1, at - size - HEADER
                    raise
                data, start, at = window.data, window.start, 0
                if not data:
                    break
                length, last = len(data), len(data) - _HEADER_AND_ID
                if last < 0:
                    raise CutOff
                skipped, long_run = functions.skipped.keys, index + _LONG_RUN
                while at <= last and index < stop:
                    size, key = unpack(data, at)
                    end = at + size + HEADER
                    if key in skipped:
                        at, index = end, index + 1
                        if index == long_run and at < last:
                            at, index = functions.skipped.step_over(data, at, index, stop)
                            long_run = index + _LONG_RUN
                        continue
                    if key & _KIND != FUNCTION or size < 4:
                        yield from _emptied(ready)
                        self._index = index
                        yield from self._other_block(window, start + at, size, key)
                        index = self._index
                    elif call := (
                        functions.read(key, data[at:end], index, expand)
                        if end <= length
                        else self._call_past_window(window, start + at, size, key, index)
                    ):
                        ready.append(call)
                    at, index = end, index + 1
                    if window.data is not data:
                        break
                    if functions.known_in_a_row >= SHORTEST_RUN and not self._is_in_snapshot:
                        call, at, index = functions.known_commands(data, at, index, stop)
                        if call:
                            ready.append(call)
                            yield from _emptied(ready)
                    if functions.decoded_bytes >= most_ahead:
                        functions.decoded_bytes = 0
                        yield from _emptied(ready)
                    skipped, long_run = functions.skipped.keys, index + _LONG_RUN
                yield from _emptied(ready)
        except Exception as cause:
            yield from ready
            if isinstance(cause, Corrupt):
                raise Corrupt(f"block {index} at byte {start + at:,}: {cause}") from None
            raise
        finally:
            self._index = index
        return start + at

    def _call_past_window(self, window: Window, position: int, size: int, key: int, index: int) -> Call | None:
        functions, length = self._functions, HEADER + size
        check_size(size, "stored")
        if not functions.is_needed(key):
            length = min(length, THREAD_END)
        elif size > EXPANDED_BYTES:
            window.move(position + HEADER + size, 0)
            return functions.refuse(key, index, too_large(size, "stored", EXPANDED_BYTES))
        return functions.read(key, window.take(position, length), index, window.expand)

    def _other_block(self, window: Window, position: int, size: int, key: int) -> Iterator[Call]:
        kind, word = key & _KIND, key >> 32
        if not 0 < kind <= _MOST_KINDS:
            raise Corrupt(f"{kind:#x} is no kind of block")
        check_size(size, "stored")
        if kind <= ANNOTATION and size < 4 + U64.size * (kind != META):
            raise Corrupt(f"its size of {size} bytes is too small")
        body, size = position + _HEADER_AND_ID, size - 4
        calls: Iterator[Call] | list[Call] = []
        if kind == META:
            calls = self._meta(window, word & 0xFFFF, body, size, is_compressed=bool(key & COMPRESSED))
        elif kind in (FRAME_MARKER, STATE_MARKER):
            (frame,) = U64.unpack(window.take(body, U64.size))
            if kind == STATE_MARKER:
                self._is_in_snapshot = word == _BEGIN
                calls = [self._build.fact(SnapshotMarker(word == _BEGIN, frame), 1)]
            elif word == _END:
                calls = [self._build.fact(FrameEnd(frame), 1)]
        elif kind == ANNOTATION and (note := window.take(body, min(size, 1 << 16))).startswith(
            b"operation", _LABEL_START
        ):
            note_operation(self._start, note.decode("latin-1"))
        try:
            for call in calls:
                self._functions.note_other_call()
                yield call
        except struct.error:
            raise Corrupt("its fields run past its end") from None
        self._other_blocks += 1

    def _meta(self, window: Window, kind: int, position: int, size: int, *, is_compressed: bool) -> Iterator[Call]:
        if kind in meta.WITH_CONTENTS:
            name, fields, size_field = meta.WITH_CONTENTS[kind]
            head = U64.size + fields.size
            args = fields.read(window.take(position, min(head, size)), U64.size)
            if size_field:
                stored, expanded = size - head, args[size_field]
                check_size(expanded, "expanded")
                if not is_compressed and stored != expanded:
                    raise Corrupt(f"it holds {stored:,} bytes of memory, and states {expanded:,}")
                expanded = expanded if is_compressed else None
                args["data"] = self._source.keep(window, self._index, position + head, stored, expanded)
        elif kind in meta.WHOLE or kind == meta.EXECUTE_BLOCKS_FROM_FILE:
            check_size(size, "stored", _LARGEST_NOTE)
            body = window.take(position, size)
            (thread,) = U64.unpack_from(body)
            if kind == meta.EXECUTE_BLOCKS_FROM_FILE:
                blocks = meta.asset_blocks(body[U64.size :])
                yield from self._from_asset(blocks["name"], blocks["position"], blocks["count"])
                return
            name, read = meta.WHOLE[kind]
            args = read(body[U64.size :])
            if "message" in args:
                if tells_of_dropped_structure(args["message"]):
                    self._functions.note_dropped_structure(thread)
                return
        else:
            return
        yield from self._build.validated(META_MODELS[name], name, self._index, args, None, 1)

    def _from_asset(self, name: str, position: int, count: int) -> Iterator[Call]:
        if self._is_in_asset:
            raise Corrupt("an asset file names another")
        own_index = self._index
        self._index, self._is_in_asset = own_index + 1, True
        stop = self._index + count if count else sys.maxsize
        try:
            asset = self._assets.open(name)
            asset.check_position(position)
            asset.bytes_read += asset.size  # until we know how far it got
            end = yield from self._walk(asset, position, stop)
            asset.bytes_read += end - position - asset.size
            if end > asset.size or (count and self._index < stop):
                raise Corrupt("it ends before the blocks that the capture names")
        except Corrupt as cause:
            if name not in self._unusable_assets:
                self._unusable_assets.add(name)
                self._build.error(f"block {own_index} needs the asset file {name[:200]!r}: {cause}", 1)
            if count:
                self._other_blocks += stop - self._index
                self._index = stop
            yield self._build.fact(Gap(), 1)
        self._index, self._is_in_asset = self._index - 1, False
