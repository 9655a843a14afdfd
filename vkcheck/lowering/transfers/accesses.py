"""What a transfer reads and writes: as effects, and as the subject of the rules about overlap."""

from collections.abc import Sequence
from functools import partial

from vkcheck.execution.effects import BufferRead, BufferWrite, Deferred, ImageAccess, Lowered, MemoryContents
from vkcheck.execution.memory.contents import WRITTEN_BY_DEVICE
from vkcheck.groups import HAZARD, ONLY_TRANSFERS
from vkcheck.lowering.context import Lowering
from vkcheck.state.objects import Buffer, Image, Spans
from vkcheck.subjects.commands import DST, PLAIN, Command, ImageUse, LayoutUse, Unknown, setting_for
from vkcheck.subjects.contents import KnownBytes
from vkcheck.subjects.transfers.ranges import ByteRange, DepthUpload, Transfer, TransferPart
from vkcheck.subjects.transfers.regions import Region
from vkcheck.vulkan.constants import DEPTH, Access, Stage


def access_regions(
    lowering: Lowering, use: ImageUse, layout: LayoutUse | None, regions: Sequence[Region], stage: int
) -> None:
    """Adds the regions as subjects, and their reading or writing as an effect."""
    lowering.subjects += regions
    subresources: Spans = []
    for region in regions:
        use.aspects |= region.aspect
        subresources += region.subresources()
    if regions:
        access = Access.TRANSFER_WRITE if use.side == DST else Access.TRANSFER_READ
        texels = regions if HAZARD in lowering.world.groups else ()  # they take most of a command buffer's memory
        lowering.effects.append(ImageAccess(use.command, use.resource, subresources, texels, stage, access, layout))


def copy_bytes(
    command: Command, sources: Sequence[ByteRange], targets: Sequence[ByteRange], stage: int = Stage.COPY
) -> tuple[BufferRead, BufferWrite]:
    read = BufferRead(command, sources, stage, Access.TRANSFER_READ)
    return read, BufferWrite(command, targets, stage, Access.TRANSFER_WRITE, None, sources)


def fill(lowering: Lowering, target: ByteRange, word: int) -> None:
    pattern = KnownBytes(word.to_bytes(4, "little"), 0, lowering.command.call, repeats=True)
    lowering.effects.append(BufferWrite(lowering.command, [target], Stage.CLEAR, Access.TRANSFER_WRITE, pattern))


def update(lowering: Lowering, target: ByteRange, size: int, data: bytes | str | None) -> None:
    is_known = isinstance(data, bytes) and len(data) >= max(size, target.size)
    known = KnownBytes(data, 0, lowering.command.call) if data and is_known else None
    lowering.effects.append(BufferWrite(lowering.command, [target], Stage.CLEAR, Access.TRANSFER_WRITE, known))


def exchange_with_image(lowering: Lowering, ranges: Sequence[ByteRange], side: str) -> None:
    """A readback makes bytes unknown; an upload of floating-point depth has its bytes judged."""
    command = lowering.command
    if side == DST:
        lowering.effects.append(BufferWrite(command, ranges, Stage.COPY, Access.TRANSFER_WRITE, WRITTEN_BY_DEVICE))
        return
    depth_uploads = [
        _depth_upload(memory)
        for memory in ranges
        if (region := memory.region)
        and region.aspect == DEPTH
        and region.footprint
        and region.setting.element.numeric == "SFLOAT"
    ]
    if depth_uploads or lowering.world.groups != ONLY_TRANSFERS:
        lowering.effects += (BufferRead(command, ranges, Stage.COPY, Access.TRANSFER_READ), *depth_uploads)


def _depth_upload(memory: ByteRange) -> Deferred:
    command = memory.command
    return Deferred(
        command, lambda contents: Lowered([DepthUpload(command, "", memory.setting, memory, contents.runs)])
    )


def _with_sparse_bindings(transfer: Transfer, contents: MemoryContents) -> Lowered:
    unknown = Unknown(transfer.command, "", PLAIN, (Transfer,), contents.unknown)
    return Lowered([unknown if contents.is_never_submitted else transfer])


def add_transfer(lowering: Lowering, sources: Sequence[TransferPart], targets: Sequence[TransferPart]) -> None:
    """For a command that names the two resources that it copies between."""
    command = lowering.command
    a, b = command.resources
    transfer = Transfer(command, "", setting_for(a.why_unusable or b.why_unusable), sources, targets, _may_alias(a, b))
    if (type(a) is Buffer and a.pages) or (type(b) is Buffer and b.pages):
        lowering.effects.append(Deferred(command, partial(_with_sparse_bindings, transfer)))
    else:
        lowering.subjects.append(transfer)


def _may_alias(a: Buffer | Image, b: Buffer | Image) -> bool:
    if a is b or a.pages or b.pages:
        return True
    if type(a) is Buffer and not (a.memory and (b in a.memory.buffers or b in a.memory.images)):
        return False
    return any(
        ours.memory is theirs.memory and ours.start < theirs.end and theirs.start < ours.end
        for ours in a.memory_extents()
        for theirs in b.memory_extents()
    )
