- check: clear_depth_is_in_range
  summary: A clear depth is between 0 and 1.
  help: Clamp the values, or enable VK_EXT_depth_range_unrestricted.
  vuids:
    VUID-VkClearDepthStencilValue-depth-00022:

- check: uploaded_depth_is_in_range
  summary: Uploaded depth values are between 0 and 1.
  help: Clamp the values, or enable VK_EXT_depth_range_unrestricted.
  vuids:
    VUID-vkCmdCopyBufferToImage-pRegions-07931:
    VUID-VkCopyBufferToImageInfo2-pRegions-07931:
    VUID-vkCmdCopyMemoryToImageKHR-None-13022:
