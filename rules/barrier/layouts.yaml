- check: transfers.layout.layout_is_current
  summary: An attachment is in its initialLayout when the render pass begins.
  help: Move the image to that layout first, or make initialLayout UNDEFINED if its contents are not needed.
  vuids:
    VUID-vkCmdBeginRenderPass-initialLayout-00900: {side: initial}
    VUID-vkCmdBeginRenderPass2-initialLayout-03100: {side: initial}

- check: transfers.layout.layout_is_current
  summary: An attachment of dynamic rendering is in the layout that is named for it.
  help: Dynamic rendering changes no layout, so move the image with a barrier before vkCmdBeginRendering.
  vuids:
    VUID-vkCmdBeginRendering-pRenderingInfo-09592: {side: color}
    VUID-vkCmdBeginRendering-pRenderingInfo-09588: {side: depth}
    VUID-vkCmdBeginRendering-pRenderingInfo-09590: {side: stencil}
    VUID-vkCmdBeginRendering-pRenderingInfo-09593: {side: resolve_color}
    VUID-vkCmdBeginRendering-pRenderingInfo-09589: {side: resolve_depth}
    VUID-vkCmdBeginRendering-pRenderingInfo-09591: {side: resolve_stencil}
