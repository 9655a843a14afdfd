- check: scope.command_buffer_is_recording
  summary: The command buffer is between its begin and its end.
  help: Call vkBeginCommandBuffer first. Resetting its pool also ends the recording.
  vuids:
    VUID-vkCmdClearColorImage-commandBuffer-recording:
    VUID-vkCmdClearDepthStencilImage-commandBuffer-recording:
    VUID-vkCmdFillMemoryKHR-commandBuffer-recording:
    VUID-vkCmdUpdateMemoryKHR-commandBuffer-recording:
    VUID-vkCmdFillBuffer-commandBuffer-recording:
    VUID-vkCmdUpdateBuffer-commandBuffer-recording:
    VUID-vkCmdCopyMemoryKHR-commandBuffer-recording:
    VUID-vkCmdCopyBuffer-commandBuffer-recording:
    VUID-vkCmdCopyBuffer2-commandBuffer-recording:
    VUID-vkCmdCopyImage-commandBuffer-recording:
    VUID-vkCmdCopyImage2-commandBuffer-recording:
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-recording:
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-recording:
    VUID-vkCmdCopyBufferToImage-commandBuffer-recording:
    VUID-vkCmdCopyImageToBuffer-commandBuffer-recording:
    VUID-vkCmdCopyBufferToImage2-commandBuffer-recording:
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-recording:
    VUID-vkCmdCopyMemoryIndirectKHR-commandBuffer-recording:
    VUID-vkCmdCopyMemoryIndirectNV-commandBuffer-recording:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-commandBuffer-recording:
    VUID-vkCmdCopyMemoryToImageIndirectNV-commandBuffer-recording:
    VUID-vkCmdBlitImage-commandBuffer-recording:
    VUID-vkCmdBlitImage2-commandBuffer-recording:
    VUID-vkCmdResolveImage-commandBuffer-recording:
    VUID-vkCmdResolveImage2-commandBuffer-recording:

- check: scope.outside_render_pass
  summary: Transfers are recorded outside render pass instances.
  help: Move the command before the instance begins or after it ends.
  vuids:
    VUID-vkCmdClearColorImage-renderpass:
    VUID-vkCmdClearDepthStencilImage-renderpass:
    VUID-vkCmdFillMemoryKHR-renderpass:
    VUID-vkCmdUpdateMemoryKHR-renderpass:
    VUID-vkCmdFillBuffer-renderpass:
    VUID-vkCmdUpdateBuffer-renderpass:
    VUID-vkCmdCopyMemoryKHR-renderpass:
    VUID-vkCmdCopyBuffer-renderpass:
    VUID-vkCmdCopyBuffer2-renderpass:
    VUID-vkCmdCopyImage-renderpass:
    VUID-vkCmdCopyImage2-renderpass:
    VUID-vkCmdCopyMemoryToImageKHR-renderpass:
    VUID-vkCmdCopyImageToMemoryKHR-renderpass:
    VUID-vkCmdCopyBufferToImage-renderpass:
    VUID-vkCmdCopyImageToBuffer-renderpass:
    VUID-vkCmdCopyBufferToImage2-renderpass:
    VUID-vkCmdCopyImageToBuffer2-renderpass:
    VUID-vkCmdCopyMemoryIndirectKHR-renderpass:
    VUID-vkCmdCopyMemoryIndirectNV-renderpass:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-renderpass:
    VUID-vkCmdCopyMemoryToImageIndirectNV-renderpass:
    VUID-vkCmdBlitImage-renderpass:
    VUID-vkCmdBlitImage2-renderpass:
    VUID-vkCmdResolveImage-renderpass:
    VUID-vkCmdResolveImage2-renderpass:

- check: scope.outside_suspended_pass
  summary: Nothing is transferred while a render pass instance is suspended.
  help: Move the command before the first instance or after the last one.
  vuids:
    VUID-vkCmdClearColorImage-suspended:
    VUID-vkCmdClearDepthStencilImage-suspended:
    VUID-vkCmdFillMemoryKHR-suspended:
    VUID-vkCmdUpdateMemoryKHR-suspended:
    VUID-vkCmdFillBuffer-suspended:
    VUID-vkCmdUpdateBuffer-suspended:
    VUID-vkCmdCopyMemoryKHR-suspended:
    VUID-vkCmdCopyBuffer-suspended:
    VUID-vkCmdCopyBuffer2-suspended:
    VUID-vkCmdCopyImage-suspended:
    VUID-vkCmdCopyImage2-suspended:
    VUID-vkCmdCopyMemoryToImageKHR-suspended:
    VUID-vkCmdCopyImageToMemoryKHR-suspended:
    VUID-vkCmdCopyBufferToImage-suspended:
    VUID-vkCmdCopyImageToBuffer-suspended:
    VUID-vkCmdCopyBufferToImage2-suspended:
    VUID-vkCmdCopyImageToBuffer2-suspended:
    VUID-vkCmdCopyMemoryIndirectKHR-suspended:
    VUID-vkCmdCopyMemoryIndirectNV-suspended:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-suspended:
    VUID-vkCmdCopyMemoryToImageIndirectNV-suspended:
    VUID-vkCmdBlitImage-suspended:
    VUID-vkCmdBlitImage2-suspended:
    VUID-vkCmdResolveImage-suspended:
    VUID-vkCmdResolveImage2-suspended:

- check: scope.outside_video_coding
  summary: Transfers are recorded outside video coding scopes.
  help: Move the command after vkCmdEndVideoCodingKHR.
  vuids:
    VUID-vkCmdClearColorImage-videocoding:
    VUID-vkCmdClearDepthStencilImage-videocoding:
    VUID-vkCmdFillMemoryKHR-videocoding:
    VUID-vkCmdUpdateMemoryKHR-videocoding:
    VUID-vkCmdFillBuffer-videocoding:
    VUID-vkCmdUpdateBuffer-videocoding:
    VUID-vkCmdCopyMemoryKHR-videocoding:
    VUID-vkCmdCopyBuffer-videocoding:
    VUID-vkCmdCopyBuffer2-videocoding:
    VUID-vkCmdCopyImage-videocoding:
    VUID-vkCmdCopyImage2-videocoding:
    VUID-vkCmdCopyMemoryToImageKHR-videocoding:
    VUID-vkCmdCopyImageToMemoryKHR-videocoding:
    VUID-vkCmdCopyBufferToImage-videocoding:
    VUID-vkCmdCopyImageToBuffer-videocoding:
    VUID-vkCmdCopyBufferToImage2-videocoding:
    VUID-vkCmdCopyImageToBuffer2-videocoding:
    VUID-vkCmdCopyMemoryIndirectKHR-videocoding:
    VUID-vkCmdCopyMemoryIndirectNV-videocoding:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-videocoding:
    VUID-vkCmdCopyMemoryToImageIndirectNV-videocoding:
    VUID-vkCmdBlitImage-videocoding:
    VUID-vkCmdBlitImage2-videocoding:
    VUID-vkCmdResolveImage-videocoding:
    VUID-vkCmdResolveImage2-videocoding:

- check: scope.feature_is_enabled
  summary: The feature behind an indirect copy is enabled.
  help: Enable it in the chain of VkDeviceCreateInfo.
  vuids:
    VUID-vkCmdCopyMemoryIndirectKHR-indirectMemoryCopy-10935: {feature: indirectMemoryCopy}
    VUID-vkCmdCopyMemoryToImageIndirectKHR-indirectMemoryToImageCopy-10947: {feature: indirectMemoryToImageCopy}
    VUID-vkCmdCopyMemoryIndirectNV-None-07653: {feature: indirectCopy}
    VUID-vkCmdCopyMemoryToImageIndirectNV-None-07660: {feature: indirectCopy}
