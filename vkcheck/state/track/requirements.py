"""Follow what a resource needs of its memory, and the calls that give it some."""

from vkcheck.calls import Call, MemberPath
from vkcheck.groups import MEMORY
from vkcheck.state.memory.allocations import plane_in, requirements_in
from vkcheck.state.memory.requirements import RequirementsByKey, keep_requirements, keys_for, keys_of
from vkcheck.state.objects import Resource
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.constants import ImageFlag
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


@tracks(vk.GetBufferMemoryRequirements, vk.GetBufferMemoryRequirements2, only_for=[MEMORY])
def _of_buffer(
    world: World, call: Call, args: vk.GetBufferMemoryRequirements | vk.GetBufferMemoryRequirements2
) -> None:
    if info := args if isinstance(args, vk.GetBufferMemoryRequirements) else args.pInfo:
        buffer = world.buffers[info.buffer]
        keep_requirements(world, keys_of(buffer), buffer.requirements)


@tracks(vk.GetImageMemoryRequirements, vk.GetImageMemoryRequirements2, only_for=[MEMORY])
def _of_image(world: World, call: Call, args: vk.GetImageMemoryRequirements | vk.GetImageMemoryRequirements2) -> None:
    image = world.images[args.image if isinstance(args, vk.GetImageMemoryRequirements) else args.pInfo.image]
    keep_requirements(world, keys_of(image), image.requirements)


@tracks(vk.GetDeviceBufferMemoryRequirements, vk.GetDeviceImageMemoryRequirements, only_for=[MEMORY])
def _of_create_info(
    world: World, call: Call, args: vk.GetDeviceBufferMemoryRequirements | vk.GetDeviceImageMemoryRequirements
) -> None:
    device, info, answer = world.device(args.device), args.pInfo, args.pMemoryRequirements
    if not (info and answer and device.has_feature("maintenance4")):
        return
    if keys := keys_for(device, info.pCreateInfo):
        plane = 0
        if isinstance(info, vk.VkDeviceImageMemoryRequirements) and info.pCreateInfo:
            plane = info.planeAspect if info.pCreateInfo.flags & ImageFlag.DISJOINT else 0
        learnt = requirements_in(answer.memoryRequirements, call, ("pMemoryRequirements", "memoryRequirements"))
        keep_requirements(world, keys, world.part(RequirementsByKey).get(keys[0], {}) | {plane: learnt})
