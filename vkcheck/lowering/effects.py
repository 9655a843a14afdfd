"""What transfers do to the contents of memory when they execute."""

from vkcheck.lowering.context import Lowering
from vkcheck.state.contents import WRITTEN_BY_DEVICE, Bytes, Contents, KnownBytes
from vkcheck.subjects.commands import DST
from vkcheck.subjects.ranges import ByteRange, DepthUpload
from vkcheck.vulkan.constants import DEPTH


def copy_bytes(contents: Contents, source: ByteRange, target: ByteRange) -> None:
    if written := target.holder():
        if read := source.holder():
            contents.copy(*read, *written, source.size, source.command.call)
        else:
            write_bytes(contents, target, source.size, None)


def write_bytes(contents: Contents, target: ByteRange, size: int, value: Bytes) -> None:
    if written := target.holder():
        buffer, start = written
        contents.write(buffer, start, start + size, value.moved(start) if isinstance(value, KnownBytes) else value)


def fill(lowering: Lowering, target: ByteRange, word: int) -> None:
    pattern = KnownBytes(word.to_bytes(4, "little"), 0, lowering.command.call, repeats=True)
    lowering.on_execution(write_bytes, target, target.size, pattern)


def update(lowering: Lowering, target: ByteRange, size: int, data: bytes | str | None) -> None:
    call = lowering.command.call
    is_known = isinstance(data, bytes) and len(data) >= size
    lowering.on_execution(write_bytes, target, size, KnownBytes(data, 0, call) if data and is_known else None)


def exchange_with_image(lowering: Lowering, memory: ByteRange) -> None:
    """A readback makes bytes unknown; an upload of floating-point depth has its bytes judged."""
    region = memory.region
    if memory.side == DST:
        size = memory.size if region and region.footprint else 1 << 64
        lowering.on_execution(write_bytes, memory, size, WRITTEN_BY_DEVICE)
    elif region and region.aspect == DEPTH and region.footprint and region.setting.element.numeric == "SFLOAT":
        lowering.judge_on_execution(
            lambda contents: [DepthUpload(memory.command, "", memory.setting, memory, contents)]
        )
