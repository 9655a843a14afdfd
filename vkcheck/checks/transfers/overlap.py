"""Regions of one command that touch the same memory."""

from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.words import last_member, mip_of
from vkcheck.results import Bars, Rectangles
from vkcheck.state.objects import Buffer
from vkcheck.subjects.commands import SRC
from vkcheck.subjects.transfers.collisions import Collision, find_collision
from vkcheck.subjects.transfers.ranges import Transfer, TransferPart
from vkcheck.subjects.transfers.regions import Region
from vkcheck.vulkan.constants import TYPE_3D


def _name(access: TransferPart) -> str:
    return last_member(access.path, 2)


def _doing(access: TransferPart) -> str:
    return f"{_name(access)} {'reads' if access.side == SRC else 'writes'}"


def _rectangle(region: Region) -> tuple[str, tuple[int, int], tuple[int, int]]:
    (x, y, _), (width, height, _) = region.box()
    return _doing(region), (x, x + width), (y, y + height)


def _shared_texel(first: Region, second: Region, texel: tuple[int, int, int]) -> tuple[str, Rectangles]:
    x, y, z = texel
    image = second.image
    position = (
        f"({x}, {y}, {z})" if image.type == TYPE_3D else f"({x}, {y})" + (f" in layer {z}" if image.layers > 1 else "")
    )
    alias = "" if first.image is image else f", an alias of {first.image}"
    return f"texel {position} of {mip_of(second)}{alias}", Rectangles(
        "xy", second.size[:2], (_rectangle(first), _rectangle(second))
    )


def _shared_byte(collision: Collision) -> tuple[str, Bars]:
    """Positions count in the buffer or host block where both ranges are in one, and otherwise in the allocation."""
    accesses, (low, high) = (collision.first, collision.second), zip(*collision.spans, strict=True)
    holders = {None if isinstance(each, Region) else (each.holder() or (None,))[0] for each in accesses}
    block = getattr(collision.second, "block", None)
    buffer: Buffer | None = holders.pop() if len(holders) == 1 else None
    if buffer and not buffer.pages:
        name, origin, size = str(buffer), buffer.offset, buffer.size if buffer.is_sized else None
    elif collision.space:
        name, origin, size = str(collision.space), 0, collision.space.size
    else:
        name, origin, size = (block.name, block.address, block.size) if block else ("the host memory", min(low), None)
    parts = tuple(
        (f"{each.image} lies here" if isinstance(each, Region) else _doing(each), (start - origin, end - origin))
        for each, (start, end) in zip(accesses, collision.spans, strict=True)
    )
    return f"byte {collision.byte - origin} of {name}", Bars((name, (0, size or max(high) - origin)), parts)


def _verdict(transfer: Transfer, found: Collision | Verdict) -> Verdict:
    if not isinstance(found, Collision):
        return found or transfer.missing
    first, second = found.first, found.second
    sketch: Bars | Rectangles
    if found.texel and isinstance(first, Region) and isinstance(second, Region):
        shared, sketch = _shared_texel(first, second, found.texel)
    else:
        shared, sketch = _shared_byte(found)
    earlier, later = sorted((first, second), key=lambda access: access.path[-1:])
    related = () if first.path == second.path else (Related(transfer.command.call, _doing(earlier), earlier.path),)
    if first.path == second.path:
        both = f"{_name(first)} both reads and writes"
    elif first.side == second.side:
        both = f"{_name(earlier)} and {_name(later)} both write"
    else:
        both = f"{_doing(earlier)} and {_doing(later)}"
    return Violation(
        later.path, f"{both} {shared}", related=related, sketch=sketch, records=(earlier.command, later.command)
    )


@check()
def sources_and_targets_are_apart(transfer: Transfer) -> Verdict:
    return _verdict(transfer, find_collision(transfer.sources, transfer.targets)) if transfer.may_alias else None


@check()
def targets_are_apart(transfer: Transfer) -> Verdict:
    targets = transfer.targets
    return _verdict(transfer, find_collision(targets, targets)) if len(targets) > 1 else transfer.missing


@check()
def all_regions_are_apart(transfer: Transfer) -> Verdict:
    among_targets = targets_are_apart(transfer)
    if isinstance(among_targets, Violation):
        return among_targets
    return sources_and_targets_are_apart(transfer) or among_targets
