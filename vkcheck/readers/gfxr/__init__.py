"""GFXReconstruct's binary captures."""

from collections.abc import Iterator
from contextlib import ExitStack

from vkcheck.calls import Call
from vkcheck.readers.gfxr.blocks import BlockReader
from vkcheck.readers.gfxr.contents import BinarySource
from vkcheck.readers.gfxr.windows import FileWindow, StreamWindow
from vkcheck.readers.recorder import Recorder
from vkcheck.readers.streams import Input
from vkcheck.results import CaptureResult


def read_gfxr(source: Input, result: CaptureResult, cleanup: ExitStack, *, follows_draws: bool) -> Iterator[Call]:
    # The files stay open in `cleanup`: command buffers that were never submitted are judged after the last block.
    path = source.path
    is_plain_file = path and path.is_file() and not source.is_compressed
    window = FileWindow(path, cleanup) if path and is_plain_file else StreamWindow(source.stream, cleanup)
    reader = BlockReader(
        BinarySource(source.file, result), path and path.parent, result, cleanup, follows_draws=follows_draws
    )
    return Recorder().follow(reader.read(window))
