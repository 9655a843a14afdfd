"""Accesses through an array of descriptors with a variable index. None of them visits every descriptor.

Such an access stands for one use of each element. That use is made only for a resource that something else uses too.
"""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import field

from vkcheck.compact import compact
from vkcheck.execution.effects import ArrayAccess, BufferAccess, ImageAccess
from vkcheck.execution.hazard.spaces import Space, space_of
from vkcheck.execution.hazard.uses import Use
from vkcheck.state.descriptor.sets import Descriptor, DescriptorSet


def _space_behind(descriptor: Descriptor) -> Space | None:
    if descriptor.view:
        return space_of(descriptor.view.image)
    return descriptor.buffer and (descriptor.buffer.memory or descriptor.buffer)


class ArrayIndex:
    """The elements of one binding, by the space that each leads to."""

    def __init__(self, owner: DescriptorSet, binding: int) -> None:
        self._owner, self._binding = owner, binding
        self._known: dict[int, Descriptor] = {}
        self._common: dict[ArrayIndex, tuple[int, int, Space | None]] = {}
        self.by_space: dict[Space, dict[int, None]] = {}
        self.version = -1

    @property
    def elements(self) -> dict[int, Descriptor]:
        return self._owner.descriptors.get(self._binding, {})

    def refresh(self) -> None:
        """The latest descriptors come last, so only those are visited."""
        if self.version == (version := self._owner.versions.get(self._binding, 0)):
            return
        self.version = version
        for element, descriptor in reversed(self.elements.items()):
            if (former := self._known.get(element)) is descriptor:
                break
            if former and (space := _space_behind(former)) and element in self.by_space.get(space, ()):
                del self.by_space[space][element]
                if not self.by_space[space]:
                    del self.by_space[space]
            self._known[element] = descriptor
            if space := _space_behind(descriptor):
                self.by_space.setdefault(space, {})[element] = None

    def leading_to(self, space: Space) -> Iterator[tuple[int, Descriptor]]:
        elements = self.elements
        for element in self.by_space.get(space, ()):
            if elements.get(element) is self._known[element]:
                yield element, elements[element]

    def space_shared_with(self, other: "ArrayIndex") -> Space | None:
        if self._common.get(other, ())[:2] != (self.version, other.version):
            few, many = sorted((self.by_space, other.by_space), key=len)
            self._common[other] = self.version, other.version, next((space for space in few if space in many), None)
        return self._common[other][2]


@compact
class ArrayUse:
    access: ArrayAccess
    array: ArrayIndex
    use: Use  # that the uses of its elements take their place in time from
    version: int
    placed: set[Space] = field(default_factory=set)
    colliding: set[int] = field(default_factory=set)  # the elements through which it is sure to collide

    def accesses_to(self, space: Space) -> Iterator[tuple[int, BufferAccess | ImageAccess]]:
        """Each space is given only once."""
        if space in self.placed or space not in self.array.by_space:
            return
        self.placed.add(space)
        for element, descriptor in self.array.leading_to(space):
            if access := self.access.access_through(element, descriptor):
                yield element, access

    def collides_through(self, element: int) -> bool:
        """Notes that it does. Returns whether it now collides whatever its index is."""
        self.colliding.add(element)
        return len(self.colliding) == len(self.array.elements) and not self.access.set.doubt


class Arrays:
    """The accesses through arrays that may not be complete, and the spaces that they have to be held against."""

    def __init__(self) -> None:
        self.pending: dict[Hashable, ArrayUse] = {}
        self.is_in_use = False
        self._indexes: dict[tuple[DescriptorSet, int], ArrayIndex] = {}
        self._last_uses: tuple[dict[Space, int], dict[Space, int]] = {}, {}  # of any kind and writes, the latest last

    def copy(self) -> "Arrays":
        other = Arrays()
        other._indexes = self._indexes
        return other

    def note_use(self, space: Space, is_write: bool, order: int) -> None:
        for last_uses in self._last_uses[: 1 + is_write]:
            last_uses.pop(space, None)
            last_uses[space] = order

    def begin(self, access: ArrayAccess, use: Use) -> tuple[ArrayUse, ArrayUse | None]:
        """The new use, and the earlier one like it that it takes the place of."""
        if (key := (access.set, access.binding)) not in self._indexes:
            self._indexes[key] = ArrayIndex(*key)
        array, kind = self._indexes[key], (access.kind, use.batch and use.batch.agent)
        array.refresh()
        earlier = self.pending.pop(kind, None)
        new = self.pending[kind] = ArrayUse(access, array, use, array.version)
        return new, earlier

    def spaces_to_check(self, new: ArrayUse, earlier: ArrayUse | None) -> list[Space]:
        """What the earlier one was safe from, the new one is safe from too."""
        last_uses, own = self._last_uses[not new.access.is_write], new.array.by_space
        if earlier is None or earlier.version != new.version:
            few, many = (own, last_uses) if len(own) < len(last_uses) else (last_uses, own)
            return [space for space in few if space in many]
        found = []
        for space, order in reversed(last_uses.items()):
            if order < earlier.use.order:
                break
            found.append(space)
        return [space for space in found if space in own]

    def sweep(self, is_wanted: Callable[[Use], bool], has_uses: Callable[[Space], bool]) -> None:
        self.pending = {kind: each for kind, each in self.pending.items() if is_wanted(each.use)}
        self._indexes = {key: each for key, each in self._indexes.items() if key[0].handle and not key[0].destroyed_by}
        for last_uses in self._last_uses:
            for space in [space for space in last_uses if not has_uses(space)]:
                del last_uses[space]
