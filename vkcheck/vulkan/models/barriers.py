"""Pipeline barriers and events, of both generations."""

from typing import Annotated

from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.address import AddressCommandFlags, VkDeviceAddressRangeKHR
from vkcheck.vulkan.models.base import Arguments, Extensible, Link, Model, Recorded, VkImageSubresourceRange, find_link
from vkcheck.vulkan.models.scalars import U32, U64, Array, Handle, Layout, spelled_as

# The second generation keeps the bits of the first, so one type reads both.
Stages = Annotated[int, spelled_as("VkPipelineStageFlags2")]
Accesses = Annotated[int, spelled_as("VkAccessFlags2")]
DependencyFlags = Annotated[int, spelled_as("VkDependencyFlags")]

DEPENDENCY_FLAGS = enum("VkDependencyFlags")
BY_REGION = DEPENDENCY_FLAGS["BY_REGION"]
VIEW_LOCAL = DEPENDENCY_FLAGS["VIEW_LOCAL"]
ASYMMETRIC_EVENT = DEPENDENCY_FLAGS["ASYMMETRIC_EVENT"]
TRANSFER_USES_ALL_STAGES = DEPENDENCY_FLAGS["QUEUE_FAMILY_OWNERSHIP_TRANSFER_USE_ALL_STAGES"]


class AccessMasks(Extensible):
    srcAccessMask: Accesses
    dstAccessMask: Accesses


class StageMasks(Model):
    srcStageMask: Stages
    dstStageMask: Stages


class FamilyBarrier(AccessMasks):
    srcQueueFamilyIndex: U32
    dstQueueFamilyIndex: U32


class VkMemoryBarrier(AccessMasks):
    pass


class VkMemoryBarrier2(AccessMasks, StageMasks, Link):
    """It is a link in the chain of a subpass dependency."""


class VkBufferMemoryBarrier(FamilyBarrier):
    buffer: Handle
    offset: U64
    size: U64


class VkBufferMemoryBarrier2(VkBufferMemoryBarrier, StageMasks):
    pass


class VkImageMemoryBarrier(FamilyBarrier):
    oldLayout: Layout
    newLayout: Layout
    image: Handle
    subresourceRange: VkImageSubresourceRange


class VkImageMemoryBarrier2(VkImageMemoryBarrier, StageMasks):
    pass


class VkMemoryRangeBarrierKHR(FamilyBarrier, StageMasks):
    addressRange: VkDeviceAddressRangeKHR
    addressFlags: AddressCommandFlags


class VkMemoryRangeBarriersInfoKHR(Link):
    memoryRangeBarrierCount: U32
    pMemoryRangeBarriers: Array[VkMemoryRangeBarrierKHR]


class BarrierCounts(Model):
    memoryBarrierCount: U32
    bufferMemoryBarrierCount: U32
    imageMemoryBarrierCount: U32


class FirstGenerationBarriers(BarrierCounts, StageMasks):
    pMemoryBarriers: Array[VkMemoryBarrier]
    pBufferMemoryBarriers: Array[VkBufferMemoryBarrier]
    pImageMemoryBarriers: Array[VkImageMemoryBarrier]


class CmdPipelineBarrier(FirstGenerationBarriers, Recorded):
    dependencyFlags: DependencyFlags


class CmdWaitEvents(FirstGenerationBarriers, Recorded):
    eventCount: U32
    pEvents: Array[Handle]


class VkDependencyInfo(BarrierCounts, Extensible):
    dependencyFlags: DependencyFlags
    pMemoryBarriers: Array[VkMemoryBarrier2]
    pBufferMemoryBarriers: Array[VkBufferMemoryBarrier2]
    pImageMemoryBarriers: Array[VkImageMemoryBarrier2]

    def barriers(self) -> list[StageMasks]:
        """Those of the three arrays, and the range barriers of the chain."""
        ranges = find_link(self.pNext, VkMemoryRangeBarriersInfoKHR)
        return [
            *(self.pMemoryBarriers or ()),
            *(self.pBufferMemoryBarriers or ()),
            *(self.pImageMemoryBarriers or ()),
            *((ranges and ranges.pMemoryRangeBarriers) or ()),
        ]


class CmdPipelineBarrier2(Recorded):
    pDependencyInfo: VkDependencyInfo | None


class CmdWaitEvents2(Recorded):
    eventCount: U32
    pEvents: Array[Handle]
    pDependencyInfos: Array[VkDependencyInfo]


class CmdSetEvent(Recorded):
    event: Handle
    stageMask: Stages


class CmdSetEvent2(Recorded):
    event: Handle
    pDependencyInfo: VkDependencyInfo | None


class CmdResetEvent(Recorded, also=("vkCmdResetEvent2",)):
    event: Handle
    stageMask: Stages


class SetEvent(Arguments):
    event: Handle


class ResetEvent(Arguments):
    event: Handle


class CreateEvent(Arguments):
    device: Handle
    pEvent: Handle


class DestroyEvent(Arguments):
    event: Handle


class CmdBeginPerTileExecutionQCOM(Recorded):
    pass


class CmdEndPerTileExecutionQCOM(Recorded):
    pass


def stage_masks_of(arguments: object) -> list[StageMasks] | None:
    """The execution dependencies of a pipeline barrier or of a wait for events. None for any other command."""
    if isinstance(arguments, FirstGenerationBarriers):
        return [arguments]
    if isinstance(arguments, CmdPipelineBarrier2):
        return arguments.pDependencyInfo.barriers() if arguments.pDependencyInfo else []
    if isinstance(arguments, CmdWaitEvents2):
        return [barrier for info in arguments.pDependencyInfos or () for barrier in info.barriers()]
    return None
