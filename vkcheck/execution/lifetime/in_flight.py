"""Which command buffers are pending, and which buffers, images and allocations they keep in use.

This follows submits and not effects, because a batch is pending even while a semaphore holds it back.
"""

from collections.abc import Iterator
from dataclasses import field
from typing import NamedTuple

from vkcheck.compact import compact
from vkcheck.execution.effects import Resource
from vkcheck.execution.queue.agents import Agent
from vkcheck.execution.queue.batches import Batch, first_pending
from vkcheck.execution.queue.scheduler import MOST_PENDING
from vkcheck.execution.recording import Recording
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.subjects.commands import Command

_FEW_RECORDINGS = 16  # up to here every submit drops the complete ones, so that no large recording lingers


class PendingUse(NamedTuple):
    batch: Batch
    recording: Recording
    resource: Resource
    command: Command


def memories_of(resource: Resource) -> Iterator[Memory]:
    yield from (extent.memory for extent in resource.memory_extents())
    if isinstance(resource, Buffer):
        yield from (page[0] for page in (resource.pages.values if resource.pages else ()) if page)
    elif resource.pages:
        yield from filter(None, resource.pages.values)
        yield from (memory for tiles in resource.tiles.values() for memory in tiles.values() if memory)


@compact
class _Submitted:
    batches: dict[Agent, Batch] = field(default_factory=dict)  # the last one on each queue
    memories: dict[Memory, Resource] | None = None  # worked out when one is freed


def _is_over(batch: Batch) -> bool:
    return batch.is_complete or batch.number <= batch.agent.submitted - MOST_PENDING


class InFlight:
    def __init__(self) -> None:
        self._submitted: dict[Recording, _Submitted] = {}
        self._reset_early: dict[CommandBuffer, _Submitted] = {}  # pending, whatever is recorded into them since
        self._primaries: dict[Recording, _Submitted] = {}  # whose summaries take in their secondaries
        self._kept_at_sweep = 0

    def add(self, batch: Batch) -> None:
        if not _FEW_RECORDINGS < len(self._submitted) < 2 * self._kept_at_sweep:
            self._sweep()
        for primary in batch.recordings:
            for recording in primary.with_secondaries():
                recording.submitted_by = batch.command
                if recording not in self._submitted:
                    self._submitted[recording] = _Submitted()
                self._submitted[recording].batches[batch.agent] = batch
            self._primaries[primary] = self._submitted[primary]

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

    def use_of(self, target: Buffer | Image | Memory) -> PendingUse | None:
        """Likewise for an object. The latest is preferred, as that is the one to wait for."""
        doubtful = None
        for recording, submitted in reversed(list(self._primaries.items())):
            if not (batch := first_pending(submitted.batches.values())):
                del self._primaries[recording]
                continue
            uses = recording.summary().first_uses
            if isinstance(target, Memory) and submitted.memories is None:
                submitted.memories = {memory: each for each in uses for memory in memories_of(each)}
            resource = (submitted.memories or {}).get(target) if isinstance(target, Memory) else target
            if resource and resource in uses:
                use = PendingUse(batch, recording, resource, uses[resource])
                if not batch.may_be_complete:
                    return use
                doubtful = doubtful or use
        return doubtful
