"""The changes to a program that advice can ask for. Each says itself in a sentence."""

from vkcheck.calls import Call, MemberPath
from vkcheck.checks.hazard.masks import Scope, in_c
from vkcheck.compact import compact
from vkcheck.state.render_pass import SUBPASS_EXTERNAL, RenderPass


@compact
class Change:
    def __str__(self) -> str:
        raise NotImplementedError


@compact
class WithMasks(Change):
    src: Scope
    dst: Scope
    is_second_generation: bool

    @property
    def masks(self) -> str:
        members = "srcStageMask", "srcAccessMask", "dstStageMask", "dstAccessMask"
        values = *in_c(self.src, self.is_second_generation), *in_c(self.dst, self.is_second_generation)
        return ", ".join(f"{member} = {value}" for member, value in zip(members, values, strict=True) if value)

    @property
    def barrier_command(self) -> str:
        return "vkCmdPipelineBarrier2" if self.is_second_generation else "vkCmdPipelineBarrier"


@compact
class NewBarrier(WithMasks):
    narrower_kind: str  # such as "an image", if a barrier on the resource would do as well as a global one
    avoids_instances: bool  # whether either command is in a render pass instance

    def __str__(self) -> str:
        start = f"Record a {self.barrier_command} between the two"
        start += " and outside of any render pass instance" * self.avoids_instances
        if not self.src.accesses:
            return f"{start} with {self.masks}. After a read, it needs no access masks."
        kind = f"a global or {self.narrower_kind}" if self.narrower_kind else "a global"
        return f"{start}, with {kind} memory barrier that has {self.masks}."


@compact
class BarrierInSubpass(WithMasks):
    is_by_region: bool

    def __str__(self) -> str:
        flags = " with VK_DEPENDENCY_BY_REGION_BIT" * self.is_by_region
        start = f"Record a {self.barrier_command}{flags} between the two"
        return f"{start}, with a global memory barrier that has {self.masks}."


@compact
class SplitInstance(WithMasks):
    def __str__(self) -> str:
        return (
            "End the render pass instance between the two, and go on in another that loads its attachments. Between "
            f"the instances, record a {self.barrier_command} with a global memory barrier that has {self.masks}."
        )


@compact
class StoreNothing(Change):
    def __str__(self) -> str:
        return "Give the attachment the store operation VK_ATTACHMENT_STORE_OP_NONE, as any other counts as a write."


@compact
class MoreMasks(WithMasks):
    """For the barrier of a layout transition."""

    call: Call
    path: MemberPath
    set_by: Call | None  # the event that the call waits for

    def __str__(self) -> str:
        if self.set_by and self.is_second_generation:
            return (
                f"Add to the barrier of the layout transition, in both {self.set_by.name} and the wait: {self.masks}."
            )
        also = f" Add that source stage to the stageMask of {self.set_by.name} too." if self.set_by else ""
        return f"Add to the barrier of the layout transition: {self.masks}.{also if self.src.stages else ''}"


@compact
class LaterSet(Change):
    set_by: Call
    after: Call

    def __str__(self) -> str:
        return (
            f"Move the {self.set_by.name} to after the {self.after.name}, and keep it outside of any render pass "
            "instance. An event orders only what comes before its set."
        )


@compact
class OwnBarrier(WithMasks):
    """For a layout transition in the wait for an event that no command of the queue sets."""

    def __str__(self) -> str:
        return (
            f"Move the layout transition out of the wait and into a {self.barrier_command} after it that has "
            f"{self.masks}. No command of this queue sets the event, so the wait is for none of them."
        )


@compact
class SubpassDependency(WithMasks):
    render_pass: RenderPass
    src_subpass: int
    dst_subpass: int
    index: int | None  # of the one in pDependencies that it adds to
    is_by_region: bool = False

    def __str__(self) -> str:
        if self.index is not None:
            where = "the VkMemoryBarrier2 of " * self.is_second_generation
            return f"Add to {where}pDependencies[{self.index}] of the render pass: {self.masks}."
        src, dst = (
            "VK_SUBPASS_EXTERNAL" if each == SUBPASS_EXTERNAL else each for each in (self.src_subpass, self.dst_subpass)
        )
        flags = ", dependencyFlags = VK_DEPENDENCY_BY_REGION_BIT" * self.is_by_region
        return f"Give the render pass a dependency with srcSubpass = {src}, dstSubpass = {dst}, {self.masks}{flags}."


@compact
class WithStages(Change):
    stages: int
    is_second_generation: bool

    @property
    def names(self) -> str:
        return in_c(Scope(self.stages), self.is_second_generation)[0]


@compact
class NewSemaphore(WithStages):
    is_timeline: bool

    def __str__(self) -> str:
        start = f"Signal a {'timeline ' * self.is_timeline}semaphore after all commands of the earlier submit"
        if not self.stages:
            return f"{start}, and list it in the present's pWaitSemaphores."
        return f"{start}, and make the later one wait for it in {self.names}."


@compact
class WaitForAcquire(WithStages):
    def __str__(self) -> str:
        if not self.stages:
            return "List the acquire's semaphore in the present's pWaitSemaphores."
        return f"Make the submit wait for the acquire's semaphore in {self.names}."


@compact
class WiderWait(WithStages):
    call: Call
    path: MemberPath

    def __str__(self) -> str:
        return f"Add {self.names} to the stage mask of that semaphore wait."


@compact
class WiderSignal(WithStages):
    def __str__(self) -> str:
        return f"Add {self.names} to the stageMask with which the earlier submit signals that semaphore."


@compact
class WaitOnHost(Change):
    is_for_acquire: bool

    def __str__(self) -> str:
        if self.is_for_acquire:
            return "Wait on the host for the acquire's fence first."
        return "Wait on the host for the earlier submit first, with its fence, a timeline semaphore or vkQueueWaitIdle."


@compact
class AcquireAgain(Change):
    def __str__(self) -> str:
        return "Acquire the image again before using it, and wait for the acquire's semaphore or fence."
