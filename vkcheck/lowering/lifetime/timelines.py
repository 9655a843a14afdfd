"""The values of a timeline semaphore, and the host's signals."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.execution.queue.agents import Queue
from vkcheck.execution.queue.batches import SemaphoreSignal
from vkcheck.execution.queue.scheduler import Scheduler
from vkcheck.execution.queue.signals import LOGGED_LATE, SemaphoreState
from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.pending import UNSEEN_WAIT
from vkcheck.results import Step
from vkcheck.state.queue.queues import Semaphore, find_semaphore
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.lifetime.semaphores import (
    SIGNAL,
    DistantValues,
    HostSignalOfBinary,
    Order,
    OtherValue,
    OvertakenSignal,
    SemaphoreUse,
    SignalOutOfOrder,
)
from vkcheck.subjects.memory import Handles
from vkcheck.vulkan.guarantees import REQUIRED_LIMITS
from vkcheck.vulkan.models import queues as vk

NO_TYPE = MissingFact("the vkCreateSemaphore of a semaphore", Step.FROM_START)
_RACING = MissingFact("whether a pending signal of a timeline semaphore runs before one that has a lower value")
_SAFE_DISTANCE = REQUIRED_LIMITS["maxTimelineSemaphoreValueDifference"]


def doubt_about(state: SemaphoreState) -> MissingFact | None:
    return NO_TYPE if state.is_timeline is None else state.doubt


def blocked_signals(scheduler: Scheduler, handle: int) -> list[SemaphoreSignal]:
    return [signal for batch in scheduler.blocked for signal in batch.signals if signal.semaphore == handle]


def _is_pending(signal: SemaphoreSignal) -> bool:
    return signal.batch is not None and not signal.batch.is_complete


def last_value(state: SemaphoreState, value: int, queue: Queue) -> tuple[OtherValue, MissingFact | None]:
    """The highest value that nothing holds back, and why a lower `value` on `queue` might still come before it."""
    signal = state.set_by
    is_pending = signal is not None and _is_pending(signal)
    other = OtherValue(state.value, Order.SIGNALED if is_pending else Order.REACHED, signal.call if signal else None)
    if value <= state.seen_early and state.seen_early == state.value:
        return other, LOGGED_LATE
    batch = signal.batch if signal and is_pending else None
    if batch and batch.queue is not queue and any(w.is_unexplained for b in batch.agent.pending for w in b.waits):
        return other, _RACING
    return other, state.doubt


def add_distance(
    lowering: Lowering, side: str, semaphore: Semaphore, at: MemberPath, value: int, own: int | None = None
) -> None:
    """`own` is a value that the same call signals."""
    scheduler, command = lowering.executor.scheduler, lowering.command
    state = scheduler.semaphores[semaphore.handle]
    is_near = max(value - state.completed_value, state.value - value, abs(value - (own or value))) <= _SAFE_DISTANCE
    if is_near and not scheduler.blocked:
        return
    state.signal_reaching(0)  # which brings `completed_value` up to date
    others = [OtherValue(signal.value, Order.SIGNALED, signal.call) for signal in state.signals if _is_pending(signal)]
    others += [OtherValue(own, Order.SIGNALED, command.call)] if own else []
    for batch in scheduler.blocked:
        for order, operations in ((Order.AWAITED, batch.waits), (Order.HELD_BACK, batch.signals)):
            values = [each.value for each in operations if each.semaphore == semaphore.handle]
            others += (OtherValue(each, order, batch.command.call) for each in values)
    others.append(OtherValue(state.completed_value, Order.REACHED, None))
    other = max(others, key=lambda each: abs(each.value - value))
    if abs(other.value - value) > _SAFE_DISTANCE:
        may_have_moved = any(signal.batch and signal.batch.may_be_complete for signal in state.signals)
        doubt = state.doubt or (UNSEEN_WAIT if may_have_moved else None)
        lowering.subjects.append(DistantValues(command, side, PLAIN, semaphore, at, doubt, value, other))


def _add_host_order(lowering: Lowering, semaphore: Semaphore, state: SemaphoreState, value: int) -> None:
    command, subjects, at = lowering.command, lowering.subjects, ("pSignalInfo", "value")
    state.signal_reaching(0)
    reached = max([state.completed_value, *(signal.value for signal in state.signals if not _is_pending(signal))])
    if value <= reached:
        set_by = state.set_by.call if state.set_by and reached == state.value else None
        doubt = LOGGED_LATE if value <= state.seen_early == reached else state.doubt
        other = OtherValue(reached, Order.REACHED, set_by)
        subjects.append(SignalOutOfOrder(command, SIGNAL, PLAIN, semaphore, at, doubt, value, other))
    elif value <= state.value or state.doubt:
        subjects.append(Unknown(command, "", PLAIN, (SignalOutOfOrder,), state.doubt or _RACING))
    pending = [*filter(_is_pending, state.signals), *blocked_signals(lowering.executor.scheduler, semaphore.handle)]
    overtaken = [(signal, signal.batch) for signal in pending if signal.value <= value and signal.batch]
    if overtaken:
        signal, batch = min(overtaken, key=lambda pair: pair[1].may_be_complete)
        doubt = UNSEEN_WAIT if batch.may_be_complete else state.doubt
        other = OtherValue(signal.value, Order.SIGNALED, signal.call)
        subjects.append(OvertakenSignal(command, "", PLAIN, semaphore, at, doubt, value, other))


@lowers(vk.SignalSemaphore, only_for=[LIFETIME])
def _signal(lowering: Lowering, args: vk.SignalSemaphore) -> None:
    if lowering.world.in_snapshot or not (info := lowering.begin("pSignalInfo")):
        return
    command, subjects, semaphore = lowering.command, lowering.subjects, find_semaphore(lowering.world, info.semaphore)
    subjects.append(Handles(command, "", PLAIN, command.base, {"semaphore": semaphore}))
    if isinstance(semaphore.why_unusable, str):
        return
    state = lowering.executor.scheduler.semaphores[info.semaphore]
    if state.is_timeline is None:
        subjects.append(Unknown(command, "", PLAIN, (SemaphoreUse,), NO_TYPE))
    elif not state.is_timeline:
        subjects.append(HostSignalOfBinary(command, "", PLAIN, semaphore, (*command.base, "semaphore"), None))
    else:
        _add_host_order(lowering, semaphore, state, info.value)
        add_distance(lowering, SIGNAL, semaphore, (*command.base, "value"), info.value)
