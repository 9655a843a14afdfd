"""The waits and signals of binary and timeline semaphores."""

from vkcheck.checks.base import NO_PROPERTY, Related, Verdict, Violation, check
from vkcheck.checks.words import count, made
from vkcheck.subjects.lifetime.semaphores import (
    DistantValues,
    HostSignalOfBinary,
    Order,
    OtherValue,
    OvertakenSignal,
    SecondSignal,
    SignalOutOfOrder,
    TimelineList,
    UnsignaledWait,
)

_LIMIT = "maxTimelineSemaphoreValueDifference"
ONE_FOR_EACH_IMAGE = (
    "Keep one semaphore for each swapchain image, not for each frame in flight: signal and present "
    "`rendered[imageIndex]`, with the index that the acquire returned. The fence of a submit does not cover a present. "
    "Or wait for a VkSwapchainPresentFenceInfoKHR fence, or call vkQueueWaitIdle when you recreate the swapchain."
)


@check()
def wait_has_a_signal(wait: UnsignaledWait) -> Verdict:
    if wait.doubt or wait.is_other_queue_waiting:
        return wait.doubt
    if blocker := wait.blocker:
        return Violation(
            wait.path,
            f"the signal of {wait.target} comes after a wait for {blocker.semaphore}, which nothing submitted ends",
            related=(Related(wait.signaled_by, "signaled here"), Related(blocker.call, "held back by this wait")),
            help="Submit the signal that ends that wait first, or use a timeline semaphore here too.",
        )
    if wait.last_wait:
        related = (Related(wait.last_wait, "this wait left it unsignaled"),)
        return Violation(wait.path, f"nothing has signaled {wait.target} since the last wait for it", related=related)
    return Violation(wait.path, f"nothing has signaled {wait.target}", related=made(wait.target))


@check()
def one_queue_waits(wait: UnsignaledWait) -> Verdict:
    if not wait.is_other_queue_waiting:
        return None
    related = (Related(wait.last_wait, "the other queue waits here"),)
    return wait.doubt or Violation(wait.path, f"another queue is waiting for {wait.target}", related=related)


@check()
def binary_semaphore_is_unsignaled(signal: SecondSignal) -> Verdict:
    if signal.is_presented:
        return signal.doubt or Violation(
            signal.path,
            f"{signal.target} is signaled again, but a present may still be waiting for its last signal",
            related=(Related(signal.first, "presented here, and that image has not been acquired since"),),
            help=ONE_FOR_EACH_IMAGE,
        )
    message = f"{signal.target} is signaled again, but nothing has waited for its last signal"
    return signal.doubt or Violation(signal.path, message, related=(Related(signal.first, "signaled here before"),))


@check()
def timeline_has_values(timelines: TimelineList) -> Verdict:
    if timelines.values:
        return None
    message = f"{timelines.target} is a timeline semaphore, but pNext holds no VkTimelineSemaphoreSubmitInfo"
    return Violation(timelines.path, message, related=made(timelines.target))


@check()
def each_semaphore_has_a_value(timelines: TimelineList) -> Verdict:
    member = f"{timelines.side}SemaphoreValueCount"
    given = getattr(timelines.values, member, None)
    if given is None or given == timelines.count:
        return None
    message = f"{member} is {given}, but the batch has {count(timelines.count, f'{timelines.side} semaphore')}"
    return Violation((*timelines.path[:2], "pNext", member), message)


def _other(other: OtherValue) -> tuple[str, tuple[Related, ...]]:
    words, label = {
        Order.REACHED: ("it has reached {}", "it gets that value here"),
        Order.SIGNALED: ("an earlier signal gives it {}", "that signal is submitted here"),
        Order.AWAITED: ("a batch waits for {}", "that wait is submitted here"),
        Order.HELD_BACK: ("a signal of {} is still held back by a wait", "that signal is submitted here"),
    }[other.order]
    return words.format(other.value), (Related(other.call, label),)


@check()
def signal_raises_the_value(signal: SignalOutOfOrder) -> Verdict:
    words, related = _other(signal.other)
    if signal.other.order is Order.AWAITED:
        words = f"the same batch waits for {signal.other.value}"
    message = f"{signal.target} is signaled with {signal.value}, but {words}"
    return signal.doubt or Violation(signal.path, message, related=related)


@check()
def host_signal_stays_below_pending(signal: OvertakenSignal) -> Verdict:
    message = f"{signal.target} is signaled with {signal.value}, but a signal of {signal.other.value} is pending"
    return signal.doubt or Violation(signal.path, message, related=_other(signal.other)[1])


@check()
def values_are_near_enough(values: DistantValues) -> Verdict:
    device, distance = values.command.device, abs(values.value - values.other.value)
    limit = device.property(_LIMIT)
    if distance <= (limit or device.guaranteed(_LIMIT)):
        return None
    if limit is None or values.doubt:
        return values.doubt or NO_PROPERTY
    words, related = _other(values.other)
    message = f"the value of {values.target} is {values.value} and {words}, but {_LIMIT} is {limit}"
    return Violation(values.path, message, related=related)


@check()
def host_signals_a_timeline(signal: HostSignalOfBinary) -> Verdict:
    return Violation(signal.path, f"{signal.target} is a binary semaphore", related=made(signal.target))
