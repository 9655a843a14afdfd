- check: offset_is_block_aligned
  summary: A region starts on a block boundary.
  help: Offsets count texels. Round down to a multiple of the block size.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07274: {axis: x}
    VUID-vkCmdCopyBufferToImage-dstImage-07274: {side: dst, axis: x}
    VUID-vkCmdCopyImageToBuffer-srcImage-07274: {side: src, axis: x}
    VUID-VkCopyBufferToImageInfo2-dstImage-07274: {side: dst, axis: x}
    VUID-VkCopyImageToBufferInfo2-srcImage-07274: {side: src, axis: x}
    VUID-VkCopyMemoryToImageInfo-dstImage-07274: {side: dst, axis: x}
    VUID-VkCopyImageToMemoryInfo-srcImage-07274: {side: src, axis: x}
    VUID-VkCopyImageToImageInfo-srcImage-07274: {side: src, axis: x}
    VUID-VkCopyImageToImageInfo-dstImage-07274: {side: dst, axis: x}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07275: {axis: y}
    VUID-vkCmdCopyBufferToImage-dstImage-07275: {side: dst, axis: y}
    VUID-vkCmdCopyImageToBuffer-srcImage-07275: {side: src, axis: y}
    VUID-VkCopyBufferToImageInfo2-dstImage-07275: {side: dst, axis: y}
    VUID-VkCopyImageToBufferInfo2-srcImage-07275: {side: src, axis: y}
    VUID-VkCopyMemoryToImageInfo-dstImage-07275: {side: dst, axis: y}
    VUID-VkCopyImageToMemoryInfo-srcImage-07275: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-srcImage-07275: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-dstImage-07275: {side: dst, axis: y}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07276: {axis: z}
    VUID-vkCmdCopyBufferToImage-dstImage-07276: {side: dst, axis: z}
    VUID-vkCmdCopyImageToBuffer-srcImage-07276: {side: src, axis: z}
    VUID-VkCopyBufferToImageInfo2-dstImage-07276: {side: dst, axis: z}
    VUID-VkCopyImageToBufferInfo2-srcImage-07276: {side: src, axis: z}
    VUID-VkCopyMemoryToImageInfo-dstImage-07276: {side: dst, axis: z}
    VUID-VkCopyImageToMemoryInfo-srcImage-07276: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-srcImage-07276: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-dstImage-07276: {side: dst, axis: z}
    VUID-vkCmdCopyImage-pRegions-07278: {side: src, axis: x}
    VUID-VkCopyImageInfo2-pRegions-07278: {side: src, axis: x}
    VUID-vkCmdCopyImage-pRegions-07279: {side: src, axis: y}
    VUID-VkCopyImageInfo2-pRegions-07279: {side: src, axis: y}
    VUID-vkCmdCopyImage-pRegions-07280: {side: src, axis: z}
    VUID-VkCopyImageInfo2-pRegions-07280: {side: src, axis: z}
    VUID-vkCmdCopyImage-pRegions-07281: {side: dst, axis: x}
    VUID-VkCopyImageInfo2-pRegions-07281: {side: dst, axis: x}
    VUID-vkCmdCopyImage-pRegions-07282: {side: dst, axis: y}
    VUID-VkCopyImageInfo2-pRegions-07282: {side: dst, axis: y}
    VUID-vkCmdCopyImage-pRegions-07283: {side: dst, axis: z}
    VUID-VkCopyImageInfo2-pRegions-07283: {side: dst, axis: z}

- check: extent_is_whole_blocks
  summary: A region is whole blocks, or ends at the edge of its mip level.
  help: Extents count texels. Round up to a multiple of the block size, but no further than the edge.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-00207: {axis: x}
    VUID-vkCmdCopyBufferToImage-dstImage-00207: {side: dst, axis: x}
    VUID-vkCmdCopyImageToBuffer-srcImage-00207: {side: src, axis: x}
    VUID-VkCopyBufferToImageInfo2-dstImage-00207: {side: dst, axis: x}
    VUID-VkCopyImageToBufferInfo2-srcImage-00207: {side: src, axis: x}
    VUID-VkCopyMemoryToImageInfo-dstImage-00207: {side: dst, axis: x}
    VUID-VkCopyImageToMemoryInfo-srcImage-00207: {side: src, axis: x}
    VUID-VkCopyImageToImageInfo-srcImage-00207: {side: src, axis: x}
    VUID-VkCopyImageToImageInfo-dstImage-00207: {side: dst, axis: x}
    VUID-vkCmdCopyImage-srcImage-01728: {side: src, axis: x}
    VUID-VkCopyImageInfo2-srcImage-01728: {side: src, axis: x}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-00208: {axis: y}
    VUID-vkCmdCopyBufferToImage-dstImage-00208: {side: dst, axis: y}
    VUID-vkCmdCopyImageToBuffer-srcImage-00208: {side: src, axis: y}
    VUID-VkCopyBufferToImageInfo2-dstImage-00208: {side: dst, axis: y}
    VUID-VkCopyImageToBufferInfo2-srcImage-00208: {side: src, axis: y}
    VUID-VkCopyMemoryToImageInfo-dstImage-00208: {side: dst, axis: y}
    VUID-VkCopyImageToMemoryInfo-srcImage-00208: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-srcImage-00208: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-dstImage-00208: {side: dst, axis: y}
    VUID-vkCmdCopyImage-srcImage-01729: {side: src, axis: y}
    VUID-VkCopyImageInfo2-srcImage-01729: {side: src, axis: y}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-00209: {axis: z}
    VUID-vkCmdCopyBufferToImage-dstImage-00209: {side: dst, axis: z}
    VUID-vkCmdCopyImageToBuffer-srcImage-00209: {side: src, axis: z}
    VUID-VkCopyBufferToImageInfo2-dstImage-00209: {side: dst, axis: z}
    VUID-VkCopyImageToBufferInfo2-srcImage-00209: {side: src, axis: z}
    VUID-VkCopyMemoryToImageInfo-dstImage-00209: {side: dst, axis: z}
    VUID-VkCopyImageToMemoryInfo-srcImage-00209: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-srcImage-00209: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-dstImage-00209: {side: dst, axis: z}
    VUID-vkCmdCopyImage-srcImage-01730: {side: src, axis: z}
    VUID-VkCopyImageInfo2-srcImage-01730: {side: src, axis: z}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10055: {axis: x, transform: ROTATE_270}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10055: {axis: x, transform: ROTATE_270}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10055: {axis: x, transform: ROTATE_270}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10055: {axis: x, transform: ROTATE_270}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10055: {axis: x, transform: ROTATE_270}
    VUID-VkCopyImageToImageInfo-srcOffset-10055: {side: src, axis: x, transform: ROTATE_270}
    VUID-VkCopyImageToImageInfo-dstOffset-10055: {side: dst, axis: x, transform: ROTATE_270}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10056: {axis: y, transform: ROTATE_90}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10056: {axis: y, transform: ROTATE_90}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10056: {axis: y, transform: ROTATE_90}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10056: {axis: y, transform: ROTATE_90}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10056: {axis: y, transform: ROTATE_90}
    VUID-VkCopyImageToImageInfo-srcOffset-10056: {side: src, axis: y, transform: ROTATE_90}
    VUID-VkCopyImageToImageInfo-dstOffset-10056: {side: dst, axis: y, transform: ROTATE_90}

- check: reversed_offset_is_block_aligned
  summary: A rotated region ends on a block boundary, or at the edge of its mip level.
  help: A rotation makes the offset the high edge of the region. Keep both edges on block boundaries.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10051: {axis: x}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10051: {axis: x}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10051: {axis: x}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10051: {axis: x}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10051: {axis: x}
    VUID-VkCopyImageToImageInfo-srcOffset-10051: {side: src, axis: x}
    VUID-VkCopyImageToImageInfo-dstOffset-10051: {side: dst, axis: x}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10052: {axis: y}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10052: {axis: y}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10052: {axis: y}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10052: {axis: y}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10052: {axis: y}
    VUID-VkCopyImageToImageInfo-srcOffset-10052: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-dstOffset-10052: {side: dst, axis: y}

- check: rotated_start_is_block_aligned
  summary: A rotated region starts on a block boundary.
  help: A rotation makes the offset the high edge of the region. Keep both edges on block boundaries.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10053: {axis: x, transform: ROTATE_90}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10053: {axis: x, transform: ROTATE_90}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10053: {axis: x, transform: ROTATE_90}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10053: {axis: x, transform: ROTATE_90}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10053: {axis: x, transform: ROTATE_90}
    VUID-VkCopyImageToImageInfo-srcOffset-10053: {side: src, axis: x, transform: ROTATE_90}
    VUID-VkCopyImageToImageInfo-dstOffset-10053: {side: dst, axis: x, transform: ROTATE_90}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10054: {axis: x, transform: ROTATE_180}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10054: {axis: x, transform: ROTATE_180}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10054: {axis: x, transform: ROTATE_180}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10054: {axis: x, transform: ROTATE_180}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10054: {axis: x, transform: ROTATE_180}
    VUID-VkCopyImageToImageInfo-srcOffset-10054: {side: src, axis: x, transform: ROTATE_180}
    VUID-VkCopyImageToImageInfo-dstOffset-10054: {side: dst, axis: x, transform: ROTATE_180}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10057: {axis: y, transform: ROTATE_180}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10057: {axis: y, transform: ROTATE_180}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10057: {axis: y, transform: ROTATE_180}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10057: {axis: y, transform: ROTATE_180}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10057: {axis: y, transform: ROTATE_180}
    VUID-VkCopyImageToImageInfo-srcOffset-10057: {side: src, axis: y, transform: ROTATE_180}
    VUID-VkCopyImageToImageInfo-dstOffset-10057: {side: dst, axis: y, transform: ROTATE_180}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-10058: {axis: y, transform: ROTATE_270}
    VUID-VkCopyBufferToImageInfo2-imageOffset-10058: {axis: y, transform: ROTATE_270}
    VUID-VkCopyImageToBufferInfo2-imageOffset-10058: {axis: y, transform: ROTATE_270}
    VUID-VkCopyMemoryToImageInfo-imageOffset-10058: {axis: y, transform: ROTATE_270}
    VUID-VkCopyImageToMemoryInfo-imageOffset-10058: {axis: y, transform: ROTATE_270}
    VUID-VkCopyImageToImageInfo-srcOffset-10058: {side: src, axis: y, transform: ROTATE_270}
    VUID-VkCopyImageToImageInfo-dstOffset-10058: {side: dst, axis: y, transform: ROTATE_270}

- check: first_slice_is_block_aligned
  summary: An indirect copy starts on a block boundary in depth.
  help: In an indirect copy to a 3D image, baseArrayLayer and layerCount choose the slices.
  vuids:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12291:
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12291:

- check: slices_are_whole_blocks
  summary: An indirect copy is whole blocks deep, or ends at the last slice.
  help: In an indirect copy to a 3D image, baseArrayLayer and layerCount choose the slices.
  vuids:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12290:
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12290:

- check: address_is_element_aligned
  summary: The data starts at a multiple of the texel or block size.
  help: Pad the data in front. For 3-, 6- and 12-byte texels, a power of two is not enough.
  vuids:
    VUID-vkCmdCopyBufferToImage-dstImage-07975:
    VUID-vkCmdCopyImageToBuffer-srcImage-07975:
    VUID-VkCopyBufferToImageInfo2-dstImage-07975:
    VUID-VkCopyImageToBufferInfo2-srcImage-07975:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-13029:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-12282:
    VUID-vkCmdCopyBufferToImage-dstImage-07976: {planar: true}
    VUID-vkCmdCopyImageToBuffer-srcImage-07976: {planar: true}
    VUID-VkCopyBufferToImageInfo2-dstImage-07976: {planar: true}
    VUID-VkCopyImageToBufferInfo2-srcImage-07976: {planar: true}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-13030: {planar: true}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-12283: {planar: true}

- check: depth_stencil_address_is_aligned
  summary: Depth and stencil data starts at a multiple of 4.
  help: Pad the data in front, even for 1-byte stencil.
  vuids:
    VUID-vkCmdCopyBufferToImage-dstImage-07978:
    VUID-vkCmdCopyImageToBuffer-srcImage-07978:
    VUID-VkCopyBufferToImageInfo2-dstImage-07978:
    VUID-VkCopyImageToBufferInfo2-srcImage-07978:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-13031:

- check: transfer_queue_address_is_aligned
  summary: On a transfer-only queue, data starts at a multiple of 4.
  help: Pad the data in front, or enable maintenance11.
  vuids:
    VUID-vkCmdCopyBufferToImage-commandBuffer-07737:
    VUID-vkCmdCopyBufferToImage2-commandBuffer-07737:
    VUID-vkCmdCopyImageToBuffer-commandBuffer-07746:
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-07746:
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-13104:
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-13104:

- check: start_is_word_aligned
  summary: An offset or address is a multiple of 4.
  help: Align it to 4 bytes. vkCmdCopyBuffer has no such limit.
  vuids:
    VUID-vkCmdFillBuffer-dstOffset-00025:
    VUID-vkCmdUpdateBuffer-dstOffset-00036:
    VUID-vkCmdFillMemoryKHR-pDstRange-13001:
    VUID-vkCmdUpdateMemoryKHR-pDstRange-13006:
    VUID-VkCopyMemoryIndirectInfoKHR-copyAddressRange-10942: {side: records}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-copyAddressRange-10952: {side: records}
    VUID-vkCmdCopyMemoryIndirectNV-copyBufferAddress-07654: {side: records}
    VUID-vkCmdCopyMemoryToImageIndirectNV-offset-07676: {side: records}
    VUID-VkCopyMemoryIndirectCommandKHR-srcAddress-10958: {side: src}
    VUID-VkCopyMemoryIndirectCommandKHR-dstAddress-10959: {side: dst}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-srcAddress-10963: {side: src}

- check: size_is_word_aligned
  summary: A size is a multiple of 4.
  help: Round it up to 4 bytes. vkCmdCopyBuffer has no such limit.
  vuids:
    VUID-vkCmdFillBuffer-size-00028:
    VUID-vkCmdUpdateBuffer-dataSize-00038:
    VUID-vkCmdFillMemoryKHR-pDstRange-13002:
    VUID-VkCopyMemoryIndirectCommandKHR-size-10960: {side: src}

- check: data_size_is_word_aligned
  summary: An update is a multiple of 4 bytes.
  help: Pad the data to 4 bytes.
  vuids:
    VUID-vkCmdUpdateMemoryKHR-dataSize-13009:

- check: stride_holds_a_record
  summary: A stride is a multiple of 4, and at least one record.
  help: Use the size of the record structure; 0 does not mean tightly packed.
  vuids:
    VUID-VkCopyMemoryIndirectInfoKHR-copyAddressRange-10943:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-copyAddressRange-10953:
    VUID-vkCmdCopyMemoryIndirectNV-stride-07655:
    VUID-vkCmdCopyMemoryToImageIndirectNV-stride-07677:
