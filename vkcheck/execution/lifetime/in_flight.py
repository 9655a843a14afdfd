"""Which command buffers are pending, and which objects they keep in use.

This follows submits and not effects, because a batch is pending even while a semaphore holds it back.
"""

from dataclasses import field
from typing import NamedTuple

from vkcheck.compact import compact
from vkcheck.execution.lifetime.holds import SubmittedHolds, position
from vkcheck.execution.queue.agents import Agent
from vkcheck.execution.queue.batches import Batch, first_pending
from vkcheck.execution.queue.scheduler import MOST_PENDING
from vkcheck.execution.recording import Recording
from vkcheck.state.objects import Object
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.lifetime.objects import Hold

_FEW_RECORDINGS = 16  # up to here every submit drops the complete ones, so that no large recording lingers


class PendingUse(NamedTuple):
    batch: Batch
    hold: Hold


@compact
class _Submitted:
    batches: dict[Agent, Batch] = field(default_factory=dict)  # the last one on each queue
    holds: SubmittedHolds | None = None  # of a primary


def _is_over(batch: Batch) -> bool:
    return batch.is_complete or batch.number <= batch.agent.submitted - MOST_PENDING


class InFlight:
    def __init__(self) -> None:
        self._submitted: dict[Recording, _Submitted] = {}
        self._reset_early: dict[CommandBuffer, _Submitted] = {}  # pending, whatever is recorded into them since
        self._primaries: dict[Recording, _Submitted] = {}  # whose summaries take in their secondaries
        self._kept_at_sweep = 0
        self._latest_submit = -1

    def add(self, batch: Batch) -> None:
        if not _FEW_RECORDINGS < len(self._submitted) < 2 * self._kept_at_sweep:
            self._sweep()
        self._latest_submit = max(self._latest_submit, position(batch.command.call))
        for primary in batch.recordings:
            for recording in primary.with_secondaries():
                recording.submitted_by = batch.command
                if recording not in self._submitted:
                    self._submitted[recording] = _Submitted()
                self._submitted[recording].batches[batch.agent] = batch
            submitted = self._primaries[primary] = self._submitted[primary]
            submitted.holds = SubmittedHolds(primary, batch.command.call)

    def _sweep(self) -> None:
        over = [key for key, each in self._submitted.items() if all(map(_is_over, each.batches.values()))]
        for recording in over:
            self._primaries.pop(recording, None)
            if self._submitted.pop(recording) is self._reset_early.get(recording.buffer):
                del self._reset_early[recording.buffer]
        self._kept_at_sweep = len(self._submitted)

    def forget(self, recording: Recording) -> None:
        """Its command buffer is reset. If the host may have known that to be safe, it is taken to have known."""
        if (batch := self.batch_of(recording)) is None or batch.may_be_complete:
            self._submitted.pop(recording, None)
            self._primaries.pop(recording, None)
            self._reset_early.pop(recording.buffer, None)
        elif recording in self._submitted:
            self._reset_early[recording.buffer] = self._submitted[recording]

    def batch_of(self, recording: Recording) -> Batch | None:
        """One that keeps it pending: for certain, if there is such a batch."""
        submitted = self._submitted.get(recording) or self._reset_early.get(recording.buffer)
        return first_pending(submitted.batches.values()) if submitted else None

    def use_of(self, target: Object) -> PendingUse | None:
        """Likewise for an object. The latest is preferred, as that is the one to wait for."""
        if position(target.created_by) > self._latest_submit:
            return None
        doubtful = None
        for recording, submitted in reversed(list(self._primaries.items())):
            if not (batch := first_pending(submitted.batches.values())):
                del self._primaries[recording]
            elif submitted.holds and (hold := submitted.holds.find(target)):
                if not (batch.may_be_complete or hold.doubt):
                    return PendingUse(batch, hold)
                doubtful = doubtful or PendingUse(batch, hold)
        return doubtful
