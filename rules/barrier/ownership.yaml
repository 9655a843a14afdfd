- check: transfer_names_a_family
  summary: Both ends of an ownership transfer are queue families that exist.
  help: Use indices from vkGetPhysicalDeviceQueueFamilyProperties. For no transfer, set both to VK_QUEUE_FAMILY_IGNORED.
  vuids:
    VUID-VkBufferMemoryBarrier-buffer-09095: {of: src}
    VUID-VkBufferMemoryBarrier2-buffer-09095: {of: src}
    VUID-VkImageMemoryBarrier-image-09117: {of: src}
    VUID-VkImageMemoryBarrier2-image-09117: {of: src}
    VUID-VkMemoryRangeBarrierKHR-address-13087: {of: src}
    VUID-VkBufferMemoryBarrier-buffer-09096: {of: dst}
    VUID-VkBufferMemoryBarrier2-buffer-09096: {of: dst}
    VUID-VkImageMemoryBarrier-image-09118: {of: dst}
    VUID-VkImageMemoryBarrier2-image-09118: {of: dst}
    VUID-VkMemoryRangeBarrierKHR-address-13088: {of: dst}

- check: external_family_is_enabled
  summary: VK_QUEUE_FAMILY_EXTERNAL is used only with Vulkan 1.1 or VK_KHR_external_memory.
  help: Ask for Vulkan 1.1 in VkApplicationInfo, or enable the extension.
  vuids:
    VUID-VkBufferMemoryBarrier-None-09097: {of: src}
    VUID-VkBufferMemoryBarrier2-None-09097: {of: src}
    VUID-VkImageMemoryBarrier-None-09097: {of: src}
    VUID-VkImageMemoryBarrier2-None-09097: {of: src}
    VUID-VkMemoryRangeBarrierKHR-None-09097: {of: src}
    VUID-VkBufferMemoryBarrier-None-09098: {of: dst}
    VUID-VkBufferMemoryBarrier2-None-09098: {of: dst}
    VUID-VkImageMemoryBarrier-None-09098: {of: dst}
    VUID-VkImageMemoryBarrier2-None-09098: {of: dst}
    VUID-VkMemoryRangeBarrierKHR-None-09098: {of: dst}

- check: foreign_family_is_enabled
  summary: VK_QUEUE_FAMILY_FOREIGN_EXT is used only with its extension.
  help: Enable VK_EXT_queue_family_foreign when the device is created.
  vuids:
    VUID-VkBufferMemoryBarrier-srcQueueFamilyIndex-09099: {of: src}
    VUID-VkBufferMemoryBarrier2-srcQueueFamilyIndex-09099: {of: src}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-09099: {of: src}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-09099: {of: src}
    VUID-VkMemoryRangeBarrierKHR-srcQueueFamilyIndex-09099: {of: src}
    VUID-VkBufferMemoryBarrier-dstQueueFamilyIndex-09100: {of: dst}
    VUID-VkBufferMemoryBarrier2-dstQueueFamilyIndex-09100: {of: dst}
    VUID-VkImageMemoryBarrier-dstQueueFamilyIndex-09100: {of: dst}
    VUID-VkImageMemoryBarrier2-dstQueueFamilyIndex-09100: {of: dst}
    VUID-VkMemoryRangeBarrierKHR-dstQueueFamilyIndex-09100: {of: dst}

- check: concurrent_barrier_ignores_a_family
  summary: Without synchronization2, a barrier on a concurrent resource ignores at least one queue family.
  help: A concurrent resource needs no ownership transfer, so set both indices to VK_QUEUE_FAMILY_IGNORED.
  vuids:
    VUID-VkBufferMemoryBarrier-None-09049:
    VUID-VkImageMemoryBarrier-None-09052:

- check: concurrent_barrier_names_no_family
  summary: Without synchronization2, a barrier on a concurrent resource names no queue family of the device.
  help: A concurrent resource needs no ownership transfer, so set both indices to VK_QUEUE_FAMILY_IGNORED.
  vuids:
    VUID-VkBufferMemoryBarrier-None-09050: {of: src}
    VUID-VkImageMemoryBarrier-None-09053: {of: src}
    VUID-VkBufferMemoryBarrier-None-09051: {of: dst}
    VUID-VkImageMemoryBarrier-None-09054: {of: dst}

- check: host_barrier_transfers_nothing
  summary: A barrier with the HOST stage transfers no ownership.
  help: Use one barrier for the transfer and another for the host.
  vuids:
    VUID-VkBufferMemoryBarrier2-srcStageMask-03851:
    VUID-VkImageMemoryBarrier2-srcStageMask-03854:
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-13089:
    VUID-vkCmdPipelineBarrier-srcStageMask-09633: {barriers: Image}
    VUID-vkCmdPipelineBarrier-srcStageMask-09634: {barriers: Buffer}

- check: wait_transfers_nothing
  summary: vkCmdWaitEvents transfers no ownership.
  help: Release and acquire with pipeline barriers.
  vuids:
    VUID-vkCmdWaitEvents-srcQueueFamilyIndex-02803:

- check: transfer_involves_own_family
  summary: An ownership transfer is recorded for the family that releases or the one that acquires.
  help: Record the release for the source family, and the same barrier again for the destination family.
  vuids:
    VUID-vkCmdPipelineBarrier-srcQueueFamilyIndex-10388:
    VUID-vkCmdPipelineBarrier2-srcQueueFamilyIndex-10387:
