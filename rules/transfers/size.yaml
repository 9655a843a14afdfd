- check: offset_is_inside_buffer
  summary: An offset is inside its buffer.
  help: The offset counts from the start of the buffer, not of its memory.
  vuids:
    VUID-vkCmdCopyBuffer-srcOffset-00113: {side: src}
    VUID-VkCopyBufferInfo2-srcOffset-00113: {side: src}
    VUID-vkCmdCopyBuffer-dstOffset-00114: {side: dst}
    VUID-VkCopyBufferInfo2-dstOffset-00114: {side: dst}
    VUID-vkCmdFillBuffer-dstOffset-00024:
    VUID-vkCmdUpdateBuffer-dstOffset-00032:

- check: bytes_fit_buffer
  summary: A range ends inside its buffer.
  help: Shorten the range or enlarge the buffer. Only vkCmdFillBuffer takes VK_WHOLE_SIZE.
  vuids:
    VUID-vkCmdCopyBuffer-size-00115: {side: src}
    VUID-VkCopyBufferInfo2-size-00115: {side: src}
    VUID-vkCmdCopyBuffer-size-00116: {side: dst}
    VUID-VkCopyBufferInfo2-size-00116: {side: dst}
    VUID-vkCmdFillBuffer-size-00027:
    VUID-vkCmdUpdateBuffer-dataSize-00033:

- check: bytes_fit_buffer
  summary: The buffer holds every row of the copy.
  help: >-
    Enlarge the buffer, or check the texel size and the pitches: they count texels, and 0 means tightly packed.
  vuids:
    VUID-vkCmdCopyBufferToImage-pRegions-00171:
    VUID-VkCopyBufferToImageInfo2-pRegions-00171:
    VUID-vkCmdCopyImageToBuffer-pRegions-00183:
    VUID-VkCopyImageToBufferInfo2-pRegions-00183:

- check: size_is_positive
  summary: A range is not empty.
  help: Leave out empty ranges.
  vuids:
    VUID-VkBufferCopy-size-01988: {side: src}
    VUID-VkBufferCopy2-size-01988: {side: src}
    VUID-vkCmdFillBuffer-size-00026:

- check: update_is_small
  summary: An update is at most 65536 bytes.
  help: Copy larger data from a staging buffer.
  vuids:
    VUID-vkCmdUpdateBuffer-dataSize-00037:
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13007:

- check: data_fits_range
  summary: An update's data fits its range.
  help: Enlarge the range, or pass less data.
  vuids:
    VUID-vkCmdUpdateMemoryKHR-dataSize-13008:

- check: target_range_holds_source
  summary: The target range is at least as large as the source range.
  help: The source's size is what is copied.
  vuids:
    VUID-VkDeviceMemoryCopyKHR-size-13016:

- check: rows_fit_range
  summary: The address range holds every row of the copy.
  help: >-
    Enlarge the range, or check the texel size and the pitches: they count texels, and 0 means tightly packed.
  vuids:
    VUID-VkDeviceMemoryImageCopyKHR-size-13037:

- check: range_fits_buffer
  summary: An address range ends inside its buffer.
  help: Neighbouring buffers do not make one range, even in one allocation.
  vuids:
    VUID-VkDeviceAddressRangeKHR-address-11365:
    VUID-VkStridedDeviceAddressRangeKHR-address-11365:

- check: bytes_fit_allocation
  summary: A record stays inside the allocation behind its address.
  help: Check the record's size, or its extent and pitches, against the room after its address.
  vuids:
    VUID-VkCopyMemoryIndirectCommandKHR-srcAddress-10961: {side: src}
    VUID-VkCopyMemoryIndirectCommandKHR-dstAddress-10962: {side: dst}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-srcAddress-10968: {side: src}

- check: bytes_fit_host_memory
  summary: The host memory holds every row of the copy.
  help: >-
    Enlarge the memory, or check the texel size and the pitches: they count texels, and 0 means tightly packed.
  vuids:
    VUID-VkMemoryToImageCopy-pHostPointer-09061:
    VUID-VkImageToMemoryCopy-pHostPointer-09066:

- check: stride_fits_range
  summary: A stride is no larger than its range.
  help: Make the range at least one stride long.
  vuids:
    VUID-VkStridedDeviceAddressRangeKHR-stride-10957:

- check: records_fit_range
  summary: The range holds copyCount whole strides.
  help: Make the range copyCount times the stride, with the padding of the last record.
  vuids:
    VUID-VkCopyMemoryIndirectInfoKHR-copyCount-10944:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-copyCount-10951:
