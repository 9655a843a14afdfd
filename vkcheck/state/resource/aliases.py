"""Images that share their layouts: a transition of one changes the others too."""

from collections.abc import Iterator, Sequence

from vkcheck.state.layouts import ALIASED_LAYOUT
from vkcheck.state.objects import Image, Memory
from vkcheck.state.world import World
from vkcheck.vulkan.constants import ImageFlag

_MOST_ALIASES = 16  # each transition visits them all


class FormerAliases(dict[int, set[tuple[int, object]]]):
    """The offset and the shape of each destroyed image that a new one could inherit a layout from, by allocation."""


def _shape(image: Image) -> object:
    """What consistent aliases must share. A plane of a disjoint image may be aliased by an image of another shape."""
    if image.flags & ImageFlag.DISJOINT:
        return None
    return image.kind, image.extent, image.mips, image.layers, image.samples, image.tiling


def _consistent_aliases(world: World, image: Image, memory: Memory, offset: int) -> Iterator[Image]:
    """The images that may read the same bytes in the same way."""
    is_external = image.is_external or memory.is_external
    for other in memory.images if is_external or image.flags & ImageFlag.ALIAS else ():
        if (memory, offset) in other.bindings.values():
            are_flagged = image.flags & other.flags & ImageFlag.ALIAS and _shape(image) == _shape(other)
            if are_flagged or (is_external and other in world.external_images):
                yield other
    # Imported memory may be any allocation that was exported, or that was imported once more.
    for other in world.external_images if is_external else ():
        if (other.extent, other.format) == (image.extent, image.format) and (
            memory.is_imported or any(bound.is_imported for bound, _ in other.bindings.values())
        ):
            yield other


def share_layouts(image: Image, others: Sequence[Image]) -> None:
    for other in others:
        image.initial_layout = other.initial_layout = ALIASED_LAYOUT
        if len(others) > _MOST_ALIASES or len(other.aliases) >= _MOST_ALIASES:
            image.untracked = other.untracked = ALIASED_LAYOUT
        elif other not in image.aliases:
            image.aliases, other.aliases = (*image.aliases, other), (*other.aliases, image)


def stop_sharing_layouts(image: Image) -> None:
    for other in image.aliases:
        other.aliases = tuple(each for each in other.aliases if each is not image)


def _find_twin(image: Image, memory: Memory) -> Image | None:
    """Identical images with the ALIAS flag have the same texels in the same memory."""
    for other in memory.images if image.flags & ImageFlag.ALIAS else ():
        if other is not image and other.bindings == image.bindings and other.parameters() == image.parameters():
            return other.twin or other
    return None


def bind_aliases(world: World, image: Image, memory: Memory, offset: int) -> None:
    image.twin = _find_twin(image, memory)
    found = dict.fromkeys(_consistent_aliases(world, image, memory, offset))
    share_layouts(image, [other for other in found if other is not image])
    if image.flags & ImageFlag.ALIAS and (offset, _shape(image)) in world.part(FormerAliases).get(memory.handle, ()):
        image.initial_layout = ALIASED_LAYOUT
    if image.is_external or memory.is_external:
        world.external_images[image] = None


def destroy_alias(world: World, image: Image) -> None:
    world.external_images.pop(image, None)
    stop_sharing_layouts(image)
    for memory, offset in image.bindings.values() if image.flags & ImageFlag.ALIAS else ():
        if not memory.destroyed_by:
            world.part(FormerAliases).setdefault(memory.handle, set()).add((offset, _shape(image)))
