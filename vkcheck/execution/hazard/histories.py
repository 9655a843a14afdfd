"""The uses of each space that may not be complete yet."""

from collections.abc import Callable, Hashable, Sequence

from vkcheck.execution.effects import ImageAccess, LayoutTransition
from vkcheck.execution.hazard.index import ExtentIndex
from vkcheck.execution.hazard.ordering import is_plainly_safe
from vkcheck.execution.hazard.spaces import Space
from vkcheck.execution.hazard.uses import Piece, TooManyRows, Use, are_alike, pieces_of
from vkcheck.state.objects import Spans

_MOST_COMPARED = 8
_IN_IMAGES = (ImageAccess, LayoutTransition)


def _replaces(new: Piece, old: Piece) -> bool:
    """Whether later uses need to be held against the new piece alone."""
    later, earlier = new.use, old.use
    if not new.contains(old):
        return False
    if later.is_write and later.is_exact and not (later.manner.is_atomic and earlier.manner.is_atomic):
        return True
    return are_alike(earlier, later) and (later.is_exact or old.contains(new))


def _adds_nothing(new: Piece, old: Piece) -> bool:
    """Of the draws that read the same between two barriers, the first stands for all."""
    return new.use.barriers == old.use.barriers and new.use.is_read_of_draw


def _what_is_read(piece: Piece) -> Hashable:
    return piece.start, piece.end, piece.texels, piece.use.stage, piece.use.access


def _subresources_of(use: Use) -> Spans | None:
    in_image = use.transition or use.effect
    return in_image.subresources if isinstance(in_image, _IN_IMAGES) else None


def _are_apart(these: Spans | None, those: Spans | None) -> bool:
    if these is None or those is None or len(these) * len(those) > _MOST_COMPARED**2:
        return False
    return not [start for start, end in these for low, high in those if low < end and start < high]


class History:
    """Of one space. A write replaces the uses that it covers whole; those that it covers in part stay.

    Working out a use's exact pieces takes most of the tracker's time, so it waits until one could be in a hazard.
    """

    __slots__ = (
        "_has_unplaced_writes",
        "_reads_of_draws",
        "_space",
        "_unplaced",
        "_unsettled",
        "has_writes",
        "pieces",
        "repeated_reads",
    )

    def __init__(self, space: Space, pieces: Sequence[Piece] = ()) -> None:
        self._space = space
        self.pieces = ExtentIndex(pieces)
        self.has_writes = bool(pieces) and any(piece.use.is_write for piece in pieces)
        self._unplaced: list[Use] = []  # all of them are later than the pieces
        self._has_unplaced_writes = False
        self._reads_of_draws = (
            {_what_is_read(each): each for each in pieces if each.use.is_read_of_draw} if pieces else {}
        )
        self._unsettled: dict[Hashable, ExtentIndex[Piece]] = {}
        self.repeated_reads: list[Piece] = []  # each takes in the reads of many draws, and waits for a write

    def keeping(self, is_wanted: Callable[[Use], bool]) -> "History":
        kept = History(self._space, [piece for piece in self.pieces.extents if is_wanted(piece.use)])
        kept.repeated_reads = [piece for piece in self.repeated_reads if is_wanted(piece.use)]
        kept._unplaced = list(filter(is_wanted, self._unplaced))
        kept._has_unplaced_writes = self._has_unplaced_writes and any(use.is_write for use in kept._unplaced)
        kept.has_writes |= kept._has_unplaced_writes
        return kept

    def add_if_plainly_safe(self, use: Use) -> bool:
        """Adds a use that can collide with no earlier one, whichever bytes or texels the two have."""
        if use.is_write or self.has_writes:
            if self.pieces.extents or self.repeated_reads or len(self._unplaced) > _MOST_COMPARED:
                return False
            for earlier in self._unplaced:
                if not (is_plainly_safe(earlier, use) or _are_apart(_subresources_of(earlier), _subresources_of(use))):
                    return False
            if use.transition and self._unplaced:  # it takes the place of those that it covers, as its pieces would
                covered = use.transition.subresources
                self._unplaced = [each for each in self._unplaced if _subresources_of(each) != covered]
            self.has_writes = True
            self._has_unplaced_writes |= use.is_write
        self._unplaced.append(use)
        return True

    def add_read(self, use: Use) -> None:
        """For one that is known to be in no hazard."""
        self._unplaced.append(use)

    def add_if_settled(self, read: Use, is_safe_after: Callable[[Piece], bool]) -> bool:
        """Adds a draw's read that follows every write that it meets. Later reads of its kind follow those writes too.

        Without this, each mesh in a pool of vertices is held against the uploads of all that lie behind it.
        """
        if self._has_unplaced_writes:
            return False
        kind = read.batch and read.batch.agent, read.stage, read.access, read.subpass
        if (writes := self._unsettled.get(kind)) is None:
            writes = self._unsettled[kind] = ExtentIndex(each for each in self.pieces.extents if each.use.is_write)
        for _, piece in pieces_of(read, self._space) if writes.extents else ():
            for write in writes.overlapping(piece):
                if write in self.pieces.extents and not is_safe_after(write):
                    return False
                writes.remove(write)
        self._unplaced.append(read)
        return True

    def place_all(self) -> bool:
        """False if a use had too many rows, and is lost."""
        if not self._unplaced:
            return True
        unplaced, self._unplaced, is_whole = self._unplaced, [], True
        self._has_unplaced_writes = False
        for use in unplaced:
            try:
                for _, piece in pieces_of(use, self._space):
                    self.add(piece, () if use.is_read_of_draw else self.pieces.overlapping(piece))
            except TooManyRows:
                is_whole = False
        return is_whole

    def add(self, piece: Piece, neighbours: Sequence[Piece]) -> None:
        if piece.use.is_read_of_draw:  # thousands of them may overlap, so it takes the place only of its equal
            equal = self._reads_of_draws.get(_what_is_read(piece))
            neighbours = [equal] if equal in self.pieces.extents else []
        for other in neighbours:
            if _replaces(piece, other):
                if _adds_nothing(piece, other):
                    return
                self.pieces.remove(other)
        self.pieces.add(piece)
        if piece.use.is_write:
            self.has_writes = True
            for writes in self._unsettled.values():
                writes.add(piece)
        elif piece.use.is_read_of_draw:
            self._reads_of_draws[_what_is_read(piece)] = piece

    def __len__(self) -> int:
        return len(self.pieces.extents) + len(self._unplaced) + len(self.repeated_reads)


class Histories(dict[Space, History]):
    """Those of a trial start as copies of the real ones."""

    def __init__(self, real: "Histories | None" = None) -> None:
        self._real = real

    def __missing__(self, space: Space) -> History:
        history = self[space] = History(space) if self._real is None else self._real[space].keeping(lambda _: True)
        return history

    def with_writes(self, spaces: set[Space | None]) -> set[Space]:
        known = self.keys() & spaces if self._real is None else filter(None, spaces)
        return {space for space in known if self[space].has_writes}

    def sweep(self, is_wanted: Callable[[Use], bool]) -> int:
        """Returns how many uses are left."""
        kept = {space: history.keeping(is_wanted) for space, history in self.items()}
        self.clear()
        self.update((space, history) for space, history in kept.items() if len(history))
        return sum(map(len, self.values()))
