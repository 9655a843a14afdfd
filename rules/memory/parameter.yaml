- check: parameter.structure_type_matches
  summary: A structure carries its own sType.
  help: Set sType to the value for this structure; a copied initialiser often keeps the old one.
  vuids:
    VUID-VkMemoryAllocateInfo-sType-sType:
    VUID-VkBindBufferMemoryInfo-sType-sType:
    VUID-VkBindImageMemoryInfo-sType-sType:
    VUID-VkMemoryMapInfo-sType-sType:
    VUID-VkMemoryUnmapInfo-sType-sType:
    VUID-VkMappedMemoryRange-sType-sType:
    VUID-VkBufferDeviceAddressInfo-sType-sType:

- check: parameter.chain_is_allowed
  summary: A chain holds only structures that extend this one.
  help: Remove the structure, or clear pNext if it was left uninitialised.
  vuids:
    VUID-VkMemoryAllocateInfo-pNext-pNext:
    VUID-VkBindBufferMemoryInfo-pNext-pNext:
    VUID-VkBindImageMemoryInfo-pNext-pNext:
    VUID-VkMemoryMapInfo-pNext-pNext:
    VUID-VkMemoryUnmapInfo-pNext-pNext:
    VUID-VkMappedMemoryRange-pNext-pNext:
    VUID-VkBufferDeviceAddressInfo-pNext-pNext:

- check: parameter.chain_has_no_repeats
  summary: No structure is in a chain twice.
  help: Keep one of them.
  vuids:
    VUID-VkMemoryAllocateInfo-sType-unique:
    VUID-VkBindBufferMemoryInfo-sType-unique:
    VUID-VkBindImageMemoryInfo-sType-unique:
    VUID-VkMemoryMapInfo-sType-unique:

- check: parameter.array_is_whole
  summary: An array has as many elements as its count says.
  help: Point at the elements, or correct the count.
  vuids:
    VUID-vkBindBufferMemory2-pBindInfos-parameter:
    VUID-vkBindImageMemory2-pBindInfos-parameter:
    VUID-vkFlushMappedMemoryRanges-pMemoryRanges-parameter:
    VUID-vkInvalidateMappedMemoryRanges-pMemoryRanges-parameter:

- check: parameter.pointer_is_set
  summary: A required pointer is not null.
  help: Pass the address of the structure.
  vuids:
    VUID-vkAllocateMemory-pAllocateInfo-parameter:
    VUID-vkMapMemory2-pMemoryMapInfo-parameter:
    VUID-vkUnmapMemory2-pMemoryUnmapInfo-parameter:
    VUID-vkGetBufferDeviceAddress-pInfo-parameter:

- check: parameter.enum_is_defined
  summary: An enumerant or a mask has a value that its type defines.
  help: Look for an uninitialised member, or a value of another type.
  vuids:
    VUID-VkBindImagePlaneMemoryInfo-planeAspect-parameter:
    VUID-vkMapMemory-flags-parameter:
    VUID-VkMemoryMapInfo-flags-parameter:
    VUID-VkMemoryUnmapInfo-flags-parameter:

- check: parameter.count_is_positive
  summary: A count is at least 1.
  help: Skip the call when there is nothing to do.
  vuids:
    VUID-vkBindBufferMemory2-bindInfoCount-arraylength:
    VUID-vkBindImageMemory2-bindInfoCount-arraylength:
    VUID-vkFlushMappedMemoryRanges-memoryRangeCount-arraylength:
    VUID-vkInvalidateMappedMemoryRanges-memoryRangeCount-arraylength:
