- category: alignment
  summary: A rotated region keeps to whole blocks.
  reason: >-
    The rule is about a VkCopyCommandTransformInfoQCOM in the region's chain. VkBufferImageCopy has no pNext, so no
    capture can give this command one. The 2 form's rule is checked.
  vuids:
    VUID-vkCmdCopyBufferToImage-imageOffset-10051:
    VUID-vkCmdCopyBufferToImage-imageOffset-10052:
    VUID-vkCmdCopyBufferToImage-imageOffset-10053:
    VUID-vkCmdCopyBufferToImage-imageOffset-10054:
    VUID-vkCmdCopyBufferToImage-imageOffset-10055:
    VUID-vkCmdCopyBufferToImage-imageOffset-10056:
    VUID-vkCmdCopyBufferToImage-imageOffset-10057:
    VUID-vkCmdCopyBufferToImage-imageOffset-10058:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10051:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10052:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10053:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10054:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10055:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10056:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10057:
    VUID-vkCmdCopyImageToBuffer-imageOffset-10058:

- category: parameter
  summary: A structure in a chain has its own sType.
  reason: >-
    Every capture format tells the structures of a chain by their sType, so one with a wrong sType is recorded as
    another structure. That is reported under the pNext rule of the structure that holds it.
  vuids:
    VUID-VkCopyCommandTransformInfoQCOM-sType-sType:
    VUID-VkBlitImageCubicWeightsInfoQCOM-sType-sType:
    VUID-VkResolveImageModeInfoKHR-sType-sType:
