"""What lowering any command involves: its context, its common subjects, and its steps for execution."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.state.command_buffers import Recording
from vkcheck.state.contents import Contents
from vkcheck.state.devices import UNKNOWN_FAMILY
from vkcheck.state.layouts import Step
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.range_map import END
from vkcheck.state.world import World
from vkcheck.subjects.commands import (
    DST,
    PLAIN,
    SRC,
    BufferUse,
    Command,
    ImageUse,
    Invocation,
    LayoutUse,
    Scope,
    Structure,
    Subject,
    Unknown,
    setting_for,
    setting_of,
)
from vkcheck.subjects.ranges import Transfer, TransferPart
from vkcheck.subjects.regions import Layers, Region
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COLOR, LAYOUTS, BufferFlag, ImageFlag
from vkcheck.vulkan.models.base import Extensible, OtherLink

Judge = Callable[[Iterable[Subject]], None]
Lower = Callable[["Lowering", Any], None]
_LOWERINGS: list[tuple[type, Groups, Lower]] = []
_L = TypeVar("_L", bound=Lower)
_M = TypeVar("_M")
_KNOWN_LAYOUTS = LAYOUTS.names
# Spelt out, because `getattr` is several times slower with a name that was put together.
BUFFER_MEMBERS = {SRC: "srcBuffer", DST: "dstBuffer"}
IMAGE_MEMBERS = {SRC: "srcImage", DST: "dstImage"}
_LAYOUT_MEMBERS = {"srcImage": "srcImageLayout", "dstImage": "dstImageLayout", "image": "imageLayout"}


def lowers(*models: type, only_for: Iterable[str] = ALL_GROUPS) -> Callable[[_L], _L]:
    """Registers a function for the calls with these arguments. It rests while no rule of `only_for` runs."""

    def register(function: _L) -> _L:
        _LOWERINGS.extend((model, frozenset(only_for), function) for model in models)
        return function

    return register


def lowerings_for(groups: Groups) -> dict[type, list[Lower]]:
    found: dict[type, list[Lower]] = {}
    for model, only_for, function in _LOWERINGS:
        if only_for & groups:
            found.setdefault(model, []).append(function)
    return found


def _subclasses(base: type) -> set[type]:
    children: list[type] = base.__subclasses__()
    return set(children).union(*map(_subclasses, children))


_EXTENSIBLE = _subclasses(Extensible)  # `isinstance` is slow on a pydantic model


class Lowering:
    """Collects the subjects of one call. Steps go to its command buffer, or for a host command run at once."""

    __slots__ = ("command", "host_steps", "judge", "may_be_protected", "recording", "subjects", "world")

    def __init__(self, world: World, call: Call, judge: Judge) -> None:
        self.world = world
        self.judge = judge
        self.subjects: list[Subject] = []
        self.host_steps: list[tuple[Image, Step]] = []
        self.recording: Recording | None = None
        args, name = call.args, registry.ALIASES.get(call.name, call.name)
        if name[2:5] == "Cmd":
            buffer = world.command_buffers.get(args.commandBuffer) or world.command_buffer(args.commandBuffer)
            self.recording = buffer.recording if buffer.is_open else world.open_recording(buffer)
            self.may_be_protected = buffer.may_be_protected
            device = buffer.device or world.device(-1)
            self.command = Command(call, name, device, buffer, buffer.family, world.start, args)
        else:
            self.may_be_protected = False
            device = world.device(getattr(args, "device", -1))
            self.command = Command(call, name, device, None, UNKNOWN_FAMILY, world.start, args)

    def begin(self, info_member: str | None = None) -> Any:
        """Adds the subjects that every transfer has. Returns the structure with the parameters, unless it is null."""
        command, recording = self.command, self.recording
        args = command.info
        self.subjects.append(Invocation(command, command.name, PLAIN, args, ()))
        if recording:
            if recording.render_pass or recording.suspended or recording.video_coding:
                scopes = recording.render_pass, recording.suspended, recording.video_coding
                self.subjects.append(Scope(command, "", PLAIN, *scopes))
            if not recording.has_rendering:
                recording.before_rendering.append(command)
        if info_member is None:
            return args
        command.info, command.base = getattr(args, info_member), (info_member,)
        if command.info is not None:
            self.add_structure(command.info, command.base)
        return command.info

    def add_structure(self, model: Extensible, path: MemberPath) -> None:
        self.subjects.append(Structure(self.command, type(model).__name__, PLAIN, model, path))
        for depth, link in enumerate(model.pNext or (), 1):
            if not isinstance(link, OtherLink):
                self.subjects.append(
                    Structure(self.command, type(link).__name__, PLAIN, link, (*path, *["pNext"] * depth))
                )

    def elements(self, member: str, models: Sequence[_M] | None) -> Sequence[tuple[MemberPath, _M]]:
        """The elements of an array in the command's structure, with their paths."""
        if not models:
            return ()
        array, elements = (*self.command.base, member), []
        for index, model in enumerate(models):
            elements.append((array + (index,), model))  # noqa: RUF005 (unpacking goes through a list)
        if type(models[0]) in _EXTENSIBLE:
            for path, model in elements:
                self.add_structure(model, path)  # type: ignore[arg-type]
        return elements

    def use_buffer(self, side: str, member: str, handle: int) -> Buffer:
        command, buffer = self.command, self.world.buffers[handle]
        command.resources += (buffer,)
        setting = setting_for(buffer.why_unusable, self.may_be_protected or buffer.flags & BufferFlag.PROTECTED != 0)
        self.subjects.append(BufferUse(command, side, setting, buffer, (*command.base, member)))
        return buffer

    def use_image(self, side: str, path: MemberPath, handle: int) -> ImageUse:
        command, image = self.command, self.world.images[handle]
        command.resources += (image,)
        involves_protection = self.may_be_protected or image.flags & ImageFlag.PROTECTED != 0
        use = ImageUse(
            command, side, setting_of(image.kind, COLOR, UNKNOWN_FAMILY, None, True, involves_protection), image, path
        )
        self.subjects.append(use)
        return use

    def use_layout(self, side: str, image: Image, layout: int, path: MemberPath) -> LayoutUse | None:
        if layout not in _KNOWN_LAYOUTS:
            return None
        use = LayoutUse(self.command, side, PLAIN, image, layout, path)
        self.subjects.append(use)
        return use

    def use_image_in_layout(self, side: str, member: str) -> tuple[ImageUse, LayoutUse | None]:
        """For the usual pair of members, such as `srcImage` and `srcImageLayout`."""
        info, base = self.command.info, self.command.base
        use = self.use_image(side, (*base, member), getattr(info, member))
        layout_member = _LAYOUT_MEMBERS[member]
        return use, self.use_layout(side, use.resource, getattr(info, layout_member), (*base, layout_member))

    def touch(self, layers: Layers, use: ImageUse, layout: LayoutUse | None) -> None:
        """Adds a part of an image as a subject, which must be in that layout when the command executes."""
        self.subjects.append(layers)
        use.aspects |= layers.aspect
        if layout:
            image, spans = layers.image, layers.spans
            if image.slices_are_layers:
                first, count = (
                    (layers.offset[2], layers.extent[2])
                    if isinstance(layers, Region)
                    else (layers.layer, layers.layers)
                )
                spans = image.layout_spans(layers.aspect, layers.mip, 1, max(0, first), count)
            if layout.spans is None:
                layout.spans = []  # one step for all regions, filled in as they are lowered
                self.add_layout_step(image, (layout.spans, layout.layout, layout, None))
            layout.spans += spans

    def add_layout_step(self, image: Image, step: Step) -> None:
        if image.why_unusable:
            if isinstance(image.why_unusable, MissingFact) and step[1] is not None:
                self.world.timeline.observer.doubt_layout(step[2], image.why_unusable, 0)
        elif self.recording:
            self.recording.add_layout_step(image, step)
        elif self.command.buffer is None:
            self.host_steps.append((image, step))

    def on_execution(self, function: Callable[..., None], *args: Any) -> None:
        """Calls `function` with the contents of memory, and `args`, whenever the command executes."""
        if self.recording:
            self.recording.add_memory_step(function, *args)

    def judge_on_execution(self, produce: Callable[[Contents], Iterable[Subject]]) -> None:
        judge = self.judge
        self.on_execution(lambda contents: judge(produce(contents)))

    def transfer(self, sources: Sequence[TransferPart], targets: Sequence[TransferPart]) -> None:
        """Adds the overlap rules' subject, for a command that names the two resources that it copies between."""
        a, b = self.command.resources
        transfer = Transfer(
            self.command, "", setting_for(a.why_unusable or b.why_unusable), sources, targets, _may_alias(a, b)
        )
        if (type(a) is Buffer and a.pages) or (type(b) is Buffer and b.pages):
            self.judge_on_execution(lambda contents: _watching_pages(contents, transfer))
        else:
            self.subjects.append(transfer)


def _watching_pages(contents: Contents, transfer: Transfer) -> list[Subject]:
    if contents.is_hypothetical:
        return [Unknown(transfer.command, "", PLAIN, (Transfer,), contents.unknown)]
    for resource in transfer.command.resources:
        if contents.watch and resource.pages:
            contents.watch(resource.pages)
    return [transfer]


def _stretches(resource: Buffer | Image) -> list[tuple[Memory | None, int, int]]:
    if isinstance(resource, Buffer):
        return [(resource.memory, resource.offset, resource.offset + resource.size)]
    return [
        (memory, at, at + resource.memory_sizes.get(plane, END)) for plane, (memory, at) in resource.bindings.items()
    ]


def _may_alias(a: Buffer | Image, b: Buffer | Image) -> bool:
    if a is b or a.pages or b.pages:
        return True
    if type(a) is Buffer and not (a.memory and (b in a.memory.buffers or b in a.memory.images)):
        return False
    return any(
        memory is other and start < other_end and other_start < end
        for memory, start, end in _stretches(a)
        for other, other_start, other_end in _stretches(b)
    )
