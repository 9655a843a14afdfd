- check: parameter.structure_type_matches
  summary: A structure carries its own sType.
  help: Set sType to the value for this structure; a copied initialiser often keeps the old one.
  vuids:
    VUID-VkSubmitInfo-sType-sType:
    VUID-VkSubmitInfo2-sType-sType:
    VUID-VkCommandBufferSubmitInfo-sType-sType:
    VUID-VkSemaphoreSubmitInfo-sType-sType:
    VUID-VkSemaphoreSignalInfo-sType-sType:

- check: parameter.chain_is_allowed
  summary: A chain holds only structures that extend this one.
  help: Remove the structure, or clear pNext if it was left uninitialised.
  vuids:
    VUID-VkSubmitInfo-pNext-pNext:
    VUID-VkSubmitInfo2-pNext-pNext:
    VUID-VkCommandBufferSubmitInfo-pNext-pNext:
    VUID-VkSemaphoreSubmitInfo-pNext-pNext:
    VUID-VkSemaphoreSignalInfo-pNext-pNext:

- check: parameter.chain_has_no_repeats
  summary: No structure is in a chain twice.
  help: Keep one of them.
  vuids:
    VUID-VkSubmitInfo-sType-unique:
    VUID-VkSubmitInfo2-sType-unique:
    VUID-VkCommandBufferSubmitInfo-sType-unique:

- check: parameter.array_is_whole
  summary: An array has as many elements as its count says.
  help: Point at the elements, or correct the count.
  vuids:
    VUID-vkQueueSubmit-pSubmits-parameter:
    VUID-vkQueueSubmit2-pSubmits-parameter:
    VUID-VkSubmitInfo2-pWaitSemaphoreInfos-parameter:
    VUID-VkSubmitInfo2-pCommandBufferInfos-parameter:
    VUID-VkSubmitInfo2-pSignalSemaphoreInfos-parameter:

- check: parameter.pointer_is_set
  summary: A required pointer is not null.
  help: Pass the address of the structure.
  vuids:
    VUID-vkBeginCommandBuffer-pBeginInfo-parameter:
    VUID-vkSignalSemaphore-pSignalInfo-parameter:

- check: parameter.enum_is_defined
  summary: An enumerant or a mask has a value that its type defines.
  help: Look for an uninitialised member, or a value of another type.
  vuids:
    VUID-vkResetCommandBuffer-flags-parameter:
    VUID-vkResetCommandPool-flags-parameter:
    VUID-VkSubmitInfo2-flags-parameter:
    VUID-VkSemaphoreSubmitInfo-stageMask-parameter:

- check: parameter.count_is_positive
  summary: A count is at least 1.
  help: Skip the call when there is nothing to do.
  vuids:
    VUID-vkFreeCommandBuffers-commandBufferCount-arraylength:
    VUID-vkResetFences-fenceCount-arraylength:
