- check: used_image_is_acquired
  summary: A presentable image is used only between the wait for its acquire and its present.
  help: Use only the image that the acquire returned. Do not transition all images in advance; move each from UNDEFINED once it is acquired.
  vuids:
    UNASSIGNED-non-acquired-swapchain-image-used:

- check: released_image_is_acquired
  summary: Only an image that is acquired is released.
  help: Release an index that an acquire returned, and that was neither presented nor released since.
  vuids:
    VUID-VkReleaseSwapchainImagesInfoKHR-pImageIndices-07785:

- check: lifetime.pending.object_is_idle
  summary: Presentable images are released, and their swapchain is destroyed, only after the commands that use them.
  help: Wait for the submit first, with its fence, a timeline semaphore or vkQueueWaitIdle.
  vuids:
    VUID-VkReleaseSwapchainImagesInfoKHR-pImageIndices-07786:
    VUID-vkDestroySwapchainKHR-swapchain-01282:
