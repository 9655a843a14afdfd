- check: queue_can_present
  summary: A present goes to a queue whose family can present to the surface.
  help: Present on a family for which vkGetPhysicalDeviceSurfaceSupportKHR answers VK_TRUE.
  vuids:
    VUID-vkQueuePresentKHR-pSwapchains-01292:

- check: lifetime.semaphores.one_queue_waits
  summary: No other queue waits for the semaphore of a present.
  help: Signal one semaphore for the present, and another for the other queue.
  vuids:
    VUID-vkQueuePresentKHR-pWaitSemaphores-01294:

- check: lifetime.semaphores.wait_has_a_signal
  summary: A present comes after the submit of the signal that it waits for, and of all that the signal needs.
  help: Submit the frame first, with this semaphore among its signals.
  vuids:
    VUID-vkQueuePresentKHR-pWaitSemaphores-03268:

- check: swapchains_are_distinct
  summary: A present names each swapchain once.
  help: Present two images of one swapchain with two calls.
  vuids:
    VUID-VkPresentInfoKHR-pSwapchain-09231:

- check: swapchains_all_list_modes_or_none
  summary: Of the swapchains in one present, all or none were created with a list of present modes.
  help: Give each of them a VkSwapchainPresentModesCreateInfoKHR, or present them with separate calls.
  vuids:
    VUID-VkPresentInfoKHR-pSwapchains-09199:

- check: present_fences_are_enabled
  summary: The fences of a present need the swapchainMaintenance1 feature.
  help: Enable swapchainMaintenance1 in VkPhysicalDeviceSwapchainMaintenance1FeaturesKHR.
  vuids:
    VUID-VkPresentInfoKHR-swapchainMaintenance1-10158:

- check: each_swapchain_has_a_fence
  summary: A present with fences has one entry for each swapchain.
  help: Use VK_NULL_HANDLE for a swapchain that needs no fence.
  vuids:
    VUID-VkSwapchainPresentFenceInfoKHR-swapchainCount-07757:

- check: acquire_is_awaited
  summary: An image is presented only after a wait for its acquire.
  help: Wait for the semaphore of the acquire in a submit or in the present, or wait for its fence.
  vuids:
    UNASSIGNED-VkPresentInfoKHR-pImageIndices-MissingAcquireWait:
