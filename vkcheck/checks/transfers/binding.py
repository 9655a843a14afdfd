"""Whether there is memory behind a resource."""

from collections.abc import Iterable

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.words import last_member, made, mip_of
from vkcheck.state.objects import LOST_BINDING, Buffer, Image, Memory
from vkcheck.subjects.commands import BufferUse, ImageUse
from vkcheck.subjects.transfers.ranges import Addressed, AddressRange, Residency
from vkcheck.subjects.transfers.regions import Region
from vkcheck.vulkan.constants import (
    ADDRESS_COMMAND_FLAGS,
    ADDRESS_COPY_FLAGS,
    ANY_PLANE,
    ASPECTS,
    COLOR,
    DEPTH,
    DEPTH_STENCIL,
    PLANES,
    STENCIL,
)
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import Triple

_NO_SPARSE_LAYOUT = MissingFact("which texels the opaque binds of a sparse image cover")
_MOST_FRAGMENTS = 10_000
DRM_TILING = enum("VkImageTiling")["DRM_FORMAT_MODIFIER"]


def _unbound(resource: Buffer | Image, memory: Memory | None, at: MemberPath, part: str = "") -> Verdict:
    if memory and memory.destroyed_by:
        related = (*made(resource), Related(memory.destroyed_by, f"{memory} freed here"))
        return Violation(at, f"the memory of {part}{resource} was freed", related=related)
    if resource.is_binding_lost:
        return LOST_BINDING
    return Violation(at, f"{part}{resource} is bound to no memory", related=made(resource))


def _has_memory(buffer: Buffer) -> bool:
    return bool(buffer.pages or (buffer.memory and not buffer.memory.destroyed_by))


@check()
def buffer_is_bound(use: BufferUse) -> Verdict:
    return None if _has_memory(use.resource) else _unbound(use.resource, use.resource.memory, use.path)


def _needed_parts(use: ImageUse) -> Iterable[int]:
    """The keys of `bindings` that a command needs."""
    image = use.resource
    if not image.is_disjoint or image.tiling == DRM_TILING:
        return image.bindings or (0,)  # a modifier's memory planes need not be those of the format
    named = image.format.aspects & (ANY_PLANE if use.aspects & COLOR else use.aspects)
    if named:
        return [plane for plane in PLANES if plane & named]
    return () if image.bindings else (0,)


@check()
def image_is_bound(use: ImageUse) -> Verdict:
    image = use.resource
    whole = image.bindings.get(0)
    if whole:
        return _unbound(image, whole[0], use.path) if whole[0].destroyed_by else None
    if image.pages or image.is_presentable:
        return None
    for plane in _needed_parts(use):
        memory = image.bindings[plane][0] if plane in image.bindings else None
        if memory is None or memory.destroyed_by:
            return _unbound(image, memory, use.path, f"{ASPECTS.show(plane)} of " if plane else "")
    return None


@check()
def address_is_bound(memory: Addressed) -> Verdict:
    if not memory.holders or any(_has_memory(buffer) for buffer, _ in memory.holders):
        return None
    buffer = max((buffer for buffer, _ in memory.holders), key=lambda buffer: buffer.is_binding_lost)
    return _unbound(buffer, buffer.memory, memory.at_start)


def _hole(memory: Addressed, flag: str) -> Verdict:
    verdict: Verdict = None
    for buffer, start in memory.containers():
        ranges = buffer.memory_ranges(start, start + memory.size)
        hole = next((f"{first} to {last}" for first, last, behind, _ in ranges if behind is None), None)
        if hole is None:
            return None
        message = f"{last_member(memory.flags_path)} has {flag}, but bytes {hole} of {buffer} are bound to no memory"
        verdict = (
            LOST_BINDING
            if buffer.is_binding_lost
            else verdict or Violation(memory.flags_path, message, related=made(buffer))
        )
    return verdict


@check()
def fully_bound_flag_is_true(residency: Residency) -> Verdict:
    memory = residency.range
    is_claimed = isinstance(memory, AddressRange) and memory.flags & ADDRESS_COMMAND_FLAGS["FULLY_BOUND"]
    return _hole(memory, "FULLY_BOUND") if is_claimed else None


@check()
def sparse_range_is_bound(residency: Residency) -> Verdict:
    return _hole(residency.range, "SPARSE") if residency.range.flags & ADDRESS_COPY_FLAGS["SPARSE"] else None


Corners = tuple[Triple, Triple]


def _split(box: Corners, cut: Corners) -> tuple[bool, list[Corners]]:
    """Whether two boxes meet, and what is left of the first without the second."""
    low, high = list(box[0]), list(box[1])
    if any(cut[0][axis] >= high[axis] or cut[1][axis] <= low[axis] for axis in range(3)):
        return False, [box]
    rest: list[Corners] = []
    for axis in range(3):
        for edge, side, other in ((cut[0][axis], low, high), (cut[1][axis], high, low)):
            if low[axis] < edge < high[axis]:
                beyond = other.copy()
                beyond[axis] = edge
                a, b = (side, beyond) if side is low else (beyond, side)
                rest.append(((a[0], a[1], a[2]), (b[0], b[1], b[2])))
                side[axis] = edge
    return True, rest


def _corners(offset: Triple, extent: Triple) -> Corners:
    return offset, (offset[0] + extent[0], offset[1] + extent[1], offset[2] + extent[2])


def _tiles_cover(region: Region, layer: int) -> bool | None:
    """Depth and stencil are bound together where the device interleaves them, and otherwise apart."""
    if not region.aspect & DEPTH_STENCIL:
        return _aspect_is_covered(region, region.aspect, layer)
    together = _aspect_is_covered(region, DEPTH_STENCIL, layer)
    apart = [_aspect_is_covered(region, aspect, layer) for aspect in (DEPTH, STENCIL) if aspect & region.aspect]
    if together or all(apart):
        return True
    return None if together is None or False not in apart else False


def _aspect_is_covered(region: Region, aspect: int, layer: int) -> bool | None:
    uncovered = [_corners(region.offset, region.extent)]
    for tile, memory in reversed(region.image.tiles.get((aspect, region.mip, layer), {}).items()):
        splits = [_split(box, _corners(*tile)) for box in uncovered]
        if (memory is None or memory.destroyed_by) and any(meets for meets, _ in splits):
            return False
        uncovered = [box for _, rest in splits for box in rest]
        if len(uncovered) > _MOST_FRAGMENTS:
            return None
    return not uncovered


@check(mip=True, aspect=True)
def sparse_region_is_bound(region: Region) -> Verdict:
    image = region.image
    if not image.pages or image.bindings or not all(region.extent):
        return None
    opaque = [
        memory and not memory.destroyed_by
        for memory in image.pages.values_in([(0, image.memory_sizes.get(0) or 1 << 64)])
    ]
    if all(opaque):
        return None
    # No more layers can be covered than have binds, which bounds this loop.
    layers = range(region.layer, min(region.layer + region.layers, image.layers))
    gap = next(((layer, covered) for layer in layers if not (covered := _tiles_cover(region, layer))), None)
    if gap is None:
        return None
    if any(opaque) or gap[1] is None or image.is_binding_lost:
        return LOST_BINDING if image.is_binding_lost else _NO_SPARSE_LAYOUT
    return Violation(
        region.path,
        f"the region reaches texels in layer {gap[0]} of {mip_of(region)} that are bound to no memory",
        related=made(image),
    )
