"""Fences and semaphores from a snapshot. It repeats no import, so no later call settles their state."""

from dataclasses import fields

from vkcheck.compact import compact
from vkcheck.execution.queue.signals import EARLIER_STATE, FenceState, SemaphoreState


@compact
class RestatedFence(FenceState):
    def settle(self) -> None:
        self.lose(EARLIER_STATE)


@compact
class RestatedSemaphore(SemaphoreState):
    def settle(self) -> None:
        self.lose(EARLIER_STATE)


def restated_semaphore(state: SemaphoreState) -> RestatedSemaphore:
    return RestatedSemaphore(**{each.name: getattr(state, each.name) for each in fields(state)})
