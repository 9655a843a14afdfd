"""The dependency that would remove a hazard, in the generation of the API that the capture uses."""

from vkcheck.state.objects import Image
from vkcheck.subjects.hazard import Hazard, Operation
from vkcheck.vulkan.constants import Stage
from vkcheck.vulkan.stages import ACCESSES, STAGES, bits_of

_FIRST_GENERATION = (1 << 32) - 1
# What the first generation has in place of the finer bits of the second.
_COARSER_STAGES = {
    STAGES["COPY|BLIT|RESOLVE|CLEAR"]: STAGES["ALL_TRANSFER"],
    STAGES["INDEX_INPUT|VERTEX_ATTRIBUTE_INPUT"]: STAGES["VERTEX_INPUT"],
}
_COARSER_ACCESSES = {
    ACCESSES["SHADER_SAMPLED_READ|SHADER_STORAGE_READ"]: ACCESSES["SHADER_READ"],
    ACCESSES["SHADER_STORAGE_WRITE"]: ACCESSES["SHADER_WRITE"],
}


def _coarser(mask: int, coarser: dict[int, int]) -> int:
    for fine, coarse in coarser.items():
        mask = mask & ~fine | (coarse if mask & fine else 0)
    return mask


def mask_text(member: str, mask: int, is_second_generation: bool) -> str:
    """The short names of a stage mask or an access mask, as `member` says."""
    if "Stage" not in member:
        return ACCESSES.show(mask if is_second_generation else _coarser(mask, _COARSER_ACCESSES))
    if is_second_generation:
        return STAGES.show(mask)
    mask = _coarser(mask, _COARSER_STAGES)
    mask = mask & _FIRST_GENERATION | (Stage.ALL_COMMANDS if mask & ~_FIRST_GENERATION else 0)
    return STAGES.show(mask).replace("ALL_TRANSFER", "TRANSFER")


def _masks(hazard: Hazard, **masks: int) -> str:
    def c_names(member: str, mask: int) -> str:
        prefix = f"VK_{'PIPELINE_STAGE' if 'Stage' in member else 'ACCESS'}{'_2' * hazard.is_second_generation}"
        names = dict.fromkeys(mask_text(member, bit, hazard.is_second_generation) for bit in bits_of(mask))
        return " | ".join(f"{prefix}_{name.removesuffix('_KHR')}_BIT{'_KHR' * name.endswith('_KHR')}" for name in names)

    return ", ".join(f"{member} = {c_names(member, mask)}" for member, mask in masks.items() if mask)


def _between_queues(hazard: Hazard) -> str:
    earlier, later = hazard.earlier, hazard.later
    if later.stage == Stage.HOST or (later.command.buffer is None and later.operation is not Operation.PRESENT):
        return "Wait on the host for the earlier submit first, with its fence, a timeline semaphore or vkQueueWaitIdle."
    if earlier.operation is Operation.PRESENT:
        return "Acquire the image again before using it, and wait for the acquire's semaphore or fence."
    if later.operation is Operation.PRESENT:
        return (
            "Signal a semaphore after all commands of the earlier submit, and list it in the present's pWaitSemaphores."
        )
    if later.operation is Operation.LAYOUT_TRANSITION and hazard.waited_stages:
        stages = _masks(hazard, srcStageMask=hazard.waited_stages)
        return f"Chain the transition to the semaphore wait: its barrier or subpass dependency needs {stages}."
    stage = _masks(hazard, dstStageMask=later.stage or Stage.ALL_COMMANDS).partition(" = ")[2]
    if earlier.operation is Operation.ACQUIRE:
        return f"Make the submit wait for the acquire's semaphore in {stage}."
    return (
        f"Signal a semaphore after all commands of the earlier submit, and make the later one wait for it in {stage}."
    )


def advice(hazard: Hazard) -> str:
    if hazard.is_on_other_queue:
        return _between_queues(hazard)
    earlier, later = hazard.earlier, hazard.later
    source = _masks(hazard, srcStageMask=earlier.stage, srcAccessMask=earlier.access * earlier.is_write)
    target = _masks(hazard, dstStageMask=later.stage, dstAccessMask=later.access * earlier.is_write)
    if Operation.LAYOUT_TRANSITION in (earlier.operation, later.operation):
        transition, masks = (later, source) if later.operation is Operation.LAYOUT_TRANSITION else (earlier, target)
        name = transition.command.call.name
        if "RenderPass" not in name and "Subpass" not in name:
            return f"Add to the barrier of the layout transition: {masks}."
        side = "srcSubpass" if "Begin" in name else "dstSubpass"
        which = (
            "the dependency between the subpasses"
            if "Subpass" in name
            else f"a dependency with {side} = VK_SUBPASS_EXTERNAL"
        )
        return f"Give the render pass {which} that has {masks}."
    command = "vkCmdPipelineBarrier2" if hazard.is_second_generation else "vkCmdPipelineBarrier"
    if not earlier.is_write:
        return f"Record a {command} between the two with {source}, {target}. After a read, it needs no access masks."
    kind = "an image" if isinstance(later.resource, Image) else "a buffer"
    return f"Record a {command} between the two, with a global or {kind} memory barrier that has {source}, {target}."
