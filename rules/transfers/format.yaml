- check: format_has_feature
  summary: The device supports this use of the image's format and tiling.
  help: Query vkGetPhysicalDeviceFormatProperties2, and fall back to another format or tiling.
  vuids:
    VUID-vkCmdCopyImage-srcImage-01995: {side: src, features: TRANSFER_SRC}
    VUID-VkCopyImageInfo2-srcImage-01995: {side: src, features: TRANSFER_SRC}
    VUID-vkCmdCopyImageToBuffer-srcImage-01998: {side: src, features: TRANSFER_SRC}
    VUID-VkCopyImageToBufferInfo2-srcImage-01998: {side: src, features: TRANSFER_SRC}
    VUID-vkCmdResolveImage-srcImage-06763: {side: src, features: TRANSFER_SRC}
    VUID-VkResolveImageInfo2-srcImage-06763: {side: src, features: TRANSFER_SRC}
    VUID-vkCmdCopyImage-dstImage-01996: {side: dst, features: TRANSFER_DST}
    VUID-VkCopyImageInfo2-dstImage-01996: {side: dst, features: TRANSFER_DST}
    VUID-vkCmdCopyBufferToImage-dstImage-01997: {side: dst, features: TRANSFER_DST}
    VUID-VkCopyBufferToImageInfo2-dstImage-01997: {side: dst, features: TRANSFER_DST}
    VUID-vkCmdClearColorImage-image-01993: {side: dst, features: TRANSFER_DST}
    VUID-vkCmdClearDepthStencilImage-image-01994: {side: dst, features: TRANSFER_DST}
    VUID-vkCmdResolveImage-dstImage-06765: {side: dst, features: TRANSFER_DST}
    VUID-VkResolveImageInfo2-dstImage-06765: {side: dst, features: TRANSFER_DST}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-10974: {side: dst, features: TRANSFER_DST}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-10974: {side: dst, features: TRANSFER_DST}
    VUID-vkCmdBlitImage-srcImage-01999: {side: src, features: BLIT_SRC}
    VUID-VkBlitImageInfo2-srcImage-01999: {side: src, features: BLIT_SRC}
    VUID-vkCmdBlitImage-dstImage-02000: {side: dst, features: BLIT_DST}
    VUID-VkBlitImageInfo2-dstImage-02000: {side: dst, features: BLIT_DST}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-10955: {side: dst, features: COPY_IMAGE_INDIRECT_DST}

- check: format_supports_filter
  summary: The source format can be sampled with the blit's filter.
  help: Use NEAREST for this format.
  vuids:
    VUID-vkCmdBlitImage-filter-02001: {side: src, filter: LINEAR, features: SAMPLED_IMAGE_FILTER_LINEAR}
    VUID-VkBlitImageInfo2-filter-02001: {side: src, filter: LINEAR, features: SAMPLED_IMAGE_FILTER_LINEAR}
    VUID-vkCmdBlitImage-filter-02002: {side: src, filter: CUBIC, features: SAMPLED_IMAGE_FILTER_CUBIC}
    VUID-VkBlitImageInfo2-filter-02002: {side: src, filter: CUBIC, features: SAMPLED_IMAGE_FILTER_CUBIC}

- check: format_is_an_attachment_format
  summary: The target of a resolve has a format that can be rendered to.
  help: Pick an attachment format. Depth and stencil need maintenance10.
  vuids:
    VUID-vkCmdResolveImage-maintenance10-11799: {side: dst, features: COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT, maintenance10: true}
    VUID-VkResolveImageInfo2-maintenance10-11799: {side: dst, features: COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT, maintenance10: true}
    VUID-vkCmdResolveImage-dstImage-02003: {side: dst, features: COLOR_ATTACHMENT, maintenance10: false}
    VUID-VkResolveImageInfo2-dstImage-02003: {side: dst, features: COLOR_ATTACHMENT, maintenance10: false}

- check: linear_format_is_an_attachment_format
  summary: With linearColorAttachment, a linear resolve target has the matching format feature.
  help: Resolve to an image with optimal tiling.
  vuids:
    VUID-vkCmdResolveImage-linearColorAttachment-06519: {side: dst}
    VUID-VkResolveImageInfo2-linearColorAttachment-06519: {side: dst}

- check: format_needs_no_conversion
  summary: YCbCr formats are neither blitted nor cleared.
  help: Copy plane by plane instead.
  vuids:
    VUID-vkCmdClearColorImage-image-01545:
    VUID-vkCmdBlitImage-srcImage-06421: {side: src}
    VUID-VkBlitImageInfo2-srcImage-06421: {side: src}
    VUID-vkCmdBlitImage-dstImage-06422: {side: dst}
    VUID-VkBlitImageInfo2-dstImage-06422: {side: dst}

- check: format_is_plain_color
  summary: A colour clear takes an uncompressed colour image.
  help: Use vkCmdClearDepthStencilImage for depth and stencil, and a copy for compressed formats.
  vuids:
    VUID-vkCmdClearColorImage-image-00007:

- check: format_is_depth_stencil
  summary: A depth/stencil clear takes a depth/stencil image.
  help: Use vkCmdClearColorImage.
  vuids:
    VUID-vkCmdClearDepthStencilImage-image-00014:

- check: clear_color_fits_format
  summary: A cleared format has at most two 64-bit components.
  help: Upload the value from a buffer instead.
  vuids:
    VUID-vkCmdClearColorImage-image-09678:

- check: formats_are_size_compatible
  summary: Copied images have blocks of the same size.
  help: A copy moves bits. To convert between formats, blit or use a shader.
  vuids:
    VUID-vkCmdCopyImage-srcImage-01548:
    VUID-VkCopyImageInfo2-srcImage-01548:

- check: planes_are_compatible
  summary: A plane is copied to or from texels of its own size.
  help: Use the plane's compatible format, such as R8G8 for interleaved 8-bit chroma.
  vuids:
    VUID-vkCmdCopyImage-None-01549:
    VUID-VkCopyImageInfo2-None-01549:

- check: compressed_blocks_match
  summary: Two compressed formats in a copy have the same block extent.
  help: Go through a buffer or an uncompressed image.
  vuids:
    VUID-vkCmdCopyImage-srcImage-09247:
    VUID-VkCopyImageInfo2-srcImage-09247:

- check: color_format_matches_depth_stencil
  summary: Depth or stencil is copied to or from a one-component colour format of its size.
  help: Change the colour image's format.
  vuids:
    VUID-vkCmdCopyImage-srcSubresource-10211: {of: dst}
    VUID-VkCopyImageInfo2-srcSubresource-10211: {of: dst}
    VUID-vkCmdCopyImage-srcSubresource-10212: {of: src}
    VUID-VkCopyImageInfo2-srcSubresource-10212: {of: src}

- check: formats_are_the_same
  summary: A resolve, and a blit of depth or stencil, keeps the format.
  help: Create both images with one format, and convert in a second step.
  vuids:
    VUID-vkCmdResolveImage-srcImage-01386:
    VUID-VkResolveImageInfo2-srcImage-01386:
    VUID-vkCmdBlitImage-srcImage-00231: {only_depth_stencil: true}
    VUID-VkBlitImageInfo2-srcImage-00231: {only_depth_stencil: true}

- check: integer_formats_match
  summary: A blit does not convert to, from or between kinds of integer.
  help: Make both formats signed integer, both unsigned integer, or neither.
  vuids:
    VUID-vkCmdBlitImage-srcImage-00229: {numeric: SINT}
    VUID-VkBlitImageInfo2-srcImage-00229: {numeric: SINT}
    VUID-vkCmdBlitImage-srcImage-00230: {numeric: UINT}
    VUID-VkBlitImageInfo2-srcImage-00230: {numeric: UINT}

- check: depth_stencil_blit_is_unfiltered
  summary: Depth and stencil are blitted without filtering.
  help: Use NEAREST.
  vuids:
    VUID-vkCmdBlitImage-srcImage-00232: {side: src}
    VUID-VkBlitImageInfo2-srcImage-00232: {side: src}

- check: rotated_format_has_single_texels
  summary: A rotated region is in a format without blocks.
  help: Drop the transform, or rotate the data beforehand.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-13034:
    VUID-VkCopyBufferToImageInfo2KHR-pRegions-04555:
    VUID-VkCopyImageToBufferInfo2KHR-pRegions-04558:
    VUID-VkBlitImageInfo2-pRegions-04561: {only_compressed: true}

- check: rotated_format_has_one_plane
  summary: A rotated region is in a format with one plane.
  help: Drop the transform, or rotate the data beforehand.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-13036:
    VUID-VkCopyBufferToImageInfo2KHR-pRegions-06204:
    VUID-VkCopyImageToBufferInfo2KHR-pRegions-06206:
    VUID-VkBlitImageInfo2KHR-pRegions-06208: {side: src}
