"""The pitches of rows and slices in memory."""

from vkcheck.checks.base import Axis, Verdict, Violation, check
from vkcheck.checks.words import WIDE_HIGH_DEEP, made
from vkcheck.subjects.transfers.regions import MemoryImageRegion
from vkcheck.vulkan.constants import MEMCPY

_LONGEST_ROW = 2**31 - 1


def _pitch(region: MemoryImageRegion, axis: int, problem: str, is_about_format: bool = False) -> Violation:
    member, value = (
        (region.members.image_height, region.image_height) if axis else (region.members.row_length, region.row_length)
    )
    related = made(region.image, "format") if is_about_format else ()
    return Violation((*region.path, member), f"{member} is {value}, but {problem}", related=related)


@check(alone=True, when=lambda setting: setting.may_have_pitch)
def pitch_covers_extent(region: MemoryImageRegion, axis: Axis) -> Verdict:
    if 0 < (region.image_height if axis else region.row_length) < region.given[axis]:
        return _pitch(region, axis, f"the copy is {region.given[axis]} texels {WIDE_HIGH_DEEP[axis]}")
    return None


@check(when=lambda setting, axis: setting.may_have_pitch and setting.element.block[axis] > 1)
def pitch_is_whole_blocks(region: MemoryImageRegion, axis: Axis) -> Verdict:
    format = region.setting.element
    if (region.image_height if axis else region.row_length) % format.block[axis] == 0:
        return None
    return _pitch(region, axis, f"{format.name} has blocks {format.block[axis]} texels {WIDE_HIGH_DEEP[axis]}", True)


@check(aspect=True, when=lambda setting: setting.may_have_pitch)
def row_pitch_fits_31_bits(region: MemoryImageRegion) -> Verdict:
    if not region.row_length:
        return None
    format = region.setting.element
    size = region.row_length // format.block[0] * format.block_size
    return (
        _pitch(region, 0, f"that makes a row of {size} bytes, over {_LONGEST_ROW}", True)
        if size > _LONGEST_ROW
        else None
    )


@check(alone=True)
def memcpy_has_no_pitch(region: MemoryImageRegion) -> Verdict:
    if region.command.info.flags & MEMCPY and (region.row_length or region.image_height):
        return _pitch(region, 0 if region.row_length else 1, "the copy has the MEMCPY flag")
    return None
