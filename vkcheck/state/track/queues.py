"""Follow the creation and the destruction of queues, fences and semaphores."""

from vkcheck.calls import Call
from vkcheck.state.queue.queues import DeviceQueue, Fence, QueueObjects, Semaphore, find_fence, find_semaphore
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.device import DestroyDevice

_PROTECTED = enum("VkDeviceQueueCreateFlags")["PROTECTED"]


@tracks(vk.GetDeviceQueue, vk.GetDeviceQueue2)
def _get_queue(world: World, call: Call, args: vk.GetDeviceQueue | vk.GetDeviceQueue2) -> None:
    info = args if isinstance(args, vk.GetDeviceQueue) else args.pQueueInfo
    if info and args.pQueue:
        queues = world.part(QueueObjects).queues
        name = queues[args.pQueue].name or world.start.names.get(args.pQueue)
        queue = queues[args.pQueue] = DeviceQueue(args.pQueue, world.device(args.device), call, name)
        queue.family_index = info.queueFamilyIndex
        queue.is_protected = isinstance(info, vk.VkDeviceQueueInfo2) and bool(info.flags & _PROTECTED)


@tracks(DestroyDevice)
def _destroy_queues(world: World, call: Call, args: DestroyDevice) -> None:
    queues, device = world.part(QueueObjects).queues, world.device(args.device)
    for queue in [each for each in queues.values() if each.device is device and not each.is_assumed]:
        queues.destroy(queue.handle, call)


@tracks(vk.CreateFence)
def _create_fence(world: World, call: Call, args: vk.CreateFence) -> None:
    fence = Fence(args.pFence, world.device(args.device), call, world.start.names.get(args.pFence))
    world.part(QueueObjects).fences[args.pFence] = fence


@tracks(vk.DestroyFence)
def _destroy_fence(world: World, call: Call, args: vk.DestroyFence) -> None:
    world.part(QueueObjects).fences.destroy(find_fence(world, args.fence).handle, call)


@tracks(vk.CreateSemaphore)
def _create_semaphore(world: World, call: Call, args: vk.CreateSemaphore) -> None:
    semaphore = Semaphore(args.pSemaphore, world.device(args.device), call, world.start.names.get(args.pSemaphore))
    world.part(QueueObjects).semaphores[args.pSemaphore] = semaphore


@tracks(vk.DestroySemaphore)
def _destroy_semaphore(world: World, call: Call, args: vk.DestroySemaphore) -> None:
    world.part(QueueObjects).semaphores.destroy(find_semaphore(world, args.semaphore).handle, call)
