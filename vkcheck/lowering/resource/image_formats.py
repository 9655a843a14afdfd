"""Find the image format queries that speak of a new image."""

from vkcheck.lowering.context import Lowering
from vkcheck.state.resource.image_formats import Answers, ImageFormats, Question
from vkcheck.subjects.resource import NewImage
from vkcheck.vulkan.models.base import has_link

# An image with one of these has limits that depend on it, and no query that holds one is kept.
_WITH_OWN_LIMITS = (
    "VkDataGraphOpticalFlowImageFormatInfoARM",
    "VkExternalMemoryImageCreateInfoNV",
    "VkImageCompressionControlEXT",
    "VkOpticalFlowImageFormatInfoNV",
    "VkVideoProfileListInfoKHR",
)
_MOST_QUESTIONS = 1024


def answers_for(lowering: Lowering, new: NewImage) -> list[Answers]:
    """One for each query that the image's limits rest on: each handle type with each DRM format modifier."""
    info = new.info
    bits = range(new.handle_types.bit_length())
    handle_types = [1 << bit for bit in bits if new.handle_types >> bit & 1] or [0]
    modifiers: list[int | None] = [*new.modifiers] or [None]
    if (
        new.has_foreign_format
        or has_link(info.pNext, *_WITH_OWN_LIMITS)
        or (new.modifiers and info.sharingMode)
        or len(handle_types) * len(modifiers) > _MOST_QUESTIONS
    ):
        return []
    known = lowering.world.part(ImageFormats)
    shared = lowering.command.device.physical, info.format, info.imageType, info.tiling, new.flags
    view_formats = frozenset(new.view_formats)
    return [
        known.find(Question(*shared, handle_type, modifier, view_formats, new.stencil_usage), new.usage)
        for handle_type in handle_types
        for modifier in modifiers
    ]
