"""The memory requirements of a resource that was bound without a query, from one that was created alike."""

from dataclasses import replace

from vkcheck.groups import MEMORY
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.devices import Device
from vkcheck.state.memory.allocations import Requirements, requirements_in
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.world import World
from vkcheck.vulkan.constants import ImageFlag
from vkcheck.vulkan.models import memory as vk
from vkcheck.vulkan.models.resources import VkBufferCreateInfo, VkImageCreateInfo

_MOST_KEPT = 4096

CreateInfo = VkBufferCreateInfo | VkImageCreateInfo


class _Answers(dict[object, dict[int, Requirements]]):
    """By plane, for the creation parameters that the specification promises the same answer for."""


def _keys(device: Device | None, info: CreateInfo | None) -> tuple[object, ...]:
    """The first settles everything. A buffer's second settles all but the size."""
    if info is None or info.pNext or info.sharingMode or info.usage is None:
        return ()  # chains and lists of queue families are not compared
    if type(info) is VkImageCreateInfo:
        extent = info.extent.width, info.extent.height, info.extent.depth
        shape = info.imageType, info.format, extent, info.mipLevels, info.arrayLayers, info.samples, info.tiling
        return ((device, info.flags, info.usage, info.initialLayout, shape),)
    assert isinstance(info, VkBufferCreateInfo)
    return () if info.size is None else ((device, info.flags, info.usage, info.size), (device, info.flags, info.usage))


def _keys_of(resource: Buffer | Image) -> tuple[object, ...]:
    """A declared object stands for no exact create info."""
    creation = resource.created_by
    if creation is None or creation.index is None or (isinstance(resource, Image) and resource.is_presentable):
        return ()
    return _keys(resource.device, creation.args.pCreateInfo)


def _keep(world: World, keys: tuple[object, ...], by_plane: dict[int, Requirements]) -> None:
    answers = world.part(_Answers)
    if len(answers) >= _MOST_KEPT:
        answers.clear()
    for key in keys:
        answers[key] = by_plane


def requirements_of(world: World, resource: Buffer | Image, plane: int) -> Requirements | None:
    if own := resource.requirements.get(plane):
        return own
    answers = world.part(_Answers)
    for rank, key in enumerate(_keys_of(resource)):
        if alike := answers.get(key, {}).get(plane):
            if isinstance(resource, Image) and not (resource.device and resource.device.has_feature("maintenance4")):
                return replace(alike, alignment=None)
            return replace(alike, size=None) if rank else alike
    return None


@lowers(vk.GetBufferMemoryRequirements, vk.GetBufferMemoryRequirements2, only_for=[MEMORY])
def _of_buffer(lowering: Lowering, args: vk.GetBufferMemoryRequirements | vk.GetBufferMemoryRequirements2) -> None:
    if info := args if isinstance(args, vk.GetBufferMemoryRequirements) else args.pInfo:
        buffer = lowering.world.buffers[info.buffer]
        _keep(lowering.world, _keys_of(buffer), buffer.requirements)  # which this call is about to fill in


@lowers(vk.GetImageMemoryRequirements, vk.GetImageMemoryRequirements2, only_for=[MEMORY])
def _of_image(lowering: Lowering, args: vk.GetImageMemoryRequirements | vk.GetImageMemoryRequirements2) -> None:
    image = lowering.world.images[args.image if isinstance(args, vk.GetImageMemoryRequirements) else args.pInfo.image]
    _keep(lowering.world, _keys_of(image), image.requirements)


@lowers(vk.GetDeviceBufferMemoryRequirements, vk.GetDeviceImageMemoryRequirements, only_for=[MEMORY])
def _of_create_info(
    lowering: Lowering, args: vk.GetDeviceBufferMemoryRequirements | vk.GetDeviceImageMemoryRequirements
) -> None:
    command, info, answer = lowering.command, args.pInfo, args.pMemoryRequirements
    if not (info and answer and command.device.has_feature("maintenance4") and not command.call.failed):
        return
    if keys := _keys(command.device, info.pCreateInfo):
        plane = 0
        if isinstance(info, vk.VkDeviceImageMemoryRequirements) and info.pCreateInfo:
            plane = info.planeAspect if info.pCreateInfo.flags & ImageFlag.DISJOINT else 0
        learnt = requirements_in(answer.memoryRequirements, command.call, ("pMemoryRequirements", "memoryRequirements"))
        _keep(lowering.world, keys, lowering.world.part(_Answers).get(keys[0], {}) | {plane: learnt})
