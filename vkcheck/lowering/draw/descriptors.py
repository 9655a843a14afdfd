"""Join what a program does with a set and what the set holds, to the reads and writes that a copy has too."""

from dataclasses import replace
from functools import partial

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.execution.draw.descriptors import PlainRead, is_partially_bound
from vkcheck.execution.draw.programs import PIPELINE_STAGES, WRITING_KINDS, BindingUse, SetUse
from vkcheck.execution.effects import (
    ArrayAccess,
    AtSubmit,
    BufferAccess,
    BufferRead,
    BufferWrite,
    Effect,
    ImageAccess,
    Lowered,
    RepeatedRead,
    ShaderWork,
)
from vkcheck.execution.memory.memory_bytes import WRITTEN_BY_DEVICE
from vkcheck.lowering.draw.ranges import buffer_range
from vkcheck.spirv.interface import AccessKind
from vkcheck.state.descriptor.layouts import Binding, BindingFlag
from vkcheck.state.descriptor.sets import Descriptor
from vkcheck.state.draw.bound import BoundSet
from vkcheck.state.objects import Image
from vkcheck.state.resource.views import subresources_of
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import Certainty, Leniency, Manner, Operation, ShaderBinding
from vkcheck.subjects.transfers.ranges import BufferRange
from vkcheck.vulkan.constants import IMAGE_USAGES, WHOLE_SIZE, Access
from vkcheck.vulkan.descriptor_types import DESCRIPTOR_TYPES
from vkcheck.vulkan.stages import WRITE_ACCESSES

_READS = {
    DESCRIPTOR_TYPES[name]: access
    for names, access in (
        ("COMBINED_IMAGE_SAMPLER SAMPLED_IMAGE UNIFORM_TEXEL_BUFFER", Access.SHADER_SAMPLED_READ),
        ("UNIFORM_BUFFER UNIFORM_BUFFER_DYNAMIC", Access.UNIFORM_READ),
        ("STORAGE_IMAGE STORAGE_TEXEL_BUFFER STORAGE_BUFFER STORAGE_BUFFER_DYNAMIC", Access.SHADER_STORAGE_READ),
        ("INPUT_ATTACHMENT", Access.INPUT_ATTACHMENT_READ),
    )
    for name in names.split()
}
_WITHOUT_MEMORY = (DESCRIPTOR_TYPES["SAMPLER"], DESCRIPTOR_TYPES["INLINE_UNIFORM_BLOCK"])
# An atomic operation both reads and writes, and a dependency that names either is taken to be enough.
_WRITES = {
    AccessKind.WRITE: Access.SHADER_STORAGE_WRITE,
    AccessKind.ATOMIC: Access.SHADER_STORAGE_READ | Access.SHADER_STORAGE_WRITE,
}
_ATOMIC_KINDS = (AccessKind.ATOMIC, AccessKind.ATOMIC_READ)
_ATTACHMENT_USAGES = IMAGE_USAGES["COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT|INPUT_ATTACHMENT"]
_UNKNOWN_DESCRIPTORS = MissingFact("what their descriptors hold is unknown")
_OTHER_DESCRIPTORS = MissingFact("they use acceleration structures or other descriptors of extensions")


@compact
class DynamicRead:
    """Later draws add their dynamic offsets to `others`, which the effects of one descriptor share."""

    offset_index: int
    others: dict[int, Call]


@compact
class SetAccesses:
    effects: list[Effect]
    dynamic_reads: list[DynamicRead]
    missing: MissingFact | None = None
    depends_on_offsets: bool = False  # in a way that `dynamic_reads` cannot follow


def _dynamic_offset(bound: BoundSet, binding: Binding, element: int) -> int | None:
    if binding.first_dynamic_offset is None:
        return 0
    index = binding.first_dynamic_offset + element
    return bound.dynamic_offsets[index] if index < len(bound.dynamic_offsets) else None


def _access_through(
    command: Command, use: BindingUse, bound: BoundSet, binding: Binding, element: int, descriptor: Descriptor
) -> BufferAccess | ImageAccess | None:
    given, read = use.access, _READS.get(descriptor.type)
    if read is None or (given.kind in WRITING_KINDS and read != Access.SHADER_STORAGE_READ):
        return None
    stage, access = PIPELINE_STAGES[use.stage], _WRITES.get(given.kind, read)
    shown_element = element if binding.size > 1 else None
    through = ShaderBinding(
        use.stage, given.set, given.binding, shown_element, given.name, descriptor.written_by, descriptor.path
    )
    certainty = Certainty.MAYBE if given.may_be_skipped else Certainty.SOMEWHERE
    is_atomic = given.kind in _ATOMIC_KINDS
    if view := descriptor.view:
        if view.why_unusable or view.destroyed_by or view.image.destroyed_by:
            return None
        operation = Operation.INPUT_ATTACHMENT if read == Access.INPUT_ATTACHMENT_READ else Operation.SHADER
        is_ordered = operation is Operation.INPUT_ATTACHMENT and view.range.aspectMask & use.ordered_aspects
        manner = Manner(operation, certainty, Leniency.RASTERIZATION_ORDER if is_ordered else None, is_atomic, through)
        return ImageAccess(command, view.image, subresources_of(view), (), stage, access, None, None, (), manner)
    buffer, shift = descriptor.buffer, _dynamic_offset(bound, binding, element)
    if buffer is None or buffer.destroyed_by or shift is None:
        return None
    size = buffer.size - descriptor.offset if descriptor.range == WHOLE_SIZE else descriptor.range
    ranges = [
        buffer_range(
            command, buffer, descriptor.offset + shift + start, (size if end is None else min(end, size)) - start
        )
        for start, end in ((given.start, given.end), *use.more_bytes)
        if start < size
    ]
    if given.is_exact and not given.may_be_skipped and descriptor.buffer_view is None:
        certainty = Certainty.EXACT
    manner = Manner(Operation.SHADER, certainty, None, is_atomic, through)
    if given.kind in WRITING_KINDS:
        return BufferWrite(command, ranges, stage, access, WRITTEN_BY_DEVICE, manner=manner)
    return BufferRead(command, ranges, stage, access, manner=manner)


def _array_access(command: Command, use: BindingUse, bound: BoundSet, binding: Binding) -> ArrayAccess:
    """Which element it touches is never exact, so neither is any one of them."""
    inexact = use.access._replace(is_exact=False)
    written = len(bound.set.descriptors.get(binding.number, ()))
    if is_partially_bound(binding) and written < bound.set.size_of(binding):
        inexact = inexact._replace(may_be_skipped=True)  # a material without a texture takes none of those written
    if use.more_bytes:
        starts, ends = zip((use.access.start, use.access.end), *use.more_bytes, strict=True)
        inexact = inexact._replace(start=min(starts), end=None if None in ends else max(ends))
    through = partial(_access_through, command, use._replace(access=inexact, more_bytes=()), bound, binding)
    kind = bound.set, use, bound.dynamic_offsets
    return ArrayAccess(command, bound.set, binding.number, kind, use.access.kind in WRITING_KINDS, through)


def _add_binding(found: SetAccesses, command: Command, use: BindingUse, bound: BoundSet, binding: Binding) -> None:
    elements, element = bound.set.descriptors.get(binding.number, {}), use.access.element
    if element is None and binding.size > 1:
        found.effects.append(_array_access(command, use, bound, binding))
        if bound.set.doubt and len(elements) < bound.set.size_of(binding):
            found.missing = _UNKNOWN_DESCRIPTORS
    elif descriptor := elements.get(element or 0):
        if descriptor.type not in _READS and descriptor.type not in _WITHOUT_MEMORY:
            found.missing = _OTHER_DESCRIPTORS
        elif effect := _access_through(command, use, bound, binding, element or 0, descriptor):
            found.effects.append(effect)
        elif not descriptor.is_null and descriptor.type in _READS:
            found.missing = _UNKNOWN_DESCRIPTORS
    elif bound.set.doubt:
        found.missing = _UNKNOWN_DESCRIPTORS


def _at_submit(command: Command, uses: list[tuple[BindingUse, Binding]], bound: BoundSet) -> Lowered:
    found = SetAccesses([], [])
    for use, binding in uses if bound.set.destroyed_by is None else ():
        _add_binding(found, command, use, bound, binding)
    return Lowered((), [*found.effects, ShaderWork(command)] if found.missing else found.effects)


def _share_with_later_draws(found: SetAccesses, index: int, offset: int) -> None:
    read = found.effects[-1]
    assert isinstance(read, BufferAccess)
    shared = next((each for each in found.dynamic_reads if each.offset_index == index), None)
    if shared is None:
        found.dynamic_reads.append(shared := DynamicRead(index, {}))
    found.effects[-1] = RepeatedRead(
        read.command, read.ranges, read.stage, read.access, offset, shared.others, manner=read.manner
    )


def set_accesses(command: Command, set_use: SetUse, bound: BoundSet, *, is_restated: bool) -> SetAccesses:
    """`is_restated` is for a command that a snapshot records again, when its sets may have moved on."""
    found, later, given = SetAccesses([], []), [], bound.set
    for use in set_use.bindings:
        if (binding := given.layout.bindings.get(use.access.binding)) is None:
            found.missing = _UNKNOWN_DESCRIPTORS
        elif use.access.kind is AccessKind.MEASURE or binding.type in _WITHOUT_MEMORY:
            continue
        elif (
            is_restated
            or binding.flags & BindingFlag.UPDATE_AFTER_BIND
            or (use.access.element is None and binding.size > 1)
        ):
            later.append((use, binding))
            found.depends_on_offsets |= binding.first_dynamic_offset is not None
        else:
            count = len(found.effects)
            _add_binding(found, command, use, bound, binding)
            if binding.first_dynamic_offset is not None and len(found.effects) > count:
                index = binding.first_dynamic_offset + (use.access.element or 0)
                if type(found.effects[-1]) is BufferRead:
                    _share_with_later_draws(found, index, bound.dynamic_offsets[index])
    if later:
        version = -1 if is_restated else given.version
        found.effects.append(AtSubmit(command, given, version, partial(_at_submit, command, later, bound)))
    return found


def plain_reads(found: SetAccesses, bound: BoundSet) -> list[PlainRead] | None:
    """None unless these are all that any draw makes of the set, wherever it runs and whatever it renders to."""
    reads: list[PlainRead] = []
    for each in found.effects:
        if type(each) is BufferRead:
            reads += (
                PlainRead(part.buffer, each.manner.is_sure_to_happen, (each,))
                for part in each.ranges[:1]
                if type(part) is BufferRange
            )
        elif type(each) is ImageAccess and not (each.access & WRITE_ACCESSES or may_be_attachment(each.image)):
            reads.append(PlainRead(each.image, each.manner.is_sure_to_happen, (each,)))
        else:
            return None
    return None if found.missing or bound.set.layout.dynamic_offsets else reads


def may_be_attachment(image: Image) -> bool:
    return image.usage is None or bool(image.usage & _ATTACHMENT_USAGES or image.is_presentable or image.why_unusable)


def read_again(command: Command, read: BufferAccess | ImageAccess) -> list[BufferAccess | ImageAccess]:
    if isinstance(read, ImageAccess):
        return [replace(read, command=command)]
    return [replace(read, command=command, ranges=[replace(each, command=command) for each in read.ranges])]
