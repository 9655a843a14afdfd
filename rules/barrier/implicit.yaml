- check: parameter.structure_type_matches
  summary: A structure has its own sType.
  help: Set the sType that belongs to the structure. The two generations of barriers have different ones.
  vuids:
    VUID-VkDependencyInfo-sType-sType:
    VUID-VkMemoryBarrier-sType-sType:
    VUID-VkMemoryBarrier2-sType-sType:
    VUID-VkBufferMemoryBarrier-sType-sType:
    VUID-VkBufferMemoryBarrier2-sType-sType:
    VUID-VkImageMemoryBarrier-sType-sType:
    VUID-VkImageMemoryBarrier2-sType-sType:
    VUID-VkMemoryRangeBarrierKHR-sType-sType:

- check: parameter.chain_is_allowed
  summary: A chain holds only structures that extend its head.
  help: Set pNext to NULL, or chain only structures that extend this one.
  vuids:
    VUID-VkDependencyInfo-pNext-pNext:
    VUID-VkMemoryBarrier-pNext-pNext:
    VUID-VkBufferMemoryBarrier-pNext-pNext:
    VUID-VkBufferMemoryBarrier2-pNext-pNext:
    VUID-VkImageMemoryBarrier-pNext-pNext:
    VUID-VkImageMemoryBarrier2-pNext-pNext:
    VUID-VkMemoryRangeBarrierKHR-pNext-pNext:

- check: parameter.chain_has_no_repeats
  summary: A chain holds each structure once.
  help: Remove the repeated structure.
  vuids:
    VUID-VkDependencyInfo-sType-unique:
    VUID-VkBufferMemoryBarrier-sType-unique:
    VUID-VkBufferMemoryBarrier2-sType-unique:
    VUID-VkImageMemoryBarrier-sType-unique:
    VUID-VkImageMemoryBarrier2-sType-unique:

- check: parameter.command_buffer_is_valid
  summary: The command buffer is alive.
  help: Allocate it first, and free it only after its last use.
  vuids:
    VUID-vkCmdPipelineBarrier-commandBuffer-parameter:
    VUID-vkCmdPipelineBarrier2-commandBuffer-parameter:
    VUID-vkCmdSetEvent-commandBuffer-parameter:
    VUID-vkCmdSetEvent2-commandBuffer-parameter:
    VUID-vkCmdResetEvent-commandBuffer-parameter:
    VUID-vkCmdResetEvent2-commandBuffer-parameter:
    VUID-vkCmdWaitEvents-commandBuffer-parameter:
    VUID-vkCmdWaitEvents2-commandBuffer-parameter:

- check: parameter.handle_is_valid
  summary: The buffer or image of a barrier is alive.
  help: Create it first, and destroy it only after its last use.
  vuids:
    VUID-VkBufferMemoryBarrier-buffer-parameter: {side: buffer}
    VUID-VkBufferMemoryBarrier2-buffer-parameter: {side: buffer}
    VUID-VkImageMemoryBarrier-image-parameter: {side: image}
    VUID-VkImageMemoryBarrier2-image-parameter: {side: image}

- check: parameter.pointer_is_set
  summary: The command has its dependency info.
  help: Point it to a VkDependencyInfo.
  vuids:
    VUID-vkCmdPipelineBarrier2-pDependencyInfo-parameter:
    VUID-vkCmdSetEvent2-pDependencyInfo-parameter:

- check: parameter.array_is_whole
  summary: An array has as many elements as its count says.
  help: Set the count to the length of the array, or to 0 if there is none.
  vuids:
    VUID-vkCmdPipelineBarrier-pMemoryBarriers-parameter:
    VUID-vkCmdPipelineBarrier-pBufferMemoryBarriers-parameter:
    VUID-vkCmdPipelineBarrier-pImageMemoryBarriers-parameter:
    VUID-VkDependencyInfo-pMemoryBarriers-parameter:
    VUID-VkDependencyInfo-pBufferMemoryBarriers-parameter:
    VUID-VkDependencyInfo-pImageMemoryBarriers-parameter:
    VUID-VkMemoryRangeBarriersInfoKHR-pMemoryRangeBarriers-parameter:
    VUID-vkCmdWaitEvents-pMemoryBarriers-parameter:
    VUID-vkCmdWaitEvents-pBufferMemoryBarriers-parameter:
    VUID-vkCmdWaitEvents-pImageMemoryBarriers-parameter:
    VUID-vkCmdWaitEvents2-pDependencyInfos-parameter:

- check: parameter.count_is_positive
  summary: A wait names at least one event.
  help: Leave the command out, or use a pipeline barrier.
  vuids:
    VUID-vkCmdWaitEvents-eventCount-arraylength:
    VUID-vkCmdWaitEvents2-eventCount-arraylength:

- check: parameter.enum_is_defined
  summary: Masks, flags and layouts have only values that Vulkan defines.
  help: Look for a member that was never initialized, or a constant of another type.
  vuids:
    VUID-vkCmdPipelineBarrier-srcStageMask-parameter:
    VUID-vkCmdPipelineBarrier-dstStageMask-parameter:
    VUID-vkCmdPipelineBarrier-dependencyFlags-parameter:
    VUID-VkDependencyInfo-dependencyFlags-parameter:
    VUID-VkMemoryBarrier-srcAccessMask-parameter:
    VUID-VkMemoryBarrier-dstAccessMask-parameter:
    VUID-VkMemoryBarrier2-srcStageMask-parameter:
    VUID-VkMemoryBarrier2-srcAccessMask-parameter:
    VUID-VkMemoryBarrier2-dstStageMask-parameter:
    VUID-VkMemoryBarrier2-dstAccessMask-parameter:
    VUID-VkBufferMemoryBarrier2-srcStageMask-parameter:
    VUID-VkBufferMemoryBarrier2-srcAccessMask-parameter:
    VUID-VkBufferMemoryBarrier2-dstStageMask-parameter:
    VUID-VkBufferMemoryBarrier2-dstAccessMask-parameter:
    VUID-VkImageMemoryBarrier-oldLayout-parameter:
    VUID-VkImageMemoryBarrier-newLayout-parameter:
    VUID-VkImageMemoryBarrier2-srcStageMask-parameter:
    VUID-VkImageMemoryBarrier2-srcAccessMask-parameter:
    VUID-VkImageMemoryBarrier2-dstStageMask-parameter:
    VUID-VkImageMemoryBarrier2-dstAccessMask-parameter:
    VUID-VkImageMemoryBarrier2-oldLayout-parameter:
    VUID-VkImageMemoryBarrier2-newLayout-parameter:
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-parameter:
    VUID-VkMemoryRangeBarrierKHR-srcAccessMask-parameter:
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-parameter:
    VUID-VkMemoryRangeBarrierKHR-dstAccessMask-parameter:
    VUID-VkMemoryRangeBarrierKHR-addressFlags-parameter:
    VUID-vkCmdSetEvent-stageMask-parameter:
    VUID-vkCmdResetEvent-stageMask-parameter:
    VUID-vkCmdResetEvent2-stageMask-parameter:
    VUID-vkCmdWaitEvents-srcStageMask-parameter:
    VUID-vkCmdWaitEvents-dstStageMask-parameter:
