"""The line between a certain hazard and a possible one."""

from vkcheck.execution.hazard.conflicts import Conflict
from vkcheck.execution.hazard.uses import TooManyRows, Use, all_pieces_of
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


def is_certain(conflict: Conflict) -> bool:
    """Whether, with the conflicts before it, a hazard holds wherever the two accesses fall."""
    if conflict.is_in_doubt:
        return False
    inexact = [piece.use for piece in (conflict.earlier, conflict.later) if not piece.use.is_exact]
    if len(inexact) == 1 and inexact[0].manner.certainty is Certainty.SOMEWHERE:
        return _has_no_escape(inexact[0], conflict)
    return not inexact
