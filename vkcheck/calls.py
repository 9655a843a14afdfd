"""What every reader streams: calls with their source positions, and facts that are no Vulkan call."""

from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

from vkcheck.compact import compact
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.results import Place, Step
from vkcheck.vulkan.models.device import DeviceDescription

MemberPath = tuple[str | int, ...]


@dataclass(frozen=True, slots=True)
class MissingFact:
    """Stands in for a fact that the capture does not hold. `needs` completes "undecided without …"."""

    needs: str
    step: Step | None = None  # that would supply it in a recording, if any would
    is_assumed_by_snapshots: bool = False  # to be missing, where a recording from the start would tell


class Source:
    """The file that calls come from."""

    has_lines = True  # false for a binary file

    def __init__(self, file: str) -> None:
        self.file = file

    def locate(self, call: "Call", path: MemberPath) -> Place | None:
        """The text of a member, where the file has text worth showing."""
        return None

    def read_binary(self, name: str, offset: int, size: int) -> bytes | MissingFact:
        return MissingFact("the memory contents", Step.BINARY)


@compact
class KnownCommand:
    name: str
    args: Any
    thread: bytes
    # The engine's own: once the command has passed, the command buffer that it is for, and how it is recorded again.
    buffer: Any = None
    record: Any = None
    needs_call: bool = True
    is_judged: int = 0  # 1 if it is, as adding a bool takes longer


@dataclass(slots=True, eq=False)
class Call:
    name: str
    index: int | None  # None for what a hand-written capture declares
    args: Any  # a model of vulkan.models, or one of the facts below
    result: object
    source: Source
    line: int
    node: Any = None  # for `source.locate`
    frame: int | None = None
    is_made_up: bool = False  # by a declaration or by the recorder: it is followed, and never judged
    labels: tuple[str, ...] = ()  # the debug labels that are open around it, outermost first
    thread: bytes | None = None  # as the capture spells it, if it does
    is_in_snapshot: bool = False

    def part(self, command: KnownCommand, index: int) -> "Call":
        """One of the KnownCommands that it stands for."""
        return Call(command.name, index, command.args, None, self.source, 1, frame=self.frame, thread=command.thread)

    @property
    def failed(self) -> bool:
        result = self.result
        return (
            result.startswith(("VK_ERROR", "-")) if isinstance(result, str) else isinstance(result, int) and result < 0
        )


class RepeatedCall(Call):
    """A known command that has passed before. Most are only stored, so it looks up what a `Call` would have to copy."""

    __slots__ = ("_command", "_surroundings")
    result, line, node, is_made_up, is_in_snapshot = None, 1, None, False, False
    name, args, thread = (property(attrgetter(f"_command.{each}")) for each in ("name", "args", "thread"))
    source, frame, labels = (property(attrgetter(f"_surroundings.{each}")) for each in ("source", "frame", "labels"))

    def __init__(self, command: KnownCommand, index: int, surroundings: Call) -> None:
        self._command, self.index, self._surroundings = command, index, surroundings


@compact
class CaptureStart:
    document: int = 0
    is_recording: bool = True
    is_newer: bool = False  # made with newer Vulkan headers than our registry
    layer_version: tuple[int, ...] = ()  # of the capture layer's Vulkan headers; old layers may not say
    shows_host_writes: bool = True
    shows_only_flushed_writes: bool = False
    shows_only_host_bytes: bool = False  # and not the pointers to them
    names: dict[int, str] = field(default_factory=dict)
    groups: Groups = ALL_GROUPS  # the rules that a capture of this kind answers to


@compact
class KnownCommands:
    """In place of a call's arguments: consecutive commands that a reader has decoded before, and hands on at once."""

    commands: list[KnownCommand]
    indexes: list[int]


@compact
class Snapshot:
    """Brackets the calls that recreate the state at the start of a trimmed capture."""

    begins: bool


@compact
class Gap:
    """A call that could not be read or that we do not know, with the handles that could be made out in it."""

    name: str | None = None
    handles: dict[str, list[int]] = field(default_factory=dict)
    spans_frames: bool = False  # it stands for any number of calls
    is_opaque: bool = False  # it is newer than our registry, and its name says no more than whether it is a command


@compact
class DeclaredDevice:
    handle: int
    description: DeviceDescription
    extensions: frozenset[str] | None
    features: frozenset[str] | None


@compact
class DeclaredHostMemory:
    name: str
    address: int
    size: int | None
    memory: int = 0  # the allocation that it maps, if it does


@compact
class DeclaredBytes:
    buffer: int
    offset: int
    data: bytes
    is_record: bool


# A declared host block owns this many addresses, so that `block+N` stays in it even when N is past its size.
HOST_BLOCK_REACH = 1 << 44
