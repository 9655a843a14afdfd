- check: fixed_format_is_kept
  summary: A view has its image's format, unless that is mutable.
  help: Create the image with MUTABLE_FORMAT, or give the view the image's format.
  vuids:
    VUID-VkImageViewCreateInfo-image-12397:

- check: view_format_is_compatible
  summary: A view's format is compatible with its image's.
  help: Use a format of the same compatibility class, or copy into another image.
  vuids:
    VUID-VkImageViewCreateInfo-image-01761:

- check: view_format_is_compatible_or_shows_blocks
  summary: A view of a compressed image is compatible with it, or has one texel for each block.
  help: Use an uncompressed format whose texel is as large as a block, such as R32G32_UINT for 8 bytes.
  vuids:
    VUID-VkImageViewCreateInfo-image-01583:

- check: view_format_suits_its_plane
  summary: A view of one plane has a format that is compatible with the plane's.
  help: Use the plane's own format, or another of its size.
  vuids:
    VUID-VkImageViewCreateInfo-image-01586:

- check: view_of_all_planes_keeps_the_format
  summary: A view of all planes has its image's format.
  help: Give the view the image's format, or name one plane in aspectMask.
  vuids:
    VUID-VkImageViewCreateInfo-format-12398:

- check: view_format_is_listed
  summary: A view has one of the formats that its image lists.
  help: Add the format to the image's VkImageFormatListCreateInfo. The image's own format has to be listed too.
  vuids:
    VUID-VkImageViewCreateInfo-pNext-01585:

- check: subsampled_view_has_an_even_image
  summary: A view with subsampled chroma is of an image that is even on those axes.
  help: Round the image's extent up to an even number.
  vuids:
    VUID-VkImageViewCreateInfo-format-04714: {axis: x}
    VUID-VkImageViewCreateInfo-format-04715: {axis: y}

- check: single_layer_alias_has_one_plane
  summary: An image with ALIAS_SINGLE_LAYER_DESCRIPTOR has no multi-planar view.
  help: Make a view for each plane, or create the image without the flag.
  vuids:
    VUID-VkImageViewCreateInfo-image-13357:

- check: sampled_ycbcr_view_has_a_conversion
  summary: A sampled view of a YCbCr format names a sampler YCbCr conversion.
  help: Chain a VkSamplerYcbcrConversionInfo, or a VkImageViewUsageCreateInfo without SAMPLED.
  vuids:
    VUID-VkImageViewCreateInfo-format-06415:

- check: converted_view_has_no_swizzle
  summary: A view with a sampler YCbCr conversion has the identity swizzle.
  help: Put the swizzle in the conversion's components.
  vuids:
    VUID-VkImageViewCreateInfo-pNext-01970:

- check: converted_view_has_the_conversions_format
  summary: A view has the format of its sampler YCbCr conversion.
  help: Create a conversion for each format.
  vuids:
    VUID-VkImageViewCreateInfo-pNext-06658:
