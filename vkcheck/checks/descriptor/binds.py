"""The set numbers and the dynamic offsets that descriptor sets are bound with."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.descriptor.facts import declared, is_aligned, is_partly_stated, misaligned
from vkcheck.checks.transfers.size import NO_BUFFER_SIZE
from vkcheck.checks.words import count, made
from vkcheck.results import Step
from vkcheck.state.descriptor.sets import UNKNOWN_LAYOUT, Descriptor
from vkcheck.state.left_out import LEFT_OUT, leaves_out
from vkcheck.subjects.commands import Command
from vkcheck.subjects.descriptor import DynamicOffset, SetsBind
from vkcheck.vulkan.constants import WHOLE_SIZE

_UNKNOWN_PIPELINE_LAYOUT = MissingFact("the creation of the pipeline layout", Step.FROM_START)


def _leaves_out_all(command: Command, *members: str) -> bool:
    return all(leaves_out(command.call, (*command.base, member)) for member in members)


@check()
def bound_sets_are_in_the_layout(bind: SetsBind) -> Verdict:
    info, layout = bind.command.info, bind.layout
    if layout.base_key is None:
        return _UNKNOWN_PIPELINE_LAYOUT
    if (end := info.firstSet + info.descriptorSetCount) <= len(layout.set_layouts):
        return None
    if all(leaves_out(layout.created_by, ("pCreateInfo", member)) for member in ("pSetLayouts", "setLayoutCount")):
        return LEFT_OUT
    name = layout if layout.handle else "the layout in pNext"
    message = f"the command binds up to set {end - 1}, but {name} has {count(len(layout.set_layouts), 'set')}"
    at = (*bind.command.base, "firstSet" if info.firstSet else "pDescriptorSets")
    return Violation(at, message, related=made(layout, "pSetLayouts"))


@check()
def each_dynamic_descriptor_has_an_offset(bind: SetsBind) -> Verdict:
    command, needed, is_known = bind.command, 0, True
    given = command.info.dynamicOffsetCount
    for each in bind.sets:
        needed += each.layout.dynamic_offsets
        if each.layout.key is None and each.handle:
            is_known = False
    if not is_known and needed <= given:
        return UNKNOWN_LAYOUT
    if needed == given:
        return None
    # GFXReconstruct records a set that was freed as null.
    has_null = command.capture.is_recording and not all(each.handle for each in bind.sets)
    if needed < given and (has_null or len(bind.sets) < command.info.descriptorSetCount):
        return UNKNOWN_LAYOUT
    if (
        _leaves_out_all(command, "pDynamicOffsets", "dynamicOffsetCount")
        or _leaves_out_all(command, "pDescriptorSets")
        or any(is_partly_stated(each.layout) for each in bind.sets)
    ):
        return LEFT_OUT
    layouts = dict.fromkeys(each.layout for each in bind.sets if each.layout.dynamic_offsets)
    total = f"{'' if is_known else 'at least '}{count(needed, 'dynamic descriptor')}"
    return Violation(
        (*command.base, "dynamicOffsetCount"),
        f"dynamicOffsetCount is {given}, but the sets have {total}",
        related=tuple(place for layout in layouts for place in declared(layout)),
    )


def _at(dynamic: DynamicOffset) -> MemberPath:
    return (*dynamic.command.base, "pDynamicOffsets", dynamic.index)


def _target(dynamic: DynamicOffset) -> str:
    element = f"element {dynamic.element} of " if dynamic.binding.size > 1 else ""
    return f"{element}binding {dynamic.binding.number} of {dynamic.set}"


def _written(descriptor: Descriptor) -> tuple[Related, ...]:
    copied = (Related(descriptor.copied_by, "and copied here"),) if descriptor.copied_by else ()
    path = () if descriptor.written_by.is_made_up else (*descriptor.path, "range")
    return (Related(descriptor.written_by, "the descriptor was written here", path), *copied)


@check()
def dynamic_offset_is_aligned(dynamic: DynamicOffset, limit: str) -> Verdict:
    if not dynamic.offset or is_aligned(dynamic.command, dynamic.offset, limit):
        return None
    return misaligned(dynamic.command, dynamic.offset, limit, _at(dynamic))


@check()
def dynamic_range_ends_in_the_buffer(dynamic: DynamicOffset) -> Verdict:
    """A descriptor that is unwritten, or whose buffer is gone, is a fault only when a shader uses it."""
    if (held := dynamic.descriptor) is None:
        return dynamic.set.doubt
    if (buffer := held.buffer) is None or held.range == WHOLE_SIZE or buffer.destroyed_by:
        return None
    if not buffer.is_sized:
        return NO_BUFFER_SIZE
    if (end := held.offset + dynamic.offset + held.range) <= buffer.size:
        return None
    message = f"with a dynamic offset of {dynamic.offset}, {_target(dynamic)} ends at byte {end}"
    return Violation(
        _at(dynamic),
        f"{message}, but {buffer} has {buffer.size}",
        f"offset {held.offset} + dynamic offset {dynamic.offset} + range {held.range}",
        related=(*_written(held), *made(buffer, "size")),
    )


@check()
def whole_buffer_is_not_shifted(dynamic: DynamicOffset) -> Verdict:
    if not dynamic.offset:
        return None
    if (held := dynamic.descriptor) is None:
        return dynamic.set.doubt
    if held.range != WHOLE_SIZE or held.buffer is None or held.buffer.destroyed_by:
        return None
    message = f"the dynamic offset is {dynamic.offset}, but {_target(dynamic)} has the range VK_WHOLE_SIZE"
    return Violation(_at(dynamic), message, related=_written(held))
