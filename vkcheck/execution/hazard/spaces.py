"""Where the bytes of buffers and the subresources of images are counted."""

from collections.abc import Iterable

from vkcheck.state.objects import Buffer, Image, Memory

# Buffers that alias meet in their allocation; one without memory stands by itself.
Space = Memory | Buffer | Image


def space_of(image: Image) -> Image:
    return image.twin or image.swapchain_image or image


def extents_of_bytes(buffer: Buffer, start: int, end: int) -> list[tuple[Space, int, int]]:
    """Each with its space, and its start and its end there."""
    extents: list[tuple[Space, int, int]] = []
    for first, last, memory, offset in buffer.memory_ranges(start, end):
        extents.append((memory, offset, offset + last - first) if memory else (buffer, first, last))
    return extents


def extents_of(resource: Buffer | Image, ranges: Iterable[tuple[int, int]]) -> list[tuple[Space, int, int]]:
    """Likewise, for ranges of a buffer's bytes or of an image's subresources."""
    if isinstance(resource, Image):
        return [(space_of(resource), start, end) for start, end in ranges]
    return [each for start, end in ranges for each in extents_of_bytes(resource, start, end)]
