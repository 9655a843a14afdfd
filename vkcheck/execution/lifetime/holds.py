"""The objects that a command buffer holds on to.

A bind or a draw only notes what it names. What lies behind that is worked out when something is destroyed.
"""

from collections.abc import Iterator
from functools import cached_property

from vkcheck.calls import Call, MissingFact
from vkcheck.execution.effects import Resource
from vkcheck.execution.recording import Recording
from vkcheck.spirv.interface import AccessKind, ShaderAccess
from vkcheck.state.descriptor.layouts import Binding, BindingFlag, Sampler
from vkcheck.state.descriptor.sets import Descriptor, DescriptorPool, DescriptorSet
from vkcheck.state.objects import Buffer, Image, Memory, Object
from vkcheck.state.resource.views import BufferView, ImageView
from vkcheck.subjects.commands import Command
from vkcheck.subjects.lifetime.objects import Hold

_MAY_BE_UNUSED = MissingFact("proof that a shader accesses a descriptor, which a branch or an index decides")
_ALIASED_ADDRESS = MissingFact("which of the buffers that share a device address a command means")
_SPARSE = MissingFact("the pages of a sparse resource that pending work reaches")
_LONGEST_ARRAY = 64  # whose elements are visited, if a shader may take any of them
_IN_DESCRIPTORS = (Buffer, BufferView, Image, ImageView, Sampler)

Holds = dict[Object, Hold]


def position(call: Call | None) -> int:
    """A declaration comes before all calls."""
    return -1 if call is None or call.index is None else call.index


def _keep(holds: Holds, held: Object, hold: Hold) -> None:
    """The first use is kept, unless a later one is more certain."""
    if (known := holds.get(held)) is None or (known.doubt and not hold.doubt):
        holds[held] = hold


def _address_doubt(resource: Resource, command: Command) -> MissingFact | None:
    """A command that names a buffer only by an address may mean any other that has it."""
    if not isinstance(resource, Buffer) or resource.address is None or resource in command.resources:
        return None
    start, end = resource.address, resource.address + resource.size
    for other in resource.memory.buffers if resource.memory else ():
        if other is not resource and other.address is not None and start - other.size < other.address < end:
            return _ALIASED_ADDRESS
    return None


def hold_by_effect(resource: Resource, command: Command) -> Hold:
    return Hold(command.call, command.buffer, doubt=_address_doubt(resource, command))


def hold_on_memory(resource: Resource, hold: Hold) -> Hold:
    """Whichever buffer an address means, the memory is the same."""
    doubt = None if hold.doubt is _ALIASED_ADDRESS else hold.doubt
    return hold._replace(through=(resource, *hold.through), doubt=doubt)


def _memories_of(resource: Resource) -> Iterator[Memory]:
    yield from (extent.memory for extent in resource.memory_extents())
    if isinstance(resource, Buffer):
        yield from (page[0] for page in (resource.pages.values if resource.pages else ()) if page)
    elif resource.pages:
        yield from filter(None, resource.pages.values)
        yield from (memory for tiles in resource.tiles.values() for memory in tiles.values() if memory)


def _elements(access: ShaderAccess, binding: Binding) -> tuple[range, MissingFact | None]:
    """Those that an access holds, and why it may not. A partially bound one is held only if it is accessed."""
    is_one = access.element is not None or binding.size == 1
    first = access.element or 0
    if binding.flags & BindingFlag.PARTIALLY_BOUND:
        is_certain = is_one and not access.may_be_skipped and access.kind is not AccessKind.MEASURE
        return range(first, first + is_certain), None
    if is_one:
        return range(first, first + 1), _MAY_BE_UNUSED if access.may_be_skipped else None
    return range(binding.size if binding.size <= _LONGEST_ARRAY else 0), _MAY_BE_UNUSED


def _add_descriptor(holds: Holds, descriptor: Descriptor, hold: Hold, consumed_at: int) -> None:
    """One that was written later is not what the draw met, and one that was stale by then breaks a rule of draws."""
    view = descriptor.view or descriptor.buffer_view
    resource = descriptor.view.image if descriptor.view else descriptor.buffer
    if position(descriptor.copied_by or descriptor.written_by) > consumed_at:
        return
    hold = hold._replace(descriptor=descriptor)
    if descriptor.sampler:
        _keep(holds, descriptor.sampler, hold)
    if view:
        if view.destroyed_by and position(view.destroyed_by) < consumed_at:
            return
        _keep(holds, view, hold)
        hold = hold._replace(through=(view, *hold.through))
    if resource:
        _keep(holds, resource, hold)


def _through_descriptors(recording: Recording, submit: Call | None) -> Holds:
    """With a submit, those of the bindings that may be updated until then. Without, those of the others."""
    holds: Holds = {}
    for (use, given), draw in recording.used_sets.items():
        for access in (each.access for each in use.bindings):
            binding = given.layout.bindings.get(access.binding)
            if binding is None or bool(binding.flags & BindingFlag.UPDATE_AFTER_BIND) != bool(submit):
                continue
            elements, doubt = _elements(access, binding)
            hold = Hold(draw, recording.buffer, (given,) if given.handle else (), doubt)
            written = given.descriptors.get(binding.number, {})
            for element in elements:
                if element < len(binding.immutable_samplers):
                    _keep(holds, binding.immutable_samplers[element], hold)
                if descriptor := written.get(element):
                    _add_descriptor(holds, descriptor, hold, position(submit or draw))
    return holds


def fixed_descriptor_holds(recording: Recording) -> Holds:
    """What the draws of this one recording reach through descriptors that must stay as they were bound."""
    if (holds := recording.descriptor_holds) is None:
        holds = _through_descriptors(recording, None)
        if recording.buffer.has_ended:
            recording.descriptor_holds = holds
    return holds


class SubmittedHolds:
    """Those of a primary and its secondaries, from one submit on. Each kind is worked out on demand."""

    def __init__(self, primary: Recording, submit: Call) -> None:
        self._primary = primary
        self._submit = submit

    def find(self, target: Object) -> Hold | None:
        if isinstance(target, Memory):
            return self._on_memories.get(target)
        if isinstance(target, DescriptorPool):
            return self._on_pools.get(target)
        recording = self._namers.get(target) if self._primary.secondaries else self._primary
        if recording and (call := recording.named.get(target)):
            return Hold(call, recording.buffer)
        if not isinstance(target, _IN_DESCRIPTORS):
            return None
        hold = self._in_descriptors.get(target)
        if (hold and not hold.doubt) or not isinstance(target, Buffer | Image):
            return hold
        command = self._primary.summary().first_uses.get(target)
        return hold_by_effect(target, command) if command else hold

    @cached_property
    def _namers(self) -> dict[Object, Recording]:
        return {named: each for each in reversed(self._primary.with_secondaries()) for named in each.named}

    @cached_property
    def _in_descriptors(self) -> Holds:
        holds: Holds = {}
        for each in self._primary.with_secondaries():
            for found in (fixed_descriptor_holds(each), _through_descriptors(each, self._submit)):
                for held, hold in found.items():
                    _keep(holds, held, hold)
        return holds

    @cached_property
    def _on_pools(self) -> Holds:
        holds: Holds = {}
        for each in self._primary.with_secondaries():
            for named, call in each.named.items():
                if type(named) is DescriptorSet and named.pool and named.pool not in holds and not named.destroyed_by:
                    holds[named.pool] = Hold(call, each.buffer, (named,))
        return holds

    @cached_property
    def _on_memories(self) -> Holds:
        holds: Holds = {}
        for resource in dict.fromkeys((*self._primary.summary().first_uses, *self._namers, *self._in_descriptors)):
            if isinstance(resource, Buffer | Image) and (hold := self.find(resource)):
                hold = hold_on_memory(resource, hold)
                for memory in _memories_of(resource):
                    _keep(holds, memory, hold._replace(doubt=_SPARSE) if resource.pages else hold)
        return holds
