"""Where the bytes of buffers and the subresources of images are counted."""

from collections.abc import Iterable, Iterator

from vkcheck.state.objects import Buffer, Image, Memory

# Buffers that alias meet in their allocation; one without memory stands by itself.
Space = Memory | Buffer | Image


def space_of(image: Image) -> Image:
    return image.twin or image.swapchain_image or image


def extents_of(resource: Buffer | Image, ranges: Iterable[tuple[int, int]]) -> Iterator[tuple[Space, int, int]]:
    """Ranges of a buffer's bytes or of an image's subresources, each as its space, its start and its end there."""
    for start, end in ranges:
        if isinstance(resource, Image):
            yield space_of(resource), start, end
            continue
        for first, last, memory, offset in resource.memory_ranges(start, end):
            yield (memory, offset, offset + last - first) if memory else (resource, first, last)
