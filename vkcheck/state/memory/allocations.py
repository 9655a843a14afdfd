"""What a capture says about the use of memory: mappings, requirements and the number of allocations."""

from collections import Counter

from vkcheck.calls import Call, MemberPath
from vkcheck.compact import compact
from vkcheck.state.devices import Device
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.base import Chain, find_link
from vkcheck.vulkan.models.memory import HandleImport, PlaneInfo, VkMemoryAllocateInfo, VkMemoryRequirements

_SIZED_BY_THE_OS = enum("VkExternalMemoryHandleTypeFlags")["D3D11_TEXTURE|D3D11_TEXTURE_KMT|D3D12_RESOURCE|MTLTEXTURE"]


@compact
class Mapping:
    start: int
    end: int | None  # None for the rest of an allocation whose size is unknown
    call: Call


@compact
class Requirements:
    """A VkMemoryRequirements, with where the capture has it."""

    size: int | None
    alignment: int | None
    type_bits: int | None
    call: Call
    path: MemberPath


class AllocationCounts:
    def __init__(self) -> None:
        self.live: Counter[Device | None] = Counter()
        self.are_exact = True


def allocation_size(info: VkMemoryAllocateInfo) -> int | None:
    """The import of another API's resource ignores allocationSize."""
    imported = find_link(info.pNext, HandleImport)
    return None if imported and imported.handleType & _SIZED_BY_THE_OS else info.allocationSize


def plane_in(chain: Chain) -> int:
    """The plane that a bind or a query names, or 0 for the whole resource."""
    return link.planeAspect if (link := find_link(chain, PlaneInfo)) else 0


def requirements_in(answer: VkMemoryRequirements, call: Call, path: MemberPath) -> Requirements:
    return Requirements(answer.size, answer.alignment or None, answer.memoryTypeBits or None, call, path)
