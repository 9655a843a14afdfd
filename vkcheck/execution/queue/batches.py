"""Queues, the batches that are submitted to them, and the semaphores between those."""

from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import field

from vkcheck.calls import Call, MemberPath
from vkcheck.compact import compact
from vkcheck.execution.effects import Effect
from vkcheck.execution.recording import Recording
from vkcheck.state.devices import Device
from vkcheck.subjects.commands import Command

_REMEMBERED_PRESENTS = 16


@compact
class Queue:
    """Its batches are numbered from 1. The presentation engine counts as one more queue for each of its images."""

    handle: int
    device: Device | None = None
    submitted: int = 0
    completed: int = 0  # the host is proved to know that all batches up to this one are complete
    may_have_completed: int = 0  # it may have learnt that, in a way that the capture does not show
    pending: deque["Batch"] = field(default_factory=deque)  # those after `completed`
    follows: dict["Queue", int] = field(default_factory=dict)  # as in the last batch that ran
    # The latest presents, each with the number of batches that were submitted before it.
    presents: deque[tuple[int, "Batch"]] = field(default_factory=lambda: deque(maxlen=_REMEMBERED_PRESENTS))

    @property
    def is_presentation_engine(self) -> bool:
        return self.handle <= 0


@compact
class SemaphoreSignal:
    semaphore: int
    value: int
    stages: int
    batch: "Batch | None" = None  # None for the host
    call: Call | None = None  # that submitted it, or that saw its value


@compact
class SemaphoreWait:
    semaphore: int
    value: int
    stages: int
    at_stages: MemberPath = ()
    signal: SemaphoreSignal | None = None  # the one that ended it, unless that was complete already
    is_unexplained: bool = False  # nothing in the capture ended it


@compact
class Batch:
    queue: Queue
    command: Command  # that submitted it
    waits: Sequence[SemaphoreWait] = ()
    signals: Sequence[SemaphoreSignal] = ()
    recordings: Sequence[Recording] = ()
    effects: Sequence[Effect] = ()  # of a queue operation without command buffers
    number: int = 0
    fence: int = 0
    is_watched: bool = False  # the host can tell when it ends, in a way that no call shows
    is_lost: bool = False  # its submit lost the device, so it counts as pending though it may never run
    was_held_back: bool = False  # by a wait that was ended only after it was submitted
    follows: dict[Queue, int] = field(default_factory=dict)  # the last batch of each other queue that it waits for

    @property
    def is_complete(self) -> bool:
        return self.number <= self.queue.completed

    @property
    def may_be_complete(self) -> bool:
        return self.number <= self.queue.may_have_completed

    def comes_after(self, other: "Batch") -> bool:
        return other.queue is self.queue or self.follows.get(other.queue, 0) >= other.number


def first_pending(batches: Iterable[Batch]) -> Batch | None:
    """One that the host cannot know to be complete, or else one that it is not proved to know."""
    doubtful = None
    for batch in batches:
        if not batch.may_be_complete:
            return batch
        if not batch.is_complete:
            doubtful = batch
    return doubtful
