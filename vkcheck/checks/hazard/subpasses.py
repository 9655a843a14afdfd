"""The subpass dependencies that would remove a hazard."""

from vkcheck.checks.hazard.changes import Change, SubpassDependency
from vkcheck.checks.hazard.masks import NOTHING, Scope, attachments_of, use_in
from vkcheck.state.render_pass import SUBPASS_EXTERNAL, RenderPass, SubpassStep
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.models.barriers import VkMemoryBarrier2
from vkcheck.vulkan.models.base import find_link


def _lacking(needed: Scope, stages: int, accesses: int, is_second_generation: bool) -> Scope:
    needed = needed.spelled(is_second_generation)
    return Scope(needed.stages & ~stages, needed.accesses & ~accesses)


def dependency(
    render_pass: RenderPass, src_subpass: int, dst_subpass: int, src: Scope, dst: Scope, *, is_by_region: bool = False
) -> list[Change]:
    """What the render pass lacks for such a dependency. A side that is left empty is that of the attachments."""
    for index, given in enumerate(render_pass.dependencies):
        if (given.srcSubpass, given.dstSubpass) == (src_subpass, dst_subpass) and (
            given.dependencyFlags or not is_by_region
        ):
            masks = find_link(given.pNext, VkMemoryBarrier2) or given
            is_second = masks is not given
            src = _lacking(src, masks.srcStageMask, masks.srcAccessMask, is_second)
            dst = _lacking(dst, masks.dstStageMask, masks.dstAccessMask, is_second)
            more = SubpassDependency(src, dst, is_second, render_pass, src_subpass, dst_subpass, index)
            return [more] if any((*src, *dst)) else []
    # A stated dependency displaces the implicit one, and so has to do that one's work for every attachment.
    if dst_subpass == SUBPASS_EXTERNAL or not src.stages:
        src |= attachments_of(render_pass, src_subpass).writes
    if src_subpass == SUBPASS_EXTERNAL or not dst.stages:
        dst |= attachments_of(render_pass, dst_subpass)
    src, dst = src if src.stages else Scope(Stage.TOP_OF_PIPE), dst if dst.stages else Scope(Stage.BOTTOM_OF_PIPE)
    return [SubpassDependency(src, dst, False, render_pass, src_subpass, dst_subpass, None, is_by_region)]


def _is_stated(step: SubpassStep) -> bool:
    return any((each.srcSubpass, each.dstSubpass) == (step.src, step.dst) for each in step.render_pass.dependencies)


def before_transition(step: SubpassStep, earlier_subpass: int, src: Scope) -> list[Change]:
    """Puts an access ahead of a layout transition of the render pass."""
    render_pass, last, entered = step.render_pass, step.src, step.dst
    if entered != SUBPASS_EXTERNAL:
        return dependency(render_pass, earlier_subpass, entered, src, NOTHING)
    if last == SUBPASS_EXTERNAL:  # no subpass uses the attachment
        return dependency(render_pass, SUBPASS_EXTERNAL, 0, src, NOTHING)
    if earlier_subpass == last:
        return dependency(render_pass, last, SUBPASS_EXTERNAL, src, NOTHING)
    # The final transition follows the last subpass that uses the attachment, so the chain has to pass through that.
    link = Scope(attachments_of(render_pass, last).stages)
    onward = dependency(render_pass, last, SUBPASS_EXTERNAL, link, NOTHING) if _is_stated(step) else []
    if earlier_subpass != SUBPASS_EXTERNAL and earlier_subpass > last:
        return dependency(render_pass, earlier_subpass, SUBPASS_EXTERNAL, src, NOTHING)
    return dependency(render_pass, earlier_subpass, last, src, link) + onward


def after_transition(step: SubpassStep, later_subpass: int, dst: Scope) -> list[Change]:
    """Puts an access after a layout transition of the render pass."""
    render_pass, previous, entered = step.render_pass, step.src, step.dst
    if entered == SUBPASS_EXTERNAL:
        last = len(render_pass.subpasses) - 1 if previous == SUBPASS_EXTERNAL else previous
        return dependency(render_pass, last, SUBPASS_EXTERNAL, NOTHING, dst)
    if later_subpass == entered:
        return dependency(render_pass, previous, entered, NOTHING, dst | use_in(render_pass, step.attachment, entered))
    link = Scope(attachments_of(render_pass, entered).stages)
    inward = dependency(render_pass, previous, entered, NOTHING, link) if _is_stated(step) else []
    return inward + dependency(render_pass, entered, later_subpass, link, dst)
