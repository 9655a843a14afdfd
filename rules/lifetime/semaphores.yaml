- check: wait_has_a_signal
  summary: A wait for a binary semaphore is submitted after its signal, and after all that the signal needs.
  help: Submit the signal first. Each signal of a binary semaphore ends one wait.
  vuids:
    VUID-vkQueueSubmit-pWaitSemaphores-03238:
    VUID-vkQueueSubmit2-semaphore-03873:

- check: one_queue_waits
  summary: Only one queue waits for a binary semaphore at a time.
  help: Signal one semaphore for each queue that waits, or use a timeline semaphore.
  vuids:
    VUID-vkQueueSubmit-pWaitSemaphores-00068:
    VUID-vkQueueSubmit2-semaphore-03871:

- check: binary_semaphore_is_unsignaled
  summary: A binary semaphore is signaled only while it is unsignaled.
  help: Wait for each signal before the next, or leave out a signal that nothing needs. For presents, keep one semaphore for each swapchain image.
  vuids:
    VUID-vkQueueSubmit-pSignalSemaphores-00067:
    VUID-vkQueueSubmit2-semaphore-03868:

- check: timeline_has_values
  summary: A batch with a timeline semaphore has its values.
  help: Add a VkTimelineSemaphoreSubmitInfo to pNext.
  vuids:
    VUID-VkSubmitInfo-pWaitSemaphores-03239:

- check: each_semaphore_has_a_value
  summary: A list of semaphores with a timeline among them has one value for each.
  help: Give binary semaphores a value too; it is ignored.
  vuids:
    VUID-VkSubmitInfo-pNext-03240: {side: wait}
    VUID-VkSubmitInfo-pNext-03241: {side: signal}

- check: signal_raises_the_value
  summary: Each signal raises the value of a timeline semaphore.
  help: Take the values from one counter, and let a signal on one queue wait for the lower ones on others.
  vuids:
    VUID-VkSubmitInfo-pSignalSemaphores-03242: {side: signal}
    VUID-VkSubmitInfo2-semaphore-03881: {side: own_wait}
    VUID-VkSubmitInfo2-semaphore-03882: {side: signal}
    VUID-VkSemaphoreSignalInfo-value-03258:

- check: host_signal_stays_below_pending
  summary: The host signals a value below those of all pending signals.
  help: Wait for the pending value first, with vkWaitSemaphores.
  vuids:
    VUID-VkSemaphoreSignalInfo-value-03259:

- check: values_are_near_enough
  summary: The values in use on a timeline differ by at most maxTimelineSemaphoreValueDifference.
  help: Count in small steps, and do not wait for UINT64_MAX.
  vuids:
    VUID-VkSubmitInfo-pWaitSemaphores-03243: {side: wait}
    VUID-VkSubmitInfo-pSignalSemaphores-03244: {side: signal}
    VUID-VkSubmitInfo2-semaphore-03883: {side: signal}
    VUID-VkSubmitInfo2-semaphore-03884: {side: wait}
    VUID-VkSemaphoreSignalInfo-value-03260:

- check: host_signals_a_timeline
  summary: The host signals only timeline semaphores.
  help: Create the semaphore with a VkSemaphoreTypeCreateInfo of type TIMELINE.
  vuids:
    VUID-VkSemaphoreSignalInfo-semaphore-03257:
