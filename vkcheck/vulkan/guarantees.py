"""The limits that every implementation meets, whatever its version."""

_ONE_AND_FOUR_SAMPLES = 1 | 4

# The least of each maximum, and the greatest of each alignment.
REQUIRED_LIMITS = {
    "maxImageDimension1D": 4096,
    "maxImageDimension2D": 4096,
    "maxImageDimension3D": 256,
    "maxImageDimensionCube": 4096,
    "maxImageArrayLayers": 256,
    "maxTexelBufferElements": 65536,
    "maxMemoryAllocationCount": 4096,
    "maxMemoryAllocationSize": 1 << 30,
    "maxBufferSize": 1 << 30,
    "maxFramebufferWidth": 4096,
    "maxFramebufferHeight": 4096,
    "maxTimelineSemaphoreValueDifference": (1 << 31) - 1,
    "bufferImageGranularity": 131072,
    "nonCoherentAtomSize": 256,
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


def api_version(major: int, minor: int) -> int:
    return major << 22 | minor << 12
