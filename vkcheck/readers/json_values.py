"""Stream the objects of a JSON array in bounded memory, going on after one that is broken.

A general streaming parser stops at the first syntax error, and what follows it must still be checked.
"""

import json
import re
from collections.abc import Callable, Iterator
from io import BufferedReader
from typing import Any

from vkcheck.compact import compact
from vkcheck.limits import JSON_NESTING, JUNK_IN_A_ROW, LINE_BYTES, VALUES, LimitExceeded
from vkcheck.readers.streams import decode

LOG_LINE = re.compile(r"\[gfxrecon\] [A-Z]+ - [^\n]*$|^\[gfxrecon\][^\n]*", re.MULTILINE)
TOO_DEEP = f"nested deeper than the limit of {JSON_NESTING} levels"
TOO_LONG = f"one call is longer than the limit of {LINE_BYTES >> 20} MiB or {VALUES:,} values"
CUT_OFF = (
    "the capture is cut off here; everything before the cut was checked "
    "(GFXReconstruct loses the end of a program that crashes, unless GFXRECON_CAPTURE_FILE_FLUSH=true)"
)

_CHUNK = 1 << 18
_LOOKAHEAD = 256
_FRAME_NUMBER = r'"frameNumber"\s*:\s*(?:"[^"\n]{1,30}"|\d{1,19})'
_BETWEEN = re.compile(rf'[\s,\[\]}}]+|\{{\s*(?:{_FRAME_NUMBER}\s*,\s*)?"apiCalls"\s*:|{_FRAME_NUMBER}')
_END_OF_VALUE = re.compile(r"[,\]}]")
_LOG_AFTER_JSON = re.compile(r"^([\s\]},]*)\[gfxrecon\][^\n]*", re.MULTILINE)

_MAYBE_TRAIL_BYTE = re.compile(rb"(?<=[\x81-\xfe])\\")
_WHOLE_STRINGS = re.compile(rb'(?:[^"\\]++|"(?:[^"\\]++|\\["\\/bfnrtu])*+")*+')

parse_prefix = json.JSONDecoder(strict=False).raw_decode


def decode_lines(data: bytes) -> str:
    """In a double-byte code page a character may end in the byte of a backslash, which then escapes nothing."""
    if data.isascii() or not _MAYBE_TRAIL_BYTE.search(data):
        return decode(data)
    lines = data.split(b"\n")
    return decode(
        b"\n".join(line if _WHOLE_STRINGS.fullmatch(line) else _MAYBE_TRAIL_BYTE.sub(b"?", line) for line in lines)
    )


def runs_out(error: json.JSONDecodeError, start: int = 0) -> bool:
    """Whether more text could have completed the object at `start`. A crash may leave zeros in place of that text."""
    return error.doc.startswith(("{", "\0"), start) and (
        error.msg.startswith("Unterminated") or not _END_OF_VALUE.search(error.doc, error.pos)
    )


def is_too_long(text: str) -> bool:
    return len(text) >= LINE_BYTES or (len(text) > VALUES and sum(map(text.count, ",[{")) > VALUES)


class Junk:
    """A small compressed file can hold so many lines without a meaning that reading them all would take hours."""

    def __init__(self) -> None:
        self._in_a_row = 0

    def count(self, line: int) -> None:
        self._in_a_row += 1
        if self._in_a_row > JUNK_IN_A_ROW:
            raise LimitExceeded(
                f"reading stops at line {line}, past the limit of {JUNK_IN_A_ROW:,} lines or values in a row "
                "that are no part of a recording"
            )

    def end(self) -> None:
        self._in_a_row = 0


@compact
class Broken:
    cause: str
    text: str = ""


class ObjectStream:
    """Yields each object with its line. `restart` matches the start of one, to find the way after a broken one.

    `mend` makes JSON of what is nearly so. It may be given a piece of text more than once.
    """

    def __init__(
        self, stream: BufferedReader, restart: re.Pattern[str], mend: Callable[[str], str] | None = None
    ) -> None:
        self.frame: int | None = None  # api_dump puts the calls of each frame in a numbered object
        self.has_skipped_frames = False
        self._mend = mend
        self._stream = stream
        self._restart = restart
        self._text = ""
        self._at = 0
        self._line = 1
        self._depth = 0

    def __iter__(self) -> Iterator[tuple[int, Any]]:
        junk = Junk()
        while self._has_more():
            if between := _BETWEEN.match(self._text, self._at):
                self._depth += between[0].count("[") - between[0].count("]")
                if "frameNumber" in between[0]:
                    self._note_frame(int(re.sub(r"\D", "", between[0]) or 0))
                self._move(between.end())
                continue
            line = self._line
            value = self._object()
            if isinstance(value, Broken) or value.keys().isdisjoint(("index", "args")):
                junk.count(line)
            else:
                junk.end()
            yield line, value
            if isinstance(value, Broken) and value.cause == CUT_OFF:
                return
        if self._depth > 0:
            yield self._line, Broken(CUT_OFF)

    def _note_frame(self, frame: int) -> None:
        self.has_skipped_frames |= frame > (0 if self.frame is None else self.frame + 1)
        self.frame = frame

    def _move(self, position: int) -> None:
        self._line += self._text.count("\n", self._at, position)
        self._at = position

    def _has_more(self) -> bool:
        while len(self._text) - self._at < _LOOKAHEAD and self._read():
            pass
        return self._at < len(self._text)

    def _read(self) -> bool:
        # Doubling keeps the retries on a large object linear. Whole lines keep log lines and characters in one piece.
        data = self._stream.read(max(_CHUNK, len(self._text) - self._at)) + self._stream.readline(_CHUNK)
        if data.isspace() and b"\n" in data and not self._text[self._at :].strip():  # padding costs no regex
            self._line += self._text.count("\n", self._at) + data.count(b"\n") - 1
            self._text, self._at = "\n", 0
            return True
        text, starts_a_line = decode_lines(data), self._text[self._at - 1 : self._at] in ("", "\n")
        self._text = self._text[self._at :] + (_LOG_AFTER_JSON.sub(r"\1", text) if "[gfxrecon]" in text else text)
        if self._mend:
            self._text = self._mend(f"\n{self._text}")[1:] if starts_a_line else self._mend(self._text)
        self._at = 0
        return bool(data)

    def _object(self) -> Any:
        while True:
            try:
                value, end = parse_prefix(self._text, self._at)
            except json.JSONDecodeError as error:
                if not runs_out(error, self._at):
                    line = self._line + self._text.count("\n", self._at, error.pos)
                    return self._skip(f"invalid JSON on line {line}: {error.msg}")
                if is_too_long(self._text[self._at :]):
                    return self._skip(TOO_LONG)
                if not self._read():
                    return Broken(CUT_OFF)
            except RecursionError:
                return self._skip(TOO_DEEP)
            except ValueError as error:
                return self._skip(f"invalid JSON: {error}")
            else:
                if not isinstance(value, dict):
                    return self._skip("expected a JSON object")
                self._move(end)
                return value

    def _skip(self, cause: str) -> Broken:
        start = self._text[self._at : self._at + _LOOKAHEAD]
        self._move(self._at + 1)
        while not (found := self._restart.search(self._text, self._at)):
            self._move(max(self._at, len(self._text) - _LOOKAHEAD))
            if not self._read():
                self._at, self._depth = len(self._text), 0
                return Broken(cause, start)
        self._move(found.start())
        return Broken(cause, start)
