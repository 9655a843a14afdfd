- check: aspect_is_single
  summary: A region names exactly one aspect.
  help: Name one aspect of the image in each region.
  vuids:
    VUID-VkDeviceMemoryImageCopyKHR-aspectMask-09103:
    VUID-VkBufferImageCopy-aspectMask-09103:
    VUID-VkBufferImageCopy2-aspectMask-09103:
    VUID-VkMemoryToImageCopy-aspectMask-09103:
    VUID-VkImageToMemoryCopy-aspectMask-09103:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-aspectMask-07662:
    VUID-vkCmdCopyMemoryToImageIndirectNV-aspectMask-07662:

- check: aspect_avoids
  summary: Metadata and memory planes are no subresources to work on.
  help: Name COLOR, DEPTH, STENCIL or a format plane.
  vuids:
    VUID-VkImageSubresourceLayers-aspectMask-00168: {forbidden: METADATA}
    VUID-VkImageSubresourceLayers-aspectMask-02247: {forbidden: MEMORY_PLANE_0|MEMORY_PLANE_1|MEMORY_PLANE_2|MEMORY_PLANE_3}
    VUID-VkImageSubresourceRange-aspectMask-02278: {forbidden: MEMORY_PLANE_0|MEMORY_PLANE_1|MEMORY_PLANE_2|MEMORY_PLANE_3}

- check: color_aspect_stands_alone
  summary: COLOR is not mixed with other kinds of aspect.
  help: Name only the aspects that the format has.
  vuids:
    VUID-VkImageSubresourceLayers-aspectMask-00167: {others: DEPTH|STENCIL}
    VUID-VkImageSubresourceRange-aspectMask-01670: {others: PLANE_0|PLANE_1|PLANE_2}

- check: aspect_is_among
  summary: The command works on this kind of aspect.
  help: Use the command for that aspect. Depth and stencil resolve only with vkCmdResolveImage2.
  vuids:
    VUID-vkCmdClearColorImage-aspectMask-02498: {allowed: COLOR}
    VUID-VkImageResolve-aspectMask-10981: {allowed: COLOR}
    VUID-vkCmdClearDepthStencilImage-aspectMask-02824: {allowed: DEPTH|STENCIL}
    VUID-VkImageResolve2-aspectMask-10993: {allowed: COLOR|DEPTH|STENCIL}

- check: depth_stencil_resolve_is_enabled
  summary: Resolving depth or stencil needs maintenance10.
  help: Enable maintenance10, or resolve in a render pass.
  vuids:
    VUID-VkImageResolve2-maintenance10-10994:

- check: aspect_is_present
  summary: The image has the aspects that are named.
  help: Take the aspect mask from the image's format.
  vuids:
    VUID-vkCmdCopyImage-aspectMask-00142: {side: src}
    VUID-VkCopyImageInfo2-aspectMask-00142: {side: src}
    VUID-vkCmdBlitImage-aspectMask-00241: {side: src}
    VUID-VkBlitImageInfo2-aspectMask-00241: {side: src}
    VUID-vkCmdResolveImage-srcSubresource-11800: {side: src}
    VUID-VkResolveImageInfo2-srcSubresource-11800: {side: src}
    VUID-vkCmdCopyImage-aspectMask-00143: {side: dst}
    VUID-VkCopyImageInfo2-aspectMask-00143: {side: dst}
    VUID-vkCmdBlitImage-aspectMask-00242: {side: dst}
    VUID-VkBlitImageInfo2-aspectMask-00242: {side: dst}
    VUID-vkCmdResolveImage-dstSubresource-11801: {side: dst}
    VUID-VkResolveImageInfo2-dstSubresource-11801: {side: dst}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageSubresource-09105:
    VUID-vkCmdCopyBufferToImage-imageSubresource-09105:
    VUID-vkCmdCopyImageToBuffer-imageSubresource-09105:
    VUID-VkCopyBufferToImageInfo2-imageSubresource-09105:
    VUID-VkCopyImageToBufferInfo2-imageSubresource-09105:
    VUID-VkCopyMemoryToImageInfo-imageSubresource-09105:
    VUID-VkCopyImageToMemoryInfo-imageSubresource-09105:
    VUID-VkCopyImageToImageInfo-srcSubresource-09105: {side: src}
    VUID-VkCopyImageToImageInfo-dstSubresource-09105: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-aspectMask-12287: {excused: NONE}
    VUID-vkCmdCopyMemoryToImageIndirectNV-aspectMask-12287: {excused: NONE}
    VUID-VkHostImageLayoutTransitionInfo-subresourceRange-09601: {excused: COLOR}
    VUID-vkCmdClearDepthStencilImage-image-02825: {only: STENCIL}
    VUID-vkCmdClearDepthStencilImage-image-02826: {only: DEPTH}

- check: aspect_is_one_plane
  summary: A region of a multi-planar image names one of its planes.
  help: Copy each plane in a region of its own.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07981:
    VUID-vkCmdCopyBufferToImage-dstImage-07981: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImage-07981: {side: src}
    VUID-VkCopyBufferToImageInfo2-dstImage-07981: {side: dst}
    VUID-VkCopyImageToBufferInfo2-srcImage-07981: {side: src}
    VUID-VkCopyMemoryToImageInfo-dstImage-07981: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-07981: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-07981: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-07981: {side: dst}
    VUID-vkCmdCopyImage-srcImage-08713: {side: src}
    VUID-VkCopyImageInfo2-srcImage-08713: {side: src}
    VUID-vkCmdCopyImage-dstImage-08714: {side: dst}
    VUID-VkCopyImageInfo2-dstImage-08714: {side: dst}

- check: plane_is_paired_with_color
  summary: A plane is copied to or from the COLOR aspect.
  help: Use COLOR for the image that has no planes.
  vuids:
    VUID-vkCmdCopyImage-srcImage-01556: {of: dst}
    VUID-VkCopyImageInfo2-srcImage-01556: {of: dst}
    VUID-vkCmdCopyImage-dstImage-01557: {of: src}
    VUID-VkCopyImageInfo2-dstImage-01557: {of: src}

- check: aspects_match
  summary: Both sides name the same aspects.
  help: Use one aspect mask for the source and the target.
  vuids:
    VUID-VkImageBlit-aspectMask-00238:
    VUID-VkImageBlit2-aspectMask-00238:
    VUID-vkCmdResolveImage-srcSubresource-11802:
    VUID-VkResolveImageInfo2-srcSubresource-11802:

- check: aspects_match_in_vulkan_1_0
  summary: Plain Vulkan 1.0 copies only between equal aspects.
  help: Use one aspect mask for the source and the target.
  vuids:
    VUID-VkImageCopy-apiVersion-07940:
    VUID-VkImageCopy2-apiVersion-07940:

- check: aspects_match_without_maintenance8
  summary: Colour is copied to or from depth or stencil only with maintenance8.
  help: Enable maintenance8, or go through a buffer.
  vuids:
    VUID-vkCmdCopyImage-srcImage-01551:
    VUID-VkCopyImageInfo2-srcImage-01551:

- check: depth_stencil_aspects_match
  summary: Depth is copied to depth, and stencil to stencil.
  help: Use one aspect mask for the source and the target.
  vuids:
    VUID-vkCmdCopyImage-pRegions-12201:
    VUID-VkCopyImageInfo2-pRegions-12201:

- check: color_is_paired_with_one_aspect
  summary: Colour is copied to or from either depth or stencil, and not both.
  help: Use a copy for each aspect.
  vuids:
    VUID-vkCmdCopyImage-srcSubresource-10214: {of: dst}
    VUID-VkCopyImageInfo2-srcSubresource-10214: {of: dst}
    VUID-vkCmdCopyImage-dstSubresource-10215: {of: src}
    VUID-VkCopyImageInfo2-dstSubresource-10215: {of: src}

- check: color_range_names_color
  summary: A colour image that is not disjoint changes layout as a whole, under COLOR.
  help: Set aspectMask to COLOR.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-image-09241: {only_one_plane: true}
    VUID-VkHostImageLayoutTransitionInfo-image-09242:

- check: disjoint_range_names_a_plane
  summary: A disjoint image changes layout by plane, or as a whole under COLOR.
  help: Name a plane, or COLOR.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-image-01672:

- check: range_names_the_only_aspect
  summary: An image with only depth or only stencil changes layout under that aspect.
  help: Take the aspect mask from the image's format.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-image-10749: {aspect: DEPTH}
    VUID-VkHostImageLayoutTransitionInfo-image-10750: {aspect: STENCIL}

- check: range_names_depth_and_stencil
  summary: Depth and stencil change layout together unless they may be separate.
  help: Name both aspects, or enable separateDepthStencilLayouts.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-image-03320:

- check: range_names_depth_or_stencil
  summary: A depth/stencil image changes layout under at least one of its aspects.
  help: Name DEPTH, STENCIL or both.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-image-03319:
