"""Find two accesses of one command that touch the same memory."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.results import Step
from vkcheck.state.objects import Buffer, Image, Memory, plane_indices
from vkcheck.subjects.transfers.ranges import ByteRange, HostRange, TransferPart
from vkcheck.subjects.transfers.regions import Region
from vkcheck.vulkan.addressing import Footprint, footprint
from vkcheck.vulkan.constants import LINEAR_TILING, TYPE_3D, ImageFlag
from vkcheck.vulkan.models.scalars import OPAQUE_POINTER
from vkcheck.vulkan.overlap import Box, Bytes, TooIntricate, crossing_boxes, crossing_bytes

NO_HOST_ADDRESS = MissingFact("what the host pointer points into, which GFXReconstruct does not record")
_NO_IMAGE_SIZE = MissingFact(
    "the size of an image in memory: `memorySize`, or a vkGetImageMemoryRequirements call", Step.QUERY
)
_NO_IMAGE_LAYOUT = MissingFact("where in its memory an image keeps the texels that are copied")
_NO_MAPPING = MissingFact("the address at which the image's memory is mapped")
NO_MEMCPY_SIZE = MissingFact("the size of a MEMCPY copy, from VkSubresourceHostMemcpySize", Step.QUERY)
_INTRICATE = MissingFact("fewer interleaved rows: these regions have too many, at different pitches, to compare")
_MOST_SPARSE_ROWS = 100_000

Space = Memory | Buffer | None  # what positions count in: an allocation, a buffer without one, or the host's addresses


@compact
class Collision:
    first: TransferPart
    second: TransferPart
    texel: tuple[int, int, int] | None = None  # x, y, and the slice or layer
    space: Space = None
    byte: int = 0
    spans: tuple[tuple[int, int], tuple[int, int]] = ((0, 0), (0, 0))


def find_collision(these: Sequence[TransferPart], those: Sequence[TransferPart]) -> Collision | MissingFact | None:
    """Pass one sequence twice to search within it. The accesses in a sequence are all of one kind."""
    if not these or not those:
        return None
    a, b = these[0], those[0]
    if isinstance(a, Region) and isinstance(b, Region) and _share_texels(a.image, b.image):
        return _texel_collision(these, those)
    try:
        return _memory_collision(these, those)
    except TooIntricate:
        return _INTRICATE


def _share_texels(a: Image, b: Image) -> bool:
    """Identical images that alias one memory read it in the same way, so their texels correspond."""
    if a is b:
        return True
    is_consistent = a.flags & ImageFlag.ALIAS or a.tiling == LINEAR_TILING
    return bool(is_consistent and a.bindings and a.bindings == b.bindings and a.parameters() == b.parameters())


def _boxes(regions: Sequence[TransferPart], first_owner: int) -> list[Box]:
    boxes = []
    for owner, region in enumerate(regions, first_owner):
        assert isinstance(region, Region)
        setting, image = region.setting, region.image
        if not (setting.has_mip and setting.has_aspect):
            continue
        (x, y, _), (width, height, _) = region.box()
        z, depth = region.slices()
        right, bottom, back = region.size if image.type == TYPE_3D else (*region.size[:2], image.layers)
        x0, x1, y0, y1 = max(x, 0), min(x + width, right), max(y, 0), min(y + height, bottom)
        z0, z1 = max(z, 0), min(z + depth, back)
        if x0 < x1 and y0 < y1 and z0 < z1:
            for plane in plane_indices(region.aspect, image.format.aspects):
                base = region.mip * 3 + plane << 32  # mips and planes lie far apart along the third axis
                boxes.append((x0, x1, y0, y1, base + z0, base + z1, owner))
    return boxes


def _texel_collision(these: Sequence[TransferPart], those: Sequence[TransferPart]) -> Collision | None:
    if these is those and len({each.mip for each in these if isinstance(each, Region)}) == len(these):
        return None  # the usual upload, of one region for each mip
    shift = 0 if these is those else len(these)
    ours = _boxes(these, 0)
    if not (pair := crossing_boxes(ours, _boxes(those, shift) if shift else ours)):
        return None
    a, b = pair
    texel = max(a[0], b[0]), max(a[2], b[2]), max(a[4], b[4]) & 0xFFFFFFFF
    return Collision(these[a[6]], those[b[6] - shift], texel)


def _in_buffer(buffer: Buffer, start: int, shape: Footprint) -> Iterator[tuple[Space, int, Footprint]]:
    end = start + shape.span
    for first, last, memory, at in buffer.memory_ranges(start, end):
        space, shift = (memory, at - first) if memory else (buffer, 0)
        if (first, last) == (start, end):
            yield space, start + shift, shape
            continue
        rows = list(islice(shape.runs(first - start, last - start), _MOST_SPARSE_ROWS + 1))
        if len(rows) > _MOST_SPARSE_ROWS:
            raise TooIntricate
        for low, high in rows:
            yield space, start + low + shift, Footprint(high - low)


def _in_linear_image(region: Region) -> list[tuple[Space, int, Footprint]] | None:
    """The bytes of a region, if the application asked where the texels of its linear image lie."""
    image, element = region.image, region.setting.element
    binding = image.bindings.get(region.aspect if image.is_disjoint else 0)
    layout = image.subresource_layouts.get((region.aspect, region.mip, region.layer))
    corner, extent = region.box()
    if image.tiling != LINEAR_TILING or not binding or not layout or image.format.is_depth_stencil or min(corner) < 0:
        return None
    x, y, z = (at // block for at, block in zip(corner, element.block, strict=True))
    tight = footprint(element, 0, 0, extent, region.layers)
    slice_pitch = layout.depthPitch if image.type == TYPE_3D else layout.arrayPitch
    if layout.rowPitch < tight.row_size or (tight.slices > 1 and slice_pitch < tight.rows * layout.rowPitch):
        return None
    start = binding[1] + layout.offset + z * slice_pitch + y * layout.rowPitch + x * element.block_size
    return [(binding[0], start, Footprint(tight.row_size, tight.rows, layout.rowPitch, tight.slices, slice_pitch))]


def _placements(access: TransferPart) -> list[tuple[Space, int, Footprint]] | MissingFact | None:
    """Exactly where an access lies; None for texels whose place in their image's memory is unknown."""
    if isinstance(access, Region):
        return _in_linear_image(access) if access.setting.has_aspect and access.setting.has_mip else []
    shape = access.footprint
    if isinstance(access, HostRange):
        block = access.block
        if access.start == OPAQUE_POINTER or shape is None:
            return NO_HOST_ADDRESS if access.start == OPAQUE_POINTER else NO_MEMCPY_SIZE
        if block and block.memory:
            return [(block.memory, block.offset + access.start - block.address, shape)]
        return [(None, access.start, shape)]
    holder = access.holder()
    return list(_in_buffer(*holder, shape)) if holder and shape else []


class _Side:
    """The accesses of one side, as exact bytes by space, and as regions of an image whose layout is opaque."""

    def __init__(self, accesses: Sequence[TransferPart], first_owner: int) -> None:
        self.exact: dict[Space, list[Bytes]] = defaultdict(list)
        self.opaque: list[Region] = []
        self.missing: MissingFact | None = None
        for owner, access in enumerate(accesses, first_owner):
            placements = _placements(access)
            if isinstance(placements, MissingFact):
                self.missing = placements
            elif placements is not None:
                for space, start, shape in placements:
                    if span := shape.span:
                        self.exact[space].append(Bytes(start, start + span, shape, owner))
            elif isinstance(access, Region) and all(access.extent):
                self.opaque.append(access)


@compact
class _ImageBytes:
    memory: Memory
    start: int
    size: int | None
    is_all_touched: bool  # whether the regions name every subresource that is kept here
    region: Region


def _image_bytes(regions: list[Region]) -> Iterator[_ImageBytes]:
    image = regions[0].image
    for plane, (memory, offset) in image.bindings.items():
        if inside := [region for region in regions if not plane or region.aspect == plane]:
            whole = {(region.mip, region.aspect) for region in inside if region.layers >= image.layers}
            parts = 1 if plane else image.format.aspects.bit_count()
            is_all = sum(aspect.bit_count() for _, aspect in whole) >= image.mips * parts
            yield _ImageBytes(memory, offset, image.memory_sizes.get(plane), is_all, inside[0])


def _is_surely_touched(ours: _ImageBytes, shared: tuple[int, int], start: int) -> bool:
    """`shared` counts from `start`. Of a linear image's bytes only the texels count, and those are taken to lead."""
    if shared[1] - shared[0] == ours.size:
        return True
    region = ours.region
    if region.image.tiling != LINEAR_TILING:
        return ours.is_all_touched
    is_only_subresource = ours.is_all_touched and region.image.mips == region.image.layers == 1
    return is_only_subresource and not any(region.offset) and start + shared[0] == ours.start


def _against_image(
    regions: list[Region], other: _Side, accesses: Sequence[TransferPart]
) -> Collision | MissingFact | None:
    """An image and something else read shared bytes in different ways, so any shared byte of a subresource counts."""
    doubt = None
    image = regions[0].image
    neighbours = list(_image_bytes(other.opaque)) if other.opaque else []
    for ours in _image_bytes(regions):
        rivals = [(each.start, each.footprint, accesses[each.owner], True) for each in other.exact.get(ours.memory, ())]
        for each in neighbours:
            if each.memory is ours.memory:
                is_sure = each.is_all_touched and each.region.image.tiling != LINEAR_TILING
                rivals.append((each.start, Footprint(each.size or 1), each.region, is_sure))
                doubt = _NO_IMAGE_SIZE if each.size is None and each.start < ours.start else doubt
        end = ours.start + (ours.size or 1)
        for start, shape, access, is_sure in rivals:
            if shared := next(shape.runs(ours.start - start, end - start), None):
                if is_sure and _is_surely_touched(ours, shared, start):
                    spans = (ours.start, end), (start, start + shape.span)
                    return Collision(ours.region, access, None, ours.memory, start + shared[0], spans)
                doubt = _NO_IMAGE_LAYOUT
            elif ours.size is None and start + shape.span > ours.start:
                doubt = _NO_IMAGE_SIZE
    if image.pages:
        used = {*image.pages.values, *(memory for tiles in image.tiles.values() for memory in tiles.values())} - {None}
        if not used.isdisjoint([*other.exact, *(each.memory for each in neighbours)]):
            doubt = _NO_IMAGE_LAYOUT
    return doubt


def _unplaced_host_doubt(
    regions: Sequence[TransferPart], host: _Side, pointers: Sequence[TransferPart]
) -> MissingFact | None:
    """A pointer that cannot be placed may be in an image's memory only if that is mapped."""
    region, pointer = regions[0], pointers[0]
    if not isinstance(region, Region) or not isinstance(pointer, ByteRange):
        return None
    memories = [memory for memory, _ in region.image.bindings.values()]
    if any(isinstance(each, HostRange) and each.block and each.block.memory in memories for each in pointers):
        return host.missing
    is_mapped = any(memory.mapped_offset is not None for memory in memories)
    return (host.missing or (_NO_MAPPING if None in host.exact else None)) if is_mapped else None


def _memory_collision(these: Sequence[TransferPart], those: Sequence[TransferPart]) -> Collision | MissingFact | None:
    ours = _Side(these, 0)
    theirs, accesses = (ours, these) if these is those else (_Side(those, len(these)), [*these, *those])
    for space, placed in ours.exact.items():
        if space in theirs.exact and (found := crossing_bytes(placed, theirs.exact[space])):
            a, b, byte = found
            return Collision(
                accesses[a.owner], accesses[b.owner], None, space, byte, ((a.start, a.end), (b.start, b.end))
            )
    if these is those:
        return ours.missing
    outcome = _against_image(ours.opaque, theirs, accesses) if ours.opaque else None
    if theirs.opaque and not isinstance(outcome, Collision):
        mirrored = _against_image(theirs.opaque, ours, accesses)
        if isinstance(mirrored, Collision):
            return Collision(mirrored.second, mirrored.first, None, mirrored.space, mirrored.byte, mirrored.spans[::-1])
        outcome = outcome or mirrored
    return outcome or _unplaced_host_doubt(these, theirs, those) or _unplaced_host_doubt(those, ours, these)
