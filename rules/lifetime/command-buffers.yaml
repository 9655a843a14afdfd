- check: buffer_is_in_its_state
  summary: A command buffer that is ended is in the recording state.
  help: Begin it first, and keep what its commands use alive.
  vuids:
    VUID-vkEndCommandBuffer-commandBuffer-00059:

- check: buffer_is_in_its_state
  summary: A submitted command buffer and its secondaries are executable.
  help: End it first, and record it again when something that it uses is destroyed or reset.
  vuids:
    VUID-vkQueueSubmit-pCommandBuffers-00070: {side: primary}
    VUID-vkQueueSubmit2-commandBuffer-03874: {side: primary}
    VUID-vkQueueSubmit-pCommandBuffers-00072: {side: secondary}
    VUID-vkQueueSubmit2-commandBuffer-03876: {side: secondary}

- check: pool_allows_reset
  summary: One command buffer is reset by itself only if its pool allows that.
  help: Create the pool with RESET_COMMAND_BUFFER, or reset the whole pool with vkResetCommandPool.
  vuids:
    VUID-vkResetCommandBuffer-commandBuffer-00046:

- check: pool_allows_second_begin
  summary: A command buffer is begun again only if its pool allows a reset.
  help: Create the pool with RESET_COMMAND_BUFFER, or call vkResetCommandPool first.
  vuids:
    VUID-vkBeginCommandBuffer-commandBuffer-00050:

- check: secondary_has_inheritance
  summary: A secondary command buffer is begun with inheritance information.
  help: Point pInheritanceInfo at a VkCommandBufferInheritanceInfo, even outside a render pass.
  vuids:
    VUID-vkBeginCommandBuffer-commandBuffer-00051:

- check: usage_flags_agree
  summary: A primary command buffer is not both for one submit and for simultaneous use.
  help: Keep one of the two flags.
  vuids:
    VUID-vkBeginCommandBuffer-commandBuffer-02840:

- check: render_pass_has_ended
  summary: A primary command buffer ends outside of a render pass instance.
  help: Call vkCmdEndRenderPass or vkCmdEndRendering first.
  vuids:
    VUID-vkEndCommandBuffer-commandBuffer-00060:
