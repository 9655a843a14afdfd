"""Subjects for the state of command buffers and fences, and for objects that pending work still uses."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.descriptor.sets import Descriptor
from vkcheck.state.objects import Object
from vkcheck.state.queue.command_buffers import CommandBuffer, CommandPool
from vkcheck.state.queue.queues import DeviceQueue, Fence, Semaphore
from vkcheck.subjects.commands import Command, Subject

PRIMARY, SECONDARY = "primary", "secondary"  # the sides of a submitted command buffer, and of those that it executes


@compact
class ObjectAt(Subject):
    """One object that a call names."""

    target: Object
    path: MemberPath

    def objects(self) -> Sequence[Object]:
        return (self.target,)

    def identifying_objects(self) -> Sequence[Object]:
        return (self.target,)


@compact
class HandleArray(Subject):
    """The objects in an array, whose member is the side. `model` is the structure that holds it, at `path`."""

    model: object
    path: MemberPath
    elements: Sequence[Object]

    def objects(self) -> Sequence[Object]:
        return self.elements


@compact
class Destruction(ObjectAt):
    """The object that a call destroys or frees, which may be null."""


@compact
class PendingBatch:
    """A batch that the host is not proved to know complete, and what it could have waited for."""

    submit: Call
    queue: DeviceQueue | None  # None for an acquire or a present
    doubt: MissingFact | None
    fence: Fence | None = None
    timed_out: Call | None = None  # a wait for that fence
    timeline: Semaphore | None = None
    value: int = 0


class Hold(NamedTuple):
    """How a command buffer uses an object."""

    call: Call
    buffer: CommandBuffer | None  # in which that call is
    through: tuple[Object, ...] = ()  # from the object to the command: a resource in memory, its view, a descriptor set
    doubt: MissingFact | None = None
    descriptor: Descriptor | None = None

    def objects(self) -> list[Object]:
        return [*self.through, *filter(None, [self.buffer])]


@compact
class InUse(ObjectAt):
    """An object that must be idle for this call."""

    batch: PendingBatch
    buffer: CommandBuffer | None = None  # that is pending, if it is the target or in the target's pool
    hold: Hold | None = None

    def objects(self) -> Sequence[Object]:
        return (self.target, *filter(None, [self.buffer]), *(self.hold.objects() if self.hold else ()))


@compact
class SetUpdate(InUse):
    """A descriptor set in use, with the first binding that is written though its flags do not allow that."""

    binding: int = 0


@compact
class Resubmission(InUse):
    """A pending command buffer, or one that is twice in this call, which is not marked for simultaneous use."""

    begun_by: Call | None = None


@compact
class SignaledFence(ObjectAt):
    """One that is given to a submit without a reset since it was last signaled."""

    signaled_by: Call
    doubt: MissingFact | None


class Cause(Enum):
    """Why a command buffer is not in the state that a call needs."""

    INITIAL = auto()
    RECORDING = auto()
    EXECUTABLE = auto()
    END_FAILED = auto()
    FREED = auto()
    SUBMITTED_ONCE = auto()
    DESTROYED = auto()
    UPDATED = auto()
    SECONDARY_RESET = auto()
    SECONDARY_TAKEN = auto()
    SECONDARY_SUBMITTED_ONCE = auto()


@compact
class Unfit:
    cause: Cause
    changed_by: Call | None
    culprit: Object | None = None  # that was destroyed or updated, or the secondary command buffer
    hold: Hold | None = None  # on that
    doubt: MissingFact | None = None


@compact
class WrongState(ObjectAt):
    """A command buffer that is ended though not recording, or submitted though not executable."""

    unfit: Unfit | MissingFact
    executed_by: Command | None = None  # for a secondary

    def objects(self) -> Sequence[Object]:
        unfit = self.unfit
        if isinstance(unfit, MissingFact) or not (unfit.culprit and unfit.hold):
            return (self.target,)
        return (self.target, unfit.culprit, *unfit.hold.through)


@compact
class BufferChange(ObjectAt):
    """A command buffer that is begun, ended or reset."""

    target: CommandBuffer
    render_pass: Call | None = None  # that is still open in it


@compact
class PoolMembers(HandleArray):
    pool: CommandPool

    def objects(self) -> Sequence[Object]:
        own_pools = (each.pool for each in self.elements if isinstance(each, CommandBuffer) and each.pool)
        return (*self.elements, self.pool, *own_pools)

    def identifying_objects(self) -> Sequence[Object]:
        return self.elements


@compact
class SubmittedBuffer(ObjectAt):
    target: CommandBuffer
    queue: DeviceQueue
    is_protected_batch: bool

    def objects(self) -> Sequence[Object]:
        return (self.target, self.queue)


@compact
class ProtectedBatch(ObjectAt):
    target: DeviceQueue


@compact
class BatchObjects(Subject):
    """The command buffers and semaphores of one batch."""

    path: MemberPath
    elements: Sequence[Object]

    def objects(self) -> Sequence[Object]:
        return self.elements
