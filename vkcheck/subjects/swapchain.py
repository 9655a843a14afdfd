"""The subjects of the calls that create swapchains, and that acquire, use and present their images."""

from __future__ import annotations

from enum import Enum, auto
from typing import TYPE_CHECKING

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.queue.queues import DeviceQueue
from vkcheck.state.swapchain import Swapchain
from vkcheck.state.swapchain.surfaces import Answer, SurfaceAnswers
from vkcheck.subjects.commands import Subject
from vkcheck.subjects.lifetime.objects import ObjectAt, PendingBatch
from vkcheck.subjects.lifetime.semaphores import SemaphoreUse

if TYPE_CHECKING:
    from vkcheck.vulkan.models import swapchains as vk


@compact
class NewSwapchain(Subject):
    info: vk.VkSwapchainCreateInfoKHR
    usage: int  # the effective one, which a structure in the chain may give
    left_out: frozenset[str]  # the members that a written capture does not state
    old: Swapchain | None


@compact
class SwapchainOnSurface(Subject):
    """A new swapchain that names its surface, with what the capture says of that."""

    new: NewSwapchain
    answers: SurfaceAnswers
    last_acquire: int  # from any swapchain of the surface


@compact
class AcquireCall(Subject):
    """Its members are at the command's `base`."""

    info: vk.AcquireInfo
    left_out: frozenset[str]
    swapchain: Swapchain | None
    answers: SurfaceAnswers | None  # None if a written capture names no surface


@compact
class TimelineForBinary(SemaphoreUse):
    """A timeline semaphore in an acquire or a present."""


@compact
class BusySemaphore(SemaphoreUse):
    """The semaphore of an acquire, which a batch or a present has yet to signal or to wait for."""

    batch: PendingBatch


@compact
class PresentCall(Subject):
    info: vk.VkPresentInfoKHR
    swapchains: list[Swapchain | None]


@compact
class PresentFromQueue(Subject):
    """One swapchain of a present, and whether the queue's family can present to its surface."""

    path: MemberPath
    queue: DeviceQueue
    support: Answer[bool] | None


@compact
class UnawaitedAcquire(Subject):
    """A presented image whose acquire has a semaphore or a fence that nothing is proved to have waited for."""

    path: MemberPath
    index: int
    acquired_by: Call
    doubt: MissingFact | None


class Custody(Enum):
    """Why the presentation engine still has an image."""

    NEVER_ACQUIRED = auto()
    GIVEN_BACK = auto()
    NOT_AWAITED = auto()


@compact
class ForeignImageUse(ObjectAt):
    """At execution: a command uses a presentable image that the presentation engine may still have."""

    index: int
    custody: Custody
    last_call: Call | None  # that acquired it or gave it back
    submit: Call | None  # None for a command of the host
    doubt: MissingFact | None
