"""What lowering any command involves: its context, its common subjects, and its effects."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from typing import Any, TypeVar

from vkcheck.calls import Call, Gap, MemberPath
from vkcheck.discovery import ByModel, Handlers
from vkcheck.execution.effects import Effect, Refused
from vkcheck.execution.executor import Executor
from vkcheck.execution.recording import Recording
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.state.devices import UNKNOWN_FAMILY
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.queue.command_buffers import CommandBuffer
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
    setting_for,
    setting_of,
)
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COLOR, LAYOUTS, BufferFlag, ImageFlag
from vkcheck.vulkan.models.base import EXTENSIBLE_MODELS, Extensible, Model, OtherLink

Lower = Callable[["Lowering", Any], None]
LOWERINGS = Handlers("lowerings")
PERFORMERS = Handlers("performers")
Record = Callable[[Recording, Call], bool]  # false if it cannot be sure that the call passes, and has done nothing
_L = TypeVar("_L", bound=Lower)
Bind = Callable[[Recording, Call | None], bool]
_M = TypeVar("_M")
_FEW_ELEMENTS = 16
_KNOWN_LAYOUTS = LAYOUTS.names
# Spelt out, because `getattr` is several times slower with a name that was put together.
BUFFER_MEMBERS = {SRC: "srcBuffer", DST: "dstBuffer"}
IMAGE_MEMBERS = {SRC: "srcImage", DST: "dstImage"}
_LAYOUT_MEMBERS = {"srcImage": "srcImageLayout", "dstImage": "dstImageLayout", "image": "imageLayout"}


def lowers(*models: type, only_for: Iterable[str] = ALL_GROUPS) -> Callable[[_L], _L]:
    """Registers a function that makes a call's subjects and effects. It rests while no rule of `only_for` runs.

    Like `performs` and `tracks`, it takes effect once scripts/generate_modules.py has listed its module.
    """
    return LOWERINGS.register(models, only_for)


def performs(*models: type, only_for: Iterable[str] = ALL_GROUPS) -> Callable[[_L], _L]:
    """Registers what a call does to recordings and queues. It runs once the call is judged, if that did not fail."""
    return PERFORMERS.register(models, only_for)


def lowerings_for(groups: Groups) -> ByModel[Lower]:
    return ByModel(lambda model: [each.function for each in LOWERINGS.of(model, groups) if each.only_for & groups])


def performers_for(groups: Groups) -> ByModel[Lower]:
    def find(model: type) -> list[Lower]:
        general_first = sorted(PERFORMERS.of(model, groups), key=lambda each: each.only_for != ALL_GROUPS)
        return [each.function for each in general_first if each.only_for & groups or each.only_for == ALL_GROUPS]

    return ByModel(find)


def _bind_all(steps: Sequence[Bind], recording: Recording, call: Call | None) -> bool:
    for step in steps:  # noqa: SIM110 (a generator takes twice as long)
        if not step(recording, call):
            return False
    return True


def _paths(base: MemberPath, array: str, count: int) -> list[MemberPath]:
    return [(*base, array, index) for index in range(count)]


_few_paths = lru_cache(maxsize=256)(_paths)


class Lowering:
    """Collects the subjects and the effects of one call."""

    __slots__ = (
        "after_failure",
        "command",
        "effects",
        "executor",
        "may_be_protected",
        "needs_call",
        "record_again",
        "recording",
        "subjects",
        "world",
    )

    def __init__(self, executor: Executor, call: Call) -> None:
        world = self.world = executor.world
        self.executor = executor
        self.subjects: list[Subject] = []
        self.effects: list[Effect] = []
        self.after_failure: list[Effect] = []  # what a call that failed may have done all the same
        self.recording: Recording | None = None
        self.record_again: Record | None = None  # does all that the same arguments would, while no object changes
        self.needs_call = True  # for that
        args, name = call.args, registry.ALIASES.get(call.name, call.name)
        if name[2:5] == "Cmd" and type(args) is not Gap:
            buffer = world.command_buffers.get(args.commandBuffer) or world.command_buffer(args.commandBuffer)
            self.recording = executor.recordings.get(buffer) if buffer.is_open else self.open_recording(buffer)
            self.may_be_protected = buffer.may_be_protected
            device = buffer.device or world.device(-1)
            self.command = Command(call, name, device, buffer, buffer.family, world.start, args)
        else:
            self.may_be_protected = False
            device = world.device(args.__dict__.get("device", -1) if isinstance(args, Model) else -1)
            self.command = Command(call, name, device, None, UNKNOWN_FAMILY, world.start, args)

    def open_recording(self, buffer: CommandBuffer) -> Recording | None:
        """A command buffer whose begin may be missing from the capture is begun now."""
        if buffer.is_open or not buffer.is_state_lost:
            return None
        buffer.begin()
        return self.executor.begin(buffer)

    def hand_over(self, *, was_refused: bool) -> None:
        """The effects go to the command buffer, or for a host command run at once."""
        effects = [Refused(self.command, self.effects), *self.after_failure] if was_refused else self.effects
        if self.recording:
            self.recording.effects += effects
        elif self.command.buffer is None:
            self.executor.run_on_host(effects)

    def record(self, record: Record) -> None:
        """For a command that has no effects of its own, and whose rules do not ask about the command buffer."""
        if self.recording:
            record(self.recording, self.command.call)
            self.record_again = record

    def bind(self, *steps: Bind) -> None:
        """Likewise, for one that seldom needs its call. Given None for that, it may fail, and is then run again."""
        self.record(steps[0] if len(steps) == 1 else partial(_bind_all, steps))
        self.needs_call = False

    def perform(self, effect: Effect) -> None:
        self.executor.run_on_host((effect,))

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
        base, count = self.command.base, len(models)
        paths = _few_paths(base, member, count) if count <= _FEW_ELEMENTS else _paths(base, member, count)
        elements = list(zip(paths, models))  # noqa: B905 (a keyword would double the time)
        if type(models[0]) in EXTENSIBLE_MODELS:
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
