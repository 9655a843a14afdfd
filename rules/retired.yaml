# Ids that the specification no longer has, for use wherever a user types one. Most are from Vulkan 1.3.239.
#
# An id on a page that was only renamed or promoted needs no line here: the registry's aliases take
# VUID-VkImageToMemoryCopyEXT-pHostPointer-09066 to VUID-VkImageToMemoryCopy-pHostPointer-09066.
#
# Nor does one that kept its number when it moved to another member or page. `renumbered` gives the numbers that
# took the place of an old one, on every page that had it; the sections after it are for single ids.
renumbered:
  "00001": ["01993"]
  "00008": ["01994"]
  "00112": ["01988"]
  "00122": ["00144", "00145", "00147"]
  "00123": ["00150", "00151", "00153"]
  "00125": ["01995"]
  "00130": ["01996"]
  "00139": ["07932"]
  "00140": ["01791", "01792", "08793", "08794"]
  "00141": ["04443", "04444"]
  "00157": ["07278", "07279", "07280"]
  "00158": ["01728"]
  "00159": ["01729"]
  "00160": ["01730"]
  "00162": ["07281", "07282", "07283"]
  "00172": ["07971", "07972", "09104"]
  "00175": ["01997"]
  "00182": ["07971", "07972", "09104"]
  "00185": ["01998"]
  "00193": ["07975"]
  "00194": ["07737", "07746", "07978"]
  "00197": ["06223", "07971"]
  "00198": ["06224", "07972"]
  "00199": ["07979"]
  "00200": ["09104"]
  "00201": ["07980"]
  "00203": ["09106"]
  "00204": ["09107"]
  "00205": ["07274", "07275", "07276"]
  "00206": ["07975"]
  "00211": ["09105"]
  "00213": ["07983"]
  "00214": ["07931"]
  "00218": ["01999"]
  "00223": ["02000"]
  "00228": ["00233", "00234"]
  "00235": ["02001"]
  "00236": ["02002"]
  "00253": ["00269", "00270", "00272"]
  "00254": ["00274", "00275", "00277"]
  "00264": ["02003"]
  "00265": ["02003"]
  "00268": ["04446", "04447"]
  "01207": ["03320"]
  "01550": ["08713", "08714"]
  "01552": ["08713"]
  "01553": ["08713"]
  "01554": ["08714"]
  "01555": ["08714"]
  "01558": ["07975"]
  "01559": ["07976"]
  "01560": ["07981"]
  "01561": ["06421"]
  "01562": ["06422"]
  "01671": ["09241", "09242"]
  "01673": ["01672"]
  "01727": ["07278", "07279", "07280"]
  "01731": ["07281", "07282", "07283"]
  "01735": ["09106"]
  "01736": ["09107"]
  "01737": ["07274", "07275", "07276"]
  "01738": ["07975"]
  "01739": ["00207"]
  "01740": ["00208"]
  "01741": ["00209"]
  "01767": ["09117"]
  "01768": ["09118"]
  "01789": ["08969"]
  "01793": ["07738"]
  "01794": ["07747"]
  "01935": ["01993"]
  "01936": ["01994"]
  "01938": ["01995"]
  "01939": ["01996"]
  "01940": ["01997"]
  "01941": ["01998"]
  "01942": ["01999"]
  "01943": ["02000"]
  "01944": ["02001"]
  "01945": ["02002"]
  "02499": ["02826"]
  "02500": ["02825"]
  "02902": ["09241"]
  "04052": ["07737", "07746"]
  "04053": ["07978"]
  "04054": ["07746"]
  "04055": ["07978"]
  "04069": ["09117", "09118"]
  "04072": ["09117", "09118"]
  "04477": ["07739"]
  "04556": ["06203", "06204"]
  "04559": ["06205", "06206"]
  "04562": ["06207", "06208"]
  "04725": ["09108"]
  "04726": ["09108"]
replaced:
  VUID-VkBlitImageInfo2-dstImageLayout-00227: [VUID-VkBlitImageInfo2-dstImageLayout-01399]
  VUID-VkBlitImageInfo2-pRegions-00215:
    - VUID-VkBlitImageInfo2-srcOffset-00243
    - VUID-VkBlitImageInfo2-srcOffset-00244
    - VUID-VkBlitImageInfo2-srcOffset-00246
  VUID-VkBlitImageInfo2-pRegions-00216:
    - VUID-VkBlitImageInfo2-dstOffset-00248
    - VUID-VkBlitImageInfo2-dstOffset-00249
    - VUID-VkBlitImageInfo2-dstOffset-00251
  VUID-VkBlitImageInfo2-srcImageLayout-00222: [VUID-VkBlitImageInfo2-srcImageLayout-01398]
  VUID-VkBufferImageCopy-aspectMask-00212: [VUID-VkBufferImageCopy-aspectMask-09103]
  VUID-VkBufferImageCopy-bufferImageHeight-00196: [VUID-VkBufferImageCopy-bufferImageHeight-09102]
  VUID-VkBufferImageCopy-bufferRowLength-00195: [VUID-VkBufferImageCopy-bufferRowLength-09101]
  VUID-VkBufferImageCopy2-aspectMask-00212: [VUID-VkBufferImageCopy2-aspectMask-09103]
  VUID-VkBufferImageCopy2-bufferImageHeight-00196: [VUID-VkBufferImageCopy2-bufferImageHeight-09102]
  VUID-VkBufferImageCopy2-bufferRowLength-00195: [VUID-VkBufferImageCopy2-bufferRowLength-09101]
  VUID-VkClearDepthStencilValue-depth-02506: [VUID-VkClearDepthStencilValue-depth-00022]
  VUID-VkCopyBufferToImageInfo2-None-00214: [VUID-VkCopyBufferToImageInfo2-pRegions-07931]
  VUID-VkCopyBufferToImageInfo2-aspectMask-00211: [VUID-VkCopyBufferToImageInfo2-imageSubresource-09105]
  VUID-VkCopyBufferToImageInfo2-baseArrayLayer-00213: [VUID-VkCopyBufferToImageInfo2-dstImage-07983]
  VUID-VkCopyBufferToImageInfo2-bufferImageHeight-00204: [VUID-VkCopyBufferToImageInfo2-bufferImageHeight-09107]
  VUID-VkCopyBufferToImageInfo2-bufferOffset-00193: [VUID-VkCopyBufferToImageInfo2-dstImage-07975]
  VUID-VkCopyBufferToImageInfo2-bufferOffset-01558: [VUID-VkCopyBufferToImageInfo2-dstImage-07975]
  VUID-VkCopyBufferToImageInfo2-bufferOffset-01559: [VUID-VkCopyBufferToImageInfo2-dstImage-07976]
  VUID-VkCopyBufferToImageInfo2-bufferRowLength-00203: [VUID-VkCopyBufferToImageInfo2-bufferRowLength-09106]
  VUID-VkCopyBufferToImageInfo2-dstImage-00178: [VUID-VkCopyBufferToImageInfo2-dstImage-07966]
  VUID-VkCopyBufferToImageInfo2-dstImage-00179: [VUID-VkCopyBufferToImageInfo2-dstImage-07973]
  VUID-VkCopyBufferToImageInfo2-dstImage-02543: [VUID-VkCopyBufferToImageInfo2-dstImage-07969]
  VUID-VkCopyBufferToImageInfo2-dstImageLayout-00181: [VUID-VkCopyBufferToImageInfo2-dstImageLayout-01396]
  VUID-VkCopyBufferToImageInfo2-imageExtent-00207: [VUID-VkCopyBufferToImageInfo2-dstImage-00207]
  VUID-VkCopyBufferToImageInfo2-imageExtent-00208: [VUID-VkCopyBufferToImageInfo2-dstImage-00208]
  VUID-VkCopyBufferToImageInfo2-imageExtent-00209: [VUID-VkCopyBufferToImageInfo2-dstImage-00209]
  VUID-VkCopyBufferToImageInfo2-imageOffset-00200: [VUID-VkCopyBufferToImageInfo2-imageOffset-09104]
  VUID-VkCopyBufferToImageInfo2-imageSubresource-01701: [VUID-VkCopyBufferToImageInfo2-imageSubresource-07967]
  VUID-VkCopyBufferToImageInfo2-imageSubresource-01702: [VUID-VkCopyBufferToImageInfo2-imageSubresource-07968]
  VUID-VkCopyBufferToImageInfo2-pRegions-00172: [VUID-VkCopyBufferToImageInfo2-pRegions-04565]
  VUID-VkCopyBufferToImageInfo2-pRegions-07273: [VUID-VkCopyBufferToImageInfo2-dstImage-07975]
  VUID-VkCopyBufferToImageInfo2-pRegions-07274: [VUID-VkCopyBufferToImageInfo2-dstImage-07274]
  VUID-VkCopyBufferToImageInfo2-pRegions-07275: [VUID-VkCopyBufferToImageInfo2-dstImage-07275]
  VUID-VkCopyBufferToImageInfo2-pRegions-07276: [VUID-VkCopyBufferToImageInfo2-dstImage-07276]
  VUID-VkCopyBufferToImageInfo2-pRegions-07277: [VUID-VkCopyBufferToImageInfo2-bufferRowLength-09108]
  VUID-VkCopyBufferToImageInfo2-pRegions-07740: [VUID-VkCopyBufferToImageInfo2-dstImage-07981]
  VUID-VkCopyBufferToImageInfo2-pRegions-07741: [VUID-VkCopyBufferToImageInfo2-dstImage-07981]
  VUID-VkCopyBufferToImageInfo2-srcImage-00199: [VUID-VkCopyBufferToImageInfo2-dstImage-07979]
  VUID-VkCopyBufferToImageInfo2-srcImage-00201: [VUID-VkCopyBufferToImageInfo2-dstImage-07980]
  VUID-VkCopyBufferToImageInfo2-srcImage-04053: [VUID-VkCopyBufferToImageInfo2-dstImage-07978]
  VUID-VkCopyImageInfo2-dstImage-00131: [VUID-VkCopyImageInfo2-aspect-06663]
  VUID-VkCopyImageInfo2-dstImage-00132: [VUID-VkCopyImageInfo2-dstImage-07966]
  VUID-VkCopyImageInfo2-dstImage-01547: [VUID-VkCopyImageInfo2-dstImage-07966]
  VUID-VkCopyImageInfo2-dstImage-01554: [VUID-VkCopyImageInfo2-dstImage-08714]
  VUID-VkCopyImageInfo2-dstImage-01555: [VUID-VkCopyImageInfo2-dstImage-08714]
  VUID-VkCopyImageInfo2-dstImage-02542:
    - VUID-VkCopyImageInfo2-srcImage-07969
    - VUID-VkCopyImageInfo2-dstImage-07969
  VUID-VkCopyImageInfo2-dstImageLayout-00134: [VUID-VkCopyImageInfo2-dstImageLayout-01395]
  VUID-VkCopyImageInfo2-dstSubresource-01697: [VUID-VkCopyImageInfo2-dstSubresource-07967]
  VUID-VkCopyImageInfo2-dstSubresource-01699: [VUID-VkCopyImageInfo2-dstSubresource-07968]
  VUID-VkCopyImageInfo2-srcImage-00126: [VUID-VkCopyImageInfo2-aspect-06662]
  VUID-VkCopyImageInfo2-srcImage-00127: [VUID-VkCopyImageInfo2-srcImage-07966]
  VUID-VkCopyImageInfo2-srcImage-00135: [VUID-VkCopyImageInfo2-srcImage-01548]
  VUID-VkCopyImageInfo2-srcImage-00139: [VUID-VkCopyImageInfo2-apiVersion-07932]
  VUID-VkCopyImageInfo2-srcImage-01546: [VUID-VkCopyImageInfo2-srcImage-07966]
  VUID-VkCopyImageInfo2-srcImage-01552: [VUID-VkCopyImageInfo2-srcImage-08713]
  VUID-VkCopyImageInfo2-srcImage-01553: [VUID-VkCopyImageInfo2-srcImage-08713]
  VUID-VkCopyImageInfo2-srcImage-01789: [VUID-VkCopyImageInfo2-apiVersion-08969]
  VUID-VkCopyImageInfo2-srcImage-07742: [VUID-VkCopyImageInfo2-apiVersion-07933]
  VUID-VkCopyImageInfo2-srcImage-07744:
    - VUID-VkCopyImageInfo2-srcImage-08793
    - VUID-VkCopyImageInfo2-srcImage-08794
  VUID-VkCopyImageInfo2-srcImageLayout-00129: [VUID-VkCopyImageInfo2-srcImageLayout-01917]
  VUID-VkCopyImageInfo2-srcSubresource-01696: [VUID-VkCopyImageInfo2-srcSubresource-07967]
  VUID-VkCopyImageInfo2-srcSubresource-01698: [VUID-VkCopyImageInfo2-srcSubresource-07968]
  VUID-VkCopyImageToBufferInfo2-aspectMask-00211: [VUID-VkCopyImageToBufferInfo2-imageSubresource-09105]
  VUID-VkCopyImageToBufferInfo2-baseArrayLayer-00213: [VUID-VkCopyImageToBufferInfo2-srcImage-07983]
  VUID-VkCopyImageToBufferInfo2-bufferImageHeight-00204: [VUID-VkCopyImageToBufferInfo2-bufferImageHeight-09107]
  VUID-VkCopyImageToBufferInfo2-bufferOffset-00193: [VUID-VkCopyImageToBufferInfo2-srcImage-07975]
  VUID-VkCopyImageToBufferInfo2-bufferOffset-01558: [VUID-VkCopyImageToBufferInfo2-srcImage-07975]
  VUID-VkCopyImageToBufferInfo2-bufferOffset-01559: [VUID-VkCopyImageToBufferInfo2-srcImage-07976]
  VUID-VkCopyImageToBufferInfo2-bufferRowLength-00203: [VUID-VkCopyImageToBufferInfo2-bufferRowLength-09106]
  VUID-VkCopyImageToBufferInfo2-imageExtent-00207: [VUID-VkCopyImageToBufferInfo2-srcImage-00207]
  VUID-VkCopyImageToBufferInfo2-imageExtent-00208: [VUID-VkCopyImageToBufferInfo2-srcImage-00208]
  VUID-VkCopyImageToBufferInfo2-imageExtent-00209: [VUID-VkCopyImageToBufferInfo2-srcImage-00209]
  VUID-VkCopyImageToBufferInfo2-imageOffset-00200: [VUID-VkCopyImageToBufferInfo2-imageOffset-09104]
  VUID-VkCopyImageToBufferInfo2-imageSubresource-01703: [VUID-VkCopyImageToBufferInfo2-imageSubresource-07967]
  VUID-VkCopyImageToBufferInfo2-imageSubresource-01704: [VUID-VkCopyImageToBufferInfo2-imageSubresource-07968]
  VUID-VkCopyImageToBufferInfo2-pRegions-00182: [VUID-VkCopyImageToBufferInfo2-pRegions-04566]
  VUID-VkCopyImageToBufferInfo2-pRegions-07273: [VUID-VkCopyImageToBufferInfo2-srcImage-07975]
  VUID-VkCopyImageToBufferInfo2-pRegions-07274: [VUID-VkCopyImageToBufferInfo2-srcImage-07274]
  VUID-VkCopyImageToBufferInfo2-pRegions-07275: [VUID-VkCopyImageToBufferInfo2-srcImage-07275]
  VUID-VkCopyImageToBufferInfo2-pRegions-07276: [VUID-VkCopyImageToBufferInfo2-srcImage-07276]
  VUID-VkCopyImageToBufferInfo2-pRegions-07277: [VUID-VkCopyImageToBufferInfo2-bufferRowLength-09108]
  VUID-VkCopyImageToBufferInfo2-pRegions-07740: [VUID-VkCopyImageToBufferInfo2-srcImage-07981]
  VUID-VkCopyImageToBufferInfo2-pRegions-07741: [VUID-VkCopyImageToBufferInfo2-srcImage-07981]
  VUID-VkCopyImageToBufferInfo2-srcImage-00187: [VUID-VkCopyImageToBufferInfo2-srcImage-07966]
  VUID-VkCopyImageToBufferInfo2-srcImage-00188: [VUID-VkCopyImageToBufferInfo2-srcImage-07973]
  VUID-VkCopyImageToBufferInfo2-srcImage-00199: [VUID-VkCopyImageToBufferInfo2-srcImage-07979]
  VUID-VkCopyImageToBufferInfo2-srcImage-00201: [VUID-VkCopyImageToBufferInfo2-srcImage-07980]
  VUID-VkCopyImageToBufferInfo2-srcImage-02544: [VUID-VkCopyImageToBufferInfo2-srcImage-07969]
  VUID-VkCopyImageToBufferInfo2-srcImage-04053: [VUID-VkCopyImageToBufferInfo2-srcImage-07978]
  VUID-VkCopyImageToBufferInfo2-srcImageLayout-00190: [VUID-VkCopyImageToBufferInfo2-srcImageLayout-01397]
  VUID-VkCopyMemoryIndirectCommandNV-dstAddress-07658: [VUID-VkCopyMemoryIndirectCommandKHR-dstAddress-10959]
  VUID-VkCopyMemoryIndirectCommandNV-size-07659: [VUID-VkCopyMemoryIndirectCommandKHR-size-10960]
  VUID-VkCopyMemoryIndirectCommandNV-srcAddress-07657: [VUID-VkCopyMemoryIndirectCommandKHR-srcAddress-10958]
  VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-10972:
    - VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12289
    - VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12289
  VUID-VkCopyMemoryToImageIndirectCommandNV-bufferImageHeight-07680: [VUID-VkCopyMemoryToImageIndirectCommandKHR-bufferImageHeight-10965]
  VUID-VkCopyMemoryToImageIndirectCommandNV-bufferRowLength-07679: [VUID-VkCopyMemoryToImageIndirectCommandKHR-bufferRowLength-10964]
  VUID-VkCopyMemoryToImageIndirectCommandNV-imageExtent-07682: [VUID-VkCopyMemoryToImageIndirectCommandKHR-imageExtent-10967]
  VUID-VkCopyMemoryToImageIndirectCommandNV-imageOffset-07681: [VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10966]
  VUID-VkCopyMemoryToImageIndirectCommandNV-srcAddress-07678: [VUID-VkCopyMemoryToImageIndirectCommandKHR-srcAddress-10963]
  VUID-VkImageBlit-layerCount-00239:
    - VUID-VkImageBlit-layerCount-08800
    - VUID-VkImageBlit-layerCount-08801
  VUID-VkImageBlit2-layerCount-00239:
    - VUID-VkImageBlit2-layerCount-08800
    - VUID-VkImageBlit2-layerCount-08801
  VUID-VkImageCopy-aspectMask-00137: [VUID-VkImageCopy-apiVersion-07940]
  VUID-VkImageCopy-layerCount-00138: [VUID-VkImageCopy-apiVersion-07941]
  VUID-VkImageCopy2-aspectMask-00137: [VUID-VkImageCopy2-apiVersion-07940]
  VUID-VkImageCopy2-layerCount-00138: [VUID-VkImageCopy2-apiVersion-07941]
  VUID-VkImageResolve-aspectMask-00266: [VUID-VkImageResolve-aspectMask-10981]
  VUID-VkImageResolve-layerCount-00267:
    - VUID-VkImageResolve-layerCount-08803
    - VUID-VkImageResolve-layerCount-08804
  VUID-VkImageResolve2-aspectMask-00266: [VUID-VkImageResolve2-aspectMask-10993]
  VUID-VkImageResolve2-layerCount-00267:
    - VUID-VkImageResolve2-layerCount-08803
    - VUID-VkImageResolve2-layerCount-08804
  VUID-VkResolveImageInfo2-dstImageLayout-00263: [VUID-VkResolveImageInfo2-dstImageLayout-01401]
  VUID-VkResolveImageInfo2-srcImageLayout-00261: [VUID-VkResolveImageInfo2-srcImageLayout-01400]
  VUID-vkCmdBlitImage-dstImageLayout-00227: [VUID-vkCmdBlitImage-dstImageLayout-01399]
  VUID-vkCmdBlitImage-pRegions-00215:
    - VUID-vkCmdBlitImage-srcOffset-00243
    - VUID-vkCmdBlitImage-srcOffset-00244
    - VUID-vkCmdBlitImage-srcOffset-00246
  VUID-vkCmdBlitImage-pRegions-00216:
    - VUID-vkCmdBlitImage-dstOffset-00248
    - VUID-vkCmdBlitImage-dstOffset-00249
    - VUID-vkCmdBlitImage-dstOffset-00251
  VUID-vkCmdBlitImage-srcImageLayout-00222: [VUID-vkCmdBlitImage-srcImageLayout-01398]
  VUID-vkCmdClearColorImage-imageLayout-00005: [VUID-vkCmdClearColorImage-imageLayout-01394]
  VUID-vkCmdClearDepthStencilImage-image-00009:
    - VUID-vkCmdClearDepthStencilImage-pRanges-02659
    - VUID-vkCmdClearDepthStencilImage-pRanges-02660
  VUID-vkCmdCopyBufferToImage-None-00214: [VUID-vkCmdCopyBufferToImage-pRegions-07931]
  VUID-vkCmdCopyBufferToImage-aspectMask-00211: [VUID-vkCmdCopyBufferToImage-imageSubresource-09105]
  VUID-vkCmdCopyBufferToImage-baseArrayLayer-00213: [VUID-vkCmdCopyBufferToImage-dstImage-07983]
  VUID-vkCmdCopyBufferToImage-bufferImageHeight-00204: [VUID-vkCmdCopyBufferToImage-bufferImageHeight-09107]
  VUID-vkCmdCopyBufferToImage-bufferOffset-00193: [VUID-vkCmdCopyBufferToImage-dstImage-07975]
  VUID-vkCmdCopyBufferToImage-bufferOffset-01558: [VUID-vkCmdCopyBufferToImage-dstImage-07975]
  VUID-vkCmdCopyBufferToImage-bufferOffset-01559: [VUID-vkCmdCopyBufferToImage-dstImage-07976]
  VUID-vkCmdCopyBufferToImage-bufferRowLength-00203: [VUID-vkCmdCopyBufferToImage-bufferRowLength-09106]
  VUID-vkCmdCopyBufferToImage-dstImage-00178: [VUID-vkCmdCopyBufferToImage-dstImage-07966]
  VUID-vkCmdCopyBufferToImage-dstImage-00179: [VUID-vkCmdCopyBufferToImage-dstImage-07973]
  VUID-vkCmdCopyBufferToImage-dstImage-02543: [VUID-vkCmdCopyBufferToImage-dstImage-07969]
  VUID-vkCmdCopyBufferToImage-dstImageLayout-00181: [VUID-vkCmdCopyBufferToImage-dstImageLayout-01396]
  VUID-vkCmdCopyBufferToImage-imageExtent-00207: [VUID-vkCmdCopyBufferToImage-dstImage-00207]
  VUID-vkCmdCopyBufferToImage-imageExtent-00208: [VUID-vkCmdCopyBufferToImage-dstImage-00208]
  VUID-vkCmdCopyBufferToImage-imageExtent-00209: [VUID-vkCmdCopyBufferToImage-dstImage-00209]
  VUID-vkCmdCopyBufferToImage-imageOffset-00200: [VUID-vkCmdCopyBufferToImage-imageOffset-09104]
  VUID-vkCmdCopyBufferToImage-imageSubresource-01701: [VUID-vkCmdCopyBufferToImage-imageSubresource-07967]
  VUID-vkCmdCopyBufferToImage-imageSubresource-01702: [VUID-vkCmdCopyBufferToImage-imageSubresource-07968]
  VUID-vkCmdCopyBufferToImage-pRegions-06217:
    - VUID-vkCmdCopyBufferToImage-imageSubresource-07971
    - VUID-vkCmdCopyBufferToImage-imageSubresource-07972
    - VUID-vkCmdCopyBufferToImage-imageOffset-09104
  VUID-vkCmdCopyBufferToImage-pRegions-06218: [VUID-vkCmdCopyBufferToImage-imageSubresource-07971]
  VUID-vkCmdCopyBufferToImage-pRegions-06219: [VUID-vkCmdCopyBufferToImage-imageSubresource-07972]
  VUID-vkCmdCopyBufferToImage-pRegions-07273: [VUID-vkCmdCopyBufferToImage-dstImage-07975]
  VUID-vkCmdCopyBufferToImage-pRegions-07274: [VUID-vkCmdCopyBufferToImage-dstImage-07274]
  VUID-vkCmdCopyBufferToImage-pRegions-07275: [VUID-vkCmdCopyBufferToImage-dstImage-07275]
  VUID-vkCmdCopyBufferToImage-pRegions-07276: [VUID-vkCmdCopyBufferToImage-dstImage-07276]
  VUID-vkCmdCopyBufferToImage-pRegions-07277: [VUID-vkCmdCopyBufferToImage-bufferRowLength-09108]
  VUID-vkCmdCopyBufferToImage-pRegions-07740: [VUID-vkCmdCopyBufferToImage-dstImage-07981]
  VUID-vkCmdCopyBufferToImage-pRegions-07741: [VUID-vkCmdCopyBufferToImage-dstImage-07981]
  VUID-vkCmdCopyBufferToImage-srcImage-00199: [VUID-vkCmdCopyBufferToImage-dstImage-07979]
  VUID-vkCmdCopyBufferToImage-srcImage-00201: [VUID-vkCmdCopyBufferToImage-dstImage-07980]
  VUID-vkCmdCopyBufferToImage-srcImage-04053: [VUID-vkCmdCopyBufferToImage-dstImage-07978]
  VUID-vkCmdCopyImage-dstImage-00131: [VUID-vkCmdCopyImage-aspect-06663]
  VUID-vkCmdCopyImage-dstImage-00132: [VUID-vkCmdCopyImage-dstImage-07966]
  VUID-vkCmdCopyImage-dstImage-01547: [VUID-vkCmdCopyImage-dstImage-07966]
  VUID-vkCmdCopyImage-dstImage-01554: [VUID-vkCmdCopyImage-dstImage-08714]
  VUID-vkCmdCopyImage-dstImage-01555: [VUID-vkCmdCopyImage-dstImage-08714]
  VUID-vkCmdCopyImage-dstImage-02542:
    - VUID-vkCmdCopyImage-srcImage-07969
    - VUID-vkCmdCopyImage-dstImage-07969
  VUID-vkCmdCopyImage-dstImageLayout-00134: [VUID-vkCmdCopyImage-dstImageLayout-01395]
  VUID-vkCmdCopyImage-dstSubresource-01697: [VUID-vkCmdCopyImage-dstSubresource-07967]
  VUID-vkCmdCopyImage-dstSubresource-01699: [VUID-vkCmdCopyImage-dstSubresource-07968]
  VUID-vkCmdCopyImage-srcImage-00126: [VUID-vkCmdCopyImage-aspect-06662]
  VUID-vkCmdCopyImage-srcImage-00127: [VUID-vkCmdCopyImage-srcImage-07966]
  VUID-vkCmdCopyImage-srcImage-00135: [VUID-vkCmdCopyImage-srcImage-01548]
  VUID-vkCmdCopyImage-srcImage-00139: [VUID-vkCmdCopyImage-apiVersion-07932]
  VUID-vkCmdCopyImage-srcImage-01546: [VUID-vkCmdCopyImage-srcImage-07966]
  VUID-vkCmdCopyImage-srcImage-01552: [VUID-vkCmdCopyImage-srcImage-08713]
  VUID-vkCmdCopyImage-srcImage-01553: [VUID-vkCmdCopyImage-srcImage-08713]
  VUID-vkCmdCopyImage-srcImage-01789: [VUID-vkCmdCopyImage-apiVersion-08969]
  VUID-vkCmdCopyImage-srcImage-07742: [VUID-vkCmdCopyImage-apiVersion-07933]
  VUID-vkCmdCopyImage-srcImage-07744:
    - VUID-vkCmdCopyImage-srcImage-08793
    - VUID-vkCmdCopyImage-srcImage-08794
  VUID-vkCmdCopyImage-srcImageLayout-00129: [VUID-vkCmdCopyImage-srcImageLayout-01917]
  VUID-vkCmdCopyImage-srcSubresource-01696: [VUID-vkCmdCopyImage-srcSubresource-07967]
  VUID-vkCmdCopyImage-srcSubresource-01698: [VUID-vkCmdCopyImage-srcSubresource-07968]
  VUID-vkCmdCopyImageToBuffer-aspectMask-00211: [VUID-vkCmdCopyImageToBuffer-imageSubresource-09105]
  VUID-vkCmdCopyImageToBuffer-baseArrayLayer-00213: [VUID-vkCmdCopyImageToBuffer-srcImage-07983]
  VUID-vkCmdCopyImageToBuffer-bufferImageHeight-00204: [VUID-vkCmdCopyImageToBuffer-bufferImageHeight-09107]
  VUID-vkCmdCopyImageToBuffer-bufferOffset-00193: [VUID-vkCmdCopyImageToBuffer-srcImage-07975]
  VUID-vkCmdCopyImageToBuffer-bufferOffset-01558: [VUID-vkCmdCopyImageToBuffer-srcImage-07975]
  VUID-vkCmdCopyImageToBuffer-bufferOffset-01559: [VUID-vkCmdCopyImageToBuffer-srcImage-07976]
  VUID-vkCmdCopyImageToBuffer-bufferRowLength-00203: [VUID-vkCmdCopyImageToBuffer-bufferRowLength-09106]
  VUID-vkCmdCopyImageToBuffer-imageExtent-00207: [VUID-vkCmdCopyImageToBuffer-srcImage-00207]
  VUID-vkCmdCopyImageToBuffer-imageExtent-00208: [VUID-vkCmdCopyImageToBuffer-srcImage-00208]
  VUID-vkCmdCopyImageToBuffer-imageExtent-00209: [VUID-vkCmdCopyImageToBuffer-srcImage-00209]
  VUID-vkCmdCopyImageToBuffer-imageOffset-00200: [VUID-vkCmdCopyImageToBuffer-imageOffset-09104]
  VUID-vkCmdCopyImageToBuffer-imageSubresource-01703: [VUID-vkCmdCopyImageToBuffer-imageSubresource-07967]
  VUID-vkCmdCopyImageToBuffer-imageSubresource-01704: [VUID-vkCmdCopyImageToBuffer-imageSubresource-07968]
  VUID-vkCmdCopyImageToBuffer-pRegions-06220:
    - VUID-vkCmdCopyImageToBuffer-imageSubresource-07971
    - VUID-vkCmdCopyImageToBuffer-imageSubresource-07972
    - VUID-vkCmdCopyImageToBuffer-imageOffset-09104
  VUID-vkCmdCopyImageToBuffer-pRegions-06221: [VUID-vkCmdCopyImageToBuffer-imageSubresource-07971]
  VUID-vkCmdCopyImageToBuffer-pRegions-06222: [VUID-vkCmdCopyImageToBuffer-imageSubresource-07972]
  VUID-vkCmdCopyImageToBuffer-pRegions-07273: [VUID-vkCmdCopyImageToBuffer-srcImage-07975]
  VUID-vkCmdCopyImageToBuffer-pRegions-07274: [VUID-vkCmdCopyImageToBuffer-srcImage-07274]
  VUID-vkCmdCopyImageToBuffer-pRegions-07275: [VUID-vkCmdCopyImageToBuffer-srcImage-07275]
  VUID-vkCmdCopyImageToBuffer-pRegions-07276: [VUID-vkCmdCopyImageToBuffer-srcImage-07276]
  VUID-vkCmdCopyImageToBuffer-pRegions-07277: [VUID-vkCmdCopyImageToBuffer-bufferRowLength-09108]
  VUID-vkCmdCopyImageToBuffer-pRegions-07740: [VUID-vkCmdCopyImageToBuffer-srcImage-07981]
  VUID-vkCmdCopyImageToBuffer-pRegions-07741: [VUID-vkCmdCopyImageToBuffer-srcImage-07981]
  VUID-vkCmdCopyImageToBuffer-srcImage-00187: [VUID-vkCmdCopyImageToBuffer-srcImage-07966]
  VUID-vkCmdCopyImageToBuffer-srcImage-00188: [VUID-vkCmdCopyImageToBuffer-srcImage-07973]
  VUID-vkCmdCopyImageToBuffer-srcImage-00199: [VUID-vkCmdCopyImageToBuffer-srcImage-07979]
  VUID-vkCmdCopyImageToBuffer-srcImage-00201: [VUID-vkCmdCopyImageToBuffer-srcImage-07980]
  VUID-vkCmdCopyImageToBuffer-srcImage-02544: [VUID-vkCmdCopyImageToBuffer-srcImage-07969]
  VUID-vkCmdCopyImageToBuffer-srcImage-04053: [VUID-vkCmdCopyImageToBuffer-srcImage-07978]
  VUID-vkCmdCopyImageToBuffer-srcImageLayout-00190: [VUID-vkCmdCopyImageToBuffer-srcImageLayout-01397]
  VUID-vkCmdCopyMemoryToImageIndirectNV-baseArrayLayer-07671: [VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12288]
  VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07663: [VUID-VkCopyMemoryToImageIndirectCommandKHR-imageExtent-10967]
  VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07666: [VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-07973]
  VUID-vkCmdCopyMemoryToImageIndirectNV-dstImageLayout-07668: [VUID-vkCmdCopyMemoryToImageIndirectNV-dstImageLayout-07669]
  VUID-vkCmdCopyMemoryToImageIndirectNV-imageOffset-07672: [VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10969]
  VUID-vkCmdCopyMemoryToImageIndirectNV-imageOffset-07675: [VUID-VkCopyMemoryToImageIndirectCommandKHR-imageOffset-10971]
  VUID-vkCmdFillBuffer-commandBuffer-00030: [VUID-vkCmdFillBuffer-apiVersion-07894]
  VUID-vkCmdResolveImage-dstImageLayout-00263: [VUID-vkCmdResolveImage-dstImageLayout-01401]
  VUID-vkCmdResolveImage-srcImageLayout-00261: [VUID-vkCmdResolveImage-srcImageLayout-01400]

  VUID-vkCmdClearColorImage-pColor-parameter: [VUID-vkCmdClearColorImage-pColor-04961]
dropped:
  VUID-VkImageCopy-dstImage-01732: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkImageCopy-dstImage-01733: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkImageCopy-dstImage-01734: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkImageCopy-extent-00163: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkImageCopy-extent-00164: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkImageCopy-extent-00165: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkCopyImageInfo2-dstImage-01732: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkCopyImageInfo2-dstImage-01733: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkCopyImageInfo2-dstImage-01734: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-10973: >-
    It said that z and depth are ignored for a 3D image, which is no rule that a call can break.
  VUID-VkImageSubresourceLayers-aspectMask-requiredbitmask: >-
    An aspect mask may be 0 as far as its type goes; the rules of each command say which aspects it needs.
  VUID-VkImageSubresourceRange-aspectMask-requiredbitmask: >-
    An aspect mask may be 0 as far as its type goes; the rules of each command say which aspects it needs.
  VUID-vkCmdCopyImage-dstImage-01732: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-vkCmdCopyImage-dstImage-01733: >-
    The extent counts source texels, so only the source's blocks constrain it.
  VUID-vkCmdCopyImage-dstImage-01734: >-
    The extent counts source texels, so only the source's blocks constrain it.
