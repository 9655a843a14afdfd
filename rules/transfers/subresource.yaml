- check: mip_exists
  summary: The mip level exists.
  help: Mips count from 0, so the last is mipLevels - 1.
  vuids:
    VUID-vkCmdCopyImage-srcSubresource-07967: {side: src}
    VUID-vkCmdCopyImage-dstSubresource-07967: {side: dst}
    VUID-VkCopyImageInfo2-srcSubresource-07967: {side: src}
    VUID-VkCopyImageInfo2-dstSubresource-07967: {side: dst}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageSubresource-07967:
    VUID-vkCmdCopyBufferToImage-imageSubresource-07967:
    VUID-vkCmdCopyImageToBuffer-imageSubresource-07967:
    VUID-VkCopyBufferToImageInfo2-imageSubresource-07967:
    VUID-VkCopyImageToBufferInfo2-imageSubresource-07967:
    VUID-VkCopyMemoryToImageInfo-imageSubresource-07967:
    VUID-VkCopyImageToMemoryInfo-imageSubresource-07967:
    VUID-VkCopyImageToImageInfo-srcSubresource-07967: {side: src}
    VUID-VkCopyImageToImageInfo-dstSubresource-07967: {side: dst}
    VUID-vkCmdBlitImage-srcSubresource-01705: {side: src}
    VUID-VkBlitImageInfo2-srcSubresource-01705: {side: src}
    VUID-vkCmdBlitImage-dstSubresource-01706: {side: dst}
    VUID-VkBlitImageInfo2-dstSubresource-01706: {side: dst}
    VUID-vkCmdResolveImage-srcSubresource-01709: {side: src}
    VUID-VkResolveImageInfo2-srcSubresource-01709: {side: src}
    VUID-vkCmdResolveImage-dstSubresource-01710: {side: dst}
    VUID-VkResolveImageInfo2-dstSubresource-01710: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-mipLevel-07670:
    VUID-vkCmdCopyMemoryToImageIndirectNV-mipLevel-07670:

- check: layers_exist
  summary: The array layers exist.
  help: baseArrayLayer + layerCount may reach arrayLayers.
  vuids:
    VUID-vkCmdCopyImage-srcSubresource-07968: {side: src}
    VUID-vkCmdCopyImage-dstSubresource-07968: {side: dst}
    VUID-VkCopyImageInfo2-srcSubresource-07968: {side: src}
    VUID-VkCopyImageInfo2-dstSubresource-07968: {side: dst}
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageSubresource-07968:
    VUID-vkCmdCopyBufferToImage-imageSubresource-07968:
    VUID-vkCmdCopyImageToBuffer-imageSubresource-07968:
    VUID-VkCopyBufferToImageInfo2-imageSubresource-07968:
    VUID-VkCopyImageToBufferInfo2-imageSubresource-07968:
    VUID-VkCopyMemoryToImageInfo-imageSubresource-07968:
    VUID-VkCopyImageToMemoryInfo-imageSubresource-07968:
    VUID-VkCopyImageToImageInfo-srcSubresource-07968: {side: src}
    VUID-VkCopyImageToImageInfo-dstSubresource-07968: {side: dst}
    VUID-vkCmdBlitImage-srcSubresource-01707: {side: src}
    VUID-VkBlitImageInfo2-srcSubresource-01707: {side: src}
    VUID-vkCmdBlitImage-dstSubresource-01708: {side: dst}
    VUID-VkBlitImageInfo2-dstSubresource-01708: {side: dst}
    VUID-vkCmdResolveImage-srcSubresource-01711: {side: src}
    VUID-VkResolveImageInfo2-srcSubresource-01711: {side: src}
    VUID-vkCmdResolveImage-dstSubresource-01712: {side: dst}
    VUID-VkResolveImageInfo2-dstSubresource-01712: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12288: {skip_3d: true}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12288: {skip_3d: true}

- check: layer_count_is_positive
  summary: A region has at least one layer.
  help: Use 1 for an image that is no array.
  vuids:
    VUID-VkImageSubresourceLayers-layerCount-01700:

- check: remaining_layers_are_enabled
  summary: VK_REMAINING_ARRAY_LAYERS in a region needs maintenance5.
  help: Enable maintenance5, or give the number of layers.
  vuids:
    VUID-VkImageSubresourceLayers-layerCount-09243:

- check: volume_has_one_layer
  summary: A region of a 3D image is in its only layer.
  help: The slices of a 3D image are chosen by z and depth. Use layer 0 and a count of 1.
  vuids:
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-07983:
    VUID-vkCmdCopyBufferToImage-dstImage-07983: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImage-07983: {side: src}
    VUID-VkCopyBufferToImageInfo2-dstImage-07983: {side: dst}
    VUID-VkCopyImageToBufferInfo2-srcImage-07983: {side: src}
    VUID-VkCopyMemoryToImageInfo-dstImage-07983: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-07983: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-07983: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-07983: {side: dst}
    VUID-vkCmdCopyImage-srcImage-04443: {side: src}
    VUID-VkCopyImageInfo2-srcImage-04443: {side: src}
    VUID-vkCmdCopyImage-dstImage-04444: {side: dst}
    VUID-VkCopyImageInfo2-dstImage-04444: {side: dst}
    VUID-vkCmdResolveImage-srcImage-04447: {side: dst}
    VUID-VkResolveImageInfo2-srcImage-04447: {side: dst}

- check: volume_copy_has_one_layer_in_vulkan_1_0
  summary: In plain Vulkan 1.0, a copy with a 3D image uses only layer 0 on both sides.
  help: Enable VK_KHR_maintenance1 to copy between slices and layers.
  vuids:
    VUID-vkCmdCopyImage-apiVersion-07932:
    VUID-VkCopyImageInfo2-apiVersion-07932:

- check: volume_blit_has_one_layer
  summary: A blit with a 3D image uses only layer 0 on both sides.
  help: Enable maintenance8 to blit to or from another layer.
  vuids:
    VUID-vkCmdBlitImage-srcImage-00240:
    VUID-VkBlitImageInfo2-srcImage-00240:

- check: volume_blit_has_one_layer_with_maintenance8
  summary: With maintenance8, a blit with a 3D image still moves one layer.
  help: Use a region for each layer.
  vuids:
    VUID-vkCmdBlitImage-maintenance8-10207: {of: src}
    VUID-VkBlitImageInfo2-maintenance8-10207: {of: src}
    VUID-vkCmdBlitImage-maintenance8-10208: {of: dst}
    VUID-VkBlitImageInfo2-maintenance8-10208: {of: dst}

- check: resolve_to_volume_reads_one_layer
  summary: A resolve into a 3D image reads one layer.
  help: Use a region for each layer.
  vuids:
    VUID-vkCmdResolveImage-srcImage-04446:
    VUID-VkResolveImageInfo2-srcImage-04446:

- check: slices_match_layers
  summary: A copy between 3D and 2D has as many slices as layers.
  help: Set extent.depth to the layerCount of the 2D side.
  vuids:
    VUID-vkCmdCopyImage-srcImage-01791: {of: dst}
    VUID-VkCopyImageInfo2-srcImage-01791: {of: dst}
    VUID-vkCmdCopyImage-dstImage-01792: {of: src}
    VUID-VkCopyImageInfo2-dstImage-01792: {of: src}

- check: blit_slices_match_layers
  summary: A blit between 3D and another type has as many slices as layers.
  help: Make the z range as long as the other side's layerCount.
  vuids:
    VUID-vkCmdBlitImage-maintenance8-10579: {of: dst}
    VUID-VkBlitImageInfo2-maintenance8-10579: {of: dst}
    VUID-vkCmdBlitImage-maintenance8-10580: {of: src}
    VUID-VkBlitImageInfo2-maintenance8-10580: {of: src}

- check: layer_counts_match
  summary: Both sides have the same number of layers.
  help: Use one layerCount. VK_REMAINING_ARRAY_LAYERS counts from baseArrayLayer to the end.
  vuids:
    VUID-vkCmdCopyImage-srcImage-08793: {same_type: true}
    VUID-VkCopyImageInfo2-srcImage-08793: {same_type: true}
    VUID-vkCmdCopyImage-srcImage-08794: {same_type: true, remaining: true}
    VUID-VkCopyImageInfo2-srcImage-08794: {same_type: true, remaining: true}
    VUID-VkImageBlit-layerCount-08800:
    VUID-VkImageBlit2-layerCount-08800:
    VUID-VkImageResolve-layerCount-08803:
    VUID-VkImageResolve2-layerCount-08803:
    VUID-VkImageBlit-layerCount-08801: {remaining: true}
    VUID-VkImageBlit2-layerCount-08801: {remaining: true}
    VUID-VkImageResolve-layerCount-08804: {remaining: true}
    VUID-VkImageResolve2-layerCount-08804: {remaining: true}

- check: layer_counts_match_in_vulkan_1_0
  summary: In plain Vulkan 1.0, both sides always have the same layerCount.
  help: Enable VK_KHR_maintenance1 to copy between slices and layers.
  vuids:
    VUID-VkImageCopy-apiVersion-07941:
    VUID-VkImageCopy2-apiVersion-07941:

- check: slices_exist
  summary: The slices of an indirect copy exist.
  help: In an indirect copy to a 3D image, baseArrayLayer and layerCount choose the slices.
  vuids:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12289:
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12289:

- check: first_slice_exists
  summary: An indirect copy starts within the image's depth.
  help: In an indirect copy to a 3D image, baseArrayLayer and layerCount choose the slices.
  vuids:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12292:
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12292:

- check: record_repeats_subresource
  summary: A record has the subresource that the command gave for it.
  help: Write the same values to the record and to pImageSubresources, in the same order.
  vuids:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageSubresource-12284:

- check: range_count_is_positive
  summary: A range has at least one mip and one layer.
  help: Use 1, or the REMAINING constant for all the rest.
  vuids:
    VUID-VkImageSubresourceRange-levelCount-01720:
    VUID-VkImageSubresourceRange-layerCount-01721:

- check: range_starts_at_a_mip
  summary: A range starts at a mip that exists.
  help: Mips count from 0, so the last is mipLevels - 1.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-subresourceRange-01486:
    VUID-vkCmdClearColorImage-baseMipLevel-01470:
    VUID-vkCmdClearDepthStencilImage-baseMipLevel-01474:

- check: range_ends_at_a_mip
  summary: A range ends within the mips.
  help: Use VK_REMAINING_MIP_LEVELS for all the rest.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-subresourceRange-01724:
    VUID-vkCmdClearColorImage-pRanges-01692:
    VUID-vkCmdClearDepthStencilImage-pRanges-01694:

- check: range_starts_at_a_layer
  summary: A range starts at a layer, or with maintenance9 a slice, that exists.
  help: Layers and slices count from 0.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-subresourceRange-01488:
    VUID-vkCmdClearColorImage-baseArrayLayer-01472:
    VUID-vkCmdClearDepthStencilImage-baseArrayLayer-01476:
    VUID-VkHostImageLayoutTransitionInfo-maintenance9-10798: {slices: true}

- check: range_ends_at_a_layer
  summary: A range ends within the layers, or with maintenance9 the slices.
  help: Use VK_REMAINING_ARRAY_LAYERS for all the rest.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-subresourceRange-01725:
    VUID-vkCmdClearColorImage-pRanges-01693:
    VUID-vkCmdClearDepthStencilImage-pRanges-01695:
    VUID-VkHostImageLayoutTransitionInfo-maintenance9-10800: {slices: true}

- check: slice_range_has_one_mip
  summary: A transition of some slices is of one mip.
  help: Use a transition for each mip, or layer 0 with VK_REMAINING_ARRAY_LAYERS.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-maintenance9-10799:
