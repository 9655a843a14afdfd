"""Shader modules, pipelines and shader objects, as far as they decide what a draw or a dispatch accesses."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic import Field, InstanceOf

from vkcheck.vulkan.models.base import Extended, Link, Model
from vkcheck.vulkan.models.descriptors import LayoutContents, ShaderStages
from vkcheck.vulkan.models.memory import OnDevice
from vkcheck.vulkan.models.rendering import VkRect2D
from vkcheck.vulkan.models.scalars import U32, U64, Array, Data, FormatId, Handle, OrUnknown, Words, spelled_as

ColorComponents = Annotated[int, spelled_as("VkColorComponentFlags")]
CompareOp = Annotated[int, spelled_as("VkCompareOp")]
CullMode = Annotated[int, spelled_as("VkCullModeFlags")]
InputRate = Annotated[int, spelled_as("VkVertexInputRate")]
LogicOp = Annotated[int, spelled_as("VkLogicOp")]
PipelineFlags = Annotated[int, spelled_as("VkPipelineCreateFlags2")]
StencilOp = Annotated[int, spelled_as("VkStencilOp")]
Topology = Annotated[int, spelled_as("VkPrimitiveTopology")]
BufferRobustness = Annotated[int, spelled_as("VkPipelineRobustnessBufferBehavior")]


class VkShaderModuleCreateInfo(Link):
    codeSize: U64
    pCode: OrUnknown[Words] = None


class CreateShaderModule(OnDevice):
    pCreateInfo: OrUnknown[VkShaderModuleCreateInfo] = None
    pShaderModule: Handle


class DestroyShaderModule(OnDevice):
    shaderModule: Handle


class VkSpecializationMapEntry(Model):
    constantID: U32
    offset: U32
    size: U64


class VkSpecializationInfo(Model):
    mapEntryCount: U32
    pMapEntries: OrUnknown[Array[VkSpecializationMapEntry]] = None
    pData: OrUnknown[Data] = None


class EntryPoint(Extended):
    stage: ShaderStages
    pName: str | None = None
    pSpecializationInfo: VkSpecializationInfo | None = None


class VkPipelineShaderStageCreateInfo(EntryPoint):
    module: Handle = 0


class VkShaderCreateInfoEXT(EntryPoint, LayoutContents):
    flags: Annotated[int, spelled_as("VkShaderCreateFlagsEXT")] = 0
    codeType: Annotated[int, spelled_as("VkShaderCodeTypeEXT")]
    codeSize: U64
    pCode: OrUnknown[Data] = None


class CreateShadersEXT(OnDevice):
    pCreateInfos: OrUnknown[Array[VkShaderCreateInfoEXT]] = None
    pShaders: OrUnknown[Array[Handle]] = None


class DestroyShaderEXT(OnDevice):
    shader: Handle


class VkVertexInputBindingDescription(Model):
    binding: U32
    stride: U32
    inputRate: InputRate


class VkVertexInputAttributeDescription(Model):
    location: U32
    binding: U32
    format: FormatId
    offset: U32


class VkVertexInputBindingDivisorDescription(Model):
    binding: U32
    divisor: U32


class VkPipelineVertexInputDivisorStateCreateInfo(Link):
    pVertexBindingDivisors: Array[VkVertexInputBindingDivisorDescription]


class VkPipelineVertexInputStateCreateInfo(Extended):
    vertexBindingDescriptionCount: U32
    pVertexBindingDescriptions: OrUnknown[Array[VkVertexInputBindingDescription]] = None
    vertexAttributeDescriptionCount: U32
    pVertexAttributeDescriptions: OrUnknown[Array[VkVertexInputAttributeDescription]] = None


class VkPipelineInputAssemblyStateCreateInfo(Model):
    topology: Topology
    primitiveRestartEnable: bool


class VkPipelineViewportStateCreateInfo(Model):
    pScissors: OrUnknown[Array[VkRect2D]] = None


class VkPipelineRasterizationStateCreateInfo(Model):
    rasterizerDiscardEnable: bool
    cullMode: CullMode


class VkStencilOpState(Model):
    failOp: StencilOp
    passOp: StencilOp
    depthFailOp: StencilOp
    compareOp: CompareOp
    writeMask: U32


class VkPipelineDepthStencilStateCreateInfo(Model):
    flags: Annotated[int, spelled_as("VkPipelineDepthStencilStateCreateFlags")] = 0
    depthTestEnable: bool
    depthWriteEnable: bool
    depthCompareOp: CompareOp
    depthBoundsTestEnable: bool
    stencilTestEnable: bool
    front: VkStencilOpState
    back: VkStencilOpState


class VkPipelineColorBlendAttachmentState(Model):
    blendEnable: bool
    colorWriteMask: ColorComponents


class VkPipelineColorWriteCreateInfoEXT(Link):
    pColorWriteEnables: Array[bool]


class VkPipelineColorBlendStateCreateInfo(Extended):
    flags: Annotated[int, spelled_as("VkPipelineColorBlendStateCreateFlags")] = 0
    logicOpEnable: bool
    logicOp: LogicOp
    pAttachments: OrUnknown[Array[VkPipelineColorBlendAttachmentState]] = None


class VkPipelineDynamicStateCreateInfo(Model):
    pDynamicStates: Array[Annotated[int, spelled_as("VkDynamicState")]]


class VkPipelineCreateFlags2CreateInfo(Link):
    flags: PipelineFlags


class VkPipelineLibraryCreateInfoKHR(Link):
    pLibraries: Array[Handle]


class VkGraphicsPipelineLibraryCreateInfoEXT(Link):
    flags: Annotated[int, spelled_as("VkGraphicsPipelineLibraryFlagsEXT")]


class VkRenderingAttachmentLocationInfo(Link):
    pColorAttachmentLocations: OrUnknown[Array[U32]] = None


class VkRenderingInputAttachmentIndexInfo(Link):
    pColorAttachmentInputIndices: OrUnknown[Array[U32]] = None
    pDepthInputAttachmentIndex: OrUnknown[U32] = None
    pStencilInputAttachmentIndex: OrUnknown[U32] = None


class VkPipelineRobustnessCreateInfo(Link):
    storageBuffers: BufferRobustness
    uniformBuffers: BufferRobustness
    vertexInputs: BufferRobustness
    images: Annotated[int, spelled_as("VkPipelineRobustnessImageBehavior")]


class PipelineInfo(Extended):
    flags: PipelineFlags = 0
    layout: Handle = 0


class VkComputePipelineCreateInfo(PipelineInfo):
    stage: VkPipelineShaderStageCreateInfo


class VkGraphicsPipelineCreateInfo(PipelineInfo):
    stageCount: U32 = 0
    pStages: OrUnknown[Array[VkPipelineShaderStageCreateInfo]] = None
    pVertexInputState: OrUnknown[VkPipelineVertexInputStateCreateInfo] = None
    pInputAssemblyState: OrUnknown[VkPipelineInputAssemblyStateCreateInfo] = None
    pViewportState: OrUnknown[VkPipelineViewportStateCreateInfo] = None
    pRasterizationState: OrUnknown[VkPipelineRasterizationStateCreateInfo] = None
    pDepthStencilState: OrUnknown[VkPipelineDepthStencilStateCreateInfo] = None
    pColorBlendState: OrUnknown[VkPipelineColorBlendStateCreateInfo] = None
    pDynamicState: VkPipelineDynamicStateCreateInfo | None = None


class Postponed:
    """Create infos that are decoded when they are first asked for, since most pipelines of a game are never bound."""

    __slots__ = ("_decode", "_infos", "_parameters")

    def __init__(self, decode: Callable[[bytes], list[Any] | None], parameters: bytes) -> None:
        self._decode = decode
        self._parameters = parameters
        self._infos: list[Any] | None = None

    def infos(self) -> list[Any] | None:
        """None if they cannot be read."""
        if self._parameters:
            self._infos, self._parameters = self._decode(self._parameters), b""
        return self._infos


_T = TypeVar("_T")
CreateInfos = Annotated[InstanceOf[Postponed] | OrUnknown[Array[_T]], Field(union_mode="left_to_right")]


class NewPipelines(OnDevice, also=("vkCreateRayTracingPipelinesKHR", "vkCreateRayTracingPipelinesNV")):
    pPipelines: OrUnknown[Array[Handle]] = None


class CreateGraphicsPipelines(NewPipelines):
    pCreateInfos: CreateInfos[VkGraphicsPipelineCreateInfo] = None


class CreateComputePipelines(NewPipelines):
    pCreateInfos: CreateInfos[VkComputePipelineCreateInfo] = None


class DestroyPipeline(OnDevice):
    pipeline: Handle
