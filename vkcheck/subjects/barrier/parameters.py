"""Subjects for the masks of a synchronization command, and for the resources in its barriers."""

from collections.abc import Sequence
from dataclasses import fields
from functools import lru_cache

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.state.devices import QueueFamily
from vkcheck.state.objects import Buffer, Object
from vkcheck.subjects.commands import PLAIN, Command, Setting, Subject
from vkcheck.subjects.transfers.regions import Transition
from vkcheck.vulkan.models.barriers import FamilyBarrier, VkBufferMemoryBarrier

BUFFER, IMAGE = "buffer", "image"  # the sides of a barrier's BufferUse and ImageUse
PRESENT = "present"  # the side of a presented image

_SETTINGS_KEPT = 8192


@compact
class BarrierSetting(Setting):
    """With the masks and layouts in the setting, a barrier meets only the few rules that its values can break."""

    owner: str  # the command or structure that holds the values
    stages: int
    accesses: int
    layouts: tuple[int, ...]


@lru_cache(_SETTINGS_KEPT)
def barrier_setting(
    base: Setting,
    owner: str,
    family: QueueFamily,
    stages: int = 0,
    accesses: int = 0,
    layouts: tuple[int, ...] = (),
) -> BarrierSetting:
    inherited = {each.name: getattr(base, each.name) for each in fields(Setting)}
    inherited["family"] = family
    return BarrierSetting(**inherited, owner=owner, stages=stages, accesses=accesses, layouts=layouts)


@compact
class StageMask(Subject):
    """A stage mask at `path`. Its side is `src` or `dst` where the masks come in pairs."""

    setting: BarrierSetting
    path: MemberPath


def stage_mask(command: Command, owner: str, path: MemberPath, stages: int, side: str = "") -> StageMask:
    """For a mask of any command or structure. `owner` is the page of the ids that judge it."""
    return StageMask(command, side, barrier_setting(PLAIN, owner, command.family, stages), path)


@compact
class AccessScope(StageMask):
    """The stages and accesses on one side of a barrier. In the first generation, the stages are the command's."""

    barrier_path: MemberPath
    resources: Sequence[Object]
    # The half of an ownership transfer that belongs to the other queue is ignored. None if the family is unknown.
    are_accesses_used: bool | None
    are_stages_used: bool | None

    def objects(self) -> Sequence[Object]:
        return self.resources


@compact
class BarrierRange(Subject):
    """The bytes of a buffer memory barrier."""

    buffer: Buffer
    barrier: VkBufferMemoryBarrier
    path: MemberPath

    def objects(self) -> Sequence[Object]:
        return (self.buffer,)


@compact
class BarrierTransition(Transition):
    setting: BarrierSetting
    are_layouts_used: bool | None  # None if that depends on a feature that is unknown


@compact
class QueueFamilies(Subject):
    """The two queue family indices of a barrier, unless both are VK_QUEUE_FAMILY_IGNORED."""

    setting: BarrierSetting  # with the stages of both sides
    barrier: FamilyBarrier
    path: MemberPath
    resources: Sequence[Object]  # several buffers may hold an address range
    is_exclusive: bool | None

    def objects(self) -> Sequence[Object]:
        return self.resources

    @property
    def is_transfer(self) -> bool:
        return self.barrier.srcQueueFamilyIndex != self.barrier.dstQueueFamilyIndex


@compact
class UnacquiredImage(Subject):
    """An index in a present that the application is not known to hold."""

    path: MemberPath
    index: int
    cause: Call | MissingFact | None  # the call that gave it back; None if it was never acquired
