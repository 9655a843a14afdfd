- check: stage_is_enabled
  summary: A stage mask names only stages whose features are enabled.
  help: >-
    Take the stage out of the mask, or enable its feature when the device is created. ALL_GRAPHICS and ALL_COMMANDS need
    no feature.
  vuids:
    VUID-vkCmdPipelineBarrier-srcStageMask-04090: {side: src, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdPipelineBarrier-dstStageMask-04090: {side: dst, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkMemoryBarrier2-srcStageMask-03929: {side: src, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkMemoryBarrier2-dstStageMask-03929: {side: dst, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03929: {side: src, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03929: {side: dst, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkImageMemoryBarrier2-srcStageMask-03929: {side: src, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkImageMemoryBarrier2-dstStageMask-03929: {side: dst, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03929: {side: src, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03929: {side: dst, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdSetEvent-stageMask-04090: {stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdResetEvent-stageMask-04090: {stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdResetEvent2-stageMask-03929: {stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdWaitEvents-srcStageMask-04090: {side: src, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdWaitEvents-dstStageMask-04090: {side: dst, stages: GEOMETRY_SHADER, features: geometryShader}
    VUID-vkCmdPipelineBarrier-srcStageMask-04091: {side: src, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdPipelineBarrier-dstStageMask-04091: {side: dst, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkMemoryBarrier2-srcStageMask-03930: {side: src, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkMemoryBarrier2-dstStageMask-03930: {side: dst, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03930: {side: src, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03930: {side: dst, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkImageMemoryBarrier2-srcStageMask-03930: {side: src, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkImageMemoryBarrier2-dstStageMask-03930: {side: dst, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03930: {side: src, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03930: {side: dst, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdSetEvent-stageMask-04091: {stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdResetEvent-stageMask-04091: {stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdResetEvent2-stageMask-03930: {stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdWaitEvents-srcStageMask-04091: {side: src, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdWaitEvents-dstStageMask-04091: {side: dst, stages: TESSELLATION_CONTROL_SHADER|TESSELLATION_EVALUATION_SHADER, features: tessellationShader}
    VUID-vkCmdPipelineBarrier-srcStageMask-04092: {side: src, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdPipelineBarrier-dstStageMask-04092: {side: dst, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkMemoryBarrier2-srcStageMask-03931: {side: src, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkMemoryBarrier2-dstStageMask-03931: {side: dst, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03931: {side: src, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03931: {side: dst, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkImageMemoryBarrier2-srcStageMask-03931: {side: src, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkImageMemoryBarrier2-dstStageMask-03931: {side: dst, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03931: {side: src, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03931: {side: dst, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdSetEvent-stageMask-04092: {stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdResetEvent-stageMask-04092: {stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdResetEvent2-stageMask-03931: {stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdWaitEvents-srcStageMask-04092: {side: src, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdWaitEvents-dstStageMask-04092: {side: dst, stages: CONDITIONAL_RENDERING, features: conditionalRendering}
    VUID-vkCmdPipelineBarrier-srcStageMask-04093: {side: src, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdPipelineBarrier-dstStageMask-04093: {side: dst, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkMemoryBarrier2-srcStageMask-03932: {side: src, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkMemoryBarrier2-dstStageMask-03932: {side: dst, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03932: {side: src, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03932: {side: dst, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkImageMemoryBarrier2-srcStageMask-03932: {side: src, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkImageMemoryBarrier2-dstStageMask-03932: {side: dst, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03932: {side: src, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03932: {side: dst, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdSetEvent-stageMask-04093: {stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdResetEvent-stageMask-04093: {stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdResetEvent2-stageMask-03932: {stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdWaitEvents-srcStageMask-04093: {side: src, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdWaitEvents-dstStageMask-04093: {side: dst, stages: FRAGMENT_DENSITY_PROCESS, features: fragmentDensityMap}
    VUID-vkCmdPipelineBarrier-srcStageMask-04094: {side: src, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdPipelineBarrier-dstStageMask-04094: {side: dst, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkMemoryBarrier2-srcStageMask-03933: {side: src, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkMemoryBarrier2-dstStageMask-03933: {side: dst, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03933: {side: src, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03933: {side: dst, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkImageMemoryBarrier2-srcStageMask-03933: {side: src, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkImageMemoryBarrier2-dstStageMask-03933: {side: dst, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03933: {side: src, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03933: {side: dst, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdSetEvent-stageMask-04094: {stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdResetEvent-stageMask-04094: {stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdResetEvent2-stageMask-03933: {stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdWaitEvents-srcStageMask-04094: {side: src, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdWaitEvents-dstStageMask-04094: {side: dst, stages: TRANSFORM_FEEDBACK, features: transformFeedback}
    VUID-vkCmdPipelineBarrier-srcStageMask-04095: {side: src, stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdPipelineBarrier-dstStageMask-04095: {side: dst, stages: MESH_SHADER, features: meshShader}
    VUID-VkMemoryBarrier2-srcStageMask-03934: {side: src, stages: MESH_SHADER, features: meshShader}
    VUID-VkMemoryBarrier2-dstStageMask-03934: {side: dst, stages: MESH_SHADER, features: meshShader}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03934: {side: src, stages: MESH_SHADER, features: meshShader}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03934: {side: dst, stages: MESH_SHADER, features: meshShader}
    VUID-VkImageMemoryBarrier2-srcStageMask-03934: {side: src, stages: MESH_SHADER, features: meshShader}
    VUID-VkImageMemoryBarrier2-dstStageMask-03934: {side: dst, stages: MESH_SHADER, features: meshShader}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03934: {side: src, stages: MESH_SHADER, features: meshShader}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03934: {side: dst, stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdSetEvent-stageMask-04095: {stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdResetEvent-stageMask-04095: {stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdResetEvent2-stageMask-03934: {stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdWaitEvents-srcStageMask-04095: {side: src, stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdWaitEvents-dstStageMask-04095: {side: dst, stages: MESH_SHADER, features: meshShader}
    VUID-vkCmdPipelineBarrier-srcStageMask-04096: {side: src, stages: TASK_SHADER, features: taskShader}
    VUID-vkCmdPipelineBarrier-dstStageMask-04096: {side: dst, stages: TASK_SHADER, features: taskShader}
    VUID-VkMemoryBarrier2-srcStageMask-03935: {side: src, stages: TASK_SHADER, features: taskShader}
    VUID-VkMemoryBarrier2-dstStageMask-03935: {side: dst, stages: TASK_SHADER, features: taskShader}
    VUID-VkBufferMemoryBarrier2-srcStageMask-03935: {side: src, stages: TASK_SHADER, features: taskShader}
    VUID-VkBufferMemoryBarrier2-dstStageMask-03935: {side: dst, stages: TASK_SHADER, features: taskShader}
    VUID-VkImageMemoryBarrier2-srcStageMask-03935: {side: src, stages: TASK_SHADER, features: taskShader}
    VUID-VkImageMemoryBarrier2-dstStageMask-03935: {side: dst, stages: TASK_SHADER, features: taskShader}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-03935: {side: src, stages: TASK_SHADER, features: taskShader}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-03935: {side: dst, stages: TASK_SHADER, features: taskShader}
    VUID-vkCmdSetEvent-stageMask-04096: {stages: TASK_SHADER, features: taskShader}
    VUID-vkCmdResetEvent-stageMask-04096: {stages: TASK_SHADER, features: taskShader}
    VUID-vkCmdResetEvent2-stageMask-03935: {stages: TASK_SHADER, features: taskShader}
    VUID-vkCmdWaitEvents-srcStageMask-04096: {side: src, stages: TASK_SHADER, features: taskShader}
    VUID-vkCmdWaitEvents-dstStageMask-04096: {side: dst, stages: TASK_SHADER, features: taskShader}
    VUID-VkMemoryBarrier2-srcStageMask-04957: {side: src, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkMemoryBarrier2-dstStageMask-04957: {side: dst, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkBufferMemoryBarrier2-srcStageMask-04957: {side: src, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkBufferMemoryBarrier2-dstStageMask-04957: {side: dst, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkImageMemoryBarrier2-srcStageMask-04957: {side: src, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkImageMemoryBarrier2-dstStageMask-04957: {side: dst, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-04957: {side: src, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-04957: {side: dst, stages: SUBPASS_SHADER, features: subpassShading}
    VUID-vkCmdResetEvent2-stageMask-04957: {stages: SUBPASS_SHADER, features: subpassShading}
    VUID-VkMemoryBarrier2-srcStageMask-04995: {side: src, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkMemoryBarrier2-dstStageMask-04995: {side: dst, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkBufferMemoryBarrier2-srcStageMask-04995: {side: src, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkBufferMemoryBarrier2-dstStageMask-04995: {side: dst, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkImageMemoryBarrier2-srcStageMask-04995: {side: src, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkImageMemoryBarrier2-dstStageMask-04995: {side: dst, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-04995: {side: src, stages: INVOCATION_MASK, features: invocationMask}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-04995: {side: dst, stages: INVOCATION_MASK, features: invocationMask}
    VUID-vkCmdResetEvent2-stageMask-04995: {stages: INVOCATION_MASK, features: invocationMask}
    VUID-vkCmdPipelineBarrier-srcStageMask-07318: {side: src, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdPipelineBarrier-dstStageMask-07318: {side: dst, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkMemoryBarrier2-srcStageMask-07316: {side: src, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkMemoryBarrier2-dstStageMask-07316: {side: dst, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkBufferMemoryBarrier2-srcStageMask-07316: {side: src, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkBufferMemoryBarrier2-dstStageMask-07316: {side: dst, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkImageMemoryBarrier2-srcStageMask-07316: {side: src, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkImageMemoryBarrier2-dstStageMask-07316: {side: dst, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-07316: {side: src, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-07316: {side: dst, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdSetEvent-stageMask-07318: {stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdResetEvent-stageMask-07318: {stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdResetEvent2-stageMask-07316: {stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdWaitEvents-srcStageMask-07318: {side: src, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdWaitEvents-dstStageMask-07318: {side: dst, stages: FRAGMENT_SHADING_RATE_ATTACHMENT, features: attachmentFragmentShadingRate|shadingRateImage}
    VUID-vkCmdPipelineBarrier-srcStageMask-10754: {side: src, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-vkCmdPipelineBarrier-dstStageMask-10754: {side: dst, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkMemoryBarrier2-srcStageMask-10751: {side: src, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkMemoryBarrier2-dstStageMask-10751: {side: dst, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkBufferMemoryBarrier2-srcStageMask-10751: {side: src, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkBufferMemoryBarrier2-dstStageMask-10751: {side: dst, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkImageMemoryBarrier2-srcStageMask-10751: {side: src, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkImageMemoryBarrier2-dstStageMask-10751: {side: dst, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-10751: {side: src, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-10751: {side: dst, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-vkCmdSetEvent-stageMask-10754: {stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-vkCmdResetEvent-stageMask-10754: {stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-vkCmdResetEvent2-stageMask-10751: {stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-vkCmdWaitEvents-srcStageMask-10754: {side: src, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-vkCmdWaitEvents-dstStageMask-10754: {side: dst, stages: ACCELERATION_STRUCTURE_BUILD, features: accelerationStructure}
    VUID-VkMemoryBarrier2-srcStageMask-10752: {side: src, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkMemoryBarrier2-dstStageMask-10752: {side: dst, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkBufferMemoryBarrier2-srcStageMask-10752: {side: src, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkBufferMemoryBarrier2-dstStageMask-10752: {side: dst, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkImageMemoryBarrier2-srcStageMask-10752: {side: src, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkImageMemoryBarrier2-dstStageMask-10752: {side: dst, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-10752: {side: src, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-10752: {side: dst, stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-vkCmdResetEvent2-stageMask-10752: {stages: ACCELERATION_STRUCTURE_COPY, features: rayTracingMaintenance1}
    VUID-VkMemoryBarrier2-srcStageMask-11541: {side: src, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkMemoryBarrier2-dstStageMask-11541: {side: dst, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkBufferMemoryBarrier2-srcStageMask-11541: {side: src, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkBufferMemoryBarrier2-dstStageMask-11541: {side: dst, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkImageMemoryBarrier2-srcStageMask-11541: {side: src, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkImageMemoryBarrier2-dstStageMask-11541: {side: dst, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-11541: {side: src, stages: MICROMAP_BUILD, features: micromap}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-11541: {side: dst, stages: MICROMAP_BUILD, features: micromap}
    VUID-vkCmdResetEvent2-stageMask-11541: {stages: MICROMAP_BUILD, features: micromap}
    VUID-vkCmdPipelineBarrier-srcStageMask-07949: {side: src, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-vkCmdPipelineBarrier-dstStageMask-07949: {side: dst, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkMemoryBarrier2-srcStageMask-07946: {side: src, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkMemoryBarrier2-dstStageMask-07946: {side: dst, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkBufferMemoryBarrier2-srcStageMask-07946: {side: src, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkBufferMemoryBarrier2-dstStageMask-07946: {side: dst, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkImageMemoryBarrier2-srcStageMask-07946: {side: src, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkImageMemoryBarrier2-dstStageMask-07946: {side: dst, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkMemoryRangeBarrierKHR-srcStageMask-07946: {side: src, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-VkMemoryRangeBarrierKHR-dstStageMask-07946: {side: dst, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-vkCmdSetEvent-stageMask-07949: {stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-vkCmdResetEvent-stageMask-07949: {stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-vkCmdResetEvent2-stageMask-07946: {stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-vkCmdWaitEvents-srcStageMask-07949: {side: src, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}
    VUID-vkCmdWaitEvents-dstStageMask-07949: {side: dst, stages: RAY_TRACING_SHADER, features: rayTracingPipeline, extension: VK_NV_ray_tracing}

- check: stage_mask_is_not_empty
  summary: Without synchronization2, a stage mask names at least one stage.
  help: For no stage at all, write TOP_OF_PIPE in a source mask and BOTTOM_OF_PIPE in a destination mask.
  vuids:
    VUID-vkCmdPipelineBarrier-srcStageMask-03937: {side: src}
    VUID-vkCmdPipelineBarrier-dstStageMask-03937: {side: dst}
    VUID-vkCmdSetEvent-stageMask-03937:
    VUID-vkCmdResetEvent-stageMask-03937:
    VUID-vkCmdWaitEvents-srcStageMask-03937: {side: src}
    VUID-vkCmdWaitEvents-dstStageMask-03937: {side: dst}

- check: stage_mask_avoids_host
  summary: A command sets or resets an event only at stages of the device.
  help: Take HOST out of the mask. The host has vkSetEvent and vkResetEvent.
  vuids:
    VUID-vkCmdSetEvent-stageMask-01149:
    VUID-vkCmdResetEvent-stageMask-01153:
    VUID-vkCmdResetEvent2-stageMask-03830:
    VUID-vkCmdSetEvent2-srcStageMask-09391: {side: src, barriers: Memory|Buffer|Image}
    VUID-vkCmdSetEvent2-dstStageMask-09392: {side: dst, barriers: Memory|Buffer|Image}

- check: queue_supports_stages
  summary: The queue family of the command buffer supports every stage in the mask.
  help: Name only stages that this queue runs. Work on another queue is ordered by a semaphore, and not by a stage mask.
  vuids:
    VUID-vkCmdPipelineBarrier-srcStageMask-06461: {side: src}
    VUID-vkCmdPipelineBarrier-dstStageMask-06462: {side: dst}
    VUID-vkCmdSetEvent-stageMask-06457:
    VUID-vkCmdResetEvent-stageMask-06458:
    VUID-vkCmdWaitEvents-srcStageMask-06459: {side: src}
    VUID-vkCmdWaitEvents-dstStageMask-06460: {side: dst}
    VUID-vkCmdPipelineBarrier2-srcStageMask-09673: {side: src, barriers: Memory}
    VUID-vkCmdPipelineBarrier2-dstStageMask-09674: {side: dst, barriers: Memory}
    VUID-vkCmdPipelineBarrier2-srcStageMask-09675: {side: src, barriers: Buffer|Image, unless_ignored: true}
    VUID-vkCmdPipelineBarrier2-dstStageMask-09676: {side: dst, barriers: Buffer|Image, unless_ignored: true}
    VUID-vkCmdSetEvent2-srcStageMask-03827: {side: src, barriers: Memory|Buffer|Image}
    VUID-vkCmdSetEvent2-dstStageMask-03828: {side: dst, barriers: Memory|Buffer|Image}
    VUID-vkCmdWaitEvents2-srcStageMask-03842: {side: src, barriers: Memory|Buffer|Image}
    VUID-vkCmdWaitEvents2-dstStageMask-03843: {side: dst, barriers: Memory|Buffer|Image}
