"""An instance of a render pass object: its dependencies, automatic layout transitions, loads, stores and resolves."""

from collections.abc import Callable
from functools import reduce
from itertools import takewhile
from operator import or_

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution.effects import AttachmentLayout, Barrier, Dependency, Effect, LayoutTransition, SubpassChange
from vkcheck.lowering.barrier.dependencies import dependency
from vkcheck.lowering.barrier.effects import layout_transition
from vkcheck.lowering.render_pass.attachments import (
    Attachment,
    LayerRuns,
    SubpassTargets,
    attachment_of,
    box_of,
    rendered_layers,
)
from vkcheck.state.render_pass import SUBPASS_EXTERNAL, AttachmentUse, RenderPass, SubpassStep, may_precede
from vkcheck.state.resource.views import ImageView
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.constants import DEPTH, REMAINING, STENCIL, Stage
from vkcheck.vulkan.layouts import are_equivalent, is_read_only
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.barriers import VkMemoryBarrier2
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.stages import ACCESSES

_IN_RENDER_PASS = MissingFact("the layout that a render pass left a part of its attachment in")
_AT_BEGIN = ("pRenderPassBegin", "renderPass")
_AT_COMMAND = ("commandBuffer",)
_ATTACHMENT_WRITES = ACCESSES["COLOR_ATTACHMENT_WRITE|DEPTH_STENCIL_ATTACHMENT_WRITE"]
_ATTACHMENT_READS = ACCESSES["INPUT_ATTACHMENT_READ|COLOR_ATTACHMENT_READ|DEPTH_STENCIL_ATTACHMENT_READ"]
_IMPLICIT_FIRST = (0, 0, Stage.ALL_COMMANDS, _ATTACHMENT_READS | _ATTACHMENT_WRITES)
_IMPLICIT_LAST = (Stage.ALL_COMMANDS, _ATTACHMENT_WRITES, 0, 0)


@compact
class _Described:
    """One aspect of an attachment. With multiview, each view has its own first and last subpass."""

    index: int
    attachment: Attachment
    uses: dict[int, AttachmentUse]  # by subpass
    is_rendered: bool  # false for a view that only goes through the layouts of its attachment
    initial_layout: int
    final_layout: int
    load_op: int
    store_op: int

    def layout_in(self, subpass: int) -> int:
        return self.uses[subpass].layout_of(self.attachment.aspect)

    def layout_during(self, subpass: int) -> AttachmentLayout:
        part = self.attachment.image, self.attachment.aspect, self.attachment.subresources
        if subpass in self.uses:
            return AttachmentLayout(*part, self.layout_in(subpass))
        last = max((earlier for earlier in self.uses if earlier < subpass), default=None)
        others = self.initial_layout, *map(self.layout_in, self.uses), self.final_layout
        return AttachmentLayout(*part, self.initial_layout if last is None else self.layout_in(last), others)


def _subpass_dependency(given: vk.VkSubpassDependency, index: int, render_pass: RenderPass) -> Dependency:
    masks = find_link(given.pNext, VkMemoryBarrier2) or given
    path = ("pCreateInfo", "pDependencies", index)
    found = dependency(masks.srcStageMask, masks.srcAccessMask, masks.dstStageMask, masks.dstAccessMask, path)
    found.defined_by, found.is_from_outside = render_pass.created_by, given.srcSubpass == SUBPASS_EXTERNAL
    if len(subpasses := render_pass.subpasses) > 1:
        found.src_subpass, found.dst_subpass = subpasses.get(given.srcSubpass), subpasses.get(given.dstSubpass)
    return found


def _aspects_of(view: ImageView) -> int:
    """A view's aspect mask does not limit a depth/stencil attachment."""
    return view.image.format.aspects if view.image.format.is_depth_stencil else view.range.aspectMask


class ObjectInstance:
    """A stated dependency is taken to hold for the commands around the instance too, which can only hide a hazard."""

    def __init__(self, render_pass: RenderPass, views: list[ImageView], layers: int, area: vk.VkRect2D | None) -> None:
        self.render_pass = render_pass
        self.subpass = 0
        self.views, self._layers, self._area = views[: len(render_pass.attachments)], layers, box_of(area)
        self._rendered = rendered_layers(reduce(or_, render_pass.view_masks, 0), layers)
        self._attachments: list[_Described] = []
        self._targets: dict[int, SubpassTargets] = {}
        self._whole_views: list[Attachment] = []
        for index, view in enumerate(self.views):
            self._describe(index, view)
        self._dependencies = [
            (given.srcSubpass, given.dstSubpass, _subpass_dependency(given, index, render_pass))
            for index, given in enumerate(render_pass.dependencies)
            if given.srcSubpass != given.dstSubpass
        ]

    @property
    def targets(self) -> SubpassTargets:
        if self.subpass not in self._targets:
            self._targets[self.subpass] = self._targets_of(self.subpass)
        return self._targets[self.subpass]

    def _describe(self, index: int, view: ImageView) -> None:
        info, uses, aspects = self.render_pass.attachments[index], self.render_pass.uses[index], _aspects_of(view)
        separate = find_link(info.pNext, vk.VkAttachmentDescriptionStencilLayout)
        layouts = info.initialLayout, info.finalLayout
        stencil_layouts = (separate.stencilInitialLayout, separate.stencilFinalLayout) if separate else layouts
        for aspect, own in (
            (aspects & ~STENCIL, (*layouts, info.loadOp, info.storeOp)),
            (aspects & STENCIL, (*stencil_layouts, info.stencilLoadOp, info.stencilStoreOp)),
        ):
            if aspect:
                self._whole_views.append(attachment_of(view, aspect, [(0, REMAINING)]))
                for subpasses, layers in self._views_by_subpasses(uses).items():
                    attachment = attachment_of(view, aspect, layers, self._area)
                    attachment.is_resolve_target = any(use.is_resolve_target for use in uses.values())
                    own_uses = {subpass: uses[subpass] for subpass in subpasses} or uses
                    self._attachments.append(_Described(index, attachment, own_uses, bool(subpasses), *own))

    def _views_by_subpasses(self, uses: dict[int, AttachmentUse]) -> dict[tuple[int, ...], LayerRuns]:
        masks = self.render_pass.view_masks
        if len(set(masks)) < 2 or len(masks) != len(self.render_pass.subpasses):
            return {tuple(uses): self._rendered}
        found: dict[tuple[int, ...], LayerRuns] = {}
        for run in self._rendered:
            found.setdefault(tuple(subpass for subpass in uses if masks[subpass] >> run[0] & 1), []).append(run)
        return found

    def _targets_of(self, subpass: int) -> SubpassTargets:
        masks, descriptions = self.render_pass.view_masks, self.render_pass.descriptions
        mask = masks[subpass] if subpass < len(masks) else 0
        targets = SubpassTargets(rendered_layers(mask, self._layers), mask != 0, self._area)
        if subpass >= len(descriptions):
            return targets

        def target(reference: vk.VkAttachmentReference | None, aspects: int) -> Attachment | None:
            if reference is None or reference.attachment >= len(self.views):
                return None
            view = self.views[reference.attachment]
            aspect = _aspects_of(view) & aspects
            if aspect & (DEPTH | STENCIL):
                layout = self.render_pass.uses[reference.attachment][subpass].layout_of(aspect)
                targets.read_only_aspects |= aspect if is_read_only(layout, aspect) else 0
            return attachment_of(view, aspect, targets.rendered, self._area) if aspect else None

        given = descriptions[subpass]
        targets.colors = [target(each, ~(DEPTH | STENCIL)) for each in given.pColorAttachments or ()]
        targets.depth, targets.stencil = (target(given.pDepthStencilAttachment, each) for each in (DEPTH, STENCIL))
        return targets

    def _where(self, condition: Callable[[int, int], bool]) -> list[Dependency]:
        return [each for src, dst, each in self._dependencies if condition(src, dst)]

    def _implicit(self, each: _Described, masks: tuple[int, int, int, int]) -> Dependency:
        found = dependency(*masks, ("pCreateInfo",), each.attachment.image, each.attachment.subresources)
        found.defined_by, found.is_implicit = self.render_pass.created_by, True
        return found

    def _barrier(self, command: Command, transitions: list[LayoutTransition], entered: int) -> Barrier:
        """Within the instance no layout is followed, as a subpass may name several for one attachment."""
        unknown = [LayoutTransition(view.image, view.subresources, None, _IN_RENDER_PASS) for view in self._whole_views]
        own = [each for transition in transitions for each in transition.dependencies]
        dependencies = list(dict.fromkeys(self._where(lambda _, dst: dst == entered) + own))
        return Barrier(
            command, unknown + transitions if entered == SUBPASS_EXTERNAL else transitions + unknown, dependencies
        )

    def _transition_into(self, each: _Described, subpass: int) -> LayoutTransition | None:
        aspect, users = each.attachment.aspect, self.render_pass.uses[each.index]
        previous = max((earlier for earlier in each.uses if earlier < subpass), default=SUBPASS_EXTERNAL)
        old = each.initial_layout if previous == SUBPASS_EXTERNAL else each.layout_in(previous)
        if are_equivalent(old, each.layout_in(subpass), aspect):
            return None
        # Subpasses that only read it need not depend on each other, and then the transition comes before each.
        later = (number for number in each.uses if number > subpass)
        readers = {subpass, *takewhile(lambda number: not each.uses[number].is_written(aspect), later)}
        before, implicit = self._where(lambda _, dst: dst == subpass), []
        shared = self._where(lambda src, dst: dst in readers and dst != subpass and src == previous)
        if previous == SUBPASS_EXTERNAL:
            after, maybe_after = self._where(lambda src, dst: src == SUBPASS_EXTERNAL and dst in users), []
            if not self._where(lambda src, dst: (src, dst) == (previous, subpass)):
                implicit = [self._implicit(each, _IMPLICIT_FIRST)]
        elif each.uses[previous].is_written(aspect) or each.uses[subpass].is_written(aspect):
            after, maybe_after = before, self._where(lambda src, _: src == previous)
            if may_precede(self.render_pass.subpasses.get(previous), self.render_pass.subpasses.get(subpass)):
                after, maybe_after = maybe_after + after, []
        else:
            return None  # between two subpasses that only read it, any transition is the implementation's to order
        transition = LayoutTransition(each.attachment.image, each.attachment.subresources, None, None, is_write=True)
        transition.step = SubpassStep(self.render_pass, each.index, previous, subpass, old, each.layout_in(subpass))
        transition.at_range = _AT_BEGIN if subpass == 0 else _AT_COMMAND
        transition.after, transition.before = after + implicit, before + shared + implicit
        transition.maybe_after = maybe_after
        return transition

    def _enter(self, command: Command, subpass: int, claims: list[LayoutTransition]) -> list[Effect]:
        used = [each for each in self._attachments if subpass in each.uses]
        transitions = [transition for each in used if (transition := self._transition_into(each, subpass))]
        layouts = [each.layout_during(subpass) for each in self._attachments]
        targets, entered = self._targets_of(subpass), self.render_pass.subpasses.get(subpass)
        effects: list[Effect] = [
            SubpassChange(command, targets, entered, subpass == 0, layouts),
            self._barrier(command, claims + transitions, subpass),
        ]
        for each in used:
            if each.is_rendered and subpass == min(each.uses):
                effects += each.attachment.load(command, each.load_op, _AT_BEGIN if subpass == 0 else ())
        return effects

    def _leave(self, command: Command, has_draws: bool) -> list[Effect]:
        subpass, effects = self.subpass, list[Effect]()
        used = [each for each in self._attachments if subpass in each.uses and each.is_rendered]
        for each in used if has_draws else ():
            if (use := each.uses[subpass]).is_input or not use.is_written(each.attachment.aspect):
                effects += each.attachment.assumed_reads(
                    command, is_input=use.is_input, is_rendered_to=use.is_rendered_to
                )
        for resolve in self.render_pass.resolves[subpass] if used else ():
            for each in used if resolve.target < len(self.views) and resolve.source < len(self.views) else ():
                if each.index in resolve[:2] and (not resolve.aspects or resolve.aspects & each.attachment.aspect):
                    effects += each.attachment.resolve(command, is_target=each.index == resolve.target)
        for each in used:
            if subpass == max(each.uses):
                effects += each.attachment.store(command, each.store_op)
        return effects

    def begin(self, command: Command) -> list[Effect]:
        claims = []
        for each in self._attachments:
            image, subresources = each.attachment.image, each.attachment.subresources
            claim = layout_transition(image, subresources, each.initial_layout, each.initial_layout, _AT_BEGIN, ())
            claim.side, claim.new = "initial", None
            claims.append(claim)
        return self._enter(command, 0, claims)

    def next_subpass(self, command: Command, has_draws: bool) -> list[Effect]:
        return self._leave(command, has_draws) + self._enter(command, self.subpass + 1, [])

    def _final_transition(self, each: _Described) -> LayoutTransition:
        attachment, users, last = each.attachment, self.render_pass.uses[each.index], max(each.uses, default=None)
        transition = layout_transition(attachment.image, attachment.subresources, 0, each.final_layout, (), _AT_COMMAND)
        transition.view_created_by = attachment.view.created_by
        old = each.initial_layout if last is None else each.layout_in(last)
        transition.is_write = not are_equivalent(old, each.final_layout, attachment.aspect)
        if not transition.is_write:
            return transition
        left = SUBPASS_EXTERNAL if last is None else last
        transition.step = SubpassStep(self.render_pass, each.index, left, SUBPASS_EXTERNAL, old, each.final_layout)
        if last is None:  # no dependency names it, so any that leads into or out of the instance may serve
            before = self._where(lambda _, dst: dst == SUBPASS_EXTERNAL)
            after = self._where(lambda src, _: src == SUBPASS_EXTERNAL) + before
        else:
            before = self._where(lambda src, dst: src in users and dst == SUBPASS_EXTERNAL)
            after = self._where(lambda src, _: src in (last, max(users)))
        is_explicit = self._where(lambda src, dst: (src, dst) == (last, SUBPASS_EXTERNAL))
        implicit = [] if is_explicit else [self._implicit(each, _IMPLICIT_LAST)]
        transition.after, transition.before = after + implicit, before + implicit
        return transition

    def end(self, command: Command, has_draws: bool) -> list[Effect]:
        transitions = [self._final_transition(each) for each in self._attachments]
        barrier = self._barrier(command, transitions, SUBPASS_EXTERNAL)
        return [*self._leave(command, has_draws), barrier, SubpassChange(command, None)]
