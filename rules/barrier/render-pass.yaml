- check: subpass_depends_on_itself
  summary: A barrier inside a subpass stays within a dependency of that subpass on itself.
  help: >-
    Give the render pass a dependency with this subpass as both srcSubpass and dstSubpass, and with the barrier's masks
    and flags. Otherwise move the barrier out of the instance.
  vuids:
    VUID-vkCmdPipelineBarrier-None-07889:
    VUID-vkCmdPipelineBarrier2-None-07889:

- check: subpass_barrier_names_no_buffer
  summary: A barrier inside a subpass has no buffer memory barrier.
  help: Move the barrier before the instance begins, or use a global memory barrier.
  vuids:
    VUID-vkCmdPipelineBarrier-bufferMemoryBarrierCount-01178:
    VUID-vkCmdPipelineBarrier2-bufferMemoryBarrierCount-01178:

- check: subpass_barrier_names_a_target
  summary: An image barrier inside a subpass is for an attachment that the subpass renders to and reads back.
  help: Move the barrier before the instance begins. What an earlier subpass wrote needs a subpass dependency instead.
  vuids:
    VUID-vkCmdPipelineBarrier-image-04073:
    VUID-vkCmdPipelineBarrier2-image-04073:

- check: framebuffer_barrier_is_by_region
  summary: Inside a render pass instance, a barrier after a framebuffer-space stage is by region.
  help: Add VK_DEPENDENCY_BY_REGION_BIT. If a fragment has to read other pixels than its own, end the instance first.
  vuids:
    VUID-vkCmdPipelineBarrier-dependencyFlags-07891:
    VUID-vkCmdPipelineBarrier2-dependencyFlags-07891:

- check: instance_barrier_has_graphics_stages
  summary: Inside a render pass instance, a barrier names only graphics stages.
  help: Move the barrier before the instance begins or after it ends.
  vuids:
    VUID-vkCmdPipelineBarrier-None-07892:
    VUID-vkCmdPipelineBarrier2-None-07892:

- check: view_local_barrier_is_in_an_instance
  summary: Only a barrier inside a render pass instance is view-local.
  help: Drop VK_DEPENDENCY_VIEW_LOCAL_BIT.
  vuids:
    VUID-vkCmdPipelineBarrier-dependencyFlags-01186:
    VUID-vkCmdPipelineBarrier2-dependencyFlags-01186:

- check: rendering_allows_barriers
  summary: A barrier inside dynamic rendering needs local reads or tile images to be enabled.
  help: Move the barrier before vkCmdBeginRendering or after vkCmdEndRendering, or enable dynamicRenderingLocalRead.
  vuids:
    VUID-vkCmdPipelineBarrier-None-09553:
    VUID-vkCmdPipelineBarrier2-None-09553:

- check: rendering_attachment_allows_local_reads
  summary: An attachment that gets a barrier inside dynamic rendering is in RENDERING_LOCAL_READ or GENERAL.
  help: Transition the image to RENDERING_LOCAL_READ before vkCmdBeginRendering, and attach it in that layout.
  vuids:
    VUID-vkCmdPipelineBarrier-image-09555:
    VUID-vkCmdPipelineBarrier2-image-09555:

- check: rendering_barrier_has_framebuffer_stages
  summary: Inside dynamic rendering, a barrier names only framebuffer-space stages.
  help: >-
    Name only the fragment tests, FRAGMENT_SHADER and COLOR_ATTACHMENT_OUTPUT, or move the barrier out of the instance.
  vuids:
    VUID-vkCmdPipelineBarrier-srcStageMask-09556:
    VUID-vkCmdPipelineBarrier2-srcStageMask-09556:

- check: instance_barrier_keeps_the_layout
  summary: No barrier changes a layout inside a render pass instance.
  help: Make the transition before the instance begins or after it ends.
  vuids:
    VUID-vkCmdPipelineBarrier-oldLayout-01181:
    VUID-vkCmdPipelineBarrier2-oldLayout-01181:

- check: instance_barrier_keeps_the_family
  summary: No barrier transfers ownership inside a render pass instance.
  help: Set both indices to VK_QUEUE_FAMILY_IGNORED, and make the transfer outside the instance.
  vuids:
    VUID-vkCmdPipelineBarrier-srcQueueFamilyIndex-01182:
    VUID-vkCmdPipelineBarrier2-srcQueueFamilyIndex-01182:
