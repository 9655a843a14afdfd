- check: resource_matches_command_buffer
  summary: An unprotected command buffer touches nothing protected.
  help: Record the command into a command buffer from a protected pool.
  vuids:
    VUID-vkCmdCopyBuffer-commandBuffer-01822: {side: src, protected: false}
    VUID-vkCmdCopyBuffer2-commandBuffer-01822: {side: src, protected: false}
    VUID-vkCmdCopyImage-commandBuffer-01825: {side: src, protected: false}
    VUID-vkCmdCopyImage2-commandBuffer-01825: {side: src, protected: false}
    VUID-vkCmdCopyBufferToImage-commandBuffer-01828: {side: src, protected: false}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-01828: {side: src, protected: false}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-01831: {side: src, protected: false}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-01831: {side: src, protected: false}
    VUID-vkCmdBlitImage-commandBuffer-01834: {side: src, protected: false}
    VUID-vkCmdBlitImage2-commandBuffer-01834: {side: src, protected: false}
    VUID-vkCmdResolveImage-commandBuffer-01837: {side: src, protected: false}
    VUID-vkCmdResolveImage2-commandBuffer-01837: {side: src, protected: false}
    VUID-vkCmdCopyBuffer-commandBuffer-01823: {side: dst, protected: false}
    VUID-vkCmdCopyBuffer2-commandBuffer-01823: {side: dst, protected: false}
    VUID-vkCmdCopyImage-commandBuffer-01826: {side: dst, protected: false}
    VUID-vkCmdCopyImage2-commandBuffer-01826: {side: dst, protected: false}
    VUID-vkCmdCopyBufferToImage-commandBuffer-01829: {side: dst, protected: false}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-01829: {side: dst, protected: false}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-01832: {side: dst, protected: false}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-01832: {side: dst, protected: false}
    VUID-vkCmdBlitImage-commandBuffer-01835: {side: dst, protected: false}
    VUID-vkCmdBlitImage2-commandBuffer-01835: {side: dst, protected: false}
    VUID-vkCmdResolveImage-commandBuffer-01838: {side: dst, protected: false}
    VUID-vkCmdResolveImage2-commandBuffer-01838: {side: dst, protected: false}
    VUID-vkCmdClearColorImage-commandBuffer-01805: {side: dst, protected: false}
    VUID-vkCmdClearDepthStencilImage-commandBuffer-01807: {side: dst, protected: false}
    VUID-vkCmdFillBuffer-commandBuffer-01811: {side: dst, protected: false}
    VUID-vkCmdUpdateBuffer-commandBuffer-01813: {side: dst, protected: false}
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-13103: {protected: false}
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-13103: {protected: false}

- check: resource_matches_command_buffer
  summary: A protected command buffer writes nothing unprotected.
  help: Make the target protected, or use an unprotected command buffer.
  vuids:
    VUID-vkCmdCopyBuffer-commandBuffer-01824: {side: dst, protected: true}
    VUID-vkCmdCopyBuffer2-commandBuffer-01824: {side: dst, protected: true}
    VUID-vkCmdCopyImage-commandBuffer-01827: {side: dst, protected: true}
    VUID-vkCmdCopyImage2-commandBuffer-01827: {side: dst, protected: true}
    VUID-vkCmdCopyBufferToImage-commandBuffer-01830: {side: dst, protected: true}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-01830: {side: dst, protected: true}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-01833: {side: dst, protected: true}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-01833: {side: dst, protected: true}
    VUID-vkCmdBlitImage-commandBuffer-01836: {side: dst, protected: true}
    VUID-vkCmdBlitImage2-commandBuffer-01836: {side: dst, protected: true}
    VUID-vkCmdResolveImage-commandBuffer-01839: {side: dst, protected: true}
    VUID-vkCmdResolveImage2-commandBuffer-01839: {side: dst, protected: true}
    VUID-vkCmdClearColorImage-commandBuffer-01806: {side: dst, protected: true}
    VUID-vkCmdClearDepthStencilImage-commandBuffer-01808: {side: dst, protected: true}
    VUID-vkCmdFillBuffer-commandBuffer-01812: {side: dst, protected: true}
    VUID-vkCmdUpdateBuffer-commandBuffer-01814: {side: dst, protected: true}
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-13021: {side: dst, protected: true}

- check: range_matches_command_buffer
  summary: An unprotected command buffer touches no range that is flagged PROTECTED.
  help: Record the command into a command buffer from a protected pool.
  vuids:
    VUID-vkCmdCopyMemoryKHR-commandBuffer-13012: {side: src, protected: false}
    VUID-vkCmdCopyMemoryKHR-commandBuffer-13013: {side: dst, protected: false}
    VUID-vkCmdFillMemoryKHR-commandBuffer-13003: {side: dst, protected: false}
    VUID-vkCmdUpdateMemoryKHR-commandBuffer-13010: {side: dst, protected: false}
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-13102: {protected: false}
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-13102: {protected: false}

- check: range_matches_command_buffer
  summary: A protected command buffer writes only ranges that are flagged PROTECTED.
  help: Write to a protected buffer and set the flag, or use an unprotected command buffer.
  vuids:
    VUID-vkCmdCopyMemoryKHR-commandBuffer-13014: {side: dst, protected: true}
    VUID-vkCmdFillMemoryKHR-commandBuffer-13004: {side: dst, protected: true}
    VUID-vkCmdUpdateMemoryKHR-commandBuffer-13011: {side: dst, protected: true}
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-13025: {side: dst, protected: true}

- check: range_flag_matches_buffer
  summary: A range is flagged PROTECTED exactly when its buffer is protected.
  help: Take the flag from the buffer's create flags.
  vuids:
    VUID-vkCmdFillMemoryKHR-pDstRange-13098: {side: dst, protected: true}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13098: {side: dst, protected: true}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13098: {side: src, protected: true}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13098: {side: dst, protected: true}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13098: {protected: true}
    VUID-vkCmdFillMemoryKHR-pDstRange-13099: {side: dst, protected: false}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13099: {side: dst, protected: false}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13099: {side: src, protected: false}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13099: {side: dst, protected: false}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13099: {protected: false}

- check: command_buffer_is_unprotected
  summary: Indirect copies are recorded into unprotected command buffers.
  help: Copy protected data with the direct commands.
  vuids:
    VUID-vkCmdCopyMemoryIndirectKHR-commandBuffer-10937:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-commandBuffer-10949:

- check: image_is_unprotected
  summary: The target of an indirect copy is unprotected.
  help: Copy protected data with the direct commands.
  vuids:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-07661:
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07661:

- check: copy_flags_are_unprotected
  summary: An indirect copy between ranges touches no protected memory.
  help: Copy protected data with the direct commands.
  vuids:
    VUID-VkCopyMemoryIndirectInfoKHR-srcCopyFlags-10940:
    VUID-VkCopyMemoryIndirectInfoKHR-dstCopyFlags-10941:
