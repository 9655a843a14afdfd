"""The batches that are submitted, and the semaphores between them."""

from collections.abc import Iterable, Sequence
from dataclasses import field

from vkcheck.calls import Call, MemberPath
from vkcheck.compact import compact
from vkcheck.execution.effects import Effect
from vkcheck.execution.queue.agents import Agent, EarlierSignal, Progress, Queue, QueuedPresent
from vkcheck.execution.recording import Recording
from vkcheck.subjects.commands import Command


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
    holds_back: bool = False  # it had not ended when it was submitted


@compact
class Batch:
    agent: Agent
    queue: Queue | None  # that it was submitted to; None for an acquire or a present
    command: Command  # that submitted it
    waits: Sequence[SemaphoreWait] = ()
    signals: Sequence[SemaphoreSignal] = ()
    recordings: Sequence[Recording] = ()
    effects: Sequence[Effect] = ()  # of a queue operation without command buffers
    number: int = 0
    fence: int = 0
    is_watched: bool = False  # the host can tell when it ends, in a way that no call shows
    is_lost: bool = False  # its submit lost the device, so it counts as pending though it may never run
    follows: dict[Agent, int] = field(default_factory=dict)  # the last batch of each other agent that it waits for
    shares_waits_of: "Batch | None" = None  # the first image of a present waits for all of them
    present: QueuedPresent | None = None  # that it is one image of
    is_awaited: bool = False  # a wait has been submitted for one of its binary semaphores
    earlier_signals: Sequence[EarlierSignal] = ()  # of its queue, which its own signals come after
    # These two are for a batch that a wait held back. Only the stages of that wait come after the second.
    progress_at_submit: dict[Agent, Progress] | None = None
    completed_meanwhile: Sequence[EarlierSignal] = ()

    @property
    def was_held_back(self) -> bool:
        return self.progress_at_submit is not None

    @property
    def is_complete(self) -> bool:
        return self.number <= self.agent.completed

    @property
    def may_be_complete(self) -> bool:
        return self.number <= self.agent.may_have_completed

    def recording_of(self, command: Command) -> Recording | None:
        every = (each for primary in self.recordings for each in primary.with_secondaries())
        return next((each for each in every if each.buffer is command.buffer), None)

    def comes_after(self, other: "Batch") -> bool:
        return other.agent is self.agent or self.follows.get(other.agent, 0) >= other.number


def first_pending(batches: Iterable[Batch]) -> Batch | None:
    """One that the host cannot know to be complete, or else one that it is not proved to know."""
    doubtful = None
    for batch in batches:
        if not batch.may_be_complete:
            return batch
        if not batch.is_complete:
            doubtful = batch
    return doubtful
