"""Queues, the batches that are submitted to them, and the semaphores between those."""

from collections import deque
from collections.abc import Sequence
from dataclasses import field

from vkcheck.calls import MemberPath
from vkcheck.compact import compact
from vkcheck.execution.effects import Effect
from vkcheck.execution.recording import Recording
from vkcheck.subjects.commands import Command


@compact
class Queue:
    """Its batches are numbered from 1. The presentation engine counts as one more queue for each of its images."""

    handle: int
    submitted: int = 0
    completed: int = 0  # the host is proved to know that all batches up to this one are complete
    may_have_completed: int = 0  # it may have learnt that, in a way that the capture does not show
    pending: deque["Batch"] = field(default_factory=deque)  # those after `completed`
    follows: dict["Queue", int] = field(default_factory=dict)  # as in the last batch that ran


@compact
class SemaphoreSignal:
    semaphore: int
    value: int
    stages: int
    batch: "Batch | None" = None  # None for the host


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
