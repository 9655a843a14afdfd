"""The subjects of the calls that allocate, bind and map memory. Each `path` leads to the structure with the members."""

from collections.abc import Sequence

from vkcheck.calls import Call, MemberPath
from vkcheck.compact import compact
from vkcheck.state.memory.allocations import Requirements
from vkcheck.state.objects import Buffer, Image, Memory, Object
from vkcheck.subjects.commands import Subject
from vkcheck.vulkan.models.memory import VkMemoryAllocateInfo


@compact
class Handles(Subject):
    """The objects that one structure names, by member. An optional one that is null is left out."""

    path: MemberPath
    named: dict[str, Object]

    def objects(self) -> Sequence[Object]:
        return list(self.named.values())


@compact
class Allocation(Subject):
    info: VkMemoryAllocateInfo
    live: int | None  # how many allocations the device has before it


@compact
class Dedication(Handles):
    """A VkMemoryDedicatedAllocateInfo."""


@compact
class BindPart(Subject):
    path: MemberPath
    resource: Buffer | Image
    plane: int | None  # None without a VkBindImagePlaneMemoryInfo

    @property
    def at_resource(self) -> MemberPath:
        return *self.path, "image" if isinstance(self.resource, Image) else "buffer"

    def objects(self) -> Sequence[Object]:
        return (self.resource,)


@compact
class BindTarget(BindPart):
    """The resource of a bind, whatever its memory, with its state before the call."""

    bound_by: Call | None
    is_binding_lost: bool


@compact
class Binding(BindPart):
    """The resource of a bind together with its memory."""

    memory: Memory
    offset: int
    requirements: Requirements | None


@compact
class ImageBinds(Subject):
    """The elements of one vkBindImageMemory2 that name the same image."""

    targets: list[BindTarget]
    image: Image

    def objects(self) -> Sequence[Object]:
        return (self.image,)


@compact
class MemoryUse(Subject):
    path: MemberPath
    memory: Memory

    def objects(self) -> Sequence[Object]:
        return (self.memory,)


@compact
class MemoryBytes(MemoryUse):
    """What a call maps, flushes or invalidates."""

    offset: int
    size: int | None  # None for VK_WHOLE_SIZE
