"""The uses of each space that may not be complete yet."""

from collections.abc import Callable
from contextlib import suppress

from vkcheck.execution.effects import BufferAccess
from vkcheck.execution.hazards.index import ExtentIndex
from vkcheck.execution.hazards.spaces import Space
from vkcheck.execution.hazards.uses import Piece, TooManyRows, Use, buffer_pieces


def _is_like_read(earlier: Use, read: Use) -> bool:
    """Whatever is ordered after a read is also ordered after an earlier one in the same stage of that queue."""
    is_same_queue = earlier.batch and read.batch and earlier.batch.queue is read.batch.queue
    return (
        bool(is_same_queue)
        and not earlier.is_write
        and (earlier.stage, earlier.operation) == (read.stage, read.operation)
    )


class History:
    """Of one space. A write replaces the uses that it covers whole; those that it covers in part stay."""

    __slots__ = ("has_writes", "pieces", "unplaced_reads")

    def __init__(self, pieces: list[Piece], unplaced_reads: list[Use]) -> None:
        self.pieces = ExtentIndex(pieces)
        self.has_writes = any(piece.use.is_write for piece in pieces)
        # A staging buffer is read all the time and never written, so its reads are only listed until a write comes.
        self.unplaced_reads = unplaced_reads

    def keeping(self, is_wanted: Callable[[Use], bool]) -> "History":
        pieces = [piece for piece in self.pieces.extents if is_wanted(piece.use)]
        return History(pieces, list(filter(is_wanted, self.unplaced_reads)))

    def place_reads(self) -> None:
        for use in self.unplaced_reads:
            assert isinstance(use.effect, BufferAccess)
            with suppress(TooManyRows):
                for _, piece in buffer_pieces(use, use.effect):
                    self.pieces.add(piece)
        self.unplaced_reads = []

    def add(self, piece: Piece, neighbours: list[Piece]) -> None:
        use = piece.use
        for other in neighbours:
            if (use.is_write or _is_like_read(other.use, use)) and piece.contains(other):
                self.pieces.remove(other)
        self.pieces.add(piece)
        self.has_writes |= use.is_write

    def __len__(self) -> int:
        return len(self.pieces.extents) + len(self.unplaced_reads)


class Histories(dict[Space, History]):
    """Those of a trial start as copies of the real ones."""

    def __init__(self, real: "Histories | None" = None) -> None:
        self._real = real

    def __missing__(self, space: Space) -> History:
        history = self[space] = History([], []) if self._real is None else self._real[space].keeping(lambda _: True)
        return history

    def sweep(self, is_wanted: Callable[[Use], bool]) -> int:
        """Returns how many uses are left."""
        kept = {space: history.keeping(is_wanted) for space, history in self.items()}
        self.clear()
        self.update((space, history) for space, history in kept.items() if len(history))
        return sum(map(len, self.values()))
