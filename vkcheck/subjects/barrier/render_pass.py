"""Subjects for a pipeline barrier inside a render pass instance, or one that claims to be."""

from collections.abc import Sequence
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.objects import Image, Object
from vkcheck.subjects.commands import Subject
from vkcheck.vulkan.models.barriers import FamilyBarrier


class Masks(NamedTuple):
    """Of one barrier or subpass dependency."""

    src_stages: int
    src_access: int
    dst_stages: int
    dst_access: int
    path: MemberPath
    at_stages: MemberPath  # in the first generation, the stage masks are the command's


class SelfDependency(NamedTuple):
    masks: Masks
    flags: int


@compact
class ViewLocalBarrier(Subject):
    """One with VK_DEPENDENCY_VIEW_LOCAL_BIT, for which no instance is known to be open."""

    path: MemberPath
    doubt: MissingFact | None


@compact
class InInstance(Subject):
    begun_by: Call  # for a secondary command buffer that continues an instance, its own begin
    is_dynamic: bool | MissingFact
    path: MemberPath


@compact
class InstanceBarrier(InInstance):
    """The command as a whole. `path` leads to the structure with its flags and arrays."""

    flags: int | None  # None if a written capture leaves them out
    masks: Sequence[Masks]
    buffer_barriers: Sequence[Object]
    is_per_tile: bool

    def objects(self) -> Sequence[Object]:
        return self.buffer_barriers


@compact
class SubpassBarrier(Subject):
    """The command, with the dependencies that its subpass has on itself."""

    barrier: InstanceBarrier
    render_pass: Call
    subpass: int
    dependencies: Sequence[SelfDependency]


@compact
class ResourceBarrier(InInstance):
    """One barrier on a buffer, an image or a range of addresses."""

    barrier: FamilyBarrier
    resource: Object | None

    def objects(self) -> Sequence[Object]:
        return (self.resource,) if self.resource else ()


@compact
class ImageInInstance(InInstance):
    image: Image

    def objects(self) -> Sequence[Object]:
        return (self.image,)


@compact
class SubpassImage(ImageInInstance):
    """The image of a barrier, with what the current subpass of a render pass object uses it as."""

    render_pass: Call
    subpass: int
    is_input: bool
    is_rendered_to: bool


@compact
class RenderingAttachment(ImageInInstance):
    """The image of a barrier, which is an attachment of dynamic rendering."""

    layout: int
    at_layout: MemberPath  # in `begun_by`
