- check: sources_and_targets_are_apart
  summary: Nothing is both read and written by one command.
  help: Regions run in no set order. Go through a temporary, or move one of them.
  vuids:
    VUID-vkCmdCopyBuffer-pRegions-00117:
    VUID-VkCopyBufferInfo2-pRegions-00117:
    VUID-vkCmdCopyImage-pRegions-00124:
    VUID-VkCopyImageInfo2-pRegions-00124:
    VUID-vkCmdCopyBufferToImage-pRegions-00173:
    VUID-VkCopyBufferToImageInfo2-pRegions-00173:
    VUID-vkCmdCopyImageToBuffer-pRegions-00184:
    VUID-VkCopyImageToBufferInfo2-pRegions-00184:
    VUID-VkCopyMemoryToImageInfo-pRegions-09062:
    VUID-VkImageToMemoryCopy-pRegions-09067:
    VUID-VkCopyImageToImageInfo-pRegions-12476:
    VUID-VkCopyDeviceMemoryInfoKHR-srcRange-13015:
    VUID-VkCopyDeviceMemoryImageInfoKHR-addressRange-13027:
    VUID-vkCmdBlitImage-pRegions-00217:
    VUID-VkBlitImageInfo2-pRegions-00217:
    VUID-vkCmdResolveImage-pRegions-00255:
    VUID-VkResolveImageInfo2-pRegions-00255:

- check: targets_are_apart
  summary: Nothing is written twice by one command.
  help: Regions run in no set order. Trim them, or use two commands with a barrier between.
  vuids:
    VUID-vkCmdCopyBuffer-pRegions-12482:
    VUID-VkCopyBufferInfo2-pRegions-12482:
    VUID-vkCmdCopyBufferToImage-pRegions-12483:
    VUID-VkCopyBufferToImageInfo2-pRegions-12483:
    VUID-vkCmdCopyImage-pRegions-12484:
    VUID-VkCopyImageInfo2-pRegions-12484:
    VUID-vkCmdCopyImageToBuffer-pRegions-12485:
    VUID-VkCopyImageToBufferInfo2-pRegions-12485:
    VUID-VkCopyDeviceMemoryImageInfoKHR-pRegions-12473:
    VUID-VkCopyMemoryToImageInfo-pRegions-12474:
    VUID-VkCopyImageToMemoryInfo-pRegions-12475:
    VUID-VkCopyImageToImageInfo-pRegions-12477:

- check: all_regions_are_apart
  summary: No record writes what a record of the same command reads or writes.
  help: Records run in no set order. Split them over two commands with a barrier between.
  vuids:
    VUID-VkCopyMemoryIndirectInfoKHR-copyAddressRange-10945:
    VUID-vkCmdCopyMemoryIndirectNV-copyBufferAddress-10946:
    VUID-VkCopyMemoryToImageIndirectInfoKHR-copyAddressRange-10975:
    VUID-vkCmdCopyMemoryToImageIndirectNV-copyBufferAddress-10975:
