"""What runs batches: a queue's command buffers, its sparse binds, and the presentation engine."""

from collections import deque
from dataclasses import field
from typing import TYPE_CHECKING, NamedTuple

from vkcheck.compact import compact
from vkcheck.state.devices import Device

if TYPE_CHECKING:
    from vkcheck.execution.queue.batches import Batch

_REMEMBERED_PRESENTS = 16


class Progress(NamedTuple):
    """How far the host knew an agent to have come at some moment."""

    completed: int = 0
    may_have_completed: int = 0


@compact
class Agent:
    """Its batches are numbered from 1. Nothing orders those of two agents but semaphores and the host."""

    device: Device | None = None
    submitted: int = 0
    completed: int = 0  # the host is proved to know that all batches up to this one are complete
    may_have_completed: int = 0  # it may have learnt that, in a way that the capture does not show
    pending: deque["Batch"] = field(default_factory=deque)  # those after `completed`
    follows: dict["Agent", int] = field(default_factory=dict)  # what its next batch comes after


class EarlierSignal(NamedTuple):
    """The first synchronization scope of a signal of a fence or a semaphore."""

    agent: Agent
    number: int
    stages: int


class PastPresent(NamedTuple):
    submitted: int  # the number of the queue's batches before it
    batch: "Batch"


@compact
class Queue(Agent):
    """It runs the command buffers that are submitted to a VkQueue, in submission order."""

    handle: int = 0
    binder: "SparseBinder | None" = None
    signals: tuple[EarlierSignal, ...] = ()  # its binder's too, less those that a later one takes in
    presents: deque[PastPresent] = field(default_factory=lambda: deque(maxlen=_REMEMBERED_PRESENTS))
    # Its presents are numbered from 1, and wait for their semaphores in that order.
    presents_submitted: int = 0
    presents_ended: int = 0
    presents_may_have_ended: int = 0

    def end_presents(self, last: int, *, is_proved: bool) -> None:
        self.presents_may_have_ended = max(self.presents_may_have_ended, last)
        if is_proved:
            self.presents_ended = max(self.presents_ended, last)


@compact
class QueuedPresent:
    """One vkQueuePresentKHR. It has ended once it needs its semaphores no more, though its images may be on show."""

    queue: Queue
    number: int
    is_followed: bool  # false if the capture need not show what ends it

    @property
    def has_ended(self) -> bool:
        return self.number <= self.queue.presents_ended

    @property
    def may_have_ended(self) -> bool:
        return self.number <= self.queue.presents_may_have_ended or not self.is_followed

    def end(self, *, is_proved: bool) -> None:
        self.queue.end_presents(self.number, is_proved=is_proved)


@compact
class SparseBinder(Agent):
    """It runs the sparse binds of a queue. They share the order of that queue's signals, and no other."""


@compact
class PresentationEngine(Agent):
    """It holds one image of a swapchain, from a present until the acquire that follows it."""

    last_acquire: "Batch | None" = None
    last_present: "Batch | None" = None
