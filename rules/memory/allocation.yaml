- check: allocation_fits_its_heap
  summary: An allocation is no larger than its heap.
  help: Allocate less, or choose a memory type of a larger heap.
  vuids:
    VUID-vkAllocateMemory-pAllocateInfo-01713:

- check: memory_type_exists
  summary: An allocation names a memory type that the device has.
  help: Pass the index of a set bit of memoryTypeBits, and not the mask; check that the search found one.
  vuids:
    VUID-vkAllocateMemory-pAllocateInfo-01714:

- check: allocations_are_few_enough
  summary: A device has at most maxMemoryAllocationCount allocations.
  help: Place many resources in each allocation, or look for a leak.
  vuids:
    VUID-vkAllocateMemory-maxMemoryAllocationCount-04101:

- check: protected_memory_is_enabled
  summary: Protected memory needs the protectedMemory feature.
  help: Enable the feature, or pass over memory types with the PROTECTED property.
  vuids:
    VUID-VkMemoryAllocateInfo-memoryTypeIndex-01872:

- check: device_addresses_are_enabled
  summary: The DEVICE_ADDRESS flag needs the bufferDeviceAddress feature.
  help: Enable the feature, or clear the flag.
  vuids:
    VUID-VkMemoryAllocateInfo-flags-03331:

- check: dedication_names_one_resource
  summary: An allocation is dedicated to at most one resource.
  help: Set image or buffer to VK_NULL_HANDLE.
  vuids:
    VUID-VkMemoryDedicatedAllocateInfo-image-01432:

- check: dedicated_resource_lacks_flag
  summary: A sparse or disjoint resource has no dedicated allocation.
  help: Leave out the VkMemoryDedicatedAllocateInfo.
  vuids:
    VUID-VkMemoryDedicatedAllocateInfo-image-01434: {flag: SPARSE_BINDING}
    VUID-VkMemoryDedicatedAllocateInfo-buffer-01436: {flag: SPARSE_BINDING}
    VUID-VkMemoryDedicatedAllocateInfo-image-01797: {flag: DISJOINT}
