- check: memory_is_not_yet_mapped
  summary: An allocation has one mapping at a time.
  help: Map the whole allocation once, and share the pointer between its resources.
  vuids:
    VUID-vkMapMemory-memory-00678:
    VUID-VkMemoryMapInfo-memory-07958:

- check: mapping_starts_inside_memory
  summary: A mapping starts inside its allocation.
  help: Check that the offset belongs to this allocation.
  vuids:
    VUID-vkMapMemory-offset-00679:
    VUID-VkMemoryMapInfo-offset-07959:

- check: mapping_is_not_empty
  summary: A mapping is not empty.
  help: Skip the call, or pass VK_WHOLE_SIZE.
  vuids:
    VUID-vkMapMemory-size-00680:
    VUID-VkMemoryMapInfo-size-07960:

- check: mapping_fits_memory
  summary: A mapping ends inside its allocation.
  help: Pass VK_WHOLE_SIZE to map the rest of the allocation.
  vuids:
    VUID-vkMapMemory-size-00681:
    VUID-VkMemoryMapInfo-size-07961:

- check: mapped_memory_is_host_visible
  summary: Only host-visible memory is mapped.
  help: Choose a HOST_VISIBLE memory type, or upload through a staging buffer.
  vuids:
    VUID-vkMapMemory-memory-00682:
    VUID-VkMemoryMapInfo-memory-07962:

- check: memory_is_mapped
  summary: Memory is mapped when it is flushed, invalidated or unmapped.
  help: Map it first, and unmap it once, after the last flush.
  vuids:
    VUID-vkUnmapMemory-memory-00689:
    VUID-VkMemoryUnmapInfo-memory-07964:
    VUID-VkMappedMemoryRange-memory-00684:

- check: range_is_inside_mapping
  summary: A flushed or invalidated range lies in the mapping.
  help: Count the offset from the start of the allocation, and map all that the rounded range covers.
  vuids:
    VUID-VkMappedMemoryRange-size-00685:

- check: whole_range_starts_inside_mapping
  summary: A range of VK_WHOLE_SIZE starts in the mapping.
  help: Count the offset from the start of the allocation, and not from that of the mapping.
  vuids:
    VUID-VkMappedMemoryRange-size-00686:

- check: range_starts_on_an_atom
  summary: A flushed or invalidated range starts at a multiple of nonCoherentAtomSize.
  help: Round the offset down, and the end up.
  vuids:
    VUID-VkMappedMemoryRange-offset-00687:

- check: mapping_ends_on_an_atom
  summary: With VK_WHOLE_SIZE, the mapping ends on an atom or with the allocation.
  help: Round the end of the mapping up to nonCoherentAtomSize, or map with VK_WHOLE_SIZE.
  vuids:
    VUID-VkMappedMemoryRange-size-01389:

- check: range_is_whole_atoms
  summary: A flushed or invalidated range is whole atoms, or ends with the allocation.
  help: Round the size up to nonCoherentAtomSize, but not past the end of the allocation.
  vuids:
    VUID-VkMappedMemoryRange-size-01390:
