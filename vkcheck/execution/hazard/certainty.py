"""The line between a certain hazard and a possible one."""

from vkcheck.execution.hazard.conflicts import Conflict
from vkcheck.execution.hazard.index import Extent
from vkcheck.execution.hazard.uses import Piece, TooManyRows, Use, all_pieces_of
from vkcheck.subjects.hazard import Certainty

_MOST_PARTS = 4096  # of one access; past this it is not followed where the access could escape


def _has_no_escape(use: Use, conflict: Conflict) -> bool:
    """Strikes out the part where an access that falls somewhere in a range is now known to collide."""
    if use.unhit is None:
        use.unhit = {}
        try:
            for space, piece in all_pieces_of(use, _MOST_PARTS):
                use.unhit.setdefault(space, []).append(piece)
        except TooManyRows:
            use.unhit = {}
    if (extents := use.unhit.get(conflict.space)) is None or len(extents) > _MOST_PARTS:
        return False
    if rest := [part for extent in extents for part in extent.without(conflict.shared)]:
        use.unhit[conflict.space] = rest
        return False
    del use.unhit[conflict.space]
    return not use.unhit


def _takes_in_a_fetch(piece: Piece, shared: Extent) -> bool:
    """For vertices with gaps between their attributes."""
    period = piece.use.manner.period
    is_whole = piece.part is not None and getattr(piece.part, "size", 0) == piece.end - piece.start
    has_an_end = is_whole and (shared.start == piece.start or shared.end == piece.end)
    return period > 0 and (shared.end - shared.start >= period or has_an_end)


def is_certain(conflict: Conflict) -> bool:
    """Whether, with the conflicts before it, a hazard holds wherever the two accesses fall."""
    if conflict.is_in_doubt:
        return False
    inexact = [piece for piece in (conflict.earlier, conflict.later) if not piece.use.is_exact]
    if len(inexact) != 1:
        return not inexact
    use = inexact[0].use
    if use.manner.certainty is not Certainty.SOMEWHERE:
        return False
    if not (_takes_in_a_fetch(inexact[0], conflict.shared) or _has_no_escape(use, conflict)):
        return False
    return use.collides_in_array is None or use.collides_in_array()
