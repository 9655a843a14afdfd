- check: transfers.binding.buffer_is_bound
  summary: A buffer is bound to memory before it is written to a descriptor.
  help: Call vkBindBufferMemory before the write.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00329:

- check: transfers.usage.buffer_has_usage
  summary: A buffer has the usage of its type of descriptor.
  help: Add that usage when you create the buffer.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00330: {side: uniform, usage: UNIFORM_BUFFER}
    VUID-VkWriteDescriptorSet-descriptorType-00331: {side: storage, usage: STORAGE_BUFFER}

- check: buffer_view_has_usage
  summary: A buffer view has the usage of its type of descriptor.
  help: Add that usage to the buffer, and to the view's VkBufferUsageFlags2CreateInfo if it has one.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-08765: {side: uniform, usage: UNIFORM_TEXEL_BUFFER}
    VUID-VkWriteDescriptorSet-descriptorType-08766: {side: storage, usage: STORAGE_TEXEL_BUFFER}

- check: descriptor_offset_is_aligned
  summary: A buffer descriptor starts at the device's alignment.
  help: Round the size of each block in the buffer up to a multiple of that limit. 256 suits every device.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00327: {side: uniform, limit: minUniformBufferOffsetAlignment}
    VUID-VkWriteDescriptorSet-descriptorType-00328: {side: storage, limit: minStorageBufferOffsetAlignment}

- check: descriptor_starts_in_the_buffer
  summary: A descriptor starts inside its buffer.
  help: The offset counts from the start of the buffer, not from that of its memory.
  vuids:
    VUID-VkDescriptorBufferInfo-offset-00340:

- check: descriptor_range_is_not_empty
  summary: A buffer descriptor is not empty.
  help: Use VK_WHOLE_SIZE for the rest of the buffer. For an empty array, give the range of one element.
  vuids:
    VUID-VkDescriptorBufferInfo-range-00341:

- check: descriptor_ends_in_the_buffer
  summary: A descriptor ends inside its buffer.
  help: The range is a number of bytes from the offset. Use VK_WHOLE_SIZE for the rest of the buffer.
  vuids:
    VUID-VkDescriptorBufferInfo-range-00342:

- check: descriptor_range_is_within_limit
  summary: A buffer descriptor takes no more bytes than the device allows.
  help: Give the range of only what the shader reads. Large uniform data fits in a storage buffer.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00332: {side: uniform, limit: maxUniformBufferRange}
    VUID-VkWriteDescriptorSet-descriptorType-00333: {side: storage, limit: maxStorageBufferRange, lifted_by: shader64BitIndexing}
