"""Follow what a resource needs of its memory, and the calls that give it some."""

from vkcheck.calls import Call, MemberPath
from vkcheck.state.memory.allocations import plane_in, requirements_in
from vkcheck.state.objects import Resource
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import memory as vk
from vkcheck.vulkan.models.base import find_link


def _learn(resource: Resource, plane: int, answer: vk.VkMemoryRequirements, call: Call, path: MemberPath) -> None:
    resource.requirements[plane] = requirements_in(answer, call, path)


@tracks(vk.GetBufferMemoryRequirements, vk.GetImageMemoryRequirements)
def _query(world: World, call: Call, args: vk.GetBufferMemoryRequirements | vk.GetImageMemoryRequirements) -> None:
    resource = (
        world.images[args.image] if isinstance(args, vk.GetImageMemoryRequirements) else world.buffers[args.buffer]
    )
    if args.pMemoryRequirements:
        _learn(resource, 0, args.pMemoryRequirements, call, ("pMemoryRequirements",))


@tracks(vk.GetBufferMemoryRequirements2, vk.GetImageMemoryRequirements2)
def _query2(world: World, call: Call, args: vk.GetBufferMemoryRequirements2 | vk.GetImageMemoryRequirements2) -> None:
    info, answer = args.pInfo, args.pMemoryRequirements
    if info is None or answer is None:
        return
    resource = (
        world.images[info.image] if isinstance(info, vk.VkImageMemoryRequirementsInfo2) else world.buffers[info.buffer]
    )
    path = ("pMemoryRequirements", "memoryRequirements")
    _learn(resource, plane_in(info.pNext), answer.memoryRequirements, call, path)
    if dedicated := find_link(answer.pNext, vk.VkMemoryDedicatedRequirements):
        resource.requires_dedication = dedicated.requiresDedicatedAllocation


@tracks(vk.BindBufferMemory, vk.BindImageMemory)
def _bind(world: World, call: Call, args: vk.BindBufferMemory | vk.BindImageMemory) -> None:
    resource = world.images[args.image] if isinstance(args, vk.BindImageMemory) else world.buffers[args.buffer]
    if not isinstance(world.memories[args.memory].why_unusable, str):
        resource.bound_by[plane_in(args.pNext)] = call


@tracks(vk.BindBufferMemory2, vk.BindImageMemory2)
def _bind_batch(world: World, call: Call, args: vk.BindBufferMemory2 | vk.BindImageMemory2) -> None:
    for info in args.pBindInfos or ():
        _bind(world, call, info)
