"""The values that a command writes."""

import sys
from array import array

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_EXTENSIONS, Related, Verdict, Violation, check, unless
from vkcheck.subjects.commands import Structure
from vkcheck.subjects.contents import KnownBytes, join
from vkcheck.subjects.transfers.ranges import DepthUpload
from vkcheck.vulkan.addressing import Footprint

_UNRESTRICTED = "VK_EXT_depth_range_unrestricted"
_CHUNK = 1 << 20
_ONE, _MINUS_ZERO = 0x3F800000, 0x80000000


@check()
def clear_depth_is_in_range(value: Structure) -> Verdict:
    depth = value.model.depth
    if 0.0 <= depth <= 1.0:
        return None
    violation = Violation((*value.path, "depth"), f"depth is {depth}, outside [0, 1]")
    return unless(value.command.device.has_extension(_UNRESTRICTED), NO_EXTENSIONS, violation)


def _first_outside(data: bytes) -> tuple[int, float] | None:
    """As integers the floats of [0, 1] are the lowest of all, and NaN cannot hide from `max`."""
    words = array("I", data)
    if sys.byteorder == "big":
        words.byteswap()
    if max(words, default=0) <= _ONE:
        return None
    index = next((index for index, word in enumerate(words) if word > _ONE and word != _MINUS_ZERO), None)
    return None if index is None else (index * 4, array("f", words[index : index + 1].tobytes())[0])


def _scan(
    piece: KnownBytes, shape: Footprint, origin: int, first: int, last: int
) -> tuple[int, float] | MissingFact | None:
    """The first bad value among the whole floats of the rows in [first, last), and where it is."""
    first, last = first + (origin - first) % 4, last - (last - origin) % 4
    for low, high in shape.runs(first - origin, last - origin):
        for start in range(origin + low, origin + high, _CHUNK):
            data = piece.read(start, start + 4 if piece.repeats else min(start + _CHUNK, origin + high))
            if isinstance(data, MissingFact):
                return data
            if bad := _first_outside(data):
                return start + bad[0], bad[1]
            if piece.repeats:
                return None  # one value stands for all
    return None


@check()
def uploaded_depth_is_in_range(upload: DepthUpload) -> Verdict:
    memory = upload.range
    is_lifted, holder, shape = upload.command.device.has_extension(_UNRESTRICTED), memory.holder(), memory.footprint
    if is_lifted or not holder or not shape:
        return None
    buffer, origin = holder
    runs = upload.read(buffer, origin, origin + shape.span)
    missing = None
    for index, (first, last, piece) in enumerate(runs):
        if not next(shape.runs(first - origin, last - origin), None):
            continue
        found = _scan(piece, shape, origin, first, last) if isinstance(piece, KnownBytes) else piece
        if (
            found is None
            and (last - origin) % 4
            and first <= (start := last - (last - origin) % 4)
            and index + 1 < len(runs)
        ):
            # A value may be made of several writes.
            data = join(upload.read(buffer, start, start + 4))
            bad = _first_outside(data) if isinstance(data, bytes) and len(data) == 4 else None
            found = (
                data
                if isinstance(data, MissingFact)
                else bad and next(shape.runs(start - origin, start - origin + 4), None) and (start, bad[1])
            )
        if isinstance(found, MissingFact):
            missing = found
        elif found and isinstance(piece, KnownBytes):
            message = f"the depth value at byte {found[0]} of {buffer} is {found[1]:g}, outside [0, 1]"
            return unless(
                is_lifted,
                NO_EXTENSIONS,
                Violation(memory.path, message, related=(Related(piece.origin, "written here"),)),
            )
    return missing
