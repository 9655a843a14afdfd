- check: transfers.binding.buffer_is_bound
  summary: A buffer is bound to memory before it gets a view.
  help: Call vkBindBufferMemory before vkCreateBufferView.
  vuids:
    VUID-VkBufferViewCreateInfo-buffer-00935:

- check: transfers.usage.buffer_has_usage
  summary: Only a texel buffer has views.
  help: Create the buffer with UNIFORM_TEXEL_BUFFER or STORAGE_TEXEL_BUFFER usage.
  vuids:
    VUID-VkBufferViewCreateInfo-buffer-00932: {usage: UNIFORM_TEXEL_BUFFER|STORAGE_TEXEL_BUFFER}

- check: parameter.count_is_positive
  summary: A buffer view is not empty.
  help: Use VK_WHOLE_SIZE for the rest of the buffer.
  vuids:
    VUID-VkBufferViewCreateInfo-range-00928:

- check: view_starts_in_the_buffer
  summary: A view starts inside its buffer.
  help: The offset counts from the start of the buffer, not from that of its memory.
  vuids:
    VUID-VkBufferViewCreateInfo-offset-00925:

- check: view_ends_in_the_buffer
  summary: A view ends inside its buffer.
  help: Give range in bytes, or use VK_WHOLE_SIZE for the rest of the buffer.
  vuids:
    VUID-VkBufferViewCreateInfo-offset-00931:

- check: view_has_whole_texels
  summary: A buffer view holds whole texels.
  help: >-
    Give range in bytes: the number of texels times the size of one.
  vuids:
    VUID-VkBufferViewCreateInfo-range-00929:

- check: view_has_few_enough_texels
  summary: A buffer view has no more texels than maxTexelBufferElements.
  help: Split the buffer over several views, or use a storage buffer.
  vuids:
    VUID-VkBufferViewCreateInfo-range-00930: {whole_size: false}
    VUID-VkBufferViewCreateInfo-range-04059: {whole_size: true}

- check: view_offset_is_aligned
  summary: A buffer view starts at the alignment of texel buffers.
  help: Round the offset up to a multiple of minTexelBufferOffsetAlignment.
  vuids:
    VUID-VkBufferViewCreateInfo-buffer-02750: {usage: STORAGE_TEXEL_BUFFER}
    VUID-VkBufferViewCreateInfo-buffer-02751: {usage: UNIFORM_TEXEL_BUFFER}

- check: buffer_view_format_suits_its_usage
  summary: A buffer view's format has the features that its usage needs.
  help: >-
    A view inherits the usage of its buffer. Narrow it with a VkBufferUsageFlags2CreateInfo, or use another format.
  vuids:
    VUID-VkBufferViewCreateInfo-format-08778: {usage: UNIFORM_TEXEL_BUFFER, feature: UNIFORM_TEXEL_BUFFER}
    VUID-VkBufferViewCreateInfo-format-08779: {usage: STORAGE_TEXEL_BUFFER, feature: STORAGE_TEXEL_BUFFER}

- check: view_usage_is_for_texels
  summary: A buffer view's own usage has only the two texel buffer bits.
  help: Keep only UNIFORM_TEXEL_BUFFER and STORAGE_TEXEL_BUFFER.
  vuids:
    VUID-VkBufferViewCreateInfo-pNext-08780:

- check: view_usage_is_within_the_buffers
  summary: A view has no usage that its buffer lacks.
  help: Add the usage to the buffer.
  vuids:
    VUID-VkBufferViewCreateInfo-pNext-08781:
