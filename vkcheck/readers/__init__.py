"""One module for each input dialect. All stream the same calls, and are told apart by content."""

import re
from collections.abc import Generator, Iterator
from contextlib import ExitStack
from io import BufferedReader
from unicodedata import normalize

from vkcheck.calls import Call, KnownCommands
from vkcheck.limits import YAML_BYTES
from vkcheck.readers.streams import Input, decode, open_input
from vkcheck.results import CaptureResult, InputError

_NATIVE = re.compile(rb"""vkcheck["']?\s*:\s*["']?\d|commands["']?\s*:[\s\[{-]*["']?vk[A-Z]""")
_FIRST_JSON = re.compile(rb"^[ \t]*+(\{.*|\[(?![ \t]*+[\w*+!-]).*)", re.MULTILINE)  # and no `[INFO]` of a log
_RECORDING_START = re.compile(
    rb'^[ \t]*+(?:\[\s*+)?\{\s*+"(?:(header)|index|function|vkFunc|frameNumber|apiCalls)"\s*+:', re.MULTILINE
)
_OPEN_ARRAY = re.compile(rb"^\[\r?\n", re.MULTILINE)
_GFXRECON = re.compile(rb'"gfxrecon-version"\s*:|"(?:function|vkFunc)"\s*:\s*\{.*?"name"\s*:\s*"vk', re.DOTALL)
_API_DUMP = re.compile(rb'"apiCalls"\s*:')
_API_DUMP_TEXT = re.compile(rb"^vk[A-Z]\w+\([\w, ]*\) returns \w|<title>Vulkan API Dump</title>", re.MULTILINE)
_NEEDS_JSON = "this is api_dump's text or HTML output; record again with VK_APIDUMP_OUTPUT_FORMAT=json"


class NotACapture(Exception):
    """The file is something else: an error if it was asked for by name, and otherwise passed over."""


def read(
    file: str,
    base: str,
    result: CaptureResult,
    cleanup: ExitStack,
    *,
    continues: bool = False,
    follows_draws: bool = True,
    takes_known_commands: bool = False,
) -> Generator[Call, None, None]:
    """The calls of one file. What cannot be read goes to `result`.

    `continues` is for later files of a set. Without `follows_draws`, what only draws need may be left out.
    """
    try:
        with open_input(file, base) as source:
            try:
                calls = _read_input(source, result, cleanup, continues, follows_draws)
                yield from calls if takes_known_commands else _one_by_one(calls)
            except NotACapture:
                if not source.damage:
                    raise
            if source.damage:
                result.add_error(InputError(file, source.damage))
    except OSError as error:
        result.add_error(InputError(file, f"cannot be read: {error.strerror or error}"))


def _after_log(source: Input) -> bytes:
    """The start of a recording that follows other output, or else that of the file.

    Nothing before a GFXReconstruct header belongs to the recording, so only the line ends are kept of that.
    """
    head = source.head
    if not (start := _RECORDING_START.search(head)) and b"\0" in head:
        return head
    if start and not start.start():
        return head
    data = source.stream.read(start.start() + len(head) if start else YAML_BYTES)
    source.put_back(data)
    if not (start := start or _RECORDING_START.search(data)):
        return head
    at = start.start()
    if opening := _OPEN_ARRAY.search(data, 0, at):  # with log lines ahead of its first element
        return opening[0] + data[at : at + len(head)]
    if start[1]:
        source.stream.read(at)
        source.put_back(b"\n" * data.count(b"\n", 0, at))
    return data[at : at + len(head)] if start[1] or not _GFXRECON.search(head) else head


def _one_by_one(calls: Iterator[Call]) -> Iterator[Call]:
    for call in calls:
        yield from map(call.part, call.args.commands, call.args.indexes) if type(call.args) is KnownCommands else [call]


def _read_input(
    source: Input, result: CaptureResult, cleanup: ExitStack, continues: bool, follows_draws: bool
) -> Iterator[Call]:
    # Each reader is imported when it is needed: the hook pays for every import on every commit.
    head, file = source.head, source.file
    if head.startswith(b"GFXR"):
        from vkcheck.readers.gfxr import read_gfxr

        return read_gfxr(source, result, cleanup, follows_draws=follows_draws)
    first_json = None
    if not _NATIVE.search(head):
        head = _after_log(source)
        first_json = _FIRST_JSON.search(head)
    if first_json and _API_DUMP.search(head):
        from vkcheck.readers.api_dump import read_api_dump

        return read_api_dump(source.stream, file, result, follows_draws=follows_draws)
    if first_json and _GFXRECON.search(head):
        from vkcheck.readers.gfxrecon import GfxreconReader

        reader = GfxreconReader(
            file, source.path and source.path.parent, result, continues, follows_draws=follows_draws
        )
        line = first_json[1].strip()
        return (
            reader.read_lines(source.stream)
            if line[0] == ord("{") and line != b"{"
            else reader.read_array(source.stream)
        )
    if _API_DUMP_TEXT.search(head) and not _NATIVE.search(head):
        result.add_error(InputError(file, _NEEDS_JSON, 1))
        return iter(())
    return _read_text(source.stream, head, file, result)


def _read_text(stream: BufferedReader, head: bytes, file: str, result: CaptureResult) -> Iterator[Call]:
    from vkcheck.readers.native import read_native

    if b"\0" in head:
        raise NotACapture("this is a binary file, and no .gfxr capture")
    data = stream.read(YAML_BYTES + 1)
    if not data.strip():
        raise NotACapture("the file is empty")
    if not _NATIVE.search(data) and not re.search(rb"^vkcheck: *[^\s#]", data, re.MULTILINE):
        raise NotACapture("not a capture: it has no `vkcheck: 2` key, and is neither GFXReconstruct nor api_dump JSON")
    if len(data) > YAML_BYTES:
        result.add_error(InputError(file, f"larger than the limit of {YAML_BYTES >> 20} MiB for the vkcheck format"))
    # Names that look the same are the same, however their accents are encoded.
    elif not (yield from read_native(normalize("NFC", decode(data)), file, result)):
        raise NotACapture("not a capture: it has no `vkcheck: 2` key at the top level")
