"""An instance of a render pass object: its automatic layout transitions, from subpass to subpass."""

from functools import reduce
from operator import or_

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution.effects import Barrier, Effect, LayoutTransition
from vkcheck.lowering.attachments import Attachment, attachment_of, rendered_layers
from vkcheck.lowering.barriers import layout_transition
from vkcheck.state.render_passes import AttachmentUse, ImageView, RenderPass
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.constants import REMAINING, STENCIL
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.base import find_link

_IN_RENDER_PASS = MissingFact("the layout that a render pass left a part of its attachment in")
_AT_BEGIN = ("pRenderPassBegin", "renderPass")


@compact
class _Described:
    attachment: Attachment
    whole_view: Attachment
    uses: dict[int, AttachmentUse]
    initial_layout: int
    final_layout: int


def _describe(
    view: ImageView, info: vk.VkAttachmentDescription, uses: dict[int, AttachmentUse], rendered: list[tuple[int, int]]
) -> list[_Described]:
    # A view's aspect mask does not limit a depth/stencil attachment.
    aspects = view.image.format.aspects if view.image.format.is_depth_stencil else view.range.aspectMask
    separate = find_link(info.pNext, vk.VkAttachmentDescriptionStencilLayout)
    layouts = info.initialLayout, info.finalLayout
    stencil_layouts = (separate.stencilInitialLayout, separate.stencilFinalLayout) if separate else layouts
    return [
        _Described(
            attachment_of(view, aspect, rendered, _AT_BEGIN),
            attachment_of(view, aspect, [(0, REMAINING)], _AT_BEGIN),
            uses,
            *own,
        )
        for aspect, own in ((aspects & ~STENCIL, layouts), (aspects & STENCIL, stencil_layouts))
        if aspect
    ]


class ObjectInstance:
    def __init__(self, render_pass: RenderPass, views: list[ImageView], layers: int) -> None:
        rendered = rendered_layers(reduce(or_, render_pass.view_masks, 0), layers)
        self.render_pass = render_pass
        self.subpass = 0
        self._attachments = [
            described
            for view, info, uses in zip(views, render_pass.attachments, render_pass.uses, strict=False)
            for described in _describe(view, info, uses, rendered)
        ]

    def _forget_layouts(self) -> list[LayoutTransition]:
        views = (each.whole_view for each in self._attachments)
        return [LayoutTransition(view.image, view.subresources, None, _IN_RENDER_PASS) for view in views]

    def begin(self, command: Command) -> list[Effect]:
        claims = []
        for each in self._attachments:
            image, subresources = each.attachment.image, each.attachment.subresources
            claim = layout_transition(image, subresources, each.initial_layout, 0, _AT_BEGIN, ())
            claim.side, claim.new = "initial", None
            claims.append(claim)
        return [Barrier(command, claims + self._forget_layouts())]

    def next_subpass(self, command: Command) -> list[Effect]:
        return [Barrier(command, self._forget_layouts())]

    def end(self, command: Command) -> list[Effect]:
        transitions = [
            layout_transition(
                each.attachment.image, each.attachment.subresources, 0, each.final_layout, (), ("commandBuffer",)
            )
            for each in self._attachments
        ]
        return [Barrier(command, self._forget_layouts() + transitions)]
