- check: parameter.structure_type_matches
  summary: A structure carries its own sType.
  help: Set sType to the value for this structure; a copied initialiser often keeps the old one.
  vuids:
    VUID-VkBufferCreateInfo-sType-sType:
    VUID-VkImageCreateInfo-sType-sType:
    VUID-VkImageViewCreateInfo-sType-sType:
    VUID-VkBufferViewCreateInfo-sType-sType:

- check: parameter.chain_is_allowed
  summary: A chain holds only structures that extend this one.
  help: Remove the structure, or clear pNext if it was left uninitialised.
  vuids:
    VUID-VkBufferCreateInfo-pNext-pNext:
    VUID-VkImageCreateInfo-pNext-pNext:
    VUID-VkImageViewCreateInfo-pNext-pNext:
    VUID-VkBufferViewCreateInfo-pNext-pNext:

- check: parameter.chain_has_no_repeats
  summary: No structure is in a chain twice.
  help: Keep one of them.
  vuids:
    VUID-VkBufferCreateInfo-sType-unique:
    VUID-VkImageCreateInfo-sType-unique:
    VUID-VkImageViewCreateInfo-sType-unique:
    VUID-VkBufferViewCreateInfo-sType-unique:

- check: chain_has_one_version
  summary: A chain does not hold both versions of a structure.
  help: Keep the second version if you need its 64 bits, and otherwise the first.
  vuids:
    VUID-VkImageCreateInfo-pNext-12442: {first: VkImageStencilUsageCreateInfo, second: VkImageStencilUsage2CreateInfoKHR}
    VUID-VkImageViewCreateInfo-pNext-12508: {first: VkImageViewUsageCreateInfo, second: VkImageViewUsage2CreateInfoKHR}

- check: parameter.pointer_is_set
  summary: A required pointer is not null.
  help: Pass the address of the structure.
  vuids:
    VUID-vkCreateBuffer-pCreateInfo-parameter:
    VUID-vkCreateImage-pCreateInfo-parameter:
    VUID-vkCreateImageView-pCreateInfo-parameter:
    VUID-vkCreateBufferView-pCreateInfo-parameter:
    VUID-vkGetImageSubresourceLayout-pSubresource-parameter:
    VUID-vkGetImageSubresourceLayout2-pSubresource-parameter:

- check: parameter.enum_is_defined
  summary: An enumerant or a mask has a value that its type defines.
  help: Look for an uninitialised member, or a value of another type.
  vuids:
    VUID-VkBufferCreateInfo-flags-parameter:
    VUID-VkBufferCreateInfo-sharingMode-parameter:
    VUID-VkBufferUsageFlags2CreateInfo-usage-parameter:
    VUID-VkImageCreateInfo-imageType-parameter:
    VUID-VkImageCreateInfo-format-parameter:
    VUID-VkImageCreateInfo-samples-parameter:
    VUID-VkImageCreateInfo-tiling-parameter:
    VUID-VkImageCreateInfo-sharingMode-parameter:
    VUID-VkImageCreateInfo-initialLayout-parameter:
    VUID-VkImageStencilUsageCreateInfo-stencilUsage-parameter:
    VUID-VkImageViewCreateInfo-flags-parameter:
    VUID-VkImageViewCreateInfo-viewType-parameter:
    VUID-VkImageViewCreateInfo-format-parameter:
    VUID-VkImageViewUsageCreateInfo-usage-parameter:
    VUID-VkBufferViewCreateInfo-flags-zerobitmask:
    VUID-VkBufferViewCreateInfo-format-parameter:

- check: effective_mask_is_defined
  summary: Flags and usage have only bits that their types define.
  help: Look for an uninitialised member, or a bit of another type.
  vuids:
    VUID-VkBufferCreateInfo-None-09499: {member: usage}
    VUID-VkImageCreateInfo-flags-parameter:
    VUID-VkImageCreateInfo-usage-parameter:

- check: usage_is_given
  summary: A buffer has some usage.
  help: Set the bits for what the buffer will be used for.
  vuids:
    VUID-VkBufferCreateInfo-None-09500:

- check: listed_formats_are_defined
  summary: A format list has as many valid formats as its count says.
  help: Point at the formats, or correct the count.
  vuids:
    VUID-VkImageFormatListCreateInfo-pViewFormats-parameter:

- check: swizzles_are_defined
  summary: Each component of a view has a swizzle that Vulkan defines.
  help: Set the components to zero for the identity.
  vuids:
    VUID-VkImageViewCreateInfo-components-parameter:

- check: parameter.handle_is_valid
  summary: A view is of a live buffer or image.
  help: Create the view after its resource, and before that is destroyed.
  vuids:
    VUID-VkImageViewCreateInfo-image-parameter:
    VUID-VkBufferViewCreateInfo-buffer-parameter:

- check: memory.handles.named_object_exists
  summary: The image whose layout is asked for is live.
  help: Ask after the image is created, and before it is destroyed.
  vuids:
    VUID-vkGetImageSubresourceLayout-image-parameter:
    VUID-vkGetImageSubresourceLayout2-image-parameter:

- check: memory.handles.named_object_is_of_the_device
  summary: An image is used with its own device.
  help: Pass the device that created the image.
  vuids:
    VUID-vkCreateImageView-image-09179:
    VUID-vkGetImageSubresourceLayout-image-parent:
    VUID-vkGetImageSubresourceLayout2-image-parent:

- check: device_can_run_shaders
  summary: Buffer views are for devices with graphics or compute queues.
  help: Only a shader can use a buffer view. Choose another physical device.
  vuids:
    VUID-vkCreateBufferView-device-09665:
