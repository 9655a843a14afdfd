"""The copies, fill and update that take device address ranges."""

from collections.abc import Sequence

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.execution.effects import Deferred, Lowered, MemoryContents
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import memory_image_region
from vkcheck.lowering.transfers import accesses
from vkcheck.results import Step
from vkcheck.state.objects import Buffer
from vkcheck.state.world import World
from vkcheck.subjects.commands import DST, PLAIN, SRC, Command, Setting, Subject, Unknown, setting_for
from vkcheck.subjects.transfers.ranges import Addressed, AddressRange, Residency, Transfer, TransferPart
from vkcheck.subjects.transfers.regions import Members, MemoryImageRegion
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.models import address as vk

_MEMBERS = Members(
    row_length="addressRowLength", image_height="addressImageHeight", address=("addressRange", "address")
)
_UNTRACED = setting_for(
    MissingFact("the buffer behind a device address, which the capture does not show being queried", Step.QUERY)
)


def resolve(world: World, command: Command, address: int) -> tuple[list[tuple[Buffer, int]], Setting]:
    """The buffers at an address. If there is none, that proves something only where all addresses are known."""
    holders = world.address_map(command.device).holders(address)
    are_all_known = world.are_addresses_complete and command.device.is_created
    if not are_all_known:  # a buffer that the capture does not show may have taken over a freed address
        holders = [(buffer, offset) for buffer, offset in holders if not buffer.has_lost_its_memory]
    is_known = holders or not address or are_all_known
    return holders, PLAIN if is_known else _UNTRACED


def address_range(
    lowering: Lowering,
    side: str,
    path: MemberPath,
    member: str,
    flags_member: str,
    holder: object,
    region: MemoryImageRegion | None = None,
) -> AddressRange:
    command, given = lowering.command, getattr(holder, member)
    holders, setting = resolve(lowering.world, command, given.address)
    flags, at_flags = getattr(holder, flags_member, 0), (*path, flags_member)
    subject = AddressRange(
        command,
        side,
        setting,
        given.address,
        given.size,
        path,
        (member, "address"),
        (member, "size"),
        region,
        holders,
        flags,
        at_flags,
    )
    lowering.subjects.append(subject)
    return subject


def _sparse_ranges(transfer: Transfer) -> list[Addressed]:
    ranges = (each for each in (*transfer.sources, *transfer.targets) if isinstance(each, Addressed))
    return [each for each in ranges if any(buffer.pages for buffer, _ in each.holders)]


def at_execution(contents: MemoryContents, transfer: Transfer) -> list[Subject]:
    """A transfer, and those of its ranges whose binding only execution can show."""
    sparse = _sparse_ranges(transfer)
    if sparse and contents.is_never_submitted:
        return [Unknown(transfer.command, "", PLAIN, (Transfer, Residency), contents.unknown)]
    return [transfer, *(Residency(transfer.command, each.side, PLAIN, each) for each in sparse)]


def whole_transfer(
    command: Command,
    sources: Sequence[TransferPart],
    targets: Sequence[TransferPart],
    missing: MissingFact | None = None,
) -> Transfer:
    reasons = (each.setting.why_unusable for each in (*sources, *targets))
    missing = missing or next((why_unusable for why_unusable in reasons if isinstance(why_unusable, MissingFact)), None)
    return Transfer(command, "", PLAIN, sources, targets, True, missing)


def _finish(lowering: Lowering, sources: Sequence[TransferPart], targets: Sequence[TransferPart]) -> None:
    transfer = whole_transfer(lowering.command, sources, targets)
    if _sparse_ranges(transfer):
        lowering.effects.append(Deferred(lowering.command, lambda contents: Lowered(at_execution(contents, transfer))))
    else:
        lowering.subjects.append(transfer)


@lowers(vk.CmdCopyMemoryKHR)
def _copy(lowering: Lowering, args: vk.CmdCopyMemoryKHR) -> None:
    if not (info := lowering.begin("pCopyMemoryInfo")):
        return
    sources, targets = [], []
    for path, region in lowering.elements("pRegions", info.pRegions):
        sources.append(address_range(lowering, SRC, path, "srcRange", "srcFlags", region))
        targets.append(address_range(lowering, DST, path, "dstRange", "dstFlags", region))
    lowering.effects += accesses.copy_bytes(lowering.command, sources, targets)
    _finish(lowering, sources, targets)


@lowers(vk.CmdCopyMemoryToImageKHR)
def _copy_with_image(lowering: Lowering, args: vk.CmdCopyMemoryToImageKHR) -> None:
    if not (info := lowering.begin("pCopyMemoryInfo")):
        return
    command = lowering.command
    memory_side, image_side = (SRC, DST) if command.name == "vkCmdCopyMemoryToImageKHR" else (DST, SRC)
    use = lowering.use_image(image_side, (*command.base, "image"), info.image)
    regions, ranges = [], []
    for path, part in lowering.elements("pRegions", info.pRegions):
        pitches = part.addressRowLength, part.addressImageHeight
        region = memory_image_region(
            command, image_side, use.resource, path, part, _MEMBERS, *pitches, part.addressRange.address, part.pNext
        )
        layout = lowering.use_layout(image_side, use.resource, part.imageLayout, (*path, "imageLayout"))
        accesses.access_regions(lowering, use, layout, [region], Stage.COPY)
        regions.append(region)
        ranges.append(address_range(lowering, memory_side, path, "addressRange", "addressFlags", part, region))
    accesses.exchange_with_image(lowering, ranges, memory_side)
    if memory_side == SRC:
        _finish(lowering, ranges, regions)
    else:
        _finish(lowering, regions, ranges)


@lowers(vk.CmdFillMemoryKHR, vk.CmdUpdateMemoryKHR)
def _write(lowering: Lowering, args: vk.CmdFillMemoryKHR | vk.CmdUpdateMemoryKHR) -> None:
    lowering.begin()
    if args.pDstRange is None:
        return
    target = address_range(lowering, DST, (), "pDstRange", "dstFlags", args)
    _finish(lowering, [], [target])
    if isinstance(args, vk.CmdFillMemoryKHR):
        accesses.fill(lowering, target, args.data)
    else:
        accesses.update(lowering, target, args.dataSize, args.pData)
