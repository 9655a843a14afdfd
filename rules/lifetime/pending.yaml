- check: object_is_idle
  summary: A buffer, an image or an allocation outlives the submitted commands that use it.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-vkDestroyBuffer-buffer-00922:
    VUID-vkDestroyImage-image-01000:
    VUID-vkFreeMemory-memory-00677:

- check: object_is_idle
  summary: A view, a sampler or a pipeline outlives the submitted commands that use it.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-vkDestroyBufferView-bufferView-00936:
    VUID-vkDestroyImageView-imageView-01026:
    VUID-vkDestroySampler-sampler-01082:
    VUID-vkDestroyPipeline-pipeline-00765:

- check: object_is_idle
  summary: A render pass, a framebuffer, an event or a query pool outlives the submitted commands that name it.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-vkDestroyRenderPass-renderPass-00873:
    VUID-vkDestroyFramebuffer-framebuffer-00892:
    VUID-vkDestroyEvent-event-01145:
    VUID-vkDestroyQueryPool-queryPool-00793:

- check: object_is_idle
  summary: A descriptor set that a pending command buffer has bound is not freed, by itself or with its pool.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-vkFreeDescriptorSets-pDescriptorSets-00309:
    VUID-vkResetDescriptorPool-descriptorPool-00313:
    VUID-vkDestroyDescriptorPool-descriptorPool-00303:

- check: updated_set_is_idle
  summary: A descriptor set that a pending command buffer has bound is updated only where its binding flags allow that.
  help: Wait for the submit first, or keep one set for each frame in flight.
  vuids:
    VUID-vkUpdateDescriptorSets-None-03047:

- check: object_is_idle
  summary: A pending command buffer is not begun, reset or freed.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-vkBeginCommandBuffer-commandBuffer-00049:
    VUID-vkResetCommandBuffer-commandBuffer-00045:
    VUID-vkResetCommandPool-commandPool-00040:
    VUID-vkFreeCommandBuffers-pCommandBuffers-00047:
    VUID-vkDestroyCommandPool-commandPool-00041:

- check: object_is_idle
  summary: A fence or a semaphore outlives the submits that use it, and a fence is reset only after them.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-vkDestroyFence-fence-01120:
    VUID-vkResetFences-pFences-01123:
    VUID-vkDestroySemaphore-semaphore-05149:

- check: fence_is_idle
  summary: The fence of a submit belongs to no other that is pending.
  help: Wait for the fence and reset it, or use another.
  vuids:
    VUID-vkQueueSubmit-fence-00064:
    VUID-vkQueueSubmit2-fence-04895:

- check: fence_is_unsignaled
  summary: The fence of a submit is unsignaled.
  help: Call vkResetFences between the wait for the fence and its next submit.
  vuids:
    VUID-vkQueueSubmit-fence-00063:
    VUID-vkQueueSubmit2-fence-04894:

- check: buffer_is_submitted_once_at_a_time
  summary: A pending command buffer is submitted again only if it has SIMULTANEOUS_USE.
  help: Submit it once, or begin it with SIMULTANEOUS_USE.
  vuids:
    VUID-vkQueueSubmit-pCommandBuffers-00071: {side: primary}
    VUID-vkQueueSubmit2-commandBuffer-03875: {side: primary}
    VUID-vkQueueSubmit-pCommandBuffers-00073: {side: secondary}
    VUID-vkQueueSubmit2-commandBuffer-03877: {side: secondary}
