"""An instance of a render pass object: its dependencies, automatic layout transitions, loads, stores and resolves."""

from collections.abc import Callable
from functools import reduce
from operator import or_
from typing import NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution.effects import AttachmentAccess, Barrier, Dependency, Effect, LayoutTransition
from vkcheck.lowering.barrier.dependencies import dependency
from vkcheck.lowering.barrier.effects import layout_transition
from vkcheck.lowering.render_pass.attachments import Attachment, attachment_of, rendered_layers
from vkcheck.state.render_pass import SUBPASS_EXTERNAL, AttachmentUse, ImageView, RenderPass
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.constants import REMAINING, STENCIL, Stage
from vkcheck.vulkan.layouts import are_equivalent
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.barriers import VkMemoryBarrier2
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.scopes import ANY_ACCESS
from vkcheck.vulkan.stages import ACCESSES

_IN_RENDER_PASS = MissingFact("the layout that a render pass left a part of its attachment in")
_AT_BEGIN = ("pRenderPassBegin", "renderPass")
_AT_COMMAND = ("commandBuffer",)
_ATTACHMENT_WRITES = ACCESSES["COLOR_ATTACHMENT_WRITE|DEPTH_STENCIL_ATTACHMENT_WRITE"]
_ATTACHMENT_READS = ACCESSES["INPUT_ATTACHMENT_READ|COLOR_ATTACHMENT_READ|DEPTH_STENCIL_ATTACHMENT_READ"]
_IMPLICIT_FIRST = (0, 0, Stage.ALL_COMMANDS, _ATTACHMENT_READS | _ATTACHMENT_WRITES)
_IMPLICIT_LAST = (Stage.ALL_COMMANDS, _ATTACHMENT_WRITES, 0, 0)
_UNRESTRICTED = (Stage.ALL_COMMANDS, ANY_ACCESS, Stage.ALL_COMMANDS, ANY_ACCESS)


class _Lifetime(NamedTuple):
    """With multiview, each view is loaded in the first subpass that renders to it, and stored in the last."""

    views: Attachment
    subpasses: list[int]


@compact
class _Described:
    view: ImageView
    attachment: Attachment
    whole_view: Attachment
    lifetimes: list[_Lifetime]
    uses: dict[int, AttachmentUse]  # by subpass
    initial_layout: int
    final_layout: int
    load_op: int
    store_op: int

    def layout_in(self, subpass: int) -> int:
        use = self.uses[subpass]
        return use.stencil_layout if self.attachment.aspect == STENCIL else use.layout


def _subpass_dependency(given: vk.VkSubpassDependency, index: int, render_pass: RenderPass) -> Dependency:
    masks = find_link(given.pNext, VkMemoryBarrier2) or given
    path = ("pCreateInfo", "pDependencies", index)
    found = dependency(masks.srcStageMask, masks.srcAccessMask, masks.dstStageMask, masks.dstAccessMask, path)
    found.defined_by = render_pass.created_by
    if len(subpasses := render_pass.subpasses) > 1:
        found.src_subpass, found.dst_subpass = subpasses.get(given.srcSubpass), subpasses.get(given.dstSubpass)
    return found


class ObjectInstance:
    """A dependency is taken to hold for the commands outside of the instance too, which can only hide a hazard."""

    def __init__(self, render_pass: RenderPass, views: list[ImageView], layers: int, area: vk.VkRect2D | None) -> None:
        self.render_pass = render_pass
        self.subpass = 0
        self._rendered, self._area = rendered_layers(reduce(or_, render_pass.view_masks, 0), layers), area
        self._attachments: list[_Described] = []
        for view, info, uses in zip(views, render_pass.attachments, render_pass.uses, strict=False):
            self._describe(view, info, uses)
        self._dependencies = [
            (given.srcSubpass, given.dstSubpass, _subpass_dependency(given, index, render_pass))
            for index, given in enumerate(render_pass.dependencies)
            if given.srcSubpass != given.dstSubpass
        ]

    def _describe(self, view: ImageView, info: vk.VkAttachmentDescription, uses: dict[int, AttachmentUse]) -> None:
        # A view's aspect mask does not limit a depth/stencil attachment.
        aspects = view.image.format.aspects if view.image.format.is_depth_stencil else view.range.aspectMask
        separate = find_link(info.pNext, vk.VkAttachmentDescriptionStencilLayout)
        layouts = info.initialLayout, info.finalLayout
        stencil_layouts = (separate.stencilInitialLayout, separate.stencilFinalLayout) if separate else layouts
        for aspect, own in (
            (aspects & ~STENCIL, (*layouts, info.loadOp, info.storeOp)),
            (aspects & STENCIL, (*stencil_layouts, info.stencilLoadOp, info.stencilStoreOp)),
        ):
            if aspect:
                attachment = attachment_of(view, aspect, self._rendered, self._area)
                whole_view = attachment_of(view, aspect, [(0, REMAINING)])
                lifetimes = self._lifetimes(view, attachment, [*uses])
                self._attachments.append(_Described(view, attachment, whole_view, lifetimes, uses, *own))

    def _lifetimes(self, view: ImageView, attachment: Attachment, subpasses: list[int]) -> list[_Lifetime]:
        masks = self.render_pass.view_masks
        if len(set(masks)) < 2 or len(masks) != len(self.render_pass.subpasses):
            return [_Lifetime(attachment, subpasses)]
        return [
            _Lifetime(
                attachment_of(view, attachment.aspect, [(layer, 1)], self._area),
                [subpass for subpass in subpasses if masks[subpass] >> layer & 1],
            )
            for layer, _ in self._rendered
        ]

    def _where(self, condition: Callable[[int, int], bool]) -> list[Dependency]:
        return [each for src, dst, each in self._dependencies if condition(src, dst)]

    def _implicit(self, each: _Described, masks: tuple[int, int, int, int]) -> Dependency:
        found = dependency(*masks, ("pCreateInfo",), each.attachment.image, each.attachment.subresources)
        found.defined_by = self.render_pass.created_by
        return found

    def _barrier(self, command: Command, transitions: list[LayoutTransition], entered: int) -> Barrier:
        """Within the instance no layout is followed, as a subpass may name several for one attachment."""
        views = (each.whole_view for each in self._attachments)
        unknown = [LayoutTransition(view.image, view.subresources, None, _IN_RENDER_PASS) for view in views]
        own = [each for transition in transitions for each in (*transition.after, *transition.before)]
        dependencies = list(dict.fromkeys(self._where(lambda _, dst: dst == entered) + own))
        return Barrier(
            command, unknown + transitions if entered == SUBPASS_EXTERNAL else transitions + unknown, dependencies
        )

    def _transition_into(self, each: _Described, subpass: int) -> LayoutTransition | None:
        previous = max((earlier for earlier in each.uses if earlier < subpass), default=SUBPASS_EXTERNAL)
        old = each.initial_layout if previous == SUBPASS_EXTERNAL else each.layout_in(previous)
        if are_equivalent(old, each.layout_in(subpass), each.attachment.aspect):
            return None
        before = self._where(lambda _, dst: dst == subpass)
        if previous == SUBPASS_EXTERNAL:
            after = self._where(lambda src, dst: src == SUBPASS_EXTERNAL and dst in each.uses) + before
            is_explicit = self._where(lambda src, dst: (src, dst) == (previous, subpass))
            implicit = [] if is_explicit else [self._implicit(each, _IMPLICIT_FIRST)]
        else:
            after = self._where(lambda src, _: src == previous) + before
            # Between two subpasses that only read it, the implementation orders the transition itself.
            only_read = not (each.uses[previous].is_written or each.uses[subpass].is_written)
            implicit = [self._implicit(each, _UNRESTRICTED)] if only_read else []
        image, subresources = each.attachment.image, each.attachment.subresources
        at = _AT_BEGIN if subpass == 0 else _AT_COMMAND
        return LayoutTransition(
            image,
            subresources,
            None,
            None,
            at_range=at,
            is_write=True,
            after=after + implicit,
            before=before + implicit,
        )

    def _enter(self, command: Command, subpass: int, claims: list[LayoutTransition]) -> list[Effect]:
        used = [each for each in self._attachments if subpass in each.uses]
        transitions = [transition for each in used if (transition := self._transition_into(each, subpass))]
        loads, path = list[AttachmentAccess](), _AT_BEGIN if subpass == 0 else ()
        for each in used:
            for views, subpasses in () if each.uses[subpass].is_resolve_target else each.lifetimes:
                if subpasses[:1] == [subpass]:
                    loads += views.load(command, each.load_op, path)
        return [self._barrier(command, claims + transitions, subpass), *self._within(subpass, loads)]

    def _leave(self, command: Command) -> list[Effect]:
        writes: list[AttachmentAccess] = []
        for each in self._attachments:
            for views, subpasses in each.lifetimes:
                if self.subpass in subpasses and each.uses[self.subpass].is_resolve_target:
                    writes += views.resolve(command)
                elif subpasses[-1:] == [self.subpass]:
                    writes += views.store(command, each.store_op)
        return [*self._within(self.subpass, writes)]

    def _within(self, subpass: int, accesses: list[AttachmentAccess]) -> list[AttachmentAccess]:
        for access in accesses:
            access.subpass = self.render_pass.subpasses.get(subpass)
        return accesses

    def begin(self, command: Command) -> list[Effect]:
        claims = []
        for each in self._attachments:
            image, subresources = each.attachment.image, each.attachment.subresources
            claim = layout_transition(image, subresources, each.initial_layout, each.initial_layout, _AT_BEGIN, ())
            claim.side, claim.new = "initial", None
            claims.append(claim)
        return self._enter(command, 0, claims)

    def next_subpass(self, command: Command) -> list[Effect]:
        return self._leave(command) + self._enter(command, self.subpass + 1, [])

    def _final_transition(self, each: _Described) -> LayoutTransition:
        attachment, last = each.attachment, max(each.uses, default=None)
        transition = layout_transition(attachment.image, attachment.subresources, 0, each.final_layout, (), _AT_COMMAND)
        transition.view_created_by = each.view.created_by
        old = each.initial_layout if last is None else each.layout_in(last)
        transition.is_write = not are_equivalent(old, each.final_layout, attachment.aspect)
        if transition.is_write:
            outward = self._where(lambda src, dst: src in each.uses and dst == SUBPASS_EXTERNAL)
            is_explicit = self._where(lambda src, dst: (src, dst) == (last, SUBPASS_EXTERNAL))
            implicit = [] if is_explicit else [self._implicit(each, _UNRESTRICTED if last is None else _IMPLICIT_LAST)]
            transition.after, transition.before = self._where(lambda src, _: src == last) + implicit, outward + implicit
        return transition

    def end(self, command: Command) -> list[Effect]:
        transitions = [self._final_transition(each) for each in self._attachments]
        return [*self._leave(command), self._barrier(command, transitions, SUBPASS_EXTERNAL)]
