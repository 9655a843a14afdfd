"""Subjects for the state of command buffers and fences, and for objects that pending work still uses."""

from collections.abc import Sequence
from enum import Enum, auto

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Image, Object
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


@compact
class InUse(ObjectAt):
    """An object that must be idle for this call."""

    batch: PendingBatch
    buffer: CommandBuffer | None = None  # in which `used_by` is
    used_by: Command | None = None
    through: Buffer | Image | None = None  # the resource that is bound to an allocation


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
    SECONDARY_RESET = auto()
    SECONDARY_TAKEN = auto()
    SECONDARY_SUBMITTED_ONCE = auto()


@compact
class Unfit:
    cause: Cause
    changed_by: Call | None
    culprit: Object | str | None = None  # that was destroyed, or the secondary command buffer
    used_by: Command | None = None  # which names it
    through: Buffer | Image | None = None  # the resource that is bound to a freed allocation
    doubt: MissingFact | None = None


@compact
class WrongState(ObjectAt):
    """A command buffer that is ended though not recording, or submitted though not executable."""

    unfit: Unfit | MissingFact
    executed_by: Command | None = None  # for a secondary


@compact
class BufferChange(ObjectAt):
    """A command buffer that is begun, ended or reset."""

    target: CommandBuffer
    render_pass: Call | None = None  # that is still open in it


@compact
class PoolMembers(HandleArray):
    pool: CommandPool


@compact
class SubmittedBuffer(ObjectAt):
    target: CommandBuffer
    queue: DeviceQueue
    is_protected_batch: bool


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
