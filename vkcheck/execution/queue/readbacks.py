"""Whether the host can follow a command buffer's progress by polling mapped memory."""

from collections.abc import Iterator

from vkcheck.execution.effects import Barrier, BufferWrite, Resource
from vkcheck.execution.recording import Recording
from vkcheck.state.objects import Memory
from vkcheck.state.world import World
from vkcheck.vulkan.constants import BUFFER_USAGES
from vkcheck.vulkan.stages import HOST

_TRANSFER_DST = BUFFER_USAGES["TRANSFER_DST"]


def _host_reads(recording: Recording) -> Iterator[Resource | None]:
    """The host sees a write only after a barrier to its stage, or if that is a marker. None stands for all memory."""
    for effect in recording.effects:
        if type(effect) is Barrier:
            for dependency in effect.dependencies:
                if dependency.dst_stages & HOST and dependency.dst_access:
                    yield dependency.resource
        elif type(effect) is BufferWrite and "Marker" in effect.command.name:
            yield from effect.resources()


def _is_device_writable(memory: Memory) -> bool:
    buffers = (each.is_shader_writable or (each.usage or 0) & _TRANSFER_DST for each in memory.buffers)
    return bool(memory.images) or any(buffers)


def may_be_polled(world: World, primary: Recording) -> bool:
    for recording in primary.with_secondaries():
        if recording.host_reads is None:
            recording.host_reads = list(dict.fromkeys(_host_reads(recording)))
        for resource in recording.host_reads:
            if resource is None:
                if any(map(_is_device_writable, world.mapped)):
                    return True
            elif any(extent.memory in world.mapped for extent in resource.memory_extents()):
                return True
    return False
