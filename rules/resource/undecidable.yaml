- summary: A structure in a chain has its own sType.
  reason: >-
    Every capture format tells the structures of a chain by their sType, so one with a wrong sType is recorded as
    another structure. That is reported under the pNext rule of the structure that holds it.
  vuids:
    VUID-VkBufferUsageFlags2CreateInfo-sType-sType:
    VUID-VkImageFormatListCreateInfo-sType-sType:
    VUID-VkImageStencilUsageCreateInfo-sType-sType:
    VUID-VkImageViewUsageCreateInfo-sType-sType:
