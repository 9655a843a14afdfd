"""The memory requirements of a resource that was bound without a query, from one that was created alike."""

from dataclasses import replace

from vkcheck.state.devices import Device
from vkcheck.state.memory.allocations import Requirements
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.world import World
from vkcheck.vulkan.models.resources import VkBufferCreateInfo, VkImageCreateInfo

_MOST_KEPT = 4096

CreateInfo = VkBufferCreateInfo | VkImageCreateInfo


class RequirementsByKey(dict[object, dict[int, Requirements]]):
    """By plane, for the creation parameters that the specification promises the same answer for."""


def keys_for(device: Device | None, info: CreateInfo | None) -> tuple[object, ...]:
    """The first settles everything. A buffer's second settles all but the size."""
    if info is None or info.pNext or info.sharingMode or info.usage is None:
        return ()  # chains and lists of queue families are not compared
    if type(info) is VkImageCreateInfo:
        extent = info.extent.width, info.extent.height, info.extent.depth
        shape = info.imageType, info.format, extent, info.mipLevels, info.arrayLayers, info.samples, info.tiling
        return ((device, info.flags, info.usage, info.initialLayout, shape),)
    assert isinstance(info, VkBufferCreateInfo)
    return () if info.size is None else ((device, info.flags, info.usage, info.size), (device, info.flags, info.usage))


def keys_of(resource: Buffer | Image) -> tuple[object, ...]:
    """A declared object stands for no exact create info."""
    creation = resource.created_by
    if creation is None or creation.index is None or (isinstance(resource, Image) and resource.is_presentable):
        return ()
    return keys_for(resource.device, creation.args.pCreateInfo)


def keep_requirements(world: World, keys: tuple[object, ...], by_plane: dict[int, Requirements]) -> None:
    answers = world.part(RequirementsByKey)
    if len(answers) >= _MOST_KEPT:
        answers.clear()
    for key in keys:
        answers[key] = by_plane


def requirements_of(world: World, resource: Buffer | Image, plane: int) -> Requirements | None:
    if own := resource.requirements.get(plane):
        return own
    answers = world.part(RequirementsByKey)
    for rank, key in enumerate(keys_of(resource)):
        if alike := answers.get(key, {}).get(plane):
            if isinstance(resource, Image) and not (resource.device and resource.device.has_feature("maintenance4")):
                return replace(alike, alignment=None)
            return replace(alike, size=None) if rank else alike
    return None
