- check: disjoint_image_is_bound_by_plane
  summary: A disjoint image is bound plane by plane.
  help: Call vkBindImageMemory2 with a VkBindImagePlaneMemoryInfo for each plane.
  vuids:
    VUID-vkBindImageMemory-image-01608:
    VUID-VkBindImageMemoryInfo-image-07736:

- check: plane_is_of_a_disjoint_image
  summary: Only a disjoint image is bound plane by plane.
  help: Leave out the VkBindImagePlaneMemoryInfo, or create the image with DISJOINT.
  vuids:
    VUID-VkBindImageMemoryInfo-pNext-01618:

- check: bound_plane_exists
  summary: A bind names a plane of the image's format.
  help: Use PLANE_0 and PLANE_1, and PLANE_2 only in a format with three planes.
  vuids:
    VUID-VkBindImagePlaneMemoryInfo-planeAspect-02283:

- check: all_planes_are_bound_together
  summary: One call binds all planes of a disjoint image.
  help: Give pBindInfos an element for each plane.
  vuids:
    VUID-vkBindImageMemory2-pBindInfos-02858:

- check: each_part_is_bound_once
  summary: A call binds an image or a plane only once.
  help: Remove the second element, or correct its planeAspect.
  vuids:
    VUID-vkBindImageMemory2-pBindInfos-04006:
