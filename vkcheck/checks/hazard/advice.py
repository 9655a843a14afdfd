"""The changes that would remove a hazard, in the generation of the API that the capture uses."""

from vkcheck.checks.hazard import changes, subpasses
from vkcheck.checks.hazard.changes import Change
from vkcheck.checks.hazard.masks import COLOR_ATTACHMENT, DEPTH_ATTACHMENT, NOTHING, Scope, source_of, target_of
from vkcheck.state.objects import Image
from vkcheck.state.render_pass import SUBPASS_EXTERNAL
from vkcheck.subjects.hazard import Hazard, Operation, OwnBarrier, Party
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.models.barriers import FirstGenerationBarriers
from vkcheck.vulkan.models.queues import QueueSubmit2
from vkcheck.vulkan.stages import expand_stages

_FRAMEBUFFER_SPACE = Stage.FRAGMENT_SHADER | COLOR_ATTACHMENT.stages | DEPTH_ATTACHMENT.stages


def _subpass_of(party: Party, other: Party) -> int:
    """As seen from the render pass instance of the other."""
    return party.subpass.index if party.subpass and party.instance == other.instance else SUBPASS_EXTERNAL


def _more_masks(transition: Party, own: OwnBarrier, src: Scope, dst: Scope) -> Change:
    call = transition.command.call
    return changes.MoreMasks(
        src, dst, not isinstance(call.args, FirstGenerationBarriers), call, transition.path, own.set_by
    )


def _before_transition(hazard: Hazard, src: Scope) -> list[Change]:
    earlier, later = hazard.earlier, hazard.later
    if later.step:
        return subpasses.before_transition(later.step, _subpass_of(earlier, later), src)
    if (own := later.own_barrier) is None:
        return []
    if own.is_wait and not own.set_by:
        return [changes.OwnBarrier(src, Scope(own.dst_stages, own.dst_access), hazard.is_second_generation)]
    scopes, found = own.scopes, list[Change]()
    if own.set_by and own.is_set_too_early:
        found.append(changes.LaterSet(own.set_by, earlier.command.call))
    covered = scopes.first_access_stages if src.accesses else scopes.first
    lacking = Scope(src.stages & ~covered, src.accesses & ~scopes.first_accesses)
    return [*found, _more_masks(later, own, lacking, NOTHING)] if any(lacking) else found


def _after_transition(hazard: Hazard, dst: Scope) -> list[Change]:
    earlier, later = hazard.earlier, hazard.later
    if earlier.step:
        return subpasses.after_transition(earlier.step, _subpass_of(later, earlier), dst)
    if (own := earlier.own_barrier) is None:
        return []
    lacking = Scope(dst.stages & ~own.scopes.second_access_stages, dst.accesses & ~own.scopes.second_accesses)
    return [_more_masks(earlier, own, NOTHING, lacking)] if any(lacking) else []


def _within_instance(hazard: Hazard, src: Scope, dst: Scope) -> list[Change]:
    earlier, later, is_second = hazard.earlier, hazard.later, hazard.is_second_generation
    first, second = earlier.subpass, later.subpass
    if first and second and first is not second:
        return subpasses.dependency(second.owner, first.index, second.index, src, dst)
    if later.operation is Operation.STORE and later.access & DEPTH_ATTACHMENT.accesses and not earlier.is_write:
        return [changes.StoreNothing()]
    # Within a subpass, what happens at a pixel can be put ahead of only what happens at that same pixel.
    is_by_region = Operation.INPUT_ATTACHMENT in (earlier.operation, later.operation)
    is_by_region &= not (src.stages | dst.stages) & ~_FRAMEBUFFER_SPACE
    if is_by_region or (second and not src.stages & _FRAMEBUFFER_SPACE):
        barrier = changes.BarrierInSubpass(src, dst, is_second, is_by_region)
        if second is None:
            return [barrier]
        at = second.index
        return [*subpasses.dependency(second.owner, at, at, src, dst, is_by_region=is_by_region), barrier]
    attachments = COLOR_ATTACHMENT | DEPTH_ATTACHMENT
    return [changes.SplitInstance(src | attachments.writes, dst | attachments, is_second)]


def _new_wait(hazard: Hazard) -> Change:
    earlier, later = hazard.earlier, hazard.later
    is_second = bool(later.submitted_by and isinstance(later.submitted_by.args, QueueSubmit2))
    stages = 0 if later.operation is Operation.PRESENT else target_of(later).stages or Stage.ALL_COMMANDS
    if earlier.operation is not Operation.ACQUIRE:
        return changes.NewSemaphore(stages, is_second, hazard.waits_before_signal and stages != 0)
    if earlier.command.call.args.info.semaphore:
        return changes.WaitForAcquire(stages, is_second)
    return changes.WaitOnHost(is_for_acquire=True)


def _between_queues(hazard: Hazard) -> list[Change]:
    earlier, later, wait = hazard.earlier, hazard.later, hazard.semaphore_wait
    if earlier.operation is Operation.PRESENT:
        return [changes.AcquireAgain()]
    if later.stage == Stage.HOST or (later.command.buffer is None and later.operation is not Operation.PRESENT):
        return [changes.WaitOnHost(earlier.operation is Operation.ACQUIRE)]
    if wait is None:
        return [_new_wait(hazard)]
    found: list[Change] = []
    if not wait.follows_earlier:  # only vkQueueSubmit2 can signal at less than all stages
        found.append(changes.WiderSignal(source_of(earlier).stages or Stage.ALL_COMMANDS, True))
    if later.operation is Operation.PRESENT:
        return found
    lacking = target_of(later).stages & ~wait.scopes.second
    if later.operation is Operation.LAYOUT_TRANSITION and not wait.scopes.second & Stage.TOP_OF_PIPE:
        stages = expand_stages(wait.stages) & ~Stage.BOTTOM_OF_PIPE
        if stages and not (later.own_barrier and later.own_barrier.is_wait):
            return found + _before_transition(hazard, Scope(wait.stages & ~Stage.BOTTOM_OF_PIPE))
        lacking = Stage.ALL_COMMANDS
    is_second = isinstance(wait.call.args, QueueSubmit2)
    return [*found, changes.WiderWait(lacking, is_second, wait.call, wait.path)] if lacking else found


def _on_one_queue(hazard: Hazard) -> list[Change]:
    earlier, later = hazard.earlier, hazard.later
    src, dst = source_of(earlier), target_of(later)
    if later.operation is Operation.LAYOUT_TRANSITION:
        return _before_transition(hazard, src)
    if earlier.operation is Operation.LAYOUT_TRANSITION:
        return _after_transition(hazard, dst)
    dst = dst if src.accesses else Scope(dst.stages)
    if later.instance and earlier.instance == later.instance:
        return _within_instance(hazard, src, dst)
    kind = "" if earlier.resource is not later.resource else "an image" if type(later.resource) is Image else "a buffer"
    return [changes.NewBarrier(src, dst, hazard.is_second_generation, kind, bool(earlier.instance or later.instance))]


def changes_for(hazard: Hazard) -> list[Change]:
    """All of them together remove it. There are none if only the catalogue's general advice applies."""
    return _between_queues(hazard) if hazard.is_on_other_queue else _on_one_queue(hazard)
