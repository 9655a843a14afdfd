"""Read the records of an indirect copy from memory as it executes, and lower each to subjects."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import BufferRead, Effect, ImageAccess, Lowered, MemoryContents, ShaderWork
from vkcheck.limits import ELEMENTS
from vkcheck.lowering.geometry import memory_image_region
from vkcheck.lowering.transfers.accesses import copy_bytes
from vkcheck.lowering.transfers.address import at_execution, resolve, whole_transfer
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.world import World
from vkcheck.subjects.commands import DST, PLAIN, SRC, Command, PastLimit, Record, Subject, Unknown, setting_for
from vkcheck.subjects.contents import KnownBytes, join
from vkcheck.subjects.transfers.ranges import BareAddress, IndirectCopy, Residency
from vkcheck.subjects.transfers.regions import Members, MemoryImageRegion, RecordRegion
from vkcheck.vulkan.addressing import footprint
from vkcheck.vulkan.constants import REMAINING, TYPE_3D, Access, Stage

_MEMBERS = Members(row_length="bufferRowLength", image_height="bufferImageHeight", address=("srcAddress",))
_UNREADABLE = MissingFact("records that can be located: their address or stride is invalid")


class RecordReader:
    def __init__(self, world: World, copy: IndirectCopy) -> None:
        self._world = world
        self._copy = copy

    def _known_indices(
        self, contents: MemoryContents, buffer: Buffer, start: int, count: int
    ) -> tuple[list[range], MissingFact | None]:
        """Which records lie wholly in known bytes, found without visiting the others."""
        stride, size = self._copy.stride, self._copy.record_type.size
        stretches: list[list[int]] = []
        missing = None
        for first, last, value in contents.runs(buffer, start, start + (count - 1) * stride + size):
            if not isinstance(value, KnownBytes):
                missing = missing or value
            elif stretches and stretches[-1][1] == first:
                stretches[-1][1] = last
            else:
                stretches.append([first, last])
        indices = [
            range(-(-(first - start) // stride), (last - size - start) // stride + 1) for first, last in stretches
        ]
        return indices, None if sum(map(len, indices)) == count else missing or _UNREADABLE

    def _records(self, contents: MemoryContents) -> tuple[list[Command], MissingFact | str | None]:
        """A command for each record that is known, and why any other is not: a missing fact, or a limit."""
        copy, command = self._copy, self._copy.command
        holder, size, stride = copy.records.holder(), copy.record_type.size, copy.stride
        if not copy.count:
            return [], None
        if not holder or stride < size or stride % 4 or copy.records.size < size:
            why_unusable = copy.records.setting.why_unusable
            return [], why_unusable if isinstance(why_unusable, MissingFact) else _UNREADABLE
        buffer, start = holder
        indices, missing = self._known_indices(
            contents, buffer, start, min(copy.count, (copy.records.size - size) // stride + 1)
        )
        if (total := sum(map(len, indices))) > ELEMENTS:
            return [], f"it has {total:,} records, past the limit of {ELEMENTS:,}"
        records = []
        for index in (index for each in indices for index in each):
            at = start + index * stride
            runs = contents.runs(buffer, at, at + size)
            data = join(runs)
            if isinstance(data, MissingFact):
                missing = data
                continue
            record = Record(index, copy.records.start + index * stride, copy.record_type.unpack(data), runs, at)
            name = copy.record_type.model.__name__
            records.append(
                replace(command, name=name, info=record.model, base=("record", index), record=record, parent=command)
            )
        return records, missing

    def _address(
        self, contents: MemoryContents, record: Command, side: str, size: int, region: MemoryImageRegion | None = None
    ) -> BareAddress:
        member, flags_member = f"{side}Address", f"{side}CopyFlags"
        address, command = getattr(record.info, member), self._copy.command
        holders, setting = resolve(self._world, command, address)
        if contents.is_never_submitted and not any(
            buffer.memory and not buffer.memory.destroyed_by for buffer, _ in holders
        ):
            holders, setting = [], setting_for(contents.unknown)  # by now the application may have cleaned up
        flags, at_flags = getattr(command.info, flags_member, 0), (*command.base, flags_member)
        at_size = () if region else ("size",)
        return BareAddress(
            record, side, setting, address, size, record.base, (member,), at_size, region, holders, flags, at_flags
        )

    def _whole(
        self, contents: MemoryContents, sources: list[Any], targets: list[Any], missing: MissingFact | str | None
    ) -> Iterator[Subject]:
        command = self._copy.command
        if isinstance(missing, str):
            yield PastLimit(command, "", PLAIN, missing)
            missing = _UNREADABLE
        yield from at_execution(contents, whole_transfer(command, sources, targets, missing))
        if missing:
            yield Unknown(
                replace(command, name=self._copy.record_type.model.__name__, parent=command),
                "",
                PLAIN,
                Unknown.ANY_KIND,
                missing,
            )
            yield Unknown(command, "", PLAIN, (Residency,), missing)

    def _read_of_records(self) -> BufferRead:
        """The bytes between the records are not read."""
        copy = self._copy
        whole, size = copy.records, copy.record_type.size
        count = min(copy.count, ELEMENTS, (whole.size - size) // copy.stride + 1) if copy.stride >= size else 0
        step, size, count = (0, size * count, 1) if copy.stride == size else (copy.stride, size, count)
        ranges = [
            replace(
                whole,
                start=whole.start + at * step,
                size=size,
                holders=[(buffer, offset + at * step) for buffer, offset in whole.holders],
            )
            for at in range(count)
        ]
        return BufferRead(copy.command, ranges, Stage.COPY_INDIRECT, Access.INDIRECT_COMMAND_READ)

    def copy_to_memory(self, contents: MemoryContents) -> Lowered:
        records, missing = self._records(contents)
        sources = [self._address(contents, record, SRC, record.info.size) for record in records]
        targets = [self._address(contents, record, DST, record.info.size) for record in records]
        ranges = (each for pair in zip(sources, targets, strict=True) for each in pair)
        command = self._copy.command
        # An unknown record may write to any buffer that has an address, as a shader may.
        effects: list[Effect] = [ShaderWork(command)] if missing else []
        effects += (self._read_of_records(), *copy_bytes(command, sources, targets))
        return Lowered([*ranges, *self._whole(contents, sources, targets, missing)], effects)

    def copy_to_image(self, image: Image, contents: MemoryContents) -> Lowered:
        records, missing = self._records(contents)
        promised = self._copy.command.info.pImageSubresources or []
        subjects: list[Subject] = []
        sources, targets = [], []
        for record in records:
            region = _record_region(record, image)
            source = self._address(contents, record, SRC, region.footprint.span if region.footprint else 0, region)
            subjects += source, region
            if record.record and record.record.index < len(promised):
                subjects.append(RecordRegion(record, "", PLAIN, region.subresource, promised[record.record.index]))
            sources.append(source)
            targets.append(region)
        command = self._copy.command
        effects = (
            self._read_of_records(),
            BufferRead(command, sources, Stage.COPY, Access.TRANSFER_READ),
            ImageAccess(command, image, [], targets, Stage.COPY, Access.TRANSFER_WRITE, None),
        )
        return Lowered([*subjects, *self._whole(contents, sources, targets, missing)], effects)


def _record_region(record: Command, image: Image) -> MemoryImageRegion:
    part = record.info
    region = memory_image_region(
        record, DST, image, record.base, part, _MEMBERS, part.bufferRowLength, part.bufferImageHeight, part.srcAddress
    )
    if image.type == TYPE_3D:
        # The slices come from the layers, and z and depth are ignored.
        is_remaining = region.subresource.layerCount == REMAINING
        slices = max(0, region.size[2] - region.layer) if is_remaining else region.layers
        region.offset, region.extent = (*region.offset[:2], region.layer), (*region.extent[:2], slices)
        region.layer, region.layers = 0, 1
        if region.footprint:
            region.footprint = footprint(
                region.setting.element, region.row_length, region.image_height, region.extent, 1
            )
    return region
