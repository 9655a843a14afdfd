- check: region_fits_axis
  summary: A region lies within its mip level on each axis.
  help: >-
    Each mip halves the size, rounding down, to no less than 1. A subsampled plane is smaller still, and a compressed
    mip is not padded to whole blocks.
  vuids:
    VUID-vkCmdCopyBufferToImage-imageSubresource-07971: {axis: x}
    VUID-vkCmdCopyImageToBuffer-imageSubresource-07971: {axis: x}
    VUID-VkCopyMemoryToImageInfo-imageSubresource-07971: {axis: x}
    VUID-VkCopyImageToMemoryInfo-imageSubresource-07971: {axis: x}
    VUID-VkCopyImageToImageInfo-srcSubresource-07971: {side: src, axis: x}
    VUID-VkCopyImageToImageInfo-dstSubresource-07971: {side: dst, axis: x}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10970: {axis: x}
    VUID-vkCmdCopyImage-srcOffset-00144: {side: src, axis: x}
    VUID-VkCopyImageInfo2-srcOffset-00144: {side: src, axis: x}
    VUID-vkCmdCopyImage-dstOffset-00150: {side: dst, axis: x}
    VUID-VkCopyImageInfo2-dstOffset-00150: {side: dst, axis: x}
    VUID-vkCmdBlitImage-srcOffset-00243: {side: src, axis: x}
    VUID-VkBlitImageInfo2-srcOffset-00243: {side: src, axis: x}
    VUID-vkCmdBlitImage-dstOffset-00248: {side: dst, axis: x}
    VUID-VkBlitImageInfo2-dstOffset-00248: {side: dst, axis: x}
    VUID-vkCmdResolveImage-srcOffset-00269: {side: src, axis: x}
    VUID-VkResolveImageInfo2-srcOffset-00269: {side: src, axis: x}
    VUID-vkCmdResolveImage-dstOffset-00274: {side: dst, axis: x}
    VUID-VkResolveImageInfo2-dstOffset-00274: {side: dst, axis: x}
    VUID-vkCmdCopyBufferToImage-imageSubresource-07972: {axis: y}
    VUID-vkCmdCopyImageToBuffer-imageSubresource-07972: {axis: y}
    VUID-VkCopyMemoryToImageInfo-imageSubresource-07972: {axis: y}
    VUID-VkCopyImageToMemoryInfo-imageSubresource-07972: {axis: y}
    VUID-VkCopyImageToImageInfo-srcSubresource-07972: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-dstSubresource-07972: {side: dst, axis: y}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10971: {axis: y}
    VUID-vkCmdCopyImage-srcOffset-00145: {side: src, axis: y}
    VUID-VkCopyImageInfo2-srcOffset-00145: {side: src, axis: y}
    VUID-vkCmdCopyImage-dstOffset-00151: {side: dst, axis: y}
    VUID-VkCopyImageInfo2-dstOffset-00151: {side: dst, axis: y}
    VUID-vkCmdBlitImage-srcOffset-00244: {side: src, axis: y}
    VUID-VkBlitImageInfo2-srcOffset-00244: {side: src, axis: y}
    VUID-vkCmdBlitImage-dstOffset-00249: {side: dst, axis: y}
    VUID-VkBlitImageInfo2-dstOffset-00249: {side: dst, axis: y}
    VUID-vkCmdResolveImage-srcOffset-00270: {side: src, axis: y}
    VUID-VkResolveImageInfo2-srcOffset-00270: {side: src, axis: y}
    VUID-vkCmdResolveImage-dstOffset-00275: {side: dst, axis: y}
    VUID-VkResolveImageInfo2-dstOffset-00275: {side: dst, axis: y}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageOffset-09104: {axis: z}
    VUID-vkCmdCopyBufferToImage-imageOffset-09104: {axis: z}
    VUID-vkCmdCopyImageToBuffer-imageOffset-09104: {axis: z}
    VUID-VkCopyBufferToImageInfo2-imageOffset-09104: {axis: z}
    VUID-VkCopyImageToBufferInfo2-imageOffset-09104: {axis: z}
    VUID-VkCopyMemoryToImageInfo-imageOffset-09104: {axis: z}
    VUID-VkCopyImageToMemoryInfo-imageOffset-09104: {axis: z}
    VUID-VkCopyImageToImageInfo-srcOffset-09104: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-dstOffset-09104: {side: dst, axis: z}
    VUID-vkCmdBlitImage-srcOffset-00246: {side: src, axis: z}
    VUID-VkBlitImageInfo2-srcOffset-00246: {side: src, axis: z}
    VUID-vkCmdBlitImage-dstOffset-00251: {side: dst, axis: z}
    VUID-VkBlitImageInfo2-dstOffset-00251: {side: dst, axis: z}
    VUID-vkCmdResolveImage-srcOffset-00272: {side: src, axis: z}
    VUID-VkResolveImageInfo2-srcOffset-00272: {side: src, axis: z}
    VUID-vkCmdResolveImage-dstOffset-00277: {side: dst, axis: z}
    VUID-VkResolveImageInfo2-dstOffset-00277: {side: dst, axis: z}
    VUID-vkCmdCopyImage-srcOffset-00147: {side: src, axis: z, only_3d: true}
    VUID-VkCopyImageInfo2-srcOffset-00147: {side: src, axis: z, only_3d: true}
    VUID-vkCmdCopyImage-dstOffset-00153: {side: dst, axis: z, only_3d: true}
    VUID-VkCopyImageInfo2-dstOffset-00153: {side: dst, axis: z, only_3d: true}
    VUID-VkCopyBufferToImageInfo2-pRegions-06223: {axis: x, unrotated: true}
    VUID-VkCopyImageToBufferInfo2-imageOffset-00197: {axis: x, unrotated: true}
    VUID-VkCopyBufferToImageInfo2-pRegions-06224: {axis: y, unrotated: true}
    VUID-VkCopyImageToBufferInfo2-imageOffset-00198: {axis: y, unrotated: true}

- check: region_is_inside
  summary: A region lies within its mip level.
  help: >-
    Each mip halves the size, rounding down, to no less than 1. A subsampled plane is smaller still, and a compressed
    mip is not padded to whole blocks.
  vuids:
    VUID-VkCopyBufferToImageInfo2-pRegions-04565:
    VUID-VkCopyImageToBufferInfo2-pRegions-04566:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-13032:

- check: region_is_inside
  summary: A rotated region lies within its mip level.
  help: The region turns around its offset, so after 90 or 180 degrees it lies to the left of it.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-13033: {rotated: true}
    VUID-VkCopyBufferToImageInfo2KHR-pRegions-04554: {rotated: true}
    VUID-VkCopyImageToBufferInfo2KHR-pRegions-04557: {rotated: true}

- check: record_starts_inside
  summary: A record's offset is a texel of its mip level.
  help: >-
    Each mip halves the size, rounding down, to no less than 1. A subsampled plane is smaller still, and a compressed
    mip is not padded to whole blocks.
  vuids:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10966:

- check: record_ends_inside
  summary: A record's extent ends within its mip level.
  help: >-
    Each mip halves the size, rounding down, to no less than 1. A subsampled plane is smaller still, and a compressed
    mip is not padded to whole blocks.
  vuids:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageExtent-10967:

- check: extent_is_not_zero
  summary: A region is not empty.
  help: Leave out an empty region. The extent is 1 on an axis that the image lacks, and no mip is smaller than that.
  vuids:
    VUID-VkDeviceMemoryImageCopyKHR-imageExtent-06659: {axis: x}
    VUID-VkBufferImageCopy-imageExtent-06659: {axis: x}
    VUID-VkBufferImageCopy2-imageExtent-06659: {axis: x}
    VUID-VkMemoryToImageCopy-imageExtent-06659: {axis: x}
    VUID-VkImageToMemoryCopy-imageExtent-06659: {axis: x}
    VUID-VkDeviceMemoryImageCopyKHR-imageExtent-06660: {axis: y}
    VUID-VkBufferImageCopy-imageExtent-06660: {axis: y}
    VUID-VkBufferImageCopy2-imageExtent-06660: {axis: y}
    VUID-VkMemoryToImageCopy-imageExtent-06660: {axis: y}
    VUID-VkImageToMemoryCopy-imageExtent-06660: {axis: y}
    VUID-VkDeviceMemoryImageCopyKHR-imageExtent-06661: {axis: z}
    VUID-VkBufferImageCopy-imageExtent-06661: {axis: z}
    VUID-VkBufferImageCopy2-imageExtent-06661: {axis: z}
    VUID-VkMemoryToImageCopy-imageExtent-06661: {axis: z}
    VUID-VkImageToMemoryCopy-imageExtent-06661: {axis: z}
    VUID-VkImageCopy-extent-06668: {side: src, axis: x}
    VUID-VkImageCopy2-extent-06668: {side: src, axis: x}
    VUID-VkImageCopy-extent-06669: {side: src, axis: y}
    VUID-VkImageCopy2-extent-06669: {side: src, axis: y}
    VUID-VkImageCopy-extent-06670: {side: src, axis: z}
    VUID-VkImageCopy2-extent-06670: {side: src, axis: z}

- check: blit_corners_differ
  summary: The target of a blit is not empty.
  help: Leave out an empty region. An axis that the image lacks runs from 0 to 1, and no mip is smaller than that.
  vuids:
    VUID-vkCmdBlitImage-dstOffsets-12518: {side: dst, axis: x}
    VUID-VkBlitImageInfo2-dstOffsets-12518: {side: dst, axis: x}
    VUID-vkCmdBlitImage-dstOffsets-12519: {side: dst, axis: y}
    VUID-VkBlitImageInfo2-dstOffsets-12519: {side: dst, axis: y}
    VUID-vkCmdBlitImage-dstOffsets-12520: {side: dst, axis: z}
    VUID-VkBlitImageInfo2-dstOffsets-12520: {side: dst, axis: z}

- check: missing_axis_is_flat
  summary: On an axis that the image lacks, the offset is 0 and the extent 1.
  help: Array layers are chosen in the subresource, and not by y or z.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07979: {axis: y}
    VUID-vkCmdCopyBufferToImage-dstImage-07979: {side: dst, axis: y}
    VUID-vkCmdCopyImageToBuffer-srcImage-07979: {side: src, axis: y}
    VUID-VkCopyBufferToImageInfo2-dstImage-07979: {side: dst, axis: y}
    VUID-VkCopyImageToBufferInfo2-srcImage-07979: {side: src, axis: y}
    VUID-VkCopyMemoryToImageInfo-dstImage-07979: {side: dst, axis: y}
    VUID-VkCopyImageToMemoryInfo-srcImage-07979: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-srcImage-07979: {side: src, axis: y}
    VUID-VkCopyImageToImageInfo-dstImage-07979: {side: dst, axis: y}
    VUID-vkCmdCopyImage-srcImage-00146: {side: src, axis: y}
    VUID-VkCopyImageInfo2-srcImage-00146: {side: src, axis: y}
    VUID-vkCmdResolveImage-srcImage-00271: {side: src, axis: y}
    VUID-VkResolveImageInfo2-srcImage-00271: {side: src, axis: y}
    VUID-vkCmdResolveImage-dstImage-00276: {side: dst, axis: y}
    VUID-VkResolveImageInfo2-dstImage-00276: {side: dst, axis: y}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07980: {axis: z}
    VUID-vkCmdCopyBufferToImage-dstImage-07980: {side: dst, axis: z}
    VUID-vkCmdCopyImageToBuffer-srcImage-07980: {side: src, axis: z}
    VUID-VkCopyBufferToImageInfo2-dstImage-07980: {side: dst, axis: z}
    VUID-VkCopyImageToBufferInfo2-srcImage-07980: {side: src, axis: z}
    VUID-VkCopyMemoryToImageInfo-dstImage-07980: {side: dst, axis: z}
    VUID-VkCopyImageToMemoryInfo-srcImage-07980: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-srcImage-07980: {side: src, axis: z}
    VUID-VkCopyImageToImageInfo-dstImage-07980: {side: dst, axis: z}
    VUID-vkCmdResolveImage-srcImage-00273: {side: src, axis: z}
    VUID-VkResolveImageInfo2-srcImage-00273: {side: src, axis: z}
    VUID-vkCmdResolveImage-dstImage-00278: {side: dst, axis: z}
    VUID-VkResolveImageInfo2-dstImage-00278: {side: dst, axis: z}
    VUID-vkCmdCopyImage-srcImage-01785: {side: src, axis: z, type: 1D}
    VUID-VkCopyImageInfo2-srcImage-01785: {side: src, axis: z, type: 1D}
    VUID-vkCmdCopyImage-dstImage-01786: {side: dst, axis: z, type: 1D, offset_only: true}
    VUID-VkCopyImageInfo2-dstImage-01786: {side: dst, axis: z, type: 1D, offset_only: true}
    VUID-vkCmdCopyImage-srcImage-01787: {side: src, axis: z, type: 2D, offset_only: true}
    VUID-VkCopyImageInfo2-srcImage-01787: {side: src, axis: z, type: 2D, offset_only: true}
    VUID-vkCmdCopyImage-dstImage-01788: {side: dst, axis: z, type: 2D, offset_only: true}
    VUID-VkCopyImageInfo2-dstImage-01788: {side: dst, axis: z, type: 2D, offset_only: true}
    VUID-vkCmdCopyImage-dstImage-00152: {side: dst, axis: y, offset_only: true}
    VUID-VkCopyImageInfo2-dstImage-00152: {side: dst, axis: y, offset_only: true}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-12285: {axis: y, may_be_empty: true}
    VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-12286: {axis: z, may_be_empty: true}

- check: blit_missing_axis_is_flat
  summary: On an axis that the image lacks, a blit runs from 0 to 1.
  help: Array layers are chosen in the subresource, and not by y or z.
  vuids:
    VUID-vkCmdBlitImage-srcImage-00245: {side: src, axis: y}
    VUID-VkBlitImageInfo2-srcImage-00245: {side: src, axis: y}
    VUID-vkCmdBlitImage-dstImage-00250: {side: dst, axis: y}
    VUID-VkBlitImageInfo2-dstImage-00250: {side: dst, axis: y}
    VUID-vkCmdBlitImage-srcImage-00247: {side: src, axis: z}
    VUID-VkBlitImageInfo2-srcImage-00247: {side: src, axis: z}
    VUID-vkCmdBlitImage-dstImage-00252: {side: dst, axis: z}
    VUID-VkBlitImageInfo2-dstImage-00252: {side: dst, axis: z}

- check: copy_to_1d_is_flat
  summary: A copy into a 1D image is one texel high and deep.
  help: Copy one row in each region.
  vuids:
    VUID-vkCmdCopyImage-srcImage-10907: {axis: z}
    VUID-VkCopyImageInfo2-srcImage-10907: {axis: z}
    VUID-vkCmdCopyImage-srcImage-10908: {axis: y}
    VUID-VkCopyImageInfo2-srcImage-10908: {axis: y}

- check: copy_between_2d_images_is_flat
  summary: A copy between 2D images has a depth of 1.
  help: Use layerCount to copy several layers.
  vuids:
    VUID-vkCmdCopyImage-srcImage-01790:
    VUID-VkCopyImageInfo2-srcImage-01790:

- check: copy_with_2d_image_is_flat_in_vulkan_1_0
  summary: In plain Vulkan 1.0, a copy with a 2D image has a depth of 1.
  help: Enable VK_KHR_maintenance1 to copy between slices and layers.
  vuids:
    VUID-vkCmdCopyImage-apiVersion-08969:
    VUID-VkCopyImageInfo2-apiVersion-08969:

- check: memcpy_starts_at_origin
  summary: A MEMCPY copy has no offset.
  help: A MEMCPY copy moves whole subresources. Drop the flag to copy a part.
  vuids:
    VUID-VkCopyMemoryToImageInfo-imageOffset-09114:
    VUID-VkCopyImageToMemoryInfo-imageOffset-09114:
    VUID-VkCopyImageToImageInfo-srcOffset-09114: {side: src}
    VUID-VkCopyImageToImageInfo-dstOffset-09114: {side: dst}

- check: memcpy_covers_the_mip
  summary: A MEMCPY copy has the extent of its mip level.
  help: A MEMCPY copy moves whole subresources. Drop the flag to copy a part.
  vuids:
    VUID-VkCopyMemoryToImageInfo-dstImage-09115: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-09115: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-09115: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-09115: {side: dst}
