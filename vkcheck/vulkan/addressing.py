"""Which texels and bytes a copy touches: the arithmetic of the specification's Copy Commands chapter."""

from collections.abc import Iterator
from functools import lru_cache

from vkcheck.vulkan.constants import ROTATE_90, ROTATE_180, ROTATE_270
from vkcheck.vulkan.formats import Format, Triple


class Footprint:
    """The bytes that a region touches, counted from its first: `slices` times `rows` runs of `row_size` bytes."""

    __slots__ = ("row_pitch", "row_size", "rows", "slice_pitch", "slices", "span")

    def __init__(self, row_size: int, rows: int = 1, row_pitch: int = 0, slices: int = 1, slice_pitch: int = 0) -> None:
        self.row_size, self.rows, self.row_pitch = row_size, rows, row_pitch
        self.slices, self.slice_pitch = slices, slice_pitch
        # From the first byte to just past the last. The last row needs no padding.
        self.span = (
            (slices - 1) * slice_pitch + (rows - 1) * row_pitch + row_size if row_size and rows and slices else 0
        )

    def _terms(self) -> tuple[int, int, int, int, int]:
        return self.row_size, self.rows, self.row_pitch, self.slices, self.slice_pitch

    def simplified(self) -> "Footprint":
        """The same bytes in as few slices and rows as possible."""
        row_size, rows, row_pitch, slices, slice_pitch = self._terms()
        if rows == 1:
            rows, row_pitch, slices = slices, slice_pitch, 1
        elif slice_pitch == rows * row_pitch:
            rows, slices = rows * slices, 1
        if rows > 1 and row_size == row_pitch:
            return Footprint(row_size * rows, slices, slice_pitch)
        return Footprint(row_size, rows, row_pitch, slices, slice_pitch)

    def runs(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        """The runs of bytes within [start, end), in order. Rows outside of it cost nothing."""
        row_size, rows, row_pitch, slices, slice_pitch = self.simplified()._terms()
        for index in range(max(0, start // slice_pitch) if slices > 1 else 0, slices):
            base = index * slice_pitch
            for row in range(max(0, (start - base) // row_pitch) if rows > 1 else 0, rows):
                first = base + row * row_pitch
                if first >= end:
                    return
                if first + row_size > start:
                    yield max(first, start), min(first + row_size, end)


@lru_cache(maxsize=1024)  # copies come in few sizes
def footprint(element: Format, row_length: int, image_height: int, extent: Triple, layers: int) -> Footprint:
    """Buffer and Image Addressing. Layers follow each other like slices, so they count as more of those."""
    width, height, depth = extent
    block_width, block_height, block_depth = element.block
    size = element.block_size
    row_pitch = -(-(row_length if row_length > width else width) // block_width) * size
    slice_pitch = -(-(image_height if image_height > height else height) // block_height) * row_pitch
    slices = -(-depth // block_depth) * layers
    return Footprint(-(-width // block_width) * size, -(-height // block_height), row_pitch, slices, slice_pitch)


def mip_extent(extent: Triple, mip: int, divisors: tuple[int, int] = (1, 1)) -> Triple:
    width, height, depth = extent
    return max(1, -(-width // divisors[0]) >> mip), max(1, -(-height // divisors[1]) >> mip), max(1, depth >> mip)


def rotated(offset: Triple, extent: Triple, transform: int) -> tuple[Triple, Triple]:
    """Image Rotation Addressing: the lowest corner and the size of a region that is turned around its offset."""
    (x, y, z), (width, height, depth) = offset, extent
    if transform == ROTATE_90:
        return (x - height, y, z), (height, width, depth)
    if transform == ROTATE_180:
        return (x - width, y - height, z), extent
    if transform == ROTATE_270:
        return (x, y - width, z), (height, width, depth)
    return offset, extent


def size_adjusted(extent: Triple, source: Format, target: Format) -> Triple:
    """A source extent as the same number of blocks in the target."""
    width, height, depth = (-(-extent[axis] // source.block[axis]) * target.block[axis] for axis in range(3))
    return width, height, depth


def cut_at_edge(extent: Triple, block: Triple, offset: Triple, size: Triple) -> Triple:
    """An extent that ends in the padding of the mip's last block, as one that ends at the mip's edge.

    Only a region that starts on a block is cut. The blocks of any other are not the mip's, so it simply overruns.
    """

    def along(axis: int) -> int:
        start, edge = offset[axis], size[axis]
        is_in_padding = start < edge < start + extent[axis] <= edge + -edge % block[axis]
        return edge - start if is_in_padding and start % block[axis] == 0 else extent[axis]

    return along(0), along(1), along(2)
