"""Hold what a draw uses against the layouts that it meets, and against its subpass."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, Self

from vkcheck.calls import MissingFact
from vkcheck.execution.draw.descriptors import (
    DescribedImage,
    ElementUse,
    InvalidElement,
    destroyed_in,
    is_partially_bound,
    view_in_layout,
)
from vkcheck.execution.draw.effects import DescriptorUses, EnabledWrites
from vkcheck.execution.draw.programs import BindingUse
from vkcheck.execution.effects import SubpassChange, UnknownWork
from vkcheck.execution.layouts import LayoutTracker
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import Handlers, Subjects, Tracker
from vkcheck.groups import DRAW
from vkcheck.state.descriptor.layouts import Binding
from vkcheck.state.descriptor.sets import Descriptor
from vkcheck.state.layouts import KnownLayout
from vkcheck.state.resource.views import subresources_of
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, LayoutClaim, LayoutUse, Subject
from vkcheck.subjects.draw.uses import COMBINED, SEPARATE, InvalidDescriptor, ReadOnlyWrite, StaleDescriptor
from vkcheck.subjects.hazard import ShaderBinding
from vkcheck.vulkan.constants import DEPTH, STENCIL
from vkcheck.vulkan.descriptor_types import DESCRIPTOR_TYPES
from vkcheck.vulkan.layouts import are_equivalent

_COMBINED = DESCRIPTOR_TYPES["COMBINED_IMAGE_SAMPLER"]
_MOST_WITNESSES = 4096
_IS_EMPTY = "the command runs no shader, as one of its counts is 0"
_OTHER_ELEMENTS = "the shader may access only the elements that are written"


def _through(used: ElementUse) -> ShaderBinding:
    access, descriptor = used.use.access, used.descriptor
    element = used.element if used.binding.size > 1 else None
    written = (descriptor.written_by, descriptor.path) if descriptor else (None, ())
    return ShaderBinding(used.use.stage, access.set, access.binding, element, access.name, *written)


def _is_any_element(used: ElementUse) -> bool:
    return used.use.access.element is None and used.binding.size > 1


def _why_only_possible(used: ElementUse) -> str:
    if used.use.access.may_be_skipped:
        return "the command may skip this access"
    if is_partially_bound(used.binding):
        return "the binding is partially bound, and the capture does not show that an invocation gets to this access"
    return ""


def _is_wrong(claim: LayoutClaim) -> bool:
    found = claim.found
    return isinstance(found, KnownLayout) and not are_equivalent(found.layout, claim.use.layout, claim.subresource[0])


class DrawTracker(Tracker):
    GROUPS = frozenset((DRAW,))

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._subpass: SubpassChange | None = None
        # The element that last cleared an array. It mostly does so again, and then no other is visited.
        self._witnesses: dict[Hashable, int] = {}

    def handlers(self) -> Handlers:
        return {
            DescriptorUses: self._use_descriptors,
            EnabledWrites: self._enable_writes,
            SubpassChange: self._change_subpass,
            UnknownWork: self._leave_subpass,
        }

    def meet(self, trackers: Sequence[Tracker]) -> None:
        self._layouts = next(each for each in trackers if isinstance(each, LayoutTracker))

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._subpass = self._subpass
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._subpass = None

    def _change_subpass(self, change: SubpassChange) -> None:
        self._subpass = change if change.targets else None

    def _leave_subpass(self, work: UnknownWork) -> None:
        self._subpass = None

    def _enable_writes(self, writes: EnabledWrites) -> Subjects:
        if not ((subpass := self._subpass) and subpass.targets):
            return None
        return [
            ReadOnlyWrite(writes.command, side, PLAIN, image, subpass.command.call, writes.pipeline)
            for aspect, side in ((DEPTH, "depth"), (STENCIL, "stencil"))
            if aspect & writes.aspects and (image := subpass.targets.read_only_image(aspect))
        ]

    def _use_descriptors(self, uses: DescriptorUses) -> Subjects:
        found: list[Subject] = []
        for invalid in uses.used.invalid:
            found += self._invalid(uses, invalid)
        if uses.is_empty:
            return found
        for described in uses.used.images:
            if not self._layouts.is_in(described.image, described.subresources, described.layout):
                found += self._stale(uses, described)
        for use, binding in uses.used.arrays:
            found += self._use_array(uses, use, binding)
        return found

    def _invalid(self, uses: DescriptorUses, invalid: InvalidElement) -> Iterator[Subject]:
        used, destroyed, unwritten = invalid
        if (used.use.access.may_be_skipped or uses.is_empty) and is_partially_bound(used.binding):
            return  # which is what that flag is for
        through, is_any = _through(used), _is_any_element(used) and not unwritten
        doubt = _IS_EMPTY if uses.is_empty else _why_only_possible(used)
        if unwritten:
            through, doubt = through._replace(element=None), _OTHER_ELEMENTS
        if uses.firsts.is_first((destroyed or (through.set, through.binding, through.element), doubt), uses.command):
            yield InvalidDescriptor(uses.command, "", PLAIN, through, is_any, doubt, uses.set, destroyed, unwritten)

    def _claims(self, uses: DescriptorUses, described: DescribedImage) -> list[LayoutClaim]:
        use = LayoutUse(uses.command, "", PLAIN, described.image, described.layout, ())
        is_certain = not (_why_only_possible(described.used) or _is_any_element(described.used))
        return self._layouts.claims_against(use, described.subresources, self._subpass, is_certain=is_certain)

    def _stale(self, uses: DescriptorUses, described: DescribedImage) -> Iterator[Subject]:
        used, claims = described.used, self._claims(uses, described)
        doubt = _why_only_possible(used)
        claim = next(filter(_is_wrong, claims), None)
        if not (claim or doubt):
            claim = next((each for each in claims if isinstance(each.found, MissingFact)), None)
        if not claim:
            return
        found = claim.found.layout if isinstance(claim.found, KnownLayout) else None
        if uses.firsts.is_first((described.image, claim.subresource, described.layout, found, doubt), uses.command):
            side = COMBINED if used.descriptor and used.descriptor.type == _COMBINED else SEPARATE
            yield StaleDescriptor(uses.command, side, PLAIN, _through(used), _is_any_element(used), doubt, claim)

    def _has_witness(self, key: Hashable, elements: dict[int, Descriptor], clears: Callable[[int], bool]) -> bool:
        if (known := self._witnesses.get(key)) in elements and known is not None and clears(known):
            return True
        if (found := next(filter(clears, reversed(elements)), None)) is None:
            return False
        if len(self._witnesses) >= _MOST_WITNESSES:
            self._witnesses.clear()
        self._witnesses[key] = found
        return True

    def _use_array(self, uses: DescriptorUses, use: BindingUse, binding: Binding) -> Iterator[Subject]:
        """It is at fault only if each element is invalid, or is in another layout than it names."""
        owner, key = uses.set, (uses.set, binding.number, use)
        elements, size = owner.descriptors.get(binding.number, {}), owner.size_of(binding)
        if not size or (owner.doubt and len(elements) < size) or uses.firsts.is_taken(key, uses.command):
            return
        stale: list[DescribedImage] = []

        def clears(element: int) -> bool:
            if destroyed_in(descriptor := elements[element], binding):
                return False
            if not (view := view_in_layout(descriptor, use)):
                return True
            used = ElementUse(use, binding, element, descriptor)
            described = DescribedImage(used, view.image, subresources_of(view), descriptor.layout)
            if not any(map(_is_wrong, self._claims(uses, described))):
                return True
            stale[:] = [described]
            return False

        if self._has_witness(key, elements, clears):
            return
        uses.firsts.is_first(key, uses.command)
        if stale:
            yield from self._stale(uses, stale[0])
        else:
            element, descriptor = next(iter(elements.items()), (0, None))
            destroyed = destroyed_in(descriptor, binding) if descriptor else None
            yield from self._invalid(uses, InvalidElement(ElementUse(use, binding, element, descriptor), destroyed))

    def state_before(self, recording: Recording) -> object:
        """The layout tracker answers for the images that are certain to be accessed."""
        images = (image for each in recording.with_secondaries() for image in each.images_maybe_used)
        subpass = self._subpass
        return (
            subpass and subpass.targets and (subpass.layouts, *map(subpass.targets.read_only_image, (DEPTH, STENCIL))),
            self._layouts.layouts_of(images),
        )

    def state_after(self, recording: Recording) -> object:
        return None

    def repeat(self, recording: Recording, state_after: Any) -> None:
        pass
