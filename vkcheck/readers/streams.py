"""Open a file or standard input as UTF-8 bytes, whatever its compression, byte-order mark and line ending."""

import codecs
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

STANDARD_INPUT = "-"
_CHUNK = 1 << 16


def _as_latin_1(error: Any) -> tuple[str, int]:
    return error.object[error.start : error.end].decode("latin-1"), error.end


codecs.register_error("vkcheck-legacy", _as_latin_1)


def decode(data: bytes) -> str:
    """UTF-8, with stray bytes read as Latin-1. They can only be in names and comments, which no rule reads."""
    text = data.decode("utf-8", "vkcheck-legacy")
    return text if text.isascii() else text.translate(_UNPRINTABLE)


# YAML forbids these control characters, where Windows code pages have quotes and dashes.
_UNPRINTABLE = {code: bytes([code]).decode("cp1252", "ignore") or chr(0x2400 + code) for code in range(0x80, 0xA0)}


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._rest or memoryview(next(filter(None, self._chunks), b""))
        size = min(len(data), len(buffer))
        buffer[:size], self._rest = data[:size], data[size:]
        return size


@dataclass
class Input:
    file: str  # as the user named it
    path: Path | None  # None for standard input
    stream: io.BufferedReader = None  # type: ignore[assignment]
    head: bytes = b""  # the start of `stream`, still unread there
    is_compressed: bool = False
    damage: str | None = None  # set when the stream ended early

    def put_back(self, data: bytes) -> None:
        """`data` is read next, and then what is left of the stream."""
        self.stream = io.BufferedReader(_Chunks(chain([data], iter(partial(self.stream.read1, _CHUNK), b""))), _CHUNK)


def _peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    head = b""
    while len(head) < _CHUNK and (chunk := next(chunks, None)) is not None:
        head += chunk
    return head, chunks


def _decompressor(head: bytes) -> Callable[[Any], Any] | None:
    if head.startswith(b"\x1f\x8b"):
        import gzip

        return gzip.open
    if head.startswith(b"\xfd7zXZ\0"):
        import lzma

        return lzma.open
    if head.startswith(b"\x28\xb5\x2f\xfd") or (head[1:4] == b"\x2a\x4d\x18" and head[0] >> 4 == 5):
        if sys.version_info >= (3, 14):
            from compression import zstd
        else:
            from backports import zstd
        return zstd.open
    return None


def _decompressed(stream: Any, source: Input) -> Iterator[bytes]:
    try:
        yield from iter(lambda: stream.read1(_CHUNK), b"")
    except EOFError:
        source.damage = "the compressed data is cut off; everything before the cut was checked"
    except Exception as error:  # each codec has its own error type
        source.damage = f"the compressed data is damaged: {error}"


def _encoding(head: bytes) -> str | None:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = head[0:8:2], head[1:8:2]
    if len(odd) == 4 and not any(odd) and all(even):
        return "utf-16-le"
    return "utf-16-be" if len(odd) == 4 and not any(even) and all(odd) else None


def _as_utf8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    return (text.encode() for text in codecs.iterdecode(chunks, encoding, "replace"))


@contextmanager
def open_input(file: str, base: str = "") -> Iterator[Input]:
    """`base` is the folder that a relative name counts from, if that is not the current one."""
    source = Input(file, None if file == STANDARD_INPUT else Path(base, file))
    with ExitStack() as stack:
        raw = stack.enter_context(source.path.open("rb")) if source.path else sys.stdin.buffer
        head, rest = _peek(iter(lambda: raw.read(_CHUNK), b""))
        if decompressor := _decompressor(head):
            source.is_compressed = True
            packed = io.BufferedReader(_Chunks(chain([head], rest)))
            head, rest = _peek(_decompressed(stack.enter_context(decompressor(packed)), source))
        if encoding := _encoding(head):
            head, rest = _peek(_as_utf8(chain([head], rest), encoding))
        if b"\r" in head[:-1] and b"\n" not in head and b"\0" not in head:
            head, rest = _peek(chunk.replace(b"\r", b"\n") for chunk in chain([head], rest))
        source.head = head.removeprefix(codecs.BOM_UTF8)
        source.stream = io.BufferedReader(_Chunks(chain([source.head], rest)), _CHUNK)
        yield source
