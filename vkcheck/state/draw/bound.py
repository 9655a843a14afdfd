"""What is bound in a command buffer, and its dynamic state."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import field
from typing import Any, NamedTuple

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.descriptor.sets import DescriptorSet
from vkcheck.state.draw.pipelines import Pipeline
from vkcheck.state.draw.shaders import ShaderObject
from vkcheck.state.objects import Buffer
from vkcheck.state.queue.command_buffers import CommandBuffer

GRAPHICS, COMPUTE = 0, 1  # the values of VkPipelineBindPoint that are followed


@compact
class BoundSet:
    set: DescriptorSet
    layout: PipelineLayout  # that it was bound with
    dynamic_offsets: tuple[int, ...] = ()


@compact
class BoundRange:
    """A vertex or an index buffer. It is compared by identity, and a bind that is repeated brings the same one."""

    buffer: Buffer | None  # None for VK_NULL_HANDLE
    start: int
    end: int
    index_size: int = 0


class Predicate(NamedTuple):
    """Of conditional rendering."""

    buffer: Buffer | None  # None if it is inherited, or is given by its address
    offset: int = 0


@compact
class BindPoint:
    pipeline: Pipeline | None = None
    shader_objects: dict[int, ShaderObject | None] = field(default_factory=dict)  # by stage, in place of a pipeline
    sets: dict[int, BoundSet] = field(default_factory=dict)
    only_layout: PipelineLayout | None = None  # if all of those were bound with one
    plan: Any = None  # what a draw makes of the pipeline and the dynamic state, until either changes

    def set_for(self, layout: PipelineLayout | None, number: int) -> BoundSet | None:
        """The set that a pipeline with this layout finds."""
        given = self.sets.get(number)
        is_incompatible = given and layout and layout.is_compatible(given.layout, number) is False
        return None if is_incompatible else given

    def disturb(self, layout: PipelineLayout, first: int, count: int) -> None:
        """Drops the sets that do not outlast the binding of these set numbers with this layout."""
        sets = self.sets
        replaced = (number for number in range(first, first + count) if number in sets)
        keeps_higher = all(layout.is_compatible(sets[number].layout, number) is not False for number in replaced)
        for number, bound in list(sets.items()):
            if layout.is_compatible(bound.layout, number) is False if number < first else not keeps_higher:
                del sets[number]
        is_only = all(bound.layout is layout for number, bound in sets.items() if not first <= number < first + count)
        self.only_layout = layout if is_only else None


@compact
class Bound:
    points: tuple[BindPoint, BindPoint] = field(default_factory=lambda: (BindPoint(), BindPoint()))
    vertex_buffers: dict[int, BoundRange | MissingFact] = field(default_factory=dict)
    vertex_strides: dict[int, int] = field(default_factory=dict)  # the dynamic ones
    strides_set_by: dict[int, Call] = field(default_factory=dict)  # for those that a bind has set
    index_buffer: BoundRange | MissingFact | None = None
    dynamic: dict[Hashable, Hashable] = field(default_factory=dict)  # by the member that a pipeline has for it
    predicate: Predicate | None = None
    has_transform_feedback: bool = False
    doubt: MissingFact | None = None  # why something may be bound that is not here


class DrawCounts:
    """How many draws and dispatches were recorded, and why some were not followed in full."""

    def __init__(self) -> None:
        self.followed = 0
        self.unfollowed: Counter[str] = Counter()
        # Those of a snapshot count only if their command buffer is submitted.
        self.restated: defaultdict[CommandBuffer | None, DrawCounts] = defaultdict(DrawCounts)

    def of(self, call: Call, buffer: CommandBuffer | None) -> "DrawCounts":
        return self.restated[buffer] if call.is_in_snapshot else self
