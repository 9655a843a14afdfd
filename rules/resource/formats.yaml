- check: ycbcr_image_is_plain
  summary: An image of a YCbCr format is 2D, with one mip and one sample.
  help: Convert it into an RGB image where you need more.
  vuids:
    VUID-VkImageCreateInfo-format-06410: {member: mipLevels}
    VUID-VkImageCreateInfo-format-06411: {member: samples}
    VUID-VkImageCreateInfo-format-06412: {member: imageType}

- check: subsampled_extent_is_even
  summary: An image is even on the axes where its chroma is subsampled.
  help: Round the extent up to an even number.
  vuids:
    VUID-VkImageCreateInfo-format-04712: {axis: x}
    VUID-VkImageCreateInfo-format-04713: {axis: y}

- check: two_plane_444_format_is_enabled
  summary: The two-plane 4:4:4 formats need Vulkan 1.3 or their feature.
  help: Ask for Vulkan 1.3, enable ycbcr2plane444Formats, or use a format with three planes.
  vuids:
    VUID-VkBufferViewCreateInfo-None-12278:
    VUID-VkImageCreateInfo-None-12279:
    VUID-VkImageViewCreateInfo-None-12280:

- check: listed_formats_are_compatible
  summary: The formats that an image lists for its views are compatible with its own.
  help: List only formats of the image's compatibility class.
  vuids:
    VUID-VkImageCreateInfo-pNext-06722:

- check: listed_formats_suit_a_plane
  summary: The formats that a multi-planar image lists are compatible with one of its planes.
  help: List the formats of the planes, such as R8_UNORM and R8G8_UNORM.
  vuids:
    VUID-VkImageCreateInfo-pNext-10062:

- check: fixed_format_lists_at_most_one
  summary: Only an image with a mutable format lists several formats.
  help: Add MUTABLE_FORMAT to flags.
  vuids:
    VUID-VkImageCreateInfo-flags-04738:

- check: listed_formats_are_not_undefined
  summary: A format list does not hold UNDEFINED.
  help: Count only the elements that were filled in.
  vuids:
    VUID-VkImageFormatListCreateInfo-viewFormatCount-09540:
