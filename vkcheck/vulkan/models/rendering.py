"""Render passes and video coding, as far as they open scopes and change image layouts."""

from typing import Annotated

from vkcheck.vulkan.models.barriers import Accesses, DependencyFlags, StageMasks
from vkcheck.vulkan.models.base import Arguments, Extended, Link, Model, Recorded, VkExtent2D
from vkcheck.vulkan.models.scalars import I32, U32, Array, Handle, Layout, spelled_as

LoadOp = Annotated[int, spelled_as("VkAttachmentLoadOp")]
StoreOp = Annotated[int, spelled_as("VkAttachmentStoreOp")]
ResolveMode = Annotated[int, spelled_as("VkResolveModeFlagBits")]


class VkAttachmentDescriptionStencilLayout(Link):
    stencilInitialLayout: Layout = 0
    stencilFinalLayout: Layout


class VkAttachmentDescription(Extended):
    loadOp: LoadOp = 0
    storeOp: StoreOp = 0
    stencilLoadOp: LoadOp = 0
    stencilStoreOp: StoreOp = 0
    initialLayout: Layout = 0
    finalLayout: Layout


class VkAttachmentReferenceStencilLayout(Link):
    stencilLayout: Layout


class VkAttachmentReference(Extended):
    attachment: U32
    layout: Layout


class VkSubpassDescriptionDepthStencilResolve(Link):
    depthResolveMode: ResolveMode = 0
    stencilResolveMode: ResolveMode = 0
    pDepthStencilResolveAttachment: VkAttachmentReference | None


class VkFragmentShadingRateAttachmentInfoKHR(Link):
    pFragmentShadingRateAttachment: VkAttachmentReference | None


class VkSubpassDescription(Extended):
    flags: Annotated[int, spelled_as("VkSubpassDescriptionFlags")] = 0
    viewMask: U32 = 0
    pInputAttachments: Array[VkAttachmentReference] = None
    pColorAttachments: Array[VkAttachmentReference] = None
    pResolveAttachments: Array[VkAttachmentReference] = None
    pDepthStencilAttachment: VkAttachmentReference | None = None


class VkSubpassDependency(Extended, StageMasks):
    srcSubpass: U32
    dstSubpass: U32
    srcAccessMask: Accesses
    dstAccessMask: Accesses
    dependencyFlags: DependencyFlags


class VkRenderPassMultiviewCreateInfo(Link):
    pViewMasks: Array[U32]


class VkRenderPassCreateInfo(Extended):
    pAttachments: Array[VkAttachmentDescription]
    pSubpasses: Array[VkSubpassDescription]
    pDependencies: Array[VkSubpassDependency] = None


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


class VkOffset2D(Model):
    x: I32
    y: I32


class VkRect2D(Model):
    offset: VkOffset2D
    extent: VkExtent2D


class VkRenderPassBeginInfo(Extended):
    renderArea: VkRect2D | None = None
    renderPass: Handle
    framebuffer: Handle


class CmdBeginRenderPass(Recorded, also=("vkCmdBeginRenderPass2",)):
    pRenderPassBegin: VkRenderPassBeginInfo | None


class CmdNextSubpass(Recorded, also=("vkCmdNextSubpass2",)):
    pass


class ViewInLayout(Model):
    imageView: Handle
    imageLayout: Layout


class VkRenderingAttachmentInfo(ViewInLayout):
    resolveMode: ResolveMode = 0
    resolveImageView: Handle = 0
    resolveImageLayout: Layout = 0
    loadOp: LoadOp = 0
    storeOp: StoreOp = 0


class VkRenderingFragmentDensityMapAttachmentInfoEXT(ViewInLayout, Link):
    pass


class VkRenderingFragmentShadingRateAttachmentInfoKHR(ViewInLayout, Link):
    pass


class VkRenderingInfo(Extended):
    flags: Annotated[int, spelled_as("VkRenderingFlags")]
    renderArea: VkRect2D | None = None
    layerCount: U32 = 1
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
