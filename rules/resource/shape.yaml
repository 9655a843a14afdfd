- check: parameter.count_is_positive
  summary: A buffer has bytes, and an image has mips and layers.
  help: Use 1 for an image without mipmaps or an array, and create no buffer for empty data.
  vuids:
    VUID-VkBufferCreateInfo-size-00912:
    VUID-VkImageCreateInfo-mipLevels-00947:
    VUID-VkImageCreateInfo-arrayLayers-00948:

- check: image_extent_is_positive
  summary: No side of an image is 0.
  help: Use 1 for an axis that the image does not have, and create no image for a minimised window.
  vuids:
    VUID-VkImageCreateInfo-extent-00944: {axis: x}
    VUID-VkImageCreateInfo-extent-00945: {axis: y}
    VUID-VkImageCreateInfo-extent-00946: {axis: z}

- check: unused_axes_are_one
  summary: An image is one texel long on the axes that its type lacks.
  help: Set them to 1. Layers go in arrayLayers.
  vuids:
    VUID-VkImageCreateInfo-imageType-00956: {type: 1D}
    VUID-VkImageCreateInfo-imageType-00957: {type: 2D}

- check: mips_fit_the_extent
  summary: An image has no more mips than its extent can be halved into.
  help: Use at most floor(log2(the longest side)) + 1.
  vuids:
    VUID-VkImageCreateInfo-mipLevels-00958:

- check: new_volume_has_one_layer
  summary: A 3D image has one layer.
  help: Set arrayLayers to 1. Slices go in extent.depth.
  vuids:
    VUID-VkImageCreateInfo-imageType-00961:

- check: cube_is_square
  summary: The faces of a cube are square.
  help: Give the extent of one face, or leave out CUBE_COMPATIBLE.
  vuids:
    VUID-VkImageCreateInfo-flags-08865:

- check: cube_has_six_layers
  summary: A cube has at least six layers.
  help: Use six layers for each cube, or leave out CUBE_COMPATIBLE.
  vuids:
    VUID-VkImageCreateInfo-flags-08866:

- check: multisampled_image_is_plain
  summary: A multisampled image is 2D, has one mip, and is neither a cube nor linear.
  help: Render to a plain multisampled image, and resolve it into this one.
  vuids:
    VUID-VkImageCreateInfo-samples-02257:

- check: first_layout_is_an_initial_one
  summary: An image starts UNDEFINED, PREINITIALIZED or ZERO_INITIALIZED.
  help: Create it UNDEFINED, and reach the layout with a barrier.
  vuids:
    VUID-VkImageCreateInfo-initialLayout-00993:

- check: preinitialized_image_is_linear
  summary: Only a linear image starts PREINITIALIZED.
  help: >-
    Create it UNDEFINED. The host cannot write an optimal image through a mapping, so there is nothing to preserve.
  vuids:
    VUID-VkImageCreateInfo-initialLayout-12478:

- check: zeroed_image_is_enabled
  summary: An image starts ZERO_INITIALIZED only with its feature.
  help: Enable zeroInitializeDeviceMemory, or create the image UNDEFINED and clear it.
  vuids:
    VUID-VkImageCreateInfo-initialLayout-10765:
