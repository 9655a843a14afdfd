- check: acquire_follows_its_release
  summary: A queue family acquires a resource after a release with the same parameters.
  help: >-
    Record the same barrier on the source queue family, with the same range, families and layouts, and submit that
    first.
  vuids:
    VUID-vkQueueSubmit-pSubmits-02207:
    VUID-vkQueueSubmit2-commandBuffer-03879:

- check: reader_owns_the_resource
  summary: An exclusive resource is read only on the queue family that owns it.
  help: Transfer its ownership with a release and an acquire, or create it with CONCURRENT sharing.
  vuids:
    VUID-vkQueueSubmit-pSubmits-02808:

- check: family_is_listed
  summary: A concurrent resource is used only on the queue families that its creation lists.
  help: Add the family to pQueueFamilyIndices.
  vuids:
    VUID-vkQueueSubmit-pSubmits-04626:
