"""Follow the layout of every image subresource."""

from collections.abc import Callable
from typing import Self

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import Barrier, Destroy, ImageAccess, LayoutTransition, Present, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Subjects, Tracker
from vkcheck.state.layouts import LOST_LAYOUT, CurrentLayout, KnownLayout
from vkcheck.state.objects import Image, Spans
from vkcheck.state.range_map import END, Frozen, RangeMap
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, LayoutClaim, LayoutUse, Subject

Layouts = RangeMap[CurrentLayout]

_DESTROYED = MissingFact("the layout of an image that was destroyed before its command ran")


class _LayoutsByImage(dict[Image, Layouts]):
    def __init__(self, start: Callable[[Image], Layouts]) -> None:
        self._start = start

    def __missing__(self, image: Image) -> Layouts:
        layouts = self[image] = self._start(image)
        return layouts


def _initial_layouts(image: Image) -> Layouts:
    return RangeMap(_DESTROYED if image.destroyed_by else image.initial_layout)


def _are_all_in(layouts: Layouts, subresources: Spans, expected: int) -> bool:
    for start, end in subresources:
        for current in layouts.values_in(start, end):
            if type(current) is not KnownLayout or current.layout != expected:
                return False
    return True


def _left_out_by(layouts: Layouts, found: CurrentLayout, named: int) -> KnownLayout | None:
    since = (found.set_by.index or 0) if isinstance(found, KnownLayout) and found.at_range else -1
    changes = [each for each in layouts.values if isinstance(each, KnownLayout) and each.at_range]
    fitting = [each for each in changes if each.layout == named and (each.set_by.index or 0) >= since]
    return max(fitting, key=lambda each: each.set_by.index or 0, default=None)


def _is_released_to(current: CurrentLayout, acquire: LayoutTransition | None) -> bool:
    """An acquire repeats the layouts of its release, and the change happens once."""
    if not (acquire and acquire.is_acquire and isinstance(current, KnownLayout)):
        return False
    return current.layout == acquire.new and (current.release == acquire.ownership or current.is_assumed)


def _check_layout(
    layouts: Layouts, subresources: Spans, use: LayoutUse, transition: LayoutTransition | None = None
) -> list[Subject]:
    """A claim for each other layout that is found in place of the one named."""
    claims: dict[object, Subject] = {}
    excuse = transition.undecided_without if transition else None
    for start, end in subresources:
        for first, last, current in layouts.runs(start, end):
            found = current if isinstance(current, MissingFact) else current.layout
            if found != use.layout and found not in claims and not _is_released_to(current, transition):
                subresource, left_out_by = use.image.subresource_at(first), _left_out_by(layouts, current, use.layout)
                claims[found] = LayoutClaim(
                    use.command, use.side, PLAIN, use, excuse or current, subresource, left_out_by
                )
            if isinstance(current, MissingFact) and not (use.command.is_faulty or excuse or use.also_accepts):
                layouts.assign(first, last, KnownLayout(use.layout, use.command.call, is_assumed=True))
    return list(claims.values())


def _cannot_follow(use: LayoutUse, followed: Image) -> list[Subject]:
    """An invalid handle has its own rule. Any other reason leaves this one undecided."""
    reason = followed.why_unusable or followed.untracked
    return (
        [LayoutClaim(use.command, use.side, PLAIN, use, reason, (0, 0, 0))] if isinstance(reason, MissingFact) else []
    )


class LayoutTracker(Tracker):
    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._layouts = _LayoutsByImage(
            (lambda _: RangeMap(NEVER_SUBMITTED)) if is_never_submitted else _initial_layouts
        )

    def handlers(self) -> Handlers:
        return {
            ImageAccess: self._access,
            Present: self._access,
            Barrier: self._barrier,
            UnknownWork: self._lose,
            Destroy: self._destroy,
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._layouts = _LayoutsByImage(lambda image: self._layouts[image].copy())
        return trial

    def _access(self, access: ImageAccess) -> Subjects:
        if (use := access.layout) is None:
            return None
        image = access.image.swapchain_image or access.image
        if image.why_unusable or image.untracked:
            return _cannot_follow(use, image)
        layouts = self._layouts[image]
        if _are_all_in(layouts, access.subresources, use.layout):
            return None
        return _check_layout(layouts, access.subresources, use)

    def _barrier(self, barrier: Barrier) -> Subjects:
        command = barrier.command
        claims: list[Subject] = []
        for transition in barrier.transitions:
            named, subresources, old, new = transition.image, transition.subresources, transition.old, transition.new
            image = named.swapchain_image or named
            layouts = None if image.why_unusable or image.untracked else self._layouts[image]
            if old is not None and not (layouts and _are_all_in(layouts, subresources, old)):
                use = LayoutUse(command, transition.side, PLAIN, named, old, transition.at_old)
                claims += (
                    _check_layout(layouts, subresources, use, transition) if layouts else _cannot_follow(use, image)
                )
            if layouts and new is not None:
                release = transition.ownership if transition.is_release else None
                current = KnownLayout(new, command.call, transition.at_range, release) if isinstance(new, int) else new
                for start, end in subresources:
                    layouts.assign(start, end, current)
        return claims

    def _lose(self, work: UnknownWork) -> None:
        for image in work.changed_images:
            self._layouts[image.swapchain_image or image].assign(0, END, LOST_LAYOUT)

    def _destroy(self, destroy: Destroy) -> None:
        if isinstance(destroy.target, Image):
            self._layouts.pop(destroy.target, None)

    def state_before(self, recording: Recording) -> dict[Image, Frozen[CurrentLayout]]:
        images = (each.swapchain_image or each for each in recording.summary().first_uses if type(each) is Image)
        return {image: self._layouts[image].frozen() for image in images}

    def repeat(self, recording: Recording, state_after: dict[Image, Frozen[CurrentLayout]]) -> None:
        for image, frozen in state_after.items():
            self._layouts[image].restore(frozen)
