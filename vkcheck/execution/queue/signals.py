"""The state of fences and semaphores, as far as the submitted work and the host's waits tell it."""

from collections import deque
from dataclasses import field

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.execution.queue.agents import Agent
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal
from vkcheck.results import Step

NO_FENCE = MissingFact("the vkCreateFence of a fence", Step.FROM_START)
SHARED = MissingFact(
    "what happens outside the capture to a fence or semaphore that is exported or imported",
    is_assumed_by_snapshots=True,
)
EARLIER_STATE = MissingFact("the state that a fence or semaphore had before the capture began", Step.FROM_START)
LOST_STATE = MissingFact(
    "the state of a fence or semaphore, which a call that could not be followed may have changed", Step.NO_GAPS
)
LOGGED_LATE = MissingFact("the order of calls on different threads: a wait succeeded before its signal was recorded")


@compact
class SignalState:
    doubt: MissingFact | None = None  # why the other fields may be wrong

    def settle(self) -> None:
        """A call has set the state, whatever it was. Something outside may change a shared one again at any time."""
        if self.doubt is not SHARED:
            self.doubt = None

    def lose(self, why: MissingFact) -> None:
        if self.doubt is not SHARED:
            self.doubt = why


@compact
class FenceState(SignalState):
    signaled_by: Call | None = None  # its creation or a submit, unless it has been reset since
    batch: Batch | None = None  # the last one whose end signals it
    timed_out: Call | None = None  # the last wait for that batch, if it returned too early
    was_seen_early: bool = False  # a wait succeeded although no recorded call signals it

    @property
    def has_signal(self) -> bool:
        return bool(self.signaled_by or (self.batch and not self.batch.may_be_complete))


@compact
class SemaphoreState(SignalState):
    """A binary semaphore is treated as a timeline that counts its signals."""

    is_timeline: bool | None = None  # None if its creation is not in the capture
    value: int = 0
    set_by: SemaphoreSignal | None = None  # that gave it that value
    signals_submitted: int = 0
    waits_submitted: int = 0
    completed_value: int = 0  # a wait for no more than this needs no batch that may still be running
    signals: deque[SemaphoreSignal] = field(default_factory=deque)  # those after that, which have run
    seen_early: int = 0  # the highest value that the host saw although no recorded call signals it
    last_signal: Batch | None = None  # in the order of submission
    last_wait: Batch | None = None
    users: dict[Agent, Batch] = field(default_factory=dict)  # the last batch of each queue that names it

    @property
    def unconsumed_signal(self) -> Batch | None:
        """Of a binary semaphore: the batch whose signal no wait has been submitted for."""
        return self.last_signal if self.signals_submitted > self.waits_submitted else None

    def counts(self, given_value: int) -> bool:
        return not (given_value > 0 if self.is_timeline is None else self.is_timeline)

    def signal_reaching(self, value: int) -> SemaphoreSignal | None:
        while self.signals and (not (batch := self.signals[0].batch) or batch.is_complete):
            self.completed_value = max(self.completed_value, self.signals.popleft().value)
        found = None
        for signal in reversed(self.signals) if value > self.completed_value else ():
            if signal.value < value:
                break
            found = signal
        return found


class FenceStates(dict[int, FenceState]):
    def __missing__(self, handle: int) -> FenceState:
        state = self[handle] = FenceState(NO_FENCE)
        return state


class SemaphoreStates(dict[int, SemaphoreState]):
    def __missing__(self, handle: int) -> SemaphoreState:
        state = self[handle] = SemaphoreState()
        return state
