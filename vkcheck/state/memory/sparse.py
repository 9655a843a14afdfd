"""What a sparse bind does to buffers and images, once its queue runs it."""

from vkcheck.state.world import World
from vkcheck.vulkan.models import queues as vk


def bind_sparse(world: World, info: vk.VkBindSparseInfo) -> None:
    for buffer_info in info.pBufferBinds or ():
        buffer = world.buffers[buffer_info.buffer]
        for bind in buffer_info.pBinds or ():
            memory = world.memories[bind.memory]
            if buffer.pages:
                page = (memory, bind.memoryOffset - bind.resourceOffset) if bind.memory else None
                buffer.pages.assign(bind.resourceOffset, bind.resourceOffset + bind.size, page)
                memory.buffers[buffer] = None
                memory.is_external |= buffer.is_external
    world.bindings_version += 1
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
