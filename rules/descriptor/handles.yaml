- check: written_buffer_exists
  summary: A write of buffers has an array of buffers that exist.
  help: Point pBufferInfo at descriptorCount structures, and destroy a buffer only after its last write.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00324:

- check: written_buffer_view_exists
  summary: A write of texel buffers has an array of views that exist.
  help: A texel buffer is written with pTexelBufferView, and not with pBufferInfo. Keep its view until the last write.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-02994:

- check: written_image_view_exists
  summary: The image view of a descriptor exists.
  help: When you create a view anew, as after a resize, write the new handle.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-02996:

- check: null_buffer_is_enabled
  summary: A null buffer in a descriptor needs the nullDescriptor feature.
  help: Write a small placeholder buffer, or enable nullDescriptor.
  vuids:
    VUID-VkDescriptorBufferInfo-buffer-02998:

- check: null_buffer_view_is_enabled
  summary: A null buffer view in a descriptor needs the nullDescriptor feature.
  help: Write a view of a small placeholder buffer, or enable nullDescriptor.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-02995:

- check: null_image_view_is_enabled
  summary: A null image view in a descriptor needs the nullDescriptor feature.
  help: Write a view of a small placeholder image, or enable nullDescriptor.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-02997:

- check: input_attachment_is_not_null
  summary: An input attachment has an image view, even with the nullDescriptor feature.
  help: Write the view of the attachment, or leave the descriptor unwritten if no shader reads it.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-07683: {side: input}

- check: null_buffer_is_taken_whole
  summary: A null buffer has offset 0 and range VK_WHOLE_SIZE.
  help: Set both whenever the buffer is VK_NULL_HANDLE.
  vuids:
    VUID-VkDescriptorBufferInfo-buffer-02999:
