"""The commands that set dynamic state, as far as that decides what a draw accesses."""

from typing import Annotated

from vkcheck.vulkan.models.base import Recorded
from vkcheck.vulkan.models.pipelines import (
    ColorComponents,
    CompareOp,
    CullMode,
    StencilOp,
    VkVertexInputAttributeDescription,
    VkVertexInputBindingDescription,
)
from vkcheck.vulkan.models.scalars import U32, Array, spelled_as

StencilFaces = Annotated[int, spelled_as("VkStencilFaceFlags")]


class CmdSetRasterizerDiscardEnable(Recorded):
    rasterizerDiscardEnable: bool


class CmdSetCullMode(Recorded):
    cullMode: CullMode


class CmdSetDepthTestEnable(Recorded):
    depthTestEnable: bool


class CmdSetDepthWriteEnable(Recorded):
    depthWriteEnable: bool


class CmdSetDepthCompareOp(Recorded):
    depthCompareOp: CompareOp


class CmdSetDepthBoundsTestEnable(Recorded):
    depthBoundsTestEnable: bool


class CmdSetStencilTestEnable(Recorded):
    stencilTestEnable: bool


class CmdSetStencilOp(Recorded):
    faceMask: StencilFaces
    failOp: StencilOp
    passOp: StencilOp
    depthFailOp: StencilOp


class CmdSetStencilWriteMask(Recorded):
    faceMask: StencilFaces
    writeMask: U32


class CmdSetColorBlendEnableEXT(Recorded):
    firstAttachment: U32
    pColorBlendEnables: Array[bool]


class CmdSetColorWriteMaskEXT(Recorded):
    firstAttachment: U32
    pColorWriteMasks: Array[ColorComponents]


class CmdSetColorWriteEnableEXT(Recorded):
    pColorWriteEnables: Array[bool]


class CmdSetRenderingAttachmentLocations(Recorded):
    pass


class VkVertexInputBindingDescription2EXT(VkVertexInputBindingDescription):
    divisor: U32


class CmdSetVertexInputEXT(Recorded):
    pVertexBindingDescriptions: Array[VkVertexInputBindingDescription2EXT]
    pVertexAttributeDescriptions: Array[VkVertexInputAttributeDescription]
