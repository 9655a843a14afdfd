"""The descriptors and the attachments that a draw or a dispatch uses."""

from collections.abc import Sequence

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.state.descriptor.sets import DescriptorSet
from vkcheck.state.draw.pipelines import Pipeline
from vkcheck.state.objects import Image, Object
from vkcheck.subjects.commands import LayoutClaim, Subject
from vkcheck.subjects.hazard import ShaderBinding

COMBINED, SEPARATE = "combined", "separate"  # the sides of a stale descriptor: whether its image has a sampler


@compact
class DescriptorUse(Subject):
    through: ShaderBinding
    is_any_element: bool  # the index is variable, and `through` has one element that stands for all
    why_only_possible: str  # empty if the access is certain


@compact
class InvalidDescriptor(DescriptorUse):
    set: DescriptorSet
    destroyed: Object | None  # None if it was never written
    unwritten: int  # if it is about a whole array: how many elements that lacks

    def objects(self) -> Sequence[Object]:
        return (self.destroyed or self.set,)


@compact
class StaleDescriptor(DescriptorUse):
    """Its image is not known to be in the layout that it was written with."""

    claim: LayoutClaim

    def objects(self) -> Sequence[Object]:
        return self.claim.objects()


@compact
class ReadOnlyWrite(Subject):
    """A draw has writes enabled for an aspect that its subpass has in a read-only layout. `side` names the aspect."""

    image: Image
    subpass_begun_by: Call
    pipeline: Pipeline | None

    def objects(self) -> Sequence[Object]:
        return (self.image,)
