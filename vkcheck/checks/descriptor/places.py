"""The set, the binding and the elements that a write goes to."""

from itertools import takewhile

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.descriptor.facts import declared, if_stated, is_partly_stated
from vkcheck.checks.parameter import invalid_handle
from vkcheck.checks.words import count, made
from vkcheck.results import Step
from vkcheck.state.descriptor.layouts import Binding, BindingFlag
from vkcheck.state.left_out import LEFT_OUT, leaves_out
from vkcheck.state.objects import DESTROYED
from vkcheck.subjects.descriptor import WrittenPlace
from vkcheck.vulkan.descriptor_types import DESCRIPTOR_TYPES, INLINE_UNIFORM_BLOCK, MUTABLE

_RESTATED_DESTROY = MissingFact("the life of a set layout before the capture began", Step.FROM_START)


def _name(place: WrittenPlace) -> str:
    return str(place.set) if place.set.handle else "the pushed set"


def _is_variable(binding: Binding | None) -> bool:
    return bool(binding and binding.flags & BindingFlag.VARIABLE_DESCRIPTOR_COUNT)


def _at_odds_with_layout(place: WrittenPlace, member: str, message: str, in_layout: str = "descriptorCount") -> Verdict:
    """`member` is the guilty one of the write, or of the template's entry."""
    write, given = place.write, place.set
    call: Call | None = write.call
    related, at = declared(given.layout, write.binding, in_layout), (*write.path, member)
    path: MemberPath = write.path
    if write.template:
        call, path = write.template.created_by, ("pCreateInfo", "pDescriptorUpdateEntries", write.entry)
        at = (*write.holder_path, "descriptorUpdateTemplate")
        related = (Related(call, "the template's entry", (*path, member)), *related)
        message = f"in entry {write.entry} of the template, {message}"
    stated = [(call, (*path, member))]
    if len(given.layout.bindings) > 1:
        stated.append((call, (*path, "dstBinding")))
    if in_layout == "descriptorCount" and any(map(_is_variable, given.layout.bindings.values())):
        stated.append((given.created_by, ("pAllocateInfo", "pNext")))
        related += (Related(given.created_by, f"allocated with a variable count of {given.variable_count}"),)
    if is_partly_stated(given.layout) or any(leaves_out(*each) for each in stated):
        return LEFT_OUT
    return Violation(at, message, related=related, about=write.entry)


@check(alone=True)
def written_set_is_valid(place: WrittenPlace) -> Verdict:
    given, write, layout = place.set, place.write, place.set.layout
    if not (given.why_unusable or layout.destroyed_by):
        return None
    at = ("descriptorSet",) if write.template else (*write.path, "dstSet")
    if given.why_unusable is DESTROYED:
        related = (Related(given.created_by, f"{given} allocated here"), Related(given.destroyed_by, "freed here"))
        return Violation(at, f"{at[-1]} is {given}, which was freed", related=related)
    if given.why_unusable:
        verdict = invalid_handle(given, at)
        return if_stated(place.command, verdict) if isinstance(verdict, Violation) else verdict
    if layout.destroyed_by and layout.destroyed_by.is_made_up:
        return _RESTATED_DESTROY
    return Violation(
        at if given.handle else (*write.holder_path, "layout"),
        f"{_name(place)} has the layout {layout}, which was destroyed",
        related=(*made(layout), Related(layout.destroyed_by, "destroyed here")),
        help="Keep a set layout for as long as descriptors are written or pushed with it.",
    )


@check()
def written_layout_has_bindings(place: WrittenPlace) -> Verdict:
    if place.set.layout.last_binding is not None:
        return None
    message = f"dstBinding is {place.write.binding}, but the layout of {_name(place)} has no bindings"
    return _at_odds_with_layout(place, "dstBinding", message)


@check()
def written_binding_is_not_past_the_last(place: WrittenPlace) -> Verdict:
    last = place.set.layout.last_binding
    if last is None or place.write.binding <= last:
        return None
    message = f"dstBinding is {place.write.binding}, but the last binding of {_name(place)} is {last}"
    return _at_odds_with_layout(place, "dstBinding", message)


@check()
def written_binding_has_descriptors(place: WrittenPlace) -> Verdict:
    if place.binding or (last := place.set.layout.last_binding) is None or place.write.binding > last:
        return None
    message = f"dstBinding is {place.write.binding}, but {_name(place)} has no descriptors at that binding"
    return _at_odds_with_layout(place, "dstBinding", message)


@check()
def written_type_is_the_bindings(place: WrittenPlace) -> Verdict:
    binding, kind = place.binding, place.write.type
    if binding is None or binding.type in (kind, MUTABLE):
        return None
    message = (
        f"descriptorType is {DESCRIPTOR_TYPES.show(kind)}, "
        f"but binding {binding.number} of {_name(place)} is {DESCRIPTOR_TYPES.show(binding.type)}"
    )
    return _at_odds_with_layout(place, "descriptorType", message, "descriptorType")


@check()
def written_elements_exist(place: WrittenPlace) -> Verdict:
    """A write rolls over into the next bindings as long as they have the same type."""
    write, binding, given = place.write, place.binding, place.set
    if binding is None or (end := write.element + write.count) <= (own := given.size_of(binding)):
        return None
    later = (each for each in given.layout.bindings.values() if each.number > binding.number)
    more = sum(map(given.size_of, takewhile(lambda each: each.type == binding.type, later)))
    if end <= own + more:
        return None
    unit = "byte" if binding.type == INLINE_UNIFORM_BLOCK else "element"
    message = (
        f"the write takes {count(write.count, unit)} from {unit} {write.element}, "
        f"but binding {binding.number} of {_name(place)} has {own}"
    )
    message += f", and the bindings of its type that follow have {more}" if more else ""
    # A written count may come from the length of its array, so the member that is written gets the blame.
    is_counted = write.element < own and not leaves_out(place.command.call, (*write.path, "descriptorCount"))
    member = "descriptorCount" if is_counted or write.template else "dstArrayElement" if write.element else write.member
    return _at_odds_with_layout(place, member or "descriptorCount", message)
