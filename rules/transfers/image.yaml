- check: image_is_single_sampled
  summary: The image has one sample.
  help: Resolve it into a single-sampled image first, or pick another target.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07973:
    VUID-vkCmdCopyBufferToImage-dstImage-07973: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImage-07973: {side: src}
    VUID-VkCopyBufferToImageInfo2-dstImage-07973: {side: dst}
    VUID-VkCopyImageToBufferInfo2-srcImage-07973: {side: src}
    VUID-VkCopyMemoryToImageInfo-dstImage-07973: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-07973: {side: src}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-07973: {side: dst}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07973: {side: dst}
    VUID-vkCmdBlitImage-srcImage-00233: {side: src}
    VUID-VkBlitImageInfo2-srcImage-00233: {side: src}
    VUID-vkCmdBlitImage-dstImage-00234: {side: dst}
    VUID-VkBlitImageInfo2-dstImage-00234: {side: dst}
    VUID-vkCmdResolveImage-dstImage-00259: {side: dst}
    VUID-VkResolveImageInfo2-dstImage-00259: {side: dst}

- check: image_is_multisampled
  summary: The source of a resolve is multisampled.
  help: Copy a single-sampled image instead.
  vuids:
    VUID-vkCmdResolveImage-srcImage-00257: {side: src}
    VUID-VkResolveImageInfo2-srcImage-00257: {side: src}

- check: image_is_not_subsampled
  summary: Subsampled images take no part in transfers.
  help: Sample the image in a shader instead.
  vuids:
    VUID-vkCmdCopyImage-srcImage-07969: {side: src}
    VUID-vkCmdCopyImage-dstImage-07969: {side: dst}
    VUID-VkCopyImageInfo2-srcImage-07969: {side: src}
    VUID-VkCopyImageInfo2-dstImage-07969: {side: dst}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07969:
    VUID-vkCmdCopyBufferToImage-dstImage-07969: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImage-07969: {side: src}
    VUID-VkCopyBufferToImageInfo2-dstImage-07969: {side: dst}
    VUID-VkCopyImageToBufferInfo2-srcImage-07969: {side: src}
    VUID-VkCopyMemoryToImageInfo-dstImage-07969: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-07969: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-07969: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-07969: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-07673: {side: dst}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07673: {side: dst}
    VUID-vkCmdBlitImage-dstImage-02545:
    VUID-VkBlitImageInfo2-dstImage-02545:
    VUID-vkCmdResolveImage-dstImage-02546:
    VUID-VkResolveImageInfo2-dstImage-02546:

- check: sample_counts_match
  summary: Copied images have the same number of samples.
  help: Use a resolve to go down to one sample.
  vuids:
    VUID-vkCmdCopyImage-srcImage-00136:
    VUID-VkCopyImageInfo2-srcImage-00136:

- check: image_types_match_in_vulkan_1_0
  summary: Plain Vulkan 1.0 copies only between images of one type.
  help: Enable VK_KHR_maintenance1, or ask for Vulkan 1.1.
  vuids:
    VUID-vkCmdCopyImage-apiVersion-07933:
    VUID-VkCopyImageInfo2-apiVersion-07933:

- check: image_types_can_be_mixed
  summary: A 1D image is copied to or from another type only with maintenance5.
  help: Enable maintenance5, or go through a buffer.
  vuids:
    VUID-vkCmdCopyImage-srcImage-07743:
    VUID-VkCopyImageInfo2-srcImage-07743:

- check: images_are_identical
  summary: A host copy is between images that were created alike.
  help: Go through host memory, or use vkCmdCopyImage.
  vuids:
    VUID-VkCopyImageToImageInfo-srcImage-09069:

- check: rotated_image_is_2d
  summary: A rotated region is in a 2D image.
  help: Drop the transform.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-13035:
    VUID-VkCopyBufferToImageInfo2KHR-pRegions-06203:
    VUID-VkCopyImageToBufferInfo2KHR-pRegions-06205:
    VUID-VkBlitImageInfo2KHR-pRegions-06207: {side: src}

- check: cubic_source_is_2d
  summary: A cubic blit reads a 2D image.
  help: Use LINEAR for other types.
  vuids:
    VUID-vkCmdBlitImage-filter-00237: {side: src}
    VUID-VkBlitImageInfo2-filter-00237: {side: src}

- check: cubic_weights_are_enabled
  summary: Cubic weights other than Catmull-Rom need their feature.
  help: Enable selectableCubicWeights.
  vuids:
    VUID-VkBlitImageInfo2-filter-09204:
