- check: barrier_starts_in_buffer
  summary: A buffer barrier starts inside its buffer.
  help: The offset counts bytes from the start of the buffer, not of its memory.
  vuids:
    VUID-VkBufferMemoryBarrier-offset-01187:
    VUID-VkBufferMemoryBarrier2-offset-01187:

- check: barrier_size_is_positive
  summary: A buffer barrier covers at least one byte.
  help: Use VK_WHOLE_SIZE for the rest of the buffer.
  vuids:
    VUID-VkBufferMemoryBarrier-size-01188:
    VUID-VkBufferMemoryBarrier2-size-01188:

- check: barrier_ends_in_buffer
  summary: A buffer barrier ends inside its buffer.
  help: Use VK_WHOLE_SIZE for the rest of the buffer.
  vuids:
    VUID-VkBufferMemoryBarrier-size-01189:
    VUID-VkBufferMemoryBarrier2-size-01189:

- check: transfers.binding.buffer_is_bound
  summary: The buffer of a barrier is bound to memory.
  help: Call vkBindBufferMemory before recording the barrier.
  vuids:
    VUID-VkBufferMemoryBarrier-buffer-01931:
    VUID-VkBufferMemoryBarrier2-buffer-01931:

- check: transfers.binding.fully_bound_flag_is_true
  summary: An address range that is called fully bound has memory behind every byte.
  help: Bind the missing pages first, or take FULLY_BOUND out of addressFlags.
  vuids:
    VUID-VkMemoryRangeBarrierKHR-addressRange-13097:

- check: transfers.protection.range_flag_matches_buffer
  summary: The flags of an address range say whether its buffer is protected.
  help: Set PROTECTED in addressFlags exactly when the buffer was created protected.
  vuids:
    VUID-VkMemoryRangeBarrierKHR-addressRange-13098: {protected: true}
    VUID-VkMemoryRangeBarrierKHR-addressRange-13099: {protected: false}

- check: transfers.address.flags_exclude_each_other
  summary: The flags of an address range do not call a usage both present and unknown.
  help: Keep one of the two flags.
  vuids:
    VUID-VkMemoryRangeBarrierKHR-addressFlags-13100: {both: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkMemoryRangeBarrierKHR-addressFlags-13101: {both: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}

- check: transfers.address.flags_admit_usage
  summary: The flags of an address range admit the usages of the buffers in its memory.
  help: Add the flag for the usage, or its UNKNOWN form.
  vuids:
    VUID-VkMemoryRangeBarrierKHR-addressRange-13122: {usage: STORAGE_BUFFER, any_of: STORAGE_BUFFER_USAGE|UNKNOWN_STORAGE_BUFFER_USAGE}
    VUID-VkMemoryRangeBarrierKHR-addressRange-13124: {usage: TRANSFORM_FEEDBACK_BUFFER, any_of: TRANSFORM_FEEDBACK_BUFFER_USAGE|UNKNOWN_TRANSFORM_FEEDBACK_BUFFER_USAGE}

- check: transfers.address.flags_claim_true_usage
  summary: The flags of an address range claim only usages that all buffers in its memory have.
  help: Drop the flag, or use its UNKNOWN form.
  vuids:
    VUID-VkMemoryRangeBarrierKHR-addressRange-13123: {usage: STORAGE_BUFFER, flag: STORAGE_BUFFER_USAGE}
    VUID-VkMemoryRangeBarrierKHR-addressRange-13125: {usage: TRANSFORM_FEEDBACK_BUFFER, flag: TRANSFORM_FEEDBACK_BUFFER_USAGE}
