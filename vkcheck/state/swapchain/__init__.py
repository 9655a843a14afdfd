"""A swapchain, and which of its images the application holds."""

from __future__ import annotations

from dataclasses import field
from typing import TYPE_CHECKING

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.results import Step
from vkcheck.state.objects import Image
from vkcheck.state.results import result_of
from vkcheck.vulkan.enums import enum

if TYPE_CHECKING:
    from vkcheck.vulkan.models.swapchains import VkSwapchainCreateInfoKHR

UNSEEN_ACQUIRE = MissingFact(
    "the vkAcquireNextImageKHR call for a presented image, with its `pImageIndex`", Step.FROM_START
)
FAILED_PRESENT = MissingFact("whether a present that failed took its image back")
_ACQUIRED = (0, enum("VkResult")["SUBOPTIMAL"])
SHARED_MODES = tuple(enum("VkPresentModeKHR")[f"SHARED_{mode}_REFRESH"] for mode in ("DEMAND", "CONTINUOUS"))


def has_acquired(acquire: Call) -> bool:
    return result_of(acquire) in _ACQUIRED


@compact
class Swapchain:
    created_by: Call
    doubt: MissingFact | None  # about the images that are neither acquired nor given back
    images: dict[int, Image] = field(default_factory=dict)  # these three are by index
    acquired: set[int] = field(default_factory=set)
    given_back: dict[int, Call | MissingFact] = field(default_factory=dict)
    maybe_given_back: set[int] = field(default_factory=set)  # of `acquired`, by a call that could not be read
    image_count: int | None = None
    retired_by: Call | None = None
    shows_acquires: bool = True  # a written capture may leave them all out
    unseen_acquires: int = 0  # how often a call may have acquired an image that the capture does not name

    @property
    def info(self) -> VkSwapchainCreateInfoKHR:
        info: VkSwapchainCreateInfoKHR = self.created_by.args.pCreateInfo
        return info

    @property
    def device(self) -> int:
        handle: int = self.created_by.args.device
        return handle

    @property
    def is_shared(self) -> bool:
        """A shared presentable image is acquired once, and may be used while it is presented."""
        return self.info.presentMode in SHARED_MODES

    def give_back(self, index: int, by: Call | MissingFact) -> None:
        self.acquired.discard(index)
        self.given_back[index] = by

    def may_have_acquired_any(self) -> None:
        self.doubt, self.given_back = UNSEEN_ACQUIRE, {}
        self.unseen_acquires += 1
