"""Draws and dispatches, and the commands that bind what they use."""

from typing import Annotated

from vkcheck.vulkan.models.base import Extended, Model, Recorded
from vkcheck.vulkan.models.descriptors import BindPoint, ShaderStages
from vkcheck.vulkan.models.rendering import VkRect2D
from vkcheck.vulkan.models.scalars import U32, U64, Array, AspectMask, Handle, OrUnknown, spelled_as


class CmdBindPipeline(Recorded):
    pipelineBindPoint: BindPoint
    pipeline: Handle


class CmdBindShadersEXT(Recorded):
    pStages: Array[ShaderStages]
    pShaders: Array[Handle]


class SetBinds(Model):
    layout: Handle
    firstSet: U32
    descriptorSetCount: U32
    pDescriptorSets: Array[Handle]
    dynamicOffsetCount: U32
    pDynamicOffsets: Array[U32]


class CmdBindDescriptorSets(Recorded, SetBinds):
    pipelineBindPoint: BindPoint


class VkBindDescriptorSetsInfo(Extended, SetBinds):
    stageFlags: ShaderStages


class CmdBindDescriptorSets2(Recorded):
    pBindDescriptorSetsInfo: VkBindDescriptorSetsInfo | None


class CmdBindVertexBuffers(Recorded, also=("vkCmdBindVertexBuffers2",)):
    firstBinding: U32
    bindingCount: U32
    pBuffers: Array[Handle]
    pOffsets: Array[U64]
    pSizes: Array[U64] = None
    pStrides: Array[U64] = None


class CmdBindIndexBuffer(Recorded, also=("vkCmdBindIndexBuffer2",)):
    buffer: Handle
    offset: U64
    size: U64 | None = None
    indexType: Annotated[int, spelled_as("VkIndexType")]


class CmdBindIndexBuffer3KHR(Recorded, also=("vkCmdBindVertexBuffers3KHR",)):
    """These bind device addresses."""


class CmdBeginTransformFeedbackEXT(Recorded, also=("vkCmdBeginTransformFeedback2EXT",)):
    pass


class CmdEndTransformFeedbackEXT(Recorded, also=("vkCmdEndTransformFeedback2EXT",)):
    pass


class VkConditionalRenderingBeginInfoEXT(Model):
    buffer: Handle = 0  # the second generation has an address in its place
    offset: U64 = 0


class CmdBeginConditionalRenderingEXT(Recorded, also=("vkCmdBeginConditionalRendering2EXT",)):
    pConditionalRenderingBegin: VkConditionalRenderingBeginInfoEXT | None


class CmdEndConditionalRenderingEXT(Recorded):
    pass


class CmdDraw(Recorded):
    vertexCount: U32
    instanceCount: U32
    firstVertex: U32
    firstInstance: U32


class CmdDrawIndexed(Recorded):
    indexCount: U32
    instanceCount: U32
    firstIndex: U32
    firstInstance: U32


class VkMultiDrawInfoEXT(Model):
    firstVertex: U32
    vertexCount: U32


class CmdDrawMultiEXT(Recorded):
    pVertexInfo: OrUnknown[Array[VkMultiDrawInfoEXT]] = None
    instanceCount: U32
    firstInstance: U32
    stride: U32


class VkMultiDrawIndexedInfoEXT(Model):
    firstIndex: U32
    indexCount: U32


class CmdDrawMultiIndexedEXT(Recorded):
    pIndexInfo: OrUnknown[Array[VkMultiDrawIndexedInfoEXT]] = None
    instanceCount: U32
    firstInstance: U32
    stride: U32


class CmdDispatchIndirect(Recorded):
    buffer: Handle
    offset: U64


class CmdDrawIndirect(Recorded, also=("vkCmdDrawIndexedIndirect",)):
    buffer: Handle
    offset: U64
    drawCount: U32
    stride: U32


class CmdDrawIndirectCount(Recorded, also=("vkCmdDrawIndexedIndirectCount",)):
    buffer: Handle
    offset: U64
    countBuffer: Handle
    countBufferOffset: U64
    maxDrawCount: U32
    stride: U32


class CmdDispatch(Recorded, also=("vkCmdDispatchBase",)):
    groupCountX: U32
    groupCountY: U32
    groupCountZ: U32


class VkClearAttachment(Model):
    aspectMask: AspectMask
    colorAttachment: U32


class VkClearRect(Model):
    rect: VkRect2D
    baseArrayLayer: U32
    layerCount: U32


class CmdClearAttachments(Recorded):
    pAttachments: Array[VkClearAttachment]
    pRects: Array[VkClearRect]


class OtherReads(Model):
    """A command that is no draw and no transfer, but reads memory."""

    commandBuffer: Handle


DirectDraw = CmdDraw | CmdDrawIndexed | CmdDrawMultiEXT | CmdDrawMultiIndexedEXT
IndirectWork = CmdDispatchIndirect | CmdDrawIndirect | CmdDrawIndirectCount
