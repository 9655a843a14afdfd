- check: buffer_size_is_allowed
  summary: A buffer is no larger than maxBufferSize.
  help: Split the data over several buffers. A size near 2^64 is a negative number or VK_WHOLE_SIZE.
  vuids:
    VUID-VkBufferCreateInfo-size-06409:

- check: attachment_fits_a_framebuffer
  summary: An attachment is no larger than a framebuffer can be.
  help: Make the image smaller, or leave out the attachment usage.
  vuids:
    VUID-VkImageCreateInfo-usage-00964: {axis: x}
    VUID-VkImageCreateInfo-usage-00965: {axis: y}
    VUID-VkImageCreateInfo-Format-02536: {axis: x, stencil: true}
    VUID-VkImageCreateInfo-format-02537: {axis: y, stencil: true}

- check: image_is_supported
  summary: The device supports an image's format with its type, tiling, usage and flags.
  help: Heed the result of the query, and fall back on another format or less usage.
  vuids:
    VUID-VkImageCreateInfo-imageCreateMaxMipLevels-02251:

- check: extent_is_supported
  summary: An image is no larger than the device supports for its kind.
  help: Keep within the maxExtent of the query, or split the image into tiles.
  vuids:
    VUID-VkImageCreateInfo-extent-02252: {axis: x}
    VUID-VkImageCreateInfo-extent-02253: {axis: y}
    VUID-VkImageCreateInfo-extent-02254: {axis: z}

- check: mips_are_supported
  summary: An image has no more mips than the device supports for its kind.
  help: Keep within the maxMipLevels of the query. For linear and YCbCr images it is often 1.
  vuids:
    VUID-VkImageCreateInfo-mipLevels-02255:

- check: layers_are_supported
  summary: An image has no more layers than the device supports for its kind.
  help: Keep within the maxArrayLayers of the query. For linear and YCbCr images it is often 1.
  vuids:
    VUID-VkImageCreateInfo-arrayLayers-02256:

- check: samples_are_supported
  summary: An image has a sample count that the device supports for its kind.
  help: Choose one of the sampleCounts of the query.
  vuids:
    VUID-VkImageCreateInfo-samples-02258:
