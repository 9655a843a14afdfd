"""What devices have answered to vkGetPhysicalDeviceImageFormatProperties."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from vkcheck.calls import Call
from vkcheck.state.devices import PhysicalDevice

if TYPE_CHECKING:
    from vkcheck.vulkan.models.image_formats import VkImageFormatProperties

_MOST_COMPARED = 64


class Question(NamedTuple):
    """The parameters of a query, less its usage."""

    physical: PhysicalDevice
    format: int
    type: int
    tiling: int
    flags: int
    handle_type: int = 0
    modifier: int | None = None
    view_formats: frozenset[int] = frozenset()
    stencil_usage: int | None = None


class Answer(NamedTuple):
    call: Call
    limits: VkImageFormatProperties | None  # None where the device does not support such an image


class Answers(NamedTuple):
    """What is known of one question."""

    exact: Answer | None
    at_least: list[VkImageFormatProperties]  # of images that are no easier to support: they can only acquit


class ImageFormats:
    def __init__(self) -> None:
        self._answers: dict[Question, dict[int, Answer]] = {}

    def learn(self, question: Question, usage: int, answer: Answer) -> None:
        self._answers.setdefault(question, {})[usage] = answer

    def find(self, question: Question, usage: int) -> Answers:
        """More usage never loosens a limit. The specification says so of flags too, but EXTENDED_USAGE exists to."""
        if exact := self._answers.get(question, {}).get(usage):
            return Answers(exact, [])
        # The specification defines an image's limits by a query without these two, which drivers heed all the same.
        bare = question._replace(view_formats=frozenset(), stencil_usage=None)
        wider = [
            answer.limits
            for each in {question, bare}
            for asked, answer in islice(reversed(self._answers.get(each, {}).items()), _MOST_COMPARED)
            if answer.limits and not usage & ~asked
        ]
        return Answers(None, wider)
