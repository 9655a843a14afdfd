"""What physical devices have answered about surfaces."""

from __future__ import annotations

from dataclasses import field
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.state.devices import PhysicalDevice
from vkcheck.state.swapchain import Swapchain
from vkcheck.state.world import World
from vkcheck.vulkan.models.base import Chain, has_link

if TYPE_CHECKING:
    from vkcheck.vulkan.models import surfaces as vk

_T = TypeVar("_T")


class Answer(NamedTuple, Generic[_T]):
    call: Call
    value: _T
    is_complete: bool = True  # false for a list that may go on


class SurfaceFormat(NamedTuple):
    format: int
    color_space: int


@compact
class SurfaceAnswers:
    """The latest answer to each question. Capabilities are by present mode, and under None if none was named."""

    support: dict[int, Answer[bool]] = field(default_factory=dict)  # by queue family
    capabilities: dict[int | None, Answer[vk.VkSurfaceCapabilitiesKHR]] = field(default_factory=dict)
    scaling: dict[int | None, Answer[vk.VkSurfacePresentScalingCapabilitiesKHR]] = field(default_factory=dict)
    shared_usage: Answer[int] | None = None
    formats: Answer[list[SurfaceFormat]] | None = None
    present_modes: Answer[list[int]] | None = None


@compact
class Surface:
    answers: dict[PhysicalDevice, SurfaceAnswers] = field(default_factory=dict)
    last_acquire: int = -1  # the index of that call. Once frames are shown, an earlier extent says little.

    def answers_of(self, physical: PhysicalDevice) -> SurfaceAnswers:
        return self.answers.setdefault(physical, SurfaceAnswers())


class Surfaces(dict[int, Surface]):
    def __missing__(self, handle: int) -> Surface:
        surface = self[handle] = Surface()
        return surface


def is_about_full_screen(chain: Chain) -> bool:
    """A surface has other capabilities, formats and modes then, which are not followed."""
    return has_link(chain, "VkSurfaceFullScreenExclusiveInfoEXT")


def surface_answers(world: World, swapchain: Swapchain) -> SurfaceAnswers | None:
    """None if a written capture names no surface."""
    info, physical = swapchain.info, world.device(swapchain.device).physical
    if not (info.surface or world.start.is_recording):
        return None
    answers = world.part(Surfaces)[info.surface].answers_of(physical)
    return SurfaceAnswers(answers.support) if is_about_full_screen(info.pNext) else answers
