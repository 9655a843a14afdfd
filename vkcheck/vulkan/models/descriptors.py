"""Descriptor sets, their layouts and pools, samplers, and every way of writing a descriptor."""

from dataclasses import dataclass
from typing import Annotated

from vkcheck.vulkan.models.base import Extended, Leaf, Link, Model, Recorded
from vkcheck.vulkan.models.memory import OnDevice
from vkcheck.vulkan.models.scalars import U32, U64, Array, Handle, Layout, OrEmpty, OrUnknown, OrZero, spelled_as

BindPoint = Annotated[int, spelled_as("VkPipelineBindPoint")]
DescriptorTypeId = Annotated[int, spelled_as("VkDescriptorType")]
ShaderStages = Annotated[int, spelled_as("VkShaderStageFlags")]


class VkSamplerCreateInfo(Extended):
    flags: Annotated[int, spelled_as("VkSamplerCreateFlags")] = 0


class CreateSampler(OnDevice):
    pCreateInfo: OrUnknown[VkSamplerCreateInfo] = None
    pSampler: Handle


class DestroySampler(OnDevice):
    sampler: Handle


class VkDescriptorSetLayoutBinding(Model):
    binding: U32
    descriptorType: DescriptorTypeId
    descriptorCount: U32
    stageFlags: OrZero[ShaderStages] = 0
    pImmutableSamplers: OrUnknown[Array[Handle]] = None


class VkDescriptorSetLayoutBindingFlagsCreateInfo(Link):
    pBindingFlags: Array[Annotated[int, spelled_as("VkDescriptorBindingFlags")]]


class VkMutableDescriptorTypeListEXT(Model):
    pDescriptorTypes: OrUnknown[Array[DescriptorTypeId]] = None


class VkMutableDescriptorTypeCreateInfoEXT(Link):
    pMutableDescriptorTypeLists: OrUnknown[Array[VkMutableDescriptorTypeListEXT]] = None


class VkDescriptorSetLayoutCreateInfo(Extended):
    flags: Annotated[int, spelled_as("VkDescriptorSetLayoutCreateFlags")] = 0
    bindingCount: U32
    pBindings: OrUnknown[Array[VkDescriptorSetLayoutBinding]] = None


class CreateDescriptorSetLayout(OnDevice):
    pCreateInfo: OrUnknown[VkDescriptorSetLayoutCreateInfo] = None
    pSetLayout: Handle


class DestroyDescriptorSetLayout(OnDevice):
    descriptorSetLayout: Handle


class VkPushConstantRange(Model):
    stageFlags: ShaderStages
    offset: U32
    size: U32


class LayoutContents(Extended):
    """What a pipeline layout and a shader object both state."""

    setLayoutCount: U32
    pSetLayouts: OrUnknown[Array[Handle]] = None
    pushConstantRangeCount: U32 = 0
    pPushConstantRanges: OrUnknown[Array[VkPushConstantRange]] = None


class VkPipelineLayoutCreateInfo(LayoutContents, Link):
    flags: Annotated[int, spelled_as("VkPipelineLayoutCreateFlags")] = 0


class CreatePipelineLayout(OnDevice):
    pCreateInfo: OrUnknown[VkPipelineLayoutCreateInfo] = None
    pPipelineLayout: Handle


class DestroyPipelineLayout(OnDevice):
    pipelineLayout: Handle


class VkDescriptorPoolCreateInfo(Model):
    flags: Annotated[int, spelled_as("VkDescriptorPoolCreateFlags")]


class CreateDescriptorPool(OnDevice):
    pCreateInfo: OrUnknown[VkDescriptorPoolCreateInfo] = None
    pDescriptorPool: Handle


class ResetDescriptorPool(OnDevice):
    descriptorPool: Handle


class DestroyDescriptorPool(OnDevice):
    descriptorPool: Handle


class VkDescriptorSetVariableDescriptorCountAllocateInfo(Link):
    pDescriptorCounts: Array[U32]


class VkDescriptorSetAllocateInfo(Extended):
    descriptorPool: Handle
    pSetLayouts: OrUnknown[Array[Handle]] = None


class AllocateDescriptorSets(OnDevice):
    pAllocateInfo: OrUnknown[VkDescriptorSetAllocateInfo] = None
    pDescriptorSets: OrUnknown[Array[Handle]] = None


class FreeDescriptorSets(OnDevice):
    descriptorPool: Handle
    pDescriptorSets: OrUnknown[Array[Handle]] = None


@dataclass(slots=True)
class VkDescriptorImageInfo(Leaf):
    sampler: OrZero[Handle] = 0
    imageView: OrZero[Handle] = 0
    imageLayout: OrZero[Layout] = 0


@dataclass(slots=True)
class VkDescriptorBufferInfo(Leaf):
    buffer: Handle
    offset: U64
    range: U64


class VkWriteDescriptorSet(Extended):
    dstSet: OrZero[Handle] = 0  # which a push ignores
    dstBinding: U32
    dstArrayElement: U32
    descriptorCount: U32
    descriptorType: DescriptorTypeId
    pImageInfo: OrEmpty[Array[VkDescriptorImageInfo]] = None
    pBufferInfo: OrEmpty[Array[VkDescriptorBufferInfo]] = None
    pTexelBufferView: OrEmpty[Array[Handle]] = None


class VkCopyDescriptorSet(Model):
    srcSet: Handle
    srcBinding: U32
    srcArrayElement: U32
    dstSet: Handle
    dstBinding: U32
    dstArrayElement: U32
    descriptorCount: U32


class Writes(Model):
    descriptorWriteCount: U32
    pDescriptorWrites: OrUnknown[Array[VkWriteDescriptorSet]] = None


class UpdateDescriptorSets(OnDevice, Writes):
    descriptorCopyCount: U32 = 0
    pDescriptorCopies: OrUnknown[Array[VkCopyDescriptorSet]] = None


class CmdPushDescriptorSet(Recorded, Writes):
    pipelineBindPoint: BindPoint
    layout: Handle
    set: U32


class VkPushDescriptorSetInfo(Extended, Writes):
    stageFlags: ShaderStages
    layout: Handle
    set: U32


class CmdPushDescriptorSet2(Recorded):
    pPushDescriptorSetInfo: OrUnknown[VkPushDescriptorSetInfo] = None


class VkDescriptorUpdateTemplateEntry(Model):
    dstBinding: U32
    dstArrayElement: U32
    descriptorCount: U32
    descriptorType: DescriptorTypeId


class VkDescriptorUpdateTemplateCreateInfo(Model):
    descriptorUpdateEntryCount: U32
    pDescriptorUpdateEntries: OrUnknown[Array[VkDescriptorUpdateTemplateEntry]] = None
    pipelineBindPoint: OrZero[BindPoint] = 0
    set: OrZero[U32] = 0


class CreateDescriptorUpdateTemplate(OnDevice):
    pCreateInfo: OrUnknown[VkDescriptorUpdateTemplateCreateInfo] = None
    pDescriptorUpdateTemplate: Handle


class DestroyDescriptorUpdateTemplate(OnDevice):
    descriptorUpdateTemplate: Handle


class TemplateData(Model):
    """What `pData` points to, as GFXReconstruct sorts it: by kind, and within a kind in the order of the entries."""

    imageInfos: OrUnknown[Array[VkDescriptorImageInfo]] = None
    bufferInfos: OrUnknown[Array[VkDescriptorBufferInfo]] = None
    bufferViews: OrUnknown[Array[Handle]] = None


class TemplateWrites(Model):
    descriptorUpdateTemplate: Handle
    pData: OrUnknown[TemplateData] = None


class UpdateDescriptorSetWithTemplate(OnDevice, TemplateWrites):
    descriptorSet: Handle


class CmdPushDescriptorSetWithTemplate(Recorded, TemplateWrites):
    # The JSON of GFXReconstruct 0.9 leaves out the set. The template has it too.
    layout: OrZero[Handle] = 0
    set: U32 | None = None


class VkPushDescriptorSetWithTemplateInfo(Extended, TemplateWrites):
    layout: Handle
    set: U32


class CmdPushDescriptorSetWithTemplate2(Recorded):
    pPushDescriptorSetWithTemplateInfo: OrUnknown[VkPushDescriptorSetWithTemplateInfo] = None


PushCommand = (
    CmdPushDescriptorSet | CmdPushDescriptorSet2 | CmdPushDescriptorSetWithTemplate | CmdPushDescriptorSetWithTemplate2
)
WritingCommand = UpdateDescriptorSets | UpdateDescriptorSetWithTemplate | PushCommand
