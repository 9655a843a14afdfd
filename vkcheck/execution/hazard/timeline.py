"""Give each command a position on its queue, and turn barriers, events and semaphores into links between positions."""

from copy import copy
from typing import NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import Barrier, Dependency, Effect, ResetEvent, SetEvent, ShaderWork, UnknownWork
from vkcheck.execution.hazard.log import DependencyLog, Link
from vkcheck.execution.hazard.uses import Use
from vkcheck.execution.queue.batches import Batch, Queue
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import Operation
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.scopes import ANY_ACCESS, barrier_scopes, event_scopes, semaphore_scopes

_UNSEEN_ORDER = MissingFact("the calls that could not be followed, or the signal from outside, between two accesses")
_UNSEEN_WAIT = MissingFact("proof of whether the host knew earlier work to be complete")
_BATCH_SHIFT = 40  # a position is the number of a batch on its queue, and then a count of the commands in that batch
_BATCHES_IN_DOUBT = 64  # of those that only may be complete, this many are kept to count their hazards as undecided
_EVERYTHING = barrier_scopes(Stage.ALL_COMMANDS, ANY_ACCESS, Stage.ALL_COMMANDS, ANY_ACCESS)


class _SetAt(NamedTuple):
    queue: Queue
    position: int
    stages: int


def _is_past(queue: Queue, position: int) -> bool:
    number = position >> _BATCH_SHIFT
    return number <= queue.completed or number <= queue.may_have_completed - _BATCHES_IN_DOUBT


class Timeline:
    def __init__(self) -> None:
        self.log = DependencyLog()
        self.shader_work: dict[Queue, list[int]] = {}
        self.batch: Batch | None = None
        self.position = 0
        self.order = 0
        self.last_barrier: Barrier | None = None
        self._first_effect: Effect | None = None  # of the command at `position`
        self._events: dict[int, _SetAt] = {}
        self._unknown_until = 0  # an `order`: what came before it may be ordered by something unseen

    def copy(self) -> "Timeline":
        other = copy(self)
        other.log, other._events = DependencyLog(self.log.links), self._events.copy()
        other.shader_work = {queue: positions.copy() for queue, positions in self.shader_work.items()}
        return other

    def go_to(self, batch: Batch | None, position: int) -> None:
        self.batch, self.position, self._first_effect = batch, position, None

    def begin_batch(self, batch: Batch) -> None:
        self.go_to(batch, batch.number << _BATCH_SHIFT)
        self.order += 1
        for wait in batch.waits:
            if wait.is_unexplained:
                self._unknown_until = self.order
            elif (signal := wait.signal) and signal.batch:
                scopes = semaphore_scopes(signal.stages, wait.stages)
                dependency = Dependency(signal.stages, ANY_ACCESS, wait.stages, ANY_ACCESS, scopes, wait.at_stages)
                end = (signal.batch.number + 1 << _BATCH_SHIFT) - 1
                self.log.links.append(
                    Link(signal.batch.queue, end, batch.queue, self.position, scopes, dependency, batch.command)
                )

    def advance(self, effect: Effect) -> None:
        """The reads and writes of one command share a position. A barrier has its own, even within a command."""
        first = self._first_effect
        if type(effect) is Barrier:
            self._first_effect = None
        elif first is None or first is effect or first.command is not effect.command:
            self._first_effect = effect
        else:
            return
        self.position += 1
        self.order += 1

    def use(self, effect: Effect, operation: Operation, is_write: bool, stage: int = 0, access: int = 0) -> Use:
        return Use(effect, self.batch, self.position, self.order, operation, is_write, stage, access)

    def note(self, effect: Effect) -> None:
        if isinstance(effect, UnknownWork):
            self._unknown_until = self.order
            self._events.clear()
        elif isinstance(effect, SetEvent) and self.batch:
            self._events[effect.event] = _SetAt(self.batch.queue, self.position, effect.stages)
        elif isinstance(effect, SetEvent | ResetEvent):
            self._events.pop(effect.event, None)
        elif isinstance(effect, ShaderWork) and self.batch:
            self.shader_work.setdefault(self.batch.queue, []).append(self.position)

    def log_barrier(self, barrier: Barrier) -> dict[Dependency, list[Link]]:
        if not self.batch:
            return {}
        queue, here, command = self.batch.queue, self.position, barrier.command
        if command.name.startswith(("vkCmdPipelineBarrier", "vkCmdWaitEvents")):
            self.last_barrier = barrier
        found = {}
        for dependency in barrier.dependencies:
            if barrier.events:
                links = [self._wait(queue, event, dependency, command) for event in barrier.events]
            else:
                links = [Link(queue, here, queue, here, dependency.scopes, dependency, command)]
            found[dependency] = links
            self.log.links += links
        return found

    def _wait(self, queue: Queue, event: int, dependency: Dependency, command: Command) -> Link:
        if (set_at := self._events.get(event)) and set_at.queue is queue:
            scopes = event_scopes(dependency.scopes, set_at.stages)
            return Link(queue, set_at.position, queue, self.position, scopes, dependency, command)
        # The host sets it, maybe after a wait for earlier batches that is logged only later.
        start = self.position >> _BATCH_SHIFT << _BATCH_SHIFT
        self.log.links.append(
            Link(queue, start, queue, self.position, _EVERYTHING, Dependency(0, 0, 0, 0, _EVERYTHING, ()), command)
        )
        return Link(queue, start, queue, self.position, dependency.scopes, dependency, command)

    @staticmethod
    def may_matter(use: Use) -> bool:
        return use.batch is not None and not _is_past(use.batch.queue, use.position)

    def doubt_about(self, use: Use) -> MissingFact | None:
        if use.order <= self._unknown_until:
            return _UNSEEN_ORDER
        return _UNSEEN_WAIT if use.batch and use.batch.may_be_complete else None

    def sweep(self) -> int:
        """Drops what is about completed work alone. Returns how many links are left."""
        self.log = self.log.keeping(lambda link: not _is_past(link.src_queue, link.src_position))
        self._events = {event: at for event, at in self._events.items() if not _is_past(at.queue, at.position)}
        work = {queue: [at for at in each if not _is_past(queue, at)] for queue, each in self.shader_work.items()}
        self.shader_work = {queue: positions for queue, positions in work.items() if positions}
        return len(self.log.links)
