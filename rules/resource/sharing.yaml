- check: sharing_families_are_given
  summary: A concurrent resource lists as many queue families as its count says.
  help: Point pQueueFamilyIndices at the families that will use the resource.
  vuids:
    VUID-VkBufferCreateInfo-sharingMode-00913:
    VUID-VkImageCreateInfo-sharingMode-00941:

- check: sharing_has_enough_families
  summary: A concurrent resource is shared by two queue families, or by one with maintenance11.
  help: Use EXCLUSIVE where all your queues turn out to be of one family.
  vuids:
    VUID-VkBufferCreateInfo-maintenance11-13353: {maintenance11: true}
    VUID-VkBufferCreateInfo-sharingMode-00914: {maintenance11: false}
    VUID-VkImageCreateInfo-maintenance11-13354: {maintenance11: true}
    VUID-VkImageCreateInfo-sharingMode-00942: {maintenance11: false}

- check: sharing_families_are_distinct_and_exist
  summary: The queue families of a concurrent resource exist, and none is listed twice.
  help: Remove duplicates from the list, and use EXCLUSIVE if only one family is left.
  vuids:
    VUID-VkBufferCreateInfo-sharingMode-01419:
    VUID-VkImageCreateInfo-sharingMode-01420:
