- check: parameter.handle_is_valid
  summary: A buffer handle names a live object.
  help: Create the buffer first, and destroy it only after its last use.
  vuids:
    VUID-VkBufferDeviceAddressInfo-buffer-parameter:

- check: named_object_exists
  summary: A buffer, image or memory handle names a live object.
  help: Create the object first, and destroy it only after its last use.
  vuids:
    VUID-VkMemoryDedicatedAllocateInfo-image-parameter:
    VUID-VkMemoryDedicatedAllocateInfo-buffer-parameter:
    VUID-vkBindBufferMemory-buffer-parameter:
    VUID-vkBindBufferMemory-memory-parameter:
    VUID-VkBindBufferMemoryInfo-buffer-parameter:
    VUID-VkBindBufferMemoryInfo-memory-parameter:
    VUID-vkBindImageMemory-image-parameter:
    VUID-vkBindImageMemory-memory-parameter:
    VUID-VkBindImageMemoryInfo-image-parameter:
    VUID-vkMapMemory-memory-parameter:
    VUID-VkMemoryMapInfo-memory-parameter:
    VUID-vkUnmapMemory-memory-parameter:
    VUID-VkMemoryUnmapInfo-memory-parameter:
    VUID-VkMappedMemoryRange-memory-parameter:

- check: named_object_is_of_the_device
  summary: An object is used with the device that created it.
  help: Pass the device that owns the object.
  vuids:
    VUID-vkBindBufferMemory-buffer-parent:
    VUID-vkBindBufferMemory-memory-parent:
    VUID-vkBindImageMemory-image-parent:
    VUID-vkBindImageMemory-memory-parent:
    VUID-vkMapMemory-memory-parent:
    VUID-vkUnmapMemory-memory-parent:

- check: named_objects_share_a_device
  summary: The objects in a structure belong to one device.
  help: Share the memory between the devices, and create an object on each.
  vuids:
    VUID-VkMemoryDedicatedAllocateInfo-commonparent:
    VUID-VkBindBufferMemoryInfo-commonparent:
    VUID-VkBindImageMemoryInfo-commonparent:
