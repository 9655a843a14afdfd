- check: destroyed_object_exists
  summary: An object is destroyed once.
  help: Set the handle to VK_NULL_HANDLE when its object is destroyed.
  vuids:
    VUID-vkDestroyBuffer-buffer-parameter:
    VUID-vkDestroyImage-image-parameter:
    VUID-vkFreeMemory-memory-parameter:
    VUID-vkDestroyCommandPool-commandPool-parameter:
    VUID-vkDestroyFence-fence-parameter:
    VUID-vkDestroySemaphore-semaphore-parameter:

- check: image_is_not_of_a_swapchain
  summary: A swapchain's images are not destroyed by themselves.
  help: vkDestroySwapchainKHR destroys them. Destroy only their views.
  vuids:
    VUID-vkDestroyImage-image-04882:

- check: memory.handles.named_object_exists
  summary: A handle names a live object.
  help: Create the object first, and destroy it only after its last use.
  vuids:
    VUID-vkBeginCommandBuffer-commandBuffer-parameter:
    VUID-vkEndCommandBuffer-commandBuffer-parameter:
    VUID-vkResetCommandBuffer-commandBuffer-parameter:
    VUID-vkResetCommandPool-commandPool-parameter:
    VUID-vkFreeCommandBuffers-commandPool-parameter:
    VUID-vkQueueSubmit-queue-parameter:
    VUID-vkQueueSubmit-fence-parameter:
    VUID-vkQueueSubmit2-queue-parameter:
    VUID-vkQueueSubmit2-fence-parameter:
    VUID-VkCommandBufferSubmitInfo-commandBuffer-parameter:
    VUID-VkSemaphoreSubmitInfo-semaphore-parameter:
    VUID-VkSemaphoreSignalInfo-semaphore-parameter:

- check: array_holds_live_objects
  summary: An array holds as many live objects as its count says.
  help: Create the object first, and destroy it only after its last use.
  vuids:
    VUID-VkSubmitInfo-pWaitSemaphores-parameter: {side: pWaitSemaphores}
    VUID-VkSubmitInfo-pCommandBuffers-parameter: {side: pCommandBuffers}
    VUID-VkSubmitInfo-pSignalSemaphores-parameter: {side: pSignalSemaphores}
    VUID-vkResetFences-pFences-parameter: {side: pFences}

- check: freed_buffers_exist
  summary: A command buffer is freed once.
  help: Set the handle to VK_NULL_HANDLE when its command buffer is freed.
  vuids:
    VUID-vkFreeCommandBuffers-pCommandBuffers-00048:

- check: freed_buffers_are_of_the_pool
  summary: A command buffer is freed to the pool that it came from.
  help: Pass the pool that it was allocated from.
  vuids:
    VUID-vkFreeCommandBuffers-pCommandBuffers-parent:

- check: array_is_of_the_device
  summary: The objects in an array belong to the device of the call.
  help: Pass the device that owns them.
  vuids:
    VUID-vkResetFences-pFences-parent:

- check: memory.handles.named_object_is_of_the_device
  summary: An object is used with the device that created it.
  help: Pass the device that owns the object.
  vuids:
    VUID-vkDestroyBuffer-buffer-parent:
    VUID-vkDestroyImage-image-parent:
    VUID-vkFreeMemory-memory-parent:
    VUID-vkResetCommandPool-commandPool-parent:
    VUID-vkFreeCommandBuffers-commandPool-parent:
    VUID-vkDestroyCommandPool-commandPool-parent:
    VUID-vkDestroyFence-fence-parent:
    VUID-vkDestroySemaphore-semaphore-parent:

- check: batch_is_of_one_device
  summary: The command buffers and semaphores of a batch belong to one device.
  help: Export the semaphore, and import it into one of the other device.
  vuids:
    VUID-VkSubmitInfo-commonparent:

- check: memory.handles.named_objects_share_a_device
  summary: The queue and the fence of a submit belong to one device.
  help: Create the fence on the queue's device.
  vuids:
    VUID-vkQueueSubmit-commonparent:
    VUID-vkQueueSubmit2-commonparent:

- check: wait_stages_are_defined
  summary: Each wait semaphore has a valid stage mask.
  help: Give pWaitDstStageMask one mask for each element of pWaitSemaphores.
  vuids:
    VUID-VkSubmitInfo-pWaitDstStageMask-parameter:
