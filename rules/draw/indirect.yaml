- check: transfers.usage.buffer_has_usage
  summary: Indirect parameters and counts lie in a buffer that was created for them.
  help: Add INDIRECT_BUFFER to the usage of the buffer.
  vuids:
    VUID-vkCmdDrawIndirect-buffer-02709: {side: buffer, usage: INDIRECT_BUFFER}
    VUID-vkCmdDrawIndirectCount-buffer-02709: {side: buffer, usage: INDIRECT_BUFFER}
    VUID-vkCmdDrawIndexedIndirect-buffer-02709: {side: buffer, usage: INDIRECT_BUFFER}
    VUID-vkCmdDrawIndexedIndirectCount-buffer-02709: {side: buffer, usage: INDIRECT_BUFFER}
    VUID-vkCmdDispatchIndirect-buffer-02709: {side: buffer, usage: INDIRECT_BUFFER}
    VUID-vkCmdDrawIndirectCount-countBuffer-02715: {side: countBuffer, usage: INDIRECT_BUFFER}
    VUID-vkCmdDrawIndexedIndirectCount-countBuffer-02715: {side: countBuffer, usage: INDIRECT_BUFFER}

- check: transfers.binding.buffer_is_bound
  summary: A buffer with indirect parameters or a count has memory behind it.
  help: Call vkBindBufferMemory before you record the command, and keep that memory allocated.
  vuids:
    VUID-vkCmdDrawIndirect-buffer-02708: {side: buffer}
    VUID-vkCmdDrawIndirectCount-buffer-02708: {side: buffer}
    VUID-vkCmdDrawIndexedIndirect-buffer-02708: {side: buffer}
    VUID-vkCmdDrawIndexedIndirectCount-buffer-02708: {side: buffer}
    VUID-vkCmdDispatchIndirect-buffer-02708: {side: buffer}
    VUID-vkCmdDrawIndirectCount-countBuffer-02714: {side: countBuffer}
    VUID-vkCmdDrawIndexedIndirectCount-countBuffer-02714: {side: countBuffer}

- check: transfers.alignment.start_is_word_aligned
  summary: Indirect parameters and counts start at a multiple of 4.
  help: The offset counts bytes, not records.
  vuids:
    VUID-vkCmdDrawIndirect-offset-02710: {side: buffer}
    VUID-vkCmdDrawIndirectCount-offset-02710: {side: buffer}
    VUID-vkCmdDrawIndexedIndirect-offset-02710: {side: buffer}
    VUID-vkCmdDrawIndexedIndirectCount-offset-02710: {side: buffer}
    VUID-vkCmdDispatchIndirect-offset-02710: {side: buffer}
    VUID-vkCmdDrawIndirectCount-countBufferOffset-02716: {side: countBuffer}
    VUID-vkCmdDrawIndexedIndirectCount-countBufferOffset-02716: {side: countBuffer}

- check: several_draws_are_enabled
  summary: More than one indirect draw in a command needs the multiDrawIndirect feature.
  help: Enable multiDrawIndirect, or record one command for each draw.
  vuids:
    VUID-vkCmdDrawIndirect-drawCount-02718:
    VUID-vkCmdDrawIndexedIndirect-drawCount-02718:

- check: draw_count_is_supported
  summary: The number of indirect draws is within the limit of the device.
  help: Split the draws over several commands.
  vuids:
    VUID-vkCmdDrawIndirect-drawCount-02719:
    VUID-vkCmdDrawIndexedIndirect-drawCount-02719:

- check: stride_holds_a_draw
  summary: The stride of indirect draws is a multiple of 4, and holds a whole record.
  help: A stride of 0 does not mean packed. Pass 16 for VkDrawIndirectCommand, and 20 for VkDrawIndexedIndirectCommand.
  vuids:
    VUID-vkCmdDrawIndirect-drawCount-00476: {only_for_several: true}
    VUID-vkCmdDrawIndexedIndirect-drawCount-00528: {only_for_several: true}
    VUID-vkCmdDrawIndirectCount-stride-03110:
    VUID-vkCmdDrawIndexedIndirectCount-stride-03142:

- check: single_record_fits_buffer
  summary: The record of an indirect draw lies inside its buffer.
  help: A VkDrawIndirectCommand has 16 bytes, and a VkDrawIndexedIndirectCommand 20.
  vuids:
    VUID-vkCmdDrawIndirect-drawCount-00487:
    VUID-vkCmdDrawIndexedIndirect-drawCount-00539:

- check: several_records_fit_buffer
  summary: All records of an indirect draw lie inside their buffer.
  help: Make the buffer larger, or lower drawCount.
  vuids:
    VUID-vkCmdDrawIndirect-drawCount-00488:
    VUID-vkCmdDrawIndexedIndirect-drawCount-00540:

- check: records_fit_buffer
  summary: All that an indirect command may read lies inside its buffer.
  help: Make the buffer larger. It needs room for maxDrawCount records, however few are drawn.
  vuids:
    VUID-vkCmdDrawIndirectCount-maxDrawCount-03111: {side: buffer}
    VUID-vkCmdDrawIndexedIndirectCount-maxDrawCount-03143: {side: buffer}

- check: records_fit_buffer
  summary: The parameters of an indirect dispatch lie inside their buffer.
  help: A VkDispatchIndirectCommand has 12 bytes.
  vuids:
    VUID-vkCmdDispatchIndirect-offset-00407: {side: buffer}

- check: records_fit_buffer
  summary: The count of an indirect draw lies inside its buffer.
  help: The count takes 4 bytes from countBufferOffset on.
  vuids:
    VUID-vkCmdDrawIndirectCount-countBufferOffset-04129: {side: countBuffer}
    VUID-vkCmdDrawIndexedIndirectCount-countBufferOffset-04129: {side: countBuffer}
