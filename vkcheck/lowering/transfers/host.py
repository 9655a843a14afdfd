"""Host image copies and transitions, which execute at once."""

from typing import Any

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Barrier, HostWrite
from vkcheck.execution.memory.contents import WRITTEN_BY_DEVICE
from vkcheck.lowering.barrier.effects import layout_transition
from vkcheck.lowering.context import IMAGE_MEMBERS, Lowering, lowers
from vkcheck.lowering.geometry import memory_image_region, range_meaning
from vkcheck.lowering.transfers.accesses import access_regions
from vkcheck.lowering.transfers.images import between_images, plain_regions
from vkcheck.state.objects import Image
from vkcheck.subjects.commands import DST, SRC, Command, setting_for
from vkcheck.subjects.transfers.ranges import HostRange, Transfer
from vkcheck.subjects.transfers.regions import Members, MemoryImageRegion, Region, Transition
from vkcheck.vulkan.addressing import cut_at_edge
from vkcheck.vulkan.constants import MEMCPY, Stage
from vkcheck.vulkan.models import host as vk

_MEMBERS = Members(row_length="memoryRowLength", image_height="memoryImageHeight", address=("pHostPointer",))


def _size(region: MemoryImageRegion, flags: int) -> int | None:
    if not flags & MEMCPY:
        return region.footprint.span if region.footprint else None
    # Such a copy moves the image's own bytes, of which only the driver knows the number.
    sizes = [size for key, size in region.image.memcpy_sizes.items() if key[:2] == (region.aspect, region.mip)]
    return min(sizes) * region.layers if sizes else None


def _copy_with_memory(lowering: Lowering, info_member: str, memory_side: str, image_side: str) -> None:
    if not (info := lowering.begin(info_member)):
        return
    command, world = lowering.command, lowering.world
    use, layout = lowering.use_image_in_layout(image_side, IMAGE_MEMBERS[image_side])
    image = use.resource
    setting = setting_for(image.why_unusable)
    regions, ranges = [], []
    for path, part in lowering.elements("pRegions", info.pRegions):
        pointer = part.pHostPointer
        region = memory_image_region(
            command,
            image_side,
            image,
            path,
            part,
            _MEMBERS,
            part.memoryRowLength,
            part.memoryImageHeight,
            pointer,
            part.pNext,
        )
        regions.append(region)
        if not pointer or not (region.footprint or image.why_unusable):
            continue
        size, block = _size(region, info.flags), world.host_block(pointer)
        ranges.append(
            HostRange(
                command,
                memory_side,
                setting,
                pointer,
                size or 0,
                path,
                _MEMBERS.address,
                (),
                region,
                block,
                size is not None,
            )
        )
        if memory_side == DST and block and block.memory:
            start = block.offset + pointer - block.address
            lowering.effects.append(
                HostWrite(command, block.memory, start, start + (size or block.reach), WRITTEN_BY_DEVICE)
            )
    access_regions(lowering, use, layout, regions, Stage.HOST)
    sources, targets = (ranges, regions) if memory_side == SRC else (regions, ranges)
    lowering.subjects += (*ranges, Transfer(command, "", setting, sources, targets, may_alias=True))


@lowers(vk.CopyMemoryToImage)
def _upload(lowering: Lowering, args: vk.CopyMemoryToImage) -> None:
    _copy_with_memory(lowering, "pCopyMemoryToImageInfo", SRC, DST)


@lowers(vk.CopyImageToMemory)
def _readback(lowering: Lowering, args: vk.CopyImageToMemory) -> None:
    _copy_with_memory(lowering, "pCopyImageToMemoryInfo", DST, SRC)


def _image_regions(command: Command, src: Image, dst: Image, path: MemberPath, model: Any) -> tuple[Region, Region]:
    """As on the device, a whole block may go to a partial one: see the choices in docs/judging.md."""
    source, target = plain_regions(command, src, dst, path, model)
    if target.setting.transform is None:
        target.extent = cut_at_edge(target.given, target.setting.element.block, target.offset, target.size)
    return source, target


@lowers(vk.CopyImageToImage)
def _copy(lowering: Lowering, args: vk.CopyImageToImage) -> None:
    between_images(lowering, "pCopyImageToImageInfo", _image_regions, Stage.HOST)


@lowers(vk.TransitionImageLayout)
def _transition(lowering: Lowering, args: vk.TransitionImageLayout) -> None:
    lowering.begin()
    command, transitions = lowering.command, []
    for path, info in lowering.elements("pTransitions", args.pTransitions):
        use = lowering.use_image("", (*path, "image"), info.image)
        image, part = use.resource, info.subresourceRange
        (setting, spans), at_range = range_meaning(image, part), (*path, "subresourceRange")
        use.aspects = part.aspectMask
        lowering.subjects.append(
            Transition(command, "", setting, image, part.aspectMask, at_range, part, info.oldLayout, info.newLayout)
        )
        lowering.use_layout(SRC, image, info.oldLayout, (*path, "oldLayout"))
        lowering.use_layout(DST, image, info.newLayout, (*path, "newLayout"))
        transitions.append(
            layout_transition(image, spans, info.oldLayout, info.newLayout, (*path, "oldLayout"), at_range)
        )
    lowering.effects.append(Barrier(command, transitions))
