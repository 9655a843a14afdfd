- check: memory_type_is_allowed
  summary: A resource's memory has a type that its requirements allow.
  help: Choose among the bits of this resource's memoryTypeBits.
  vuids:
    VUID-vkBindBufferMemory-memory-01035:
    VUID-VkBindBufferMemoryInfo-memory-01035:
    VUID-vkBindImageMemory-memory-01047:
    VUID-VkBindImageMemoryInfo-pNext-01615: {except_tile_memory: true}
    VUID-VkBindImageMemoryInfo-pNext-01619: {of_plane: true}

- check: binding_is_aligned
  summary: A binding starts at a multiple of the required alignment.
  help: Round memoryOffset up to the alignment in this resource's VkMemoryRequirements.
  vuids:
    VUID-vkBindBufferMemory-None-10739:
    VUID-VkBindBufferMemoryInfo-None-10739:
    VUID-vkBindImageMemory-None-10735:
    VUID-VkBindImageMemoryInfo-pNext-01616:
    VUID-VkBindImageMemoryInfo-pNext-01620: {of_plane: true}

- check: binding_fits_memory
  summary: The required size fits in the allocation.
  help: Reserve the size in VkMemoryRequirements, which may be more than the resource's own.
  vuids:
    VUID-vkBindBufferMemory-None-10741:
    VUID-VkBindBufferMemoryInfo-None-10741:
    VUID-vkBindImageMemory-None-10737:
    VUID-VkBindImageMemoryInfo-pNext-01617:
    VUID-VkBindImageMemoryInfo-pNext-01621: {of_plane: true}
