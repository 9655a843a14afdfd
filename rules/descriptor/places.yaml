- check: written_set_is_valid
  summary: A write goes to a descriptor set that exists.
  help: Resetting or destroying a pool frees all of its sets. Allocate the set again before you write to it.
  vuids:
    VUID-VkWriteDescriptorSet-dstSet-00320:

- check: written_layout_has_bindings
  summary: Nothing is written to a set whose layout has no bindings.
  help: Check that the set has the layout that you meant, and that bindingCount was set when that was created.
  vuids:
    VUID-VkWriteDescriptorSet-dstBinding-10009:

- check: written_binding_is_not_past_the_last
  summary: A write names no binding past the last of its set.
  help: dstBinding is the binding's number, as in the shader. Add the binding to the layout, or write to another set.
  vuids:
    VUID-VkWriteDescriptorSet-dstBinding-00315:

- check: written_binding_has_descriptors
  summary: A write names a binding that has descriptors.
  help: >-
    A number that the layout skips has none. Nor has a binding of variable size, unless the set was allocated with a
    VkDescriptorSetVariableDescriptorCountAllocateInfo.
  vuids:
    VUID-VkWriteDescriptorSet-dstBinding-00316:

- check: written_type_is_the_bindings
  summary: A write has the descriptor type of its binding.
  help: Use one type in the layout and in the write. A dynamic buffer is a type of its own.
  vuids:
    VUID-VkWriteDescriptorSet-descriptorType-00319:

- check: written_elements_exist
  summary: A write ends inside its binding, or inside the bindings of the same type that follow it.
  help: Write fewer descriptors, or raise the descriptorCount of the binding.
  vuids:
    VUID-VkWriteDescriptorSet-dstArrayElement-00321:
