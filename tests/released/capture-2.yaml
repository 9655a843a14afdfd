vkcheck: 2
device:
  apiVersion: "1.3"
  extensions: []
  features: [synchronization2]
  queueFamilies:
    - {queueFlags: [GRAPHICS, COMPUTE, TRANSFER], queueCount: 1, minImageTransferGranularity: [1, 1, 1]}
  properties:
    nonCoherentAtomSize: 64
    memoryHeaps: [{size: 0x100000}]
    memoryTypes: [{propertyFlags: [HOST_VISIBLE], heapIndex: 0}]
commandBuffers:
  frame: {}
memory:
  ring: {allocationSize: 4096, memoryTypeIndex: 0}
buffers:
  staging: {size: 1024, usage: [TRANSFER_SRC], memory: ring}
  vertices: {size: 1024, usage: [TRANSFER_SRC, TRANSFER_DST]}
  readback: {size: 1024, usage: [TRANSFER_DST]}
commands:
  - vkCreateBuffer: {pCreateInfo: {size: 0, usage: [TRANSFER_SRC]}, pBuffer: empty}
    expect: [VUID-VkBufferCreateInfo-size-00912]
  - vkMapMemory: {memory: ring, size: VK_WHOLE_SIZE}
  - vkFlushMappedMemoryRanges: {pMemoryRanges: [{memory: ring, offset: 16, size: 64}]}
    expect: [VUID-VkMappedMemoryRange-offset-00687]
  - vkBeginCommandBuffer: {commandBuffer: frame, pBeginInfo: {}}
  - vkCmdCopyBuffer: {commandBuffer: frame, srcBuffer: staging, dstBuffer: vertices, pRegions: [{size: 512}]}
  - vkCmdPipelineBarrier2:
      commandBuffer: frame
      pDependencyInfo:
        pMemoryBarriers:
          - {srcStageMask: CLEAR, srcAccessMask: SHADER_WRITE, dstStageMask: COPY, dstAccessMask: TRANSFER_READ}
    expect: [VUID-VkMemoryBarrier2-srcAccessMask-03909]
  - vkCmdCopyBuffer: {commandBuffer: frame, srcBuffer: vertices, dstBuffer: readback, pRegions: [{size: 512}]}
    expect: [SYNC-HAZARD-READ-AFTER-WRITE]
  - vkCmdFillBuffer: {commandBuffer: frame, dstBuffer: readback, dstOffset: 514, size: 4}
    expect: [VUID-vkCmdFillBuffer-dstOffset-00025]
  - vkEndCommandBuffer: {commandBuffer: frame}
  - vkQueueSubmit: {pSubmits: [{pCommandBuffers: [frame]}]}
  - vkDestroyBuffer: {buffer: staging}
    expect: [VUID-vkDestroyBuffer-buffer-00922]
