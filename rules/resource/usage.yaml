- check: transient_image_is_only_an_attachment
  summary: A transient image is nothing but an attachment.
  help: Leave out TRANSIENT_ATTACHMENT if the contents are needed outside a render pass.
  vuids:
    VUID-VkImageCreateInfo-usage-00963:

- check: transient_stencil_is_only_an_attachment
  summary: A transient stencil aspect is nothing but an attachment.
  help: Leave out TRANSIENT_ATTACHMENT if the contents are needed outside a render pass.
  vuids:
    VUID-VkImageStencilUsageCreateInfo-stencilUsage-02539:

- check: transient_image_is_an_attachment
  summary: A transient image is some kind of attachment.
  help: Add COLOR_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT or INPUT_ATTACHMENT.
  vuids:
    VUID-VkImageCreateInfo-usage-00966:

- check: multisampled_storage_is_enabled
  summary: A multisampled storage image has its feature.
  help: Enable shaderStorageImageMultisample, or leave out STORAGE.
  vuids:
    VUID-VkImageCreateInfo-usage-00968:
    VUID-VkImageCreateInfo-format-02538: {stencil: true}

- check: stencil_usage_agrees
  summary: Depth and stencil agree on being an attachment, and on being transient.
  help: Set the bit in both usage and stencilUsage, or in neither.
  vuids:
    VUID-VkImageCreateInfo-format-02795: {usage: DEPTH_STENCIL_ATTACHMENT, is_set: true}
    VUID-VkImageCreateInfo-format-02796: {usage: DEPTH_STENCIL_ATTACHMENT, is_set: false}
    VUID-VkImageCreateInfo-format-02797: {usage: TRANSIENT_ATTACHMENT, is_set: true}
    VUID-VkImageCreateInfo-format-02798: {usage: TRANSIENT_ATTACHMENT, is_set: false}

- check: host_usage_is_enabled
  summary: An image is for host transfers only with the hostImageCopy feature.
  help: Enable hostImageCopy, or upload through a staging buffer.
  vuids:
    VUID-VkImageCreateInfo-usage-10245:

- check: host_usage_suits_the_format
  summary: An image is for host transfers only where its format allows them.
  help: Leave out HOST_TRANSFER for this format, and upload through a staging buffer.
  vuids:
    VUID-VkImageCreateInfo-imageCreateFormatFeatures-09048:
