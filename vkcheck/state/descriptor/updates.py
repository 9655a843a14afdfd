"""What writes and copies do to a descriptor set."""

from collections.abc import Iterable
from dataclasses import replace

from vkcheck.calls import Call, MissingFact
from vkcheck.limits import ELEMENTS
from vkcheck.state.descriptor.layouts import Binding
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import (
    INVALID_UPDATE,
    UNREADABLE_UPDATE,
    Descriptor,
    DescriptorSet,
    DescriptorWrite,
    Run,
)
from vkcheck.state.resource.views import Views
from vkcheck.state.world import World
from vkcheck.vulkan.descriptor_types import (
    INLINE_UNIFORM_BLOCK,
    MUTABLE,
    SAMPLER,
    WITH_BUFFER_INFO,
    WITH_IMAGE_INFO,
    WITH_SAMPLER,
)
from vkcheck.vulkan.models.descriptors import VkCopyDescriptorSet


def descriptor_of(
    world: World, write: DescriptorWrite, index: int, binding: Binding | None = None, element: int = 0
) -> Descriptor:
    """One descriptor of a write. With `binding` and `element`, an immutable sampler takes the place of the write's."""
    kind = write.type
    if write.infos is None:
        return Descriptor(kind, write, index)
    info = write.infos[index]
    if kind in WITH_BUFFER_INFO:
        buffer = world.buffers[info.buffer] if info.buffer else None
        return Descriptor(kind, write, index, buffer is None, buffer, info.offset, info.range)
    if kind in WITH_IMAGE_INFO:
        descriptor = Descriptor(kind, write, index)
        if kind in WITH_SAMPLER:
            immutable = binding.immutable_samplers if binding else ()
            samplers = world.part(DescriptorObjects).samplers
            descriptor.sampler = immutable[element] if element < len(immutable) else samplers[info.sampler]
        if kind != SAMPLER:
            descriptor.view = world.views[info.imageView] if info.imageView else None
            descriptor.layout, descriptor.is_null = info.imageLayout, not info.imageView
        return descriptor
    if not info:
        return Descriptor(kind, write, index, is_null=True)
    view = world.part(Views).of_buffers[info]
    return Descriptor(kind, write, index, False, view.buffer, view.offset, view.range, buffer_view=view)


def _written_in(elements: dict[int, Descriptor], run: Run) -> list[int]:
    """It takes the time of the shorter of the two, since either may be huge."""
    if run.binding.type == INLINE_UNIFORM_BLOCK:
        return list(elements)
    span = range(run.element, run.element + run.size)
    return (
        [each for each in span if each in elements] if run.size < len(elements) else [e for e in elements if e in span]
    )


def _erase(target: DescriptorSet, run: Run, call: Call) -> None:
    elements = target.change(run.binding.number, call)
    for element in _written_in(elements, run):
        del elements[element]


def _runs(target: DescriptorSet, binding: int, element: int, count: int) -> list[Run]:
    runs = target.runs(binding, element, count) if count else []
    if count and not (runs and runs[-1].skipped + runs[-1].size == count):
        target.doubt = target.doubt or INVALID_UPDATE
    return runs


def apply_write(world: World, target: DescriptorSet, write: DescriptorWrite) -> None:
    for run in _runs(target, write.binding, write.element, write.count):
        binding, first, size, skipped = run
        if binding.type != write.type and binding.type != MUTABLE:
            _erase(target, run, write.call)
            target.doubt = INVALID_UPDATE
        elif write.type == INLINE_UNIFORM_BLOCK:
            target.change(binding.number, write.call)[0] = Descriptor(write.type, write, 0)
        elif write.infos is None and (write.member or size > ELEMENTS):
            _erase(target, run, write.call)
            target.doubt = UNREADABLE_UPDATE
        else:
            elements = target.change(binding.number, write.call)
            for index in range(size):
                elements.pop(first + index, None)  # so that the latest come last
                elements[first + index] = descriptor_of(world, write, skipped + index, binding, first + index)


def apply_writes(world: World, target: DescriptorSet, writes: Iterable[DescriptorWrite] | MissingFact) -> None:
    if isinstance(writes, MissingFact):
        target.forget(writes)
    else:
        for write in writes:
            apply_write(world, target, write)


def apply_copy(source: DescriptorSet, target: DescriptorSet, copy: VkCopyDescriptorSet, call: Call) -> None:
    count, copied = copy.descriptorCount, dict[int, Descriptor]()
    for run in source.runs(copy.srcBinding, copy.srcArrayElement, count):
        elements = source.descriptors.get(run.binding.number, {})
        copied |= {max(0, each - run.element) + run.skipped: elements[each] for each in _written_in(elements, run)}
    if len(copied) < count:
        target.doubt = target.doubt or source.doubt
    for run in _runs(target, copy.dstBinding, copy.dstArrayElement, count):
        binding = run.binding
        if binding.type != INLINE_UNIFORM_BLOCK:  # whose other bytes stay
            _erase(target, run, call)
        elements = target.change(binding.number, call)
        for index, descriptor in copied.items():
            if not 0 <= index - run.skipped < run.size:
                continue
            if binding.type not in (descriptor.type, MUTABLE):
                target.doubt = INVALID_UPDATE
                continue
            element = 0 if binding.type == INLINE_UNIFORM_BLOCK else run.element + index - run.skipped
            immutable = binding.immutable_samplers
            sampler = immutable[element] if element < len(immutable) else descriptor.sampler
            elements[element] = replace(descriptor, sampler=sampler, copied_by=call)
