- check: present_mode_list_is_enabled
  summary: A list of present modes needs the swapchainMaintenance1 feature.
  help: Enable swapchainMaintenance1 in VkPhysicalDeviceSwapchainMaintenance1FeaturesKHR.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-swapchainMaintenance1-10155:

- check: deferred_allocation_is_enabled
  summary: Deferred allocation of the images needs the swapchainMaintenance1 feature.
  help: Enable swapchainMaintenance1 in VkPhysicalDeviceSwapchainMaintenance1FeaturesKHR.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-swapchainMaintenance1-10157:

- check: latest_ready_mode_is_enabled
  summary: The present mode FIFO_LATEST_READY needs its feature.
  help: Enable presentModeFifoLatestReady, or use FIFO.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-presentModeFifoLatestReady-10161:

- check: shared_swapchain_has_one_image
  summary: A swapchain with a shared present mode asks for one image.
  help: Set minImageCount to 1.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-minImageCount-01383:

- check: swapchain_extent_is_not_zero
  summary: The images of a swapchain have a width and a height.
  help: A minimized window can have a size of 0. Wait until it has a size again before you create the swapchain.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageExtent-01689:

- check: resource.sharing.sharing_families_are_given
  summary: A concurrent swapchain lists as many queue families as its count says.
  help: Point pQueueFamilyIndices at the families that will use the images.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageSharingMode-01277:

- check: swapchain_is_shared_by_two_families
  summary: A concurrent swapchain is shared by at least two queue families.
  help: Use EXCLUSIVE where one family both draws and presents.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageSharingMode-01278:

- check: resource.sharing.sharing_families_are_distinct_and_exist
  summary: The queue families of a concurrent swapchain exist, and none is listed twice.
  help: Use EXCLUSIVE where one family both draws and presents.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageSharingMode-01428:

- check: old_swapchain_is_current
  summary: The swapchain that a new one replaces is the current one of that window.
  help: Pass the newest swapchain. Even a creation that fails retires oldSwapchain, so pass VK_NULL_HANDLE when you try again.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-oldSwapchain-01933:

- check: implied_image_is_supported
  summary: The device supports images with the format, usage and size of the swapchain.
  help: Ask vkGetPhysicalDeviceImageFormatProperties first. An sRGB format seldom allows STORAGE.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-imageFormat-01778:

- check: mutable_swapchain_lists_its_format
  summary: A swapchain with a mutable format lists the formats of its views, its own among them.
  help: Add a VkImageFormatListCreateInfo with imageFormat and the formats of the views.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-flags-03168:

- check: resource.formats.listed_formats_are_compatible
  summary: The formats that a swapchain lists for its views are compatible with its own.
  help: List only formats of the compatibility class of imageFormat.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-pNext-04099:

- check: resource.formats.fixed_format_lists_at_most_one
  summary: Only a swapchain with a mutable format lists several formats.
  help: Add MUTABLE_FORMAT to flags.
  vuids:
    VUID-VkSwapchainCreateInfoKHR-flags-04100:
