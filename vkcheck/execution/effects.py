"""What a command does when it runs. A command buffer is one list of these, which every tracker reads."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import field
from typing import NamedTuple, Protocol

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.barrier.events import Event
from vkcheck.state.descriptor.sets import Descriptor, DescriptorSet
from vkcheck.state.layouts import Release
from vkcheck.state.objects import Buffer, Image, Memory, Spans
from vkcheck.state.render_pass import Subpass, SubpassStep
from vkcheck.subjects.commands import Command, LayoutUse, Subject
from vkcheck.subjects.contents import ByteRun, Bytes
from vkcheck.subjects.hazard import AS_TRANSFER, Certainty, Manner, TexelBox
from vkcheck.subjects.transfers.ranges import ByteRange
from vkcheck.subjects.transfers.regions import Region
from vkcheck.vulkan.scopes import Scopes

Resource = Buffer | Image


@compact
class Effect:
    command: Command

    def resources(self) -> Iterable[Resource]:
        """The buffers and images that it uses."""
        return ()


@compact
class BufferAccess(Effect):
    """A command reads or writes bytes of buffers, which it names by handle or by address."""

    ranges: Sequence[ByteRange]
    stage: int
    access: int
    manner: Manner = field(default=AS_TRANSFER, kw_only=True)

    def resources(self) -> Iterable[Resource]:
        if self.manner.certainty is Certainty.MAYBE:
            return ()
        return [holder[0] for each in self.ranges if (holder := each.holder())]


@compact
class BufferRead(BufferAccess):
    pass


@compact
class RepeatedRead(BufferAccess):
    """Later draws, with no barrier between, make the same read at other dynamic offsets."""

    dynamic_offset: int
    others: dict[int, Call]  # by dynamic offset, the first call that has it
    expanded: list[BufferRead] | None = None  # once one of them may be in a hazard


@compact
class BufferWrite(BufferAccess):
    data: Bytes = None  # from the first byte of each range on
    copied_from: Sequence[ByteRange] = ()  # in place of `data`: the source of each range


@compact
class ImageAccess(Effect):
    """A command reads or writes texels of an image. With an `access` of 0 it only names their layout."""

    image: Image
    subresources: Spans
    regions: Sequence[Region]  # the texels within those subresources; all of them if this is empty
    stage: int
    access: int
    layout: LayoutUse | None
    texels: TexelBox | None = None  # in place of regions: the same box in each subresource
    path: MemberPath = ()
    manner: Manner = AS_TRANSFER

    def resources(self) -> Iterable[Resource]:
        return () if self.manner.certainty is Certainty.MAYBE else (self.image,)


@compact
class ArrayAccess(Effect):
    """A shader reads or writes through an element of an array of descriptors, which its index does not tell."""

    set: DescriptorSet
    binding: int
    kind: Hashable  # equal for accesses that differ only in their commands
    is_write: bool
    access_through: Callable[[int, Descriptor], BufferAccess | ImageAccess | None]


@compact
class AtSubmit(Effect):
    """A draw uses descriptors that may change until its command buffer is submitted."""

    set: DescriptorSet
    version: int  # of the set when the draw was recorded; -1 if that says nothing
    lower: Callable[[], "Lowered"]


@compact
class UnlessEmpty(Effect):
    """What an indirect draw or dispatch does, unless the counts in its buffers are known to be 0."""

    is_empty: Callable[["MemoryContents"], bool]
    effects: list[Effect]

    def resources(self) -> Iterable[Resource]:
        return [resource for effect in self.effects for resource in effect.resources()]


class TargetAccess(NamedTuple):
    """A draw or a clear reads or writes an attachment of the subpass that it runs in."""

    aspect: int
    color_index: int
    is_write: bool
    certainty: Certainty
    texels: TexelBox | None = None  # in place of the render area
    layers: tuple[int, int] | None = None  # the first and the count, in place of all that are rendered to


@compact
class Rasterization(Effect):
    """Only execution tells a secondary command buffer's attachments, so that turns these into accesses."""

    accesses: Sequence[TargetAccess]


class RenderTargets(Protocol):
    @property
    def area(self) -> TexelBox | None: ...

    def accesses_of(self, work: Rasterization) -> Sequence[Effect]: ...

    def may_write(self, image: Image) -> bool: ...

    def read_only_image(self, aspect: int) -> Image | None: ...


class AttachmentLayout(NamedTuple):
    image: Image
    aspect: int
    subresources: Spans
    layout: int
    others: tuple[int, ...] = ()  # that it may be in by now, if the subpass does not use it


@compact
class SubpassChange(Effect):
    """Without `targets`, the render pass instance ends."""

    targets: RenderTargets | None
    subpass: Subpass | None = None
    begins_instance: bool = False
    layouts: Sequence[AttachmentLayout] = ()  # that a render pass object gives its attachments for this subpass


@compact
class Dependency:
    """One memory barrier or subpass dependency. Its stages order all work, whatever resource it names."""

    src_stages: int
    src_access: int
    dst_stages: int
    dst_access: int
    scopes: Scopes
    path: MemberPath
    resource: Resource | None = None  # None for a global one
    ranges: Sequence[tuple[int, int]] = ()  # of a buffer's bytes, or of an image's subresources
    defined_by: Call | None = None  # where `path` leads, if not into the command
    src_subpass: Subpass | None = None
    dst_subpass: Subpass | None = None
    is_implicit: bool = False  # then its first scope has no command from before the render pass instance
    is_from_outside: bool = False  # then it has no command from inside


@compact
class LayoutTransition:
    image: Image
    subresources: Spans
    old: int | None  # None if the command claims nothing, as with UNDEFINED
    new: int | MissingFact | None  # None leaves the layout as it is
    at_old: MemberPath = ()
    at_range: MemberPath = ()
    side: str = ""  # of the rule about `old`
    undecided_without: MissingFact | None = None  # a fact that may excuse a wrong `old`
    ownership: Release | None = None
    is_release: bool = False
    is_acquire: bool = False
    is_write: bool = False  # whether the layout really changes
    after: Sequence[Dependency] = ()  # it happens after the first scopes of these,
    before: Sequence[Dependency] = ()  # and before the second scopes of these
    maybe_after: Sequence[Dependency] = ()  # they lead to other subpasses, so that a driver may overlook them
    view_created_by: Call | None = None  # of an attachment
    step: SubpassStep | None = None  # of a render pass

    @property
    def dependencies(self) -> Iterable[Dependency]:
        return dict.fromkeys((*self.after, *self.before, *self.maybe_after))


@compact
class Barrier(Effect):
    """A pipeline barrier, a wait for events, a step of a render pass, or a transition on the host."""

    transitions: Sequence[LayoutTransition]
    dependencies: Sequence[Dependency] = ()
    events: Sequence[Event] = ()  # that it waits for
    external_buffers: Sequence[Buffer] = ()  # that it moves to or from another API or process

    def resources(self) -> Iterable[Resource]:
        named = [each.resource for each in self.dependencies if isinstance(each.resource, Buffer)]
        return [*named, *(each.image for each in self.transitions)]


@compact
class EventChange(Effect):
    """An event is set or reset, by a command or by the host."""

    event: Event
    is_set: bool
    stages: int = 0  # those that the command itself names


@compact
class Present(ImageAccess):
    """The presentation engine reads an image, from now until it is acquired again."""


@compact
class Acquire(ImageAccess):
    """The presentation engine's last read of an image, which ends with the acquire's semaphore and fence."""


@compact
class ShaderWork(Effect):
    """Draws and dispatches, which may read and write whatever a shader can reach."""

    is_followed: bool = False  # whether other effects tell all that they do


@compact
class UnknownReads(Effect):
    """A command that writes nothing may read whatever a draw can."""


@compact
class HostWrite(Effect):
    memory: Memory
    start: int
    end: int
    data: Bytes
    is_page_dump: bool = False  # GFXReconstruct logs whole pages, some time after the host wrote to them


@compact
class Bind(Effect):
    """A buffer is bound to this memory."""

    memory: Memory


@compact
class SparseBind(Effect):
    apply: Callable[[], None]  # changes the bindings of the resources


@compact
class Destroy(Effect):
    target: Buffer | Image | Memory


@compact
class UnknownWork(Effect):
    """Something ran that the capture does not show."""

    changed_images: Sequence[Image]  # whose layouts it may have changed
    may_write: bool


@compact
class Refused(Effect):
    """The effects of a command that was refused. They are judged, and change nothing."""

    effects: list[Effect]


class MemoryContents(Protocol):
    @property
    def unknown(self) -> MissingFact:
        """What would make bytes known that nothing has written."""

    @property
    def is_never_submitted(self) -> bool:
        """Whether the command buffer is judged alone, so that nothing is known of the bindings that it would meet."""

    def runs(self, buffer: Buffer, start: int, end: int) -> list[ByteRun]:
        """What is in a range of a buffer, with positions counted in the buffer."""


@compact
class Lowered:
    subjects: Sequence[Subject]
    effects: Sequence[Effect] = ()


@compact
class Deferred(Effect):
    """A command that depends on the contents or the sparse bindings of memory, and so is lowered each time it runs."""

    lower: Callable[[MemoryContents], Lowered]
