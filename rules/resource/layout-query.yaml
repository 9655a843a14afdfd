- check: query_names_one_aspect
  summary: A layout is asked for one aspect at a time.
  help: Ask once for each aspect.
  vuids:
    VUID-vkGetImageSubresourceLayout-aspectMask-00997:
    VUID-vkGetImageSubresourceLayout2-aspectMask-00997:

- check: queried_mip_exists
  summary: A layout is asked for a mip that the image has.
  help: Mips count from 0.
  vuids:
    VUID-vkGetImageSubresourceLayout-mipLevel-01716:
    VUID-vkGetImageSubresourceLayout2-mipLevel-01716:

- check: queried_layer_exists
  summary: A layout is asked for a layer that the image has.
  help: Layers count from 0. The slices of a 3D image are all in layer 0, depthPitch apart.
  vuids:
    VUID-vkGetImageSubresourceLayout-arrayLayer-01717:
    VUID-vkGetImageSubresourceLayout2-arrayLayer-01717:

- check: query_of_color_names_color
  summary: The layout of a colour image is asked for with the colour aspect.
  help: Use COLOR.
  vuids:
    VUID-vkGetImageSubresourceLayout-format-08886:
    VUID-vkGetImageSubresourceLayout2-format-08886:

- check: query_names_depth_or_stencil
  summary: The layout of a depth/stencil image is asked for with one of its aspects.
  help: Use DEPTH or STENCIL, as the format has them.
  vuids:
    VUID-vkGetImageSubresourceLayout-format-04462: {aspect: DEPTH}
    VUID-vkGetImageSubresourceLayout2-format-04462: {aspect: DEPTH}
    VUID-vkGetImageSubresourceLayout-format-04463: {aspect: STENCIL}
    VUID-vkGetImageSubresourceLayout2-format-04463: {aspect: STENCIL}

- check: query_of_color_names_no_depth_or_stencil
  summary: A colour image is not asked for depth or stencil.
  help: Use COLOR, or a plane of a multi-planar format.
  vuids:
    VUID-vkGetImageSubresourceLayout-format-04464:
    VUID-vkGetImageSubresourceLayout2-format-04464:

- check: query_of_planes_names_a_plane
  summary: The layout of a linear multi-planar image is asked for one of its planes.
  help: Ask once for each plane that the format has.
  vuids:
    VUID-vkGetImageSubresourceLayout-tiling-08717:
    VUID-vkGetImageSubresourceLayout2-tiling-08717:
