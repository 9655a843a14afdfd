"""Decide when submitted batches run, and when the host knows them to be complete."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import takewhile

from vkcheck.calls import Call, MissingFact
from vkcheck.execution.queue.agents import Agent, EarlierSignal, PresentationEngine, Progress, Queue, SparseBinder
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.execution.queue.signals import LOGGED_LATE, SHARED, FenceStates, SemaphoreState, SemaphoreStates
from vkcheck.state.devices import Device
from vkcheck.vulkan.constants import Stage

_MOST_BLOCKED = 256  # past this, what the first one waits for is taken to come from outside the capture
MOST_PENDING = 1024  # for each queue, so that memory stays flat even if the host never waits


def _retire(agent: Agent) -> Batch:
    batch = agent.pending.popleft()
    batch.signals = ()  # they point back at it, and such cycles are seldom collected
    batch.recordings = ()  # so that a reset frees their effects, while those are still in the processor's cache
    return batch


def _order_signals(batch: Batch, queue: Queue) -> None:
    own = {signal.stages for signal in batch.signals} | ({Stage.ALL_COMMANDS} if batch.fence else set())
    batch.earlier_signals = [each for each in queue.signals if each.number > each.agent.completed]
    kept = (
        each
        for each in batch.earlier_signals
        if each.agent is not batch.agent or own.isdisjoint((each.stages, Stage.ALL_COMMANDS))
    )
    queue.signals = (*kept, *(EarlierSignal(batch.agent, batch.number, stages) for stages in sorted(own)))


def _line_of(batch: Batch) -> Agent:
    """The batches of one line start in the order of their submission."""
    return batch.queue or batch.agent


class Scheduler:
    def __init__(self, run: Callable[[Batch], None], on_completion: Callable[[Batch | None], None]) -> None:
        self.run_batch = run
        self._on_completion = on_completion
        self.semaphores = SemaphoreStates()
        self.queues: dict[int, Queue] = {}
        self.engines: dict[int, dict[int | None, PresentationEngine]] = {}  # by swapchain, and by image index
        self.fences = FenceStates()
        self.blocked: deque[Batch] = deque()

    def queue(self, handle: int) -> Queue:
        if handle not in self.queues:
            self.queues[handle] = Queue(handle=handle)
        return self.queues[handle]

    def sparse_binder(self, queue: Queue) -> SparseBinder:
        queue.binder = queue.binder or SparseBinder(queue.device)
        return queue.binder

    def presentation_engine(self, swapchain: int, index: int | None, device: Device | None) -> PresentationEngine:
        engines = self.engines.setdefault(swapchain, {})
        if index not in engines:
            engines[index] = PresentationEngine(device)
        return engines[index]

    def agents(self) -> Iterator[Agent]:
        for queue in self.queues.values():
            yield from (queue, queue.binder) if queue.binder else (queue,)
        for engines in self.engines.values():
            yield from engines.values()

    def agents_of(self, device: Device) -> list[Agent]:
        """An agent of an unknown device may be one of them."""
        return [agent for agent in self.agents() if agent.device in (device, None) or not device.is_created]

    def create_semaphore(self, handle: int, initial_value: int | None, call: Call) -> SemaphoreState:
        """`initial_value` is None for a binary semaphore."""
        self.destroy_semaphore(handle)
        value = initial_value or 0
        first = SemaphoreSignal(handle, value, 0, call=call)
        state = self.semaphores[handle] = SemaphoreState(None, initial_value is not None, value, first)
        state.completed_value = value
        return state

    def destroy_semaphore(self, handle: int) -> None:
        self.unblock(lambda batch: any(wait.semaphore == handle for wait in batch.waits))
        self.semaphores.pop(handle, None)

    def submit(self, batch: Batch, fence: int = 0) -> None:
        agent = batch.agent
        batch.number = agent.submitted = agent.submitted + 1
        agent.pending.append(batch)
        if fence:
            self._submit_fence(batch, fence)
        for wait in batch.waits:
            self._submit_wait(batch, wait)
        for signal in batch.signals:
            self._submit_signal(batch, signal)
        if batch.queue and (fence or batch.signals):
            _order_signals(batch, batch.queue)
        self.blocked.append(batch)
        self._run_ready()
        if self.blocked and self.blocked[-1] is batch:
            self._hold_back(batch)
        if len(agent.pending) > MOST_PENDING:
            self.complete([_retire(agent)], is_proved=False)

    def _hold_back(self, batch: Batch) -> None:
        batch.progress_at_submit = {each: Progress(each.completed, each.may_have_completed) for each in self.agents()}
        for wait in batch.waits:
            wait.holds_back = not self.has_reached(wait)
        if len(self.blocked) > _MOST_BLOCKED:
            self._force(self.blocked[0], set())

    def _submit_fence(self, batch: Batch, handle: int) -> None:
        fence, batch.fence = self.fences[handle], handle
        fence.batch, fence.signaled_by, fence.timed_out = batch, batch.command.call, None
        fence.settle()
        batch.is_watched |= fence.was_seen_early or fence.doubt is SHARED
        if fence.was_seen_early:  # the other thread may have reset it already
            fence.was_seen_early = False
            fence.lose(LOGGED_LATE)

    def _submit_wait(self, batch: Batch, wait: SemaphoreWait) -> None:
        semaphore = self.semaphores[wait.semaphore]
        semaphore.last_wait = batch
        if batch.queue:
            semaphore.users[batch.agent] = batch
        if semaphore.counts(wait.value):
            if signaller := semaphore.unconsumed_signal:
                signaller.is_awaited = True
            wait.is_unexplained = semaphore.waits_submitted == semaphore.signals_submitted
            wait.value = semaphore.waits_submitted = semaphore.signals_submitted
            semaphore.settle()

    def _submit_signal(self, batch: Batch, signal: SemaphoreSignal) -> None:
        semaphore = self.semaphores[signal.semaphore]
        semaphore.last_signal, signal.batch, signal.call = batch, batch, batch.command.call
        if batch.queue:
            semaphore.users[batch.agent] = batch
        if semaphore.counts(signal.value):
            signal.value = semaphore.signals_submitted = semaphore.signals_submitted + 1
        semaphore.settle()
        batch.is_watched |= semaphore.doubt is SHARED or signal.value <= semaphore.seen_early

    def signal_from_host(self, handle: int, value: int, call: Call) -> None:
        self._signal(SemaphoreSignal(handle, value, 0, call=call))
        self._run_ready()

    def see_value(self, handle: int, value: int, call: Call, *, is_proved: bool = True) -> None:
        """The host saw a timeline reach a value. Signals run in rising order, so all up to that one are complete."""
        if is_proved and (signaller := self._blocked_signaller(handle, value)):
            self._force(signaller, set())
        semaphore = self.semaphores[handle]
        reaching = semaphore.signal_reaching(value)
        signals = [*takewhile(lambda each: each.value < value, semaphore.signals), reaching]
        if batches := [signal.batch for signal in signals if signal and signal.batch]:
            self.complete(batches, is_proved=is_proved)
        if is_proved and value > semaphore.value:
            semaphore.seen_early = value
            self.signal_from_host(handle, value, call)

    def watch(self, batches: Sequence[Batch]) -> None:
        """From now on the host may know at any time that these are complete."""
        for batch in batches:
            batch.is_watched = True
        self.complete(batches, is_proved=False)

    def lose_signals(self, why: MissingFact) -> None:
        for state in (*self.fences.values(), *self.semaphores.values()):
            state.lose(why)

    def complete(self, batches: Iterable[Batch], *, is_proved: bool = True) -> None:
        """The host waited for these, and so for all that came before them on their queues or that they waited for."""
        for batch in batches:
            if is_proved:
                self._force(batch, set())
            elif batch in self.blocked:
                continue
            for agent, number in (*batch.follows.items(), (batch.agent, batch.number)):
                agent.may_have_completed = max(agent.may_have_completed, number)
                if is_proved:
                    agent.completed = max(agent.completed, number)
                    while agent.pending and agent.pending[0].number <= number:
                        _retire(agent)
                while type(agent) is Queue and agent.presents and agent.presents[0].submitted < number:
                    self._pass_present(agent.presents.popleft().batch)
                shown = agent.last_present if type(agent) is PresentationEngine else None
                if shown and shown.present and shown.number <= number:
                    shown.present.end(is_proved=is_proved)
        self._on_completion(next((each for each in self.blocked if each.was_held_back), None))

    @staticmethod
    def _pass_present(present: Batch) -> None:
        """A queue has got past a present, which in practice has waited for its semaphores. No rule promises that."""
        for agent, number in present.follows.items():
            if type(agent) is not PresentationEngine:
                agent.may_have_completed = max(agent.may_have_completed, number)

    def wait_idle(self, agents: Iterable[Agent], *, is_proved: bool = True) -> None:
        batches = []
        for agent in agents:
            batches += [agent.pending[-1]] if agent.pending else []
            if type(agent) is Queue:
                agent.end_presents(agent.presents_submitted, is_proved=is_proved)
            while type(agent) is Queue and agent.presents:
                batches += self._awaited_by(agent.presents.pop().batch)
        self.complete(batches, is_proved=is_proved)

    @staticmethod
    def _awaited_by(present: Batch) -> list[Batch]:
        """An idle queue has ended the waits of its presents, though the images may still be on show."""
        return [
            agent.pending[number - agent.pending[0].number]
            for agent, number in present.follows.items()
            if agent.pending and number >= agent.pending[0].number and type(agent) is not PresentationEngine
        ]

    def watch_all(self) -> None:
        self.watch([agent.pending[-1] for agent in self.agents() if agent.pending])

    def unblock(self, must_have_run: Callable[[Batch], bool]) -> None:
        for batch in [batch for batch in self.blocked if must_have_run(batch)]:
            self._force(batch, set())

    def would_run_at_once(self, batches: Sequence[Batch]) -> bool:
        """Prepares batches that are not submitted for a trial run, as if they were."""
        if any(_line_of(other) is _line_of(batch) for other in self.blocked for batch in batches):
            return False
        if not all(self.has_reached(wait) for batch in batches for wait in batch.waits):
            return False
        for count, batch in enumerate(batches, 1):
            batch.number = batch.agent.submitted + count
            for wait in batch.waits:
                semaphore = self.semaphores[wait.semaphore]
                if semaphore.counts(wait.value):
                    wait.value = semaphore.signals_submitted
                    wait.is_unexplained = semaphore.waits_submitted == semaphore.signals_submitted
            self._find_signals(batch)
        return True

    def has_reached(self, wait: SemaphoreWait) -> bool:
        return wait.is_unexplained or self.semaphores[wait.semaphore].value >= wait.value

    def _signal(self, signal: SemaphoreSignal) -> None:
        semaphore = self.semaphores[signal.semaphore]
        if signal.value > semaphore.value:
            semaphore.value, semaphore.set_by = signal.value, signal
            semaphore.signals.append(signal)
            semaphore.signal_reaching(0)  # which drops the signals that are complete
            if len(semaphore.signals) > MOST_PENDING:
                semaphore.completed_value = semaphore.signals.popleft().value

    def _blocked_signaller(self, handle: int, value: int) -> Batch | None:
        if self.semaphores[handle].value >= value:
            return None
        for batch in self.blocked:
            if any(signal.semaphore == handle and signal.value >= value for signal in batch.signals):
                return batch
        return None

    def _blocked_below(self, wait: SemaphoreWait) -> list[Batch]:
        if self.has_reached(wait):
            return []
        return [
            batch
            for batch in self.blocked
            if any(signal.semaphore == wait.semaphore and signal.value < wait.value for signal in batch.signals)
        ]

    def _force(self, batch: Batch, seen: set[Batch]) -> None:
        """Runs a batch that must have run, after those that it waits for."""
        while batch in self.blocked:
            first = next(other for other in self.blocked if _line_of(other) is _line_of(batch))
            if first in seen:
                return
            seen.add(first)
            if first.shares_waits_of:
                self._force(first.shares_waits_of, seen)
            for wait in first.waits:
                if signaller := self._blocked_signaller(wait.semaphore, wait.value):
                    self._force(signaller, seen)
                for lower in self._blocked_below(wait):  # a timeline only rises, so these have run too
                    self._force(lower, seen)
                wait.is_unexplained = wait.is_unexplained or not self.has_reached(wait)
            self._run_ready()

    def _run_ready(self) -> None:
        while batch := self._first_ready():
            self.blocked.remove(batch)
            self._find_signals(batch)
            if type(batch.agent) is not SparseBinder or batch.signals or batch.fence:
                batch.agent.follows = batch.follows  # the waits of a sparse bind hold back no later one
            if batch.progress_at_submit is not None:
                batch.completed_meanwhile = self._completed_since(batch.progress_at_submit)
            if not batch.is_lost:
                self.run_batch(batch)
            for signal in batch.signals:
                self._signal(signal)
            batch.shares_waits_of = None  # or each batch would keep all that came before it alive
            for wait in batch.waits:
                wait.signal = None
            if batch.is_watched:
                self.complete([batch], is_proved=False)

    def _completed_since(self, then: dict[Agent, Progress]) -> list[EarlierSignal]:
        moved = (agent for agent in self.agents() if agent.completed > then.get(agent, Progress()).completed)
        return [EarlierSignal(agent, agent.completed, Stage.ALL_COMMANDS) for agent in moved]

    def _first_ready(self) -> Batch | None:
        stalled = set()
        for batch in self.blocked:
            is_next = _line_of(batch) not in stalled and batch.shares_waits_of not in self.blocked
            if is_next and all(map(self.has_reached, batch.waits)):
                return batch
            stalled.add(_line_of(batch))
        return None

    def _find_signals(self, batch: Batch) -> None:
        awaited = [batch.shares_waits_of] if batch.shares_waits_of else []
        for wait in batch.waits:
            wait.signal = None if wait.is_unexplained else self.semaphores[wait.semaphore].signal_reaching(wait.value)
            if wait.signal and wait.signal.batch:
                awaited.append(wait.signal.batch)
        for signal in batch.earlier_signals:  # between a queue and its sparse binds
            pending = signal.agent.pending
            if signal.agent is not batch.agent and pending and signal.number >= pending[0].number:
                awaited.append(pending[signal.number - pending[0].number])
        follows = batch.agent.follows
        if awaited:
            follows = {agent: number for agent, number in follows.items() if number > agent.completed}
        for earlier in awaited:
            for agent, number in (*earlier.follows.items(), (earlier.agent, earlier.number)):
                follows[agent] = max(number, follows.get(agent, 0))
        batch.follows = follows
