"""Subjects for the bytes that a command touches, in a buffer, at a device address or behind a host pointer."""

from collections.abc import Callable, Sequence

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, HostBlock, Object
from vkcheck.subjects.commands import Subject
from vkcheck.subjects.contents import ByteRun
from vkcheck.subjects.transfers.regions import MemoryImageRegion, Region
from vkcheck.vulkan.addressing import Footprint
from vkcheck.vulkan.records import RecordType


@compact
class ByteRange(Subject):
    start: int  # an offset, an address or a pointer
    size: int  # from the first byte to just past the last
    path: MemberPath
    start_member: MemberPath  # from `path`
    size_member: MemberPath
    region: MemoryImageRegion | None  # the other end, if that is an image

    @property
    def at_start(self) -> MemberPath:
        return (*self.path, *self.start_member)

    @property
    def at_size(self) -> MemberPath:
        return (*self.path, *self.size_member)

    @property
    def footprint(self) -> Footprint | None:
        return self.region.footprint if self.region else Footprint(self.size)

    def holder(self) -> tuple[Buffer, int] | None:
        """The buffer that the bytes are in, and their offset there."""
        return None


@compact
class BufferRange(ByteRange):
    buffer: Buffer
    is_whole_size: bool = False

    def objects(self) -> Sequence[Object]:
        return (self.buffer,)

    def holder(self) -> tuple[Buffer, int] | None:
        return None if self.buffer.why_unusable else (self.buffer, self.start)


@compact
class Addressed(ByteRange):
    """Bytes at a device address. Several buffers may hold it, and a rule holds if any of them satisfies it."""

    holders: list[tuple[Buffer, int]]
    flags: int
    flags_path: MemberPath

    def objects(self) -> Sequence[Object]:
        return [buffer for buffer, _ in self.holders] or self.command.resources

    def containers(self) -> list[tuple[Buffer, int]]:
        """The holders of the whole range; or if there is none, which another rule reports, those of its start."""
        return [(buffer, at) for buffer, at in self.holders if at + self.size <= buffer.size] or self.holders

    def holder(self) -> tuple[Buffer, int] | None:
        containers = self.containers()
        return next((each for each in containers if each[0].memory or each[0].pages), None) if containers else None


@compact
class AddressRange(Addressed):
    """A VkDeviceAddressRangeKHR or its strided form."""


@compact
class BareAddress(Addressed):
    """A VkDeviceAddress by itself, in a record or as a parameter."""


@compact
class HostRange(ByteRange):
    block: HostBlock | None
    is_sized: bool  # false in a MEMCPY copy, unless the driver's size was captured

    @property
    def footprint(self) -> Footprint | None:
        if self.command.info.flags:
            return Footprint(self.size) if self.is_sized else None
        return self.region.footprint if self.region else None


@compact
class Residency(Subject):
    """At execution: a range whose buffer may be sparse."""

    range: Addressed


@compact
class DepthUpload(Subject):
    """At execution: the bytes that are copied to a floating-point depth aspect."""

    range: ByteRange
    read: Callable[[Buffer, int, int], list[ByteRun]]  # what is in a range of a buffer


TransferPart = ByteRange | Region


@compact
class Transfer(Subject):
    """Everything that one command reads and writes."""

    sources: Sequence[TransferPart]
    targets: Sequence[TransferPart]
    may_alias: bool  # whether a source and a target can be in the same memory at all
    missing: MissingFact | None = None  # why there may be more of them


@compact
class IndirectCopy(Subject):
    records: Addressed
    record_type: RecordType
    count: int
    stride: int
    at_stride: MemberPath
