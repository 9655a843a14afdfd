- check: memory_barrier_chains_are_allowed
  summary: The chain of a memory barrier holds only structures that extend it.
  help: Set pNext to NULL, or chain only VkMemoryBarrierAccessFlags3KHR.
  vuids:
    VUID-VkDependencyInfo-pMemoryBarriers-10606:

- check: memory_barrier_chains_have_no_repeats
  summary: The chain of a memory barrier holds each structure once.
  help: Remove the repeated structure.
  vuids:
    VUID-VkDependencyInfo-pMemoryBarriers-10605:

- check: all_stages_flag_is_enabled
  summary: An ownership transfer uses both stage masks only with maintenance8.
  help: Enable maintenance8, or drop the flag.
  vuids:
    VUID-vkCmdPipelineBarrier-maintenance8-10206:
    VUID-vkCmdWaitEvents2-maintenance8-10205:

- check: signal_has_no_dependency_flags
  summary: vkCmdSetEvent2 takes no dependency flag but ASYMMETRIC_EVENT.
  help: Drop the flag, here and in the wait for the event.
  vuids:
    VUID-vkCmdSetEvent2-dependencyFlags-03825:

- check: asymmetric_signal_names_no_resource
  summary: An asymmetric signal has no buffer or image barrier.
  help: Give the signal one memory barrier with only a srcStageMask, and put the rest in the wait.
  vuids:
    VUID-vkCmdSetEvent2-dependencyFlags-10785:

- check: asymmetric_signal_has_one_barrier
  summary: An asymmetric signal has exactly one memory barrier.
  help: Give the signal one memory barrier with only a srcStageMask, and put the rest in the wait.
  vuids:
    VUID-vkCmdSetEvent2-dependencyFlags-10786:

- check: asymmetric_signal_has_only_source_stages
  summary: An asymmetric signal gives only its source stages.
  help: Give the signal one memory barrier with only a srcStageMask, and put the rest in the wait.
  vuids:
    VUID-vkCmdSetEvent2-dependencyFlags-10787:
