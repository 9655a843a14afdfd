- check: scope.feature_is_enabled
  summary: The second generation of synchronization commands is enabled.
  help: Enable the synchronization2 feature in the chain of VkDeviceCreateInfo. Vulkan 1.3 does not enable it by itself.
  vuids:
    VUID-vkCmdPipelineBarrier2-synchronization2-03848: {feature: synchronization2}
    VUID-vkCmdSetEvent2-synchronization2-03824: {feature: synchronization2}
    VUID-vkCmdResetEvent2-synchronization2-03829: {feature: synchronization2}
    VUID-vkCmdWaitEvents2-synchronization2-03836: {feature: synchronization2}

- check: scope.command_buffer_is_recording
  summary: The command buffer is between its begin and its end.
  help: Call vkBeginCommandBuffer first. Resetting its pool also ends the recording.
  vuids:
    VUID-vkCmdPipelineBarrier-commandBuffer-recording:
    VUID-vkCmdPipelineBarrier2-commandBuffer-recording:
    VUID-vkCmdSetEvent-commandBuffer-recording:
    VUID-vkCmdSetEvent2-commandBuffer-recording:
    VUID-vkCmdResetEvent-commandBuffer-recording:
    VUID-vkCmdResetEvent2-commandBuffer-recording:
    VUID-vkCmdWaitEvents-commandBuffer-recording:
    VUID-vkCmdWaitEvents2-commandBuffer-recording:

- check: transfers.queue.queue_supports_command
  summary: The queue family of the command buffer supports the command.
  help: Record it for a queue that can. A transfer queue has pipeline barriers, but no events.
  vuids:
    VUID-vkCmdPipelineBarrier-commandBuffer-cmdpool:
    VUID-vkCmdPipelineBarrier2-commandBuffer-cmdpool:
    VUID-vkCmdSetEvent-commandBuffer-cmdpool:
    VUID-vkCmdSetEvent2-commandBuffer-cmdpool:
    VUID-vkCmdResetEvent-commandBuffer-cmdpool:
    VUID-vkCmdResetEvent2-commandBuffer-cmdpool:
    VUID-vkCmdWaitEvents-commandBuffer-cmdpool:
    VUID-vkCmdWaitEvents2-commandBuffer-cmdpool:

- check: scope.outside_render_pass
  summary: Events are set and reset outside render pass instances.
  help: Move the command before the instance begins or after it ends.
  vuids:
    VUID-vkCmdSetEvent-renderpass:
    VUID-vkCmdSetEvent2-renderpass:
    VUID-vkCmdResetEvent-renderpass:
    VUID-vkCmdResetEvent2-renderpass:

- check: scope.outside_suspended_pass
  summary: No barrier or event command stands between a suspended render pass instance and its resumption.
  help: Move the command before the first instance or after the last one.
  vuids:
    VUID-vkCmdPipelineBarrier-suspended:
    VUID-vkCmdPipelineBarrier2-suspended:
    VUID-vkCmdSetEvent-suspended:
    VUID-vkCmdSetEvent2-suspended:
    VUID-vkCmdResetEvent-suspended:
    VUID-vkCmdResetEvent2-suspended:
    VUID-vkCmdWaitEvents-suspended:
    VUID-vkCmdWaitEvents2-suspended:

- check: outside_per_tile_execution
  summary: No event is awaited during per-tile execution.
  help: Move the wait before vkCmdBeginPerTileExecutionQCOM.
  vuids:
    VUID-vkCmdWaitEvents-None-10655:
    VUID-vkCmdWaitEvents2-None-10654:

- check: event_is_valid
  summary: The event is alive.
  help: Create the event first, and destroy it only after its last use.
  vuids:
    VUID-vkCmdSetEvent-event-parameter:
    VUID-vkCmdSetEvent2-event-parameter:
    VUID-vkCmdResetEvent-event-parameter:
    VUID-vkCmdResetEvent2-event-parameter:

- check: awaited_events_are_valid
  summary: pEvents holds eventCount events that are alive.
  help: Create the event first, and destroy it only after its last use.
  vuids:
    VUID-vkCmdWaitEvents-pEvents-parameter:
    VUID-vkCmdWaitEvents2-pEvents-parameter:

- check: events_share_the_device
  summary: The events and the command buffer belong to one device.
  help: Create the event on the device of the command buffer.
  vuids:
    VUID-vkCmdSetEvent-commonparent:
    VUID-vkCmdSetEvent2-commonparent:
    VUID-vkCmdResetEvent-commonparent:
    VUID-vkCmdResetEvent2-commonparent:
    VUID-vkCmdWaitEvents-commonparent:
    VUID-vkCmdWaitEvents2-commonparent:
