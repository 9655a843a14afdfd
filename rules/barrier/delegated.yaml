- summary: The subresource range of an image barrier is valid.
  reason: The rules of VkImageSubresourceRange are checked on it.
  vuids:
    VUID-VkImageMemoryBarrier-subresourceRange-parameter:
    VUID-VkImageMemoryBarrier2-subresourceRange-parameter:
