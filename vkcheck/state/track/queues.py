"""Follow submits, sparse binds, semaphores and host waits."""

from functools import partial
from itertools import chain, repeat

from vkcheck.calls import Call
from vkcheck.state.command_buffers import Recording
from vkcheck.state.queues import Batch
from vkcheck.state.track.gaps import lose_recorded_effects
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import queues as vk
from vkcheck.vulkan.models.base import find_link

Semaphores = list[tuple[int, int]]

_TIMELINE = enum("VkSemaphoreType")["TIMELINE"]
_WAIT_ANY = enum("VkSemaphoreWaitFlags")["ANY"]


def _succeeded(call: Call) -> bool:
    """A wait may also time out, which is no error."""
    return call.result in (None, 0, "VK_SUCCESS")


def _semaphores(info: vk.SemaphoreLists) -> tuple[Semaphores, Semaphores]:
    values = find_link(info.pNext, vk.VkTimelineSemaphoreSubmitInfo)
    waits, signals = (values.pWaitSemaphoreValues, values.pSignalSemaphoreValues) if values else (None, None)
    return (
        list(zip(info.pWaitSemaphores or (), chain(waits or (), repeat(0)), strict=False)),
        list(zip(info.pSignalSemaphores or (), chain(signals or (), repeat(0)), strict=False)),
    )


def _recordings(world: World, handles: list[int]) -> list[Recording]:
    recordings = []
    for buffer in map(world.command_buffer, handles):
        if buffer.recording:
            recordings.append(buffer.recording)
        elif buffer.is_state_lost:
            recordings.append(Recording())
            lose_recorded_effects(world, recordings[-1])
    return recordings


def _batch(info: vk.VkSubmitInfo | vk.VkSubmitInfo2) -> tuple[list[int], Semaphores, Semaphores]:
    if isinstance(info, vk.VkSubmitInfo):
        return info.pCommandBuffers or [], *_semaphores(info)
    return (
        [each.commandBuffer for each in info.pCommandBufferInfos or ()],
        [(each.semaphore, each.value) for each in info.pWaitSemaphoreInfos or ()],
        [(each.semaphore, each.value) for each in info.pSignalSemaphoreInfos or ()],
    )


@tracks(vk.QueueSubmit, vk.QueueSubmit2)
def _submit(world: World, call: Call, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    if not world.start.shows_host_writes:
        for memory in world.mapped:
            world.timeline.contents.forget(memory)
    for info in args.pSubmits or ():
        handles, waits, signals = _batch(info)
        recordings = _recordings(world, handles)
        world.queues.submit(
            Batch(args.queue, waits, signals, partial(world.timeline.run, recordings), recordings, args.fence)
        )


def try_submit(world: World, args: vk.QueueSubmit | vk.QueueSubmit2) -> None:
    """Judge the command buffers of a submit that failed, if it is clear what they would have run after."""
    batches = [_batch(info) for info in args.pSubmits or ()]
    if not world.queues.waiting and all(world.queues.have_reached(waits) for _, waits, _ in batches):
        world.timeline.try_out(_recordings(world, [handle for handles, _, _ in batches for handle in handles]))


def _bind_sparse(world: World, info: vk.VkBindSparseInfo) -> None:
    for buffer_info in info.pBufferBinds or ():
        buffer = world.buffers[buffer_info.buffer]
        for bind in buffer_info.pBinds or ():
            memory = world.memories[bind.memory]
            if buffer.pages:
                page = (memory, bind.memoryOffset - bind.resourceOffset) if bind.memory else None
                buffer.pages.assign(bind.resourceOffset, bind.resourceOffset + bind.size, page)
                memory.buffers[buffer] = None
                world.timeline.contents.bound(memory)
        world.address_map(buffer.device).version += 1
    for opaque_info in info.pImageOpaqueBinds or ():
        if pages := world.images[opaque_info.image].pages:
            for bind in opaque_info.pBinds or ():
                end = bind.resourceOffset + bind.size
                pages.assign(bind.resourceOffset, end, world.memories[bind.memory] if bind.memory else None)
    for image_info in info.pImageBinds or ():
        for tile in image_info.pBinds or ():
            tiles = world.images[image_info.image].tiles.setdefault(tile.subresource.key, {})
            box = (
                (tile.offset.x, tile.offset.y, tile.offset.z),
                (tile.extent.width, tile.extent.height, tile.extent.depth),
            )
            tiles.pop(box, None)  # the order of the dictionary is that of the binds
            tiles[box] = world.memories[tile.memory] if tile.memory else None


@tracks(vk.QueueBindSparse)
def _queue_bind_sparse(world: World, call: Call, args: vk.QueueBindSparse) -> None:
    for info in args.pBindInfo or ():
        world.queues.submit(Batch(args.queue, *_semaphores(info), partial(_bind_sparse, world, info), [], args.fence))


@tracks(vk.CreateSemaphore)
def _create_semaphore(world: World, call: Call, args: vk.CreateSemaphore) -> None:
    kind = args.pCreateInfo and find_link(args.pCreateInfo.pNext, vk.VkSemaphoreTypeCreateInfo)
    is_timeline = kind and kind.semaphoreType == _TIMELINE
    world.queues.create_semaphore(args.pSemaphore, kind.initialValue if kind and is_timeline else None)


@tracks(vk.DestroySemaphore)
def _destroy_semaphore(world: World, call: Call, args: vk.DestroySemaphore) -> None:
    world.queues.destroy_semaphore(args.semaphore)


@tracks(vk.SignalSemaphore)
def _signal(world: World, call: Call, args: vk.SignalSemaphore) -> None:
    world.queues.signal(args.pSignalInfo.semaphore, args.pSignalInfo.value)


@tracks(vk.WaitSemaphores)
def _wait_semaphores(world: World, call: Call, args: vk.WaitSemaphores) -> None:
    info = args.pWaitInfo
    if _succeeded(call) and info.pSemaphores and (len(info.pSemaphores) == 1 or not info.flags & _WAIT_ANY):
        for semaphore, value in zip(info.pSemaphores, info.pValues or (), strict=False):
            world.queues.observe(semaphore, value)


@tracks(vk.GetSemaphoreCounterValue)
def _counter_value(world: World, call: Call, args: vk.GetSemaphoreCounterValue) -> None:
    world.queues.observe(args.semaphore, args.pValue)


@tracks(vk.WaitForFences)
def _wait_for_fences(world: World, call: Call, args: vk.WaitForFences) -> None:
    fences = args.pFences or []
    if _succeeded(call) and (args.waitAll or len(fences) == 1):
        world.queues.finish(lambda batch: batch.fence in fences)


@tracks(vk.GetFenceStatus)
def _fence_status(world: World, call: Call, args: vk.GetFenceStatus) -> None:
    if _succeeded(call):
        world.queues.finish(lambda batch: batch.fence == args.fence)


@tracks(vk.QueueWaitIdle)
def _queue_idle(world: World, call: Call, args: vk.QueueWaitIdle) -> None:
    world.queues.finish(lambda batch: batch.queue == args.queue)


@tracks(vk.DeviceWaitIdle)
def _device_idle(world: World, call: Call, args: vk.DeviceWaitIdle) -> None:
    world.queues.finish(lambda _: True)
