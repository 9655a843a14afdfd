"""Copies, resolves and blits between images, and clears."""

from collections.abc import Callable
from typing import Any

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import ImageAccess
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import layers_fields, transform_in
from vkcheck.lowering.transfers.accesses import access_regions, add_transfer
from vkcheck.state.objects import Image, Spans
from vkcheck.subjects.commands import DST, PLAIN, SRC, Command, Structure, setting_for, setting_of
from vkcheck.subjects.transfers.regions import BlitRegion, ImagePair, ImageRange, Members, Region, RegionPair
from vkcheck.vulkan.addressing import cut_at_edge, size_adjusted
from vkcheck.vulkan.constants import TYPE_3D, Access, Stage
from vkcheck.vulkan.models import image_transfer as vk

MakeRegions = Callable[[Command, Image, Image, MemberPath, Any], tuple[Region, Region]]

_COPY_MEMBERS = {side: Members(f"{side}Subresource", f"{side}Offset", "extent") for side in (SRC, DST)}
_BLIT_MEMBERS = {side: Members(f"{side}Subresource", f"{side}Offsets", f"{side}Offsets") for side in (SRC, DST)}


def plain_regions(
    command: Command, src: Image, dst: Image, path: MemberPath, model: vk.VkImageCopy
) -> tuple[Region, Region]:
    """Both sides with the extent as it is given."""
    extent = model.extent.width, model.extent.height, model.extent.depth
    transform = transform_in(getattr(model, "pNext", None)) if command.buffer is None else None
    source, target = (
        Region(
            *layers_fields(command, side, image, path, layers, transform),
            _COPY_MEMBERS[side],
            (at.x, at.y, at.z),
            extent,
            extent,
        )
        for side, image, layers, at in (
            (SRC, src, model.srcSubresource, model.srcOffset),
            (DST, dst, model.dstSubresource, model.dstOffset),
        )
    )
    return source, target


def _copy_regions(
    command: Command, src: Image, dst: Image, path: MemberPath, model: vk.VkImageCopy
) -> tuple[Region, Region]:
    """A copy's extent counts source texels, and its depth counts the layers of a side that is not 3D."""
    source, target = plain_regions(command, src, dst, path, model)
    if src.why_unusable:
        target.setting = setting_of(src.kind, target.aspect)  # the extent means nothing without the source's format
        return source, target
    if src.type != TYPE_3D:
        source.extent = (*source.extent[:2], 1)
    read, written = source.setting.element, target.setting.element
    if read.is_compressed and written.is_compressed:
        read = written  # unequal compressed blocks cannot be converted, and have their own rule
    if read.block != (1, 1, 1) or written.block != (1, 1, 1):
        target.extent = cut_at_edge(
            size_adjusted(target.given, read, written), written.block, target.offset, target.size
        )
    if dst.type != TYPE_3D:
        target.extent = (*target.extent[:2], 1)
    return source, target


def _blit_regions(
    command: Command, src: Image, dst: Image, path: MemberPath, model: vk.VkImageBlit
) -> tuple[Region, Region]:
    transform = transform_in(getattr(model, "pNext", None))

    def region(side: str, image: Image, layers: Any, corners: Any) -> Region:
        a, b = corners
        offset, extent = (min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)), (abs(a.x - b.x), abs(a.y - b.y), abs(a.z - b.z))
        fields = layers_fields(command, side, image, path, layers, transform)
        return BlitRegion(*fields, _BLIT_MEMBERS[side], offset, extent, extent, corners)

    return region(SRC, src, model.srcSubresource, model.srcOffsets), region(
        DST, dst, model.dstSubresource, model.dstOffsets
    )


def between_images(lowering: Lowering, info_member: str | None, make_regions: MakeRegions, stage: int) -> None:
    if not (info := lowering.begin(info_member)):
        return
    command = lowering.command
    src, src_layout = lowering.use_image_in_layout(SRC, "srcImage")
    dst, dst_layout = lowering.use_image_in_layout(DST, "dstImage")
    why_unusable = src.resource.why_unusable or dst.resource.why_unusable
    pairs, sources, targets = [], [], []
    for path, model in lowering.elements("pRegions", info.pRegions):
        source, target = make_regions(command, src.resource, dst.resource, path, model)
        sources.append(source)
        targets.append(target)
        if source.setting.is_aspect_defined and target.setting.is_aspect_defined:
            pairs.append(RegionPair(command, "", setting_for(why_unusable), source, target))
    access_regions(lowering, src, src_layout, sources, stage)
    access_regions(lowering, dst, dst_layout, targets, stage)
    lowering.subjects += (
        *pairs,
        ImagePair(command, "", setting_for(why_unusable), src, dst, (src_layout, dst_layout), pairs),
    )
    add_transfer(lowering, [pair.src for pair in pairs], [pair.dst for pair in pairs])


@lowers(vk.CmdCopyImage, vk.CmdCopyImage2)
def _copy(lowering: Lowering, args: vk.CmdCopyImage | vk.CmdCopyImage2) -> None:
    between_images(lowering, None if type(args) is vk.CmdCopyImage else "pCopyImageInfo", _copy_regions, Stage.COPY)


@lowers(vk.CmdResolveImage, vk.CmdResolveImage2)
def _resolve(lowering: Lowering, args: vk.CmdResolveImage | vk.CmdResolveImage2) -> None:
    between_images(
        lowering, None if type(args) is vk.CmdResolveImage else "pResolveImageInfo", plain_regions, Stage.RESOLVE
    )


@lowers(vk.CmdBlitImage, vk.CmdBlitImage2)
def _blit(lowering: Lowering, args: vk.CmdBlitImage | vk.CmdBlitImage2) -> None:
    between_images(lowering, None if type(args) is vk.CmdBlitImage else "pBlitImageInfo", _blit_regions, Stage.BLIT)


@lowers(vk.CmdClearColorImage, vk.CmdClearDepthStencilImage)
def _clear(lowering: Lowering, args: vk.Clear) -> None:
    lowering.begin()
    command = lowering.command
    use, layout = lowering.use_image_in_layout(DST, "image")
    image = use.resource
    subresources: Spans = []
    for path, part in lowering.elements("pRanges", args.pRanges):
        lowering.subjects.append(
            ImageRange(command, DST, setting_of(image.kind, part.aspectMask), image, part.aspectMask, path, part)
        )
        use.aspects |= part.aspectMask
        # A clear's layers are array layers, and it covers every slice of a 3D image.
        layers = (0, image.extent[2]) if image.slices_are_layers else (part.baseArrayLayer, part.layerCount)
        subresources += image.layout_spans(part.aspectMask, part.baseMipLevel, part.levelCount, *layers)
    lowering.effects.append(ImageAccess(command, image, subresources, (), Stage.CLEAR, Access.TRANSFER_WRITE, layout))
    if isinstance(args, vk.CmdClearDepthStencilImage) and args.pDepthStencil:
        lowering.subjects.append(
            Structure(command, "VkClearDepthStencilValue", PLAIN, args.pDepthStencil, ("pDepthStencil",))
        )
