- check: resource_is_not_yet_bound
  summary: A resource is bound only once.
  help: Create a new resource for the other memory. Freeing its memory does not let one be bound again.
  vuids:
    VUID-vkBindBufferMemory-buffer-07459:
    VUID-VkBindBufferMemoryInfo-buffer-07459:
    VUID-vkBindImageMemory-image-07460:
    VUID-VkBindImageMemoryInfo-image-07460:

- check: bound_resource_is_not_sparse
  summary: A sparse resource is not bound by these commands.
  help: Bind it with vkQueueBindSparse, or create it without sparse flags.
  vuids:
    VUID-vkBindBufferMemory-buffer-01030:
    VUID-VkBindBufferMemoryInfo-buffer-01030:
    VUID-vkBindImageMemory-image-01045:
    VUID-VkBindImageMemoryInfo-image-01045:

- check: binding_starts_inside_memory
  summary: A binding starts inside its allocation.
  help: Check that the offset belongs to this allocation.
  vuids:
    VUID-vkBindBufferMemory-memoryOffset-01031:
    VUID-VkBindBufferMemoryInfo-memoryOffset-01031:
    VUID-vkBindImageMemory-memoryOffset-01046:
    VUID-VkBindImageMemoryInfo-memoryOffset-01046:

- check: required_dedication_is_given
  summary: A resource that requires a dedicated allocation gets one.
  help: Name the resource in a VkMemoryDedicatedAllocateInfo when you allocate its memory.
  vuids:
    VUID-vkBindBufferMemory-buffer-01444:
    VUID-VkBindBufferMemoryInfo-buffer-01444:
    VUID-vkBindImageMemory-image-01445:
    VUID-VkBindImageMemoryInfo-image-01445:

- check: dedicated_memory_holds_its_resource
  summary: A dedicated allocation holds only its own resource, at offset 0.
  help: Leave out the VkMemoryDedicatedAllocateInfo from an allocation that is shared or reused.
  vuids:
    VUID-vkBindBufferMemory-memory-01508:
    VUID-VkBindBufferMemoryInfo-memory-01508:
    VUID-vkBindImageMemory-memory-02628:
    VUID-VkBindImageMemoryInfo-memory-02628:

- check: dedicated_memory_is_of_the_right_kind
  summary: Memory that is dedicated to an image holds no buffer, and the reverse.
  help: Give the resource an allocation that is not dedicated to another.
  vuids:
    VUID-vkBindBufferMemory-memory-10925:
    VUID-VkBindBufferMemoryInfo-memory-10925:
    VUID-vkBindImageMemory-memory-10926:
    VUID-VkBindImageMemoryInfo-memory-10926:

- check: memory_protection_matches
  summary: Protected resources, and only those, are bound to protected memory.
  help: Choose a memory type whose PROTECTED property matches the resource's flag.
  vuids:
    VUID-vkBindBufferMemory-None-01898: {protected: true}
    VUID-VkBindBufferMemoryInfo-None-01898: {protected: true}
    VUID-vkBindBufferMemory-None-01899: {protected: false}
    VUID-VkBindBufferMemoryInfo-None-01899: {protected: false}
    VUID-vkBindImageMemory-None-01901: {protected: true}
    VUID-VkBindImageMemoryInfo-None-01901: {protected: true}
    VUID-vkBindImageMemory-None-01902: {protected: false}
    VUID-VkBindImageMemoryInfo-None-01902: {protected: false}

- check: addressed_buffer_has_addressable_memory
  summary: A buffer with a device address is bound to memory that allows one.
  help: Allocate with DEVICE_ADDRESS in a VkMemoryAllocateFlagsInfo.
  vuids:
    VUID-vkBindBufferMemory-bufferDeviceAddress-03339:
    VUID-VkBindBufferMemoryInfo-bufferDeviceAddress-03339:

- check: transfers.usage.buffer_has_usage
  summary: Only a buffer with SHADER_DEVICE_ADDRESS usage has an address.
  help: Add the usage when you create the buffer.
  vuids:
    VUID-VkBufferDeviceAddressInfo-buffer-02601: {usage: SHADER_DEVICE_ADDRESS}
