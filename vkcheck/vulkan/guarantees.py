"""The limits and the format support that every implementation has, whatever its version."""

from functools import cache

from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import FORMAT_FEATURES, TYPE_1D, TYPE_2D, TYPE_3D
from vkcheck.vulkan.formats import FORMATS, Format

ALWAYS = "always"
BUFFER_FEATURES = FORMAT_FEATURES["VERTEX_BUFFER|UNIFORM_TEXEL_BUFFER|STORAGE_TEXEL_BUFFER|STORAGE_TEXEL_BUFFER_ATOMIC"]
_ONE_AND_FOUR_SAMPLES = 1 | 4
_SMALLER_IS_BETTER = ("Alignment", "AlignmentBytes", "AtomSize", "Granularity")

# The least of each maximum, and the greatest of each alignment.
REQUIRED_LIMITS = {
    "maxImageDimension1D": 4096,
    "maxImageDimension2D": 4096,
    "maxImageDimension3D": 256,
    "maxImageDimensionCube": 4096,
    "maxImageArrayLayers": 256,
    "maxTexelBufferElements": 65536,
    "maxUniformBufferRange": 16384,
    "maxStorageBufferRange": 1 << 27,
    "maxMemoryAllocationCount": 4096,
    "maxMemoryAllocationSize": 1 << 30,
    "maxBufferSize": 1 << 30,
    "maxFramebufferWidth": 4096,
    "maxFramebufferHeight": 4096,
    "maxVertexInputBindings": 16,
    "maxVertexInputBindingStride": 2048,
    "maxDrawIndirectCount": 65535,  # with multiDrawIndirect, which has a rule of its own
    "maxTimelineSemaphoreValueDifference": (1 << 31) - 1,
    "bufferImageGranularity": 131072,
    "nonCoherentAtomSize": 256,
    "minUniformBufferOffsetAlignment": 256,
    "minStorageBufferOffsetAlignment": 256,
    "minTexelBufferOffsetAlignment": 256,
    "storageTexelBufferOffsetAlignmentBytes": 256,
    "uniformTexelBufferOffsetAlignmentBytes": 256,
    "framebufferColorSampleCounts": _ONE_AND_FOUR_SAMPLES,
    "framebufferDepthSampleCounts": _ONE_AND_FOUR_SAMPLES,
    "framebufferStencilSampleCounts": _ONE_AND_FOUR_SAMPLES,
    "sampledImageColorSampleCounts": _ONE_AND_FOUR_SAMPLES,
    "sampledImageDepthSampleCounts": _ONE_AND_FOUR_SAMPLES,
    "sampledImageStencilSampleCounts": _ONE_AND_FOUR_SAMPLES,
}


def more_permissive(limit: str, first: int, second: int) -> int:
    return min(first, second) if limit.endswith(_SMALLER_IS_BETTER) else max(first, second)


@cache
def _required_formats() -> dict[int, dict[str, str]]:
    by_format: dict[int, dict[str, str]] = {}
    for condition, formats in registry.load_table("required_formats").items():
        for name, features in formats.items():
            by_format.setdefault(FORMATS.values[f"VK_FORMAT_{name}"], {})[condition] = features
    return by_format


@cache
def required_features(format: int) -> dict[str, int]:
    """Those for optimal tiling and for buffers in one mask, under ALWAYS or under the feature that requires them."""
    masks = {condition: FORMAT_FEATURES[names] for condition, names in _required_formats().get(format, {}).items()}
    sampled, transfers = FORMAT_FEATURES["SAMPLED_IMAGE"], FORMAT_FEATURES["TRANSFER_SRC|TRANSFER_DST"]
    return {condition: mask | (transfers if mask & sampled else 0) for condition, mask in masks.items()}


def required_image_types(format: Format) -> tuple[int, ...]:
    """Those for which the required features of a format hold."""
    if format.name.startswith("BC"):
        return TYPE_2D, TYPE_3D
    return (TYPE_2D,) if format.is_compressed or format.is_depth_stencil else (TYPE_1D, TYPE_2D, TYPE_3D)


def api_version(major: int, minor: int) -> int:
    return major << 22 | minor << 12
