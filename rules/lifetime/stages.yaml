- check: barrier.stages.stage_is_enabled
  summary: The stage mask of a semaphore names only stages whose features are enabled.
  help: Take the stage out of the mask, or enable its feature when the device is created.
  vuids:
    VUID-VkSubmitInfo-pWaitDstStageMask-04090: {stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkSemaphoreSubmitInfo-stageMask-03929: {stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkSubmitInfo-pWaitDstStageMask-04091: {stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkSemaphoreSubmitInfo-stageMask-03930: {stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkSubmitInfo-pWaitDstStageMask-04092: {stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkSemaphoreSubmitInfo-stageMask-03931: {stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkSubmitInfo-pWaitDstStageMask-04093: {stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkSemaphoreSubmitInfo-stageMask-03932: {stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkSubmitInfo-pWaitDstStageMask-04094: {stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkSemaphoreSubmitInfo-stageMask-03933: {stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkSubmitInfo-pWaitDstStageMask-04095: {stages: MESH_SHADER, features: meshShader}
    VUID-VkSemaphoreSubmitInfo-stageMask-03934: {stages: MESH_SHADER, features: meshShader}
    VUID-VkSubmitInfo-pWaitDstStageMask-04096: {stages: TASK_SHADER, features: taskShader}
    VUID-VkSemaphoreSubmitInfo-stageMask-03935: {stages: TASK_SHADER, features: taskShader}
    VUID-VkSemaphoreSubmitInfo-stageMask-04957: {stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkSemaphoreSubmitInfo-stageMask-04995: {stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkSubmitInfo-pWaitDstStageMask-07318: {stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkSemaphoreSubmitInfo-stageMask-07316: {stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkSubmitInfo-pWaitDstStageMask-10754: {stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkSemaphoreSubmitInfo-stageMask-10751: {stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkSemaphoreSubmitInfo-stageMask-10752: {stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkSemaphoreSubmitInfo-stageMask-11541: {stages: MICROMAP_BUILD, features: micromap}
    VUID-VkSubmitInfo-pWaitDstStageMask-07949: {stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkSemaphoreSubmitInfo-stageMask-07946: {stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}

- check: barrier.stages.stage_mask_is_not_empty
  summary: Without synchronization2, a wait for a semaphore names at least one stage.
  help: Name the first stage that needs what the semaphore guards, or ALL_COMMANDS.
  vuids:
    VUID-VkSubmitInfo-pWaitDstStageMask-03937:

- check: barrier.stages.stage_mask_avoids_host
  summary: A queue waits for a semaphore only at stages of the device.
  help: The host waits with a fence or with vkWaitSemaphores.
  vuids:
    VUID-VkSubmitInfo-pWaitDstStageMask-00078:

- check: barrier.stages.queue_supports_stages
  summary: The queue supports every stage at which it waits for a semaphore or signals one.
  help: Name only stages that this queue runs, or ALL_COMMANDS.
  vuids:
    VUID-vkQueueSubmit-pWaitDstStageMask-00066: {page: VkSubmitInfo}
    VUID-vkQueueSubmit2-stageMask-03869: {page: VkSemaphoreSubmitInfo, side: signal}
    VUID-vkQueueSubmit2-stageMask-03870: {page: VkSemaphoreSubmitInfo, side: wait}
