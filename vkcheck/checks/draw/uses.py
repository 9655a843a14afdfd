"""Whether the descriptors and the attachments of a draw are fit for what it does with them."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.transfers.layout import stale_layout
from vkcheck.checks.words import binding_of, count, shader_of
from vkcheck.state.descriptor.layouts import BindingFlag
from vkcheck.subjects.draw.uses import DescriptorUse, InvalidDescriptor, ReadOnlyWrite, StaleDescriptor
from vkcheck.vulkan.constants import LAYOUTS


def _used(use: DescriptorUse) -> str:
    through = use.through._replace(element=None) if use.is_any_element else use.through
    return f"the {shader_of(through)} uses {'an element of ' if use.is_any_element else ''}{binding_of(through)}"


def _notes(use: DescriptorUse) -> tuple[str, ...]:
    notes = ["the index is not a constant, and no other element is fit for use either"] if use.is_any_element else []
    if use.why_only_possible:
        notes.append(f"this is only possible: {use.why_only_possible}")
    return tuple(notes)


@check()
def used_descriptor_is_valid(use: InvalidDescriptor) -> Verdict:
    through, owner, destroyed, advice = use.through, use.set, use.destroyed, ""
    if destroyed:
        fault = f"whose descriptor refers to {destroyed}, which was destroyed"
        related = [
            Related(through.written_by, "the descriptor is written here", through.written_at),
            Related(destroyed.destroyed_by, f"{destroyed} destroyed here"),
        ]
        advice = "Keep the object until its last use, or write its replacement to the descriptor."
    elif use.unwritten:
        fault, related = f"an array with {count(use.unwritten, 'element')} not written", []
        advice = "Write every element, or give the binding the flag PARTIALLY_BOUND."
    elif owner.handle:
        is_late = owner.layout.bindings[through.binding].flags & BindingFlag.UPDATE_AFTER_BIND
        fault = f"which is not written in {owner}{' by the time of the submit' if is_late else ''}"
        related = [Related(owner.created_by, f"{owner} allocated here")]
    else:
        fault, related, advice = "which has not been pushed", [], "Push every descriptor that the shaders use."
    return Violation(
        (),
        f"{_used(use)}, {fault}",
        related=tuple(related),
        help=advice,
        notes=_notes(use),
        about=(through.set, through.binding, through.element),
        is_certain=not use.why_only_possible,
    )


@check()
def image_is_in_layout_of_descriptor(use: StaleDescriptor) -> Verdict:
    through, named = use.through, LAYOUTS.show(use.claim.use.layout)
    verdict = stale_layout(use.claim, f"{_used(use)} in {named}")
    if isinstance(verdict, MissingFact) or verdict is None:
        return verdict
    at_layout = (*through.written_at, "imageLayout")
    verdict.related += (Related(through.written_by, f"the descriptor is written with {named} here", at_layout),)
    verdict.notes, verdict.is_certain = _notes(use), not use.why_only_possible
    verdict.about = through.set, through.binding, through.element
    return verdict


@check()
def read_only_aspect_is_not_written(write: ReadOnlyWrite) -> Verdict:
    state = "depth writes are enabled" if write.side == "depth" else "a stencil operation is not KEEP"
    related = [Related(write.subpass_begun_by, "the subpass with that layout begins here")]
    if pipeline := write.pipeline:
        related.append(Related(pipeline.created_by, f"the bound pipeline, {pipeline}, is created here"))
    return Violation(
        (), f"{state}, but the {write.side} of {write.image} is in a read-only layout", related=tuple(related)
    )
