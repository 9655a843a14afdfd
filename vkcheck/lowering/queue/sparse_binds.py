"""Sparse binds, as batches that run beside the command buffers of their queue."""

from functools import partial

from vkcheck.execution.effects import Bind, Effect, SparseBind
from vkcheck.execution.queue.batches import Batch
from vkcheck.lowering.context import Lowering, performs
from vkcheck.lowering.queue.submits import enqueue, listed_semaphores
from vkcheck.state.memory.sparse import bind_sparse
from vkcheck.vulkan.models import queues as vk


@performs(vk.QueueBindSparse)
def _bind(lowering: Lowering, args: vk.QueueBindSparse) -> None:
    world, command, scheduler, batches = lowering.world, lowering.command, lowering.executor.scheduler, []
    queue = scheduler.queue(args.queue)
    binder = scheduler.sparse_binder(queue)
    for index, info in enumerate(args.pBindInfo or ()):
        handles = {bind.memory for buffer in info.pBufferBinds or () for bind in buffer.pBinds or ()}
        effects: list[Effect] = [SparseBind(command, partial(bind_sparse, world, info))]
        effects += (Bind(command, world.memories[handle]) for handle in handles)
        batches.append(Batch(binder, queue, command, *listed_semaphores(info, ("pBindInfo", index)), effects=effects))
    enqueue(lowering, batches or [Batch(binder, queue, command)], args)
