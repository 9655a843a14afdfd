- check: device_supports_the_surface
  summary: The device can present to the surface of a swapchain.
  help: Choose a device and a queue family for which vkGetPhysicalDeviceSurfaceSupportKHR answers VK_TRUE.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-surface-01270:

- check: image_count_suits_the_surface
  summary: A swapchain asks for a number of images that its surface allows.
  help: Clamp the number to minImageCount and maxImageCount of the surface. A maximum of 0 means that there is none.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-minImageCount-01272: {limit: maxImageCount}
    VUID-VkSwapchainCreateInfoKHR-presentMode-02839: {limit: minImageCount}

- check: surface_has_the_format
  summary: The format and color space of a swapchain are a pair that its surface offers.
  help: Take both from one element of the list of vkGetPhysicalDeviceSurfaceFormatsKHR.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageFormat-01273:

- check: surface_has_the_present_mode
  summary: The present mode of a swapchain is one that its surface offers.
  help: Fall back to FIFO, which every surface has.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-presentMode-01281:

- check: extent_suits_the_surface
  summary: The extent of a swapchain lies within the limits of its surface.
  help: Use currentExtent, or clamp the size to the limits. The window may have been resized since the query, which no capture shows; query just before each creation.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-pNext-07781: {scaled: false}
    VUID-VkSwapchainCreateInfoKHR-pNext-07782: {scaled: true}

- check: layers_suit_the_surface
  summary: A swapchain has at least one layer, and no more than its surface allows.
  help: Use 1, unless the display is stereoscopic.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageArrayLayers-01275:

- check: surface_has_the_usage
  summary: The surface supports every usage of the swapchain.
  help: Only COLOR_ATTACHMENT is always there. Without another usage, work in an image of your own and draw that to the swapchain.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-presentMode-01427: {shared: false}
    VUID-VkSwapchainCreateInfoKHR-imageUsage-01384: {shared: true}

- check: surface_has_the_bit
  summary: The transform of a swapchain is one that its surface supports.
  help: Use the currentTransform of the surface.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-preTransform-01279: {member: preTransform}

- check: surface_has_the_bit
  summary: The way that alpha is composited is one that the surface supports.
  help: Take one bit of supportedCompositeAlpha. Some surfaces have INHERIT and not OPAQUE.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-compositeAlpha-01280: {member: compositeAlpha}
