"""GFXReconstruct's meta commands, and commands that matter only for what they may overwrite."""

from typing import Annotated

from pydantic import AfterValidator

from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.models.scalars import U32, U64, Handle, Layout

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


class ShaderWork(Model):
    """A draw, a dispatch, or another command that writes through descriptors or addresses."""

    commandBuffer: Handle


META_MODELS: dict[str, type[Model]] = {
    model.__name__: model
    for model in (FillMemoryCommand, InitBufferCommand, InitImageCommand, SetDevicePropertiesCommand)
}
