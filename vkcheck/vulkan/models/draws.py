"""Draws, dispatches, and the commands that set what they use."""

from vkcheck.vulkan.models.base import Model
from vkcheck.vulkan.models.scalars import Handle


class OtherReads(Model):
    """A command that is no draw and no transfer, but reads memory."""

    commandBuffer: Handle
