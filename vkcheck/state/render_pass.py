"""Image views, and what a render pass says about its attachments."""

from dataclasses import field
from typing import NamedTuple

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.vulkan.constants import DEPTH, STENCIL
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.layouts import is_read_only
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.base import find_link

SUBPASS_EXTERNAL = 0xFFFFFFFF
_SHADER_RESOLVE = enum("VkSubpassDescriptionFlags")["CUSTOM_RESOLVE"]


class AttachmentUse(NamedTuple):
    layout: int
    stencil_layout: int
    is_input: bool = False
    is_rendered_to: bool = False
    is_resolve_target: bool = False

    def layout_of(self, aspect: int) -> int:
        return self.stencil_layout if aspect == STENCIL else self.layout

    def is_written(self, aspect: int) -> bool:
        return self.is_resolve_target or (self.is_rendered_to and not is_read_only(self.layout_of(aspect), aspect))


class Resolve(NamedTuple):
    source: int
    target: int
    aspects: int  # 0 for all


@compact
class Subpass:
    owner: "RenderPass"
    index: int
    follows: set["Subpass"] = field(default_factory=set)  # those that a chain of dependencies leads from


class SubpassStep(NamedTuple):
    """An attachment goes from one subpass that uses it to the next. Either may be SUBPASS_EXTERNAL."""

    render_pass: "RenderPass"
    attachment: int
    src: int
    dst: int
    old_layout: int
    new_layout: int


def may_precede(earlier: Subpass | None, later: Subpass | None) -> bool:
    """False only for two subpasses of one render pass that no dependencies connect."""
    if earlier is later or not (earlier and later):
        return True
    return earlier.owner is not later.owner or earlier in later.follows


class RenderPass:
    def __init__(self, created_by: Call, info: vk.VkRenderPassCreateInfo) -> None:
        self.created_by = created_by
        self.info = info
        self.attachments = info.pAttachments or []
        self.dependencies = info.pDependencies or []
        descriptions = self.descriptions = info.pSubpasses or []
        self.subpasses = {index: Subpass(self, index) for index in range(len(descriptions))}
        for given in sorted(self.dependencies, key=lambda each: each.dstSubpass):
            if (src := self.subpasses.get(given.srcSubpass)) and (dst := self.subpasses.get(given.dstSubpass)):
                dst.follows |= {src, *src.follows}
        multiview = find_link(info.pNext, vk.VkRenderPassMultiviewCreateInfo)
        self.view_masks = (multiview and multiview.pViewMasks) or [subpass.viewMask for subpass in descriptions]
        self.uses: list[dict[int, AttachmentUse]] = [{} for _ in self.attachments]  # of each attachment, by subpass
        for index, subpass in enumerate(descriptions):
            resolve = find_link(subpass.pNext, vk.VkSubpassDescriptionDepthStencilResolve)
            rate = find_link(subpass.pNext, vk.VkFragmentShadingRateAttachmentInfoKHR)
            self._use(index, rate.pFragmentShadingRateAttachment if rate else None)
            for read in subpass.pInputAttachments or ():
                self._use(index, read, is_input=True)
            for rendered in (*(subpass.pColorAttachments or ()), subpass.pDepthStencilAttachment):
                self._use(index, rendered, is_rendered_to=True)
            for target in (
                *(subpass.pResolveAttachments or ()),
                resolve.pDepthStencilResolveAttachment if resolve else None,
            ):
                self._use(index, target, is_resolve_target=True)
        self.resolves = [_resolves(subpass) for subpass in descriptions]

    def _use(self, subpass: int, reference: vk.VkAttachmentReference | None, **roles: bool) -> None:
        if reference and reference.attachment < len(self.uses):
            separate = find_link(reference.pNext, vk.VkAttachmentReferenceStencilLayout)
            layouts = reference.layout, separate.stencilLayout if separate else reference.layout
            uses = self.uses[reference.attachment]
            uses[subpass] = AttachmentUse(*layouts, *uses[subpass][2:] if subpass in uses else ())._replace(**roles)


def _resolves(subpass: vk.VkSubpassDescription) -> list[Resolve]:
    """Those that are fixed-function."""
    if subpass.flags & _SHADER_RESOLVE:
        return []
    pairs = zip(subpass.pColorAttachments or (), subpass.pResolveAttachments or (), strict=False)
    found = [Resolve(source.attachment, target.attachment, 0) for source, target in pairs]
    link, source = find_link(subpass.pNext, vk.VkSubpassDescriptionDepthStencilResolve), subpass.pDepthStencilAttachment
    if link and source and (target := link.pDepthStencilResolveAttachment):
        aspects = (DEPTH if link.depthResolveMode else 0) | (STENCIL if link.stencilResolveMode else 0)
        found += [Resolve(source.attachment, target.attachment, aspects)] if aspects else []
    return found
