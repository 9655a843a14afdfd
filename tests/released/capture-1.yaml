vkcheck: 1
device:
  apiVersion: "1.3"
  extensions: [VK_KHR_copy_memory_indirect, VK_EXT_host_image_copy]
  features: [bufferDeviceAddress, indirectMemoryCopy, hostImageCopy]
  queueFamilies:
    - {queueFlags: [GRAPHICS, COMPUTE, TRANSFER], minImageTransferGranularity: [1, 1, 1]}
    - {queueFlags: TRANSFER, minImageTransferGranularity: [8, 8, 8]}
  properties: {supportedQueues: [GRAPHICS], pCopyDstLayouts: [GENERAL]}
  formats:
    R8G8B8A8_UNORM: {optimalTilingFeatures: [TRANSFER_SRC, TRANSFER_DST, HOST_IMAGE_TRANSFER]}
devices:
  second: {apiVersion: "1.1", extensions: [], features: []}
commandBuffers:
  dma: {queueFamilyIndex: 1, level: PRIMARY, protected: false}
memory:
  pool: {allocationSize: 0x4000}
hostMemory:
  pixels: {size: 1000}
buffers:
  staging: {size: 1024, usage: [TRANSFER_SRC, SHADER_DEVICE_ADDRESS], memory: pool, address: 0x10000}
  target: {size: 1024, usage: TRANSFER_DST | SHADER_DEVICE_ADDRESS, memory: pool, memoryOffset: 4096}
  loose: {size: 64, usage: [TRANSFER_DST], memory: null}
  foreign: {size: 64, usage: [TRANSFER_DST], device: second}
  records:
    size: 48
    usage: [INDIRECT_BUFFER, SHADER_DEVICE_ADDRESS]
    contents:
      - offset: 0
        stride: 24
        VkCopyMemoryIndirectCommandKHR:
          - {srcAddress: staging, dstAddress: target, size: 16}
          - {srcAddress: staging+16, dstAddress: target+16, size: 6}
images:
  icon: &icon {format: R8G8B8A8_UNORM, extent: [16, 16], mipLevels: 2, usage: [TRANSFER_DST, HOST_TRANSFER], layout: UNDEFINED}
  atlas: {<<: *icon, layout: GENERAL, memory: pool, memoryOffset: 8192, memorySize: 2048}
  mask: {<<: *icon, format: R8_UNORM, layout: GENERAL}
commands:
  - vkCmdPipelineBarrier:
      pImageMemoryBarriers:
        - {image: icon, oldLayout: UNDEFINED, newLayout: TRANSFER_DST_OPTIMAL, subresourceRange: {levelCount: 1}}
  - vkCmdCopyBufferToImage:
      srcBuffer: staging
      dstImage: icon
      dstImageLayout: VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL
      pRegions:
        - {bufferOffset: 4, imageExtent: {width: 16, height: 16, depth: 1}}
        - {imageSubresource: {mipLevel: 1}, bufferRowLength: 4, imageExtent: [8, 8]}
  - vkCmdCopyBufferToImage2KHR:
      commandBuffer: dma
      pCopyBufferToImageInfo:
        {srcBuffer: staging, dstImage: mask, dstImageLayout: general, pRegions: [{imageOffset: [4, 0], imageExtent: [8, 8]}]}
  - vkCmdCopyMemoryIndirectKHR:
      pCopyMemoryIndirectInfo: {copyCount: 2, copyAddressRange: {address: records, size: 48, stride: 24}}
  - vkCopyMemoryToImage:
      pCopyMemoryToImageInfo:
        {dstImage: atlas, dstImageLayout: GENERAL, pRegions: [{pHostPointer: pixels+16, imageExtent: [16, 16]}]}
    result: VK_SUCCESS
  - vkCmdFillBuffer: {dstBuffer: loose, size: VK_WHOLE_SIZE}
  - vkCmdUpdateBuffer: {dstBuffer: foreign, pData: [1, 2, 3, 4]}
  - vkCmdFillBuffer: {dstBuffer: target, dstOffset: 2, size: 4}
    expect: [VUID-vkCmdFillBuffer-dstOffset-00025]
  - vkCmdCopyBuffer: {srcBuffer: staging, dstBuffer: target, pRegions: [{size: 0}]}
    ignore: {01988: Empty regions are padding.}
