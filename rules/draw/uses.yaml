- check: used_descriptor_is_valid
  summary: A descriptor that a shader uses has been written, and its objects still exist.
  help: Write the descriptor before you bind its set. With UPDATE_AFTER_BIND, before the submit is enough.
  vuids:
    VUID-vkCmdDraw-None-08114:
    VUID-vkCmdDrawIndexed-None-08114:
    VUID-vkCmdDrawIndirect-None-08114:
    VUID-vkCmdDrawIndirectCount-None-08114:
    VUID-vkCmdDrawIndexedIndirect-None-08114:
    VUID-vkCmdDrawIndexedIndirectCount-None-08114:
    VUID-vkCmdDispatch-None-08114:
    VUID-vkCmdDispatchIndirect-None-08114:
    VUID-vkCmdDispatchBase-None-08114:

- check: image_is_in_layout_of_descriptor
  summary: A combined image sampler is used in the layout that it was written with.
  help: Transition all that the view shows before the draw, or write the descriptor with the layout that the image is in.
  vuids:
    VUID-vkCmdDraw-imageLayout-00344: {side: combined}
    VUID-vkCmdDrawIndexed-imageLayout-00344: {side: combined}
    VUID-vkCmdDrawIndirect-imageLayout-00344: {side: combined}
    VUID-vkCmdDrawIndirectCount-imageLayout-00344: {side: combined}
    VUID-vkCmdDrawIndexedIndirect-imageLayout-00344: {side: combined}
    VUID-vkCmdDrawIndexedIndirectCount-imageLayout-00344: {side: combined}
    VUID-vkCmdDispatch-imageLayout-00344: {side: combined}
    VUID-vkCmdDispatchIndirect-imageLayout-00344: {side: combined}
    VUID-vkCmdDispatchBase-imageLayout-00344: {side: combined}

- check: image_is_in_layout_of_descriptor
  summary: A sampled image, storage image or input attachment is used in the layout that it was written with.
  help: Transition all that the view shows before the draw, or write the descriptor with the layout that the image is in.
  vuids:
    VUID-vkCmdDraw-None-09600: {side: separate}
    VUID-vkCmdDrawIndexed-None-09600: {side: separate}
    VUID-vkCmdDrawIndirect-None-09600: {side: separate}
    VUID-vkCmdDrawIndirectCount-None-09600: {side: separate}
    VUID-vkCmdDrawIndexedIndirect-None-09600: {side: separate}
    VUID-vkCmdDrawIndexedIndirectCount-None-09600: {side: separate}
    VUID-vkCmdDispatch-None-09600: {side: separate}
    VUID-vkCmdDispatchIndirect-None-09600: {side: separate}
    VUID-vkCmdDispatchBase-None-09600: {side: separate}

- check: read_only_aspect_is_not_written
  summary: A draw does not enable depth writes while the depth attachment is read-only.
  help: Turn depthWriteEnable off, or give the attachment a layout in which its depth can be written.
  vuids:
    VUID-vkCmdDraw-None-06886: {side: depth}
    VUID-vkCmdDrawIndexed-None-06886: {side: depth}
    VUID-vkCmdDrawIndirect-None-06886: {side: depth}
    VUID-vkCmdDrawIndirectCount-None-06886: {side: depth}
    VUID-vkCmdDrawIndexedIndirect-None-06886: {side: depth}
    VUID-vkCmdDrawIndexedIndirectCount-None-06886: {side: depth}

- check: read_only_aspect_is_not_written
  summary: A draw does not change stencil values while the stencil attachment is read-only.
  help: Use KEEP for all stencil operations or a writeMask of 0, or give the attachment a layout in which its stencil can be written.
  vuids:
    VUID-vkCmdDraw-None-06887: {side: stencil}
    VUID-vkCmdDrawIndexed-None-06887: {side: stencil}
    VUID-vkCmdDrawIndirect-None-06887: {side: stencil}
    VUID-vkCmdDrawIndirectCount-None-06887: {side: stencil}
    VUID-vkCmdDrawIndexedIndirect-None-06887: {side: stencil}
    VUID-vkCmdDrawIndexedIndirectCount-None-06887: {side: stencil}
