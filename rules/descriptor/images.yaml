- check: image_view_has_usage
  summary: An image view has the usage of its type of descriptor.
  help: Add that usage to the image or its swapchain, and to the view's VkImageViewUsageCreateInfo if it has one.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00337: {side: sampled, usage: SAMPLED}
    VUID-VkWriteDescriptorSet-descriptorType-00338: {side: input, usage: INPUT_ATTACHMENT}
    VUID-VkWriteDescriptorSet-descriptorType-00339: {side: storage, usage: STORAGE}

- check: layout_suits_the_descriptor
  summary: A descriptor names a layout in which shaders can use its type of image.
  help: >-
    Name the layout that the image will have when the shader runs, not the one that it has now. That is GENERAL for a
    storage image, and usually SHADER_READ_ONLY_OPTIMAL for the others.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-04149: {side: sampled, only_type: SAMPLED_IMAGE}
    VUID-VkWriteDescriptorSet-descriptorType-04150: {side: sampled, only_type: COMBINED_IMAGE_SAMPLER}
    VUID-VkWriteDescriptorSet-descriptorType-04151: {side: input}
    VUID-VkWriteDescriptorSet-descriptorType-04152: {side: storage}

- check: layout_suits_the_aspect
  summary: A descriptor names no layout that is for other aspects than those of its view.
  help: SHADER_READ_ONLY_OPTIMAL suits every aspect.
  vuids:
    VUID-VkDescriptorImageInfo-imageLayout-09425: {aspect: DEPTH|STENCIL}
    VUID-VkDescriptorImageInfo-imageLayout-09426: {aspect: COLOR}

- check: view_shows_depth_or_stencil
  summary: A descriptor shows the depth or the stencil of an image, and not both.
  help: Keep this view for the attachment, and create a second one with a single aspect for the descriptor.
  vuids:
    VUID-VkDescriptorImageInfo-imageView-01976:

- check: unsampled_view_has_no_swizzle
  summary: The view of a storage image or an input attachment has no swizzle.
  help: Create a second view whose components are all IDENTITY, and swizzle in the shader.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00336:

- check: view_is_no_array_of_slices
  summary: A descriptor has no 2D array view of a 3D image.
  help: Such a view can only be an attachment. Give the descriptor a 3D view.
  vuids:
    VUID-VkDescriptorImageInfo-imageView-06712:

- check: input_attachment_is_no_slice
  summary: An input attachment is no 2D view of a 3D image.
  help: Read the slice as a sampled or a storage image, or use a 2D image with layers.
  vuids:
    VUID-VkDescriptorImageInfo-imageView-07795: {side: input}

- check: image_allows_slice_descriptors
  summary: A 3D image has the 2D_VIEW_COMPATIBLE flag if a descriptor has a 2D view of it.
  help: Add that flag of VK_EXT_image_2d_view_of_3d. 2D_ARRAY_COMPATIBLE is enough only for attachments.
  vuids:
    VUID-VkDescriptorImageInfo-imageView-07796:

- check: slice_descriptors_are_enabled
  summary: A 2D view of a 3D image in a descriptor needs a feature of VK_EXT_image_2d_view_of_3d.
  help: Enable the feature, or give the descriptor a 3D view.
  vuids:
    VUID-VkDescriptorImageInfo-descriptorType-06713: {side: storage, feature: image2DViewOf3D}
    VUID-VkDescriptorImageInfo-descriptorType-06714: {side: sampled, feature: sampler2DViewOf3D}
