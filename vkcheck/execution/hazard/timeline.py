"""Give each command a position on its queue, and turn barriers, events and semaphores into links between positions."""

from collections.abc import Sequence
from copy import copy

from vkcheck.calls import MissingFact
from vkcheck.execution.barrier.events import EventSignal
from vkcheck.execution.effects import Barrier, Dependency, Effect, SubpassChange
from vkcheck.execution.hazard.log import DependencyLog, Link
from vkcheck.execution.hazard.uses import Use
from vkcheck.execution.queue.agents import Agent, EarlierSignal, Progress, SparseBinder
from vkcheck.execution.queue.batches import Batch, SemaphoreWait
from vkcheck.results import Step
from vkcheck.state.render_pass import Subpass
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import Manner, TexelBox
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.scopes import ANY_ACCESS, event_scopes, semaphore_scopes

_UNSEEN_ORDER = MissingFact(
    "the calls that could not be followed, or the signal from outside, between two accesses", Step.NO_GAPS
)
_UNSEEN_WAIT = MissingFact("proof of whether the host knew earlier work to be complete")
_BATCH_SHIFT = 40  # a position is the number of a batch on its agent, and then a count of the commands in that batch
_BATCHES_IN_DOUBT = 64  # of those that only may be complete, this many are kept to count their hazards as undecided
_BARRIER_COMMANDS = {"vkCmdPipelineBarrier", "vkCmdPipelineBarrier2", "vkCmdWaitEvents", "vkCmdWaitEvents2"}
_WAIT_FOR_ALL = SemaphoreWait(0, 0, Stage.ALL_COMMANDS)


def is_past(agent: Agent, position: int, batch: Batch | None) -> bool:
    """Whether the host knew that position to be complete when it submitted `batch`, or without one knows it now."""
    number, then = position >> _BATCH_SHIFT, batch.progress_at_submit if batch else None
    known = agent if then is None else then.get(agent, Progress())
    return number <= known.completed or number <= known.may_have_completed - _BATCHES_IN_DOUBT


def awaited_signals(batch: Batch) -> list[tuple[EarlierSignal, SemaphoreWait]]:
    """All that each wait of a batch puts before its stages."""
    if type(batch.agent) is SparseBinder and not (batch.signals or batch.fence):
        return []  # it holds back its own binds alone
    found = []
    if first := batch.shares_waits_of:
        found.append((EarlierSignal(first.agent, first.number, Stage.ALL_COMMANDS), _WAIT_FOR_ALL))
    for wait in batch.waits:
        if (signal := wait.signal) and (other := signal.batch):
            found.append((EarlierSignal(other.agent, other.number, signal.stages), wait))
            takes_in = other.agent if signal.stages & Stage.ALL_COMMANDS else None
            found += ((each, wait) for each in other.earlier_signals if each.agent is not takes_in)
        if wait.holds_back:
            found += ((each, wait) for each in batch.completed_meanwhile)
    return found


class Timeline:
    def __init__(self) -> None:
        self.log = DependencyLog()
        self.shader_work: dict[Agent, list[int]] = {}
        self.batch: Batch | None = None
        self.position = 0
        self.order = 0
        self.last_barrier: Barrier | None = None
        self.barriers = 0  # how many have run, with the signals of events and the starts of batches
        self.render_area: TexelBox | None = None
        self._instance = self._instances = 0
        self._instance_start = 0  # a position
        self._subpass: Subpass | None = None
        self._first_effect: Effect | None = None  # of the command at `position`
        self._unknown_until = 0  # an `order`: what came before it may be ordered by something unseen

    def copy(self) -> "Timeline":
        other = copy(self)
        other.log = DependencyLog(self.log.links)
        other.shader_work = {agent: positions.copy() for agent, positions in self.shader_work.items()}
        return other

    def go_to(self, batch: Batch | None, position: int) -> None:
        self.batch, self.position, self._first_effect = batch, position, None

    def begin_batch(self, batch: Batch) -> None:
        self.go_to(batch, batch.number << _BATCH_SHIFT)
        self.order += 1
        self.barriers += 1
        self.leave_instance()
        if any(wait.is_unexplained for wait in batch.waits):
            self.lose_order()
        for signal, wait in awaited_signals(batch):
            scopes = semaphore_scopes(signal.stages, wait.stages)
            dependency = Dependency(signal.stages, ANY_ACCESS, wait.stages, ANY_ACCESS, scopes, wait.at_stages)
            end = (signal.number + 1 << _BATCH_SHIFT) - 1
            self.log.links.append(
                Link(signal.agent, end, batch.agent, self.position, scopes, dependency, batch.command)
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

    def end_command(self) -> None:
        self._first_effect = None

    def change_subpass(self, change: SubpassChange) -> None:
        if change.targets is None:
            self.leave_instance()
            return
        if change.begins_instance or not self._instance:
            self._instance_start = self.position
        self._instances += change.begins_instance or not self._instances
        self._instance, self._subpass, self.render_area = self._instances, change.subpass, change.targets.area

    def leave_instance(self) -> None:
        self._instance, self._subpass, self.render_area = 0, None, None

    def use(self, effect: Effect, manner: Manner, is_write: bool, stage: int = 0, access: int = 0) -> Use:
        return Use(
            effect,
            self.batch,
            self.position,
            self.order,
            manner,
            is_write,
            stage,
            access,
            self._instance,
            self._subpass,
            self.barriers,
        )

    def lose_order(self) -> None:
        self._unknown_until = self.order

    def note_unknown_reads(self) -> None:
        if self.batch:
            self.shader_work.setdefault(self.batch.agent, []).append(self.position)

    def log_barrier(self, barrier: Barrier, signals: Sequence[EventSignal | None]) -> dict[Dependency, list[Link]]:
        """`signals` are those of the events that it waits for."""
        if not self.batch:
            return {}
        agent, here, command = self.batch.agent, self.position, barrier.command
        if command.name in _BARRIER_COMMANDS:
            self.last_barrier = barrier
        found, self.barriers = {}, self.barriers + 1
        for dependency in barrier.dependencies:
            if signals:
                links = [self._wait(agent, signal, dependency, command) for signal in signals]
            else:
                instance = self._instance if dependency.is_implicit else 0
                start = self._instance_start if dependency.is_from_outside and self._instance else here
                links = [Link(agent, start, agent, here, dependency.scopes, dependency, command, instance)]
            found[dependency] = links
            self.log.links += links
        return found

    def _wait(self, agent: Agent, signal: EventSignal | None, dependency: Dependency, command: Command) -> Link:
        if signal and signal.position is not None and signal.batch.agent is agent:
            scopes = event_scopes(dependency.scopes, signal.stages)
            return Link(agent, signal.position, agent, self.position, scopes, dependency, command, 0, signal.command)
        # The host sets it, maybe after a wait for earlier batches that is logged only later.
        start, stages = self.position >> _BATCH_SHIFT << _BATCH_SHIFT, dependency.dst_stages
        scopes = semaphore_scopes(Stage.ALL_COMMANDS, stages)
        relay = Dependency(Stage.ALL_COMMANDS, ANY_ACCESS, stages, ANY_ACCESS, scopes, dependency.path)
        self.log.links.append(Link(agent, start, agent, self.position, scopes, relay, command))
        return Link(agent, start, agent, self.position, dependency.scopes, dependency, command)

    def may_matter(self, use: Use) -> bool:
        return use.batch is not None and not is_past(use.batch.agent, use.position, self.batch)

    def doubt_about(self, use: Use) -> MissingFact | None:
        if use.order <= self._unknown_until:
            return _UNSEEN_ORDER
        assert use.batch
        then = self.batch.progress_at_submit if self.batch else None
        if then is not None and use.batch.is_complete:  # the waits of this batch say what that is worth
            may_be_complete = use.batch.number <= then.get(use.batch.agent, Progress()).may_have_completed
        else:
            may_be_complete = use.batch.may_be_complete
        return _UNSEEN_WAIT if may_be_complete else None

    def sweep(self, oldest: Batch | None) -> int:
        """Drops what is about work that `oldest` and all later batches come after. Returns how many links are left."""
        self.log = self.log.keeping(lambda link: not is_past(link.src_agent, link.src_position, oldest))
        work = {
            agent: [at for at in each if not is_past(agent, at, oldest)] for agent, each in self.shader_work.items()
        }
        self.shader_work = {agent: positions for agent, positions in work.items() if positions}
        return len(self.log.links)
