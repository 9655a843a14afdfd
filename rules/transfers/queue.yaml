- check: queue_supports_command
  summary: The queue family can run the command.
  help: Allocate the command buffer from a pool of another queue family.
  vuids:
    VUID-vkCmdClearColorImage-commandBuffer-cmdpool:
    VUID-vkCmdClearDepthStencilImage-commandBuffer-cmdpool:
    VUID-vkCmdFillMemoryKHR-commandBuffer-cmdpool:
    VUID-vkCmdUpdateMemoryKHR-commandBuffer-cmdpool:
    VUID-vkCmdFillBuffer-commandBuffer-cmdpool:
    VUID-vkCmdUpdateBuffer-commandBuffer-cmdpool:
    VUID-vkCmdCopyMemoryKHR-commandBuffer-cmdpool:
    VUID-vkCmdCopyBuffer-commandBuffer-cmdpool:
    VUID-vkCmdCopyBuffer2-commandBuffer-cmdpool:
    VUID-vkCmdCopyImage-commandBuffer-cmdpool:
    VUID-vkCmdCopyImage2-commandBuffer-cmdpool:
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-cmdpool:
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-cmdpool:
    VUID-vkCmdCopyBufferToImage-commandBuffer-cmdpool:
    VUID-vkCmdCopyImageToBuffer-commandBuffer-cmdpool:
    VUID-vkCmdCopyBufferToImage2-commandBuffer-cmdpool:
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-cmdpool:
    VUID-vkCmdCopyMemoryIndirectKHR-commandBuffer-cmdpool:
    VUID-vkCmdCopyMemoryIndirectNV-commandBuffer-cmdpool:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-commandBuffer-cmdpool:
    VUID-vkCmdCopyMemoryToImageIndirectNV-commandBuffer-cmdpool:
    VUID-vkCmdBlitImage-commandBuffer-cmdpool:
    VUID-vkCmdBlitImage2-commandBuffer-cmdpool:
    VUID-vkCmdResolveImage-commandBuffer-cmdpool:
    VUID-vkCmdResolveImage2-commandBuffer-cmdpool:

- check: queue_supports_indirect_copies
  summary: The device offers indirect copies on this kind of queue.
  help: Pick a queue family that has one of the flags in supportedQueues.
  vuids:
    VUID-vkCmdCopyMemoryIndirectKHR-commandBuffer-10936:
    VUID-vkCmdCopyMemoryIndirectNV-commandBuffer-07656:
    VUID-vkCmdCopyMemoryToImageIndirectKHR-commandBuffer-10948:
    VUID-vkCmdCopyMemoryToImageIndirectNV-commandBuffer-10956:

- check: queue_supports_fill
  summary: Plain Vulkan 1.0 fills only on graphics and compute queues.
  help: Enable VK_KHR_maintenance1, or ask for Vulkan 1.1.
  vuids:
    VUID-vkCmdFillBuffer-apiVersion-07894:

- check: region_meets_granularity
  summary: A region keeps to the queue family's minImageTransferGranularity.
  help: >-
    Start at a multiple of the granularity, and end at one or at the edge of the mip; or copy on a graphics or compute
    queue. For compressed formats it counts blocks.
  vuids:
    VUID-vkCmdCopyImage-srcOffset-01783: {side: src}
    VUID-VkCopyImageInfo2-srcOffset-01783: {side: src}
    VUID-vkCmdCopyImage-dstOffset-01784: {side: dst}
    VUID-VkCopyImageInfo2-dstOffset-01784: {side: dst}
    VUID-vkCmdCopyBufferToImage-imageOffset-07738:
    VUID-vkCmdCopyBufferToImage2-imageOffset-07738:
    VUID-vkCmdCopyImageToBuffer-imageOffset-07747:
    VUID-vkCmdCopyImageToBuffer2-imageOffset-07747:
    VUID-vkCmdCopyMemoryToImageKHR-imageOffset-13105:
    VUID-vkCmdCopyImageToMemoryKHR-imageOffset-13105:
    VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10969: {also_blocks: true}

- check: depth_stencil_copy_is_on_graphics_queue
  summary: Depth and stencil are copied to and from buffers on graphics queues.
  help: Use a graphics queue, or enable maintenance10 and check the format's features.
  vuids:
    VUID-vkCmdCopyBufferToImage-commandBuffer-07739: {maintenance10: true}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-07739: {maintenance10: true}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-10216: {maintenance10: true}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-10216: {maintenance10: true}

- check: depth_stencil_copy_is_on_graphics_queue
  summary: Depth and stencil are copied by address on graphics queues only.
  help: Record the command for a graphics queue.
  vuids:
    VUID-vkCmdCopyMemoryToImageKHR-commandBuffer-13106:
    VUID-vkCmdCopyImageToMemoryKHR-commandBuffer-13106:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-commandBuffer-07674:
    VUID-vkCmdCopyMemoryToImageIndirectNV-commandBuffer-07674:

- check: format_supports_copy_on_queue
  summary: The format allows copying this aspect on a compute or transfer queue.
  help: Use a graphics queue for this format.
  vuids:
    VUID-vkCmdCopyBufferToImage-commandBuffer-11778: {aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-11778: {aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyBufferToImage-commandBuffer-11779: {aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-11779: {aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyBufferToImage-commandBuffer-11780: {aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-11780: {aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyBufferToImage-commandBuffer-11781: {aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyBufferToImage2-commandBuffer-11781: {aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-11790: {aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-11790: {aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-11791: {aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-11791: {aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-11792: {aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-11792: {aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImageToBuffer-commandBuffer-11793: {aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImageToBuffer2-commandBuffer-11793: {aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}

- check: color_to_depth_copy_is_on_graphics_queue
  summary: Colour is copied to and from depth or stencil on graphics queues.
  help: Use a graphics queue, or enable maintenance10 and check the format's features.
  vuids:
    VUID-vkCmdCopyImage-commandBuffer-10217: {of: dst}
    VUID-vkCmdCopyImage2-commandBuffer-10217: {of: dst}
    VUID-vkCmdCopyImage-commandBuffer-10218: {of: src}
    VUID-vkCmdCopyImage2-commandBuffer-10218: {of: src}

- check: format_supports_color_copy_on_queue
  summary: The format allows copying this aspect to or from colour on a compute or transfer queue.
  help: Use a graphics queue for this format.
  vuids:
    VUID-vkCmdCopyImage-commandBuffer-11782: {of: dst, aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11782: {of: dst, aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11783: {of: dst, aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11783: {of: dst, aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11784: {of: dst, aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11784: {of: dst, aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11785: {of: dst, aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11785: {of: dst, aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11786: {of: src, aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11786: {of: src, aspect: DEPTH, queue: COMPUTE, features: DEPTH_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11787: {of: src, aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11787: {of: src, aspect: DEPTH, queue: TRANSFER, features: DEPTH_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11788: {of: src, aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11788: {of: src, aspect: STENCIL, queue: COMPUTE, features: STENCIL_COPY_ON_COMPUTE_QUEUE}
    VUID-vkCmdCopyImage-commandBuffer-11789: {of: src, aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}
    VUID-vkCmdCopyImage2-commandBuffer-11789: {of: src, aspect: STENCIL, queue: TRANSFER, features: STENCIL_COPY_ON_TRANSFER_QUEUE}

- check: multisampled_depth_copy_is_on_graphics_queue
  summary: Multisampled depth and stencil are copied on graphics queues.
  help: Record the command for a graphics queue.
  vuids:
    VUID-vkCmdCopyImage-commandBuffer-12449:
    VUID-vkCmdCopyImage2-commandBuffer-12449:
