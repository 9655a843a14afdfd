"""Follow the layout of every image subresource."""

from collections.abc import Callable
from typing import Self

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import Barrier, Destroy, ImageAccess, UnknownWork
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


def _check_layout(layouts: Layouts, subresources: Spans, use: LayoutUse) -> list[Subject]:
    """A claim for each other layout that is found in place of the one named."""
    claims: dict[object, Subject] = {}
    for start, end in subresources:
        for first, last, current in layouts.runs(start, end):
            found = current if isinstance(current, MissingFact) else current.layout
            if found != use.layout and found not in claims:
                claims[found] = LayoutClaim(use.command, use.side, PLAIN, use, current, use.image.subresource_at(first))
            if isinstance(current, MissingFact) and not use.command.is_faulty:
                layouts.assign(first, last, KnownLayout(use.layout, use.command.call, is_assumed=True))
    return list(claims.values())


def _unusable(use: LayoutUse) -> list[Subject]:
    """An invalid handle has its own rule. An image of which too little is known leaves this one undecided."""
    reason = use.image.why_unusable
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
        return {ImageAccess: self._access, Barrier: self._barrier, UnknownWork: self._lose, Destroy: self._destroy}

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._layouts = _LayoutsByImage(lambda image: self._layouts[image].copy())
        return trial

    def _access(self, access: ImageAccess) -> Subjects:
        if (use := access.layout) is None:
            return None
        if access.image.why_unusable:
            return _unusable(use)
        layouts = self._layouts[access.image]
        if _are_all_in(layouts, access.subresources, use.layout):
            return None
        return _check_layout(layouts, access.subresources, use)

    def _barrier(self, barrier: Barrier) -> Subjects:
        command = barrier.command
        claims: list[Subject] = []
        for transition in barrier.transitions:
            image, subresources, old, new = transition.image, transition.subresources, transition.old, transition.new
            if image.why_unusable:
                claims += () if old is None else _unusable(LayoutUse(command, "", PLAIN, image, old, ()))
                continue
            layouts = self._layouts[image]
            if old is not None and not _are_all_in(layouts, subresources, old):
                # An acquire repeats the layouts of its release, and the change happens once.
                also_accepts = new if transition.is_acquire and isinstance(new, int) else None
                use = LayoutUse(command, "", PLAIN, image, old, transition.at_old, also_accepts)
                claims += _check_layout(layouts, subresources, use)
            current = new if isinstance(new, MissingFact) else KnownLayout(new, command.call)
            for start, end in subresources:
                layouts.assign(start, end, current)
        return claims

    def _lose(self, work: UnknownWork) -> None:
        for image in work.changed_images:
            self._layouts[image].assign(0, END, LOST_LAYOUT)

    def _destroy(self, destroy: Destroy) -> None:
        if isinstance(destroy.target, Image):
            self._layouts.pop(destroy.target, None)

    def state_before(self, recording: Recording) -> dict[Image, Frozen[CurrentLayout]]:
        return {each: self._layouts[each].frozen() for each in recording.summary().first_uses if type(each) is Image}

    def repeat(self, recording: Recording, state_after: dict[Image, Frozen[CurrentLayout]]) -> None:
        for image, frozen in state_after.items():
            self._layouts[image].restore(frozen)
