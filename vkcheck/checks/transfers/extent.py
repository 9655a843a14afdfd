"""Whether a region lies inside its mip level, and has the shape that the image's type allows."""

from vkcheck.checks.base import NO_VERSION, Axis, ImageType, Verdict, Violation, check, unless
from vkcheck.checks.words import (
    WIDE_HIGH_DEEP,
    advice_on_empty_axis,
    advice_on_size,
    dimensions,
    image_type,
    last_member,
    made,
    mip_of,
)
from vkcheck.results import Rectangles
from vkcheck.subjects.commands import Setting
from vkcheck.subjects.transfers.regions import COORDINATES, BlitRegion, Region, RegionPair
from vkcheck.vulkan.constants import MEMCPY, TYPE_1D, TYPE_2D, TYPE_3D
from vkcheck.vulkan.formats import Triple


def _outside(region: Region, axis: int, corner: Triple, extent: Triple) -> Violation:
    start, end, size = corner[axis], corner[axis] + extent[axis], region.size
    other = 2 if axis == 2 else 1
    sketch = Rectangles(
        f"x{COORDINATES[other]}",
        (size[0], size[other]),
        (("region", (corner[0], corner[0] + extent[0]), (corner[other], corner[other] + extent[other])),),
    )
    is_start = not 0 <= start <= size[axis] or region.members.offset == region.members.extent
    label = "" if start < 0 else f"{start} + {extent[axis]} > {size[axis]}"
    if extent[axis] != region.given[axis] and region.setting.transform is None:
        label += f" (an extent of {region.given[axis]} source texels is {extent[axis]} here)"
    return Violation(
        region.at_offset(axis) if is_start else region.at_extent(axis),
        f"the region spans {COORDINATES[axis]} = {start} to {end}, "
        f"but {mip_of(region)} is {size[axis]} {WIDE_HIGH_DEEP[axis]}",
        label,
        made(region.image, "extent"),
        sketch,
        "" if region.setting.transform else advice_on_size(region),
    )


def _is_bounded(setting: Setting, only_3d: bool, unrotated: bool) -> bool:
    return not (only_3d and setting.type != TYPE_3D) and not (unrotated and setting.transform is not None)


@check(mip=True, when=_is_bounded)
def region_fits_axis(region: Region, axis: Axis, only_3d: bool = False, unrotated: bool = False) -> Verdict:
    start = region.offset[axis]
    if start < 0 or start + region.extent[axis] > region.size[axis]:
        return _outside(region, axis, region.offset, region.extent)
    return None


@check(mip=True, when=lambda setting, rotated: (setting.transform is not None) == rotated and setting.transform != 0)
def region_is_inside(region: Region, rotated: bool = False) -> Verdict:
    corner, extent = region.box()
    for axis in (0, 1, 2):
        if corner[axis] < 0 or corner[axis] + extent[axis] > region.size[axis]:
            return _outside(region, axis, corner, extent)
    return None


@check(mip=True)
def record_starts_inside(region: Region) -> Verdict:
    for axis in (0, 1):
        if not 0 <= region.offset[axis] <= region.size[axis] - bool(region.extent[axis]):
            return _outside(region, axis, region.offset, region.extent)
    return None


@check(mip=True)
def record_ends_inside(region: Region) -> Verdict:
    for axis in (0, 1):
        if region.extent[axis] and region.offset[axis] + region.extent[axis] > region.size[axis]:
            return _outside(region, axis, region.offset, region.extent)
    return None


def _advice_on_zero(region: Region, axis: int) -> str:
    return advice_on_empty_axis(region, axis, f"set {last_member(region.at_extent(axis), 2)} to 1")


@check(alone=True)
def extent_is_not_zero(region: Region, axis: Axis) -> Verdict:
    if region.given[axis]:
        return None
    at = region.at_extent(axis)
    return Violation(at, f"{last_member(at, 2)} is 0", help=_advice_on_zero(region, axis))


@check(alone=True)
def blit_corners_differ(region: BlitRegion, axis: Axis) -> Verdict:
    if region.given[axis]:
        return None
    return Violation(
        region.at_offset(axis),
        f"both corners of {region.members.offset} have {COORDINATES[axis]} = {region.offset[axis]}",
        help=advice_on_empty_axis(region, axis, f"let {COORDINATES[axis]} run from 0 to 1"),
    )


def _not_flat(region: Region, at: tuple[str | int, ...], found: str, advice: str = "") -> Violation:
    image = region.image
    return Violation(at, f"{found}, but {image} is {image_type(image)}", related=made(image, "imageType"), help=advice)


def _lacks_axis(setting: Setting, axis: int, type: int) -> bool:
    return setting.type == type if type >= 0 else setting.type < axis  # 1D, 2D and 3D are 0, 1 and 2


@check(when=_lacks_axis)
def missing_axis_is_flat(
    region: Region, axis: Axis, type: ImageType = -1, offset_only: bool = False, may_be_empty: bool = False
) -> Verdict:
    """On an axis that the image's type lacks, or that of just one `type`, the offset is 0 and the extent 1."""
    if region.offset[axis]:
        at, value = region.at_offset(axis), region.offset[axis]
    elif region.given[axis] != 1 and not offset_only and (region.given[axis] or not may_be_empty):
        at, value = region.at_extent(axis), region.given[axis]
    else:
        return None
    return _not_flat(region, at, f"{last_member(at, 2)} is {value}", "" if value else _advice_on_zero(region, axis))


@check(when=lambda setting, axis: setting.type < axis)
def blit_missing_axis_is_flat(region: BlitRegion, axis: Axis) -> Verdict:
    first, second = (getattr(corner, COORDINATES[axis]) for corner in region.corners)
    if (first, second) == (0, 1):
        return None
    return _not_flat(
        region, region.at_offset(axis), f"{COORDINATES[axis]} runs from {first} to {second} and not from 0 to 1"
    )


@check()
def copy_to_1d_is_flat(pair: RegionPair, axis: Axis) -> Verdict:
    src, dst = pair.src, pair.dst
    length = dst.given[2] if axis == 2 else dst.extent[1]
    if dst.image.type != TYPE_1D or length == 1 or (src.image.format.is_compressed and dst.image.format.is_compressed):
        return None
    return _not_flat(dst, dst.at_extent(axis), f"the copy is {length} {WIDE_HIGH_DEEP[axis]} in the target")


@check()
def copy_between_2d_images_is_flat(pair: RegionPair) -> Verdict:
    src, dst = pair.src, pair.dst
    if src.given[2] != 1 and src.image.type == dst.image.type == TYPE_2D:
        return Violation(src.at_extent(2), f"extent.depth is {src.given[2]}, but both images are 2D")
    return None


@check()
def copy_with_2d_image_is_flat_in_vulkan_1_0(pair: RegionPair) -> Verdict:
    flat = next((side for side in (pair.src, pair.dst) if side.image.type == TYPE_2D), None)
    if flat is None or flat.given[2] == 1:
        return None
    violation = _not_flat(flat, flat.at_extent(2), f"extent.depth is {flat.given[2]}")
    return unless(pair.command.device.has_vulkan_1_1_or("VK_KHR_maintenance1"), NO_VERSION, violation)


@check(alone=True)
def memcpy_starts_at_origin(region: Region) -> Verdict:
    if region.command.info.flags & MEMCPY and any(region.offset):
        return Violation(
            (*region.path, region.members.offset),
            f"{region.members.offset} is {region.offset}, but the copy has the MEMCPY flag",
        )
    return None


@check(mip=True)
def memcpy_covers_the_mip(region: Region) -> Verdict:
    if region.command.info.flags & MEMCPY and region.given != region.size:
        message = (
            f"the region is {dimensions(region.given)}, "
            f"but a MEMCPY copy takes all {dimensions(region.size)} of {mip_of(region)}"
        )
        return Violation((*region.path, region.members.extent), message, related=made(region.image, "extent"))
    return None
