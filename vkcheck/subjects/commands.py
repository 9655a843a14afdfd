"""The command, and the subjects that stand for it as a whole or for one of its objects."""

from collections.abc import Sequence
from dataclasses import field
from functools import cache
from typing import Any, ClassVar

from vkcheck.calls import Call, CaptureStart, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.devices import UNKNOWN_FAMILY, Device, QueueFamily
from vkcheck.state.layouts import CurrentLayout, KnownLayout
from vkcheck.state.objects import Buffer, Image, ImageKind, Object, Spans, WhyUnusable, unusable_kind
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.contents import ByteRun
from vkcheck.vulkan.constants import ASPECTS, COLOR
from vkcheck.vulkan.formats import Format
from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.registry import ALIASES

SRC, DST, RECORDS = "src", "dst", "records"


@compact
class Setting:
    """What decides whether a rule can apply at all. Equal settings are one object, and rules are chosen once for it."""

    why_unusable: WhyUnusable
    format: Format
    type: int
    aspect: int
    family: QueueFamily
    transform: int | None  # None without VkCopyCommandTransformInfoQCOM
    has_mip: bool
    is_aspect_defined: bool
    has_aspect: bool  # whether the mask names aspects that the image has, and only those
    element: Format
    has_element: bool  # whether that is the format of one aspect, whose size in memory is defined
    involves_protection: bool  # whether the resource or the command buffer may be protected
    divisors: tuple[int, int]
    may_have_pitch: bool  # false if a region gives neither a row length nor an image height
    may_count_remaining: bool  # false if it gives the number of its layers


@cache
def setting_of(
    kind: ImageKind,
    aspect: int = COLOR,
    family: QueueFamily = UNKNOWN_FAMILY,
    transform: int | None = None,
    has_mip: bool = True,
    involves_protection: bool = False,
    may_have_pitch: bool = True,
    may_count_remaining: bool = True,
) -> Setting:
    format = kind.format
    is_present = aspect != 0 and not aspect & ~format.aspects and not kind.why_unusable
    return Setting(
        kind.why_unusable,
        format,
        kind.type,
        aspect,
        family,
        transform,
        has_mip,
        is_aspect_defined=ASPECTS.defines(aspect),
        has_aspect=is_present and (aspect.bit_count() == 1 or not format.planes),
        element=format.element(aspect),
        has_element=format.element(aspect).aspects.bit_count() == 1 and not kind.why_unusable,
        involves_protection=involves_protection,
        divisors=format.divisors(aspect),
        may_have_pitch=may_have_pitch,
        may_count_remaining=may_count_remaining,
    )


@cache
def setting_for(why_unusable: WhyUnusable, involves_protection: bool = False) -> Setting:
    return setting_of(unusable_kind(why_unusable), involves_protection=involves_protection)


PLAIN = setting_of(unusable_kind(None), involves_protection=False)


@compact
class Record:
    """One record of an indirect copy, as it was read from memory."""

    index: int
    address: int
    model: Model
    runs: list[ByteRun]  # the writes that it came from
    offset: int  # of the record, in the positions of `runs`


@compact
class Command:
    """What the subjects of one call share."""

    call: Call
    name: str  # chooses the rules: the command's current name, or for a record that of its structure
    device: Device
    buffer: CommandBuffer | None
    family: QueueFamily
    capture: CaptureStart
    info: Any  # the structure that holds the parameters: the arguments, or the `2` form's info
    base: MemberPath = ()  # where that structure is
    resources: tuple[Buffer | Image, ...] = ()
    record: Record | None = None
    parent: "Command | None" = None  # of a record
    reported: set[object] | None = None
    is_faulty: bool = False

    def again(self, call: Call) -> "Command":
        """For a later call in the same command buffer, whose parameters are its arguments."""
        name = ALIASES.get(call.name, call.name)
        return Command(call, name, self.device, self.buffer, self.family, self.capture, call.args)


@compact
class Subject:
    command: Command
    side: str
    setting: Setting

    def objects(self) -> Sequence[Object]:
        """Those that a finding is about, for waivers and baselines."""
        return self.command.resources

    def identifying_objects(self) -> Sequence[Object]:
        """Those of them that a baseline of format 1 knows the finding by."""
        return self.objects()


@compact
class Structure(Subject):
    """The arguments or one structure in them, for the implicit rules. `side` is its name."""

    model: Any
    path: MemberPath


@compact
class Invocation(Structure):
    """The call as a whole, with its arguments as the structure."""


@compact
class Scope(Subject):
    """A command inside a scope, with the calls that show each kind to be open."""

    render_pass: Call | None
    suspended: Call | None
    video_coding: Call | None


def between_suspend_and_resume(commands: Sequence[Command], shown_by: Call) -> list[Subject]:
    return [Scope(command, "", PLAIN, None, shown_by, None) for command in commands]


@compact
class Use(Subject):
    resource: Buffer | Image
    path: MemberPath

    def objects(self) -> Sequence[Object]:
        return (self.resource,)


@compact
class BufferUse(Use):
    resource: Buffer


@compact
class ImageUse(Use):
    resource: Image
    aspects: int = 0  # of all regions


@compact
class LayoutUse(Subject):
    """A layout that a command names for an image."""

    image: Image
    layout: int
    path: MemberPath
    also_accepts: int | None = None

    def objects(self) -> Sequence[Object]:
        return (self.image,)


@compact
class LayoutClaim(Subject):
    """At execution: a named layout that is not plainly the one that a subresource is in."""

    use: LayoutUse
    found: CurrentLayout
    subresource: tuple[int, int, int]
    left_out_by: KnownLayout | None = None  # a later change of other subresources to the named layout
    subresources: Spans = field(default_factory=list)  # all that are in that layout, of which the above is the first
    is_uniform: bool = False  # whether the command uses no subresource in any other layout

    def objects(self) -> Sequence[Object]:
        return (self.use.image,)


@compact
class Unknown(Subject):
    """Subjects that could not be made. Every rule that would have judged one of these kinds is undecided."""

    ANY_KIND: ClassVar[tuple[type, ...]] = (Subject,)
    kinds: tuple[type, ...]
    missing: MissingFact


@compact
class PastLimit(Subject):
    """A command that turned out at execution to be past a limit."""

    reason: str
