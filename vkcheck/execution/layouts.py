"""Follow the layout of every image subresource."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import Self

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import (
    Barrier,
    Destroy,
    ImageAccess,
    LayoutTransition,
    Present,
    SubpassChange,
    UnknownWork,
)
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Subjects, Tracker
from vkcheck.execution.wrong_layouts import left_out_by
from vkcheck.results import Step
from vkcheck.state.layouts import (
    ALIASED_LAYOUT,
    EARLIER_LAYOUT,
    FOREIGN_LAYOUT,
    LOST_LAYOUT,
    CurrentLayout,
    KnownLayout,
)
from vkcheck.state.objects import Image, Spans
from vkcheck.state.range_map import END, Frozen, RangeMap
from vkcheck.state.resource.images import GuessedLayouts
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, LayoutClaim, LayoutUse, Subject
from vkcheck.vulkan.layouts import are_equivalent

Layouts = RangeMap[CurrentLayout]

_DESTROYED = MissingFact("the layout of an image that was destroyed before its command ran")
_NO_RELEASE = MissingFact("the release that this acquire repeats, which may come before the capture", Step.FROM_START)


class _LayoutsByImage(dict[Image, Layouts]):
    def __init__(self, start: Callable[[Image], Layouts]) -> None:
        self._start = start

    def __missing__(self, image: Image) -> Layouts:
        layouts = self[image] = self._start(image)
        return layouts


def _initial_layouts(image: Image) -> Layouts:
    return RangeMap(_DESTROYED if image.destroyed_by else image.initial_layout)


def _with_aliases(named: Iterable[Image]) -> Iterator[Image]:
    for each in named:
        image = each.swapchain_image or each
        yield image
        yield from image.aliases


def _are_all_in(layouts: Layouts, subresources: Spans, expected: int) -> bool:
    for current in layouts.values_in(subresources):
        if type(current) is not KnownLayout or current.layout != expected:
            return False
    return True


def _met_by(acquire: LayoutTransition, current: CurrentLayout) -> CurrentLayout | None:
    """None if the acquire repeats the layouts of its release, as the change then happens only once."""
    if not isinstance(current, KnownLayout) or current.layout != acquire.new:
        return current
    if current.release == acquire.ownership:
        return None
    return _NO_RELEASE if current.is_assumed or current.set_by.is_made_up else current


def _wrong_layouts(
    layouts: Layouts, subresources: Spans, use: LayoutUse, transition: LayoutTransition | None = None
) -> list[LayoutClaim]:
    """A claim for each other layout that an aspect has in place of the one named."""
    claims: dict[object, LayoutClaim] = {}
    excuse, seen = transition.undecided_without if transition else None, set()
    for start, end in subresources:
        for first, last, current in layouts.runs(start, end):
            seen.add(current.layout if isinstance(current, KnownLayout) else None)
            if isinstance(current, KnownLayout) and current.layout == use.layout:
                continue
            if met := _met_by(transition, current) if transition and transition.is_acquire else current:
                at = aspect, _, _ = use.image.subresource_at(first)
                if (key := (aspect, met.layout if isinstance(met, KnownLayout) else met)) not in claims:
                    claims[key] = LayoutClaim(use.command, use.side, PLAIN, use, excuse or met, at)
                claims[key].subresources.append((first, last))
    for claim in claims.values():
        claim.is_uniform = len(seen) == 1
    return list(claims.values())


def _within(subpass: SubpassChange, image: Image, layouts: Layouts, named: int) -> Layouts:
    """With those of its parts that are attachments. One that only may be in the named layout stays unknown."""
    parts = [each for each in subpass.layouts if (each.image.swapchain_image or each.image) is image]
    layouts = layouts.copy() if parts else layouts
    for each in sorted(parts, key=lambda each: not each.others):  # of two views of it, the one in use counts
        if not any(are_equivalent(other, named, each.aspect) for other in each.others):
            layouts.assign_all(each.subresources, KnownLayout(each.layout, subpass.command.call))
    return layouts


def _cannot_follow(use: LayoutUse, followed: Image) -> list[LayoutClaim]:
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
        self._assumptions: Counter[Image] = Counter()
        self._known_external: set[Image] = set()
        self._batch: Batch | None = None  # the latest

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
        trial._known_external = self._known_external.copy()
        return trial

    # Another API or process may take an external image without a release. It can do so only once it has learnt that
    # our work is complete, and we can go on only once we have waited for it.

    def begin_batch(self, batch: Batch) -> None:
        self._batch = batch
        if batch.waits:
            self._lose_external()

    def drop_completed(self, oldest_held_back: Batch | None) -> None:
        self._lose_external()

    def _lose_external(self) -> None:
        while self._known_external:
            self._layouts[self._known_external.pop()].assign(0, END, FOREIGN_LAYOUT)

    def _changed_shared(self, image: Image) -> None:
        """Whether two images really are aliases is seldom proved, so the layout is not handed on."""
        for alias in image.aliases:
            self._layouts[alias].assign(0, END, ALIASED_LAYOUT)
        if image.is_external:
            self._known_external.add(image)

    def _access(self, access: ImageAccess) -> Subjects:
        if (use := access.layout) is None:
            return None
        image = access.image.swapchain_image or access.image
        if image.why_unusable or image.untracked:
            return _cannot_follow(use, image)
        layouts = self._layouts[image]
        if _are_all_in(layouts, access.subresources, use.layout):
            return None
        return self._check_layout(image, access.subresources, use)

    def is_in(self, named: Image, subresources: Spans, layout: int) -> bool:
        image = named.swapchain_image or named
        return not (image.why_unusable or image.untracked) and _are_all_in(self._layouts[image], subresources, layout)

    def claims_against(
        self, use: LayoutUse, subresources: Spans, subpass: SubpassChange | None, *, is_certain: bool
    ) -> list[LayoutClaim]:
        """For a descriptor. An access that may not happen says nothing about a layout that is unknown."""
        image = use.image.swapchain_image or use.image
        if image.why_unusable or image.untracked:
            return _cannot_follow(use, image)
        outside = self._layouts[image]
        layouts = _within(subpass, image, outside, use.layout) if subpass else outside
        if is_certain and layouts is outside:
            return self._check_layout(image, subresources, use)
        return self._without_guessed(_wrong_layouts(layouts, subresources, use), image, use)

    def _without_guessed(self, claims: list[LayoutClaim], image: Image, use: LayoutUse) -> list[LayoutClaim]:
        borne_out = EARLIER_LAYOUT if self.world.part(GuessedLayouts).get(image) == use.layout else None
        return [claim for claim in claims if claim.found is not borne_out]

    def _check_layout(
        self, image: Image, subresources: Spans, use: LayoutUse, transition: LayoutTransition | None = None
    ) -> list[LayoutClaim]:
        """An unknown layout is then taken to be the one named, unless there is reason to doubt the command."""
        layouts = self._layouts[image]
        claims = _wrong_layouts(layouts, subresources, use, transition)
        for claim in claims:
            claim.left_out_by = left_out_by(layouts, claim, self._batch)
        if not (use.command.is_faulty or use.also_accepts or (transition and transition.undecided_without)):
            for start, end in subresources:
                for first, last, current in layouts.runs(start, end):
                    if isinstance(current, MissingFact):
                        layouts.assign(first, last, KnownLayout(use.layout, use.command.call, is_assumed=True))
                        self._assumptions[image] += 1
                        if image.is_external:
                            self._known_external.add(image)
        return self._without_guessed(claims, image, use)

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
                    self._check_layout(image, subresources, use, transition) if layouts else _cannot_follow(use, image)
                )
            if layouts and new is not None:
                release = transition.ownership if transition.is_release else None
                current = (
                    KnownLayout(new, command.call, transition.at_range, release, False, transition.view_created_by)
                    if isinstance(new, int)
                    else new
                )
                layouts.assign_all(subresources, current)
            if (image.aliases or image.is_external) and new is not None:
                self._changed_shared(image)
        return claims

    def _lose(self, work: UnknownWork) -> None:
        for image in _with_aliases(work.changed_images):
            if not (image.why_unusable or image.destroyed_by):
                self._layouts[image].assign(0, END, LOST_LAYOUT)

    def _destroy(self, destroy: Destroy) -> None:
        if isinstance(destroy.target, Image):
            self._layouts.pop(destroy.target, None)
            self._assumptions.pop(destroy.target, None)
            self._known_external.discard(destroy.target)

    def state_before(self, recording: Recording) -> object:
        """A run that assumed a layout is not repeated, as its command may have been found faulty since."""
        layouts = self.state_after(recording)
        return layouts, [(image.untracked, image.aliases, self._assumptions.get(image)) for image in layouts]

    def state_after(self, recording: Recording) -> dict[Image, Frozen[CurrentLayout]]:
        return self.layouts_of(each for each in recording.summary().first_uses if type(each) is Image)

    def layouts_of(self, images: Iterable[Image]) -> dict[Image, Frozen[CurrentLayout]]:
        return {image: self._layouts[image].frozen() for image in _with_aliases(images)}

    def repeat(self, recording: Recording, state_after: dict[Image, Frozen[CurrentLayout]]) -> None:
        for image, frozen in state_after.items():
            self._layouts[image].restore(frozen)
            if image.is_external:
                self._known_external.add(image)
