"""Binding buffers and images to memory, singly or in batches."""

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Bind
from vkcheck.groups import MEMORY
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.memory.requirements import requirements_of
from vkcheck.state.objects import Buffer, Image, Object
from vkcheck.state.results import REFUSED, result_of
from vkcheck.state.world import World, tracks_for
from vkcheck.subjects.commands import PLAIN, setting_for
from vkcheck.subjects.memory import Binding, BindTarget, Handles, ImageBinds
from vkcheck.vulkan.models import memory as vk
from vkcheck.vulkan.models.base import find_link, has_link

SingleBind = vk.BindBufferMemory | vk.BindImageMemory
Batch = vk.BindBufferMemory2 | vk.BindImageMemory2


def _resource(world: World, info: SingleBind) -> Buffer | Image:
    return world.images[info.image] if isinstance(info, vk.BindImageMemory) else world.buffers[info.buffer]


def _add_bind(lowering: Lowering, path: MemberPath, info: SingleBind) -> BindTarget:
    command, resource = lowering.command, _resource(lowering.world, info)
    link = find_link(info.pNext, vk.VkBindImagePlaneMemoryInfo)
    plane = link.planeAspect if link else None
    bound_by = resource.bound_by.get(plane or 0) or resource.bound_by.get(0)
    setting = setting_for(resource.why_unusable)
    target = BindTarget(command, "", setting, path, resource, plane, bound_by, resource.is_binding_lost)
    named: dict[str, Object] = {str(target.at_resource[-1]): resource}
    lowering.subjects += Handles(command, "", PLAIN, path, named), target
    if not has_link(info.pNext, "VkBindImageMemorySwapchainInfoKHR"):
        memory = named["memory"] = lowering.world.memories[info.memory]
        setting = setting_for(resource.why_unusable or memory.why_unusable)
        required = requirements_of(lowering.world, resource, plane or 0)
        lowering.subjects.append(
            Binding(command, "", setting, path, resource, plane, memory, info.memoryOffset, required)
        )
    return target


@lowers(vk.BindBufferMemory, vk.BindImageMemory, only_for=[MEMORY])
def _bind(lowering: Lowering, args: SingleBind) -> None:
    lowering.begin()
    _add_bind(lowering, (), args)


@lowers(vk.BindBufferMemory2, vk.BindImageMemory2, only_for=[MEMORY])
def _batch(lowering: Lowering, args: Batch) -> None:
    lowering.begin()
    infos: list[SingleBind] = [*(args.pBindInfos or ())]
    by_image: dict[Image, list[BindTarget]] = {}
    for path, info in lowering.elements("pBindInfos", infos):
        target = _add_bind(lowering, path, info)
        if isinstance(target.resource, Image):
            by_image.setdefault(target.resource, []).append(target)
    for image, targets in by_image.items():
        lowering.subjects.append(ImageBinds(lowering.command, "", targets[0].setting, targets, image))


def _status(info: SingleBind) -> int | None:
    return link.pResult if (link := find_link(info.pNext, vk.VkBindMemoryStatus)) else None


@lowers(vk.BindBufferMemory2, vk.BindImageMemory2)
def _failed_batch(lowering: Lowering, args: Batch) -> None:
    """Some of its binds may have succeeded. This comes after `_batch`, which has to see the state before them."""
    call, world = lowering.command.call, lowering.world
    infos: list[SingleBind] = [*(args.pBindInfos or ())]
    if len(infos) < 2 or not call.failed or result_of(call) == REFUSED:
        return
    statuses = [_status(info) for info in infos]
    are_written = any(status != 0 for status in statuses)  # one bind did fail, so some status has to admit it
    for info, status in zip(infos, statuses, strict=True):
        if status is None or not are_written:
            _resource(world, info).is_binding_lost = True
        elif status == 0:
            lowering.perform(Bind(lowering.command, world.memories[info.memory]))
            is_image = isinstance(info, vk.BindImageMemory)
            for track in tracks_for(world.groups)[vk.BindImageMemory if is_image else vk.BindBufferMemory]:
                track(world, call, info)
