- check: presented_image_is_ready
  summary: A presented image was acquired, and is in a layout for presentation.
  help: Move the image to PRESENT_SRC_KHR with a barrier, or with the finalLayout of the last render pass.
  vuids:
    VUID-VkPresentInfoKHR-pImageIndices-01430: {side: present}
