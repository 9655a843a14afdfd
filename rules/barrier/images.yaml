- check: barrier_layout_has_usage
  summary: The image has a usage that the old and the new layout are for.
  help: Add the usage when the image is created, or choose a layout that suits the usage it has.
  vuids:
    VUID-VkImageMemoryBarrier-oldLayout-01208: {layout: COLOR_ATTACHMENT_OPTIMAL, usage: COLOR_ATTACHMENT}
    VUID-VkImageMemoryBarrier-oldLayout-01209: {layout: DEPTH_STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-oldLayout-01210: {layout: DEPTH_STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-oldLayout-01211: {layout: SHADER_READ_ONLY_OPTIMAL, usage: SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier-oldLayout-01212: {layout: TRANSFER_SRC_OPTIMAL, usage: TRANSFER_SRC}
    VUID-VkImageMemoryBarrier-oldLayout-01213: {layout: TRANSFER_DST_OPTIMAL, usage: TRANSFER_DST}
    VUID-VkImageMemoryBarrier-oldLayout-01658: {layout: DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-oldLayout-01659: {layout: DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04065: {layout: DEPTH_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04066: {layout: DEPTH_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04067: {layout: STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-04068: {layout: STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-03938: {layout: ATTACHMENT_OPTIMAL, usage: COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier-srcQueueFamilyIndex-03939: {layout: READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-oldLayout-01208: {layout: COLOR_ATTACHMENT_OPTIMAL, usage: COLOR_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-oldLayout-01209: {layout: DEPTH_STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-oldLayout-01210: {layout: DEPTH_STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-oldLayout-01211: {layout: SHADER_READ_ONLY_OPTIMAL, usage: SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-oldLayout-01212: {layout: TRANSFER_SRC_OPTIMAL, usage: TRANSFER_SRC}
    VUID-VkImageMemoryBarrier2-oldLayout-01213: {layout: TRANSFER_DST_OPTIMAL, usage: TRANSFER_DST}
    VUID-VkImageMemoryBarrier2-oldLayout-01658: {layout: DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-oldLayout-01659: {layout: DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04065: {layout: DEPTH_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04066: {layout: DEPTH_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04067: {layout: STENCIL_READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-04068: {layout: STENCIL_ATTACHMENT_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-03938: {layout: ATTACHMENT_OPTIMAL, usage: COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT}
    VUID-VkImageMemoryBarrier2-srcQueueFamilyIndex-03939: {layout: READ_ONLY_OPTIMAL, usage: DEPTH_STENCIL_ATTACHMENT|SAMPLED|INPUT_ATTACHMENT}

- check: new_layout_is_not_initial
  summary: An image does not go back to a layout that it can only start in.
  help: Name the layout of its next use. To discard the contents, put UNDEFINED in oldLayout.
  vuids:
    VUID-VkImageMemoryBarrier-newLayout-01198:
    VUID-VkImageMemoryBarrier2-newLayout-01198:

- check: barrier_layout_is_enabled
  summary: The feature behind a layout is enabled.
  help: Enable the feature when the device is created, or use another layout.
  vuids:
    VUID-VkImageMemoryBarrier-synchronization2-07793: {of: oldLayout, layouts: ATTACHMENT_OPTIMAL|READ_ONLY_OPTIMAL, feature: synchronization2}
    VUID-VkImageMemoryBarrier2-synchronization2-07793: {of: oldLayout, layouts: ATTACHMENT_OPTIMAL|READ_ONLY_OPTIMAL, feature: synchronization2}
    VUID-VkImageMemoryBarrier-synchronization2-07794: {of: newLayout, layouts: ATTACHMENT_OPTIMAL|READ_ONLY_OPTIMAL, feature: synchronization2}
    VUID-VkImageMemoryBarrier2-synchronization2-07794: {of: newLayout, layouts: ATTACHMENT_OPTIMAL|READ_ONLY_OPTIMAL, feature: synchronization2}
    VUID-VkImageMemoryBarrier-oldLayout-10767: {of: oldLayout, layouts: ZERO_INITIALIZED, feature: zeroInitializeDeviceMemory}
    VUID-VkImageMemoryBarrier2-oldLayout-10767: {of: oldLayout, layouts: ZERO_INITIALIZED, feature: zeroInitializeDeviceMemory}

- check: host_writes_in_a_host_layout
  summary: A transition after the HOST stage starts from a layout that the host can access.
  help: Take HOST out of srcStageMask. A submit makes earlier host writes visible by itself.
  vuids:
    VUID-VkImageMemoryBarrier2-srcStageMask-03855:

- check: transfers.layout.layout_suits_aspect
  summary: A layout for depth alone is not given to stencil, nor the reverse.
  help: Use a barrier for each aspect, or a combined layout.
  vuids:
    VUID-VkImageMemoryBarrier-aspectMask-08702: {aspect: DEPTH}
    VUID-VkImageMemoryBarrier2-aspectMask-08702: {aspect: DEPTH}
    VUID-VkImageMemoryBarrier-aspectMask-08703: {aspect: STENCIL}
    VUID-VkImageMemoryBarrier2-aspectMask-08703: {aspect: STENCIL}

- check: transfers.layout.zeroed_image_changes_whole
  summary: A zero-initialized image leaves that layout as a whole.
  help: Cover all mip levels and array layers in one barrier.
  vuids:
    VUID-VkImageMemoryBarrier-oldLayout-10768:
    VUID-VkImageMemoryBarrier2-oldLayout-10768:

- check: transfers.binding.image_is_bound
  summary: The image of a barrier is bound to memory.
  help: Call vkBindImageMemory before recording the barrier.
  vuids:
    VUID-VkImageMemoryBarrier-image-01932:
    VUID-VkImageMemoryBarrier2-image-01932:

- check: transfers.subresource.range_starts_at_a_mip
  summary: The first mip level of the range exists.
  help: Mip levels count from 0.
  vuids:
    VUID-VkImageMemoryBarrier-subresourceRange-01486:
    VUID-VkImageMemoryBarrier2-subresourceRange-01486:

- check: transfers.subresource.range_ends_at_a_mip
  summary: The last mip level of the range exists.
  help: Use VK_REMAINING_MIP_LEVELS for all levels from the base on.
  vuids:
    VUID-VkImageMemoryBarrier-subresourceRange-01724:
    VUID-VkImageMemoryBarrier2-subresourceRange-01724:

- check: transfers.subresource.range_starts_at_a_layer
  summary: The first layer of the range exists.
  help: A 3D image has one layer, unless maintenance9 lets a barrier pick slices of a 2D-array-compatible one.
  vuids:
    VUID-VkImageMemoryBarrier-subresourceRange-01488:
    VUID-VkImageMemoryBarrier2-subresourceRange-01488:
    VUID-VkImageMemoryBarrier-maintenance9-10798: {slices: true}
    VUID-VkImageMemoryBarrier2-maintenance9-10798: {slices: true}

- check: transfers.subresource.range_ends_at_a_layer
  summary: The last layer of the range exists.
  help: Use VK_REMAINING_ARRAY_LAYERS for all layers from the base on.
  vuids:
    VUID-VkImageMemoryBarrier-subresourceRange-01725:
    VUID-VkImageMemoryBarrier2-subresourceRange-01725:
    VUID-VkImageMemoryBarrier-maintenance9-10800: {slices: true}
    VUID-VkImageMemoryBarrier2-maintenance9-10800: {slices: true}

- check: transfers.subresource.slice_range_has_one_mip
  summary: A barrier on some slices of a 3D image covers one mip level.
  help: Use a barrier for each mip level, or cover all slices with VK_REMAINING_ARRAY_LAYERS.
  vuids:
    VUID-VkImageMemoryBarrier-maintenance9-10799:
    VUID-VkImageMemoryBarrier2-maintenance9-10799:

- check: transfers.aspect.aspect_is_present
  summary: The range names only aspects that the format has.
  help: Derive aspectMask from the format of the image.
  vuids:
    VUID-VkImageMemoryBarrier-subresourceRange-09601: {excused: COLOR}
    VUID-VkImageMemoryBarrier2-subresourceRange-09601: {excused: COLOR}

- check: transfers.aspect.color_range_names_color
  summary: The range of a color image that is not disjoint names COLOR.
  help: Set aspectMask to COLOR, which stands for all planes.
  vuids:
    VUID-VkImageMemoryBarrier-image-09241: {only_one_plane: true}
    VUID-VkImageMemoryBarrier2-image-09241: {only_one_plane: true}
    VUID-VkImageMemoryBarrier-image-09242: {only_planes: true}
    VUID-VkImageMemoryBarrier2-image-09242: {only_planes: true}

- check: transfers.aspect.disjoint_range_names_a_plane
  summary: The range of a disjoint image names planes or COLOR.
  help: Name the planes, or COLOR for all of them.
  vuids:
    VUID-VkImageMemoryBarrier-image-01672:
    VUID-VkImageMemoryBarrier2-image-01672:

- check: transfers.aspect.range_names_the_only_aspect
  summary: The range of a depth-only or stencil-only image names just that aspect.
  help: Derive aspectMask from the format of the image.
  vuids:
    VUID-VkImageMemoryBarrier-image-10749: {aspect: DEPTH}
    VUID-VkImageMemoryBarrier2-image-10749: {aspect: DEPTH}
    VUID-VkImageMemoryBarrier-image-10750: {aspect: STENCIL}
    VUID-VkImageMemoryBarrier2-image-10750: {aspect: STENCIL}

- check: transfers.aspect.range_names_depth_and_stencil
  summary: Without separateDepthStencilLayouts, a barrier covers depth and stencil together.
  help: Set aspectMask to DEPTH|STENCIL, or enable the feature.
  vuids:
    VUID-VkImageMemoryBarrier-image-03320:
    VUID-VkImageMemoryBarrier2-image-03320:

- check: transfers.aspect.range_names_depth_or_stencil
  summary: The range of a depth/stencil image names depth, stencil or both.
  help: Derive aspectMask from the format of the image.
  vuids:
    VUID-VkImageMemoryBarrier-image-03319:
    VUID-VkImageMemoryBarrier2-image-03319:
