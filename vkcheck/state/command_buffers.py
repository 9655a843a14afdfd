"""Command pools, command buffers, and what has been recorded into them."""

from collections.abc import Callable
from dataclasses import field
from typing import Any

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.limits import LimitExceeded
from vkcheck.state.contents import Contents
from vkcheck.state.devices import UNKNOWN_FAMILY, QueueFamily
from vkcheck.state.layouts import Script, Step
from vkcheck.state.objects import Image, Object

_MOST_NESTING = 32
_MOST_NESTED_STEPS = 10_000_000

# A function that takes the contents, and its other arguments.
MemoryStep = tuple[Callable[..., None], tuple[Any, ...]]
SHADER_STEP: MemoryStep = Contents.shader_ran, ()


@compact
class Recording:
    """The commands between one begin and the next reset."""

    scripts: dict[Image, Script] = field(default_factory=dict)
    memory_steps: list["MemoryStep | Recording"] = field(default_factory=list)
    steps: int = 0  # of both kinds, with those of secondaries
    nesting: int = 0
    has_shader_work: bool = False
    has_run: bool = False
    is_embedded: bool = False
    # The calls that opened the scopes which are open now.
    render_pass: Call | None = None
    suspended: Call | None = None
    video_coding: Call | None = None
    suspends: bool = False  # whether the open render pass will be suspended by its end
    final_layouts: list[tuple[Image, list[tuple[int, int]], int]] = field(default_factory=list)
    has_rendering: bool = False
    before_rendering: list[Any] = field(default_factory=list)  # commands that an earlier suspension would cover
    # What lets a repeated submit be skipped; see timeline.py.
    layouts_settled_at: tuple[int, int] | None = None
    memory_settled_at: tuple[int, dict[Any, object]] | None = None
    interruption_judged: bool = False

    def script(self, image: Image) -> Script:
        if (script := self.scripts.get(image)) is None:
            script = self.scripts[image] = Script()
        return script

    def add_layout_step(self, image: Image, step: Step) -> None:
        self.steps += 1
        (self.scripts.get(image) or self.script(image)).steps.append(step)

    def add_memory_step(self, function: Callable[..., None], *args: Any) -> None:
        self.steps += 1
        self.memory_steps.append((function, args))

    def add_shader_work(self) -> None:
        if not self.memory_steps or self.memory_steps[-1] is not SHADER_STEP:
            self.has_shader_work = True
            self.steps += 1
            self.memory_steps.append(SHADER_STEP)

    def embed(self, secondary: "Recording") -> None:
        if secondary is self or self.is_embedded:  # invalid, and could form a cycle
            return
        self.nesting = max(self.nesting, secondary.nesting + 1)
        if self.nesting > _MOST_NESTING or (secondary.nesting and self.steps + secondary.steps > _MOST_NESTED_STEPS):
            raise LimitExceeded(
                f"secondary command buffers nest past the limit of {_MOST_NESTING} levels or "
                f"{_MOST_NESTED_STEPS:,} steps"
            )
        secondary.is_embedded = True
        self.steps += secondary.steps + 1
        self.has_shader_work |= secondary.has_shader_work
        for image, script in secondary.scripts.items():
            self.script(image).steps.append(script)
        self.memory_steps.append(secondary)
        if secondary.has_rendering:
            self.has_rendering, self.suspended = True, secondary.suspended


@compact
class CommandPool(Object):
    TYPE = "VkCommandPool"
    family_index: int | None = None
    is_protected: bool | None = None
    buffers: dict["CommandBuffer", None] = field(default_factory=dict)


@compact
class CommandBuffer(Object):
    TYPE = "VkCommandBuffer"
    pool: CommandPool | None = None
    is_secondary: bool = False
    may_be_protected: bool = True
    family: QueueFamily = UNKNOWN_FAMILY
    recording: Recording | None = None
    is_open: bool = False
    is_state_lost: bool = False  # a begin may have been in a call that could not be read
    last_change: Call | None = None
