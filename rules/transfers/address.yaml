- check: address_is_in_a_buffer
  summary: A device address is in a buffer.
  help: Take the address from vkGetBufferDeviceAddress, add less than the buffer's size, and keep the buffer alive.
  vuids:
    VUID-VkCopyMemoryIndirectCommandKHR-srcAddress-parameter: {side: src}
    VUID-VkCopyMemoryIndirectCommandKHR-dstAddress-parameter: {side: dst}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-srcAddress-parameter: {side: src}
    VUID-vkCmdCopyMemoryIndirectNV-copyBufferAddress-parameter:
    VUID-vkCmdCopyMemoryToImageIndirectNV-copyBufferAddress-parameter:

- check: range_starts_in_a_buffer
  summary: An address range starts in a buffer.
  help: Take the address from vkGetBufferDeviceAddress, add less than the buffer's size, and keep the buffer alive.
  vuids:
    VUID-VkDeviceAddress-size-11364:

- check: range_has_an_address
  summary: Only an empty range has the address 0.
  help: Take the address from vkGetBufferDeviceAddress, add less than the buffer's size, and keep the buffer alive.
  vuids:
    VUID-VkDeviceAddressRangeKHR-size-11411:
    VUID-VkStridedDeviceAddressRangeKHR-size-11411:

- check: flags_exclude_each_other
  summary: Address flags do not call a usage both known and unknown.
  help: Keep the UNKNOWN flag if the buffers differ.
  vuids:
    VUID-vkCmdFillMemoryKHR-dstFlags-13100: {side: dst, both: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-vkCmdUpdateMemoryKHR-dstFlags-13100: {side: dst, both: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-srcFlags-13100: {side: src, both: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-dstFlags-13100: {side: dst, both: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryImageCopyKHR-addressFlags-13100: {both: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-vkCmdFillMemoryKHR-dstFlags-13101: {side: dst, both: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-vkCmdUpdateMemoryKHR-dstFlags-13101: {side: dst, both: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-srcFlags-13101: {side: src, both: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-dstFlags-13101: {side: dst, both: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryImageCopyKHR-addressFlags-13101: {both: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}

- check: flags_admit_usage
  summary: Address flags admit the storage and transform feedback usage of every buffer in that memory.
  help: Add the usage flag, or its UNKNOWN form.
  vuids:
    VUID-vkCmdFillMemoryKHR-pDstRange-13122: {side: dst, usage: STORAGE_BUFFER, any_of: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13122: {side: dst, usage: STORAGE_BUFFER, any_of: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13122: {side: src, usage: STORAGE_BUFFER, any_of: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13122: {side: dst, usage: STORAGE_BUFFER, any_of: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13122: {usage: STORAGE_BUFFER, any_of: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-vkCmdFillMemoryKHR-pDstRange-13124: {side: dst, usage: TRANSFORM_FEEDBACK_BUFFER, any_of: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13124: {side: dst, usage: TRANSFORM_FEEDBACK_BUFFER, any_of: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13124: {side: src, usage: TRANSFORM_FEEDBACK_BUFFER, any_of: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13124: {side: dst, usage: TRANSFORM_FEEDBACK_BUFFER, any_of: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13124: {usage: TRANSFORM_FEEDBACK_BUFFER, any_of: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}

- check: flags_claim_true_usage
  summary: A usage in address flags is true of every buffer in that memory.
  help: Drop the flag, or use its UNKNOWN form.
  vuids:
    VUID-vkCmdFillMemoryKHR-pDstRange-13123: {side: dst, usage: STORAGE_BUFFER, flag: STORAGE_BUFFER_USAGE}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13123: {side: dst, usage: STORAGE_BUFFER, flag: STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13123: {side: src, usage: STORAGE_BUFFER, flag: STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13123: {side: dst, usage: STORAGE_BUFFER, flag: STORAGE_BUFFER_USAGE}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13123: {usage: STORAGE_BUFFER, flag: STORAGE_BUFFER_USAGE}
    VUID-vkCmdFillMemoryKHR-pDstRange-13125: {side: dst, usage: TRANSFORM_FEEDBACK_BUFFER, flag: TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13125: {side: dst, usage: TRANSFORM_FEEDBACK_BUFFER, flag: TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-srcRange-13125: {side: src, usage: TRANSFORM_FEEDBACK_BUFFER, flag: TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryCopyKHR-dstRange-13125: {side: dst, usage: TRANSFORM_FEEDBACK_BUFFER, flag: TRANSFORM_FEEDBACK_BUFFER_USAGE}
    VUID-VkDeviceMemoryImageCopyKHR-addressRange-13125: {usage: TRANSFORM_FEEDBACK_BUFFER, flag: TRANSFORM_FEEDBACK_BUFFER_USAGE}
