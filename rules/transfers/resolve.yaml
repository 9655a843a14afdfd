- check: transfer_function_needs_srgb
  summary: Only sRGB formats have a transfer function to control.
  help: Clear the transfer function flags.
  vuids:
    VUID-VkResolveImageInfo2-pNext-10982: {side: src}

- check: color_has_a_mode
  summary: Colour is resolved with a mode other than NONE.
  help: Use AVERAGE, or SAMPLE_ZERO for integer formats.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10983: {side: src}

- check: color_mode_suits_format
  summary: Integer colour resolves with SAMPLE_ZERO, and other colour with AVERAGE.
  help: Take the mode from the format, or leave the structure out.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10984: {side: src, integer: false}
    VUID-VkResolveImageInfo2-srcImage-10985: {side: src, integer: true}

- check: depth_stencil_has_mode_info
  summary: A depth/stencil resolve states its modes.
  help: Chain a VkResolveImageModeInfoKHR.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10986: {side: src}

- check: aspect_has_a_mode
  summary: Each resolved aspect has a mode other than NONE.
  help: Set a mode, such as SAMPLE_ZERO, or drop the aspect.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10987: {side: src, aspect: DEPTH}
    VUID-VkResolveImageInfo2-srcImage-10988: {side: src, aspect: STENCIL}

- check: aspect_mode_is_supported
  summary: The device supports the mode for that aspect.
  help: SAMPLE_ZERO is the portable choice.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10989: {side: src, aspect: DEPTH}
    VUID-VkResolveImageInfo2-srcImage-10990: {side: src, aspect: STENCIL}

- check: modes_match_unless_independent
  summary: Depth and stencil share a mode unless the device resolves them independently.
  help: Use one mode for both.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10991: {side: src}

- check: aspects_resolve_together_unless_independent
  summary: Depth and stencil are resolved together unless the device can skip one.
  help: Name both aspects in every region.
  vuids:
    VUID-VkResolveImageInfo2-srcImage-10992:

- check: transfer_function_flags_exclude_each_other
  summary: The transfer function is not both skipped and enabled.
  help: Keep one of the flags.
  vuids:
    VUID-VkResolveImageModeInfoKHR-flags-10995:

- check: transfer_function_control_is_supported
  summary: The device lets a resolve control the transfer function.
  help: Clear the transfer function flags.
  vuids:
    VUID-VkResolveImageModeInfoKHR-flags-10996:

- check: transfer_function_needs_average
  summary: The transfer function is controlled only when averaging.
  help: Clear the transfer function flags.
  vuids:
    VUID-VkResolveImageModeInfoKHR-flags-10997:
