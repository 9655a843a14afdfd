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


@compact
class SparseBinder(Agent):
    """It runs the sparse binds of a queue. They share the order of that queue's signals, and no other."""


@compact
class PresentationEngine(Agent):
    """It holds one image of a swapchain, from a present until the acquire that follows it."""
