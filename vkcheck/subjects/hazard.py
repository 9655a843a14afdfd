"""Two accesses to the same bytes or texels that nothing puts in order."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.state.render_pass import Subpass, SubpassStep
from vkcheck.subjects.commands import Command, Subject
from vkcheck.vulkan.scopes import Scopes


class Operation(Enum):
    TRANSFER = auto()
    LAYOUT_TRANSITION = auto()
    ACQUIRE = auto()
    PRESENT = auto()
    SHADER = auto()  # through a descriptor
    FETCH = auto()  # of vertices, indices, indirect parameters or a predicate
    LOAD = auto()
    RASTERIZATION = auto()  # a draw or a clear in a color or depth/stencil attachment
    INPUT_ATTACHMENT = auto()
    RESOLVE = auto()
    STORE = auto()


class Certainty(Enum):
    """What is known of an access to a range."""

    EXACT = auto()  # it touches all of it
    SOMEWHERE = auto()  # it touches some of it
    MAYBE = auto()  # it may not happen at all
    ASSUMED = auto()  # it only stands for what a draw may do, so it excuses and never collides


class Leniency(Enum):
    """Why a dependency may name another stage and access than those of an operation."""

    LATE_TESTS_FOLLOW_LOAD = auto()  # a draw's late tests may take the place of a depth/stencil load
    EITHER_FRAGMENT_TESTS = auto()  # an implementation chooses between the early and the late ones
    DEPTH_RESOLVE_TARGET = auto()  # it is synchronized by its load and store, or as a color attachment
    RASTERIZATION_ORDER = auto()  # within its subpass, the pipeline asks that an input attachment need no dependency


class ShaderBinding(NamedTuple):
    """The descriptor through which a shader reaches a resource."""

    stage: int  # a VkShaderStageFlagBits
    set: int
    binding: int
    element: int | None  # None unless the binding is an array
    name: str
    written_by: Call | None = None
    written_at: MemberPath = ()


class Manner(NamedTuple):
    """How a command comes to access a resource."""

    operation: Operation
    certainty: Certainty = Certainty.EXACT
    leniency: Leniency | None = None
    is_atomic: bool = False
    through: ShaderBinding | str | None = None  # or what a fetch takes the buffer as
    period: int = 0  # if given, it touches its first and last byte, and at least one in every so many between

    @property
    def is_sure_to_happen(self) -> bool:
        return self.certainty is Certainty.EXACT or self.certainty is Certainty.SOMEWHERE


AS_TRANSFER = Manner(Operation.TRANSFER)


class TexelBox(NamedTuple):
    """Each axis runs from its first texel to just past its last."""

    x0: int
    x1: int
    y0: int
    y1: int
    z0: int
    z1: int


@compact
class OwnBarrier:
    """The image memory barrier that makes a layout transition."""

    scopes: Scopes
    dst_stages: int
    dst_access: int
    is_wait: bool  # for events
    set_by: Call | None  # the last command of the queue that sets one of them
    is_set_too_early: bool  # to take in the other access


@compact
class SemaphoreWait:
    """One by which the later access's queue waits for the earlier one's."""

    call: Call
    path: MemberPath  # to its stage mask
    stages: int
    scopes: Scopes
    follows_earlier: bool  # false if the stages of the signal leave the earlier access out


@compact
class Party:
    """One of the two accesses."""

    command: Command
    path: MemberPath
    resource: Buffer | Image
    operation: Operation
    is_write: bool
    stage: int
    access: int
    manner: Manner
    submitted_by: Call | None  # None on the host, and in a command buffer that was never submitted
    # These two take in the other accesses to the resource that the same dependency has to cover.
    all_stages: int
    all_accesses: int
    instance: int  # the render pass instances are numbered as they run; 0 is outside of them
    subpass: Subpass | None
    step: SubpassStep | None  # a layout transition has this in a render pass,
    own_barrier: OwnBarrier | None  # and otherwise this, unless the host makes it


@compact
class Shortfall:
    """A mask that lacks some bits, or with `needed` 0 a "range" that leaves out the shared part or an early "event"."""

    member: str
    given: int = 0
    needed: int = 0


@compact
class NearMiss:
    """The barrier or semaphore wait between the two accesses that came closest to ordering them."""

    call: Call
    path: MemberPath
    is_semaphore: bool
    shortfalls: list[Shortfall]
    resource: Buffer | Image | None = None
    set_by: Call | None = None  # the event that it waits for


@compact
class Hazard(Subject):
    """`side` is the kind, as its id spells it: READ-AFTER-WRITE and so on."""

    earlier: Party
    later: Party
    start: int  # of the shared bytes in the later one's buffer, or the index of the first shared subresource
    end: int
    texels: TexelBox | None  # None for whole subresources
    is_on_other_queue: bool
    near_miss: NearMiss | None
    semaphore_wait: SemaphoreWait | None
    waits_before_signal: bool  # whether either batch was submitted before a signal that it waits for
    is_second_generation: bool  # whether the application writes its barriers with synchronization2
    missing: MissingFact | None  # what may order them after all
    is_certain: bool  # whether it holds wherever in their ranges the two accesses fall

    def objects(self) -> Sequence[Object]:
        return (self.later.resource,)
