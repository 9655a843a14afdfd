- check: transfers.binding.image_is_bound
  summary: An image is bound to memory before it gets a view.
  help: Call vkBindImageMemory before vkCreateImageView.
  vuids:
    VUID-VkImageViewCreateInfo-image-01020:

- check: view_type_suits_the_image
  summary: A view's type is one that its image's type allows.
  help: Use a view type with the image's number of dimensions.
  vuids:
    VUID-VkImageViewCreateInfo-subResourceRange-01021:

- check: view_type_has_its_flag
  summary: A cube view, or a 2D view of a 3D image, needs a flag on the image.
  help: Create the image with the flag, or use another view type.
  vuids:
    VUID-VkImageViewCreateInfo-image-01003: {views: CUBE|CUBE_ARRAY, flags: CUBE_COMPATIBLE}
    VUID-VkImageViewCreateInfo-image-06723: {type: 3D, views: 2D_ARRAY, flags: 2D_ARRAY_COMPATIBLE}
    VUID-VkImageViewCreateInfo-image-06728: {type: 3D, views: 2D, flags: 2D_ARRAY_COMPATIBLE|2D_VIEW_COMPATIBLE}

- check: cube_array_is_enabled
  summary: A cube array view has its feature.
  help: Enable imageCubeArray when you create the device.
  vuids:
    VUID-VkImageViewCreateInfo-viewType-01004:

- check: multisampled_view_is_2d
  summary: A view of a multisampled image is 2D or a 2D array.
  help: Use one of these two view types.
  vuids:
    VUID-VkImageViewCreateInfo-image-04972:

- check: transfers.subresource.range_starts_at_a_mip
  summary: A view starts at a mip that its image has.
  help: Mips count from 0.
  vuids:
    VUID-VkImageViewCreateInfo-subresourceRange-01478:

- check: transfers.subresource.range_ends_at_a_mip
  summary: A view ends at a mip that its image has.
  help: Use VK_REMAINING_MIP_LEVELS for all mips from the first.
  vuids:
    VUID-VkImageViewCreateInfo-subresourceRange-01718:

- check: view_of_slices_has_one_mip
  summary: A 2D view of a 3D image has one mip.
  help: Set levelCount to 1, and make a view for each mip.
  vuids:
    VUID-VkImageViewCreateInfo-image-04970:

- check: view_starts_at_a_layer
  summary: A view starts at a layer or slice that its image has.
  help: Layers count from 0, and each mip of a 3D image has half the slices of the one before.
  vuids:
    VUID-VkImageViewCreateInfo-image-06724:
    VUID-VkImageViewCreateInfo-image-02724: {slices: true}

- check: view_ends_at_a_layer
  summary: A view has layers or slices, and ends at one that its image has.
  help: Use VK_REMAINING_ARRAY_LAYERS for all layers from the first.
  vuids:
    VUID-VkImageViewCreateInfo-subresourceRange-06725:
    VUID-VkImageViewCreateInfo-subresourceRange-02725: {slices: true}

- check: layer_count_suits_the_view_type
  summary: A view has as many layers as its type takes.
  help: >-
    Give layerCount outright: 6 for each cube, and 1 for any other type that is no array.
  vuids:
    VUID-VkImageViewCreateInfo-imageViewType-04973: {views: 1D|2D|3D, remaining: false}
    VUID-VkImageViewCreateInfo-imageViewType-04974: {views: 1D|2D|3D, remaining: true}
    VUID-VkImageViewCreateInfo-viewType-02960: {views: CUBE, remaining: false}
    VUID-VkImageViewCreateInfo-viewType-02962: {views: CUBE, remaining: true}
    VUID-VkImageViewCreateInfo-viewType-02961: {views: CUBE_ARRAY, remaining: false}
    VUID-VkImageViewCreateInfo-viewType-02963: {views: CUBE_ARRAY, remaining: true}

- check: view_of_blocks_has_one_mip
  summary: An uncompressed view of a compressed image has one mip.
  help: Set levelCount to 1, and make a view for each mip.
  vuids:
    VUID-VkImageViewCreateInfo-image-07072:

- check: view_of_blocks_has_one_layer
  summary: An uncompressed view of a compressed image has one layer, unless the device allows more.
  help: Make a view for each layer, unless the device reports blockTexelViewCompatibleMultipleLayers.
  vuids:
    VUID-VkImageViewCreateInfo-image-09487:

- check: view_has_at_most_one_plane
  summary: A view names at most one plane.
  help: Use COLOR for all planes together, or make a view for each plane.
  vuids:
    VUID-VkImageViewCreateInfo-subresourceRange-07818:

- check: view_aspect_suits_the_format
  summary: A view names aspects that its image has.
  help: Use COLOR for a colour format, and DEPTH, STENCIL or both as a depth/stencil format has them.
  vuids:
    VUID-VkImageViewCreateInfo-subresourceRange-09594:
