"""GFXReconstruct's meta commands, and commands that matter only for what they may overwrite."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.models.scalars import U32, U64, Array, Handle, Layout, spelled_as

# A file name; or None, where the conversion left the bytes out and wrote "[Binary data]".
BinaryFile = Annotated[str | None, AfterValidator(lambda name: name if name and name[0] != "[" else None)]


class FillMemoryCommand(Model):
    memory_id: Handle
    offset: U64  # from the mapped pointer
    size: U64
    data: BinaryFile = None


class InitBufferCommand(Model):
    buffer_id: Handle
    data_size: U64
    data: BinaryFile = None


class InitImageCommand(Model):
    image_id: Handle
    layout: Layout


class SetDevicePropertiesCommand(Model):
    physical_device_id: Handle
    api_version: U32
    vendor_id: U32 | None = None
    device_id: U32 | None = None
    device_name: str | None = None


class MemoryType(Model):
    property_flags: Annotated[int, spelled_as("VkMemoryPropertyFlags")]
    heap_index: U32


class MemoryHeap(Model):
    size: U64
    flags: Annotated[int, spelled_as("VkMemoryHeapFlags")]


class SetDeviceMemoryPropertiesCommand(Model):
    physical_device_id: Handle
    memory_types: Array[MemoryType] = None  # the JSON of some converters has only the id
    memory_heaps: Array[MemoryHeap] = None


class SwapchainImageState(Model):
    image_id: Handle
    image_index: U32
    image_layout: Layout  # the recorder's guess
    acquired: bool
    acquire_semaphore_id: Handle
    acquire_fence_id: Handle


class SetSwapchainImageStateCommand(Model):
    """A snapshot's account of a swapchain. JSON has "not available" for its images."""

    swapchain_id: Handle
    image_state: Annotated[
        Array[SwapchainImageState], BeforeValidator(lambda state: None if isinstance(state, str) else state)
    ] = None


class ShaderWork(Model):
    """A draw, a dispatch, or another command that writes through descriptors or addresses."""

    commandBuffer: Handle


META_MODELS: dict[str, type[Model]] = {
    model.__name__: model
    for model in (
        FillMemoryCommand,
        InitBufferCommand,
        InitImageCommand,
        SetDevicePropertiesCommand,
        SetDeviceMemoryPropertiesCommand,
        SetSwapchainImageStateCommand,
    )
}
