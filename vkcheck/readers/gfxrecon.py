"""The JSON that `gfxrecon-convert` writes: 0.9 and 1.0, as lines or as one array."""

import json
import re
from collections.abc import Callable, Iterator
from functools import partial
from io import BufferedReader
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from vkcheck.calls import Call, CaptureStart, Gap, MissingFact, Source
from vkcheck.limits import LINE_BYTES, VALUES
from vkcheck.readers.decoded_calls import DecodedCalls
from vkcheck.readers.json_values import (
    CUT_OFF,
    LOG_LINE,
    TOO_DEEP,
    TOO_LONG,
    Broken,
    Junk,
    ObjectStream,
    decode_lines,
    is_too_long,
    parse_prefix,
    runs_out,
)
from vkcheck.readers.recorded import CallBuilder, handles_in
from vkcheck.readers.recorder import (
    FrameEnd,
    Recorder,
    SkippedBlocks,
    SnapshotMarker,
    is_spoilt_by_dropped_structure,
    note_operation,
    tells_of_dropped_structure,
)
from vkcheck.readers.streams import decode
from vkcheck.results import CaptureResult, Step
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import parse_number
from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.models.meta import META_MODELS

# Possessive repeats, and empty branches in place of `?`, spare the matcher its bookkeeping for backtracking.
_COMPACT_CALL = re.compile(
    rb'\{"index":([0-9]{1,19}+),"(?:function|vkFunc|meta)":\{"name":"([^"]++)",(?:"thread":([0-9]++),|)'
    rb'(?:"cmd_index":[0-9]++,|"sub_index":[0-9]++,|)(?:"return":"?+([A-Za-z0-9_-]*+)"?+,|)"args":'
)
_REMEMBERED_BYTES = 2 << 20
_UNWRITTEN_AT_START = 4  # blocks about the recording itself, for which a converter may have no JSON
_ENDINGS = {b"}}\n": -3, b"}\r\n": -4}  # and where the arguments end before them
_BLOCK_START = re.compile(r'(?<=\n)\{|\{\s*"(?:index"\s*:\s*\d+\s*,\s*"(?:function|vkFunc|meta)|state|frame)"\s*:\s*\{')
_QUIET_LINES = re.compile(rb"(?:\s*\n|[ \t]*+\[gfxrecon\][^\n]*+\n)*+")
_OTHER_BLOCKS = ("annotation", "frame", "method")
# Version 0.9 writes some values as C++ prints them. Strings are matched only to be stepped over.
_BARE_WORD = re.compile(r'"(?:[^"\\]|\\.)*+"?|(?<=[:,\[])\s*+(-?nan(?:\(\w+\))?|-?inf|VK_\w++|Unhandled \w++)')

_Reading = tuple[str, Callable[[bytes], Any] | None, bool]  # a line's name, its parser, and whether it counts as a call


class RecordingSource(Source):
    def __init__(self, file: str, folder: Path | None) -> None:
        super().__init__(file)
        self._folder = folder

    def read_binary(self, name: str, offset: int, size: int) -> bytes | MissingFact:
        if self._folder is None:
            return MissingFact(
                "the binaries, which cannot be found from standard input: name the capture's file", Step.BINARY
            )
        try:
            folder = self._folder.resolve()
            path = (folder / name.replace("\\", "/")).resolve()
            if not path.is_relative_to(folder):
                return MissingFact("binaries inside the capture's folder: none outside of it is read", Step.BINARY)
            if path.is_file() and offset + size <= path.stat().st_size:
                with path.open("rb") as binary:
                    binary.seek(offset)
                    return binary.read(size)
        except (OSError, ValueError, RuntimeError):
            pass
        return MissingFact(
            "the files of `gfxrecon-convert --include-binaries`, whole and beside the capture", Step.BINARY
        )


def _parser_for(name: str, model: type[Model], decoded: DecodedCalls[Any]) -> Callable[[bytes], Any]:
    model.model_rebuild()
    validate = model.__pydantic_validator__.validate_json
    prefix = name.encode()

    def parse(text: bytes) -> Any:
        key = prefix + text
        if (args := decoded.find(key)) is None:
            args = validate(text)
            decoded.keep(name, key, args, len(key))
        return args

    return parse


def _learn(
    known: dict[bytes, _Reading], raw_name: bytes, build: CallBuilder, decoded: DecodedCalls[Any]
) -> _Reading | None:
    name = decode(raw_name)
    if registry.is_defined(name) or name in META_MODELS:
        model = build.model_of(name) or META_MODELS.get(name)
        known[raw_name] = name, _parser_for(name, model, decoded) if model else None, name not in META_MODELS
    return known.get(raw_name)


def _as_json(match: re.Match[str]) -> str:
    if (word := match[1]) is None:
        return match[0]
    return f'"{word}"' if word[0] in "VU" else "NaN" if "nan" in word else word.replace("inf", "Infinity")


def _parse_line(line: bytes) -> Any:
    text = decode_lines(line).strip()
    try:
        block, end = parse_prefix(text)
    except json.JSONDecodeError:
        text = _BARE_WORD.sub(_as_json, text)
        block, end = parse_prefix(text)
    if (rest := text[end:].strip()) and not LOG_LINE.match(rest):
        raise json.JSONDecodeError("Extra data", text, end)
    return block


def _skip_quiet_lines(stream: BufferedReader) -> int:
    """Steps over the blank lines and log lines that the stream has at hand, all at once, and counts them."""
    ahead = stream.peek()
    blank = ahead.rfind(b"\n") + 1 if ahead.isspace() else 0
    quiet = _QUIET_LINES.match(ahead, blank)
    return stream.read(quiet.end() if quiet else 0).count(b"\n")


class GfxreconReader:
    def __init__(
        self,
        file: str,
        folder: Path | None,
        result: CaptureResult,
        continues: bool = False,
        *,
        follows_draws: bool = True,
    ) -> None:
        self._source = RecordingSource(file, folder)
        self._result = result
        self._build = CallBuilder(self._source, result, follows_draws=follows_draws)
        self._continues = continues
        self._has_started = continues
        self._start = CaptureStart(shows_only_host_bytes=True)
        self._next_index = 0  # of the next block, if the converter left none out
        self._is_between_frames = True
        self._lacks_a_structure = False  # the next call does

    def read_lines(self, stream: BufferedReader) -> Iterator[Call]:
        return Recorder().follow(self._read_lines(stream))

    def read_array(self, stream: BufferedReader) -> Iterator[Call]:
        return Recorder().follow(self._read_array(stream))

    def _read_lines(self, stream: BufferedReader) -> Iterator[Call]:
        source, result, match_call = self._source, self._result, _COMPACT_CALL.match
        known: dict[bytes, _Reading] = {}
        decoded = DecodedCalls[Any](_REMEMBERED_BYTES)
        index, is_usual = None, False
        number, junk, calls_before_junk = 0, Junk(), 0
        for line in iter(partial(stream.readline, LINE_BYTES), b""):
            number += 1
            # The usual line is told by its name, and only its arguments are parsed, if anything needs them.
            if is_usual and (start := match_call(line)) and (end := _ENDINGS.get(line[-3:])) and len(line) <= VALUES:
                index, raw_name, thread, returned = start.groups()
                if reading := known.get(raw_name) or _learn(known, raw_name, self._build, decoded):
                    name, parse, is_call = reading
                    if parse is None:
                        if line.count(b"{") == line.count(b"}"):
                            result.calls += 1
                            continue
                    else:
                        try:
                            args = parse(line[start.end() : end])
                        except ValidationError:
                            pass  # the general way reads what is only unusual, and explains the rest
                        else:
                            result.calls += is_call
                            returned = returned and returned.decode()
                            yield Call(name, int(index), args, returned, source, number, thread=thread)
                            continue
            elif index:
                self._next_index = int(index) + 1
            if result.calls != calls_before_junk:
                calls_before_junk = result.calls
                junk.end()
            if len(line) < LINE_BYTES and (line.isspace() or line.lstrip().startswith(b"[gfxrecon]")):
                number += _skip_quiet_lines(stream)
            else:
                if b'"index"' not in line:
                    junk.count(number)
                yield from self._read_any_line(line, number, stream)
            index, is_usual = None, not (self._is_between_frames or self._lacks_a_structure)

    def _read_any_line(self, line: bytes, number: int, stream: BufferedReader) -> Iterator[Call]:
        if is_too_long(line.decode("latin-1")):
            rest = line
            while rest and not rest.endswith(b"\n"):
                rest = stream.readline(LINE_BYTES)
            yield self._build.broken(TOO_LONG, decode(line[:256]), number)
            return
        try:
            block = _parse_line(line)
        except RecursionError:
            yield self._build.broken(TOO_DEEP, decode(line[:256]), number)
        except json.JSONDecodeError as error:
            if runs_out(error) and not stream.peek(1).strip():
                self._build.error(CUT_OFF, number)
            else:
                cause = f"invalid JSON: {error.msg} at column {error.colno}"
                yield self._build.broken(cause, decode(line[:256]), number)
        except ValueError as error:
            yield self._build.broken(f"invalid JSON: {error}", decode(line[:256]), number)
        else:
            yield from self._read_block(block, number)

    def _read_array(self, stream: BufferedReader) -> Iterator[Call]:
        for line, block in ObjectStream(stream, _BLOCK_START):
            if not isinstance(block, Broken):
                yield from self._read_block(block, line)
            elif block.cause == CUT_OFF:
                self._build.error(CUT_OFF, line)
            else:
                yield self._build.broken(block.cause, block.text, line)

    def _read_block(self, block: Any, line: int) -> Iterator[Call]:
        if not isinstance(block, dict):
            yield self._build.broken("expected a JSON object", "", line)
            return
        index = parse_number(str(block.get("index")))
        if index is not None:
            yield from self._note_index(index, line)
        elif "header" not in block:
            self._next_index += 1
        if "function" in block or "vkFunc" in block or "meta" in block:
            body = block.get("function") or block.get("vkFunc") or block.get("meta")
            name = body.get("name") if isinstance(body, dict) else None
            if not isinstance(body, dict) or not isinstance(name, str) or (index is None and "meta" not in block):
                yield self._build.broken(
                    "a call needs a name, and an integer as its index", json.dumps({"name": name}), line
                )
            elif "meta" not in block:
                yield from self._function(name, index or 0, body, line)
            elif name == "DisplayMessageCommand":
                self._lacks_a_structure |= tells_of_dropped_structure(str(body.get("args")))
            elif name in META_MODELS:
                yield from self._build.validated(META_MODELS[name], name, index or 0, body.get("args"), None, line)
        elif isinstance(header := block.get("header"), dict):
            if not self._has_started:
                self._start.is_newer = registry.is_newer(str(header.get("vulkan-version")))
                yield self._build.fact(self._start, line)
            self._has_started = True
        elif isinstance(note := block.get("annotation"), dict):
            if note.get("label") == "operation":
                note_operation(self._start, str(note.get("data")))
        elif isinstance(state := block.get("state"), dict):
            yield self._build.fact(SnapshotMarker(state.get("marker_type") == "BeginMarker", _frame_of(state)), line)
            self._is_between_frames = False
        elif isinstance(marker := block.get("frame"), dict):
            if marker.get("marker_type") != "BeginMarker" and (frame := _frame_of(marker)) is not None:
                yield self._build.fact(FrameEnd(frame), line)
                self._is_between_frames = True
        elif not any(kind in block for kind in _OTHER_BLOCKS) and _holds_a_call(block):
            yield self._build.broken('expected the call under "function" or "vkFunc"', "", line)

    def _note_index(self, index: int, line: int) -> Iterator[Call]:
        """Elsewhere than between frames, indices also skip blocks that the converter has no JSON for."""
        if self._is_between_frames and index > self._next_index + (0 if self._next_index else _UNWRITTEN_AT_START):
            yield self._build.fact(SkippedBlocks(are_lost=bool(self._next_index) or not self._continues), line)
        self._next_index, self._is_between_frames = index + 1, False

    def _function(self, name: str, index: int, body: dict[str, Any], line: int) -> Iterator[Call]:
        is_incomplete, self._lacks_a_structure = self._lacks_a_structure, False
        if is_incomplete and self._build.model_of(name) and is_spoilt_by_dropped_structure(name):
            self._result.calls += 1
            yield self._build.fact(Gap(name, handles_in(body.get("args"))), line)
        else:
            for call in self._build.function(name, index, body.get("args"), body.get("return"), line):
                call.thread = str(body["thread"]).encode() if "thread" in body else None
                yield call


def _frame_of(marker: dict[str, Any]) -> int | None:
    return parse_number(str(marker.get("frame_number")))


def _holds_a_call(block: dict[str, Any]) -> bool:
    return any(isinstance(body, dict) and str(body.get("name")).startswith("vk") for body in block.values())
