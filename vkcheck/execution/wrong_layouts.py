"""Which barrier may have been meant to give a subresource the layout that a command names for it."""

from vkcheck.execution.effects import ArrayAccess, AtSubmit, Deferred, Effect, ImageAccess, ShaderWork, UnlessEmpty
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Secondary
from vkcheck.state.layouts import CurrentLayout, KnownLayout
from vkcheck.state.objects import Image, Spans
from vkcheck.state.range_map import RangeMap
from vkcheck.subjects.commands import LayoutClaim
from vkcheck.vulkan.constants import LAYOUTS, REMAINING, UNDEFINED

_MOST_EFFECTS_BETWEEN = 2000
_NOT_FOR_SHADERS = (LAYOUTS["TRANSFER_SRC_OPTIMAL"], LAYOUTS["TRANSFER_DST_OPTIMAL"])


def _overlap(some: Spans, others: Spans) -> bool:
    return any(start < last and first < end for start, end in some for first, last in others)


def _may_use(effect: Effect, image: Image, subresources: Spans, layout: int) -> bool:
    if isinstance(effect, ImageAccess):
        return effect.image is image and _overlap(effect.subresources, subresources)
    if isinstance(effect, Secondary):
        return image in effect.recording.summary().first_uses
    if isinstance(effect, ShaderWork | UnlessEmpty | AtSubmit | ArrayAccess):
        return layout not in _NOT_FOR_SHADERS
    return isinstance(effect, Deferred)


def _may_be_used_since(barrier: KnownLayout, claim: LayoutClaim, rest: Spans, layout: int, batch: Batch | None) -> bool:
    """Whether a command between the barrier and the claim's own may need the layout that `rest` has."""
    if layout == UNDEFINED:
        return False
    recording = batch.recording_of(claim.command) if batch else None
    if recording is None or not (own := recording.effects_of(barrier.set_by)):
        return True
    first, end = own.stop, recording.effects_of(claim.command.call).start
    between = recording.effects[first:end] if 0 <= end - first <= _MOST_EFFECTS_BETWEEN else None
    return between is None or any(_may_use(each, claim.use.image, rest, layout) for each in between)


def left_out_by(layouts: RangeMap[CurrentLayout], claim: LayoutClaim, batch: Batch | None) -> KnownLayout | None:
    """The latest change of other subresources to the named layout, if it could have taken these in as well."""
    found, image = claim.found, claim.use.image
    if not isinstance(found, KnownLayout):
        return None
    since = (found.set_by.index or 0) if found.at_range else -1
    changes = [each for each in layouts.values if isinstance(each, KnownLayout) and each.at_range]
    fitting = [each for each in changes if each.layout == claim.use.layout and (each.set_by.index or 0) >= since]
    change = max(fitting, key=lambda each: each.set_by.index or 0, default=None)
    if change is None or change.view_created_by:
        return change if change and change.set_by is not found.set_by else None
    rest = []
    for start, end in image.layout_spans(image.format.aspects, 0, REMAINING, 0, REMAINING):
        for first, last, current in layouts.runs(start, end):
            if isinstance(current, KnownLayout) and current.layout == found.layout:
                rest.append((first, last))
            elif current != change:
                return None  # a wider range may take in subresources of a third layout
    return None if _may_be_used_since(change, claim, rest, found.layout, batch) else change
