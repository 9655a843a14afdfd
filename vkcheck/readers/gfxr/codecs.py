"""Expand the payload of one block, never to more than the size that the block states."""

import sys
from collections.abc import Callable
from typing import Any

from vkcheck.limits import EXPANDED_BYTES
from vkcheck.readers.gfxr.faults import Corrupt, too_large

_Codec = Callable[[bytes, int], bytes]


def _none() -> _Codec:
    def refuse(data: bytes, size: int) -> bytes:
        raise ValueError("the file's header names no codec")

    return refuse


def _lz4() -> _Codec:
    from lz4.block import decompress

    codec: _Codec = decompress
    return codec


def _streaming(new_decompressor: Callable[[], Any]) -> _Codec:
    # Asking for one byte more shows whether the data goes on.
    return lambda data, size: new_decompressor().decompress(data, size + 1)


def _zlib() -> _Codec:
    import zlib

    return _streaming(zlib.decompressobj)


def _zstd() -> _Codec:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return _streaming(zstd.ZstdDecompressor)


_CODECS = (_none, _lz4, _zlib, _zstd)


def expander(codec_number: int) -> _Codec:
    if codec_number >= len(_CODECS):
        raise Corrupt(f"it names compression {codec_number}, which is none of LZ4, zlib and zstd")
    codec = _CODECS[codec_number]()

    def expand(data: bytes, size: int) -> bytes:
        if size > EXPANDED_BYTES:
            raise too_large(size, "expanded", EXPANDED_BYTES)
        try:
            expanded = codec(data, size) if size else b""
        except Exception as error:  # each codec has its own error type
            raise Corrupt(f"its compressed data is damaged: {error}") from None
        if len(expanded) != size:
            raise Corrupt(f"its compressed data does not expand to the stated {size:,} bytes")
        return expanded

    return expand
