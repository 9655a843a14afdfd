- check: parameter.structure_type_matches
  summary: A structure carries its own sType.
  help: Set sType to the value for this structure; a copied initialiser often keeps the old one.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-sType-sType:
    VUID-VkCopyDeviceMemoryInfoKHR-sType-sType:
    VUID-VkDeviceMemoryCopyKHR-sType-sType:
    VUID-VkCopyBufferInfo2-sType-sType:
    VUID-VkBufferCopy2-sType-sType:
    VUID-VkCopyImageInfo2-sType-sType:
    VUID-VkImageCopy2-sType-sType:
    VUID-VkCopyDeviceMemoryImageInfoKHR-sType-sType:
    VUID-VkDeviceMemoryImageCopyKHR-sType-sType:
    VUID-VkCopyBufferToImageInfo2-sType-sType:
    VUID-VkCopyImageToBufferInfo2-sType-sType:
    VUID-VkBufferImageCopy2-sType-sType:
    VUID-VkCopyMemoryToImageInfo-sType-sType:
    VUID-VkMemoryToImageCopy-sType-sType:
    VUID-VkCopyImageToMemoryInfo-sType-sType:
    VUID-VkImageToMemoryCopy-sType-sType:
    VUID-VkCopyImageToImageInfo-sType-sType:
    VUID-VkCopyMemoryIndirectInfoKHR-sType-sType:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-sType-sType:
    VUID-VkBlitImageInfo2-sType-sType:
    VUID-VkImageBlit2-sType-sType:
    VUID-VkResolveImageInfo2-sType-sType:
    VUID-VkImageResolve2-sType-sType:

- check: parameter.chain_is_allowed
  summary: A chain holds only structures that extend this one.
  help: Remove the structure, or clear pNext if it was left uninitialised.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-pNext-pNext:
    VUID-VkCopyDeviceMemoryInfoKHR-pNext-pNext:
    VUID-VkDeviceMemoryCopyKHR-pNext-pNext:
    VUID-VkCopyBufferInfo2-pNext-pNext:
    VUID-VkBufferCopy2-pNext-pNext:
    VUID-VkCopyImageInfo2-pNext-pNext:
    VUID-VkImageCopy2-pNext-pNext:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pNext-pNext:
    VUID-VkDeviceMemoryImageCopyKHR-pNext-pNext:
    VUID-VkCopyBufferToImageInfo2-pNext-pNext:
    VUID-VkCopyImageToBufferInfo2-pNext-pNext:
    VUID-VkBufferImageCopy2-pNext-pNext:
    VUID-VkCopyMemoryToImageInfo-pNext-pNext:
    VUID-VkMemoryToImageCopy-pNext-pNext:
    VUID-VkCopyImageToMemoryInfo-pNext-pNext:
    VUID-VkImageToMemoryCopy-pNext-pNext:
    VUID-VkCopyImageToImageInfo-pNext-pNext:
    VUID-VkCopyMemoryIndirectInfoKHR-pNext-pNext:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-pNext-pNext:
    VUID-VkBlitImageInfo2-pNext-pNext:
    VUID-VkImageBlit2-pNext-pNext:
    VUID-VkResolveImageInfo2-pNext-pNext:
    VUID-VkImageResolve2-pNext-pNext:

- check: parameter.chain_has_no_repeats
  summary: No structure is in a chain twice.
  help: Keep one of them.
  vuids:
    VUID-VkDeviceMemoryImageCopyKHR-sType-unique:
    VUID-VkBufferImageCopy2-sType-unique:
    VUID-VkBlitImageInfo2-sType-unique:
    VUID-VkImageBlit2-sType-unique:
    VUID-VkResolveImageInfo2-sType-unique:

- check: parameter.command_buffer_is_valid
  summary: The command buffer exists.
  help: Record into a command buffer that has not been freed.
  vuids:
    VUID-vkCmdClearColorImage-commandBuffer-parameter:
    VUID-vkCmdClearDepthStencilImage-commandBuffer-parameter:
    VUID-vkCmdFillMemoryKHR-commandBuffer-parameter:
    VUID-vkCmdUpdateMemoryKHR-commandBuffer-parameter:
    VUID-vkCmdFillBuffer-commandBuffer-parameter:
    VUID-vkCmdUpdateBuffer-commandBuffer-parameter:
    VUID-vkCmdCopyMemoryKHR-commandBuffer-parameter:
    VUID-vkCmdCopyBuffer-commandBuffer-parameter:
    VUID-vkCmdCopyBuffer2-commandBuffer-parameter:
    VUID-vkCmdCopyImage-commandBuffer-parameter:
    VUID-vkCmdCopyImage2-commandBuffer-parameter:
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-parameter:
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-parameter:
    VUID-vkCmdCopyBufferToImage-commandBuffer-parameter:
    VUID-vkCmdCopyImageToBuffer-commandBuffer-parameter:
    VUID-vkCmdCopyBufferToImage2-commandBuffer-parameter:
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-parameter:
    VUID-vkCmdCopyMemoryIndirectKHR-commandBuffer-parameter:
    VUID-vkCmdCopyMemoryIndirectNV-commandBuffer-parameter:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-commandBuffer-parameter:
    VUID-vkCmdCopyMemoryToImageIndirectNV-commandBuffer-parameter:
    VUID-vkCmdBlitImage-commandBuffer-parameter:
    VUID-vkCmdBlitImage2-commandBuffer-parameter:
    VUID-vkCmdResolveImage-commandBuffer-parameter:
    VUID-vkCmdResolveImage2-commandBuffer-parameter:

- check: parameter.device_is_valid
  summary: The device exists.
  help: Pass the live device that owns the images.
  vuids:
    VUID-vkTransitionImageLayout-device-parameter:
    VUID-vkCopyMemoryToImage-device-parameter:
    VUID-vkCopyImageToMemory-device-parameter:
    VUID-vkCopyImageToImage-device-parameter:

- check: parameter.aspect_mask_is_defined
  summary: An aspect mask has only defined bits.
  help: Build the mask from VkImageAspectFlagBits.
  vuids:
    VUID-VkImageSubresourceRange-aspectMask-parameter:
    VUID-VkImageSubresourceLayers-aspectMask-parameter:

- check: parameter.handle_is_valid
  summary: A buffer or image handle names a live object.
  help: Create the object first, and destroy it only after its last use.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-image-parameter:
    VUID-vkCmdClearColorImage-image-parameter:
    VUID-vkCmdClearDepthStencilImage-image-parameter:
    VUID-vkCmdFillBuffer-dstBuffer-parameter: {side: dst}
    VUID-vkCmdUpdateBuffer-dstBuffer-parameter: {side: dst}
    VUID-vkCmdCopyBuffer-srcBuffer-parameter: {side: src}
    VUID-vkCmdCopyBuffer-dstBuffer-parameter: {side: dst}
    VUID-VkCopyBufferInfo2-srcBuffer-parameter: {side: src}
    VUID-VkCopyBufferInfo2-dstBuffer-parameter: {side: dst}
    VUID-vkCmdCopyImage-srcImage-parameter: {side: src}
    VUID-vkCmdCopyImage-dstImage-parameter: {side: dst}
    VUID-VkCopyImageInfo2-srcImage-parameter: {side: src}
    VUID-VkCopyImageInfo2-dstImage-parameter: {side: dst}
    VUID-VkCopyDeviceMemoryImageInfoKHR-image-parameter:
    VUID-vkCmdCopyBufferToImage-srcBuffer-parameter: {side: src}
    VUID-vkCmdCopyBufferToImage-dstImage-parameter: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImage-parameter: {side: src}
    VUID-vkCmdCopyImageToBuffer-dstBuffer-parameter: {side: dst}
    VUID-VkCopyBufferToImageInfo2-srcBuffer-parameter: {side: src}
    VUID-VkCopyBufferToImageInfo2-dstImage-parameter: {side: dst}
    VUID-VkCopyImageToBufferInfo2-srcImage-parameter: {side: src}
    VUID-VkCopyImageToBufferInfo2-dstBuffer-parameter: {side: dst}
    VUID-VkCopyMemoryToImageInfo-dstImage-parameter: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImage-parameter: {side: src}
    VUID-VkCopyImageToImageInfo-srcImage-parameter: {side: src}
    VUID-VkCopyImageToImageInfo-dstImage-parameter: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-parameter: {side: dst}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-parameter: {side: dst}
    VUID-vkCmdBlitImage-srcImage-parameter: {side: src}
    VUID-vkCmdBlitImage-dstImage-parameter: {side: dst}
    VUID-VkBlitImageInfo2-srcImage-parameter: {side: src}
    VUID-VkBlitImageInfo2-dstImage-parameter: {side: dst}
    VUID-vkCmdResolveImage-srcImage-parameter: {side: src}
    VUID-vkCmdResolveImage-dstImage-parameter: {side: dst}
    VUID-VkResolveImageInfo2-srcImage-parameter: {side: src}
    VUID-VkResolveImageInfo2-dstImage-parameter: {side: dst}

- check: parameter.array_is_whole
  summary: An array has as many elements as its count says.
  help: Point at the elements, or correct the count.
  vuids:
    VUID-vkTransitionImageLayout-pTransitions-parameter:
    VUID-vkCmdClearColorImage-pRanges-parameter:
    VUID-vkCmdClearDepthStencilImage-pRanges-parameter:
    VUID-vkCmdUpdateMemoryKHR-pData-parameter:
    VUID-vkCmdUpdateBuffer-pData-parameter:
    VUID-VkCopyDeviceMemoryInfoKHR-pRegions-parameter:
    VUID-vkCmdCopyBuffer-pRegions-parameter:
    VUID-VkCopyBufferInfo2-pRegions-parameter:
    VUID-vkCmdCopyImage-pRegions-parameter:
    VUID-VkCopyImageInfo2-pRegions-parameter:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-parameter:
    VUID-vkCmdCopyBufferToImage-pRegions-parameter:
    VUID-vkCmdCopyImageToBuffer-pRegions-parameter:
    VUID-VkCopyBufferToImageInfo2-pRegions-parameter:
    VUID-VkCopyImageToBufferInfo2-pRegions-parameter:
    VUID-VkCopyMemoryToImageInfo-pRegions-parameter:
    VUID-VkCopyImageToMemoryInfo-pRegions-parameter:
    VUID-VkCopyImageToImageInfo-pRegions-parameter:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-pImageSubresources-parameter:
    VUID-vkCmdCopyMemoryToImageIndirectNV-pImageSubresources-parameter:
    VUID-vkCmdBlitImage-pRegions-parameter:
    VUID-VkBlitImageInfo2-pRegions-parameter:
    VUID-vkCmdResolveImage-pRegions-parameter:
    VUID-VkResolveImageInfo2-pRegions-parameter:

- check: parameter.host_pointer_is_set
  summary: A host pointer is not null.
  help: Pass the address of the texels.
  vuids:
    VUID-VkMemoryToImageCopy-pHostPointer-parameter:
    VUID-VkImageToMemoryCopy-pHostPointer-parameter:

- check: parameter.pointer_is_set
  summary: A required pointer is not null.
  help: Pass the address of the data.
  vuids:
    VUID-vkCmdClearDepthStencilImage-pDepthStencil-parameter:
    VUID-vkCmdFillMemoryKHR-pDstRange-parameter:
    VUID-vkCmdUpdateMemoryKHR-pDstRange-parameter:
    VUID-vkCmdCopyBuffer2-pCopyBufferInfo-parameter:
    VUID-vkCmdCopyImage2-pCopyImageInfo-parameter:
    VUID-vkCmdCopyBufferToImage2-pCopyBufferToImageInfo-parameter:
    VUID-vkCmdCopyImageToBuffer2-pCopyImageToBufferInfo-parameter:
    VUID-vkCopyMemoryToImage-pCopyMemoryToImageInfo-parameter:
    VUID-vkCopyImageToMemory-pCopyImageToMemoryInfo-parameter:
    VUID-vkCopyImageToImage-pCopyImageToImageInfo-parameter:
    VUID-vkCmdCopyMemoryIndirectKHR-pCopyMemoryIndirectInfo-parameter:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-pCopyMemoryToImageIndirectInfo-parameter:
    VUID-vkCmdBlitImage2-pBlitImageInfo-parameter:
    VUID-vkCmdResolveImage2-pResolveImageInfo-parameter:
    VUID-vkCmdClearColorImage-pColor-04961:

- check: parameter.enum_is_defined
  summary: An enumerant or a mask has a value that its type defines.
  help: Look for an uninitialised member, or a value of another type.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-parameter:
    VUID-VkHostImageLayoutTransitionInfo-newLayout-parameter:
    VUID-vkCmdClearColorImage-imageLayout-parameter:
    VUID-vkCmdClearDepthStencilImage-imageLayout-parameter:
    VUID-vkCmdFillMemoryKHR-dstFlags-parameter:
    VUID-vkCmdUpdateMemoryKHR-dstFlags-parameter:
    VUID-VkDeviceMemoryCopyKHR-srcFlags-parameter:
    VUID-VkDeviceMemoryCopyKHR-dstFlags-parameter:
    VUID-vkCmdCopyImage-srcImageLayout-parameter:
    VUID-vkCmdCopyImage-dstImageLayout-parameter:
    VUID-VkCopyImageInfo2-srcImageLayout-parameter:
    VUID-VkCopyImageInfo2-dstImageLayout-parameter:
    VUID-VkDeviceMemoryImageCopyKHR-addressFlags-parameter:
    VUID-VkDeviceMemoryImageCopyKHR-imageLayout-parameter:
    VUID-vkCmdCopyBufferToImage-dstImageLayout-parameter:
    VUID-vkCmdCopyImageToBuffer-srcImageLayout-parameter:
    VUID-VkCopyBufferToImageInfo2-dstImageLayout-parameter:
    VUID-VkCopyImageToBufferInfo2-srcImageLayout-parameter:
    VUID-VkCopyMemoryToImageInfo-flags-parameter:
    VUID-VkCopyMemoryToImageInfo-dstImageLayout-parameter:
    VUID-VkCopyImageToMemoryInfo-flags-parameter:
    VUID-VkCopyImageToMemoryInfo-srcImageLayout-parameter:
    VUID-VkCopyImageToImageInfo-flags-parameter:
    VUID-VkCopyImageToImageInfo-srcImageLayout-parameter:
    VUID-VkCopyImageToImageInfo-dstImageLayout-parameter:
    VUID-VkCopyMemoryIndirectInfoKHR-srcCopyFlags-parameter:
    VUID-VkCopyMemoryIndirectInfoKHR-dstCopyFlags-parameter:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-srcCopyFlags-parameter:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImageLayout-parameter:
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImageLayout-parameter:
    VUID-vkCmdBlitImage-srcImageLayout-parameter:
    VUID-vkCmdBlitImage-dstImageLayout-parameter:
    VUID-vkCmdBlitImage-filter-parameter:
    VUID-VkBlitImageInfo2-srcImageLayout-parameter:
    VUID-VkBlitImageInfo2-dstImageLayout-parameter:
    VUID-VkBlitImageInfo2-filter-parameter:
    VUID-VkBlitImageCubicWeightsInfoQCOM-cubicWeights-parameter:
    VUID-vkCmdResolveImage-srcImageLayout-parameter:
    VUID-vkCmdResolveImage-dstImageLayout-parameter:
    VUID-VkResolveImageInfo2-srcImageLayout-parameter:
    VUID-VkResolveImageInfo2-dstImageLayout-parameter:
    VUID-VkResolveImageModeInfoKHR-flags-parameter:
    VUID-VkResolveImageModeInfoKHR-resolveMode-parameter:
    VUID-VkResolveImageModeInfoKHR-stencilResolveMode-parameter:

- check: parameter.count_is_positive
  summary: A count is at least 1.
  help: Skip the call when there is nothing to do.
  vuids:
    VUID-vkTransitionImageLayout-transitionCount-arraylength:
    VUID-vkCmdClearColorImage-rangeCount-arraylength:
    VUID-vkCmdClearDepthStencilImage-rangeCount-arraylength:
    VUID-vkCmdUpdateMemoryKHR-dataSize-arraylength:
    VUID-vkCmdUpdateBuffer-dataSize-arraylength:
    VUID-VkCopyDeviceMemoryInfoKHR-regionCount-arraylength:
    VUID-vkCmdCopyBuffer-regionCount-arraylength:
    VUID-VkCopyBufferInfo2-regionCount-arraylength:
    VUID-vkCmdCopyImage-regionCount-arraylength:
    VUID-VkCopyImageInfo2-regionCount-arraylength:
    VUID-VkCopyDeviceMemoryImageInfoKHR-regionCount-arraylength:
    VUID-vkCmdCopyBufferToImage-regionCount-arraylength:
    VUID-vkCmdCopyImageToBuffer-regionCount-arraylength:
    VUID-VkCopyBufferToImageInfo2-regionCount-arraylength:
    VUID-VkCopyImageToBufferInfo2-regionCount-arraylength:
    VUID-VkCopyMemoryToImageInfo-regionCount-arraylength:
    VUID-VkCopyImageToMemoryInfo-regionCount-arraylength:
    VUID-VkCopyImageToImageInfo-regionCount-arraylength:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-copyCount-arraylength:
    VUID-vkCmdCopyMemoryToImageIndirectNV-copyCount-arraylength:
    VUID-vkCmdBlitImage-regionCount-arraylength:
    VUID-VkBlitImageInfo2-regionCount-arraylength:
    VUID-vkCmdResolveImage-regionCount-arraylength:
    VUID-VkResolveImageInfo2-regionCount-arraylength:

- check: parameter.objects_share_a_device
  summary: All objects of a call belong to one device.
  help: Share the memory between the devices, and create an object on each.
  vuids:
    VUID-vkCmdClearColorImage-commonparent:
    VUID-vkCmdClearDepthStencilImage-commonparent:
    VUID-vkCmdFillBuffer-commonparent:
    VUID-vkCmdUpdateBuffer-commonparent:
    VUID-vkCmdCopyBuffer-commonparent:
    VUID-VkCopyBufferInfo2-commonparent:
    VUID-vkCmdCopyImage-commonparent:
    VUID-VkCopyImageInfo2-commonparent:
    VUID-vkCmdCopyBufferToImage-commonparent:
    VUID-vkCmdCopyImageToBuffer-commonparent:
    VUID-VkCopyBufferToImageInfo2-commonparent:
    VUID-VkCopyImageToBufferInfo2-commonparent:
    VUID-VkCopyImageToImageInfo-commonparent:
    VUID-vkCmdCopyMemoryToImageIndirectNV-commonparent:
    VUID-vkCmdBlitImage-commonparent:
    VUID-VkBlitImageInfo2-commonparent:
    VUID-vkCmdResolveImage-commonparent:
    VUID-VkResolveImageInfo2-commonparent:

- check: parameter.transform_is_a_rotation
  summary: A copy's transform is the identity or a quarter turn.
  help: Mirroring is not available; blit with swapped corners instead.
  vuids:
    VUID-VkCopyCommandTransformInfoQCOM-transform-04560:
