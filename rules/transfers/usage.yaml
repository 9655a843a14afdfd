- check: buffer_has_usage
  summary: A buffer was created for this transfer.
  help: Add the flag where the buffer is created. VkBufferUsageFlags2CreateInfo replaces the usage member.
  vuids:
    VUID-vkCmdCopyBuffer-srcBuffer-00118: {side: src, usage: TRANSFER_SRC}
    VUID-VkCopyBufferInfo2-srcBuffer-00118: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyBufferToImage-srcBuffer-00174: {side: src, usage: TRANSFER_SRC}
    VUID-VkCopyBufferToImageInfo2-srcBuffer-00174: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyBuffer-dstBuffer-00120: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyBufferInfo2-dstBuffer-00120: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdCopyImageToBuffer-dstBuffer-00191: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyImageToBufferInfo2-dstBuffer-00191: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdFillBuffer-dstBuffer-00029: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdUpdateBuffer-dstBuffer-00034: {side: dst, usage: TRANSFER_DST}

- check: image_has_usage
  summary: An image was created for this transfer.
  help: Add the flag where the image or its swapchain is created.
  vuids:
    VUID-vkCmdCopyImageToBuffer-srcImage-00186: {side: src, usage: TRANSFER_SRC}
    VUID-VkCopyImageToBufferInfo2-srcImage-00186: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdBlitImage-srcImage-00219: {side: src, usage: TRANSFER_SRC}
    VUID-VkBlitImageInfo2-srcImage-00219: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdResolveImage-srcImage-06762: {side: src, usage: TRANSFER_SRC}
    VUID-VkResolveImageInfo2-srcImage-06762: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyImageToMemoryKHR-pCopyMemoryInfo-13024: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyBufferToImage-dstImage-00177: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyBufferToImageInfo2-dstImage-00177: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdBlitImage-dstImage-00224: {side: dst, usage: TRANSFER_DST}
    VUID-VkBlitImageInfo2-dstImage-00224: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdResolveImage-dstImage-06764: {side: dst, usage: TRANSFER_DST}
    VUID-VkResolveImageInfo2-dstImage-06764: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdCopyMemoryToImageKHR-pCopyMemoryInfo-13020: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-07664: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07664: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdClearColorImage-image-00002: {side: dst, usage: TRANSFER_DST}
    VUID-VkHostImageLayoutTransitionInfo-image-09055: {usage: HOST_TRANSFER}

- check: image_has_usage_unless_stencil_is_separate
  summary: A copied image was created for this transfer.
  help: Add the flag where the image or its swapchain is created.
  vuids:
    VUID-vkCmdCopyImage-aspect-06662: {side: src, usage: TRANSFER_SRC}
    VUID-VkCopyImageInfo2-aspect-06662: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyImage-aspect-06663: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyImageInfo2-aspect-06663: {side: dst, usage: TRANSFER_DST}

- check: other_aspects_have_usage
  summary: Aspects other than stencil were created for this transfer.
  help: Add the flag where the image or its swapchain is created.
  vuids:
    VUID-VkCopyMemoryToImageInfo-dstImage-09113: {side: dst, usage: HOST_TRANSFER}
    VUID-VkCopyImageToMemoryInfo-srcImage-09113: {side: src, usage: HOST_TRANSFER}
    VUID-VkCopyImageToImageInfo-srcImage-09113: {side: src, usage: HOST_TRANSFER}
    VUID-VkCopyImageToImageInfo-dstImage-09113: {side: dst, usage: HOST_TRANSFER}
    VUID-vkCmdClearDepthStencilImage-pRanges-02660: {usage: TRANSFER_DST}

- check: shared_stencil_has_usage
  summary: Stencil without a usage of its own has the image's, which allows this transfer.
  help: Add the flag where the image or its swapchain is created.
  vuids:
    VUID-VkCopyMemoryToImageInfo-dstImage-09111: {side: dst, usage: HOST_TRANSFER}
    VUID-VkCopyImageToMemoryInfo-srcImage-09111: {side: src, usage: HOST_TRANSFER}
    VUID-VkCopyImageToImageInfo-srcImage-09111: {side: src, usage: HOST_TRANSFER}
    VUID-VkCopyImageToImageInfo-dstImage-09111: {side: dst, usage: HOST_TRANSFER}
    VUID-vkCmdClearDepthStencilImage-pRanges-02659: {usage: TRANSFER_DST}

- check: separate_stencil_has_usage
  summary: A separate stencil usage allows this transfer.
  help: Add the flag to VkImageStencilUsageCreateInfo.
  vuids:
    VUID-vkCmdCopyImage-aspect-06664: {side: src, usage: TRANSFER_SRC}
    VUID-VkCopyImageInfo2-aspect-06664: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyImage-aspect-06665: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyImageInfo2-aspect-06665: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyMemoryToImageInfo-dstImage-09112: {side: dst, usage: HOST_TRANSFER}
    VUID-VkCopyImageToMemoryInfo-srcImage-09112: {side: src, usage: HOST_TRANSFER}
    VUID-VkCopyImageToImageInfo-srcImage-09112: {side: src, usage: HOST_TRANSFER}
    VUID-VkCopyImageToImageInfo-dstImage-09112: {side: dst, usage: HOST_TRANSFER}
    VUID-vkCmdClearDepthStencilImage-pRanges-02658: {usage: TRANSFER_DST}

- check: address_has_usage
  summary: A record's source is in a buffer that was created for transfers.
  help: Add the flag where the buffer is created. VkBufferUsageFlags2CreateInfo replaces the usage member.
  vuids:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-srcAddress-12214: {usage: TRANSFER_SRC}

- check: range_has_usage
  summary: An address range is in a buffer that was created for this use.
  help: Add the flag where the buffer is created. VkBufferUsageFlags2CreateInfo replaces the usage member.
  vuids:
    VUID-VkDeviceMemoryCopyKHR-srcRange-13017: {side: src, usage: TRANSFER_SRC}
    VUID-vkCmdCopyMemoryToImageKHR-addressRange-13128: {side: src, usage: TRANSFER_SRC}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13018: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdCopyImageToMemoryKHR-addressRange-13129: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdFillMemoryKHR-dstRange-13000: {side: dst, usage: TRANSFER_DST}
    VUID-vkCmdUpdateMemoryKHR-dstRange-13005: {side: dst, usage: TRANSFER_DST}
    VUID-VkCopyMemoryIndirectInfoKHR-copyAddressRange-12210: {side: records, usage: INDIRECT_BUFFER}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-copyAddressRange-12213: {side: records, usage: INDIRECT_BUFFER}

- check: record_range_is_in_a_buffer_with_usage
  summary: A record's whole range is in one buffer that was created for this transfer.
  help: Keep the range inside the buffer, which may be smaller than its allocation, and give the buffer the usage.
  vuids:
    VUID-VkCopyMemoryIndirectCommandKHR-srcAddress-12211: {side: src, usage: TRANSFER_SRC}
    VUID-VkCopyMemoryIndirectCommandKHR-dstAddress-12212: {side: dst, usage: TRANSFER_DST}

- check: layout_has_usage
  summary: An image has the usage that its old and new layouts are for.
  help: Add the usage where the image is created, or use the GENERAL layout.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01208: {layout: COLOR_ATTACHMENT_OPTIMAL, usage: COLOR_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01209: {layout: DEPTH_STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01210: {layout: DEPTH_STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01211: {layout: SHADER_READ_ONLY_OPTIMAL, usage: SAMPLED|INPUT_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01212: {layout: TRANSFER_SRC_OPTIMAL, usage: TRANSFER_SRC}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01213: {layout: TRANSFER_DST_OPTIMAL, usage: TRANSFER_DST}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01658: {layout: DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-01659: {layout: DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-04065: {layout: DEPTH_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-04066: {layout: DEPTH_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-04067: {layout: STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-04068: {layout: STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-03938: {layout: ATTACHMENT_OPTIMAL, usage: COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-03939: {layout: READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-02088: {layout: FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL, usage: FRAGMENT_SHADING_RATE_ATTACHMENT}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-10287: {layout: VIDEO_ENCODE_QUANTIZATION_MAP, usage: VIDEO_ENCODE_QUANTIZATION_DELTA_MAP|VIDEO_ENCODE_EMPHASIS_MAP}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07120: {layout: VIDEO_DECODE_SRC, usage: VIDEO_DECODE_SRC}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07121: {layout: VIDEO_DECODE_DST, usage: VIDEO_DECODE_DST}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07122: {layout: VIDEO_DECODE_DPB, usage: VIDEO_DECODE_DPB}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07123: {layout: VIDEO_ENCODE_SRC, usage: VIDEO_ENCODE_SRC}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07124: {layout: VIDEO_ENCODE_DST, usage: VIDEO_ENCODE_DST}
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07125: {layout: VIDEO_ENCODE_DPB, usage: VIDEO_ENCODE_DPB}

- check: feedback_loop_layout_has_usage
  summary: An image in the feedback loop layout can be rendered to, read, and used in a loop.
  help: Add the usage where the image is created, or use the GENERAL layout.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-07006:

- check: local_read_layout_has_usage
  summary: An image in the local read layout is a storage image, or an attachment that is also an input.
  help: Add the usage where the image is created, or use the GENERAL layout.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-srcQueueFamilyIndex-09550:
