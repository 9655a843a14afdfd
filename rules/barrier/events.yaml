- check: signal_is_of_the_same_generation
  summary: An event is awaited by the generation of commands that signaled it.
  help: >-
    Pair vkCmdSetEvent with vkCmdWaitEvents, and vkCmdSetEvent2 with vkCmdWaitEvents2. Setting an event that is signaled
    already does nothing, so reset it first.
  vuids:
    VUID-vkCmdWaitEvents-pEvents-03847: {other: vkCmdSetEvent2}
    VUID-vkCmdWaitEvents2-pEvents-03837: {other: vkCmdSetEvent}

- check: wait_repeats_signal_stages
  summary: The source stages of vkCmdWaitEvents are those at which its events were signaled.
  help: Combine the stageMask of each vkCmdSetEvent, and add HOST for an event that vkSetEvent signaled.
  vuids:
    VUID-vkCmdWaitEvents-srcStageMask-01158:

- check: host_signal_is_awaited_at_host
  summary: A wait for an event that the host signaled has only HOST as its source stage.
  help: Set every srcStageMask to HOST. If a command is meant to signal the event, reset it first.
  vuids:
    VUID-vkCmdWaitEvents2-pEvents-03839:

- check: awaited_event_is_signaled
  summary: An event is signaled before the wait for it runs.
  help: Record vkCmdSetEvent2 earlier on the same queue; or, for a wait on HOST, call vkSetEvent before the submit.
  vuids:
    VUID-vkCmdWaitEvents2-pEvents-03840: {by_host: true}
    VUID-vkCmdWaitEvents2-pEvents-03841: {by_host: false}

- check: wait_repeats_dependency
  summary: vkCmdWaitEvents2 repeats the dependency info that signaled its event.
  help: Pass the same VkDependencyInfo to both commands.
  vuids:
    VUID-vkCmdWaitEvents2-pEvents-10788:

- check: asymmetric_wait_has_asymmetric_signal
  summary: An asymmetric wait is for an event that was signaled asymmetrically.
  help: Set ASYMMETRIC_EVENT in both commands, or in neither.
  vuids:
    VUID-vkCmdWaitEvents2-pEvents-10789:

- check: asymmetric_wait_repeats_signal_stages
  summary: The source stages of an asymmetric wait add up to those of its signal.
  help: Give the signal the union of the srcStageMask of all barriers in the wait.
  vuids:
    VUID-vkCmdWaitEvents2-pEvents-10790:

- check: reset_follows_wait
  summary: An event is reset only after the earlier waits for it.
  help: Reset the event at a destination stage of the wait, or at ALL_COMMANDS.
  vuids:
    VUID-vkCmdResetEvent-event-03834: {wait: vkCmdWaitEvents}
    VUID-vkCmdResetEvent2-event-03831: {wait: vkCmdWaitEvents}
    VUID-vkCmdResetEvent-event-03835: {wait: vkCmdWaitEvents2}
    VUID-vkCmdResetEvent2-event-03832: {wait: vkCmdWaitEvents2}
