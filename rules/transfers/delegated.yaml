- category: parameter
  summary: The nested subresource structure is valid.
  reason: >-
    The rules of VkImageSubresourceLayers and VkImageSubresourceRange are checked on it. In an indirect record it must
    equal an element of pImageSubresources, on which they are checked.
  vuids:
    VUID-VkHostImageLayoutTransitionInfo-subresourceRange-parameter:
    VUID-VkImageCopy-srcSubresource-parameter:
    VUID-VkImageCopy-dstSubresource-parameter:
    VUID-VkImageCopy2-srcSubresource-parameter:
    VUID-VkImageCopy2-dstSubresource-parameter:
    VUID-VkDeviceMemoryImageCopyKHR-imageSubresource-parameter:
    VUID-VkBufferImageCopy-imageSubresource-parameter:
    VUID-VkBufferImageCopy2-imageSubresource-parameter:
    VUID-VkMemoryToImageCopy-imageSubresource-parameter:
    VUID-VkImageToMemoryCopy-imageSubresource-parameter:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageSubresource-parameter:
    VUID-VkImageBlit-srcSubresource-parameter:
    VUID-VkImageBlit-dstSubresource-parameter:
    VUID-VkImageBlit2-srcSubresource-parameter:
    VUID-VkImageBlit2-dstSubresource-parameter:
    VUID-VkImageResolve-srcSubresource-parameter:
    VUID-VkImageResolve-dstSubresource-parameter:
    VUID-VkImageResolve2-srcSubresource-parameter:
    VUID-VkImageResolve2-dstSubresource-parameter:

- category: parameter
  summary: The info structure, if there is one, is valid.
  reason: The pointer may be null, and the structure's own rules are checked.
  vuids:
    VUID-vkCmdCopyMemoryKHR-pCopyMemoryInfo-parameter:
    VUID-vkCmdCopyMemoryToImageKHR-pCopyMemoryInfo-parameter:
    VUID-vkCmdCopyImageToMemoryKHR-pCopyMemoryInfo-parameter:

- category: address
  summary: An address other than 0 is a valid device address.
  reason: The rules of VkDeviceAddress are checked on it.
  vuids:
    VUID-VkDeviceAddressRangeKHR-address-parameter:
    VUID-VkStridedDeviceAddressRangeKHR-address-parameter:
