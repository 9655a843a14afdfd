- check: transfers.usage.buffer_has_usage
  summary: A vertex or index buffer was created for that use.
  help: Add VERTEX_BUFFER or INDEX_BUFFER to the usage of the buffer.
  vuids:
    VUID-vkCmdBindVertexBuffers-pBuffers-00627: {usage: VERTEX_BUFFER}
    VUID-vkCmdBindVertexBuffers2-pBuffers-03359: {usage: VERTEX_BUFFER}
    VUID-vkCmdBindIndexBuffer2-buffer-08784: {usage: INDEX_BUFFER}
    VUID-vkCmdBindIndexBuffer-buffer-08784: {usage: INDEX_BUFFER}

- check: transfers.binding.buffer_is_bound
  summary: A vertex or index buffer has memory behind it.
  help: Call vkBindBufferMemory before you bind the buffer, and keep that memory allocated.
  vuids:
    VUID-vkCmdBindVertexBuffers-pBuffers-00628:
    VUID-vkCmdBindVertexBuffers2-pBuffers-03360:
    VUID-vkCmdBindIndexBuffer2-buffer-08785:
    VUID-vkCmdBindIndexBuffer-buffer-08785:

- check: bind_starts_inside_buffer
  summary: A vertex or index buffer is bound from an offset inside it.
  help: Offsets count bytes from the start of the buffer, not elements, and not from the start of its memory.
  vuids:
    VUID-vkCmdBindVertexBuffers-pOffsets-00626:
    VUID-vkCmdBindIndexBuffer2-offset-08782:
    VUID-vkCmdBindIndexBuffer-offset-08782:
    VUID-vkCmdBindVertexBuffers2-pOffsets-03357: {only_with_sizes: true}

- check: bind_ends_inside_buffer
  summary: The bound range ends inside its buffer.
  help: The size counts from the offset. VK_WHOLE_SIZE takes the rest of the buffer.
  vuids:
    VUID-vkCmdBindVertexBuffers2-pSizes-03358:
    VUID-vkCmdBindIndexBuffer2-size-08768:

- check: null_bind_is_enabled
  summary: Binding no buffer needs a feature.
  help: Enable the feature, or bind a small buffer in its place.
  vuids:
    VUID-vkCmdBindVertexBuffers-pBuffers-04001: {feature: nullDescriptor}
    VUID-vkCmdBindVertexBuffers2-pBuffers-04111: {feature: nullDescriptor}
    VUID-vkCmdBindIndexBuffer2-None-09493: {feature: maintenance6}
    VUID-vkCmdBindIndexBuffer-None-09493: {feature: maintenance6}

- check: null_buffer_has_no_offset
  summary: A null buffer is bound at offset 0.
  help: Clear the offset along with the handle.
  vuids:
    VUID-vkCmdBindVertexBuffers-pBuffers-04002:
    VUID-vkCmdBindVertexBuffers2-pBuffers-04112:
    VUID-vkCmdBindIndexBuffer2-buffer-09494:
    VUID-vkCmdBindIndexBuffer-buffer-09494:

- check: first_binding_exists
  summary: The first vertex binding is one that the device has.
  help: Number the bindings from 0. Every device has 16.
  vuids:
    VUID-vkCmdBindVertexBuffers-firstBinding-00624:
    VUID-vkCmdBindVertexBuffers2-firstBinding-03355:

- check: last_binding_exists
  summary: The last vertex binding is one that the device has.
  help: Interleave attributes, so that they need fewer bindings. Every device has 16.
  vuids:
    VUID-vkCmdBindVertexBuffers-firstBinding-00625:
    VUID-vkCmdBindVertexBuffers2-firstBinding-03356:

- check: dynamic_vertex_state_is_enabled
  summary: vkCmdBindVertexBuffers2 is enabled.
  help: Ask for Vulkan 1.3 in VkApplicationInfo, or enable extendedDynamicState.
  vuids:
    VUID-vkCmdBindVertexBuffers2-None-08971:

- check: strides_are_supported
  summary: A dynamic vertex stride is within the limit of the device.
  help: Split the vertex over several bindings. Every device takes 2048 bytes.
  vuids:
    VUID-vkCmdBindVertexBuffers2-pStrides-03362:

- check: stride_covers_attributes
  summary: A dynamic vertex stride is 0, or covers the attributes of its binding.
  help: Pass the size of one vertex, or move a large attribute offset into the offset of the bind.
  vuids:
    VUID-vkCmdBindVertexBuffers2-pStrides-06209:

- check: index_type_has_indices
  summary: An index buffer has a type of index.
  help: Use UINT16 or UINT32. NONE_KHR is only for acceleration structures.
  vuids:
    VUID-vkCmdBindIndexBuffer2-indexType-08786:
    VUID-vkCmdBindIndexBuffer-indexType-08786:

- check: byte_indices_are_enabled
  summary: Indices of 8 bits need the indexTypeUint8 feature.
  help: Enable indexTypeUint8, or widen the indices to 16 bits.
  vuids:
    VUID-vkCmdBindIndexBuffer2-indexType-08787:
    VUID-vkCmdBindIndexBuffer-indexType-08787:

- check: indices_start_aligned
  summary: Indices start at a multiple of their size.
  help: Round the offset up when you pack indices behind other data.
  vuids:
    VUID-vkCmdBindIndexBuffer2-offset-08783:
    VUID-vkCmdBindIndexBuffer-offset-08783:

- check: indices_are_whole
  summary: The bound size is a whole number of indices.
  help: The size counts bytes, so multiply the number of indices by their size.
  vuids:
    VUID-vkCmdBindIndexBuffer2-size-08767:

- check: index_buffer_is_bound
  summary: An indexed draw has an index buffer.
  help: Bind one in each command buffer that draws, and again after vkCmdExecuteCommands.
  vuids:
    VUID-vkCmdDrawIndexed-None-07312:
    VUID-vkCmdDrawIndexedIndirect-None-07312:
    VUID-vkCmdDrawIndexedIndirectCount-None-07312:

- check: indices_fit_bound_range
  summary: An indexed draw stays within the bound index buffer.
  help: firstIndex and indexCount count indices from the offset of the bind. Check the index type too.
  vuids:
    VUID-vkCmdDrawIndexed-robustBufferAccess2-08798:
