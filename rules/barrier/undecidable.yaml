- summary: The structure that holds range barriers has its own sType.
  reason: >-
    Every capture format tells the structures of a chain by their sType, so one with a wrong sType is recorded as
    another structure. That is reported under the pNext rule of VkDependencyInfo.
  vuids:
    VUID-VkMemoryRangeBarriersInfoKHR-sType-sType:
