"""What a command buffer holds between one begin and the next reset."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import field
from typing import Any, Protocol

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.execution.draw.programs import SetUse
from vkcheck.execution.draw.reads import ListedRead, ListedReads
from vkcheck.execution.effects import (
    Barrier,
    Deferred,
    Effect,
    EventChange,
    RenderTargets,
    Resource,
    ShaderWork,
    UnknownWork,
    UnlessEmpty,
)
from vkcheck.limits import LimitExceeded
from vkcheck.state.descriptor.sets import DescriptorSet
from vkcheck.state.draw.bound import Bound
from vkcheck.state.lifetime import TypedHandle
from vkcheck.state.objects import Image, Object
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.commands import Command
from vkcheck.subjects.lifetime.objects import Hold

_LOST_START = MissingFact("the first commands of the command buffer")
_MOST_NESTING = 32
_MOST_NESTED_EFFECTS = 10_000_000


@compact
class Summary:
    """What the effects of a recording and of its secondaries come to."""

    length: int  # of `Recording.effects` when this was worked out
    first_uses: dict[Resource, Command] = field(default_factory=dict)
    kinds: set[type] = field(default_factory=set)  # of the effects
    has_events: bool = False

    @property
    def has_deferred(self) -> bool:
        return Deferred in self.kinds

    @property
    def has_unknown_work(self) -> bool:
        return UnknownWork in self.kinds

    @property
    def has_shader_work(self) -> bool:
        return ShaderWork in self.kinds or Deferred in self.kinds  # an unknown record counts as a shader


class RenderPassInstance(Protocol):
    """An open instance, which knows the effects of the commands that move it on."""

    @property
    def targets(self) -> RenderTargets | None: ...

    def next_subpass(self, command: Command, has_draws: bool) -> list[Effect]: ...

    def end(self, command: Command, has_draws: bool) -> list[Effect]: ...


class FirstDraws(dict[Hashable, Call]):
    """The first draw of a run to have a fault, or to use something. Its findings stand for those of the others."""

    __slots__ = ()

    def is_first(self, key: Hashable, command: Command) -> bool:
        return self.setdefault(key, command.call) is command.call

    def is_taken(self, key: Hashable, command: Command) -> bool:
        return self.get(key, command.call) is not command.call


def _call_index(effect: Effect) -> int:
    return effect.command.call.index or 0


@compact
class DrawRun:
    """Draws or dispatches with no other effect between. An access that one of them has made adds nothing again."""

    end: int = -1  # the number of effects after its last draw
    made: dict[Hashable, Any] = field(default_factory=dict)
    is_independent: bool = True  # false once one of them may write what another reads, so that each access counts
    firsts: FirstDraws = field(default_factory=FirstDraws)
    reads: list[ListedRead] | None = None  # of its last ListedReads, unless another access has come since


@compact
class Recording:
    buffer: CommandBuffer
    effects: list[Effect] = field(default_factory=list)
    secondaries: dict["Recording", Command] = field(default_factory=dict)  # with the command that first executes each
    begun_by: Call | None = None
    flags: int | None = None  # of that call
    executed_by: Command | None = None  # the last vkCmdExecuteCommands that named it
    submitted_by: Command | None = None  # the last submit
    # What it holds on to besides the resources of its effects, each with the first call that does.
    named: dict[Object, Call] = field(default_factory=dict)
    used_sets: dict[tuple[SetUse, DescriptorSet], Call] = field(default_factory=dict)  # by draws and dispatches
    descriptor_holds: dict[Object, Hold] | None = None  # None until it is worked out
    valid_until: int = -1  # the index of the last destroy or update that is known to have left it valid
    # What the host can watch to follow its progress: events and queries, and the resources of barriers to the host.
    reports: set[TypedHandle] = field(default_factory=set)
    host_reads: Sequence[Resource | None] | None = None  # None until it is worked out
    secondary_effects: int = 0
    nesting: int = 0
    has_run: bool = False
    is_executed_by_another: bool = False
    # The calls that opened the scopes which are open now.
    render_pass: Call | None = None
    suspended: Call | None = None
    video_coding: Call | None = None
    suspends: bool = False  # whether the open render pass will be suspended by its end
    instance: RenderPassInstance | None = None
    subpass_has_draws: bool = False
    bound: Bound = field(default_factory=Bound)
    draws: DrawRun = field(default_factory=DrawRun)
    images_maybe_used: dict[Image, None] = field(default_factory=dict)  # through descriptors, so not in the summary
    has_rendering: bool = False
    before_rendering: list[Command] = field(default_factory=list)  # those that an earlier suspension would cover
    _summary: Summary | None = None

    @property
    def size(self) -> int:
        return len(self.effects) + self.secondary_effects

    @property
    def why_more_may_be_bound(self) -> MissingFact | None:
        return self.bound.doubt or self.buffer.doubt or (_LOST_START if self.buffer.is_state_lost else None)

    def name(self, named: Object | None, call: Call | None) -> bool:
        """For one that is not in `named` yet. False if that takes the call, and none is given."""
        if named is None or call is None:
            return named is None
        self.named[named] = call
        return True

    def summary(self) -> Summary:
        if self._summary is None or self._summary.length != len(self.effects):
            found = self._summary = Summary(len(self.effects))
            for effect in reversed(self.effects):
                if isinstance(effect, Secondary):
                    inner = effect.recording.summary()
                    found.first_uses |= inner.first_uses
                    found.kinds |= inner.kinds
                    found.has_events |= inner.has_events
                elif type(effect) is EventChange or (type(effect) is Barrier and effect.events):
                    found.has_events = True
                elif type(effect) is ListedReads:
                    found.first_uses |= effect.first_uses()
                elif type(effect) is UnlessEmpty:
                    found.kinds.update(map(type, effect.effects))
                found.kinds.add(type(effect))
                for resource in effect.resources():
                    found.first_uses[resource] = effect.command
        return self._summary

    def effects_of(self, call: Call) -> range:
        """Where they are in `effects`. The range is empty if it has none here."""
        index = call.index or 0
        first, end = (search(self.effects, index, key=_call_index) for search in (bisect_left, bisect_right))
        return range(first, end if first < end and self.effects[first].command.call is call else first)

    def with_secondaries(self) -> list["Recording"]:
        """Itself and all that it executes, at any depth, each once."""
        found = [self]
        if self.secondaries:
            seen = {self}
            for each in found:
                found += (inner for inner in each.secondaries if inner not in seen)
                seen.update(each.secondaries)
        return found

    def execute(self, command: Command, secondary: "Recording") -> None:
        if secondary is self or self.is_executed_by_another:  # invalid, and could form a cycle
            return
        self.nesting = max(self.nesting, secondary.nesting + 1)
        if self.nesting > _MOST_NESTING or (secondary.nesting and self.size + secondary.size > _MOST_NESTED_EFFECTS):
            raise LimitExceeded(
                f"secondary command buffers nest past the limit of {_MOST_NESTING} levels or "
                f"{_MOST_NESTED_EFFECTS:,} steps"
            )
        secondary.is_executed_by_another, secondary.executed_by = True, command
        self.secondaries.setdefault(secondary, command)
        self.secondary_effects += secondary.size
        self.subpass_has_draws |= secondary.subpass_has_draws
        self.effects.append(Secondary(command, secondary))
        if secondary.has_rendering:
            self.has_rendering, self.suspended = True, secondary.suspended


@compact
class Secondary(Effect):
    recording: Recording
