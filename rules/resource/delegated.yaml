- summary: The nested subresource range is valid.
  reason: The rules of VkImageSubresourceRange are checked on it.
  vuids:
    VUID-VkImageViewCreateInfo-subresourceRange-parameter:
