- check: submitted_buffer_is_primary
  summary: A submitted command buffer is primary.
  help: Record it into a primary one with vkCmdExecuteCommands, and submit that.
  vuids:
    VUID-VkSubmitInfo-pCommandBuffers-00075:
    VUID-VkCommandBufferSubmitInfo-commandBuffer-03890:

- check: buffer_is_for_the_queue_family
  summary: A command buffer is submitted to a queue of the family of its pool.
  help: Keep a command pool for each queue family, and allocate from that of the queue.
  vuids:
    VUID-vkQueueSubmit-pCommandBuffers-00074:
    VUID-vkQueueSubmit2-commandBuffer-03878:

- check: buffer_is_protected_like_its_batch
  summary: Protected and unprotected command buffers go into batches of their own kind.
  help: Submit the two kinds in separate batches.
  vuids:
    VUID-VkSubmitInfo-pNext-04120: {protected: false}
    VUID-VkSubmitInfo-pNext-04148: {protected: true}
    VUID-VkSubmitInfo2-flags-03886: {protected: true}
    VUID-VkSubmitInfo2-flags-03887: {protected: false}

- check: queue_is_protected
  summary: A protected batch goes to a protected queue.
  help: Create the queue with the PROTECTED flag, and retrieve it with vkGetDeviceQueue2.
  vuids:
    VUID-vkQueueSubmit-queue-06448:
    VUID-vkQueueSubmit2-queue-06447:

- check: scope.feature_is_enabled
  summary: vkQueueSubmit2 needs the synchronization2 feature.
  help: Enable the feature, or use vkQueueSubmit.
  vuids:
    VUID-vkQueueSubmit2-synchronization2-03866: {feature: synchronization2}
