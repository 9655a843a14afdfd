- check: view_format_is_supported
  summary: The device supports a view's format with its image's tiling.
  help: Choose a format for which vkGetPhysicalDeviceFormatProperties reports features.
  vuids:
    VUID-VkImageViewCreateInfo-None-02273:

- check: view_format_suits_its_usage
  summary: A view's format has the features that its usage needs.
  help: A view inherits all usage of its image. Narrow it with a VkImageViewUsageCreateInfo, or use another format.
  vuids:
    VUID-VkImageViewCreateInfo-usage-02274: {usage: SAMPLED, feature: SAMPLED_IMAGE}
    VUID-VkImageViewCreateInfo-usage-02275: {usage: STORAGE, feature: STORAGE_IMAGE}
    VUID-VkImageViewCreateInfo-usage-02277: {usage: DEPTH_STENCIL_ATTACHMENT, feature: DEPTH_STENCIL_ATTACHMENT}

- check: view_usage_is_within_the_images
  summary: A view has no usage that its image lacks.
  help: Add the usage to the image, with EXTENDED_USAGE if only the view's format supports it.
  vuids:
    VUID-VkImageViewCreateInfo-pNext-02662: {separate_stencil: false}
    VUID-VkImageViewCreateInfo-pNext-02664: {separate_stencil: true}

- check: view_usage_is_within_the_stencils
  summary: A stencil view has no usage that its image's stencil lacks.
  help: Add the usage to the image's stencilUsage.
  vuids:
    VUID-VkImageViewCreateInfo-pNext-02663:
