"""The stages and accesses of one side of a dependency, and their names in each generation of the API."""

from typing import NamedTuple

from vkcheck.state.render_pass import RenderPass
from vkcheck.subjects.hazard import Operation, Party
from vkcheck.vulkan.constants import Access, Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import rendering as vk
from vkcheck.vulkan.models.base import find_link
from vkcheck.vulkan.stages import ACCESSES, READ_ACCESSES, STAGES, WRITE_ACCESSES, bits_of

_FIRST_GENERATION = (1 << 32) - 1
# What the first generation has in place of the finer bits of the second.
_COARSER_STAGES = {
    STAGES["COPY|BLIT|RESOLVE|CLEAR"]: STAGES["ALL_TRANSFER"],
    STAGES["INDEX_INPUT|VERTEX_ATTRIBUTE_INPUT"]: STAGES["VERTEX_INPUT"],
    ~_FIRST_GENERATION: Stage.ALL_COMMANDS,
}
_COARSER_ACCESSES = {
    ACCESSES["SHADER_SAMPLED_READ|SHADER_STORAGE_READ"]: ACCESSES["SHADER_READ"],
    ACCESSES["SHADER_STORAGE_WRITE"]: ACCESSES["SHADER_WRITE"],
    READ_ACCESSES & ~_FIRST_GENERATION: Access.MEMORY_READ,
    WRITE_ACCESSES & ~_FIRST_GENERATION: Access.MEMORY_WRITE,
}


def _coarser(mask: int, coarser: dict[int, int]) -> int:
    for fine, coarse in coarser.items():
        mask = mask & ~fine | (coarse if mask & fine else 0)
    return mask


class Scope(NamedTuple):
    stages: int = 0
    accesses: int = 0

    def __or__(self, other: "Scope") -> "Scope":
        return Scope(self.stages | other.stages, self.accesses | other.accesses)

    @property
    def writes(self) -> "Scope":
        """A read has nothing to make available."""
        return Scope(self.stages, self.accesses & WRITE_ACCESSES)

    def spelled(self, is_second_generation: bool) -> "Scope":
        if is_second_generation:
            return self
        return Scope(_coarser(self.stages, _COARSER_STAGES), _coarser(self.accesses, _COARSER_ACCESSES))


NOTHING = Scope()
COLOR_ATTACHMENT = Scope(Stage.COLOR_ATTACHMENT_OUTPUT, ACCESSES["COLOR_ATTACHMENT_READ|COLOR_ATTACHMENT_WRITE"])
DEPTH_ATTACHMENT = Scope(
    Stage.EARLY_FRAGMENT_TESTS | Stage.LATE_FRAGMENT_TESTS,
    ACCESSES["DEPTH_STENCIL_ATTACHMENT_READ|DEPTH_STENCIL_ATTACHMENT_WRITE"],
)
_INPUT_ATTACHMENT = Scope(Stage.FRAGMENT_SHADER, Access.INPUT_ATTACHMENT_READ)


def source_of(earlier: Party) -> Scope:
    """An implementation chooses between the early and the late fragment tests."""
    tests = DEPTH_ATTACHMENT.stages if earlier.all_stages & DEPTH_ATTACHMENT.stages else 0
    return Scope(earlier.all_stages | tests, earlier.all_accesses).writes


def target_of(later: Party) -> Scope:
    """The draws and the store of an attachment follow its load, and need the same dependency."""
    scope = Scope(later.all_stages, later.all_accesses)
    for kind in (COLOR_ATTACHMENT, DEPTH_ATTACHMENT):
        if later.access & kind.accesses:
            scope |= kind if later.operation in (Operation.LOAD, Operation.RASTERIZATION) else Scope(kind.stages)
    return scope


def _kinds_of(render_pass: RenderPass, attachment: int) -> Scope:
    def among(*references: vk.VkAttachmentReference | None) -> bool:
        return any(each and each.attachment == attachment for each in references)

    found = NOTHING
    for subpass in render_pass.descriptions:
        resolve = find_link(subpass.pNext, vk.VkSubpassDescriptionDepthStencilResolve)
        if among(*subpass.pColorAttachments or (), *subpass.pResolveAttachments or ()):
            found |= COLOR_ATTACHMENT
        if among(subpass.pDepthStencilAttachment):
            found |= DEPTH_ATTACHMENT
        if resolve and among(resolve.pDepthStencilResolveAttachment, subpass.pDepthStencilAttachment):
            found |= COLOR_ATTACHMENT | DEPTH_ATTACHMENT  # a resolve takes depth as a color attachment
    return found if found.stages else COLOR_ATTACHMENT | DEPTH_ATTACHMENT  # one that is only read is loaded as either


def use_in(render_pass: RenderPass, attachment: int, subpass: int) -> Scope:
    """What the draws of a subpass may do with one of its attachments."""
    use = render_pass.uses[attachment][subpass]
    rendered = _kinds_of(render_pass, attachment) if use.is_rendered_to else NOTHING
    return rendered | (_INPUT_ATTACHMENT if use.is_input else NOTHING)


def attachments_of(render_pass: RenderPass, subpass: int) -> Scope:
    """All that the attachments of a subpass go through."""
    found = NOTHING
    for attachment, uses in enumerate(render_pass.uses):
        if subpass in uses:
            is_input = any(use.is_input for use in uses.values())
            found |= _kinds_of(render_pass, attachment) | (_INPUT_ATTACHMENT if is_input else NOTHING)
    return found


def stage_text(stages: int, is_second_generation: bool) -> str:
    text = STAGES.show(Scope(stages).spelled(is_second_generation).stages)
    return text if is_second_generation else text.replace("ALL_TRANSFER", "TRANSFER")


def access_text(accesses: int, is_second_generation: bool) -> str:
    return ACCESSES.show(Scope(0, accesses).spelled(is_second_generation).accesses)


def in_c(scope: Scope, is_second_generation: bool) -> tuple[str, str]:
    """The stages and the accesses, as a program writes them."""

    def names(mask: int, kind: str) -> str:
        of_bits = enum(f"{kind}2" if is_second_generation else kind)
        shortest_last = sorted(of_bits.values, key=len, reverse=True)
        own = {of_bits.values[name]: name for name in shortest_last if ("_2_" in name) == is_second_generation}
        return " | ".join(own.get(bit, hex(bit)) for bit in bits_of(mask))

    stages, accesses = scope.spelled(is_second_generation)
    return names(stages, "VkPipelineStageFlags"), names(accesses, "VkAccessFlags")
