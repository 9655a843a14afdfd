- check: pitch_covers_extent
  summary: Rows in memory are at least as long as the copy is wide.
  help: Row length counts texels, not bytes. Use 0 for tightly packed rows.
  vuids:
    VUID-VkDeviceMemoryImageCopyKHR-addressRowLength-09101: {axis: x}
    VUID-VkBufferImageCopy-bufferRowLength-09101: {axis: x}
    VUID-VkBufferImageCopy2-bufferRowLength-09101: {axis: x}
    VUID-VkMemoryToImageCopy-memoryRowLength-09101: {axis: x}
    VUID-VkImageToMemoryCopy-memoryRowLength-09101: {axis: x}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-bufferRowLength-10964: {axis: x}

- check: pitch_covers_extent
  summary: Slices in memory are at least as high as the copy.
  help: Image height counts rows of texels. Use 0 for tightly packed slices.
  vuids:
    VUID-VkDeviceMemoryImageCopyKHR-addressImageHeight-09102: {axis: y}
    VUID-VkBufferImageCopy-bufferImageHeight-09102: {axis: y}
    VUID-VkBufferImageCopy2-bufferImageHeight-09102: {axis: y}
    VUID-VkMemoryToImageCopy-memoryImageHeight-09102: {axis: y}
    VUID-VkImageToMemoryCopy-memoryImageHeight-09102: {axis: y}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-bufferImageHeight-10965: {axis: y}

- check: pitch_is_whole_blocks
  summary: Row length and image height are whole blocks.
  help: Both count texels. Round up to a multiple of the block size, or use 0 for tight packing.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-addressRowLength-09106: {axis: x}
    VUID-vkCmdCopyBufferToImage-bufferRowLength-09106: {axis: x}
    VUID-vkCmdCopyImageToBuffer-bufferRowLength-09106: {axis: x}
    VUID-VkCopyBufferToImageInfo2-bufferRowLength-09106: {axis: x}
    VUID-VkCopyImageToBufferInfo2-bufferRowLength-09106: {axis: x}
    VUID-VkCopyMemoryToImageInfo-memoryRowLength-09106: {axis: x}
    VUID-VkCopyImageToMemoryInfo-memoryRowLength-09106: {axis: x}
    VUID-VkCopyDeviceMemoryImageInfoKHR-addressImageHeight-09107: {axis: y}
    VUID-vkCmdCopyBufferToImage-bufferImageHeight-09107: {axis: y}
    VUID-vkCmdCopyImageToBuffer-bufferImageHeight-09107: {axis: y}
    VUID-VkCopyBufferToImageInfo2-bufferImageHeight-09107: {axis: y}
    VUID-VkCopyImageToBufferInfo2-bufferImageHeight-09107: {axis: y}
    VUID-VkCopyMemoryToImageInfo-memoryImageHeight-09107: {axis: y}
    VUID-VkCopyImageToMemoryInfo-memoryImageHeight-09107: {axis: y}

- check: row_pitch_fits_31_bits
  summary: A row in memory is under 2 GiB.
  help: Row length counts texels, not bytes.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-addressRowLength-09108:
    VUID-vkCmdCopyBufferToImage-bufferRowLength-09108:
    VUID-vkCmdCopyImageToBuffer-bufferRowLength-09108:
    VUID-VkCopyBufferToImageInfo2-bufferRowLength-09108:
    VUID-VkCopyImageToBufferInfo2-bufferRowLength-09108:
    VUID-VkCopyMemoryToImageInfo-memoryRowLength-09108:
    VUID-VkCopyImageToMemoryInfo-memoryRowLength-09108:

- check: memcpy_has_no_pitch
  summary: A MEMCPY copy has no row length and no image height.
  help: The data is in the driver's own layout. Set both to 0.
  vuids:
    VUID-VkCopyMemoryToImageInfo-flags-09393:
    VUID-VkCopyImageToMemoryInfo-flags-09394:
