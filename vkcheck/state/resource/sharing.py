"""Which queue families may use a buffer or an image."""

from collections.abc import Sequence

from vkcheck.state.objects import Buffer, Image
from vkcheck.vulkan.enums import enum

CONCURRENT = enum("VkSharingMode")["CONCURRENT"]


class Sharing:
    has_concurrent = False  # whether any resource was ever created so


def is_concurrent(resource: Buffer | Image) -> bool:
    if isinstance(resource, Image):
        return resource.sharing == CONCURRENT
    creation = resource.created_by
    return creation is not None and getattr(creation.args.pCreateInfo, "sharingMode", 0) == CONCURRENT


def listed_families(resource: Buffer | Image) -> Sequence[int] | None:
    creation = resource.created_by
    return getattr(creation.args.pCreateInfo, "pQueueFamilyIndices", None) if creation else None
