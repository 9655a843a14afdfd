- check: buffer_is_bound
  summary: A buffer that is not sparse has memory.
  help: Bind memory before recording the command, and free it only after the last use.
  vuids:
    VUID-vkCmdCopyBuffer-srcBuffer-00119: {side: src}
    VUID-VkCopyBufferInfo2-srcBuffer-00119: {side: src}
    VUID-vkCmdCopyBuffer-dstBuffer-00121: {side: dst}
    VUID-VkCopyBufferInfo2-dstBuffer-00121: {side: dst}
    VUID-vkCmdCopyBufferToImage-srcBuffer-00176: {side: src}
    VUID-VkCopyBufferToImageInfo2-srcBuffer-00176: {side: src}
    VUID-vkCmdCopyImageToBuffer-dstBuffer-00192: {side: dst}
    VUID-VkCopyImageToBufferInfo2-dstBuffer-00192: {side: dst}
    VUID-vkCmdFillBuffer-dstBuffer-00031: {side: dst}
    VUID-vkCmdUpdateBuffer-dstBuffer-00035: {side: dst}

- check: image_is_bound
  summary: An image that is not sparse has memory, as does each disjoint plane that is used.
  help: Bind memory before recording the command, and free it only after the last use.
  vuids:
    VUID-vkCmdCopyImage-srcImage-07966: {side: src}
    VUID-vkCmdCopyImage-dstImage-07966: {side: dst}
    VUID-VkCopyImageInfo2-srcImage-07966: {side: src}
    VUID-VkCopyImageInfo2-dstImage-07966: {side: dst}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07966:
    VUID-vkCmdCopyBufferToImage-dstImage-07966: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImage-07966: {side: src}
    VUID-VkCopyBufferToImageInfo2-dstImage-07966: {side: dst}
    VUID-VkCopyImageToBufferInfo2-srcImage-07966: {side: src}
    VUID-VkCopyMemoryToImageInfo-dstImage-07966: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-07966: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-07966: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-07966: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-07665: {side: dst}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07665: {side: dst}
    VUID-vkCmdBlitImage-srcImage-00220: {side: src}
    VUID-VkBlitImageInfo2-srcImage-00220: {side: src}
    VUID-vkCmdBlitImage-dstImage-00225: {side: dst}
    VUID-VkBlitImageInfo2-dstImage-00225: {side: dst}
    VUID-vkCmdResolveImage-srcImage-00256: {side: src}
    VUID-VkResolveImageInfo2-srcImage-00256: {side: src}
    VUID-vkCmdResolveImage-dstImage-00258: {side: dst}
    VUID-VkResolveImageInfo2-dstImage-00258: {side: dst}
    VUID-VkHostImageLayoutTransitionInfo-image-01932:
    VUID-vkCmdClearColorImage-image-00003:
    VUID-vkCmdClearDepthStencilImage-image-00010:

- check: address_is_bound
  summary: The buffer behind a device address has memory.
  help: Bind memory before recording the command, and free it only after the last use.
  vuids:
    VUID-VkDeviceAddress-None-10894:

- check: fully_bound_flag_is_true
  summary: A range that is flagged FULLY_BOUND has memory throughout.
  help: Bind the pages with vkQueueBindSparse, and order that before the transfer.
  vuids:
    VUID-vkCmdFillMemoryKHR-pDstRange-13097: {side: dst}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13097: {side: dst}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13097: {side: src}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13097: {side: dst}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13097:

- check: sparse_range_is_bound
  summary: The sparse memory that an indirect copy touches is bound.
  help: Bind the pages with vkQueueBindSparse, and order that before the transfer.
  vuids:
    VUID-VkCopyMemoryIndirectInfoKHR-srcCopyFlags-10938: {side: src}
    VUID-VkCopyMemoryIndirectInfoKHR-dstCopyFlags-10939: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-srcCopyFlags-10950: {side: src}

- check: sparse_region_is_bound
  summary: The parts of a sparse image that the host copies are bound.
  help: Bind the pages with vkQueueBindSparse, and order that before the transfer.
  vuids:
    VUID-VkCopyMemoryToImageInfo-dstImage-09109: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-09109: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-09109: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-09109: {side: dst}
