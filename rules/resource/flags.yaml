- check: flag_is_enabled
  summary: A create flag is used only with its feature.
  help: Enable the feature when you create the device, or leave out the flag.
  vuids:
    VUID-VkBufferCreateInfo-flags-00915: {flag: SPARSE_BINDING, feature: sparseBinding}
    VUID-VkBufferCreateInfo-flags-00916: {flag: SPARSE_RESIDENCY, feature: sparseResidencyBuffer}
    VUID-VkBufferCreateInfo-flags-00917: {flag: SPARSE_ALIASED, feature: sparseResidencyAliased}
    VUID-VkBufferCreateInfo-flags-01887: {flag: PROTECTED, feature: protectedMemory}
    VUID-VkImageCreateInfo-flags-00969: {flag: SPARSE_BINDING, feature: sparseBinding}
    VUID-VkImageCreateInfo-flags-01924: {flag: SPARSE_ALIASED, feature: sparseResidencyAliased}
    VUID-VkImageCreateInfo-flags-01890: {flag: PROTECTED, feature: protectedMemory}
    VUID-VkImageCreateInfo-flags-13355: {flag: ALIAS_SINGLE_LAYER_DESCRIPTOR, feature: maintenance11}

- check: residency_is_enabled
  summary: A partly resident image has the feature for its type and samples.
  help: Enable the feature when you create the device, or leave out SPARSE_RESIDENCY.
  vuids:
    VUID-VkImageCreateInfo-imageType-00971: {type: 2D, feature: sparseResidencyImage2D}
    VUID-VkImageCreateInfo-imageType-00972: {type: 3D, feature: sparseResidencyImage3D}
    VUID-VkImageCreateInfo-imageType-00973: {type: 2D, samples: 2_BIT, feature: sparseResidency2Samples}
    VUID-VkImageCreateInfo-imageType-00974: {type: 2D, samples: 4_BIT, feature: sparseResidency4Samples}
    VUID-VkImageCreateInfo-imageType-00975: {type: 2D, samples: 8_BIT, feature: sparseResidency8Samples}
    VUID-VkImageCreateInfo-imageType-00976: {type: 2D, samples: 16_BIT, feature: sparseResidency16Samples}

- check: flag_has_its_companion
  summary: A create flag comes with the flag that it builds on.
  help: Add the missing flag.
  vuids:
    VUID-VkBufferCreateInfo-flags-00918: {flag: SPARSE_RESIDENCY|SPARSE_ALIASED, needs: SPARSE_BINDING}
    VUID-VkImageCreateInfo-flags-00987: {flag: SPARSE_RESIDENCY|SPARSE_ALIASED, needs: SPARSE_BINDING}
    VUID-VkImageCreateInfo-flags-01573: {flag: BLOCK_TEXEL_VIEW_COMPATIBLE, needs: MUTABLE_FORMAT}

- check: flag_is_not_with_sparse
  summary: A sparse resource is neither protected nor viewed as an array of slices.
  help: Leave out either this flag or the sparse ones.
  vuids:
    VUID-VkBufferCreateInfo-None-01888: {flag: PROTECTED}
    VUID-VkImageCreateInfo-None-01891: {flag: PROTECTED}
    VUID-VkImageCreateInfo-flags-09403: {flag: 2D_ARRAY_COMPATIBLE}

- check: sliced_volume_may_be_sparse
  summary: A sparse 3D image has 2D views only where the device allows it.
  help: Enable maintenance9 on a device that reports image2DViewOf3DSparse, or leave out one of the flags.
  vuids:
    VUID-VkImageCreateInfo-imageType-10197:

- check: flag_suits_image_type
  summary: A create flag is used on the image types that it is for.
  help: Change imageType, or leave out the flag.
  vuids:
    VUID-VkImageCreateInfo-flags-00949: {flag: CUBE_COMPATIBLE, types: 2D}
    VUID-VkImageCreateInfo-flags-00950: {flag: 2D_ARRAY_COMPATIBLE, types: 3D}
    VUID-VkImageCreateInfo-flags-07755: {flag: 2D_VIEW_COMPATIBLE, types: 3D}
    VUID-VkImageCreateInfo-imageType-00970: {flag: SPARSE_RESIDENCY, types: 2D|3D}
    VUID-VkImageCreateInfo-flags-13356: {flag: ALIAS_SINGLE_LAYER_DESCRIPTOR, types: 1D|2D}

- check: resident_image_is_not_linear
  summary: A partly resident image is not linear.
  help: Use optimal tiling.
  vuids:
    VUID-VkImageCreateInfo-tiling-04121:

- check: sparse_image_is_not_transient
  summary: A sparse image is no transient attachment.
  help: Leave out either TRANSIENT_ATTACHMENT or the sparse flags.
  vuids:
    VUID-VkImageCreateInfo-None-01925:

- check: block_views_are_of_a_compressed_format
  summary: Only a compressed image has views of its blocks.
  help: Leave out BLOCK_TEXEL_VIEW_COMPATIBLE. MUTABLE_FORMAT alone allows views in other formats of the same size.
  vuids:
    VUID-VkImageCreateInfo-flags-01572:

- check: disjoint_format_has_the_feature
  summary: The planes of an image are disjoint only where its format allows it.
  help: Leave out DISJOINT, and bind all planes to one allocation.
  vuids:
    VUID-VkImageCreateInfo-imageCreateFormatFeatures-02260:

- check: disjoint_image_has_planes_or_an_alias
  summary: A disjoint image has several planes, or is an alias of a plane.
  help: Leave out DISJOINT, or add ALIAS if the image shares the memory of a plane.
  vuids:
    VUID-VkImageCreateInfo-format-01577:
