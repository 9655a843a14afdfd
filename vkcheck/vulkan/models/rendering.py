"""Render passes and video coding, as far as they open scopes and change image layouts."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, Recorded
from vkcheck.vulkan.models.scalars import U32, Array, Handle, Layout, spelled_as


class VkAttachmentDescriptionStencilLayout(Link):
    stencilFinalLayout: Layout


class VkAttachmentDescription(Extended):
    finalLayout: Layout


class VkSubpassDescription(Model):
    viewMask: U32 = 0


class VkRenderPassMultiviewCreateInfo(Link):
    pViewMasks: Array[U32]


class VkRenderPassCreateInfo(Extended):
    pAttachments: Array[VkAttachmentDescription]
    pSubpasses: Array[VkSubpassDescription]


class CreateRenderPass(Arguments, also=("vkCreateRenderPass2",)):
    pCreateInfo: VkRenderPassCreateInfo
    pRenderPass: Handle


class DestroyRenderPass(Arguments):
    renderPass: Handle


class VkFramebufferCreateInfo(Model):
    pAttachments: Array[Handle]
    layers: U32


class CreateFramebuffer(Arguments):
    pCreateInfo: VkFramebufferCreateInfo
    pFramebuffer: Handle


class DestroyFramebuffer(Arguments):
    framebuffer: Handle


class VkRenderPassAttachmentBeginInfo(Link):
    pAttachments: Array[Handle]


class VkRenderPassBeginInfo(Extended):
    renderPass: Handle
    framebuffer: Handle


class CmdBeginRenderPass(Recorded, also=("vkCmdBeginRenderPass2",)):
    pRenderPassBegin: VkRenderPassBeginInfo | None


class VkRenderingAttachmentInfo(Model):
    imageView: Handle
    imageLayout: Layout


class VkRenderingFragmentDensityMapAttachmentInfoEXT(VkRenderingAttachmentInfo, Link):
    pass


class VkRenderingFragmentShadingRateAttachmentInfoKHR(VkRenderingAttachmentInfo, Link):
    pass


class VkRenderingInfo(Extended):
    flags: Annotated[int, spelled_as("VkRenderingFlags")]
    viewMask: U32 = 0
    pColorAttachments: Array[VkRenderingAttachmentInfo] = None
    pDepthAttachment: VkRenderingAttachmentInfo | None = None
    pStencilAttachment: VkRenderingAttachmentInfo | None = None


class CmdBeginRendering(Recorded):
    pRenderingInfo: VkRenderingInfo | None


class CmdEndRenderPass(Recorded, also=("vkCmdEndRenderPass2", "vkCmdEndRendering", "vkCmdEndRendering2KHR")):
    pass


class CmdBeginVideoCodingKHR(Recorded):
    pass


class CmdEndVideoCodingKHR(Recorded):
    pass
