- check: swapchain_is_not_retired
  summary: Images are acquired only from a swapchain that has not been replaced.
  help: Acquire from the new swapchain. Images that you hold of the old one can still be presented.
  vuids:
    VUID-vkAcquireNextImageKHR-swapchain-01285:
    VUID-VkAcquireNextImageInfoKHR-swapchain-01675:

- check: acquire_signals_something
  summary: An acquire has a semaphore or a fence.
  help: Pass a semaphore, and wait for it in the first submit that uses the image.
  vuids:
    VUID-vkAcquireNextImageKHR-semaphore-01780:
    VUID-VkAcquireNextImageInfoKHR-semaphore-01782:

- check: semaphore_is_binary
  summary: Acquires and presents take only binary semaphores.
  help: Use a binary semaphore, and let a submit pass its signal to or from the timeline.
  vuids:
    VUID-vkAcquireNextImageKHR-semaphore-03265:
    VUID-VkAcquireNextImageInfoKHR-semaphore-03266:
    VUID-vkQueuePresentKHR-pWaitSemaphores-03267:

- check: lifetime.semaphores.binary_semaphore_is_unsignaled
  summary: The semaphore of an acquire is unsignaled.
  help: Wait for the semaphore of each acquire that returns an image. VK_SUBOPTIMAL_KHR returns one too.
  vuids:
    VUID-vkAcquireNextImageKHR-semaphore-01286:
    VUID-VkAcquireNextImageInfoKHR-semaphore-01288:

- check: acquire_semaphore_is_idle
  summary: The semaphore of an acquire has no wait or signal pending.
  help: Keep one such semaphore for each frame in flight, and wait for the fence of that frame before you acquire.
  vuids:
    VUID-vkAcquireNextImageKHR-semaphore-01779:
    VUID-VkAcquireNextImageInfoKHR-semaphore-01781:

- check: lifetime.pending.fence_is_unsignaled
  summary: The fence of an acquire or a present is unsignaled.
  help: Call vkResetFences between the wait for the fence and its next use.
  vuids:
    VUID-vkAcquireNextImageKHR-fence-01287:
    VUID-VkAcquireNextImageInfoKHR-fence-01289:
    VUID-VkSwapchainPresentFenceInfoKHR-pFences-07758:

- check: lifetime.pending.fence_is_idle
  summary: The fence of an acquire or a present belongs to no other command that is pending.
  help: Wait for the fence and reset it, or use another.
  vuids:
    VUID-vkAcquireNextImageKHR-fence-10066:
    VUID-VkAcquireNextImageInfoKHR-fence-10067:
    VUID-VkSwapchainPresentFenceInfoKHR-pFences-07759:

- check: endless_acquire_can_return
  summary: An acquire waits without a timeout only if an image is sure to come.
  help: Present an image first, create the swapchain with more images, or give a finite timeout.
  vuids:
    VUID-vkAcquireNextImageKHR-surface-07783:
    VUID-vkAcquireNextImage2KHR-surface-07784:
