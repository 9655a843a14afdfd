"""Sort the descriptors that a program uses in a set: the invalid ones, and those that name a layout."""

from typing import NamedTuple

from vkcheck.compact import compact
from vkcheck.execution.draw.programs import BindingUse, SetUse
from vkcheck.execution.effects import BufferAccess, ImageAccess, Resource
from vkcheck.shortcuts import Shortcuts
from vkcheck.spirv.interface import AccessKind
from vkcheck.state.descriptor.layouts import Binding, BindingFlag
from vkcheck.state.descriptor.sets import Descriptor, DescriptorSet
from vkcheck.state.objects import Image, Object, Spans
from vkcheck.state.resource.views import ImageView, subresources_of
from vkcheck.vulkan.constants import LAYOUTS, UNDEFINED
from vkcheck.vulkan.descriptor_types import INLINE_UNIFORM_BLOCK, SAMPLER

_MOST_KEPT = 1 << 14


@compact
class ElementUse:
    use: BindingUse
    binding: Binding
    element: int
    descriptor: Descriptor | None  # None if it was never written


class InvalidElement(NamedTuple):
    used: ElementUse
    destroyed: Object | None
    unwritten: int = 0  # in place of the element that is used: so many others of its array


@compact
class DescribedImage:
    used: ElementUse
    image: Image
    subresources: Spans
    layout: int


@compact
class PlainRead:
    resource: Resource
    is_sure: bool
    accesses: tuple[BufferAccess | ImageAccess]


@compact
class UsedDescriptors:
    version: int  # of the set
    invalid: list[InvalidElement]
    images: list[DescribedImage]
    arrays: list[tuple[BindingUse, Binding]]  # with a variable index
    held: list[Object]  # what the valid ones refer to
    has_more_at_submit: bool = False
    plain_reads: list[PlainRead] | None = None  # of an earlier draw, if they suit every draw


def objects_in(descriptor: Descriptor, binding: Binding) -> list[Object]:
    """Those without which it is undefined."""
    if descriptor.is_null:
        return []
    view, sampler = descriptor.view, None if binding.immutable_samplers else descriptor.sampler
    return list(filter(None, (view, view and view.image, descriptor.buffer_view, descriptor.buffer, sampler)))


def _first_destroyed(objects: list[Object]) -> Object | None:
    for each in objects:
        if each.destroyed_by is not None:
            return each
    return None


def destroyed_in(descriptor: Descriptor, binding: Binding) -> Object | None:
    return _first_destroyed(objects_in(descriptor, binding))


def view_in_layout(descriptor: Descriptor, use: BindingUse) -> ImageView | None:
    """The view whose texels the shader accesses, if both that and its layout mean something."""
    view = descriptor.view
    is_accessed = use.access.kind is not AccessKind.MEASURE
    names_layout = descriptor.layout != UNDEFINED and descriptor.layout in LAYOUTS.names
    return view if view and is_accessed and names_layout and not view.why_unusable else None


def _needs_a_write(use: BindingUse, binding: Binding) -> bool:
    if binding.type == INLINE_UNIFORM_BLOCK:
        return False
    if use.access.kind is not AccessKind.MEASURE:
        return True
    # The shader may take only the sampler of a combined descriptor, and asking for a size is no dynamic use.
    return not binding.immutable_samplers and (binding.type == SAMPLER or not is_partially_bound(binding))


def is_partially_bound(binding: Binding) -> bool:
    return bool(binding.flags & BindingFlag.PARTIALLY_BOUND)


def _is_updated_after_bind(binding: Binding) -> bool:
    return bool(binding.flags & BindingFlag.UPDATE_AFTER_BIND)


def _add_element(found: UsedDescriptors, owner: DescriptorSet, use: BindingUse, binding: Binding) -> None:
    element = use.access.element or 0
    descriptor = owner.descriptors.get(binding.number, {}).get(element)
    used = ElementUse(use, binding, element, descriptor)
    if descriptor is None:
        if not owner.doubt and element < owner.size_of(binding):
            found.invalid.append(InvalidElement(used, None))
        return
    objects = objects_in(descriptor, binding)
    if destroyed := _first_destroyed(objects):
        found.invalid.append(InvalidElement(used, destroyed))
    else:
        found.held += objects
        if view := view_in_layout(descriptor, use):
            found.images.append(DescribedImage(used, view.image, subresources_of(view), descriptor.layout))


def _add_incomplete_arrays(found: UsedDescriptors, owner: DescriptorSet, set_use: SetUse, is_at_submit: bool) -> None:
    """Unless it is partially bound, Vulkan asks for all elements of an array whose variable a shader uses."""
    seen = {each.used.binding.number for each in found.invalid}
    for use in () if owner.doubt else set_use.bindings:
        binding = owner.layout.bindings.get(use.access.binding)
        if not binding or binding.number in seen or is_partially_bound(binding) or not _needs_a_write(use, binding):
            continue
        seen.add(binding.number)
        written = len(owner.descriptors.get(binding.number, ()))
        if 0 < written < owner.size_of(binding) and _is_updated_after_bind(binding) == is_at_submit:
            found.invalid.append(
                InvalidElement(ElementUse(use, binding, 0, None), None, owner.size_of(binding) - written)
            )


def _sort(set_use: SetUse, owner: DescriptorSet, is_at_submit: bool) -> UsedDescriptors:
    found, bindings, has_arrays = UsedDescriptors(owner.version, [], [], [], []), owner.layout.bindings, False
    for use in set_use.most_certain:
        if not (binding := bindings.get(use.access.binding)):
            continue
        has_arrays = has_arrays or owner.size_of(binding) > 1
        if not _needs_a_write(use, binding):
            continue
        is_array = use.access.element is None and binding.size > 1
        if (is_array or _is_updated_after_bind(binding)) != is_at_submit:
            found.has_more_at_submit = not is_at_submit
        elif is_array:
            found.arrays.append((use, binding))
        else:
            _add_element(found, owner, use, binding)
    if has_arrays:
        _add_incomplete_arrays(found, owner, set_use, is_at_submit)
    return found


class SortedSets:
    """A set is sorted again for a program only once it has changed, or has lost an object."""

    def __init__(self) -> None:
        self._known: dict[tuple[SetUse, DescriptorSet, bool], UsedDescriptors] = {}

    def used_by(self, use: SetUse, owner: DescriptorSet, *, is_at_submit: bool) -> UsedDescriptors:
        key = use, owner, is_at_submit
        if (known := self._known.get(key)) and known.version == owner.version and not _first_destroyed(known.held):
            return known
        found = _sort(use, owner, is_at_submit)
        if owner.handle and Shortcuts.repeated_draws:  # pushed descriptors are a new set each time
            if len(self._known) >= _MOST_KEPT:
                self._known.clear()
            self._known[key] = found
        return found
