"""Destroying objects other than pools, and resetting fences."""

from collections.abc import Callable
from typing import Any

from vkcheck.execution.effects import Destroy
from vkcheck.execution.queue.batches import first_pending
from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.destruction import add_destruction
from vkcheck.lowering.lifetime.pending import add_fence_in_use, add_if_in_use, add_in_use
from vkcheck.state.barrier.events import Events
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.draw.pipelines import PipelineObjects
from vkcheck.state.lifetime import Lifetimes
from vkcheck.state.objects import Buffer, Image, Memory, Table
from vkcheck.state.queue.queues import find_fence, find_semaphore
from vkcheck.state.resource.views import Views
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN
from vkcheck.subjects.lifetime.objects import HandleArray
from vkcheck.vulkan.models import barriers, descriptors, pipelines, progress, queues, rendering
from vkcheck.vulkan.models.memory import FreeMemory
from vkcheck.vulkan.models.resources import DestroyBuffer, DestroyBufferView, DestroyImage, DestroyImageView

# The objects that only have to be idle, each with the member that names it and its table.
_TABLES: dict[type, tuple[str, Callable[[World], Table[Any]]]] = {
    barriers.DestroyEvent: ("event", lambda world: world.part(Events)),
    descriptors.DestroySampler: ("sampler", lambda world: world.part(DescriptorObjects).samplers),
    pipelines.DestroyPipeline: ("pipeline", lambda world: world.part(PipelineObjects).pipelines),
    progress.DestroyQueryPool: ("queryPool", lambda world: world.part(Lifetimes).query_pools),
    rendering.DestroyFramebuffer: ("framebuffer", lambda world: world.part(Lifetimes).framebuffers),
    rendering.DestroyRenderPass: ("renderPass", lambda world: world.part(Lifetimes).render_passes),
    DestroyBufferView: ("bufferView", lambda world: world.part(Views).of_buffers),
    DestroyImageView: ("imageView", lambda world: world.part(Views).of_images),
}


def _destroy_resource(lowering: Lowering, member: str, target: Buffer | Image | Memory) -> None:
    add_destruction(lowering, member, target)
    add_if_in_use(lowering, target, (member,))


@lowers(DestroyBuffer, only_for=[LIFETIME])
def _destroy_buffer(lowering: Lowering, args: DestroyBuffer) -> None:
    buffer = lowering.world.buffers[args.buffer]
    _destroy_resource(lowering, "buffer", buffer)
    if not lowering.command.call.failed:
        lowering.effects.append(Destroy(lowering.command, buffer))


@lowers(DestroyImage, only_for=[LIFETIME])
def _destroy_image(lowering: Lowering, args: DestroyImage) -> None:
    _destroy_resource(lowering, "image", lowering.world.images[args.image])


@lowers(FreeMemory, only_for=[LIFETIME])
def _free_memory(lowering: Lowering, args: FreeMemory) -> None:
    _destroy_resource(lowering, "memory", lowering.world.memories[args.memory])


@lowers(*_TABLES, only_for=[LIFETIME])
def _destroy_other(lowering: Lowering, args: object) -> None:
    member, table_of = _TABLES[type(args)]
    add_if_in_use(lowering, table_of(lowering.world)[getattr(args, member)], (member,))


@lowers(queues.DestroyFence, only_for=[LIFETIME])
def _destroy_fence(lowering: Lowering, args: queues.DestroyFence) -> None:
    fence = find_fence(lowering.world, args.fence)
    add_destruction(lowering, "fence", fence)
    add_fence_in_use(lowering, fence, ("fence",))


@lowers(queues.ResetFences, only_for=[LIFETIME])
def _reset_fences(lowering: Lowering, args: queues.ResetFences) -> None:
    lowering.begin()
    fences = [find_fence(lowering.world, handle) for handle in args.pFences or ()]
    lowering.subjects.append(HandleArray(lowering.command, "pFences", PLAIN, args, (), fences))
    for index, fence in enumerate(fences):
        add_fence_in_use(lowering, fence, ("pFences", index))


@lowers(queues.DestroySemaphore, only_for=[LIFETIME])
def _destroy_semaphore(lowering: Lowering, args: queues.DestroySemaphore) -> None:
    semaphore = find_semaphore(lowering.world, args.semaphore)
    add_destruction(lowering, "semaphore", semaphore)
    if state := lowering.executor.scheduler.semaphores.get(args.semaphore):
        add_in_use(lowering, semaphore, ("semaphore",), first_pending(state.users.values()))
