"""The types of descriptors, and which of them hold what."""

from vkcheck.vulkan.enums import enum

DESCRIPTOR_TYPES = enum("VkDescriptorType")


def _named(names: str) -> frozenset[int]:
    return frozenset(DESCRIPTOR_TYPES.values[f"VK_DESCRIPTOR_TYPE_{name}"] for name in names.split())


(SAMPLER,) = _named("SAMPLER")
(INLINE_UNIFORM_BLOCK,) = _named("INLINE_UNIFORM_BLOCK")
(MUTABLE,) = _named("MUTABLE_EXT")

WITH_SAMPLER = _named("SAMPLER COMBINED_IMAGE_SAMPLER")
WITH_IMAGE_INFO = WITH_SAMPLER | _named("SAMPLED_IMAGE STORAGE_IMAGE INPUT_ATTACHMENT")
WITH_DYNAMIC_OFFSET = _named("UNIFORM_BUFFER_DYNAMIC STORAGE_BUFFER_DYNAMIC")
WITH_BUFFER_INFO = WITH_DYNAMIC_OFFSET | _named("UNIFORM_BUFFER STORAGE_BUFFER")
WITH_BUFFER_VIEW = _named("UNIFORM_TEXEL_BUFFER STORAGE_TEXEL_BUFFER")
