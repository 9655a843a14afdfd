- check: bound_sets_are_in_the_layout
  summary: Sets are bound only at numbers that the pipeline layout has.
  help: Check that the layout is that of the pipeline which will use the sets. firstSet counts from 0.
  vuids:
    VUID-vkCmdBindDescriptorSets-firstSet-00360:
    VUID-VkBindDescriptorSetsInfo-firstSet-00360:

- check: each_dynamic_descriptor_has_an_offset
  summary: A bind has one dynamic offset for each dynamic descriptor in its sets.
  help: Give one for every element of every dynamic binding, used or not, in the order of sets and then of bindings.
  vuids:
    VUID-vkCmdBindDescriptorSets-dynamicOffsetCount-00359:
    VUID-VkBindDescriptorSetsInfo-dynamicOffsetCount-00359:

- check: dynamic_offset_is_aligned
  summary: A dynamic offset has the device's alignment.
  help: Round the stride of the blocks in the buffer up to a multiple of that limit. 256 suits every device.
  vuids:
    VUID-vkCmdBindDescriptorSets-pDynamicOffsets-01971: {side: uniform, limit: minUniformBufferOffsetAlignment}
    VUID-VkBindDescriptorSetsInfo-pDynamicOffsets-01971: {side: uniform, limit: minUniformBufferOffsetAlignment}
    VUID-vkCmdBindDescriptorSets-pDynamicOffsets-01972: {side: storage, limit: minStorageBufferOffsetAlignment}
    VUID-VkBindDescriptorSetsInfo-pDynamicOffsets-01972: {side: storage, limit: minStorageBufferOffsetAlignment}

- check: dynamic_range_ends_in_the_buffer
  summary: A dynamic offset keeps the range of its descriptor inside the buffer.
  help: The offset moves the whole range, so write the descriptor with the size of one block, not that of the buffer.
  vuids:
    VUID-vkCmdBindDescriptorSets-pDescriptorSets-01979:
    VUID-VkBindDescriptorSetsInfo-pDescriptorSets-01979:

- check: whole_buffer_is_not_shifted
  summary: A descriptor with the range VK_WHOLE_SIZE takes a dynamic offset of 0.
  help: VK_WHOLE_SIZE is worked out when the descriptor is written. Write it with the size of one block.
  vuids:
    VUID-vkCmdBindDescriptorSets-pDescriptorSets-06715:
    VUID-VkBindDescriptorSetsInfo-pDescriptorSets-06715:
