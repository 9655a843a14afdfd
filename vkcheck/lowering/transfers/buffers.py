"""Copies, fills and updates of buffers, and copies between a buffer and an image."""

from vkcheck.lowering.context import BUFFER_MEMBERS, IMAGE_MEMBERS, Lowering, lowers
from vkcheck.lowering.geometry import memory_image_region
from vkcheck.lowering.transfers import accesses
from vkcheck.subjects.commands import DST, SRC, setting_for
from vkcheck.subjects.transfers.ranges import BufferRange
from vkcheck.subjects.transfers.regions import Members
from vkcheck.vulkan.constants import WHOLE_SIZE, Stage
from vkcheck.vulkan.models import transfer as vk

_MEMBERS = Members(row_length="bufferRowLength", image_height="bufferImageHeight", address=("bufferOffset",))


@lowers(vk.CmdCopyBuffer, vk.CmdCopyBuffer2)
def _copy_buffer(lowering: Lowering, args: vk.CmdCopyBuffer | vk.CmdCopyBuffer2) -> None:
    if not (info := lowering.begin(None if type(args) is vk.CmdCopyBuffer else "pCopyBufferInfo")):
        return
    command = lowering.command
    src, dst = (
        lowering.use_buffer(SRC, "srcBuffer", info.srcBuffer),
        lowering.use_buffer(DST, "dstBuffer", info.dstBuffer),
    )
    src_setting, dst_setting = setting_for(src.why_unusable), setting_for(dst.why_unusable)
    sources, targets = [], []
    for path, region in lowering.elements("pRegions", info.pRegions):
        size = region.size
        sources.append(
            BufferRange(command, SRC, src_setting, region.srcOffset, size, path, ("srcOffset",), ("size",), None, src)
        )
        targets.append(
            BufferRange(command, DST, dst_setting, region.dstOffset, size, path, ("dstOffset",), ("size",), None, dst)
        )
    lowering.subjects += sources + targets
    lowering.effects += accesses.copy_bytes(command, sources, targets)
    accesses.add_transfer(lowering, sources, targets)


def _copy_with_image(lowering: Lowering, info_member: str | None, buffer_side: str, image_side: str) -> None:
    if not (info := lowering.begin(info_member)):
        return
    command, member = lowering.command, BUFFER_MEMBERS[buffer_side]
    buffer = lowering.use_buffer(buffer_side, member, getattr(info, member))
    use, layout = lowering.use_image_in_layout(image_side, IMAGE_MEMBERS[image_side])
    image = use.resource
    setting = setting_for(buffer.why_unusable or image.why_unusable)
    regions, ranges = [], []
    for path, part in lowering.elements("pRegions", info.pRegions):
        offset, chain = part.bufferOffset, part.pNext if info_member else None
        region = memory_image_region(
            command,
            image_side,
            image,
            path,
            part,
            _MEMBERS,
            part.bufferRowLength,
            part.bufferImageHeight,
            offset,
            chain,
        )
        size = region.footprint.span if region.footprint else 0
        memory = BufferRange(command, buffer_side, setting, offset, size, path, _MEMBERS.address, (), region, buffer)
        regions.append(region)
        ranges.append(memory)
    accesses.access_regions(lowering, use, layout, regions, Stage.COPY)
    accesses.exchange_with_image(lowering, ranges, buffer_side)
    lowering.subjects += ranges
    if buffer_side == SRC:
        accesses.add_transfer(lowering, ranges, regions)
    else:
        accesses.add_transfer(lowering, regions, ranges)


@lowers(vk.CmdCopyBufferToImage, vk.CmdCopyBufferToImage2)
def _upload(lowering: Lowering, args: vk.CmdCopyBufferToImage | vk.CmdCopyBufferToImage2) -> None:
    _copy_with_image(lowering, None if type(args) is vk.CmdCopyBufferToImage else "pCopyBufferToImageInfo", SRC, DST)


@lowers(vk.CmdCopyImageToBuffer, vk.CmdCopyImageToBuffer2)
def _readback(lowering: Lowering, args: vk.CmdCopyImageToBuffer | vk.CmdCopyImageToBuffer2) -> None:
    _copy_with_image(lowering, None if type(args) is vk.CmdCopyImageToBuffer else "pCopyImageToBufferInfo", DST, SRC)


def _written_range(lowering: Lowering, args: vk.BufferWrite, size: int, size_member: str) -> BufferRange:
    lowering.begin()
    buffer = lowering.use_buffer(DST, "dstBuffer", args.dstBuffer)
    setting = setting_for(buffer.why_unusable)
    target = BufferRange(
        lowering.command, DST, setting, args.dstOffset, size, (), ("dstOffset",), (size_member,), None, buffer
    )
    lowering.subjects.append(target)
    return target


@lowers(vk.CmdFillBuffer)
def _fill(lowering: Lowering, args: vk.CmdFillBuffer) -> None:
    target = _written_range(lowering, args, args.size, "size")
    if args.size == WHOLE_SIZE:
        target.size, target.is_whole_size = max(0, target.buffer.size - target.start) // 4 * 4, True
    accesses.fill(lowering, target, args.data)


@lowers(vk.CmdUpdateBuffer)
def _update(lowering: Lowering, args: vk.CmdUpdateBuffer) -> None:
    accesses.update(lowering, _written_range(lowering, args, args.dataSize, "dataSize"), args.dataSize, args.pData)
