"""Image views, and what a render pass says about its attachments."""

from dataclasses import field
from typing import NamedTuple

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.state.objects import Image
from vkcheck.vulkan.constants import LAYOUTS
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.base import VkImageSubresourceRange, find_link

SUBPASS_EXTERNAL = 0xFFFFFFFF
_READ_ONLY_LAYOUTS = {LAYOUTS[f"{name}READ_ONLY_OPTIMAL"] for name in ("", "DEPTH_", "STENCIL_", "DEPTH_STENCIL_")}


class ImageView(NamedTuple):
    image: Image
    range: VkImageSubresourceRange
    created_by: Call | None = None


class AttachmentUse(NamedTuple):
    subpass: int
    layout: int
    stencil_layout: int
    is_resolve_target: bool
    is_rendered_to: bool

    @property
    def is_written(self) -> bool:
        return self.is_resolve_target or (self.is_rendered_to and self.layout not in _READ_ONLY_LAYOUTS)


@compact
class Subpass:
    render_pass: Call  # that created it
    follows: set["Subpass"] = field(default_factory=set)  # those that a chain of dependencies leads from


def may_precede(earlier: Subpass | None, later: Subpass | None) -> bool:
    """False only for two subpasses of one render pass that no dependencies connect."""
    if earlier is later or not (earlier and later):
        return True
    return earlier.render_pass is not later.render_pass or earlier in later.follows


class RenderPass:
    def __init__(self, created_by: Call, info: vk.VkRenderPassCreateInfo) -> None:
        self.created_by = created_by
        self.info = info
        self.attachments = info.pAttachments or []
        self.dependencies = info.pDependencies or []
        descriptions = info.pSubpasses or []
        self.subpasses = {index: Subpass(created_by) for index in range(len(descriptions))}
        for given in sorted(self.dependencies, key=lambda each: each.dstSubpass):
            if (src := self.subpasses.get(given.srcSubpass)) and (dst := self.subpasses.get(given.dstSubpass)):
                dst.follows |= {src, *src.follows}
        multiview = find_link(info.pNext, vk.VkRenderPassMultiviewCreateInfo)
        self.view_masks = (multiview and multiview.pViewMasks) or [subpass.viewMask for subpass in descriptions]
        self.uses: list[dict[int, AttachmentUse]] = [{} for _ in self.attachments]  # of each attachment, by subpass
        for index, subpass in enumerate(descriptions):
            resolve = find_link(subpass.pNext, vk.VkSubpassDescriptionDepthStencilResolve)
            rate = find_link(subpass.pNext, vk.VkFragmentShadingRateAttachmentInfoKHR)
            for read in (*(subpass.pInputAttachments or ()), rate.pFragmentShadingRateAttachment if rate else None):
                self._use(index, read)
            for rendered in (*(subpass.pColorAttachments or ()), subpass.pDepthStencilAttachment):
                self._use(index, rendered, is_rendered_to=True)
            for target in (
                *(subpass.pResolveAttachments or ()),
                resolve.pDepthStencilResolveAttachment if resolve else None,
            ):
                self._use(index, target, is_resolve_target=True)

    def _use(
        self,
        subpass: int,
        reference: vk.VkAttachmentReference | None,
        *,
        is_resolve_target: bool = False,
        is_rendered_to: bool = False,
    ) -> None:
        if reference and reference.attachment < len(self.uses):
            separate = find_link(reference.pNext, vk.VkAttachmentReferenceStencilLayout)
            stencil_layout = separate.stencilLayout if separate else reference.layout
            use = AttachmentUse(subpass, reference.layout, stencil_layout, is_resolve_target, is_rendered_to)
            self.uses[reference.attachment][subpass] = use
