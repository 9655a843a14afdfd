- check: layout_is_current
  summary: An image is in the layout that the command names when it executes.
  help: Add a barrier or transition that covers these subresources, or name the layout that they are in if the command takes it.
  vuids:
    VUID-vkCmdCopyImage-srcImageLayout-00128: {side: src}
    VUID-VkCopyImageInfo2-srcImageLayout-00128: {side: src}
    VUID-vkCmdCopyImage-dstImageLayout-00133: {side: dst}
    VUID-VkCopyImageInfo2-dstImageLayout-00133: {side: dst}
    VUID-vkCmdCopyBufferToImage-dstImageLayout-00180: {side: dst}
    VUID-VkCopyBufferToImageInfo2-dstImageLayout-00180: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImageLayout-00189: {side: src}
    VUID-VkCopyImageToBufferInfo2-srcImageLayout-00189: {side: src}
    VUID-vkCmdBlitImage-srcImageLayout-00221: {side: src}
    VUID-VkBlitImageInfo2-srcImageLayout-00221: {side: src}
    VUID-vkCmdBlitImage-dstImageLayout-00226: {side: dst}
    VUID-VkBlitImageInfo2-dstImageLayout-00226: {side: dst}
    VUID-vkCmdResolveImage-srcImageLayout-00260: {side: src}
    VUID-VkResolveImageInfo2-srcImageLayout-00260: {side: src}
    VUID-vkCmdResolveImage-dstImageLayout-00262: {side: dst}
    VUID-VkResolveImageInfo2-dstImageLayout-00262: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImageLayout-07667: {side: dst}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImageLayout-07667: {side: dst}
    VUID-VkCopyMemoryToImageInfo-dstImageLayout-09059: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImageLayout-09064: {side: src}
    VUID-VkCopyImageToImageInfo-srcImageLayout-09070: {side: src}
    VUID-VkCopyImageToImageInfo-dstImageLayout-09071: {side: dst}
    VUID-vkCmdClearColorImage-imageLayout-00004:
    VUID-vkCmdClearDepthStencilImage-imageLayout-00011:
    VUID-VkCopyDeviceMemoryImageInfoKHR-imageLayout-13028:

- check: layout_is_current
  summary: oldLayout is the layout that the image is in, or UNDEFINED.
  help: Name the current layout, or UNDEFINED if the contents may be lost.
  vuids:
    VUID-VkImageMemoryBarrier-oldLayout-01197:
    VUID-VkImageMemoryBarrier2-oldLayout-01197:
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-09229:

- check: layout_suits_transfer
  summary: The layout is one that transfers can use.
  help: Transition the image first, and name the new layout.
  vuids:
    VUID-vkCmdCopyImage-srcImageLayout-01917: {side: src}
    VUID-VkCopyImageInfo2-srcImageLayout-01917: {side: src}
    VUID-vkCmdCopyImage-dstImageLayout-01395: {side: dst}
    VUID-VkCopyImageInfo2-dstImageLayout-01395: {side: dst}
    VUID-vkCmdCopyBufferToImage-dstImageLayout-01396: {side: dst}
    VUID-VkCopyBufferToImageInfo2-dstImageLayout-01396: {side: dst}
    VUID-vkCmdCopyImageToBuffer-srcImageLayout-01397: {side: src}
    VUID-VkCopyImageToBufferInfo2-srcImageLayout-01397: {side: src}
    VUID-vkCmdBlitImage-srcImageLayout-01398: {side: src}
    VUID-VkBlitImageInfo2-srcImageLayout-01398: {side: src}
    VUID-vkCmdBlitImage-dstImageLayout-01399: {side: dst}
    VUID-VkBlitImageInfo2-dstImageLayout-01399: {side: dst}
    VUID-vkCmdResolveImage-srcImageLayout-01400: {side: src}
    VUID-VkResolveImageInfo2-srcImageLayout-01400: {side: src}
    VUID-vkCmdResolveImage-dstImageLayout-01401: {side: dst}
    VUID-VkResolveImageInfo2-dstImageLayout-01401: {side: dst}
    VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImageLayout-07669: {side: dst}
    VUID-vkCmdCopyMemoryToImageIndirectNV-dstImageLayout-07669: {side: dst}
    VUID-vkCmdClearColorImage-imageLayout-01394:
    VUID-vkCmdCopyMemoryToImageKHR-imageLayout-13019:
    VUID-vkCmdCopyImageToMemoryKHR-imageLayout-13023:
    VUID-vkCmdClearDepthStencilImage-imageLayout-00012: {shared_present: false}

- check: layout_suits_host
  summary: The device lists the layout for host copies.
  help: Bring the image into a layout from VkPhysicalDeviceHostImageCopyProperties, such as GENERAL, and name that.
  vuids:
    VUID-VkCopyMemoryToImageInfo-dstImageLayout-09060: {side: dst}
    VUID-VkCopyImageToMemoryInfo-srcImageLayout-09065: {side: src}
    VUID-VkCopyImageToImageInfo-srcImageLayout-09072: {side: src}
    VUID-VkCopyImageToImageInfo-dstImageLayout-09073: {side: dst}
    VUID-VkHostImageLayoutTransitionInfo-newLayout-09057: {side: dst}
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-09230: {side: src, initial: true}

- check: copy_within_subresource_is_general
  summary: A subresource that is both read and written is in GENERAL.
  help: It can be in only one layout. Transition it to GENERAL first, and name that on both sides.
  vuids:
    VUID-vkCmdCopyImage-srcImage-09460:
    VUID-VkCopyImageInfo2-srcImage-09460:
    VUID-vkCmdBlitImage-srcImage-09459:
    VUID-VkBlitImageInfo2-srcImage-09459:

- check: layout_is_enabled
  summary: The feature behind a layout is enabled.
  help: Enable the feature, or use GENERAL.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-10767: {side: src, layouts: ZERO_INITIALIZED, feature: zeroInitializeDeviceMemory}
    VUID-VkHostImageLayoutTransitionInfo-synchronization2-07793: {side: src, layouts: ATTACHMENT_OPTIMAL|READ_ONLY_OPTIMAL, feature: synchronization2}
    VUID-VkHostImageLayoutTransitionInfo-synchronization2-07794: {side: dst, layouts: ATTACHMENT_OPTIMAL|READ_ONLY_OPTIMAL, feature: synchronization2}
    VUID-VkHostImageLayoutTransitionInfo-attachmentFeedbackLoopLayout-07313: {side: dst, layouts: ATTACHMENT_FEEDBACK_LOOP_OPTIMAL, feature: attachmentFeedbackLoopLayout}
    VUID-VkHostImageLayoutTransitionInfo-dynamicRenderingLocalRead-09551: {side: src, layouts: RENDERING_LOCAL_READ, feature: dynamicRenderingLocalRead}
    VUID-VkHostImageLayoutTransitionInfo-dynamicRenderingLocalRead-09552: {side: dst, layouts: RENDERING_LOCAL_READ, feature: dynamicRenderingLocalRead}

- check: layout_suits_aspect
  summary: Depth takes no stencil-only layout, and stencil no depth-only one.
  help: Use a transition for each aspect, or a combined layout.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-aspectMask-08702: {aspect: DEPTH}
    VUID-VkHostImageLayoutTransitionInfo-aspectMask-08703: {aspect: STENCIL}

- check: zeroed_image_changes_whole
  summary: An image leaves ZERO_INITIALIZED all at once.
  help: Cover every aspect, mip and layer.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-oldLayout-10768:
