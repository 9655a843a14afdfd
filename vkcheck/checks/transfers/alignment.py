"""Offsets, extents and addresses that must be multiples of something."""

from vkcheck.calls import MemberPath
from vkcheck.checks.base import NO_FEATURES, NO_QUEUE_FAMILY, Axis, Transform, Verdict, Violation, check, unless
from vkcheck.checks.words import WIDE_HIGH_DEEP, count, family_of, last_member, made, mip_of, pool_of
from vkcheck.subjects.commands import Setting, Structure
from vkcheck.subjects.transfers.ranges import ByteRange, IndirectCopy
from vkcheck.subjects.transfers.regions import COORDINATES, Layers, MemoryImageRegion, Region
from vkcheck.vulkan.constants import COMPUTE, GRAPHICS, IDENTITY, REMAINING, ROTATE_90, ROTATE_180, ROTATE_270, TYPE_3D

# By axis, the rotations under which a region's offset is its high edge and not its low one.
_REVERSING = ((ROTATE_90, ROTATE_180), (ROTATE_180, ROTATE_270), ())


def _has_blocks(setting: Setting, axis: int) -> bool:
    return setting.element.block[axis] > 1 and setting.transform != 0


def _inside_block(layers: Layers, axis: int, at: MemberPath, found: str, label: str = "") -> Violation:
    format = layers.setting.element
    message = f"{found}, but {format.name} has blocks {format.block[axis]} texels {WIDE_HIGH_DEEP[axis]}"
    return Violation(at, message, label, made(layers.image, "format"))


def _offset_inside_block(region: Region, axis: int) -> Violation:
    at = region.at_offset(axis)
    return _inside_block(region, axis, at, f"{last_member(at, 2)} is {region.offset[axis]}")


@check(when=lambda setting, axis: _has_blocks(setting, axis) and setting.transform not in _REVERSING[axis])
def offset_is_block_aligned(region: Region, axis: Axis) -> Verdict:
    return _offset_inside_block(region, axis) if region.offset[axis] % region.setting.element.block[axis] else None


@check(mip=True, when=lambda setting, axis: _has_blocks(setting, axis) and setting.transform in _REVERSING[axis])
def reversed_offset_is_block_aligned(region: Region, axis: Axis) -> Verdict:
    edge = region.offset[axis]
    return (
        _offset_inside_block(region, axis)
        if edge % region.setting.element.block[axis] and edge != region.size[axis]
        else None
    )


def _has_blocks_under(setting: Setting, axis: int, transform: int) -> bool:
    return _has_blocks(setting, axis) and (axis == 2 or (setting.transform or IDENTITY) == transform)


@check(mip=True, when=_has_blocks_under)
def extent_is_whole_blocks(region: Region, axis: Axis, transform: Transform = IDENTITY) -> Verdict:
    corner, extent = (region.offset, region.extent) if transform == IDENTITY else region.box()
    length = extent[axis]
    if length % region.setting.element.block[axis] == 0 or corner[axis] + length == region.size[axis]:
        return None
    at = region.at_extent(axis if transform == IDENTITY else 1 - axis)
    label = (
        f"ends at {COORDINATES[axis]} = {corner[axis] + length}; a partial block must end at {region.size[axis]}, "
        f"the edge of {mip_of(region)}"
    )
    return _inside_block(region, axis, at, f"{last_member(at, 2)} is {length}", label)


@check(when=_has_blocks_under)
def rotated_start_is_block_aligned(region: Region, axis: Axis, transform: Transform) -> Verdict:
    start = region.box()[0][axis]
    if start % region.setting.element.block[axis] == 0:
        return None
    return _inside_block(
        region, axis, region.at_offset(axis), f"the rotated region starts at {COORDINATES[axis]} = {start}"
    )


def _has_deep_blocks(setting: Setting) -> bool:
    return setting.type == TYPE_3D and _has_blocks(setting, 2)


@check(when=_has_deep_blocks)
def first_slice_is_block_aligned(layers: Layers) -> Verdict:
    if layers.layer % layers.setting.element.block[2] == 0:
        return None
    return _inside_block(layers, 2, layers.at_subresource("baseArrayLayer"), f"the first slice is {layers.layer}")


@check(mip=True, when=_has_deep_blocks)
def slices_are_whole_blocks(layers: Layers) -> Verdict:
    is_to_the_end = layers.subresource.layerCount == REMAINING or layers.layer + layers.layers == layers.size[2]
    if is_to_the_end or layers.layers % layers.setting.element.block[2] == 0:
        return None
    return _inside_block(
        layers, 2, layers.at_subresource("layerCount"), f"the region has {count(layers.layers, 'slice')}"
    )


def misaligned(at: MemberPath, value: int, unit: int, reason: str = "") -> Violation:
    name = last_member(at)
    shown = f"{value:#x}" if "ddress" in name else str(value)
    return Violation(
        at, f"{name} is {shown}, which is no multiple of {unit}{reason}", f"{value % unit} past a multiple of {unit}"
    )


def _address_misaligned(region: MemoryImageRegion, unit: int, reason: str) -> Violation:
    return misaligned((*region.path, *region.members.address), region.address, unit, reason)


def _has_wide_elements(setting: Setting, planar: bool) -> bool:
    format = setting.format
    is_known = setting.has_aspect or not format.planes
    return is_known and bool(format.planes) == planar and not format.is_depth_stencil and setting.element.block_size > 1


@check(when=_has_wide_elements)
def address_is_element_aligned(region: MemoryImageRegion, planar: bool = False) -> Verdict:
    element = region.setting.element
    if region.address % element.block_size == 0:
        return None
    return _address_misaligned(region, element.block_size, f", the size of a block of {element.name}")


@check(when=lambda setting: setting.format.is_depth_stencil)
def depth_stencil_address_is_aligned(region: MemoryImageRegion) -> Verdict:
    return _address_misaligned(region, 4, ", as depth and stencil need") if region.address % 4 else None


@check(alone=True, when=lambda setting: not (setting.family.flags or 0) & (GRAPHICS | COMPUTE))
def transfer_queue_address_is_aligned(region: MemoryImageRegion) -> Verdict:
    command = region.command
    if region.address % 4 == 0 or (is_lifted := command.device.has_feature("maintenance11")):
        return None
    if command.family.flags is None:
        return NO_QUEUE_FAMILY
    violation = _address_misaligned(region, 4, f", as {family_of(command)} needs")
    return unless(is_lifted, NO_FEATURES, Violation(violation.at, violation.message, violation.label, pool_of(command)))


@check(alone=True)
def start_is_word_aligned(memory: ByteRange) -> Verdict:
    return misaligned(memory.at_start, memory.start, 4) if memory.start % 4 else None


@check(alone=True)
def size_is_word_aligned(memory: ByteRange) -> Verdict:
    return misaligned(memory.at_size, memory.size, 4) if memory.size % 4 else None


@check()
def data_size_is_word_aligned(arguments: Structure) -> Verdict:
    return misaligned(("dataSize",), arguments.model.dataSize, 4) if arguments.model.dataSize % 4 else None


def stride_of_records(at: MemberPath, stride: int, record_size: int) -> Verdict:
    if stride % 4:
        return misaligned(at, stride, 4)
    return Violation(at, f"stride is {stride}, but a record has {record_size} bytes") if stride < record_size else None


@check()
def stride_holds_a_record(copy: IndirectCopy) -> Verdict:
    return stride_of_records(copy.at_stride, copy.stride, copy.record_type.size)
