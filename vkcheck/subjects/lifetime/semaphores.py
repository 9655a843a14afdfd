"""Subjects for the waits and signals of semaphores. Most are made only where something is amiss."""

from enum import Enum, auto
from typing import NamedTuple

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.state.queue.queues import Semaphore
from vkcheck.subjects.lifetime.objects import ObjectAt
from vkcheck.vulkan.models.queues import VkTimelineSemaphoreSubmitInfo

WAIT, SIGNAL = "wait", "signal"
OWN_WAIT = "own_wait"  # the side of a signal that does not exceed a wait of its own VkSubmitInfo2


@compact
class SemaphoreUse(ObjectAt):
    doubt: MissingFact | None


class Blocker(NamedTuple):
    """A wait for a timeline value that nothing submitted so far reaches."""

    call: Call
    semaphore: Semaphore
    value: int


@compact
class UnsignaledWait(SemaphoreUse):
    """A wait for a binary semaphore that has no signal for it."""

    last_wait: Call | None  # which took the last one
    is_other_queue_waiting: bool = False
    signaled_by: Call | None = None  # if there is a signal, but `blocker` holds it back
    blocker: Blocker | None = None


@compact
class SecondSignal(SemaphoreUse):
    """A signal of a binary semaphore, whose last signal nothing has waited for."""

    first: Call  # that signal, or the present that may not have waited for it yet
    is_presented: bool = False


class WaitingPresent(NamedTuple):
    call: Call
    doubt: MissingFact | None


@compact
class TimelineList(SemaphoreUse):
    """The waits or the signals of a VkSubmitInfo, of which `target` is the first timeline semaphore."""

    values: VkTimelineSemaphoreSubmitInfo | None
    count: int


class Order(Enum):
    """How another value of a timeline stands to a new signal."""

    REACHED = auto()  # the semaphore has it now
    SIGNALED = auto()  # a submitted signal, which nothing makes wait for the new one
    AWAITED = auto()  # the new signal waits for it
    HELD_BACK = auto()  # a submitted signal that cannot run yet


class OtherValue(NamedTuple):
    value: int
    order: Order
    call: Call | None


@compact
class SignalOutOfOrder(SemaphoreUse):
    """A signal that does not raise a timeline, or that gets ahead of a lower one."""

    value: int
    other: OtherValue


@compact
class OvertakenSignal(SemaphoreUse):
    """The host signals a value that is not below that of a pending signal."""

    value: int
    other: OtherValue


@compact
class DistantValues(SemaphoreUse):
    """Two values of a timeline that are further apart than every device allows."""

    value: int
    other: OtherValue


@compact
class HostSignalOfBinary(SemaphoreUse):
    pass
